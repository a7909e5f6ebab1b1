// States are merged if their keys are equal. A key is the graph without its meanings, and of each
// meaning just what can matter: what lies along the parts of the goal that it may become, and which
// of the grammar's own demands it meets.
#include "parser/generate/merger.h"

// Takes the slots that hold meanings into `meanings`, but for the slot `own`.
static void find_meanings(Merger *self, const Cell *cells, uint32_t node, uint32_t own) {
    node = cells_follow(cells, node);
    if (!slots_is_structure(&self->slots, cells[node]) || !slots_visit(&self->slots, node))
        return;
    for (uint32_t slot = 0; slot < cell_width(cells[node]); slot++) {
        uint32_t at = node + 1 + slot;
        if (!cells[at] || at == own)
            continue;
        const Feature *feature = slots_feature(&self->slots, cells[node], slot);
        if (feature && feature->name == self->goal->feature)
            array_push(&self->meanings, at);
        else
            find_meanings(self, cells, at, own);
    }
}

// Demands

static uint32_t add_place(Merger *self, uint32_t outer, uint32_t name) {
    uint32_t place = pool_intern(&self->places, (uint32_t[]){outer, name}, 2 * sizeof name);
    if (place == self->demands.count)
        array_push(&self->demands, (CellArray){0});
    return place;
}

static void add_demands(Merger *self, const Cell *cells, uint32_t at, uint32_t place) {
    at = cells_follow(cells, at);
    Cell cell = cells[at];
    uint32_t known = self->known_demands.items.count;
    if (cell &&
        pool_intern(&self->known_demands, (uint32_t[]){place, cell}, 2 * sizeof cell) == known)
        array_push(&self->demands.items[place], cell);
    for (uint32_t slot = 0; slots_is_structure(&self->slots, cell) && slot < cell_width(cell);
         slot++) {
        const Feature *feature = slots_feature(&self->slots, cell, slot);
        if (feature && cells[at + 1 + slot])
            add_demands(self, cells, at + 1 + slot, add_place(self, place, feature->name));
    }
}

// Every meaning in a rule or an entry is a demand, but for the mother's own.
static void study(Merger *self, uint32_t first, uint32_t count, uint32_t daughters) {
    const Grammar *grammar = self->automaton->grammar;
    for (uint32_t i = first; i < first + count; i++) {
        const Graph *graph = grammar_graph(grammar, grammar->alternatives.items[i].graph);
        slots_begin(&self->slots, graph->cell_count);
        self->meanings.count = 0;
        for (uint32_t root = daughters + 1; root--;)
            find_meanings(self, graph->cells, root,
                          root ? NONE : goal_slot_of(self->goal, graph->cells, 0));
        for (uint32_t k = 0; k < self->meanings.count; k++)
            add_demands(self, graph->cells, self->meanings.items[k], 0);
    }
}

Merger merger_new(Automaton *automaton, Goal *goal) {
    const Grammar *grammar = automaton->grammar;
    Merger self = {automaton, goal, .slots.signature = &automaton->signature,
                   .heap.signature = &automaton->signature};
    add_place(&self, NONE, NONE);
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        study(&self, rule->first_alternative, rule->alternative_count, rule->daughter_count);
    }
    for (uint32_t i = 0; i < grammar->entries.count; i++) {
        const Entry *entry = &grammar->entries.items[i];
        study(&self, entry->first_alternative, entry->alternative_count, 0);
    }
    return self;
}

void merger_reset(Merger *self) {
    pool_delete(&self->keys);
    pool_delete(&self->texts);
    self->firsts.count = 0;
}

void merger_delete(Merger *self) {
    merger_reset(self);
    slots_delete(&self->slots);
    heap_delete(&self->heap);
    pool_delete(&self->places);
    pool_delete(&self->known_demands);
    for (uint32_t i = 0; i < self->demands.count; i++)
        array_delete(&self->demands.items[i]);
    array_delete(&self->demands);
    array_delete(&self->firsts);
    array_delete(&self->meanings);
    array_delete(&self->roots);
    array_delete(&self->key);
    array_delete(&self->candidates);
    array_delete(&self->ordinals);
}

size_t merger_bytes(const Merger *self) {
    return pool_bytes(&self->keys) + pool_bytes(&self->texts);
}

// Keys. Each value begins with one of these, and each list in it ends with NONE.

enum { KEY_OPEN, KEY_FOREIGN, KEY_TERM, KEY_KEPT };

// A value that may still change goes into the graph of the key, which keeps its ties.
static void add_open(Merger *self, Node value) {
    array_push(&self->key, KEY_OPEN);
    array_push(&self->roots, value);
}

static void add_term(Merger *self, Node term) {
    if (terms_compare(&self->heap, term, term) != TERMS_EQUAL) {
        add_open(self, term);
        return;
    }
    Text text = {0};
    terms_write(&self->heap, term, NULL, NULL, &text);
    array_push(&self->key, KEY_TERM);
    array_push(&self->key, pool_intern(&self->texts, text.items, text.count));
    array_delete(&text);
}

static void add_foreign(Merger *self, Node value, uint32_t place) {
    const Signature *signature = self->heap.signature;
    Cell cell = heap_cell(&self->heap, value);
    array_push(&self->key, KEY_FOREIGN);
    for (uint32_t i = 0; place != NONE && i < self->demands.items[place].count; i++) {
        Cell demand = self->demands.items[place].items[i];
        if (cell_is_string(cell) && cell_is_string(demand)
                ? cell != demand
                : !type_overlaps(signature, cell_type(cell), cell_type(demand)))
            continue;
        array_push(&self->key, i);
        if (cell_is_term(signature, cell) && demand == cell)
            add_term(self, value);
    }
    array_push(&self->key, NONE);
}

static void add_value(Merger *self, Node value, uint32_t first_candidate, uint32_t place);

// The candidates from `first` on are the parts of the goal that `node` may become.
static void add_slots(Merger *self, Node node, uint32_t first, uint32_t place) {
    Cell cell = heap_cell(&self->heap, node);
    uint32_t end = self->candidates.count;
    for (uint32_t slot = 0; slot < cell_width(cell); slot++) {
        Node value = heap_peek(&self->heap, node, slot);
        const Feature *feature = value == NONE ? NULL : slots_feature(&self->slots, cell, slot);
        if (!feature)
            continue;
        uint32_t inner =
            pool_find(&self->places, (uint32_t[]){place, feature->name}, 2 * sizeof place);
        if (first == end && inner == NONE)
            continue;
        for (uint32_t i = first; i < end; i++) {
            Node part = heap_peek(&self->goal->heap, self->candidates.items[i], slot);
            if (part != NONE)
                array_push(&self->candidates, part);
        }
        array_push(&self->key, feature->name);
        add_value(self, value, end, inner);
    }
    array_push(&self->key, NONE);
}

// Keeps the candidates that admit the value. Where the grammar can take it out, it may become any.
static void sift_candidates(Merger *self, Node value, uint32_t first, uint32_t place) {
    Goal *goal = self->goal;
    if (place != NONE) {
        self->candidates.count = first;
        array_append(&self->candidates, goal->parts.items, goal->parts.count);
    }
    Cell cell = heap_cell(&self->heap, value);
    uint32_t kept = first;
    for (uint32_t i = first; i < self->candidates.count; i++) {
        Node part = self->candidates.items[i];
        Cell wanted = heap_cell(&goal->heap, part);
        // Where the goal takes anything, it makes no difference what is there.
        if (wanted && goal_admits(goal, &self->heap, value, part))
            self->candidates.items[kept++] = part;
        if (cell_is_term(self->heap.signature, cell) && wanted == cell)
            break;
    }
    self->candidates.count = kept;
}

// Takes the candidates from `first` on off their stack.
static void add_value(Merger *self, Node value, uint32_t first, uint32_t place) {
    Cell cell = heap_cell(&self->heap, value);
    if (cell_kind(cell) == CELL_OPEN) {
        self->candidates.count = first;
        add_open(self, value);
        return;
    }
    sift_candidates(self, value, first, place);
    if (self->candidates.count == first) {
        add_foreign(self, value, place);
    } else if (cell_is_term(self->heap.signature, cell)) {
        add_term(self, value);
    } else {
        uint32_t *ordinal = &self->ordinals.items[value];
        if (!*ordinal && cell_kind(cell) == CELL_NODE)
            *ordinal = ++self->ordinal_count;
        array_append(&self->key, ((uint32_t[]){KEY_KEPT, cell, *ordinal}), 3);
        array_append(&self->key, self->candidates.items + first, self->candidates.count - first);
        array_push(&self->key, NONE);
    }
    if (slots_is_structure(&self->slots, cell))
        add_slots(self, value, first, place);
    self->candidates.count = first;
}

static void make_key(Merger *self, const Graph *graph) {
    Heap *heap = &self->heap;
    heap_clear(heap);
    heap_thaw(heap, graph);
    slots_begin(&self->slots, heap->cells.count);
    self->meanings.count = self->roots.count = self->key.count = self->ordinals.count = 0;
    self->ordinal_count = 0;
    array_append(&self->ordinals, NULL, heap->cells.count);
    for (uint32_t i = 0; i < graph->root_count; i++) {
        array_push(&self->roots, i);
        find_meanings(self, heap->cells.items, i, NONE);
    }
    for (uint32_t i = 0; i < self->meanings.count; i++)
        add_value(self, heap_follow(heap, self->meanings.items[i]), self->candidates.count, 0);
    for (uint32_t i = 0; i < self->meanings.count; i++)
        if (cell_kind(heap_cell(heap, self->meanings.items[i])) != CELL_OPEN)
            heap->cells.items[self->meanings.items[i]] = cell_of_string(0);
    const Graph *rest = self->roots.count <= UINT16_MAX
                            ? heap_freeze(heap, self->roots.items, self->roots.count)
                            : NULL;
    rest = rest ? rest : graph;
    array_append(&self->key, (const uint32_t *)rest, graph_bytes(rest) / sizeof(uint32_t));
}

uint32_t merger_apply(Merger *self, uint32_t number) {
    const State *state = &self->automaton->states.items[number];
    make_key(self, automaton_graph(self->automaton, state->variants[0]));
    uint32_t shape[] = {state->remaining, state->is_keyed, (uint32_t)state->lefts,
                        (uint32_t)(state->lefts >> 32)};
    array_append(&self->key, shape, sizeof shape / sizeof *shape);
    uint32_t key = pool_intern(&self->keys, self->key.items, array_bytes(&self->key));
    if (key == self->firsts.count)
        array_push(&self->firsts, number);
    return self->firsts.items[key];
}

bool merger_meets_goal(Merger *self, uint32_t category) {
    const State *state = &self->automaton->states.items[category];
    for (uint32_t i = 0; i < state->variant_count; i++) {
        heap_clear(&self->heap);
        Node root = heap_thaw(&self->heap, automaton_graph(self->automaton, state->variants[i]));
        if (goal_is_met(self->goal, &self->heap, root))
            return true;
    }
    return false;
}
