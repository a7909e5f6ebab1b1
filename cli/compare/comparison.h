// What `precede compare` finds. A setup is one grammar in one domain. Every engine parses every
// sentence in every setup: setups may differ, and the engines of one setup must not.
#ifndef CLI_COMPARE_COMPARISON_H
#define CLI_COMPARE_COMPARISON_H

#include "cli/stats.h"

enum { MOST_GRAMMARS = 2, MOST_SETUPS = MOST_GRAMMARS * (DOMAIN_NONE + 1) };

// One engine at work in one setup.
typedef struct {
    Loaded loaded; // a view: it owns nothing
    Effort effort;
    double seconds;   // of processor time, for parsing, counting and the least cost
    uint64_t limited; // sentences that reached a limit
} EngineRun;

typedef struct {
    const char *label;   // for the head of a column: "sibling", or with two grammars "B"
    const char *grammar; // as the user named it
    const char *domain;  // "-" for a grammar in NLTK's notation
    const Model *model;  // NULL for such a grammar
    Array(EngineRun) runs;

    // Of its sentences, how many parse.
    uint64_t parsed, good_parsed, starred_parsed;
    uint64_t unknown; // sentences with an unknown word
} Setup;

typedef enum { LABEL_NONE, LABEL_GOOD, LABEL_STARRED } SentenceLabel;

typedef struct {
    const char *text;
    const char *path; // of its suite; NULL for an order of a bag
    uint32_t line;
    SentenceLabel label;
    bool differs; // two setups give it different readings or costs
} ComparedSentence;

typedef enum {
    REASON_UNKNOWN_WORD, // `early` is the word
    REASON_NO_TREE,      // there is none even in DOMAIN_NONE
    REASON_STATEMENT,    // an absolute statement rules a tree out
    REASON_PREFERENCE,   // the cheapest reading pays `weight`
} ReasonKind;

// Why a setup has fewer readings than another, or dearer ones.
typedef struct {
    ReasonKind kind;
    const ModelSource *statement; // or NULL
    const char *early, *late;     // the phrases that stand in the wrong order; or NULL
    Cost weight;
    bool is_at_gap; // one of the two was fronted past the other, and counts where its gap is
} Reason;

// What a setup says of a sentence, by the first of its engines that reached no limit.
typedef struct {
    const char *count;                   // digits, "inf", or "limit" if none of them finished
    Cost cost;                           // the least; COST_INFINITE without a reading
    uint32_t run;                        // of that engine
    uint32_t first_reason, reason_count; // in `reasons`
} Finding;

// An engine that reached a limit, or else said something other than the setup's finding.
typedef struct {
    uint32_t sentence, setup, run;
    Limit limit;
    const char *count;
    Cost cost;
} Dissent;

// `Comparison c = {0};` is empty and ready.
typedef struct {
    Array(Setup) setups;
    Array(ComparedSentence) sentences;
    Array(Finding) findings; // see comparison_finding
    Array(Reason) reasons;
    Array(Dissent) dissents;
    uint64_t good, starred, differing, disagreements;

    Array(Loaded) owned;
    Pool texts;
} Comparison;

// The domains and the engines to compare, by name.
typedef struct {
    StringList domains, engines;
    LoadOptions load;
} ComparisonOptions;

// Adds a setup for each domain, and prints the grammar's errors and warnings.
Status comparison_add_grammar(Comparison *self, const char *name, const ComparisonOptions *options,
                              const Loaded *current);

// Adds the sentences of a suite, after the grammars. A faulty line is reported and passed over.
Status comparison_add_suite(Comparison *self, const char *path);

enum { MOST_ORDERS = 500000 };

// Adds each different order of the words or, if a '|' stands among them, of the phrases between.
Status comparison_add_orders(Comparison *self, const char *words);

// Parses, and fills in all but the reasons.
void comparison_run(Comparison *self);

// Finds the reasons for the sentences that differ; with `all`, for every sentence.
void comparison_find_reasons(Comparison *self, bool all);

void comparison_delete(Comparison *self);

static inline Finding *comparison_finding(const Comparison *self, uint32_t sentence,
                                          uint32_t setup) {
    return &self->findings.items[(size_t)sentence * self->setups.count + setup];
}

static inline bool finding_is_limit(const Finding *self) {
    return strcmp(self->count, "limit") == 0;
}

static inline bool finding_parses(const Finding *self) {
    return self->cost != COST_INFINITE;
}

// Whether it goes against the suite's label.
static inline bool finding_is_wrong(const Finding *self, const ComparedSentence *sentence) {
    return !finding_is_limit(self) &&
           sentence->label == (finding_parses(self) ? LABEL_STARRED : LABEL_GOOD);
}

// A copy that lives as long as the comparison.
static inline const char *comparison_keep(Comparison *self, const char *text) {
    return pool_get(&self->texts, pool_intern(&self->texts, text, strlen(text)));
}

// A new analyser, for the trees that a setup gives a sentence.
static inline Analyser *setup_analyser(const Setup *self) {
    return analyser_new(&self->runs.items[0].loaded);
}

// Adds it in words: "case rules out 'den Brief' before 'einem Spion'".
void reason_write(const Reason *self, Text *out);

#endif
