// A rule that picks from a set whose end is still open has to try every place in it, and n such
// picks give about n! categories, nearly all in vain. So the chart is filled with rough categories,
// which forget those places. That loses no reading, and may add some. Then only the edges that the
// root reaches are derived again, exactly.
#ifndef PARSER_ROUGH_H
#define PARSER_ROUGH_H

#include "parser/automaton.h"
#include "parser/forest.h"
#include "parser/lattice.h"

// Cuts each open-ended set of a category off before its first unknown member. NULL if there is
// nothing to cut; otherwise the heap was used, and the result is valid until its next freeze.
const Graph *graph_roughen(const Graph *category, Heap *heap);

// Fills and closes `exact` with the derivations of a closed forest that hold without roughening.
// It has no root if there are none, or if the budget runs out. `bytes` are in use elsewhere.
void forest_refine(const Forest *rough, Automaton *automaton, const Lattice *lattice, size_t bytes,
                   Forest *exact);

#endif
