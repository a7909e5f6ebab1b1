// A frozen feature structure with one or more roots: a flat array of cells, in a canonical order
// and without addresses. So it is copied with memcpy, compared with memcmp and stored in an image
// as it is. To read or unify one, thaw it into a Heap.
#ifndef UNIFY_GRAPH_H
#define UNIFY_GRAPH_H

#include "unify/signature.h"

// The low two bits are the kind. A cell of 0 is the value of which nothing is known.
typedef uint32_t Cell;

enum {
    CELL_OPEN, // a Type, of which more may be learnt
    CELL_ATOM, // the Type of a leaf without features, or twice the number of a string
    CELL_LINK, // the distance to another cell, which is never a slot
    CELL_NODE, // a Type (20 bits) and a width (10 bits); that many slots follow
};

enum {
    GRAPH_DEPTH_LIMIT = 1000,
    GRAPH_CELL_LIMIT = 1 << 20,
};

typedef struct {
    uint32_t cell_count;
    uint16_t root_count;
    uint16_t has_sharing;  // some value is reached in two ways
    uint32_t tie_words;    // after the cells: for each tie two cell numbers and a mask of flags
    uint32_t charge_count; // after the ties: for each charge a cell number and a mark
    Cell cells[];          // the roots come first
} Graph;

static inline size_t graph_bytes(const Graph *self) {
    size_t words = (size_t)self->cell_count + self->tie_words + 2 * (size_t)self->charge_count;
    return sizeof *self + words * sizeof(Cell);
}

// The number of an equal graph in `pool`, where it is added if it is new.
static inline uint32_t graph_intern(Pool *pool, const Graph *graph) {
    return pool_intern(pool, graph, graph_bytes(graph));
}

// A hash that does not depend on the numbers that a copy of the signature gave to new types.
uint64_t graph_fingerprint(const Graph *self, const Signature *signature);

static inline uint32_t cell_kind(Cell cell) {
    return cell & 3;
}
static inline Cell cell_link(uint32_t from, uint32_t to) {
    return (to - from) << 2 | CELL_LINK;
}
static inline Cell cell_node(Type type, uint32_t width) {
    return type << 12 | width << 2 | CELL_NODE;
}
static inline uint32_t cell_width(Cell node) {
    return node >> 2 & SLOT_LIMIT;
}
static inline Cell cell_of_string(uint32_t string) {
    return string << 3 | CELL_ATOM;
}
static inline bool cell_is_string(Cell cell) {
    return (cell & 7) == CELL_ATOM;
}
static inline bool cell_is_flags(Cell cell) {
    return (cell & ~((Cell)SLOT_LIMIT << 2)) == cell_node(type_of_leaf(LEAF_FLAGS), 0);
}

// Of any cell but a link.
static inline Type cell_type(Cell cell) {
    if (cell_kind(cell) == CELL_NODE)
        return cell >> 12;
    return cell_is_string(cell) ? type_of_leaf(LEAF_STRING) : cell >> 2;
}

// The cell for a value of which only the type is known.
static inline Cell cell_of_type(const Signature *signature, Type type) {
    bool is_atom = type_is_leaf(type) && type != type_of_leaf(LEAF_STRING) &&
                   type != type_of_leaf(LEAF_FLAGS) &&
                   !signature->leaves.items[type_leaf(type)].width;
    return type << 2 | (is_atom ? CELL_ATOM : CELL_OPEN);
}

// The cell at the end of the links from cell `at`.
static inline uint32_t cells_follow(const Cell *cells, uint32_t at) {
    while (cell_kind(cells[at]) == CELL_LINK)
        at += (uint32_t)((int32_t)cells[at] >> 2);
    return at;
}

#endif
