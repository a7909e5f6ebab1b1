// Of the trees that get past the same number of faults, finds the most plausible one.
#ifndef DIRECT_EXPLAIN_RANKING_H
#define DIRECT_EXPLAIN_RANKING_H

#include "direct/explain/blame.h"

// `goals` are ways, at least one. Sets the clashes of the best tree under any of them; none if they
// cannot be told in the terms of the grammar as written. If that
// breaks LP statements too, it returns true and builds `tree`, unless that is NULL.
bool ranking_choose(Survey *survey, const IndexArray *goals, Blames *blames, Tree *tree);

#endif
