// Freezing copies a structure out of the heap, depth first and slot by slot, so equal structures
// give equal bytes. An open value stays in its slot unless a second path reaches it.
#include "unify/flags.h"

enum { HEADER_WORDS = sizeof(Graph) / sizeof(uint32_t) };

// A visit is visit_base + 4 * (the frozen cell) + one of these. Older visits are below the base,
// so nothing is cleared between freezes.
enum { VISIT_UNDER_WAY, VISIT_DONE, VISIT_IN_SLOT, VISIT_KINDS = 4 };

typedef struct {
    Heap *heap;
    const Cell *cells;
    uint32_t *visits;
    uint32_t base;
    Cell *out;
    uint32_t count, capacity;
    bool has_sharing;
} Freezer;

static void begin_visits(Heap *heap) {
    if (heap->visits.count < heap->cells.count)
        array_append(&heap->visits, NULL, heap->cells.count - heap->visits.count);
    if (!heap->visit_base || heap->visit_base > UINT32_MAX / 2) {
        memset(heap->visits.items, 0, array_bytes(&heap->visits));
        heap->visit_base = VISIT_KINDS;
    }
}

static bool make_room(Freezer *self, uint32_t count) {
    IndexArray *frozen = &self->heap->frozen;
    if (self->count + count > GRAPH_CELL_LIMIT) {
        self->heap->too_large = true;
        return false;
    }
    frozen->count = 0;
    array_reserve(frozen, HEADER_WORDS + self->count + count);
    self->out = frozen->items + HEADER_WORDS;
    self->capacity = frozen->capacity - HEADER_WORDS;
    if (self->capacity > GRAPH_CELL_LIMIT)
        self->capacity = GRAPH_CELL_LIMIT;
    return true;
}

// The first of `count` new cells; NONE past the limit.
static inline uint32_t take(Freezer *self, uint32_t count) {
    if (self->count + count > self->capacity && !make_room(self, count))
        return NONE;
    self->count += count;
    return self->count - count;
}

static bool copy_again(Freezer *self, Node node, uint32_t to) {
    uint32_t visit = self->visits[node] - self->base, target = visit / VISIT_KINDS;
    if (visit % VISIT_KINDS == VISIT_UNDER_WAY)
        return false;
    if (visit % VISIT_KINDS == VISIT_IN_SLOT) {
        uint32_t slot = target;
        target = take(self, 1);
        if (target == NONE)
            return false;
        self->out[target] = self->out[slot];
        self->out[slot] = cell_link(slot, target);
        self->visits[node] = self->base + VISIT_KINDS * target + VISIT_DONE;
    }
    self->out[to] = cell_link(to, target);
    self->has_sharing = true;
    return true;
}

static bool copy_node(Freezer *self, Node node, uint32_t to, uint32_t depth);

static inline bool copy(Freezer *self, Node node, uint32_t to, uint32_t depth) {
    node = cells_follow(self->cells, node);
    Cell cell = self->cells[node];
    if (cell_kind(cell) != CELL_ATOM) {
        if (self->visits[node] >= self->base)
            return copy_again(self, node, to);
        if (cell_kind(cell) == CELL_NODE)
            return copy_node(self, node, to, depth + 1);
        self->visits[node] = self->base + VISIT_KINDS * to + VISIT_IN_SLOT;
    }
    self->out[to] = cell;
    return true;
}

static bool copy_node(Freezer *self, Node node, uint32_t to, uint32_t depth) {
    if (depth > GRAPH_DEPTH_LIMIT) {
        self->heap->too_large = true;
        return false;
    }
    const Cell *from = self->cells + node;
    bool is_flags = cell_is_flags(*from);
    Type type = cell_type(*from);
    uint32_t given = cell_width(*from);
    uint32_t width = is_flags ? given : type_width(self->heap->signature, type);
    uint32_t at = take(self, 1 + width);
    if (at == NONE)
        return false;
    self->out[to] = cell_link(to, at);
    self->out[at] = cell_node(type, width);
    self->visits[node] = self->base + VISIT_KINDS * at + VISIT_UNDER_WAY;
    if (given > width)
        given = width;
    memcpy(self->out + at + 1, from + 1, given * sizeof(Cell));
    if (given < width)
        memset(self->out + at + 1 + given, 0, (width - given) * sizeof(Cell));
    if (is_flags) {
        array_push(&self->heap->vectors, node);
        array_push(&self->heap->vectors, at);
    } else {
        for (uint32_t i = 1; i <= given; i++)
            if (cell_kind(from[i]) == CELL_LINK && !copy(self, node + i, at + i, depth))
                return false;
    }
    self->visits[node] += VISIT_DONE;
    return true;
}

const Graph *heap_freeze(Heap *self, const Node *roots, uint32_t count) {
    if ((self->ties.count || self->charges.count) && !flags_settle(self))
        return NULL;
    begin_visits(self);
    self->vectors.count = 0;
    Freezer freezer = {self, self->cells.items, self->visits.items, .base = self->visit_base};
    bool is_whole = make_room(&freezer, count);
    freezer.count = count;
    for (uint32_t i = 0; is_whole && i < count; i++)
        is_whole = copy(&freezer, roots[i], i, 0);
    self->visit_base += VISIT_KINDS * (freezer.count + 1);
    if (!is_whole)
        return NULL;
    Graph header = {freezer.count, (uint16_t)count, freezer.has_sharing, 0, 0};
    memcpy(self->frozen.items, &header, sizeof header);
    self->frozen.count = HEADER_WORDS + freezer.count;
    if (self->ties.count || self->charges.count)
        flags_freeze(self);
    return (const Graph *)self->frozen.items;
}

static bool is_acyclic(Heap *self, Node node, uint32_t base, uint32_t depth) {
    const Cell *cells = self->cells.items;
    node = cells_follow(cells, node);
    if (cell_kind(cells[node]) != CELL_NODE || cell_is_flags(cells[node]))
        return true;
    uint32_t *visit = &self->visits.items[node];
    if (*visit >= base)
        return *visit == base + VISIT_DONE;
    if (depth >= GRAPH_DEPTH_LIMIT) {
        self->too_large = true;
        return false;
    }
    *visit = base + VISIT_UNDER_WAY;
    for (uint32_t i = 1; i <= cell_width(cells[node]); i++)
        if (cell_kind(cells[node + i]) == CELL_LINK && !is_acyclic(self, node + i, base, depth + 1))
            return false;
    *visit = base + VISIT_DONE;
    return true;
}

bool heap_is_acyclic(Heap *self, Node node) {
    begin_visits(self);
    self->visit_base += VISIT_KINDS;
    return is_acyclic(self, node, self->visit_base - VISIT_KINDS, 0);
}
