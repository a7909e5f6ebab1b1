// The one place where feature structures are built and unified. Unification is destructive and
// there is no trail: clear the heap, thaw the graphs, unify, and freeze what is worth keeping.
// After a failure the heap's contents are good for nothing but heap_clear.
#ifndef UNIFY_HEAP_H
#define UNIFY_HEAP_H

#include "unify/graph.h"

// A value in a heap, valid until heap_clear.
typedef uint32_t Node;

enum { CLASH_PATH_LIMIT = 16 };

// Why the last unification failed.
typedef struct {
    Cell a, b; // the values that did not meet, in the order of the arguments; both 0 for flags
    uint32_t depth;
    struct {
        Type type;
        uint32_t slot;
    } path[CLASH_PATH_LIMIT]; // innermost first; see signature_feature_in
} Clash;

typedef struct {
    Node a, b;
    uint32_t mask; // where its words begin in `masks`
} Tie;

typedef struct {
    Node vector;
    uint32_t mark;
} Charge;

// `Heap h = {.signature = s};` is empty and ready.
typedef struct {
    Signature *signature;
    Array(Cell) cells;
    Array(Tie) ties;
    IndexArray masks;
    Array(Charge) charges;
    IndexArray paid; // marks of the charges that fell due
    Cost cost;       // their sum
    Clash clash;
    bool too_large;        // a failure was due to a limit of graph.h; heap_clear leaves it set
    uint64_t unifications; // calls of heap_unify

    // Room for freezing.
    IndexArray frozen, visits, vectors, scratch;
    uint32_t visit_base;
} Heap;

static inline void heap_clear(Heap *self) {
    self->cells.count = self->ties.count = self->masks.count = 0;
    self->charges.count = self->paid.count = 0;
    self->cost = 0;
}

void heap_delete(Heap *self);

// Copies a graph in. Its root i is the result plus i.
Node heap_thaw(Heap *self, const Graph *graph);

// Settles the flags, and copies out what `roots` reach. NULL if flags clash, or the result is
// cyclic or too large. The graph is valid until the next freeze; the heap stays usable.
const Graph *heap_freeze(Heap *self, const Node *roots, uint32_t count);

// Freezing finds only the cycles that its roots reach. This checks any other value.
bool heap_is_acyclic(Heap *self, Node node);

// A new value of which only the type is known.
Node heap_add(Heap *self, Type type);
Node heap_add_string(Heap *self, uint32_t string);

bool heap_unify(Heap *self, Node a, Node b);
bool heap_narrow(Heap *self, Node node, Type type);

// Narrows `node` to the feature's bearers and returns its value there; NONE if it cannot bear it.
Node heap_feature(Heap *self, Node node, uint32_t feature);

// Whether `specific` holds all that `general` does, sharing included. Ties are not compared.
bool heap_subsumes(Heap *self, Node general, Node specific);

// Two nodes are one value if this is equal. Atoms are copied, so compare their cells instead.
static inline Node heap_follow(const Heap *self, Node node) {
    return cells_follow(self->cells.items, node);
}
static inline Cell heap_cell(const Heap *self, Node node) {
    return self->cells.items[heap_follow(self, node)];
}
static inline Type heap_type(const Heap *self, Node node) {
    return cell_type(heap_cell(self, node));
}

// The value in a slot, for reading only: never unify it. NONE where nothing is said of it.
static inline Node heap_peek(const Heap *self, Node node, uint32_t slot) {
    node = heap_follow(self, node);
    Cell cell = self->cells.items[node];
    if (cell_kind(cell) != CELL_NODE || cell_is_flags(cell) || slot >= cell_width(cell))
        return NONE;
    return self->cells.items[node + 1 + slot] ? heap_follow(self, node + 1 + slot) : NONE;
}

#endif
