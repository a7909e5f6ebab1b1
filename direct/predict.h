// Prediction with a restrictor. What a state needs next is cut down to a goal, of which there are
// finitely many, and a goal predicts the rules whose mothers unify with it, and so on through their
// first daughters. A prediction only admits a rule as it is written: items that were instantiated
// from above would derive one reading several times.
#ifndef DIRECT_PREDICT_H
#define DIRECT_PREDICT_H

#include "direct/states.h"

// The restrictor keeps a node's type, and the types of the values of so many features.
enum { RESTRICTOR_SIZE = 3 };

typedef struct {
    Type types[1 + RESTRICTOR_SIZE];
} Goal;

typedef struct {
    bool is_known;
    const uint32_t *rules, *subgoals; // what it predicts in one step
    uint32_t rule_count, subgoal_count;
    const uint64_t *closure; // all that it predicts; or NULL
    uint32_t stamp;
} Expansion;

typedef Array(const uint64_t *) Predictions; // each NULL until it is asked for

typedef struct {
    States *states;
    uint32_t features[RESTRICTOR_SIZE], feature_count;
    uint32_t words;      // in a set of rules
    Array(Goal) mothers; // of each graph of each rule, in order
    Pool goals;
    Array(Expansion) expansions;
    Predictions by_state, by_need;
    Pool sets;
    Arena lists;
    uint32_t stamp;
} Predictor;

Predictor predictor_new(States *states);
void predictor_delete(Predictor *self);

// Forgets all goals and states.
void predictor_reset(Predictor *self);
size_t predictor_bytes(const Predictor *self);

// The rules that may begin where a state ends, a bit for each.
const uint64_t *predictor_rules(Predictor *self, uint32_t number);

// The same for one need.
const uint64_t *predictor_rules_of_need(Predictor *self, uint32_t need);

static inline bool rules_have(const uint64_t *rules, uint32_t rule) {
    return rules[rule / 64] >> rule % 64 & 1;
}
static inline void rules_add(uint64_t *rules, uint32_t rule) {
    rules[rule / 64] |= (uint64_t)1 << rule % 64;
}

#endif
