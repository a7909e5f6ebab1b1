// Pending constraints (Weisweber 1988): how they are evaluated and pruned as values arrive, and how
// the values that never arrive are instantiated.
#ifndef DIRECT_CONSTRAINTS_H
#define DIRECT_CONSTRAINTS_H

#include "direct/formula.h"
#include "parser/limits.h"

// What becomes of a constraint that is still open at the root.
typedef enum {
    PENDING_INSTANTIATE, // its values are narrowed in the way that breaks least
    PENDING_ACCEPT,      // it is no violation (Morawietz 1995)
} PendingPolicy;

// `weight` is paid if `formula` comes true; COST_INFINITE forbids that.
typedef struct {
    Formula formula;
    uint32_t source; // of its statement; NONE where equal constraints are to be merged
    Cost weight;
} Constraint;

typedef struct {
    Array(Constraint) open;
    Cost paid;       // COST_INFINITE once something absolute is broken
    uint32_t broken; // then its source
} Constraints;

static inline Cost precedence_weight(const Precedence *precedence) {
    return precedence->has_weight ? precedence->weight : COST_INFINITE;
}

// Pays for it, drops it or keeps it open.
void constraints_add(Constraints *self, Constraint constraint);

// Adds what each FCR asks of `node`.
void constraints_add_restrictions(Constraints *self, Logic *logic, Node node, Cost weight);

// Evaluates them by what the heap now holds. An FCR that applies instantiates its consequence. With
// `excludes`, a value that an absolute constraint forbids on its own is taken from its node.
void constraints_settle(Constraints *self, Logic *logic, bool excludes);

// Puts them in a canonical order, and adds up the weights of equal ones.
void constraints_merge(Constraints *self);

// The search for the narrowing of open values that costs least. `Narrower n = {logic, budget};` is
// ready. It gives up, with COST_INFINITE, when the budget reaches a limit.
typedef struct {
    Logic *logic;
    Budget *budget; // or NULL
    Pool known_keys;
    Array(struct KnownChoice) known;
    uint64_t branches;
} Narrower;

// The least that the constraints can cost, with what is paid already. They may not speak of
// fillers. The heap gains no information.
Cost narrower_least_cost(Narrower *self, const Constraints *constraints);

// The same, and narrows the heap so, unless the cost is infinite.
Cost narrower_apply(Narrower *self, const Constraints *constraints);

// Whether a search may take one more branch, at that depth.
bool narrower_may_branch(Narrower *self, uint32_t depth);

void narrower_delete(Narrower *self);

// A heap's cells, to go back to after a choice. `Snapshot s = {0};` is ready.
typedef Array(Cell) Snapshot;

static inline void snapshot_take(Snapshot *self, const Heap *heap) {
    self->count = 0;
    array_append(self, heap->cells.items, heap->cells.count);
}
static inline void snapshot_restore(const Snapshot *self, Heap *heap) {
    heap->cells.count = 0;
    array_append(&heap->cells, self->items, self->count);
}

#endif
