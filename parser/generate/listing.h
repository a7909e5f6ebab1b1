// The different sentences of a chart, one by one: cheapest first, and at equal cost by the numbers
// of their words.
#ifndef PARSER_GENERATE_LISTING_H
#define PARSER_GENERATE_LISTING_H

#include "parser/generate/cuts.h"

typedef struct {
    const uint32_t *words;
    Cost cost; // the least of its readings
} Wording;

// `Listing l = {.cuts.phrases = p};` is ready.
typedef struct {
    Cuts cuts;
    // If cuts.is_checked: a sentence's true cost, which is no less, or COST_INFINITE if it is none.
    Cost (*check)(void *context, const uint32_t *words, uint32_t count);
    void *context;
    Array(struct SortList *) lists; // for each sort, once it is asked for
    Pool wordings;                  // each behind the number of its sort
    Arena arena;
    IndexArray key, last;
    size_t bytes; // of the lists' arrays
} Listing;

// The next sentence of that length, valid until the next call. False if there are no more, or a
// limit was reached. Finish with one length before you ask for another.
bool listing_next(Listing *self, uint32_t length, Wording *result);

// It is then ready again, for another filling of the same chart.
void listing_delete(Listing *self);

#endif
