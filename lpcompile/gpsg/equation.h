// Path equations, as in PATR-II. The principles change a rule only by adding these, so the list of
// them is a complete account of what each principle did.
#ifndef LPCOMPILE_GPSG_EQUATION_H
#define LPCOMPILE_GPSG_EQUATION_H

#include "unify/heap.h"

// A number in a Pool of PathSteps.
typedef uint32_t Path;

// With no parent, `step` is a root: 0 for the mother, i for daughter i. Else it is a feature.
typedef struct {
    Path parent;
    uint32_t step;
} PathStep;

Path path_root(Pool *paths, uint32_t root);
Path path_extend(Pool *paths, Path parent, uint32_t feature);

static inline PathStep path_last(const Pool *paths, Path path) {
    return *(const PathStep *)pool_get(paths, path);
}

// The same features, starting at `base` in place of the path's root.
Path path_rebase(Pool *paths, Path path, Path base);

// The value at a path, for reading only. NONE if the structure does not mention it.
Node path_peek(const Pool *paths, Path path, const Heap *heap, Node roots);

// The value at a path, which is made if need be. NONE if it cannot exist.
Node path_reach(const Pool *paths, Path path, Heap *heap, Node roots);

typedef enum {
    PRINCIPLE_STATED,
    PRINCIPLE_SPLIT, // a category is narrowed to the types that bear a feature, or to the others
    PRINCIPLE_GUESS, // one case of what the AP may find when the daughters are known
    PRINCIPLE_FCR,
    PRINCIPLE_CAP,
    PRINCIPLE_FFP,
    PRINCIPLE_AP,
    PRINCIPLE_LEXICAL_FSD,
    PRINCIPLE_HFC,
    PRINCIPLE_FSD,
} Principle;

const char *principle_name(Principle principle);

typedef struct {
    Principle principle;
    Path left, right; // without a right path, the left one has `value`
    Cell value;       // a type or a string
} Equation;

typedef Array(Equation) Equations;

static inline Equation equation_of_paths(Principle principle, Path left, Path right) {
    return (Equation){principle, left, right, 0};
}

static inline Equation equation_of_type(Principle principle, Path path, Type type) {
    return (Equation){principle, path, NONE, type << 2 | CELL_OPEN};
}

// Makes it hold of the structure at `roots`. False if it cannot, and the heap is then spoilt.
bool equation_impose(Equation self, const Pool *paths, Heap *heap, Node roots);

// Adds equations that say what the `count` roots from `roots` say, hidden features aside.
void equations_read(Equations *self, Pool *paths, Heap *heap, Node roots, uint32_t count);

#endif
