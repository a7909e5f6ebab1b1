// Turns a derivation in the chart into a finished tree. The chart has merged the alternatives of
// rules and entries, so they are chosen again here, from the root down.
#ifndef DIRECT_REBUILD_H
#define DIRECT_REBUILD_H

#include "direct/earley.h"
#include "parser/tree.h"

// A daughter whose item is chosen, and whose tree is still to be built.
typedef struct {
    uint32_t edge, rank, item, slot;
} Stub;

typedef struct {
    uint32_t taken, count;
} Fork;

// `Rebuilder r = {chart};` is ready.
typedef struct {
    Earley *chart;
    Tree *tree;
    bool tries_all; // else each fork takes its cheapest way
    Array(Fork) forks;
    uint32_t next_fork;
    Array(Stub) stubs;
    bool uses_overflow_rule; // in the last tree
} Rebuilder;

// Builds the unpacking of that rank of the chart's sure or doubtful root, which must exist. With
// `tries_all` it is the first of the ways to choose alternatives, and else the cheapest. The tree's
// heap must have the chart's signature. False if the tree is too large.
bool rebuilder_build(Rebuilder *self, uint32_t root, uint32_t rank, Tree *tree);

// Makes the next rebuilder_build of the same unpacking take other alternatives. False, and back at
// the first, if none are left.
bool rebuilder_advance(Rebuilder *self);

void rebuilder_delete(Rebuilder *self);

#endif
