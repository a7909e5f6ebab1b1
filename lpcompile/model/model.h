// An .lpg grammar as written, with names resolved and descriptions evaluated to graphs. Order is
// not encoded yet: the encoder, the direct engines and the lint all start from here. Graphs are
// numbers in `graphs`, and a list of them is a list of alternatives, which never add a reading.
#ifndef LPCOMPILE_MODEL_MODEL_H
#define LPCOMPILE_MODEL_MODEL_H

#include "lpcompile/model/evaluate.h"
#include "lpcompile/read/reader.h"
#include "unify/builder.h"

// Entry i of a model is entry i of every grammar that is compiled from it, and so are its sources.
typedef struct {
    uint32_t source;
    IndexArray graphs;
} ModelEntry;

typedef struct {
    uint32_t alike; // the nearest earlier slot that counts as the same one; else NONE
    bool is_filler;
} Slot;

// A statement gives one of these for each way to pick from sets, since each is a reading of its
// own. `empty` and `gap` statements give rules without slots.
typedef struct {
    uint32_t source;
    const Statement *statement;
    const Slot *slots;
    uint32_t slot_count;
    uint32_t head; // a slot; or NONE
    bool is_ordered;
    bool is_overflow;  // see RULE_OVERFLOW
    bool is_gap;       // then the graphs have a second root, the filler
    IndexArray graphs; // the mother, then the slots; head features are shared already
} ModelRule;

// A description without variables that nodes are tested against. Equal ones are stored once.
typedef struct {
    const Description *description;
    IndexArray graphs; // trees: nothing in them is shared
} Test;

typedef struct {
    uint32_t test;
    bool is_head; // ^
} Side;

// One pair of an LP statement's chain: `before` < `after`.
typedef struct {
    uint32_t source;
    const Statement *statement;
    Side before, after;
    uint32_t scope; // the test after `in`; else NONE
    bool has_weight;
    Cost weight;
} Precedence;

// fcr A => B;
typedef struct {
    uint32_t source;
    uint32_t condition; // the test A
    IndexArray graphs;  // A & B
} Restriction;

typedef struct {
    const char *name; // or NULL
    Position at;
} ModelSource;

// Reports how far a long step has got. `share` runs from 0 to 1.
typedef struct {
    void (*report)(void *context, const char *step, double share); // or NULL
    void *context;
} Progress;

typedef struct {
    Syntax syntax;
    Signature signature;
    Evaluator evaluator; // with a heap over `signature`
    Pool graphs;

    Array(ModelSource) sources;
    Array(ModelEntry) entries;
    WordList words;
    Array(Guess) guesses;
    Array(ModelRule) rules;
    IndexArray starts;
    IndexArray head_features;
    Array(Test) tests;
    Pool test_keys; // for each test, its graphs
    Array(Precedence) precedences;
    Array(Restriction) restrictions;
    Array(Setting) settings; // "first-word", and "spelling" as "from\tto"
    bool closes_precedences; // option lp-closure = transitive;
    struct Theory *theory;   // of a GPSG grammar; else NULL

    // Hidden features through which a gap gets its filler's domain; NONE without gaps.
    uint32_t filler_store, filler_host;

    // While it is being built.
    const FileSource *files; // for tables; NULL stands for the file system
    Progress progress;
    Diagnostics *diagnostics;

    Text annex; // the files that it was read from; see annex.h
} Model;

// Reads a grammar and what it includes. NULL if it has errors, all of which are reported.
Model *model_read(const char *path, const FileSource *files, Progress progress,
                  Diagnostics *diagnostics);

// Accepts NULL.
void model_delete(Model *self);

static inline const Graph *model_graph(const Model *self, uint32_t number) {
    return pool_get(&self->graphs, number);
}

// The name, which may be NULL, and the position's file must live as long as the model.
uint32_t model_add_source(Model *self, const char *name, Position at);

// Checks the names in `description` and evaluates it to a new entry, which any number of words may
// then share. NONE, with an error at the description, if it is faulty or can never hold.
uint32_t model_add_entry(Model *self, const Description *description, Position at);

#endif
