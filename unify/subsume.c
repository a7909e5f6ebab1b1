// Subsumption maps each value of the general structure to one of the specific structure. A value
// that is reached twice must be mapped to the same one both times.
#include "unify/heap.h"

// An absent value has no node, so it is named by where it would be.
typedef struct {
    Node node;     // or NONE
    Type declared; // what its feature allows
} Place;

static bool subsumes(Heap *self, Node general, Place specific, uint32_t depth);

static bool is_same_value(const Heap *self, Node a, Node b) {
    if (a == NONE || b == NONE)
        return false;
    Cell cell = heap_cell(self, a);
    return a == b || (cell_kind(cell) == CELL_ATOM && cell == heap_cell(self, b));
}

static bool flags_subsume(const Heap *self, Node general, Node specific) {
    const Cell *cells = self->cells.items;
    bool is_vector = specific != NONE && cell_is_flags(cells[specific]);
    for (uint32_t i = 1; i <= cell_width(cells[general]); i++)
        if (cells[general + i] & ~(is_vector ? cells[specific + i] : 0))
            return false;
    return true;
}

static bool slots_subsume(Heap *self, Node general, Node specific, Type type, uint32_t depth) {
    for (uint32_t slot = 0; slot < cell_width(self->cells.items[general]); slot++) {
        Node wanted = heap_peek(self, general, slot);
        if (wanted == NONE)
            continue;
        Place found = {specific == NONE ? NONE : heap_peek(self, specific, slot), TYPE_TOP};
        if (found.node == NONE) {
            uint32_t feature = signature_feature_in(self->signature, type, slot);
            if (feature != NONE)
                found.declared = self->signature->features.items[feature].values;
        }
        if (!subsumes(self, wanted, found, depth + 1))
            return false;
    }
    return true;
}

static bool subsumes(Heap *self, Node general, Place specific, uint32_t depth) {
    Cell cell = self->cells.items[general];
    Cell other = specific.node == NONE ? cell_of_type(self->signature, specific.declared)
                                       : self->cells.items[specific.node];
    if (cell_kind(cell) == CELL_ATOM)
        return cell == other;
    for (uint32_t i = 0; i < self->scratch.count; i += 2)
        if (self->scratch.items[i] == general)
            return is_same_value(self, self->scratch.items[i + 1], specific.node);
    array_push(&self->scratch, general);
    array_push(&self->scratch, specific.node);
    if (depth > GRAPH_DEPTH_LIMIT ||
        !type_includes(self->signature, cell_type(cell), cell_type(other)))
        return false;
    if (cell_is_flags(cell))
        return flags_subsume(self, general, specific.node);
    return cell_kind(cell) != CELL_NODE ||
           slots_subsume(self, general, specific.node, cell_type(other), depth);
}

bool heap_subsumes(Heap *self, Node general, Node specific) {
    self->scratch.count = 0;
    return subsumes(self, heap_follow(self, general),
                    (Place){heap_follow(self, specific), TYPE_TOP}, 0);
}
