// Most wrong orders are one move away from a right one: two neighbouring stretches of tokens change
// places. Such moves are tried from the smallest up, which works for sentences of any length. Then
// the admitted orders of the tokens are listed, as far as that is quick, in case one is nearer.
#include "direct/explain/repair.h"

#include "parser/generate/order.h"

enum { ORDERS_READ = 20000, MOST_EDGES = 200000 };

typedef struct {
    Reworder *reworder;
    Explanation *out;
    uint64_t reversed; // pairs of tokens, in the best order so far
    Cost cost;
} Search;

static void offer(Search *self, uint64_t reversed) {
    Cost cost = reworder_try(self->reworder);
    if (cost == COST_INFINITE || (reversed == self->reversed && cost >= self->cost))
        return;
    self->reversed = reversed;
    self->cost = cost;
    const Text *sentence = &self->reworder->sentence;
    self->out->nearest_order = arena_string(&self->out->strings, sentence->items, sentence->count);
}

static void try_exchanges(Search *self, uint32_t left, uint32_t right) {
    Reworder *reworder = self->reworder;
    for (uint32_t start = reworder->pieces.count - left - right + 1;
         start-- && !reworder_is_spent(reworder);) {
        for (uint32_t i = 0; i < left + right; i++)
            reworder->pieces.items[start + i].token = start + (i + left) % (left + right);
        offer(self, (uint64_t)left * right);
        reworder_restore(reworder);
    }
}

static void try_moves(Search *self) {
    uint32_t length = self->reworder->pieces.count;
    for (uint32_t reversed = 1; reversed <= length * length / 4 && reversed < self->reversed &&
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
        uint64_t reversed = reversed_pairs(each);
        if (each->token_count != reworder->pieces.count || reversed > self->reversed ||
            (reversed == self->reversed && each->cost >= self->cost))
            continue;
        for (uint32_t i = 0; i < each->token_count; i++)
            reworder->pieces.items[i].token = each->tokens[i];
        offer(self, reversed);
    }
    self->out->has_no_order =
        !count && !self->out->nearest_order && orderer_limit(orderer) == LIMIT_NONE;
    orderer_delete(orderer);
}

void repair_order(Reworder *reworder, Limits limits, Explanation *out) {
    Search search = {reworder, out, UINT64_MAX, COST_INFINITE};
    reworder_begin(reworder);
    try_moves(&search);
    // One reversed pair is always one move, so nothing can be nearer than two.
    if (search.reversed > 2)
        try_admitted_orders(&search, limits);
}
