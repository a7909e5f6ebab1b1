// Turns descriptions into feature structures: resolves their names, expands templates, and goes
// through their alternatives and their picks from sets one at a time.
#ifndef LPCOMPILE_MODEL_EVALUATE_H
#define LPCOMPILE_MODEL_EVALUATE_H

#include "lpcompile/model/names.h"
#include "unify/grammar.h"
#include "unify/heap.h"

enum {
    ALTERNATIVE_LIMIT = 4096,   // of one statement, for one way to pick from its sets
    EVALUATION_LIMIT = 4000000, // steps spent on one statement
    SET_LENGTH_DEFAULT = 8,     // or the longest set that is written, if that is longer
    SET_LENGTH_LIMIT = 64,
};

typedef struct {
    const char *name;
    Node node;
} Binding;

typedef struct {
    uint32_t taken, count;
} Choice;

typedef struct {
    const Description *at; // NULL where the description held, but the visitor refused it
    Cell had, wanted;
    uint64_t progress;
} Failure;

typedef struct {
    Names names;
    Heap heap;
    uint32_t set_length; // members that a pick reaches

    // Of the alternative at hand.
    IndexArray picks; // the positions that were picked
    bool is_overflow; // one of them lies past set_length

    Array(Binding) bindings;
    Array(Choice) choices;
    uint32_t next_choice, depth;
    uint32_t scope; // the first binding of the template at hand
    bool is_daughter;
    uint64_t steps;
    bool is_exhausted; // a limit was reached
    uint64_t steps_before;
    Failure failure; // of the alternative that got furthest
} Evaluator;

// Descriptions that share their variables, such as the parts of a rule.
typedef struct {
    const Description *description;
    bool picks; // it is a daughter: the members of its sets may stand anywhere
} Part;

// Called for each alternative, with part i at `roots + i` in the evaluator's heap, which it may
// change and freeze. It returns whether the alternative held.
typedef bool Visitor(void *context, Node roots);

typedef enum { EVALUATION_HELD, EVALUATION_FAILED, EVALUATION_EXHAUSTED } Evaluation;

// The signature must have all of its leaves and features. Add templates to `names` afterwards.
Evaluator evaluator_new(Signature *signature);
void evaluator_delete(Evaluator *self);

// The parts must have passed names_check.
Evaluation evaluate(Evaluator *self, const Part *parts, uint32_t count, Visitor *visit,
                    void *context);

// For a visitor: freezes `count` roots into `pool`, and adds the number to `graphs` if it is new
// there. False if they are cyclic.
bool evaluator_keep(Evaluator *self, Node roots, uint32_t count, Pool *pool, IndexArray *graphs);

// Evaluates to frozen graphs with a root for each part, and adds their numbers in `pool` to
// `graphs`, each once.
Evaluation evaluate_graphs(Evaluator *self, const Part *parts, uint32_t count, Pool *pool,
                           IndexArray *graphs);

// Reports an evaluation that did not hold. `what` is a noun, such as "entry".
void evaluator_report(Evaluator *self, Evaluation outcome, const char *what, Position at,
                      Diagnostics *diagnostics);

#endif
