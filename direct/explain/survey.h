// A chart of all that can be built from a sentence, first with no fault, then past one, then past
// two. A fault is a clash or, in a lenient grammar, a broken LP statement. Unlike the parser's
// chart it also keeps what leads nowhere, and every way to each item.
#ifndef DIRECT_EXPLAIN_SURVEY_H
#define DIRECT_EXPLAIN_SURVEY_H

#include "direct/explain/forcing.h"
#include "lpcompile/model/model.h"
#include "parser/lattice.h"
#include "parser/limits.h"

enum { SURVEY_LEVELS = 3 };

// What an absolute statement weighs in a lenient grammar: more than any sentence's preferences.
#define BREACH_WEIGHT (100 * COST_LARGEST_WEIGHT)

typedef struct {
    const Grammar *grammar;
    const Model *model; // that it was compiled from; or NULL
    const Lattice *lattice;
    Limits limits;
    const bool *is_suspect; // for each token: another form of it mends the sentence
} Inquiry;

// A phrase, or a rule with some of its daughters.
typedef struct {
    uint32_t start, end;
    uint32_t graph;    // the mother, then the daughters that are missing
    uint32_t daughter; // the next of the grammar's daughters; NONE for a phrase
} SurveyKey;

typedef struct {
    SurveyKey key;
    uint32_t rule;      // of its first way; NONE for a word
    uint32_t faults;    // the fewest that it takes
    Type type;          // of the phrase, or of the next daughter
    uint32_t first_way; // the others follow from it, the oldest last
} SurveyItem;

typedef struct {
    uint32_t item;     // NONE for a way to meet the start
    uint32_t rule;     // NONE for a word and for the start
    uint32_t before;   // the item of the rule so far; NONE at its first daughter
    uint32_t daughter; // NONE for a word and for an empty category
    uint32_t graph;    // of the rule so far, or of the start
    uint32_t written;  // the grammar's graph of the entry or rule, where `before` is NONE; or NONE
    uint32_t clashes;  // of this step alone
    uint32_t entry;    // of a word
    uint32_t next;     // way to the same item
    const char *word;
    Cost cost;
} Way;

// A rule's graph takes a category.
typedef struct {
    uint32_t rule, before, written;
    uint32_t graph; // the result; NONE if the step fails
    uint32_t clashes;
    Cost cost;
} Step;

enum { PHRASES_FROM, PHRASES_TO, RULES_FROM, RULES_TO, SHELF_KINDS };

typedef struct {
    const Inquiry *inquiry;
    const Grammar *grammar;
    Forcer forcer;
    Budget budget;
    uint64_t work, most_work;
    uint32_t length, level;

    Pool graphs, keys;
    Array(SurveyItem) items;
    Array(Way) ways;
    IndexArray goals; // ways to meet the start

    Array(struct Opening) openings; // every alternative of every rule with daughters
    Array(IndexArray) shelves;      // of items, by position, kind and faults
    Pool step_keys, opened_keys;
    Array(Step) steps, opened_steps;
    IndexArray opened_ends;
} Survey;

// Holds the words and the empty categories, and nothing more yet.
Survey *survey_new(const Inquiry *inquiry);
void survey_delete(Survey *self);

// Adds all that takes exactly `level` faults; call it for 0, 1 and so on. False if it gave up.
bool survey_fill(Survey *self, uint32_t level);

static inline const Graph *survey_graph(const Survey *self, uint32_t number) {
    return pool_get(&self->graphs, number);
}

static inline const Graph *survey_item_graph(const Survey *self, uint32_t item) {
    return survey_graph(self, self->items.items[item].key.graph);
}

// Of the rule or the entry of a way; NONE for the start.
uint32_t survey_source(const Survey *self, const Way *way);

// Which of the grammar's daughters a way of a rule attaches.
uint32_t survey_daughter(const Survey *self, const Way *way);

static inline uint32_t breaches_in(Cost cost) {
    return (uint32_t)(cost / BREACH_WEIGHT);
}

// Whether it is a whole node of a tree as written.
bool survey_is_phrase(const Survey *self, const SurveyItem *item);

#endif
