// Most rules are of no use for a given bag: there is no coordination without a conjunction, and
// then no conjunct either. Quick checks alone show that, with no unification.
#ifndef PARSER_GENERATE_USABLE_H
#define PARSER_GENERATE_USABLE_H

#include "parser/openings.h"

// What the beginnings give and take. `Usable u = {0};` is empty and ready.
typedef struct {
    Pool patterns;       // the different quick checks
    Array(Range) shapes; // of `roots`, for each beginning
    IndexArray roots;    // patterns: a mother, then its daughters
} Usable;

// Sets, for each beginning, whether it may have a part in a sentence of these categories.
void usable_find(Usable *self, Openings *openings, const IndexArray *categories, bool *result);

// It is then empty and ready, as it must be after the openings restart.
void usable_delete(Usable *self);

#endif
