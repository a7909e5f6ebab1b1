// Statements that an absolute statement makes needless: whatever breaks them breaks that one too.
#include "lpcompile/check/checker.h"
#include "lpcompile/check/pairs.h"

static bool side_includes(Checker *self, Side outer, Side inner) {
    return (!outer.is_head || inner.is_head) && checker_includes(self, outer.test, inner.test);
}

static bool implies(Checker *self, const Precedence *wide, const Precedence *narrow) {
    return !wide->has_weight && side_includes(self, wide->before, narrow->before) &&
           side_includes(self, wide->after, narrow->after) &&
           checker_includes(self, wide->scope, narrow->scope);
}

// The model's pairs from `first` up to `end` are those that one statement writes.
typedef struct {
    uint32_t first, end;
    bool is_redundant;
} Block;

typedef Array(Block) Blocks;

static Blocks find_blocks(const Model *model) {
    Blocks blocks = {0};
    uint32_t before, after;
    for (uint32_t i = 0; i < model->precedences.count &&
                         pair_find_members(model, &model->precedences.items[i], &before, &after);) {
        uint32_t members = model->precedences.items[i].statement->member_count;
        Block block = {i, i + members * (members - 1) / 2, false};
        array_push(&blocks, block);
        i = block.end;
    }
    return blocks;
}

// A pair of another statement that implies this one; else NULL.
static const Precedence *find_wider(Checker *self, const Blocks *blocks, const Precedence *pair) {
    const Precedence *pairs = self->model->precedences.items;
    for (const Block *block = blocks->items; block < blocks->items + blocks->count; block++)
        for (uint32_t i = block->first; i < block->end && !block->is_redundant; i++)
            if (pairs[i].statement != pair->statement && implies(self, &pairs[i], pair))
                return &pairs[i];
    return NULL;
}

// Under `option lp-closure = transitive;`: two pairs of other statements that chain up to this one.
static bool find_chain(Checker *self, const Blocks *blocks, const Precedence *pair,
                       const Precedence *chain[2]) {
    const Precedence *pairs = self->model->precedences.items;
    for (const Block *block = blocks->items; block < blocks->items + blocks->count; block++)
        for (uint32_t i = block->first; i < block->end && !block->is_redundant; i++) {
            Precedence first = *pair, second = *pair;
            first.after = second.before = pairs[i].after;
            if (pairs[i].statement == pair->statement || !implies(self, &pairs[i], &first))
                continue;
            chain[0] = &pairs[i];
            chain[1] = find_wider(self, blocks, &second);
            if (chain[1] && chain[1]->before.test == pairs[i].after.test &&
                chain[1]->before.is_head == pairs[i].after.is_head)
                return true;
        }
    return false;
}

typedef Array(const Precedence *) Reasons;

static void add_reason(Reasons *reasons, const Precedence *pair) {
    for (uint32_t i = 0; i < reasons->count; i++)
        if (reasons->items[i]->statement == pair->statement)
            return;
    array_push(reasons, pair);
}

static bool is_implied(Checker *self, const Blocks *blocks, Block block, Reasons *reasons) {
    reasons->count = 0;
    for (uint32_t i = block.first; i < block.end; i++) {
        const Precedence *pair = &self->model->precedences.items[i];
        const Precedence *found[2] = {find_wider(self, blocks, pair), NULL};
        if (!found[0] &&
            !(self->model->closes_precedences && find_chain(self, blocks, pair, found)))
            return false;
        for (int k = 0; k < 2 && found[k]; k++)
            add_reason(reasons, found[k]);
    }
    return true;
}

// From the last to the first, so that of two equal statements the later one is reported.
void check_redundancy(Checker *self) {
    Blocks blocks = find_blocks(self->model);
    Reasons reasons = {0};
    for (uint32_t i = blocks.count; i--;) {
        if (!is_implied(self, &blocks, blocks.items[i], &reasons))
            continue;
        blocks.items[i].is_redundant = true;
        const Statement *statement =
            self->model->precedences.items[blocks.items[i].first].statement;
        findings_add(
            self->findings, FINDING_REDUNDANT, statement->at, "%s",
            statement->has_weight
                ? "this preference is never paid: every order that breaks it is ruled out"
                : "this statement is redundant: every order that breaks it breaks another");
        for (uint32_t k = 0; k < reasons.count; k++)
            checker_note_pair(self, "it follows from ", reasons.items[k]);
    }
    array_delete(&blocks);
    array_delete(&reasons);
}
