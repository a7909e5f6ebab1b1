// What a state can do without a neighbour, worked out once and kept from sentence to sentence: a
// category opens rules, and a rule takes empty categories. Everything that derives the empty string
// lies at the start of the forest, and belongs to no position.
#ifndef PARSER_OPENINGS_H
#define PARSER_OPENINGS_H

#include "parser/automaton.h"
#include "parser/forest.h"
#include "parser/limits.h"
#include "parser/sieve.h"

// Edges that derive the empty string.
enum { EMPTY_EDGE_LIMIT = 20000 };

// A part of a derivation that spans nothing: a rule's tag, or an edge.
typedef struct {
    uint32_t part, state;
} Blank;

// Blanks with the first words of their quick checks.
typedef struct {
    Array(Blank) blanks;
    Array(uint64_t) words;
} BlankList;

// Whether a rule is worth opening depends on what follows, so this step is taken on demand.
typedef struct {
    uint32_t blank; // in `beginnings` for a category, else in `empties`
    uint32_t state; // OPENING_UNTRIED at first; NONE if it fails
    uint32_t cost;  // its number in the forest
} Opening;

#define OPENING_UNTRIED (NONE - 1)

typedef struct {
    uint32_t first, count;
} Range;

// What a beginning needs next, once it has a category.
typedef struct {
    bool needs_follower; // a daughter on the right that no empty category can be
    CheckBits bits;
} Outlook;

typedef struct {
    Automaton *automaton;
    Forest *forest;
    Sift *sift;
    BlankList beginnings;    // rules with no daughter yet, or with empty ones alone
    BlankList empties;       // categories
    Array(Outlook) outlooks; // of the beginnings
    uint32_t edge_count, derivation_count;
    Array(Opening) openings;
    Array(Range) ranges; // for each state; `first` is NONE until it is asked for
    IndexArray passed;
} Openings;

// Resets the automaton and the forest, and derives all that is empty. False at a limit.
bool openings_restart(Openings *self, Budget *budget);

// Where the state's openings lie in `openings`.
Range openings_of(Openings *self, uint32_t state);

// Takes the step of one of the state's openings, if it is still untried.
Opening openings_try(Openings *self, uint32_t state, uint32_t number);

// Leaves in `passed` the indices of the words that the first word of `bits` lets through.
uint32_t openings_sift(Openings *self, const uint64_t *words, uint32_t count,
                       const CheckBits *bits);

size_t openings_bytes(const Openings *self);
void openings_delete(Openings *self);

#endif
