// What can stand where in the trees of a grammar, worked out without any sentence. Each head is
// followed up through all of its projections, while the other daughters are left open. So it finds
// all that can happen, and some things that cannot. Order plays no part.
#ifndef LPCOMPILE_CHECK_USAGE_H
#define LPCOMPILE_CHECK_USAGE_H

#include "unify/heap.h"

// One alternative of an entry or a rule. A gap counts as a rule whose head is its filler.
typedef struct {
    uint32_t source;
    uint32_t entry;     // NONE for a rule
    const Graph *graph; // the mother, then the slots
    uint32_t slot_count;
    uint32_t head; // a slot; or NONE
    bool is_ordered, is_gap;
} Production;

// A production with its head, if it has one.
typedef struct {
    uint32_t production;
    uint32_t head, mother;           // categories; `head` may be NONE
    uint32_t first_slot, slot_count; // in `step_slots`: those of the other daughters
    bool is_live;                    // something can be each of its daughters
    bool is_used;                    // and its mother can be part of a sentence
} UsageStep;

typedef struct {
    uint32_t origin; // the live step without a head that it first came from; else NONE
    bool is_used;
} Category;

typedef struct {
    IndexArray fillers; // categories
    bool is_filled, is_used;
} UsageSlot;

// Fill `productions` and `starts`, and give the heap a signature.
typedef struct {
    Heap heap;
    Array(Production) productions;
    Array(const Graph *) starts;

    Pool category_graphs, slot_graphs;
    Array(Category) categories;
    Array(UsageSlot) slots;
    Array(UsageStep) steps;
    IndexArray step_slots;
    uint64_t work;
} Usage;

// False if the grammar is too large.
bool usage_analyse(Usage *self);

// Counts work, for this analysis and those that build on it. False once there has been too much.
bool usage_spend(Usage *self, uint64_t work);

// Unifies a slot with a category in the heap, as its first node.
bool usage_fill(Usage *self, uint32_t slot, uint32_t category);

void usage_delete(Usage *self);

#endif
