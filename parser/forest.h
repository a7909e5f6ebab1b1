// A packed forest: edges, each with the ways to derive it. It knows no grammar, so any chart may
// fill one. Readings are counted without unpacking, and unpacked lazily, cheapest first.
#ifndef PARSER_FOREST_H
#define PARSER_FOREST_H

#include "unify/base/cost.h"
#include "unify/base/pool.h"
#include "unify/base/text.h"

// A part of a derivation is an edge's number, or FOREST_TAG plus a number of the chart's own
// (a rule, a word), which counts as one way at no cost. NONE is such a tag too.
#define FOREST_TAG 0x80000000U

static inline bool forest_is_edge(uint32_t part) {
    return part < FOREST_TAG;
}

typedef struct {
    uint32_t parts[2];
    uint32_t next; // derivation of the same edge; or NONE
    uint32_t cost; // its number in `costs`
} Derivation;

typedef struct {
    uint32_t state; // the chart's own
    uint32_t first; // derivation
} Edge;

// One way to unpack an edge: a derivation, and for each part which of its unpackings.
typedef struct {
    Cost cost;
    uint32_t size; // of the tree; it orders equal costs, so that cycles unpack too
    uint32_t derivation;
    uint32_t ranks[2];
} Unpacking;

// `Forest f = {0};` is empty and ready.
typedef struct {
    Array(Edge) edges;
    Array(Derivation) derivations;
    Pool costs; // see forest_cost_number

    // Set by forest_close.
    uint32_t root;
    IndexArray order;  // the edges that the root reaches, parts first where there is no cycle
    IndexArray places; // for each edge, where it stands in `order`; else NONE
    bool is_cyclic;

    IndexArray stack;
    Array(uint64_t) counts;
    Text count;
    struct Ranking *ranking;
} Forest;

static inline uint32_t forest_add_edge(Forest *self, uint32_t state) {
    array_push(&self->edges, (Edge){state, NONE});
    return self->edges.count - 1;
}

// Give every edge its first derivation from parts that have one already.
static inline void forest_derive(Forest *self, uint32_t edge, uint32_t first_part,
                                 uint32_t second_part, uint32_t cost_number) {
    uint32_t *first = &self->edges.items[edge].first;
    array_push(&self->derivations, (Derivation){{first_part, second_part}, *first, cost_number});
    *first = self->derivations.count - 1;
}

// Costs are few, so derivations hold numbers for them. A cost of 0 has the number 0.
uint32_t forest_cost_number(Forest *self, Cost cost);
Cost forest_cost(const Forest *self, uint32_t number);

// Drops all but the first edges and derivations, for the next sentence.
void forest_truncate(Forest *self, uint32_t edge_count, uint32_t derivation_count);

// Ends the filling. `root` is one edge with a derivation for each accepted edge, or NONE.
void forest_close(Forest *self, uint32_t root);

// The exact number of readings in decimal digits, or "inf". Valid until the forest changes.
const char *forest_count(Forest *self);

// The unpacking of `edge` with that rank, from 0, cheapest first. False if there are no more.
// It recurses as deep as the unpacking before it is large.
bool forest_unpack(Forest *self, uint32_t edge, uint32_t rank, Unpacking *result);

// Releases what unpacking has worked out.
void forest_forget_ranks(Forest *self);

size_t forest_bytes(const Forest *self);
void forest_delete(Forest *self);

#endif
