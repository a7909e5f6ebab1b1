// Keeps a chart small enough to draw samples from, however large the grammar is.
#ifndef PARSER_GENERATE_THINNING_H
#define PARSER_GENERATE_THINNING_H

#include "parser/generate/phrases.h"

// Leaves a random few in `new_edges`.
void thinning_apply(Phrases *phrases, uint64_t *chance);

#endif
