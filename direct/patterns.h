// What LP statements and FCRs ask of a node, as trees of small questions: is it of this type, and
// does it bear this feature with such a value? Equal patterns have equal numbers.
#ifndef DIRECT_PATTERNS_H
#define DIRECT_PATTERNS_H

#include "lpcompile/model/model.h"

typedef enum {
    PATTERN_TYPE,    // parts: a Type
    PATTERN_FEATURE, // parts: a feature, and the pattern of its value
    PATTERN_ALL,     // parts: patterns
    PATTERN_ANY,
} PatternKind;

typedef struct {
    uint32_t kind, count;
    uint32_t parts[];
} Pattern;

// An FCR is broken by a node that matches `condition` and not `consequence`. One whose condition
// has alternatives gives one of these for each.
typedef struct {
    uint32_t source;
    uint32_t condition, consequence;
} Implication;

typedef struct {
    Pool pool;
    IndexArray tests; // the pattern of each test of the model
    Array(Implication) implications;
    Type visible;
} Patterns;

// The types in them are those of `signature`: a copy of the model's, or of a grammar's that was
// compiled from it.
Patterns patterns_new(const Model *model, Signature *signature);
void patterns_delete(Patterns *self);

static inline const Pattern *patterns_get(const Patterns *self, uint32_t number) {
    return pool_get(&self->pool, number);
}

// Adds it in the notation of descriptions.
void pattern_write(const Patterns *self, const Signature *signature, uint32_t number, Text *out);

#endif
