// Why a sentence has no reading, or what it pays for: plain data, from which every format is
// written. Positions count tokens from 0, and an end is the first token behind.
#ifndef DIRECT_EXPLAIN_EXPLANATION_H
#define DIRECT_EXPLAIN_EXPLANATION_H

#include "parser/limits.h"
#include "parser/tree.h"

typedef Array(const char *) Strings;

typedef struct {
    uint32_t start, end;  // equal for an empty category
    const char *category; // its type; "" if it has none
} Phrase;

// A statement of the grammar.
typedef struct {
    const char *name; // or NULL
    const char *path; // NULL where there is no statement to cite
    uint32_t line;
} Citation;

// `early` is the second side of a pair of an LP statement, and yet stands before `late`.
typedef struct {
    Citation statement;
    const char *pair; // as written: "[CASE=nom] < [CASE=dat]"
    Phrase early, late;
    Phrase head; // of their domain; its category is NULL if there is none
    bool is_absolute;
    Cost weight;     // of a preference
    bool is_charged; // a dependent pays once for a pair, against however many members it breaks it
} BrokenStatement;

typedef struct {
    Citation statement;
    const char *text; // "A => B"
    Phrase phrase;
} BrokenFcr;

typedef enum {
    ORIGIN_WORD,   // `phrase` is a word, and `source` its entry
    ORIGIN_PHRASE, // the parts of `phrase` narrow the value between them; `source` is its rule
    ORIGIN_MOTHER, // the rule `source` gives the value to `phrase`
    ORIGIN_RULE,   // the rule `source` asks it of `phrase`, its daughter
    ORIGIN_START,  // the start asks it of `phrase`
} Origin;

// One of two values that do not meet, traced back to where it comes from.
typedef struct {
    Origin origin;
    Phrase phrase;
    Citation source;
    const char *path;  // from `phrase`: "AGR.NUM"; "" for the category itself
    const char *value; // in full
    const char *brief; // the same, or named types around it that still show the clash
    Phrase extent;     // the dependent that `phrase` is the head of; else `phrase` itself
} Claim;

// Whether its phrase has the value, as against being asked for it.
static inline bool claim_is_of_phrase(const Claim *self) {
    return self->origin != ORIGIN_RULE && self->origin != ORIGIN_START;
}

typedef struct {
    Citation rule; // in which the two meet; none for the start
    Phrase daughter;
    Phrase sisters;      // that the rule had taken before; empty if there are none
    const char *path;    // from the daughter
    Claim found, wanted; // what the daughter brings, and what it meets
} ValueClash;

// A rule that has some of its daughters, and finds no other.
typedef struct {
    Citation rule;
    Phrase found;       // with the category of the mother
    const char *wanted; // the next daughter
    bool is_left;
} Shortfall;

// A rule of fixed order takes `late` before `early`, in the nearest admitted order. Or some rule
// joins the two there, and here other words stand between them.
typedef struct {
    Citation rule;
    Phrase early, late;
    bool is_interrupted;
} Reversal;

typedef struct {
    uint32_t token;
    Strings near; // words of the lexicon, likeliest first
} UnknownWord;

typedef enum {
    CAUSE_NONE,    // it parses, and `broken` is what its cheapest reading pays for
    CAUSE_UNKNOWN, // `unknown`
    CAUSE_ORDER,   // `broken` holds the absolute statements that the best tree breaks, and
                   // `clashes` may hold another explanation: one clash in a tree that breaks none
    CAUSE_FCR,     // `fcrs`, and perhaps `broken`
    CAUSE_CLASH,   // but for `clashes`, and perhaps `broken`, it would parse
    CAUSE_START,   // the same, and all of them are with the start
    CAUSE_NO_RULE, // no tree spans it; `reversal`, `shortfall` or `clashes` may say more
    CAUSE_LIMIT,   // the parser reached `limit`
} Cause;

typedef struct {
    Cause cause;
    Limit limit;
    bool is_cut_short; // a search gave up, so there may be a better explanation
    Cost cost;         // of the cheapest reading
    const char *count; // of readings: digits, "inf" or "limit"

    Array(UnknownWord) unknown;
    Array(BrokenStatement) broken;
    Array(BrokenFcr) fcrs;
    Array(ValueClash) clashes;
    Shortfall shortfall;   // `wanted` is NULL if there is none
    Reversal reversal;     // `rule.path` is NULL if there is none
    Array(Phrase) phrases; // the fewest that cover the sentence, where it has no tree

    // Sentences that were found to parse, or NULL.
    const char *nearest_order;    // the same tokens
    const char *nearest_sentence; // with a word changed, or a phrase left out
    bool has_no_order;            // it is certain that no order of the tokens is admitted

    Tree *tree; // that `broken` and `fcrs` speak of; or NULL. It belongs to the explainer.
    Arena strings;
} Explanation;

// Empties it. `Explanation e = {0};` is empty too.
void explanation_delete(Explanation *self);

// "none", "unknown-word", "order" and so on.
const char *cause_name(Cause cause);
const char *origin_name(Origin origin);

// For those who fill one: each copies its strings into it.
const char *explanation_keep(Explanation *self, Text *text); // and releases the text
Citation explanation_cite(Explanation *self, const Grammar *grammar, uint32_t source);

#endif
