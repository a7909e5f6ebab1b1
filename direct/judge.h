// Holds a finished tree against the statements as written: it lists the tree's domains, narrows
// the values that are still open in the way that breaks least, and says what is broken then. The
// tree may come from any engine and any domain; one parsed with DOMAIN_NONE shows why an order is
// wrong. Nodes are numbers in `tree->nodes`.
#ifndef DIRECT_JUDGE_H
#define DIRECT_JUDGE_H

#include "direct/constraints.h"
#include "lpcompile/compile.h"
#include "parser/tree.h"

typedef struct {
    uint32_t node;
    bool is_left;   // of all members that were attached before it; else it is right of them all
    bool is_repeat; // of a filler with several gaps, after the first: it has been judged there
} Dependent;

typedef struct {
    uint32_t phrase; // the maximal node of the projection, or the mother of the local tree
    uint32_t head;   // a word, an empty category or the mother of a headless rule; or NONE
    // In `dependents`, in the order of attachment. Those of a filler come first, as at its gap.
    uint32_t first_dependent, dependent_count;
} TreeDomain;

// `early` is the statement's second side, and yet stands before `late`, which is its first.
typedef struct {
    const Precedence *precedence;
    uint32_t early, late;
    uint32_t head;   // of their domain; or NONE
    uint32_t domain; // in `domains`
    // A dependent pays once for a pair of a statement, against however many members it breaks it.
    // This is set on the first of those breaches.
    bool is_charged;
} Breach;

typedef struct {
    uint32_t source; // of the FCR
    uint32_t node;
} BrokenRestriction;

// `Judgement j = {0};` is empty and ready, and may be filled again and again.
typedef struct {
    Array(TreeDomain) domains; // those that have dependents, by phrase in preorder
    Array(Dependent) dependents;
    Array(Breach) breaches;
    Array(BrokenRestriction) broken_restrictions;
    uint32_t violations; // charged breaches of absolute statements, and broken FCRs; 0 admits it
    Cost cost;           // what the preferences charge
} Judgement;

void judgement_delete(Judgement *self);

// Fills `judgement`. The narrowing breaks the fewest FCRs, then the fewest absolute statements, and
// then costs least; the tree's heap keeps it. False if `budget`, which may be NULL, reaches a
// limit.
bool judge_tree(const Model *model, Domain domain, Tree *tree, Budget *budget,
                Judgement *judgement);

// For many trees whose heaps have one signature, where only the cost is wanted.
typedef struct Judge Judge;

Judge *judge_new(const Model *model, Signature *signature, Domain domain, PendingPolicy policy);

// Accepts NULL.
void judge_delete(Judge *self);

// The least cost, with the heap narrowed to it. COST_INFINITE if the tree is not admitted, or if
// `budget` reaches a limit.
Cost judge_cost(Judge *self, Tree *tree, Budget *budget);

// How often it has held a statement against a member, or evaluated an open constraint.
uint64_t judge_checks(const Judge *self);

#endif
