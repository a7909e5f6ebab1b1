// Earley's algorithm as Shieber (1984) changed it for ID/LP grammars: the chart is filled from left
// to right, and an item takes its next daughter from a multiset. Its edges are those of a packed
// forest, and their states are those of states.h.
#ifndef DIRECT_EARLEY_H
#define DIRECT_EARLEY_H

#include "direct/predict.h"
#include "parser/forest.h"
#include "parser/lattice.h"
#include "parser/sieve.h"

// The first part of a derivation is an active edge or a rule, and the second a category's edge. A
// word has an arc alone, and an empty category a rule alone.
static inline uint32_t part_of_rule(uint32_t rule) {
    return FOREST_TAG + 2 * rule;
}
static inline uint32_t part_of_arc(uint32_t arc) {
    return FOREST_TAG + 2 * arc + 1;
}
static inline bool part_is_arc(uint32_t part) {
    return !forest_is_edge(part) && part & 1;
}
static inline uint32_t part_number(uint32_t tag) {
    return (tag - FOREST_TAG) / 2;
}

// The active edges at one position that have one need.
typedef struct {
    uint32_t need;
    uint32_t first, count; // in `actives`
} Queue;

typedef Array(Queue) Queues;

// A need of a rule with no daughter yet that a category may meet.
typedef struct {
    uint32_t rule, need;
} Corner;

typedef struct {
    uint32_t first, count; // `first` is NONE until it is asked for
} CornerList;

typedef struct {
    uint32_t state, edge;
} Active;

// A binary rule whose first daughters end at one position, and have not been attached yet.
typedef struct {
    Corner corner;
    uint32_t need;                     // for its second daughter
    uint32_t last;                     // in `postponed`
    uint32_t first_queue, queue_count; // in `late_queues`; the first is NONE while it sleeps
} Sleeper;

typedef struct {
    uint32_t edge, previous;
} Postponed;

// What the chart tells a trace of. Any may be NULL.
typedef struct {
    void *context;
    void (*predicted)(void *context, const uint64_t *rules);
    void (*derived)(void *context, uint32_t edge, bool is_new);
    // `first_part` is NONE for the start, and `source` is the statement to blame.
    void (*refused)(void *context, uint32_t first_part, uint32_t category_edge, uint32_t source);
} EarleyObserver;

// It must not move.
typedef struct {
    States states;
    Predictor predictor;
    Forest forest;
    Budget budget;
    EarleyObserver observer;

    // Kept from sentence to sentence, like the states.
    bool is_ready;
    uint32_t start_state;
    IndexArray rule_states; // each may be NONE
    IndexArray other_needs; // for each need of those, the need of its sleepers; 0 until asked for
    Array(uint64_t) empty_rules;
    Memo steps; // by need and category: the state, and the cost's number or the statement to blame
    Sift *sift;
    Array(Corner) all_corners;
    Array(uint64_t) corner_words; // the first word of each one's quick check
    IndexArray sifted;
    Array(Corner) corners;
    Array(CornerList) corner_lists; // for each state

    // Of the sentence.
    const Lattice *lattice;
    uint32_t position, work;
    uint64_t passive_edges;
    IndexArray starts;         // of each edge
    Array(uint64_t) predicted; // a set of rules for each position
    Array(Active) actives;     // of each queue in a row
    Queues queues, late_queues;
    Array(Sleeper) sleepers;
    Array(Postponed) postponed;
    IndexArray first_queues, first_sleepers; // for each position
    IndexArray next_arcs, ends, begins;      // the arcs that end at each position, as linked lists
    IndexArray later_arcs;                   // and those that begin there
    uint32_t sure_root, doubtful_root;       // edges that join the accepted ones; or NONE

    // Of the position.
    Memo edges;      // by state and start
    Memo late_edges; // room for one sleeper's, and for making queues
    Memo openings;   // by a rule's need: its sleeper, or what to do instead
    Array(Active) new_actives;
    IndexArray agenda, empties, next_words;
    Array(uint64_t) openers, fresh_rules;
} Earley;

void earley_init(Earley *self, const Model *model, DirectOptions options);
void earley_delete(Earley *self);

// Fills the forest, and closes it with a root that has the two others as its parts. Each
// derivation of those has an accepted edge as its second part. The limit is in `budget`.
void earley_parse(Earley *self, const Lattice *lattice, Limits limits);

size_t earley_bytes(const Earley *self);

static inline const DirectState *earley_state(const Earley *self, uint32_t edge) {
    return &self->states.states.items[self->forest.edges.items[edge].state];
}

// The state that meeting the start gives an accepted edge.
uint32_t earley_final_state(Earley *self, uint32_t edge);

#endif
