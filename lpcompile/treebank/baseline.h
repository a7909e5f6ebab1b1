// The baseline for learnt statements: sort a domain by each relation's mean position.
#ifndef LPCOMPILE_TREEBANK_BASELINE_H
#define LPCOMPILE_TREEBANK_BASELINE_H

#include "lpcompile/treebank/audit.h"

// A dependent's position is its place among the members, counted from the head at 0. Takes the
// means from `training`, and adds to `sizes` how many domains of `test` are in a sorted order.
void baseline_judge(const DomainTrees *training, const DomainTrees *test,
                    const Vocabulary *vocabulary, OrderTally sizes[AUDIT_SIZES]);

#endif
