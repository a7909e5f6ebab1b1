// Finds a token's entries in the lexicon, under the spellings that it may stand for. For tokens.c.
#ifndef PARSER_LOOKUP_H
#define PARSER_LOOKUP_H

#include "unify/grammar.h"

// Ways to find a token beyond its exact form.
enum {
    LOOKUP_OTHER_CASE = 1, // with its first letter in the other case too
    LOOKUP_RESPELL = 2,    // if that finds nothing: in plain typography, and by `spelling`
    LOOKUP_RECASE = 4,     // if that too finds nothing: all of it again with LOOKUP_OTHER_CASE
};

typedef struct {
    char *from, *to;
} Respelling;

typedef struct Lookup {
    const Grammar *grammar;
    IndexArray entries; // the result of the last call

    uint32_t longest_form; // in words; 1 where forms of several words are not wanted
    Pool openers;          // the words of those forms, but their last
    Pool pairs;            // each two neighbours in them, joined by a blank

    Array(Respelling) respellings;
    uint32_t tries_left;
    Text plain, respelt, recased;
} Lookup;

Lookup *lookup_new(const Grammar *grammar, bool several_words);
void lookup_delete(Lookup *self);

// Both set `entries`, none of them twice, and return whether there are any.
bool lookup_form(Lookup *self, const char *text, size_t length, uint32_t ways);
bool lookup_guess(Lookup *self, const char *text);

// The length of the character at `text`, which is not at its end. A stray byte is U+FFFD.
size_t lookup_character(const char *text, size_t length, int32_t *code);

#endif
