// The LP statements of an .lpg file, made ready for a treebank.
#ifndef LPCOMPILE_TREEBANK_STATEMENTS_H
#define LPCOMPILE_TREEBANK_STATEMENTS_H

#include "lpcompile/treebank/clauses.h"

// Pairs of all chains together.
enum { TREEBANK_PAIR_LIMIT = 1000000 };

// A distinct side of a statement. `in D` is the side ^D.
typedef struct {
    bool is_head;
    uint32_t first_clause, clause_count;
} TreebankSide;

typedef struct {
    uint32_t before, after; // sides
    uint32_t condition;     // a side, or NONE
    uint32_t statement;
} TreebankPair;

typedef struct {
    const Statement *source;
    const char *text; // `A < B in D`, with normal spacing
    const char *name; // as given, or else the text
} TreebankStatement;

// Refers to the syntax tree that it was made from.
typedef struct {
    Array(TreebankStatement) list;
    Array(Cost) weights; // one for each statement; COST_INFINITE for an absolute one
    Array(TreebankPair) pairs;
    Array(TreebankSide) sides;
    Clauses clauses;
    Mentions mentions;
    Arena arena;
} TreebankStatements;

// Takes the `lp`, `type` and `template` statements and passes over the others. `self` starts as
// {0}. False, with errors, if one of them is faulty.
bool treebank_statements_resolve(TreebankStatements *self, const Syntax *syntax,
                                 Vocabulary *vocabulary, Diagnostics *diagnostics);

// Once the treebank is read: warns of each feature and value that it never had.
void treebank_statements_warn_unseen(const TreebankStatements *self, const Vocabulary *vocabulary,
                                     Diagnostics *diagnostics);

// Removes the statements whose weight is 0.
void treebank_statements_drop_weightless(TreebankStatements *self);

void treebank_statements_delete(TreebankStatements *self);

#endif
