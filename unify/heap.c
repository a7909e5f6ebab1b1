// Unification. Of two nodes the wider one lives on and the other becomes a link to it. No link
// ever points at a slot, so most slots meet by comparing two integers.
#include "unify/heap.h"

#include "unify/terms.h"

// What two cells that do not meet give; no value is a link to itself.
#define CLASH ((Cell)CELL_LINK)

void heap_delete(Heap *self) {
    array_delete(&self->cells);
    array_delete(&self->ties);
    array_delete(&self->masks);
    array_delete(&self->charges);
    array_delete(&self->paid);
    array_delete(&self->frozen);
    array_delete(&self->visits);
    array_delete(&self->vectors);
    array_delete(&self->scratch);
    *self = (Heap){.signature = self->signature};
}

static void thaw_flags(Heap *self, const Graph *graph, Node base) {
    uint32_t words = signature_flag_words(self->signature);
    const uint32_t *next = graph->cells + graph->cell_count;
    for (const uint32_t *end = next + graph->tie_words; next < end; next += 2 + words) {
        array_push(&self->ties, (Tie){base + next[0], base + next[1], self->masks.count});
        array_append(&self->masks, next + 2, words);
    }
    for (uint32_t i = 0; i < graph->charge_count; i++, next += 2)
        array_push(&self->charges, (Charge){base + next[0], next[1]});
}

Node heap_thaw(Heap *self, const Graph *graph) {
    Node base = self->cells.count;
    array_append(&self->cells, graph->cells, graph->cell_count);
    if (graph->tie_words | graph->charge_count)
        thaw_flags(self, graph, base);
    return base;
}

static Node add_cell(Heap *self, Cell cell) {
    array_push(&self->cells, cell);
    return self->cells.count - 1;
}

Node heap_add(Heap *self, Type type) {
    return add_cell(self, cell_of_type(self->signature, type));
}

Node heap_add_string(Heap *self, uint32_t string) {
    return add_cell(self, cell_of_string(string));
}

// `known` is any cell but a link; `other` is open or an atom.
static Cell meet_cells(Signature *signature, Cell known, Cell other) {
    if (cell_kind(known) == CELL_ATOM && cell_kind(other) == CELL_ATOM)
        return CLASH;
    Type type = type_meet(signature, cell_type(known), cell_type(other));
    if (type == TYPE_EMPTY)
        return CLASH;
    if (cell_kind(known) == CELL_NODE)
        return cell_kind(other) == CELL_ATOM ? CLASH : cell_node(type, cell_width(known));
    if (cell_kind(known) == CELL_ATOM)
        return known;
    return cell_kind(other) == CELL_ATOM ? other : cell_of_type(signature, type);
}

static bool fail(Heap *self, Cell a, Cell b) {
    self->clash.a = a;
    self->clash.b = b;
    self->clash.depth = 0;
    return false;
}

// Meets the cell at `target` with one that is open or an atom.
static inline bool narrow(Heap *self, Cell *target, Cell other, bool is_swapped) {
    if (*target == other || !other)
        return true;
    Cell met = *target ? meet_cells(self->signature, *target, other) : other;
    if (met == CLASH)
        return is_swapped ? fail(self, other, *target) : fail(self, *target, other);
    *target = met;
    return true;
}

static bool merge_flags(Heap *self, Cell *kept, const Cell *other, uint32_t width) {
    uint32_t words = width / 2, clash = 0;
    for (uint32_t i = 0; i < width; i++)
        kept[i] |= other[i];
    for (uint32_t i = 0; i < words; i++)
        clash |= kept[i] & kept[words + i];
    return !clash || fail(self, 0, 0);
}

static bool unify(Heap *self, Node a, Node b, bool is_swapped, uint32_t depth);

static inline bool unify_slots(Heap *self, Node kept, Node other, bool is_swapped, uint32_t depth) {
    Cell *cells = self->cells.items;
    if (cell_kind(cells[other]) != CELL_LINK)
        return narrow(self, &cells[cells_follow(cells, kept)], cells[other], is_swapped);
    if (cell_kind(cells[kept]) == CELL_LINK)
        return unify(self, kept, other, is_swapped, depth + 1);
    Node target = cells_follow(cells, other);
    Cell own = cells[kept];
    cells[kept] = cell_link(kept, target);
    return narrow(self, &cells[target], own, !is_swapped);
}

static bool unify(Heap *self, Node a, Node b, bool is_swapped, uint32_t depth) {
    Cell *cells = self->cells.items;
    a = cells_follow(cells, a);
    b = cells_follow(cells, b);
    if (a == b)
        return true;
    if (cell_kind(cells[b]) == CELL_NODE &&
        (cell_kind(cells[a]) != CELL_NODE || cell_width(cells[a]) < cell_width(cells[b]))) {
        Node wider = b;
        b = a;
        a = wider;
        is_swapped = !is_swapped;
    }
    Cell other = cells[b];
    TermComparison terms = cell_is_term(self->signature, other) && cells[a] == other
                               ? terms_compare(self, a, b)
                               : TERMS_UNDECIDED;
    cells[b] = cell_link(b, a);
    if (terms != TERMS_UNDECIDED)
        return terms == TERMS_EQUAL || fail(self, other, other);
    if (cell_kind(other) != CELL_NODE)
        return narrow(self, &cells[a], other, is_swapped);
    if (cells[a] != other && !narrow(self, &cells[a], cell_type(other) << 2, is_swapped))
        return false;
    uint32_t width = cell_width(other);
    if (cell_is_flags(other))
        return merge_flags(self, &cells[a + 1], &cells[b + 1], width);
    if (depth > GRAPH_DEPTH_LIMIT) {
        self->too_large = true;
        return fail(self, 0, 0);
    }
    Type type = cell_type(cells[a]);
    for (uint32_t slot = 0; slot < width; slot++) {
        Cell value = cells[b + 1 + slot];
        if (!value || (value == cells[a + 1 + slot] && cell_kind(value) != CELL_LINK) ||
            unify_slots(self, a + 1 + slot, b + 1 + slot, is_swapped, depth))
            continue;
        if (self->clash.depth < CLASH_PATH_LIMIT) {
            self->clash.path[self->clash.depth].type = type;
            self->clash.path[self->clash.depth++].slot = slot;
        }
        return false;
    }
    return true;
}

bool heap_unify(Heap *self, Node a, Node b) {
    self->unifications++;
    return unify(self, a, b, false, 0);
}

bool heap_narrow(Heap *self, Node node, Type type) {
    if (type == TYPE_EMPTY)
        return fail(self, heap_cell(self, node), 0);
    return narrow(self, &self->cells.items[heap_follow(self, node)],
                  cell_of_type(self->signature, type), false);
}

// Moves a value to a new node with room for `width` slots.
static Node widen(Heap *self, Node node, uint32_t width) {
    Cell old = self->cells.items[node];
    Node wide = add_cell(self, cell_node(cell_type(old), width));
    array_append(&self->cells, NULL, width);
    Cell *cells = self->cells.items;
    for (uint32_t i = 1; cell_kind(old) == CELL_NODE && i <= cell_width(old); i++)
        cells[wide + i] = cell_kind(cells[node + i]) == CELL_LINK
                              ? cell_link(wide + i, cells_follow(cells, node + i))
                              : cells[node + i];
    cells[node] = cell_link(node, wide);
    return wide;
}

Node heap_feature(Heap *self, Node node, uint32_t feature_number) {
    const Feature *feature = &self->signature->features.items[feature_number];
    if (!heap_narrow(self, node, feature->bearers))
        return NONE;
    node = heap_follow(self, node);
    Cell cell = self->cells.items[node];
    if (cell_kind(cell) == CELL_ATOM)
        return NONE;
    if (cell_kind(cell) != CELL_NODE || cell_width(cell) <= feature->slot)
        node = widen(self, node, type_width(self->signature, cell_type(cell)));
    Node slot = node + 1 + feature->slot;
    if (cell_kind(self->cells.items[slot]) != CELL_LINK) {
        Node value = add_cell(self, self->cells.items[slot]);
        self->cells.items[slot] = cell_link(slot, value);
    }
    return heap_narrow(self, slot, feature->values) ? heap_follow(self, slot) : NONE;
}
