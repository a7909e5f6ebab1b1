// What can be told of a rule before any sentence: that the statements never admit one of its
// orders, and which of its two daughters the parser should look for first. Neither changes a
// result.
#include "lpcompile/encode/encoder.h"

static bool surely_passes(Encoder *self, const Graph *graph, uint32_t slot, uint32_t test) {
    Splitter splitter = {self->model, &self->heap, &self->graphs};
    return split_verdict(&splitter, graph, 1 + slot, test) == VERDICT_YES;
}

// In the head domain it is the word that is judged, or the word that heads a gap's filler.
static bool member_surely_passes(Encoder *self, const ModelRule *rule, const Graph *graph,
                                 uint32_t slot, Side side) {
    if (slot != rule->head)
        return !side.is_head && surely_passes(self, graph, slot, side.test);
    bool speaks_for_word = self->plan.is_lexical[side.test] && self->model->filler_store == NONE;
    return slot != NONE && (self->domain == DOMAIN_SIBLING || speaks_for_word) &&
           surely_passes(self, graph, slot, side.test);
}

bool encoder_is_ruled_out(Encoder *self, const ModelRule *rule, const Graph *graph,
                          Placement place) {
    for (uint32_t i = 0; i < self->plan.checks.count; i++) {
        const Check *check = &self->plan.checks.items[i];
        Boolean boolean = self->plan.booleans.items[check->boolean];
        if (!check->weight && check->is_left != place.is_left &&
            surely_passes(self, graph, place.dependent, check->test) &&
            member_surely_passes(self, rule, graph, place.other, boolean.side) &&
            (boolean.scope == NONE ||
             member_surely_passes(self, rule, graph, rule->head,
                                  (Side){.test = boolean.scope, .is_head = true})))
            return true;
    }
    return false;
}

static Type root_type(Encoder *self, const ModelRule *rule, uint32_t root) {
    Type type = TYPE_EMPTY;
    for (uint32_t i = 0; i < rule->graphs.count; i++) {
        const Cell *cells = model_graph(self->model, rule->graphs.items[i])->cells;
        type = type_join(self->heap.signature, type, cell_type(cells[cells_follow(cells, root)]));
    }
    return type;
}

Type encoder_phrasal_type(Encoder *self) {
    Type type = TYPE_EMPTY;
    for (uint32_t i = 0; i < self->model->rules.count; i++)
        type =
            type_join(self->heap.signature, type, root_type(self, &self->model->rules.items[i], 0));
    return type;
}

typedef enum { VARIETY_WORDS, VARIETY_PHRASES, VARIETY_RECURSIVE } Variety;

static Variety variety_of(Encoder *self, const ModelRule *rule, uint32_t slot) {
    Type type = root_type(self, rule, 1 + slot);
    if (type_overlaps(self->heap.signature, type, root_type(self, rule, 0)))
        return VARIETY_RECURSIVE;
    return type_overlaps(self->heap.signature, type, self->phrasal) ? VARIETY_PHRASES
                                                                    : VARIETY_WORDS;
}

// The parser remembers a rule with its first daughter, which pays if few categories can be that.
bool encoder_starts_with_dependent(Encoder *self, const ModelRule *rule) {
    return rule->slot_count == 2 && rule->head != NONE &&
           variety_of(self, rule, 1 - rule->head) < variety_of(self, rule, rule->head);
}
