// Makes other sentences out of the tokens of one, and tries whether they parse.
#ifndef DIRECT_EXPLAIN_REWORDING_H
#define DIRECT_EXPLAIN_REWORDING_H

#include "parser/parser.h"
#include "parser/tokens.h"

// One token of the new sentence.
typedef struct {
    uint32_t token;   // of the original
    const char *text; // to stand in its place; or NULL
} Piece;

typedef Array(Piece) Pieces;

typedef struct {
    const Grammar *grammar;
    const Tokenizer *original; // with the sentence that is being explained
    Tokenizer tokenizer;
    Parser *parser;
    Pieces pieces;
    Text sentence; // the last that was tried
    uint64_t work;
} Reworder;

// Starts a search, with the original's tokens as the pieces.
void reworder_begin(Reworder *self);

// Puts those pieces back.
void reworder_restore(Reworder *self);

// Whether the search has used up what it may spend.
bool reworder_is_spent(const Reworder *self);

// Writes the pieces out, with the original's punctuation and capital letter, and parses that text.
// Returns its least cost; COST_INFINITE if it has no reading.
Cost reworder_try(Reworder *self);

void reworder_delete(Reworder *self);

#endif
