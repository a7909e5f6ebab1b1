// The chart as a grammar of strings. A sort is an edge's phrases of one length, and a cut is one
// way to make them: a word of the lexicon, or two shorter sorts. Steps that add no word are passed
// over at their least cost, so sorts form no cycle.
#ifndef PARSER_GENERATE_CUTS_H
#define PARSER_GENERATE_CUTS_H

#include "parser/generate/phrases.h"

typedef struct {
    uint32_t edge, length;
} Sort;

typedef struct {
    uint32_t left, right; // sorts; or NONE and the place of the words
    Cost cost;
} Cut;

typedef Array(Cut) CutArray;

// `Cuts c = {.phrases = p};` is ready.
typedef struct {
    Phrases *phrases;
    bool is_checked; // its sentences are parsed, so it is the parser that reports LIMIT_SET
    Pool sorts;
    Array(Cost) distances; // for each edge; COST_INFINITE between searches
    IndexArray reached, queue;
} Cuts;

// Sorts are numbered from 0, as they are first named.
static inline uint32_t cuts_sort(Cuts *self, Sort sort) {
    return pool_intern(&self->sorts, &sort, sizeof sort);
}
static inline uint32_t cuts_length(const Cuts *self, uint32_t sort) {
    return ((const Sort *)pool_get(&self->sorts, sort))->length;
}

// Adds the cuts of a sort whose length the chart has filled. Their parts may have no phrases.
void cuts_find(Cuts *self, uint32_t number, CutArray *out);

void cuts_delete(Cuts *self);

#endif
