// A tree of the grammar as written from the ways of a survey, for the judge.
#ifndef DIRECT_EXPLAIN_WHOLE_H
#define DIRECT_EXPLAIN_WHOLE_H

#include "direct/explain/survey.h"
#include "parser/tree.h"

// `best` holds the way to follow into each item. A daughter that attached past a clash loses the
// value that clashed. The tree's heap must know the grammar's signature.
void whole_build(const Survey *survey, const uint32_t *best, uint32_t item, Tree *tree);

#endif
