// A way to parse, chosen by --engine. Each is one file in cli/engines/ that ends with
// REGISTER(engines, name). The functions from `parse` on mean what those of parser/parser.h do.
#ifndef CLI_ENGINE_H
#define CLI_ENGINE_H

#include "cli/command.h"
#include "parser/parser.h"

typedef struct {
    Key key;

    // It enforces order itself, so a source is compiled without the LP statements. The grammar
    // then serves for tokens and sources, and `domain` and `options.start` are the engine's job.
    bool reads_statements;

    // Makes what all threads share, or returns NULL with an error. Both may be NULL. An engine
    // that reads the statements makes the Model, which serves every such engine in every domain.
    void *(*prepare)(const Loaded *loaded, Diagnostics *diagnostics);
    void (*release)(void *prepared);

    // One for each thread.
    void *(*parser_new)(const Loaded *loaded, Limits limits);
    void (*parser_delete)(void *parser);

    Limit (*parse)(void *parser, const Lattice *lattice);
    bool (*has_reading)(void *parser);
    const char *(*count)(void *parser);
    Cost (*least_cost)(void *parser);
    Tree *(*next_tree)(void *parser);
    Limit (*limit)(void *parser);
    Statistics (*statistics)(void *parser);

    // With `options.trace`: what it has done for the last sentence. NULL if it cannot tell.
    const char *(*trace)(void *parser);
} Engine;

#endif
