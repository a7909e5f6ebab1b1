// What it would take for a statement to be broken, given what is known so far. A statement that
// 'applies' (Morawietz 1995) gives FORMULA_TRUE and one that cannot apply FORMULA_FALSE. One that
// only 'weakly applies' leaves literals, which are Weisweber's pairs of an open value and the value
// that the statement names. Equal formulas have equal numbers.
#ifndef DIRECT_FORMULA_H
#define DIRECT_FORMULA_H

#include "direct/patterns.h"

typedef uint32_t Formula;

enum {
    FORMULA_FALSE,
    FORMULA_TRUE,
    FORMULA_UNKNOWN, // it depends on values that were not kept
    FORMULA_CONSTANTS,
};

typedef enum {
    TERM_CONSTANT,
    TERM_ALL, // parts: formulas, in ascending order
    TERM_ANY,
    // The literals. Their parts are a node and a pattern: a type that the node may or may not turn
    // out to have, or a feature that it may or may not turn out to bear.
    TERM_IS,
    TERM_IS_NOT,
    TERM_FILLER_HAS, // parts: the node of a filler that is still to be found, and a key of domain.h
} TermKind;

typedef struct {
    uint32_t kind, count;
    uint32_t parts[];
} Term;

typedef Array(Formula) Formulas;

typedef struct {
    Heap *heap; // that the nodes of literals are in
    Patterns patterns;
    Pool terms;
    IndexArray stack;
    uint64_t checks; // of a statement against a member, or of a pending constraint
} Logic;

Logic logic_new(const Model *model, Signature *signature);
void logic_delete(Logic *self);

// Forgets all formulas.
void logic_reset(Logic *self);

static inline const Term *formula_term(const Logic *self, Formula formula) {
    return pool_get(&self->terms, formula);
}
static inline bool formula_is_constant(Formula formula) {
    return formula < FORMULA_CONSTANTS;
}
static inline Node literal_node(const Logic *self, Formula literal) {
    return formula_term(self, literal)->parts[0];
}

Formula formula_literal(Logic *self, TermKind kind, Node node, uint32_t second);

// For the two below, which mostly meet constants.
Formula formula_join(Logic *self, TermKind kind, Formula a, Formula b);

static inline Formula formula_and(Logic *self, Formula a, Formula b) {
    if (a == FORMULA_FALSE || b == FORMULA_TRUE)
        return a;
    return b == FORMULA_FALSE || a == FORMULA_TRUE ? b : formula_join(self, TERM_ALL, a, b);
}

static inline Formula formula_or(Logic *self, Formula a, Formula b) {
    if (a == FORMULA_TRUE || b == FORMULA_FALSE)
        return a;
    return b == FORMULA_TRUE || a == FORMULA_FALSE ? b : formula_join(self, TERM_ANY, a, b);
}

// What it takes for `node` to match a test of the model.
Formula formula_test(Logic *self, Node node, uint32_t test);

// Whether it matches already.
bool logic_applies(const Logic *self, Node node, uint32_t test);

// What it takes for `node` to break an FCR.
Formula formula_breach(Logic *self, Node node, const Implication *implication);

// Replaces each literal, and simplifies.
typedef Formula Rewriter(void *context, Formula literal);
Formula formula_rewrite(Logic *self, Formula formula, Rewriter *rewrite, void *context);

// Adds `offset` to its nodes, and evaluates it by what the heap now holds.
Formula formula_settle_open(Logic *self, Formula formula, Node offset);
static inline Formula formula_settle(Logic *self, Formula formula, Node offset) {
    return formula_is_constant(formula) ? formula : formula_settle_open(self, formula, offset);
}

// Appends its literals.
void formula_literals(const Logic *self, Formula formula, Formulas *literals);

// Orders literals by node and pattern, whatever their numbers, and drops repeats.
void literals_sort(const Logic *self, Formulas *literals);

// The leaves that the node of an IS or IS_NOT literal may still be, parted into those that its
// pattern allows and the others. Neither is empty if the literal is settled.
Type literal_inside(Logic *self, Formula literal);
Type literal_outside(Logic *self, Formula literal);

// The leaves that make all of these literals of one node false; TYPE_EMPTY if there is none.
Type literals_escape(Logic *self, const Formula *literals, uint32_t count);

#endif
