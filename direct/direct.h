// The two parsers that check LP statements while they parse, as baselines for the compiled ones.
// Both read a grammar as it is written, and give the readings and costs that parser/ gives for it
// once it is compiled. The functions from direct_parse on mean what those of parser/parser.h do.
//
// The direct parser keeps what it cannot decide as pending constraints (Morawietz 1995, Weisweber
// 1988). The two-pass parser drops that, and checks the finished trees again (Seiffert 1991).
#ifndef DIRECT_DIRECT_H
#define DIRECT_DIRECT_H

#include "direct/items.h"
#include "parser/lattice.h"
#include "parser/tree.h"

typedef struct DirectParser DirectParser;

// The model must outlive it, and stay as it is. Many threads may read one model.
DirectParser *direct_new(const Model *model, DirectOptions options, Limits limits);

// Accepts NULL.
void direct_delete(DirectParser *self);

// The lattice's entries are the model's.
Limit direct_parse(DirectParser *self, const Lattice *lattice);

bool direct_has_reading(DirectParser *self);

// The second pass is taken only as far as it is asked for, so these three may reach a limit too.
const char *direct_count(DirectParser *self);
Cost direct_least_cost(DirectParser *self);
Tree *direct_next_tree(DirectParser *self);

Limit direct_limit(const DirectParser *self);
Statistics direct_statistics(const DirectParser *self);

// With `is_traced`: the lines that tell what has been done for the last sentence so far.
const char *direct_trace(DirectParser *self);

#endif
