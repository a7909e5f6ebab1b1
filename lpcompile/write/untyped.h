// Writes typed structures as NLTK's untyped categories, so that the same ones unify.
#ifndef LPCOMPILE_WRITE_UNTYPED_H
#define LPCOMPILE_WRITE_UNTYPED_H

#include "lpcompile/write/sorts.h"
#include "unify/heap.h"

// `Untyped u = {sorts, {.signature = sorts->signature}};` is ready, once the sorts are closed.
typedef struct {
    Sorts *sorts;
    Heap heap;
    Pool name_keys, spellings; // what has a name, and the names that are taken
    IndexArray names;          // for each key, its spelling
    IndexArray category_types; // disjoint: NLTK joins only categories of one name

    // Of the production that is being written.
    bool may_tag;
    IndexArray paths, numbers; // for each node: the ways to it, and its variable or tag
    IndexArray postponed;      // pairs of a shared node and its feature, to be described apart
    Pool flag_variables;
    uint32_t variable_count;
} Untyped;

// Adds a mother, "->" and daughters, which `roots` gives by their numbers in the graph. A first
// root of NONE stands for the start symbol.
void untyped_write(Untyped *self, const Graph *graph, const uint32_t *roots, uint32_t count,
                   Text *out);

// The start symbol, which is the name of no other category.
#define UNTYPED_START "_start"

void untyped_delete(Untyped *self);

#endif
