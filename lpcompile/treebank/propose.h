// Proposes LP statements for a treebank, from nothing.
#ifndef LPCOMPILE_TREEBANK_PROPOSE_H
#define LPCOMPILE_TREEBANK_PROPOSE_H

#include "lpcompile/treebank/domains.h"
#include "lpcompile/treebank/fit.h"
#include "unify/base/text.h"

// Told after each round how many statements there are so far.
typedef struct {
    void (*report)(void *context, uint32_t statements); // or NULL
    void *context;
} ProposalProgress;

// Adds up to `most` statements in the notation, one a line, and a first estimate for each.
void propose_statements(const DomainTrees *trees, const Vocabulary *vocabulary, uint32_t most,
                        ProposalProgress progress, Text *out, Estimates *estimates);

#endif
