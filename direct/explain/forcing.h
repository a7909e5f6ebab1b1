// Unification that gets past a few clashes, by forgetting the category's value at each of them.
// Order, and the types of the two categories themselves, are never forced.
#ifndef DIRECT_EXPLAIN_FORCING_H
#define DIRECT_EXPLAIN_FORCING_H

#include "unify/grammar.h"
#include "unify/heap.h"

enum { MISMATCH_LIMIT = 8 };

typedef struct {
    uint32_t depth;
    struct {
        Type type;
        uint32_t slot;
    } steps[CLASH_PATH_LIMIT]; // outermost first
} Path;

// A value in a frozen graph.
typedef struct {
    Cell cell;
    const Graph *graph; // NULL where only the cell is known
    uint32_t at;
} Spot;

typedef struct {
    Path path;
    Spot wanted, found;
    uint32_t forgotten; // the cell of the category to clear
} Mismatch;

// One value that is shared may clash on several paths, and that is one clash.
static inline bool mismatches_are_alike(const Mismatch *a, const Mismatch *b) {
    return a->wanted.cell == b->wanted.cell && a->found.cell == b->found.cell;
}

typedef struct {
    Signature signature;
    Heap heap;
    Type sign; // of the nodes that bear the LP features; TYPE_EMPTY if there are none
    uint32_t category_slot;
    Mismatch mismatches[MISMATCH_LIMIT];
    uint32_t mismatch_count;
    uint32_t clash_count; // of mismatches that are not alike
    uint32_t compared;    // features of which both say something
} Forcer;

// It may not be moved afterwards.
void forcer_begin(Forcer *self, const Grammar *grammar);
void forcer_delete(Forcer *self);

// The cell of a root as the grammar writes it, without the LP features around it; else NONE.
uint32_t forcer_category(const Forcer *self, const Graph *graph, uint32_t root);
Type forcer_type(const Forcer *self, const Graph *graph, uint32_t root);

// Whether that is a part of a rule, which the compiler made.
bool forcer_is_hidden(const Forcer *self, Type type);

// Sets the mismatches of one root of `rule` with a category, without unifying. So it misses those
// that only shared values bring about. False if there are more than `most` clashes.
bool forcer_compare(Forcer *self, const Graph *rule, uint32_t root, const Graph *category,
                    uint32_t most);

// Unifies them past exactly that many clashes, and sets the mismatches. The rule's roots are then
// the first nodes of the heap.
bool forcer_unify(Forcer *self, const Graph *rule, uint32_t root, const Graph *category,
                  uint32_t clashes);

// Narrows the value at the end of a path to the type or the string of a cell.
bool forcer_impose(Forcer *self, Node root, const Path *path, Cell value);

// The type that two values have in common, their features aside.
Type cells_meet(Signature *signature, Cell a, Cell b);

// The value at the end of a path from a root; a cell of 0 if the graph says nothing of it.
Spot path_follow(const Path *self, const Graph *graph, uint32_t root);

// NONE if no feature is known there.
uint32_t path_feature(const Path *self, const Signature *signature, uint32_t step);

#endif
