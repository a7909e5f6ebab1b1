// Takes sentences as typed through the tokenizer and the chosen engine. Make one for each thread.
#ifndef CLI_ANALYSER_H
#define CLI_ANALYSER_H

#include "cli/load.h"
#include "cli/near.h"
#include "parser/tokens.h"

typedef struct {
    const Loaded *loaded;
    Tokenizer tokenizer; // holds the last sentence's tokens
    Near near;
    void *parser;
    bool is_parsed; // else the sentence had an unknown word or too many tokens
} Analyser;

// The tokenizer that the options ask for, for commands that need no engine.
Tokenizer loaded_tokenizer(const Loaded *loaded);
Splitting loaded_splitting(const Loaded *loaded);

Analyser *analyser_new(const Loaded *loaded);
void analyser_delete(Analyser *self);

// STATUS_OK with a reading, STATUS_FAILED with none, or STATUS_LIMIT. Takes UTF-8 in NFC.
Status analyser_parse(Analyser *self, const char *sentence);

// These mean what those of parser/parser.h do, and the count may be "limit" too.
const char *analyser_count(Analyser *self);
Cost analyser_cost(Analyser *self);
Tree *analyser_next_tree(Analyser *self);
Limit analyser_limit(const Analyser *self);
Statistics analyser_statistics(const Analyser *self);

// Adds "unknown word 'x'; did you mean 'y'?". See near_search for `thorough`.
void analyser_add_unknown(Analyser *self, const Token *token, bool thorough, Text *out);

#endif
