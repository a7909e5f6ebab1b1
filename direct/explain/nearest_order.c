// Most wrong orders are one move away from a right one: two neighbouring stretches of tokens change
// places. Such moves are tried from the smallest up, which works for sentences of any length. Then
// the admitted orders of the tokens are listed, as far as that is quick, in case one is nearer.
#include "direct/explain/repair.h"

#include "parser/generate/order.h"
#include "unify/value.h"

enum { ORDERS_READ = 20000, MOST_EDGES = 200000 };

typedef struct {
    Reworder *reworder;
    Explanation *out;
    uint64_t distance; // of the best order so far
    Cost cost;
    Pieces pieces;
} Search;

static bool stays_together(const Pieces *pieces, Phrase phrase) {
    uint32_t first = NONE, last = 0;
    for (uint32_t i = 0; i < pieces->count; i++)
        if (phrase.start <= pieces->items[i].token && pieces->items[i].token < phrase.end) {
            first = first == NONE ? i : first;
            last = i;
        }
    return first == NONE || last - first + 1 == phrase.end - phrase.start;
}

// 'den Brief einem Spion' is mended by 'einem Spion den Brief'. 'einem Brief den Spion' reverses
// fewer pairs, but says something else, so any order that keeps the blamed phrases is nearer.
static uint64_t distance_of(const Search *self, uint64_t reversed) {
    for (uint32_t i = 0; i < self->out->broken.count; i++) {
        const BrokenStatement *broken = &self->out->broken.items[i];
        if (!stays_together(&self->reworder->pieces, broken->early) ||
            !stays_together(&self->reworder->pieces, broken->late))
            return reversed + UINT32_MAX;
    }
    return reversed;
}

// Tries the reworder's pieces, which will cost `least` or more.
static void offer(Search *self, uint64_t reversed, Cost least) {
    uint64_t distance = distance_of(self, reversed);
    if (distance > self->distance || (distance == self->distance && least >= self->cost))
        return;
    Cost cost = reworder_try(self->reworder);
    if (cost == COST_INFINITE || (distance == self->distance && cost >= self->cost))
        return;
    self->distance = distance;
    self->cost = cost;
    self->pieces.count = 0;
    array_append(&self->pieces, self->reworder->pieces.items, self->reworder->pieces.count);
    const Text *sentence = &self->reworder->sentence;
    self->out->nearest_order = arena_string(&self->out->strings, sentence->items, sentence->count);
}

static void try_exchanges(Search *self, uint32_t left, uint32_t right) {
    Reworder *reworder = self->reworder;
    for (uint32_t start = reworder->pieces.count - left - right + 1;
         start-- && !reworder_is_spent(reworder);) {
        for (uint32_t i = 0; i < left + right; i++)
            reworder->pieces.items[start + i].token = start + (i + left) % (left + right);
        offer(self, (uint64_t)left * right, 0);
        reworder->work++;
        reworder_restore(reworder);
    }
}

static void try_moves(Search *self) {
    uint32_t length = self->reworder->pieces.count;
    for (uint32_t reversed = 1; reversed <= length * length / 4 && reversed < self->distance &&
                                !reworder_is_spent(self->reworder);
         reversed++)
        for (uint32_t left = 1; left < length; left++)
            if (reversed % left == 0 && left + reversed / left <= length)
                try_exchanges(self, left, reversed / left);
}

static uint64_t reversed_pairs(const Ordering *ordering) {
    uint64_t count = 0;
    for (uint32_t i = 0; i < ordering->token_count; i++)
        for (uint32_t k = 0; k < i; k++)
            count += ordering->tokens[k] > ordering->tokens[i];
    return count;
}

static void try_admitted_orders(Search *self, Limits limits) {
    Reworder *reworder = self->reworder;
    limits.edges = limits.edges < MOST_EDGES ? limits.edges : MOST_EDGES;
    Orderer *orderer = orderer_new(reworder->grammar, limits);
    tokenizer_split(&reworder->tokenizer, reworder->original->sentence);
    orderer_start(orderer, &reworder->tokenizer);
    uint32_t count = 0;
    for (const Ordering *each; count < ORDERS_READ && (each = orderer_next(orderer)); count++) {
        if (each->token_count != reworder->pieces.count)
            continue;
        for (uint32_t i = 0; i < each->token_count; i++)
            reworder->pieces.items[i].token = each->tokens[i];
        offer(self, reversed_pairs(each), each->cost);
    }
    self->out->has_no_order =
        !count && !self->out->nearest_order && orderer_limit(orderer) == LIMIT_NONE;
    orderer_delete(orderer);
}

static bool has_fixed_order(const Model *model, uint32_t source) {
    for (uint32_t i = 0; model && i < model->rules.count; i++)
        if (model->rules.items[i].source == source)
            return model->rules.items[i].is_ordered;
    return !model;
}

// Where a node of the new order's tree stood before; empty if its tokens stood apart.
static Phrase original_phrase(Search *self, Tree *tree, uint32_t number) {
    const TreeNode *node = &tree->nodes.items[number];
    Phrase phrase = {UINT32_MAX, 0, ""};
    for (uint32_t i = node->start; i < node->end; i++) {
        uint32_t token = self->pieces.items[i].token;
        phrase.start = token < phrase.start ? token : phrase.start;
        phrase.end = token < phrase.end ? phrase.end : token + 1;
    }
    if (node->start == node->end || phrase.end - phrase.start != node->end - node->start)
        return (Phrase){0};
    if (node->value != NONE)
        phrase.category = values_read(&tree->heap, &node->value, 1, 0, &self->out->strings)->text;
    return phrase;
}

static void find_reversal(Search *self, const Model *model) {
    Reworder *reworder = self->reworder;
    memcpy(reworder->pieces.items, self->pieces.items, array_bytes(&self->pieces));
    Tree *tree =
        reworder_try(reworder) == COST_INFINITE ? NULL : parser_next_tree(reworder->parser);
    for (uint32_t i = 0; tree && i < tree->nodes.count; i++) {
        const TreeNode *node = &tree->nodes.items[i];
        if (node->next_sibling == NONE)
            continue;
        uint32_t source = tree->nodes.items[node->parent].source;
        Phrase late = original_phrase(self, tree, i);
        Phrase early = original_phrase(self, tree, node->next_sibling);
        if (!late.category || !early.category)
            continue;
        Citation rule = explanation_cite(self->out, reworder->grammar, source);
        Reversal *found = &self->out->reversal;
        if (early.end <= late.start && has_fixed_order(model, source))
            *found = (Reversal){rule, early, late, false};
        else if (late.end < early.start && (!found->rule.path || found->is_interrupted))
            *found = (Reversal){rule, late, early, true};
    }
}

void repair_order(Reworder *reworder, const Model *model, Limits limits, Explanation *out) {
    Search search = {reworder, out, .distance = UINT64_MAX, .cost = COST_INFINITE};
    reworder_begin(reworder);
    try_moves(&search);
    // One reversed pair is always one move, so nothing can be nearer than two.
    if (search.distance > 2)
        try_admitted_orders(&search, limits);
    if (search.pieces.count && !out->broken.count && !out->fcrs.count && !out->clashes.count)
        find_reversal(&search, model);
    array_delete(&search.pieces);
}
