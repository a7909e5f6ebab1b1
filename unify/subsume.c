// Subsumption maps each value of the general structure to one of the specific structure. A value
// that is reached twice must be mapped to the same one both times.
#include "unify/heap.h"

static bool subsumes(Heap *self, Node general, Node specific, uint32_t depth);

static bool is_same_value(const Heap *self, Node a, Node b) {
    Cell cell = heap_cell(self, a);
    return heap_follow(self, a) == heap_follow(self, b) ||
           (cell_kind(cell) == CELL_ATOM && cell == heap_cell(self, b));
}

static bool flags_subsume(const Heap *self, Node general, Node specific) {
    const Cell *cells = self->cells.items;
    bool is_vector = cell_is_flags(cells[specific]);
    for (uint32_t i = 1; i <= cell_width(cells[general]); i++)
        if (cells[general + i] & ~(is_vector ? cells[specific + i] : 0))
            return false;
    return true;
}

// An absent value may still be reached in two ways, so it gets a node, which adds no information.
static Node slot_value(Heap *self, Node node, uint32_t slot) {
    Node value = heap_peek(self, node, slot);
    if (value != NONE)
        return value;
    uint32_t feature = signature_feature_in(self->signature, heap_type(self, node), slot);
    return feature == NONE ? heap_add(self, TYPE_TOP) : heap_feature(self, node, feature);
}

static bool slots_subsume(Heap *self, Node general, Node specific, uint32_t depth) {
    for (uint32_t slot = 0; slot < cell_width(heap_cell(self, general)); slot++) {
        Node wanted = heap_peek(self, general, slot);
        if (wanted == NONE)
            continue;
        Node found = slot_value(self, specific, slot);
        if (found == NONE || !subsumes(self, wanted, found, depth + 1))
            return false;
    }
    return true;
}

static bool subsumes(Heap *self, Node general, Node specific, uint32_t depth) {
    Cell cell = self->cells.items[general], other = self->cells.items[specific];
    if (cell_kind(cell) == CELL_ATOM)
        return cell == other;
    for (uint32_t i = 0; i < self->scratch.count; i += 2)
        if (self->scratch.items[i] == general)
            return is_same_value(self, self->scratch.items[i + 1], specific);
    array_push(&self->scratch, general);
    array_push(&self->scratch, specific);
    if (depth > GRAPH_DEPTH_LIMIT ||
        !type_includes(self->signature, cell_type(cell), cell_type(other)))
        return false;
    if (cell_is_flags(cell))
        return flags_subsume(self, general, specific);
    return cell_kind(cell) != CELL_NODE || slots_subsume(self, general, specific, depth);
}

bool heap_subsumes(Heap *self, Node general, Node specific) {
    self->scratch.count = 0;
    return subsumes(self, heap_follow(self, general), heap_follow(self, specific), 0);
}
