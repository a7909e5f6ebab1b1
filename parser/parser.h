// Parses sentences with a plain grammar. Make one parser for each thread, and keep it: it gets
// faster as it goes, in bounded memory, and its results never depend on what it parsed before.
#ifndef PARSER_PARSER_H
#define PARSER_PARSER_H

#include "parser/lattice.h"
#include "parser/limits.h"
#include "parser/tree.h"

typedef struct Parser Parser;

// The grammar must outlive it.
Parser *parser_new(const Grammar *grammar, Limits limits);

// Accepts NULL.
void parser_delete(Parser *self);

// Fills the chart. The lattice must stay as it is while its results are read. After a limit the
// sentence has no readings.
Limit parser_parse(Parser *self, const Lattice *lattice);

bool parser_has_reading(const Parser *self);

// The exact number of readings in decimal digits, or "inf".
const char *parser_count(Parser *self);

// COST_INFINITE without a reading.
Cost parser_least_cost(Parser *self);

// The next reading, cheapest first, valid until the next call. NULL when there are no more, or a
// limit was reached.
Tree *parser_next_tree(Parser *self);

// What the last sentence has reached so far, unpacking included.
Limit parser_limit(const Parser *self);

// Of the last sentence.
Statistics parser_statistics(const Parser *self);

#endif
