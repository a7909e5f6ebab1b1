// A rough chart holds every sentence, but also others, and its costs may be too low. Parsing tells.
#ifndef PARSER_GENERATE_CHECKER_H
#define PARSER_GENERATE_CHECKER_H

#include "parser/generate/phrases.h"
#include "parser/parser.h"

// `Checker c = {phrases, limits};` is ready.
typedef struct {
    Phrases *phrases; // whose budget takes the work, and any limit
    Limits limits;
    bool passes_over_sets; // a sentence that reaches LIMIT_SET is only turned down
    Parser *parser;
    Lattice lattice;
} Checker;

// The least cost of `lattice`; COST_INFINITE without a reading.
Cost checker_parse(Checker *self);

void checker_delete(Checker *self);

#endif
