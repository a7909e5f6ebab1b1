// A chart of all that can be built from a sentence, first with no clash, then past one, then past
// two. Unlike the parser's chart it also keeps what leads nowhere, and every way to each item.
#ifndef DIRECT_EXPLAIN_SURVEY_H
#define DIRECT_EXPLAIN_SURVEY_H

#include "direct/explain/forcing.h"
#include "parser/lattice.h"
#include "parser/limits.h"

enum { SURVEY_LEVELS = 3 };

// A phrase, or a rule with some of its daughters.
typedef struct {
    uint32_t start, end;
    uint32_t graph;    // the mother, then the daughters that are missing
    uint32_t daughter; // the next of the grammar's daughters; NONE for a phrase
} SurveyKey;

typedef struct {
    SurveyKey key;
    uint32_t rule;      // of its first way; NONE for a word
    uint32_t clashes;   // the fewest that it takes
    Type type;          // of the phrase, or of the next daughter
    uint32_t first_way; // the others follow from it, the oldest last
} SurveyItem;

typedef struct {
    uint32_t item;     // NONE for a way to meet the start
    uint32_t rule;     // NONE for a word and for the start
    uint32_t before;   // the item of the rule so far; NONE at its first daughter
    uint32_t daughter; // NONE for a word and for an empty category
    uint32_t graph;    // of the rule so far, or of the start
    uint32_t entry;    // of a word
    uint32_t clashes;  // of this step alone
    uint32_t next;     // way to the same item
    Cost cost;
} Way;

typedef struct {
    uint32_t graph;        // NONE if the step fails
    uint32_t rule, before; // the rule, and its graph before the step
    Cost cost;
} Step;

enum { PHRASES_FROM, PHRASES_TO, RULES_FROM, RULES_TO, SHELF_KINDS };

typedef struct {
    const Grammar *grammar;
    Forcer forcer;
    Budget budget;
    uint64_t work, most_work;
    uint32_t length, level;
    const bool *is_suspect; // for each token: another form of it mends the sentence. May be NULL.

    Pool graphs, keys;
    Array(SurveyItem) items;
    Array(Way) ways;
    IndexArray goals; // ways to meet the start

    Array(struct Opening) openings; // every alternative of every rule with daughters
    Array(IndexArray) shelves;      // of items, by position, kind and clashes
    Pool step_keys, opened_keys;
    Array(Step) steps, opened_steps;
    IndexArray opened_ends;
} Survey;

// Holds the words and the empty categories, and nothing more yet.
Survey *survey_new(const Grammar *grammar, const Lattice *lattice, Limits limits);
void survey_delete(Survey *self);

// Adds all that takes exactly `level` clashes; call it for 0, 1 and so on. False if it gave up.
bool survey_fill(Survey *self, uint32_t level);

static inline const Graph *survey_graph(const Survey *self, uint32_t number) {
    return pool_get(&self->graphs, number);
}

static inline const Graph *survey_item_graph(const Survey *self, uint32_t item) {
    return survey_graph(self, self->items.items[item].key.graph);
}

// Whether it is a whole node of a tree as written.
bool survey_is_phrase(const Survey *self, const SurveyItem *item);

#endif
