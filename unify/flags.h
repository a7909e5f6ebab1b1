// A vector of flags is a node whose features are all boolean, packed so that one OR unifies 32 of
// them. Where two vectors share some of their values, a tie says which. A charge on a vector costs
// its mark's weight once that mark's flag is +. Masks have signature_flag_words words.
#ifndef UNIFY_FLAGS_H
#define UNIFY_FLAGS_H

#include "unify/heap.h"

typedef enum { FLAG_OPEN, FLAG_PLUS, FLAG_MINUS } FlagValue;

static inline void mask_set(uint32_t *mask, uint32_t flag) {
    mask[flag / 32] |= 1U << flag % 32;
}
static inline bool mask_has(const uint32_t *mask, uint32_t flag) {
    return mask[flag / 32] >> flag % 32 & 1;
}

// A new vector. Either mask may be NULL.
Node flags_add(Heap *heap, const uint32_t *plus, const uint32_t *minus);

// Makes the flags in `mask` coreferent between two vectors.
void flags_tie(Heap *heap, Node a, Node b, const uint32_t *mask);

void flags_charge(Heap *heap, Node vector, uint32_t mark);

// Carries values along the ties and pays the charges that are due. False on a clash.
bool flags_settle(Heap *heap);

// These two read a settled heap.
FlagValue flags_get(const Heap *heap, Node vector, uint32_t flag);

// The same vector for all vectors that share this flag.
Node flags_representative(const Heap *heap, Node vector, uint32_t flag);

// For heap_freeze: adds to the frozen graph what the ties and charges say of heap->vectors, which
// holds a node and its frozen cell number for each vector that was kept.
void flags_freeze(Heap *heap);

#endif
