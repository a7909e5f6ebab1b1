// The pairs of LP statements, as they are written.
#ifndef LPCOMPILE_CHECK_PAIRS_H
#define LPCOMPILE_CHECK_PAIRS_H

#include "lpcompile/model/model.h"

// Where one of the model's pairs has its sides in its statement's chain. False for a pair that the
// transitive closure added.
bool pair_find_members(const Model *model, const Precedence *pair, uint32_t *before,
                       uint32_t *after);

// Adds "A < B in D".
void pair_write(const Model *model, const Precedence *pair, Text *out);

#endif
