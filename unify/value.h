// Feature structures as people read them: a plain tree of names and values, with tags for what is
// shared. Every output format is written from this.
#ifndef UNIFY_VALUE_H
#define UNIFY_VALUE_H

#include "unify/heap.h"

typedef enum {
    VALUE_TYPE,   // `text` is a type, such as "NP", "+" or "nom | acc", or ""; `parts` are features
    VALUE_STRING, // `text`, without quotes
    VALUE_SET,    // `parts` are the members, and `rest` is what may follow them
} ValueKind;

typedef struct Value {
    ValueKind kind;
    const char *text;
    const char *feature; // of which this is the value; else NULL
    uint32_t tag;        // from 1 if it is shared; else 0
    bool is_repeat;      // it was given in full earlier, so its parts are left out here
    const struct Value *parts;
    uint32_t part_count;
    const struct Value *rest; // or NULL
} Value;

enum {
    VALUES_HIDDEN = 1,     // show hidden features too
    VALUES_EACH_WHOLE = 2, // give a shared value in full once in each root, not once in all
};

// Reads `count` acyclic nodes of a settled heap into an array in `arena`. Tags hold across them.
// Features of which no more is known than their declaration says are left out.
const Value *values_read(Heap *heap, const Node *roots, uint32_t count, uint32_t options,
                         Arena *arena);

// Adds it on one line, in the notation of descriptions: NP[CASE=?1 & (nom | acc), +PRO].
void value_write(const Value *self, Text *out);

// The value of a feature; else NULL.
const Value *value_find(const Value *self, const char *feature);

#endif
