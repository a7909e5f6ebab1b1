// From a sentence as people type it to the lattice that the parser takes.
#ifndef PARSER_TOKENS_H
#define PARSER_TOKENS_H

#include "parser/lattice.h"
#include "unify/grammar.h"

typedef enum {
    SPLITTING_USUAL,  // SPLITTING_SPACES for a grammar in NLTK's notation, else SPLITTING_FULL
    SPLITTING_SPACES, // at white space only, and each token is looked up as it is
    SPLITTING_FULL,   // punctuation comes off; the first word's case and the spelling may vary
} Splitting;

typedef struct {
    const char *text;        // as typed
    uint32_t offset, length; // in the sentence, in bytes
    bool is_unknown;         // no arc covers it
    bool is_guessed;         // only generic entries do
    bool tries_both_cases;
} Token;

// Make one for each thread. The first three fields are the result of the last sentence.
typedef struct {
    Array(Token) tokens; // without the punctuation that the lexicon lacks
    Lattice lattice;
    uint32_t unknown_count;

    struct Lookup *lookup;
    bool is_full, guesses, first_word_both, case_falls_back;
    bool has_word; // the sentence's first word is behind us
    const char *sentence;
    Arena texts;
    Text joined;
} Tokenizer;

// With `guess`, words that the lexicon lacks get the generic entries whose patterns they match.
Tokenizer tokenizer_new(const Grammar *grammar, Splitting splitting, bool guess);
void tokenizer_delete(Tokenizer *self);

// Takes UTF-8 in NFC. It stops one token past LATTICE_TOKEN_LIMIT.
void tokenizer_split(Tokenizer *self, const char *sentence);

// How it looks a word up, as flags of parser/lookup.h.
uint32_t tokenizer_ways(const Tokenizer *self, bool both_cases);

#endif
