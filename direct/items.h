// The items of Morawietz's (1995) parsing schema, without their positions: a mother, the multiset
// of daughters that are still to be found, and a store of pending constraints that shares its
// values with them. Daughters that have been found are dropped, so that equal items get equal
// numbers.
#ifndef DIRECT_ITEMS_H
#define DIRECT_ITEMS_H

#include "direct/domain.h"
#include "direct/memo.h"

typedef struct {
    Domain domain;
    PendingPolicy policy;
    bool is_two_pass; // nothing stays pending past its local tree (Seiffert 1991)
    bool is_traced;   // constraints keep their statements, and none is applied by narrowing
} DirectOptions;

// Its constraints and notes follow it. The node of a literal is the number of a root of the graph.
typedef struct {
    ItemHead head;
    uint32_t graph;
    uint32_t root_count; // as in its draft; the graph's other roots are the pending values
    uint32_t constraint_count, note_count;
} Item;

static inline const Constraint *item_constraints(const Item *self) {
    return (const Constraint *)(self + 1);
}
static inline const Note *item_notes(const Item *self) {
    return (const Note *)(item_constraints(self) + self->constraint_count);
}

// The root of a remaining slot.
static inline uint32_t item_root(const Item *self, uint32_t slot) {
    uint64_t earlier = self->head.remaining & (((uint64_t)1 << slot) - 1);
    return (self->head.rule != RULE_OF_START) + (uint32_t)__builtin_popcountll(earlier);
}

// An item, and what it costs to get there. A step has several outcomes where a value that nothing
// can reach any more has to be narrowed, and no one way to do so is sure to be the best.
typedef struct {
    uint32_t item, unused;
    Cost cost;
} Outcome;

typedef struct {
    uint32_t first, count; // in `outcomes`
    uint32_t broken;       // with no outcome: the source of the statement to blame; or NONE
} Outcomes;

// It must not move. Results are remembered.
typedef struct {
    const Model *model;
    DirectOptions options;
    Signature signature;
    Heap heap;
    Logic logic;
    Narrower narrower;
    Collector collector;
    Pool graphs, items;
    Array(Outcome) outcomes;
    Memo begun, attached;

    // Room for one step.
    Draft draft;
    Notes daughter_notes;
    Formulas literals;
    IndexArray places, roots;
    Array(uint64_t) record;
    Pool branches;
    Array(Cost) branch_costs;
    uint32_t broken;
} Items;

// A step that `budget` cuts short gives wrong outcomes: reset the items then.
void items_init(Items *self, const Model *model, DirectOptions options, Budget *budget);
void items_delete(Items *self);

// Forgets all items.
void items_reset(Items *self);
size_t items_bytes(const Items *self);

static inline const Item *items_get(const Items *self, uint32_t number) {
    return pool_get(&self->items, number);
}
static inline const Graph *items_graph(const Items *self, const Item *item) {
    return pool_get(&self->graphs, item->graph);
}

// The items of one graph of the model, before anything is attached. `rule` is RULE_OF_CATEGORY for
// a lexical entry. A rule without slots gives categories.
Outcomes items_begin(Items *self, int32_t rule, uint32_t graph);

// The completion step: fills a slot of `active` with `category`.
Outcomes items_attach(Items *self, uint32_t active, uint32_t slot, uint32_t category);

// The same for a caller that remembers the result itself. It is valid until the next step.
Outcomes items_attach_once(Items *self, uint32_t active, uint32_t slot, uint32_t category);

// Whether whatever can become of `worse` can become of `better`, at no higher cost.
bool item_dominates(const Item *better, const Item *worse);

// For items.c, from conclude.c: adds the outcomes of a draft, which it uses up.
void items_conclude(Items *self, Draft *draft);

#endif
