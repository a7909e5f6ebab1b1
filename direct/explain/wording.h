// Puts what a survey has found into the words of the grammar as it is written.
#ifndef DIRECT_EXPLAIN_WORDING_H
#define DIRECT_EXPLAIN_WORDING_H

#include "direct/explain/blame.h"

// An item's tokens, and the category of its mother.
Phrase wording_phrase(Survey *survey, uint32_t item, Explanation *out);

// One root of a graph, with as many of its features as fit into a short line.
const char *wording_category(Survey *survey, const Graph *graph, uint32_t root, Explanation *out);

ValueClash wording_clash(Survey *survey, const Blame *blame, Explanation *out);

#endif
