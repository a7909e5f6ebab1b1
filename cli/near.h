// The words of the lexicon that an unknown one may be a misspelling of.
#ifndef CLI_NEAR_H
#define CLI_NEAR_H

#include "unify/grammar.h"

enum { NEAR_MOST = 3 };

// `Near n = {.grammar = g};` is ready.
typedef struct {
    const Grammar *grammar;
    const char *found[NEAR_MOST]; // by the last search, likeliest first
    uint32_t found_count;
    IndexArray letters; // that the lexicon uses
    Text candidate;
} Near;

// Finds the words that are one slip away, in time that does not depend on the lexicon's size. If
// there is none and the search is `thorough`, it looks through the whole lexicon for one further.
void near_search(Near *self, const char *word, bool thorough);

// Adds "; did you mean 'a', 'b' or 'c'?" for the last search; nothing if it found none.
void near_add_question(const Near *self, Text *out);

void near_delete(Near *self);

#endif
