// Formulas of the lambda calculus, for terms.c: reduced and written as NLTK does it.
#ifndef UNIFY_FORMULA_H
#define UNIFY_FORMULA_H

#include "unify/terms.h"

// They never change, so they may share parts.
typedef struct Formula {
    const char *name; // of a constant or a variable; else NULL
    TermOperator kind;
    const struct Formula *left, *right; // a binder's name and body; negation has only `left`
    uint32_t size, depth;               // as a tree
} Formula;

// Work on formulas stops at these, since reduction need not end.
enum { FORMULA_STEP_LIMIT = 1 << 20, FORMULA_DEPTH_LIMIT = 2000 };

typedef struct {
    Arena arena;
    uint32_t steps, fresh_names;
    bool is_exhausted;
} FormulaRoom;

// Counts a step. False, from then on, once a limit is passed.
bool formula_may_step(FormulaRoom *room, uint32_t depth);

// `name` must outlive the formula.
const Formula *formula_of_name(FormulaRoom *room, const char *name);
const Formula *formula_new(FormulaRoom *room, TermOperator kind, const Formula *left,
                           const Formula *right);

// The normal form, unless the room is exhausted.
const Formula *formula_reduce(FormulaRoom *room, const Formula *formula);

// The normal form of a term that is a formula. `write_part` gives its open values their names.
const Formula *terms_formula(const Heap *heap, Node term, TermPartWriter *write_part,
                             FormulaRoom *room);

// With `is_canonical`, bound variables are numbered, so that their names make no difference. With
// `is_flat`, a conjunction within a conjunction has no brackets, nor a disjunction within one.
void formula_write(const Formula *self, bool is_canonical, bool is_flat, Text *out);

#endif
