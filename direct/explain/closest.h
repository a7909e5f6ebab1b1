// What comes closest to a tree, for a sentence that has none in any order of its rules' daughters.
#ifndef DIRECT_EXPLAIN_CLOSEST_H
#define DIRECT_EXPLAIN_CLOSEST_H

#include "direct/explain/explanation.h"
#include "direct/explain/survey.h"

// A search in stages, so that other explanations can be tried between them.
typedef struct {
    Survey *survey;
    IndexArray phrases; // the items of the explanation's phrases
    bool has_given_up;
} Closest;

// Finds the largest phrases, and looks for a tree with one clash, or else for one that only the
// start refuses. If it finds either, it sets the cause and the clash, and returns true.
bool closest_begin(Closest *self, const Inquiry *inquiry, Explanation *out);

// The same for a tree with two faults. If one is a broken statement, `tree` is built and becomes
// the explanation's, for the caller to judge.
bool closest_try_two_faults(Closest *self, Tree *tree, Explanation *out);

// Describes the widest attempt at a phrase.
void closest_explain_attempt(Closest *self, Explanation *out);

void closest_delete(Closest *self);

#endif
