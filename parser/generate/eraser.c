// A feature is read where a daughter or a start gives it a value or ties it to another place. What
// a mother holds under a feature that is read counts likewise, since it may be a demand on a
// sister.
#include "parser/generate/eraser.h"

typedef struct Arrival {
    const Feature *feature;
    uint32_t cell;
} Arrival;

static bool is_kept(const Eraser *self, const Feature *feature) {
    return !feature || feature->traits & TRAIT_HIDDEN ||
           feature < self->slots.signature->features.items + BUILT_IN_FEATURES ||
           self->is_read.items[feature->name];
}

static void walk(Eraser *self, const Cell *cells, uint32_t at, bool is_mother) {
    at = cells_follow(cells, at);
    if (!slots_visit(&self->slots, at) || cell_kind(cells[at]) != CELL_NODE ||
        cell_is_flags(cells[at]))
        return;
    for (uint32_t slot = 0; slot < cell_width(cells[at]); slot++) {
        if (!cells[at + 1 + slot])
            continue;
        const Feature *feature = slots_feature(&self->slots, cells[at], slot);
        if (!feature || (is_mother && !is_kept(self, feature)))
            continue;
        array_push(&self->arrivals, (Arrival){feature, cells_follow(cells, at + 1 + slot)});
        walk(self, cells, at + 1 + slot, is_mother && feature->traits & TRAIT_HIDDEN);
    }
}

// Returns whether a feature was found to be read that was not before.
static bool study(Eraser *self, uint32_t number, uint32_t daughters, bool has_mother) {
    const Graph *graph = grammar_graph(self->automaton->grammar, number);
    slots_begin(&self->slots, graph->cell_count);
    self->arrivals.count = 0;
    for (uint32_t root = daughters + 1; root--;)
        walk(self, graph->cells, root, !root && has_mother);
    bool has_found = false;
    for (uint32_t i = 0; i < self->arrivals.count; i++) {
        Arrival arrival = self->arrivals.items[i];
        bool *is_read = &self->is_read.items[arrival.feature->name];
        if (!*is_read &&
            (self->slots.visits.items[arrival.cell] > 1 ||
             !slots_is_silent(&self->slots, arrival.feature, graph->cells[arrival.cell])))
            has_found = *is_read = true;
    }
    return has_found;
}

static bool study_rule(Eraser *self, const Rule *rule) {
    const Grammar *grammar = self->automaton->grammar;
    bool has_found = false;
    for (uint32_t i = 0; i < rule->alternative_count; i++) {
        Alternative each = grammar->alternatives.items[rule->first_alternative + i];
        // The first piece of a longer rule has the other daughters in its mother.
        bool is_piece = each.written != NONE && grammar_graph(grammar, each.written)->root_count >
                                                    grammar_graph(grammar, each.graph)->root_count;
        has_found |= study(self, each.graph, rule->daughter_count, !is_piece);
    }
    return has_found;
}

static bool study_grammar(Eraser *self) {
    const Grammar *grammar = self->automaton->grammar;
    bool has_found = false;
    for (uint32_t i = 0; i < grammar->starts.count; i++)
        has_found |= study(self, grammar->starts.items[i].graph, 0, false);
    for (uint32_t i = 0; i < grammar->rules.count; i++)
        has_found |= study_rule(self, &grammar->rules.items[i]);
    for (uint32_t i = 0; i < grammar->entries.count; i++) {
        const Entry *entry = &grammar->entries.items[i];
        for (uint32_t k = 0; k < entry->alternative_count; k++)
            has_found |= study(
                self, grammar->alternatives.items[entry->first_alternative + k].graph, 0, true);
    }
    return has_found;
}

// So few values cost less than parsing every sentence does.
static bool has_few_values(const Signature *signature, const Feature *feature) {
    enum { FEW = 8 };
    uint32_t count = 0;
    for (uint32_t leaf = type_next_leaf(signature, feature->values, 0); leaf != NONE;
         leaf = type_next_leaf(signature, feature->values, leaf + 1))
        if (++count > FEW || leaf == LEAF_STRING || signature->leaves.items[leaf].width)
            return false;
    return true;
}

Eraser eraser_new(Automaton *automaton, uint32_t meaning, bool keeps_meaning) {
    Signature *signature = &automaton->signature;
    Eraser self = {automaton, meaning, keeps_meaning, .slots.signature = signature,
                   .heap.signature = signature};
    array_append(&self.is_read, NULL,
                 (size_t)signature->stored_strings.count + signature->strings.items.count);
    for (uint32_t i = 0; i < signature->features.count; i++)
        self.is_read.items[signature->features.items[i].name] |=
            has_few_values(signature, &signature->features.items[i]);
    while (study_grammar(&self))
        continue;
    return self;
}

void eraser_delete(Eraser *self) {
    array_delete(&self->is_read);
    array_delete(&self->arrivals);
    slots_delete(&self->slots);
    heap_delete(&self->heap);
}

static bool erase_under(Eraser *self, Node node) {
    Cell *cells = self->heap.cells.items;
    node = cells_follow(cells, node);
    if (!slots_is_structure(&self->slots, cells[node]) || !slots_visit(&self->slots, node))
        return false;
    bool has_erased = false;
    for (uint32_t slot = 0; slot < cell_width(cells[node]); slot++) {
        Node at = node + 1 + slot;
        if (!cells[at])
            continue;
        const Feature *feature = slots_feature(&self->slots, cells[node], slot);
        bool is_meaning = feature && feature->name == self->meaning;
        if (is_meaning && self->keeps_meaning)
            continue;
        Cell value = heap_cell(&self->heap, at);
        bool is_record =
            !self->keeps_meaning && (is_meaning ? cell_kind(value) == CELL_NODE
                                                : cell_is_term(self->heap.signature, value));
        if (is_record || !is_kept(self, feature)) {
            cells[at] = 0;
            has_erased = true;
        } else {
            has_erased |= erase_under(self, at);
        }
    }
    return has_erased;
}

// A key only tells readings apart, so it goes too.
const Graph *eraser_apply(Eraser *self, const Graph *graph, uint32_t daughters) {
    Heap *heap = &self->heap;
    heap_clear(heap);
    heap_thaw(heap, graph);
    slots_begin(&self->slots, heap->cells.count);
    Node roots[DAUGHTER_LIMIT + 2];
    bool has_erased = false;
    for (uint32_t i = 0; i <= daughters; i++)
        has_erased |= erase_under(self, roots[i] = i);
    self->has_erased |= has_erased;
    if (graph->root_count > daughters + 1)
        roots[daughters + 1] = heap_add(heap, TYPE_TOP);
    else if (!has_erased)
        return graph;
    return heap_freeze(heap, roots, graph->root_count);
}
