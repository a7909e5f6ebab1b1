// Splits a node whose match with a test is still open into disjoint classes, each of which matches
// or does not whatever is learnt later. Later unification then kills the wrong ones. With types as
// sets of leaves, "not acc" is one class.
#ifndef LPCOMPILE_MODEL_SPLIT_H
#define LPCOMPILE_MODEL_SPLIT_H

#include "lpcompile/model/model.h"

// The heap's signature is the model's or a copy of it. Graphs are numbers in `graphs`.
typedef struct {
    const Model *model;
    Heap *heap;
    Pool *graphs;
} Splitter;

typedef enum { VERDICT_NO, VERDICT_YES, VERDICT_OPEN } Verdict;

// A quick look at one root of a graph. VERDICT_OPEN may also be said where splitting then finds
// only one class.
Verdict split_verdict(const Splitter *self, const Graph *graph, uint32_t root, uint32_t test);

// Adds the classes of a graph to one list or the other. Uses the heap.
void split_graph(const Splitter *self, uint32_t graph, uint32_t root, uint32_t test,
                 IndexArray *matching, IndexArray *others);

// Adds the classes of a graph in which a root obeys an FCR; perhaps none. Uses the heap.
void split_restrict(const Splitter *self, uint32_t graph, uint32_t root,
                    const Restriction *restriction, IndexArray *classes);

// Adds the class in which a root is of a type, if there is one. Uses the heap.
void split_narrow(const Splitter *self, uint32_t graph, uint32_t root, Type type,
                  IndexArray *classes);

#endif
