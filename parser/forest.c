// Filling and closing a forest. Counting is in count.c, and unpacking in unpack.c.
#include "parser/forest.h"

uint32_t forest_cost_number(Forest *self, Cost cost) {
    return cost ? pool_intern(&self->costs, &cost, sizeof cost) + 1 : 0;
}

Cost forest_cost(const Forest *self, uint32_t number) {
    return number ? *(const Cost *)pool_get(&self->costs, number - 1) : 0;
}

void forest_truncate(Forest *self, uint32_t edge_count, uint32_t derivation_count) {
    self->edges.count = edge_count;
    self->derivations.count = derivation_count;
    forest_close(self, NONE);
}

// In `places`, for an edge that the search has entered and not yet left.
#define UNDER_WAY (NONE - 1)

static void enter(Forest *self, uint32_t edge) {
    self->places.items[edge] = UNDER_WAY;
    array_push(&self->stack, edge);
    array_push(&self->stack, self->edges.items[edge].first);
}

// The first part of a derivation that the search has not seen; else NONE.
static uint32_t unseen_part(Forest *self, const Derivation *derivation) {
    for (int i = 0; i < 2; i++) {
        uint32_t part = derivation->parts[i];
        if (!forest_is_edge(part))
            continue;
        if (self->places.items[part] == NONE)
            return part;
        self->is_cyclic |= self->places.items[part] == UNDER_WAY;
    }
    return NONE;
}

void forest_close(Forest *self, uint32_t root) {
    forest_forget_ranks(self);
    for (uint32_t i = 0; i < self->order.count; i++)
        self->places.items[self->order.items[i]] = NONE;
    self->order.count = self->stack.count = 0;
    self->root = root;
    self->is_cyclic = false;
    if (root == NONE)
        return;
    while (self->places.count < self->edges.count)
        array_push(&self->places, NONE);
    for (enter(self, root); self->stack.count;) {
        uint32_t *next = &array_last(&self->stack), part = NONE;
        while (*next != NONE && (part = unseen_part(self, &self->derivations.items[*next])) == NONE)
            *next = self->derivations.items[*next].next;
        if (part != NONE) {
            enter(self, part);
            continue;
        }
        self->stack.count -= 2;
        uint32_t edge = self->stack.items[self->stack.count];
        self->places.items[edge] = self->order.count;
        array_push(&self->order, edge);
    }
}

size_t forest_bytes(const Forest *self) {
    return array_bytes(&self->edges) + array_bytes(&self->derivations);
}

void forest_delete(Forest *self) {
    forest_forget_ranks(self);
    array_delete(&self->edges);
    array_delete(&self->derivations);
    pool_delete(&self->costs);
    array_delete(&self->order);
    array_delete(&self->places);
    array_delete(&self->stack);
    array_delete(&self->counts);
    array_delete(&self->count);
}
