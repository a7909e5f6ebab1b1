// What comes closest to a tree, for a sentence that has none in any order of its rules' daughters.
#ifndef DIRECT_EXPLAIN_CLOSEST_H
#define DIRECT_EXPLAIN_CLOSEST_H

#include "direct/explain/explanation.h"
#include "parser/lattice.h"

typedef struct {
    const Grammar *grammar;
    const Lattice *lattice;
    Limits limits;
    const bool *is_suspect; // for each token: another form of it mends the sentence
} Inquiry;

// Sets the cause, the clashes, the shortfall and the phrases.
void closest_explain(const Inquiry *inquiry, Explanation *out);

// Adds the clash of the best whole tree that has only one, if there is such a tree.
void closest_find_one_clash(const Inquiry *inquiry, Explanation *out);

#endif
