// A chart of all that a grammar's lexicon can form, filled as far as it is asked for.
#ifndef PARSER_GENERATE_LANGUAGE_H
#define PARSER_GENERATE_LANGUAGE_H

#include "parser/generate/eraser.h"
#include "parser/generate/merger.h"
#include "parser/generate/phrases.h"

// Words have the numbers of the grammar's forms. Those that are only parts of forms follow.
typedef struct {
    const Grammar *grammar;
    Phrases *phrases;
    Pool parts;
    Eraser eraser;
    Goal goal;
    Merger merger;
    bool has_goal;
    uint32_t longest_form;
    uint32_t last_length; // that will be filled; or 0
    uint32_t shortest;    // sentence that has words; 0 until there is one

    uint64_t *chance; // if set, the chart is thin: only some edges of each length go into others
    IndexArray form;  // room for one form
} Language;

Language *language_new(const Grammar *grammar, const Generation *how);
void language_delete(Language *self);

// Empties the chart. The clock runs on.
void language_begin(Language *self, Limits limits);

// Fills the next length.
void language_grow(Language *self);

// Whether the chart holds the phrases of every length.
static inline bool language_is_complete(const Language *self) {
    uint32_t next = self->phrases->length;
    return next > 2 * self->phrases->longest && next > self->longest_form;
}

// The length of the longest sentence in the chart, or else a number above `bound`.
uint32_t language_longest(Language *self, uint32_t bound);

// Whether the chart may hold sentences that the grammar lacks.
static inline bool language_is_rough(const Language *self) {
    return self->has_goal || self->eraser.has_erased || self->phrases->automaton->has_roughened;
}

bool language_has_empty_sentence(Language *self);

const char *language_word(const Language *self, uint32_t word);

#endif
