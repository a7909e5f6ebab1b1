// Finds the members of a head domain that match each side of the statements. Every value has a row
// of bits, one for each clause that it passes, so a word meets all clauses in a few ANDs.
#ifndef LPCOMPILE_TREEBANK_MATCHER_H
#define LPCOMPILE_TREEBANK_MATCHER_H

#include "lpcompile/treebank/domains.h"
#include "lpcompile/treebank/orders.h"
#include "lpcompile/treebank/statements.h"

typedef struct Matcher Matcher;

// Both must outlive it. The vocabulary may go on growing.
Matcher *matcher_new(const TreebankStatements *statements, const Vocabulary *vocabulary);
void matcher_delete(Matcher *self);

// Matches `count` members of the domain of `head`, given as indices of words from left to right.
// Returns the numbers of the pairs that have a member for each side, and whose `in` holds.
const IndexArray *matcher_match(Matcher *self, const DomainTree *tree, uint32_t head,
                                const uint32_t *members, uint32_t count);

// After matcher_match: the indices of the words that match a side, from left to right.
const IndexArray *matcher_words(const Matcher *self, uint32_t side);

// After matcher_match: what the statements make of these members alone, which include the head
// and at most ORDER_MOST_DEPENDENTS others.
void matcher_tariff(Matcher *self, const IndexArray *members, uint32_t head_place, Tariff *tariff);

#endif
