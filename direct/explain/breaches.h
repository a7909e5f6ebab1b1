// What a finished tree breaks, in the terms of an explanation.
#ifndef DIRECT_EXPLAIN_BREACHES_H
#define DIRECT_EXPLAIN_BREACHES_H

#include "direct/explain/explanation.h"
#include "direct/judge.h"

// Adds the absolute statements and the FCRs that are broken, or if there are none, the preferences.
void breaches_explain(const Model *model, Tree *tree, const Judgement *judgement, Explanation *out);

#endif
