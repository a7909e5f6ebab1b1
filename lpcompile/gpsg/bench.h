// The bench on which the principles work on one rule. A draft is the rule with the equations that
// it has got so far. It is a small value, so a principle with a choice copies it and goes both
// ways.
#ifndef LPCOMPILE_GPSG_BENCH_H
#define LPCOMPILE_GPSG_BENCH_H

#include "lpcompile/gpsg/theory.h"

enum { BENCH_ROOT_LIMIT = 64 };

typedef struct {
    const Graph *graph; // interned in the bench, so equal drafts have equal pointers
    Variant variant;
    uint64_t controllers; // a bit for each root
} Draft;

typedef Array(Draft) Drafts;

typedef struct {
    Model *model;
    Theory *theory;
    Heap heap;
    Pool graphs;
    uint32_t root_count; // the mother and the daughters
    uint64_t heads;      // a bit for each root
    Drafts drafts, kept;
    Pool seen;                 // the graphs in `kept`
    Array(Equations) outcomes; // of each graph of each FCR, in order
    uint32_t steps;
    bool is_exhausted; // a limit was reached: principles need only return
} Bench;

// A principle, or a part of one. It hands each draft that results to bench_keep.
typedef void Pass(Bench *bench, Draft draft, const void *argument);

Bench bench_new(Model *model);
void bench_delete(Bench *self);

// Clears the bench for a rule of that shape.
void bench_begin(Bench *self, uint32_t root_count, uint64_t heads);

// A draft of a graph that may lie anywhere.
Draft bench_draft(Bench *self, const Graph *graph, uint32_t stated);

// Adds a draft to those of the next pass, unless an equal one is there.
void bench_keep(Bench *self, Draft draft);

// Runs a pass over the drafts that were kept.
void bench_run(Bench *self, Pass *pass, const void *argument);

static inline Path bench_root(Bench *self, uint32_t root) {
    return path_root(&self->theory->paths, root);
}
static inline Path bench_step(Bench *self, Path path, uint32_t feature) {
    return path_extend(&self->theory->paths, path, feature);
}
static inline Path bench_path(Bench *self, uint32_t root, uint32_t feature) {
    return bench_step(self, bench_root(self, root), feature);
}
static inline bool bench_is_head(const Bench *self, uint32_t root) {
    return self->heads >> root & 1;
}

// The graph of the ID rule that a draft comes from.
static inline const Graph *bench_stated(const Bench *self, Draft draft) {
    return model_graph(self->model, draft.variant.stated);
}

// The type at a path; TYPE_EMPTY if the graph does not mention it. This is Shieber's "defined".
Type bench_type(Bench *self, const Graph *graph, Path path);

static inline bool bench_mentions(Bench *self, const Graph *graph, Path path) {
    return bench_type(self, graph, path) != TYPE_EMPTY;
}

// Whether the path is mentioned, with a value that cannot be `undefined`.
bool bench_has_value(Bench *self, const Graph *graph, Path path);

// Whether the value at a path is sure to bear the feature.
bool bench_bears(Bench *self, const Graph *graph, Path path, uint32_t feature);

// Whether the value at a path is an extension of one of the model's graphs.
bool bench_extends(Bench *self, const Graph *graph, Path path, const IndexArray *generals);

// Whether the value at a path unifies with the first root of one of the model's graphs.
bool bench_fits(Bench *self, const Graph *graph, Path path, uint32_t other);

// Adds an equation. False, with the draft as it was, if the equations would then have no solution
// or an FCR would make a category illegal.
bool bench_add(Bench *self, Draft *draft, Equation equation);

// The draft as it would be without the guesses of the AP. Its account of equations is not valid.
Draft bench_without_guesses(Bench *self, Draft draft);

// Adds an equation if it can hold. False if only a guess prevents that: a guess exempts from
// nothing, so the draft must go.
bool bench_add_default(Bench *self, Draft *draft, Equation equation);

// Shieber's conservative addition: if the two paths cannot be equated, their features are, each
// conservatively. False if the draft must go, as for bench_add_default.
bool bench_add_conservatively(Bench *self, Draft *draft, Principle principle, Path a, Path b);

// Lets the FCRs instantiate values up to a fixed point. False if a category is illegal.
bool bench_settle(Bench *self, Draft *draft);

#endif
