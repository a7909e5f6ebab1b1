// A sentence's tokens as a bag of words, and the entries that those words can be in any order.
#ifndef PARSER_GENERATE_BAG_H
#define PARSER_GENERATE_BAG_H

#include "parser/generate/phrases.h"
#include "parser/tokens.h"

// Tokens that can take each other's place. A capital that only marks the sentence's start is taken
// off; where it may also be the word's own, as in 'Sie', the first token has both spellings.
typedef struct {
    uint32_t spellings[2]; // the second is NONE, or the one in lower case
    uint32_t count;
    Cover unit;
    bool is_known;
} BagWord;

typedef struct {
    uint32_t entry;
    uint32_t place; // of its spellings, in the chart's words
    Cover cover;
} BagEntry;

// `Bag b = {0};` is empty and ready.
typedef struct {
    Pool spellings; // numbered as they first occur
    Array(BagWord) words;
    IndexArray word_of_token;
    Array(const char *) initials; // for each spelling, how it is written at the start
    CoverLayout layout;
    bool is_capitalised;
    Array(BagEntry) entries;
    Arena arena;
} Bag;

// Takes the tokenizer's last sentence, of at most ORDER_WORD_LIMIT tokens.
void bag_read(Bag *self, Tokenizer *tokenizer);

// Fills `entries`, and marks as unknown just the tokens that none of them holds.
void bag_look_up(Bag *self, Tokenizer *tokenizer, Phrases *phrases);

// It is then empty and ready.
void bag_delete(Bag *self);

#endif
