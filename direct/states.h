// A state is the set of all items that one derivation can have, through the alternatives of its
// statements and the narrowing of its dead values. The chart holds states, so that neither ever
// adds a reading.
#ifndef DIRECT_STATES_H
#define DIRECT_STATES_H

#include "direct/items.h"
#include "unify/quickcheck.h"

typedef struct {
    const Outcome *ways; // its items, each with what it costs beyond the cheapest
    uint32_t way_count;
    ItemHead head;              // ITEM_DOUBTFUL if none of the cheapest is sure
    uint32_t first_need, needs; // a category has one need too, which holds its quick check
} DirectState;

// A slot that may be filled next.
typedef struct {
    uint32_t state, slot;
    uint32_t first_way; // in `way_bits`
} Need;

// `state` is NONE if the step fails.
typedef struct {
    uint32_t state;
    uint32_t broken; // then the source of the statement to blame; or NONE
    Cost cost;
} Transition;

// It must not move.
typedef struct {
    Items items;
    QuickCheck check;
    Pool keys;                          // the ways of the states that have several
    IndexArray key_states, sole_states; // by key, and by the one item
    Arena way_lists;
    Array(DirectState) states;
    Array(Need) needs;
    Array(CheckBits) bits;     // for each need
    Array(CheckBits) way_bits; // for each need and item of a state that has several
    Memo entry_states;
    Array(Outcome) ways; // room for one step
} States;

void states_init(States *self, const Model *model, DirectOptions options, Budget *budget);
void states_delete(States *self);

// Forgets all states.
void states_reset(States *self);
size_t states_bytes(const States *self);

// The state of alternative graphs before anything is attached; see items_begin. It may be NONE.
uint32_t states_begin(States *self, int32_t rule, const IndexArray *graphs);
uint32_t states_entry(States *self, uint32_t entry);

// A need for any slot that remains, even if it cannot be filled next.
uint32_t states_add_need(States *self, uint32_t number, uint32_t slot);

static inline const CheckBits *states_category_bits(const States *self, uint32_t category) {
    return &self->bits.items[self->states.items[category].first_need];
}

// False only if the step would fail.
static inline bool states_may_meet(const States *self, uint32_t need, uint32_t category) {
    return quick_check_passes(&self->check, &self->bits.items[need],
                              states_category_bits(self, category));
}

Transition states_step(States *self, uint32_t need, uint32_t category);

#endif
