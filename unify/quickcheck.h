// The quick check: the values at a few dozen paths, as bit fields in one cache line. Two structures
// can unify only if every field of their AND has a bit. The paths are chosen from the grammar
// alone, with no training. Values get their bits as they are first met.
#ifndef UNIFY_QUICKCHECK_H
#define UNIFY_QUICKCHECK_H

#include "unify/builder.h"

enum { CHECK_WORDS = 8 };

// No field crosses a word, and each is followed by a guard bit. The first word has the best ones.
typedef struct {
    uint64_t words[CHECK_WORDS];
} CheckBits;

typedef Array(CheckStep) CheckSteps;

// Chooses the paths for a grammar.
void quick_check_plan(GrammarBuilder *grammar, CheckSteps *steps);

typedef struct {
    CheckBits fields, guards;
    const Signature *signature;
    struct CheckField *steps;
    uint32_t step_count;
} QuickCheck;

QuickCheck quick_check_new(const Grammar *grammar, const Signature *signature);
void quick_check_delete(QuickCheck *self);

// ORs the bits of one root of a graph into `bits`.
void quick_check_add(QuickCheck *self, const Graph *graph, uint32_t root, CheckBits *bits);

static inline bool quick_check_passes(const QuickCheck *self, const CheckBits *a,
                                      const CheckBits *b) {
    // Adding all ones to a field carries into its guard just if the field has a bit.
    uint64_t missing = 0;
    for (int i = 0; i < CHECK_WORDS; i++)
        missing |= ~((a->words[i] & b->words[i]) + self->fields.words[i]) & self->guards.words[i];
    return !missing;
}

#endif
