// Terms are values that are put together from others: lists, tuples, sets, their concatenations,
// and formulas of the lambda calculus. A term is a node with an operator and two operands, so its
// variables are filled in by unification like any others. It is worked out only to be compared or
// shown. A signature has terms only if it declares them.
#ifndef UNIFY_TERMS_H
#define UNIFY_TERMS_H

#include "unify/heap.h"

typedef enum {
    // These are whole values. All but the last take any number of members.
    TERM_LIST,
    TERM_TUPLE,
    TERM_SET,
    TERM_CONCATENATION,
    TERM_UNION,
    TERM_LOGIC,
    // These stand within TERM_LOGIC. Binders take a name and a body.
    TERM_LAMBDA,
    TERM_ALL,
    TERM_EXISTS,
    TERM_APPLY,
    TERM_NOT,
    TERM_AND,
    TERM_OR,
    TERM_IMPLIES,
    TERM_IFF,
    TERM_EQUALS,
    TERM_OPERATORS
} TermOperator;

// The leaf of terms follows the built-in ones, and one for each operator follows it.
enum { LEAF_TERM = BUILT_IN_LEAVES, TERM_WIDTH = 3 };

// To be called on a new signature.
void terms_declare(Signature *signature);

static inline bool terms_are_declared(const Signature *signature) {
    return signature->leaves.count > LEAF_TERM &&
           signature->leaves.items[LEAF_TERM].traits & TRAIT_TERM;
}

static inline bool cell_is_term(const Signature *signature, Cell cell) {
    return cell == cell_node(type_of_leaf(LEAF_TERM), TERM_WIDTH) && terms_are_declared(signature);
}

Node terms_add(Heap *heap, TermOperator kind, const Node *operands, uint32_t count);

// TERM_OPERATORS for any other value, and for NONE.
TermOperator terms_kind(const Heap *heap, Node node);

// The list of members of a term whose kind comes before TERM_LOGIC.
Node terms_members(const Heap *heap, Node term);

typedef enum { TERMS_EQUAL, TERMS_DIFFERENT, TERMS_UNDECIDED } TermComparison;

// Compares what two terms work out to. Undecided if they hold open values or structures.
TermComparison terms_compare(const Heap *heap, Node a, Node b);

// Writes a value within a term that is neither a term nor an atom.
typedef void TermPartWriter(void *context, Node node, Text *out);

// Adds what a term works out to: (a, b), {a, b}, <\x.walk(x)>.
void terms_write(const Heap *heap, Node term, TermPartWriter *write_part, void *context, Text *out);

#endif
