// The sentences of a grammar: all of them, a sample, or those that express a meaning. To generate
// from a description, make it the grammar's start first.
//
//     Generator *generator = generator_new(grammar, (Generation){.most_words = 5}, LIMITS_DEFAULT);
//     for (const Generated *each; (each = generator_next(generator));)
//         use(each->text, each->cost);
//     if (generator_limit(generator)) ...
#ifndef PARSER_GENERATE_GENERATE_H
#define PARSER_GENERATE_GENERATE_H

#include "parser/limits.h"
#include "unify/grammar.h"

// A longer sentence reaches LIMIT_LENGTH.
enum { GENERATE_WORD_LIMIT = 1000 };

// How closely a sentence's meaning agrees with the one that is sought. Only the sentences of the
// closest kind that exists are given.
typedef enum {
    MATCH_EXACT, // it says all of it, and no more; also where no meaning is sought
    MATCH_MORE,  // it says all of it, and more
    MATCH_LESS,  // it leaves atomic values open, as few as any sentence does
} Match;

// `Generation g = {0};` lists all sentences.
typedef struct {
    uint32_t least_words;
    uint32_t most_words; // 0: no bound; or, for a sample, ten more than the shortest has
    bool has_max_cost;
    Cost max_cost;
    bool is_random; // draw sentences without end, in place of listing them
    uint64_t seed;
    bool seeks_meaning;  // that of the start, if it has one; else sentences only unify with it
    const char *meaning; // the feature that holds meanings; NULL for SEM or the like
} Generation;

typedef struct Generator Generator;

typedef struct {
    const char *text; // the lexicon's forms, parted by blanks
    uint32_t word_count;
    Cost cost; // the least of its readings
    Match match;
} Generated;

// The grammar must outlive it. The limits hold for all of its work together.
Generator *generator_new(const Grammar *grammar, Generation how, Limits limits);

// Accepts NULL.
void generator_delete(Generator *self);

// The next sentence, valid until the next call. A list has each once: shortest first, then cheapest
// first, then in the order of the lexicon. NULL when there are no more, or a limit was reached.
const Generated *generator_next(Generator *self);

// Whether a little work shows that the list ends. If not, the list ends here.
bool generator_is_finite(Generator *self);

Limit generator_limit(const Generator *self);
Statistics generator_statistics(const Generator *self);

#endif
