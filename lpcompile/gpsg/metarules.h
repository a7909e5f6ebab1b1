// Metarules, which are expanded before any principle applies.
#ifndef LPCOMPILE_GPSG_METARULES_H
#define LPCOMPILE_GPSG_METARULES_H

#include "lpcompile/gpsg/bench.h"

// Adds the derived rules to the model, behind the written ones.
void metarules_expand(Bench *bench);

#endif
