// The grammar as a deterministic automaton, built as far as the input asks for it and remembered
// from sentence to sentence. A state is either a category or a rule with some daughters attached.
// It holds the set of all graphs that one derivation can have, so alternatives never add a reading,
// and equal states have equal numbers, so packing is a comparison of integers.
#ifndef PARSER_AUTOMATON_H
#define PARSER_AUTOMATON_H

#include "parser/limits.h"
#include "unify/heap.h"
#include "unify/quickcheck.h"

typedef struct {
    uint32_t graph; // see automaton_graph: the mother, then the daughters that are still to attach
    uint32_t rank;  // only while its state is being made; else 0
    Cost extra;     // what it costs beyond the cheapest variant of its state
} Variant;

// The outcome of a step. `state` is NONE if it fails.
typedef struct {
    uint32_t state;
    Cost cost;
} Step;

typedef struct {
    const Variant *variants;
    uint64_t lefts; // bit i: the ith of the daughters that remain attaches on the left
    uint32_t variant_count;
    uint32_t first_bits; // in `variant_bits`, if it has several variants
    uint16_t remaining;  // daughters; 0 for a category
    bool is_keyed;       // with none remaining: not a category yet; see automaton_keyed_category
} State;

typedef struct {
    uint64_t key;
    Step step;
} KnownStep;

typedef struct {
    const Grammar *grammar;
    Signature signature;
    Heap heap;        // heap.too_large says that a step failed for the size of its result
    Budget *budget;   // or NULL; a long step that runs out of it fails, and sets heap.too_large too
    bool may_roughen; // steps give rough categories; see rough.h
    bool has_roughened; // and some step since the last reset did
    QuickCheck check;
    Pool graphs, state_keys;
    Array(State) states;
    Array(CheckBits) bits; // for each state: of the category, or of the daughter that is next
    Array(CheckBits) variant_bits;
    KnownStep *steps;
    uint32_t step_count, step_capacity;
    IndexArray rule_states, entry_states;
    Array(Variant) variants; // room for one step, behind the head of its state's key
} Automaton;

Automaton *automaton_new(const Grammar *grammar);
void automaton_delete(Automaton *self);

// Forgets all states and steps.
void automaton_reset(Automaton *self);
size_t automaton_bytes(const Automaton *self);

// The state of a rule before any daughter is attached, and the category of an entry.
uint32_t automaton_rule(Automaton *self, uint32_t number);
uint32_t automaton_entry(Automaton *self, uint32_t number);

// Whether a step is worth asking for. False only if it would fail.
static inline bool automaton_may_step(const Automaton *self, uint32_t state, uint32_t category) {
    return quick_check_passes(&self->check, &self->bits.items[state], &self->bits.items[category]);
}

// Likewise for one variant of each.
static inline bool automaton_may_attach(const Automaton *self, uint32_t state, uint32_t variant,
                                        uint32_t category, uint32_t category_variant) {
    const State *a = &self->states.items[state], *b = &self->states.items[category];
    return quick_check_passes(
        &self->check,
        a->variant_count > 1 ? &self->variant_bits.items[a->first_bits + variant]
                             : &self->bits.items[state],
        b->variant_count > 1 ? &self->variant_bits.items[b->first_bits + category_variant]
                             : &self->bits.items[category]);
}

// Attaches `category` as the next daughter of `state`.
Step automaton_step(Automaton *self, uint32_t state, uint32_t category);

// The same without remembering it, for a caller that does.
Step automaton_compute_step(Automaton *self, uint32_t state, uint32_t category);

// Unifies a category with the grammar's starts. On success the state is `category` again.
Step automaton_accept(Automaton *self, uint32_t category);

// Each variant of a finished keyed state is a reading of its own, with this category.
Step automaton_keyed_category(Automaton *self, uint32_t state, uint32_t variant);

// The state that waits for daughters as `state` does, and has this one graph.
uint32_t automaton_state_like(Automaton *self, uint32_t state, const Graph *graph);

// What lies beneath the steps: unifies the second root of `rule` with `category`, and freezes the
// other roots. NULL on failure. The cost is in heap.cost.
const Graph *automaton_attach(Automaton *self, const Graph *rule, const Graph *category);

// Likewise beneath automaton_accept.
bool automaton_meets_start(Automaton *self, const Graph *category, uint32_t start);

// Likewise beneath automaton_keyed_category: the first root alone.
const Graph *automaton_mother(Automaton *self, const Graph *graph);

// The graphs of the grammar keep their numbers, and those in `graphs` follow.
static inline const Graph *automaton_graph(const Automaton *self, Variant variant) {
    uint32_t stored = self->grammar->graph_offsets.count;
    return variant.graph < stored ? grammar_graph(self->grammar, variant.graph)
                                  : pool_get(&self->graphs, variant.graph - stored);
}

#endif
