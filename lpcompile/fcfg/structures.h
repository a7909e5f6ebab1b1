// Builds the categories of NLTK's productions in a heap.
#ifndef LPCOMPILE_FCFG_STRUCTURES_H
#define LPCOMPILE_FCFG_STRUCTURES_H

#include "lpcompile/fcfg/layout.h"
#include "unify/heap.h"

// `FcfgStructures s = {layout, {.signature = layout->signature}, diagnostics};` is ready.
typedef struct {
    Layout *layout;
    Heap heap;
    Diagnostics *diagnostics; // for a start that names what the grammar lacks
    IndexArray bindings;      // for each name of a variable or a tag: its node plus one, or 0
    IndexArray bound;         // those names
} FcfgStructures;

// Empties the heap.
void fcfg_structures_clear(FcfgStructures *self);

// A category, or for a word the string that is its category. It shares only variables with others.
Node fcfg_structures_add(FcfgStructures *self, const FcfgValue *category);

void fcfg_structures_delete(FcfgStructures *self);

#endif
