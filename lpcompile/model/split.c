// A test is a tree of conditions on types. What does not match it falls into one class for each
// condition: that in which it is the first to fail.
#include "lpcompile/model/split.h"

static Verdict compare(const Signature *signature, const Cell *cells, uint32_t at, const Cell *test,
                       uint32_t test_at) {
    at = cells_follow(cells, at);
    test_at = cells_follow(test, test_at);
    Cell cell = cells[at], wanted = test[test_at];
    if (!type_overlaps(signature, cell_type(wanted), cell_type(cell)))
        return VERDICT_NO;
    Verdict verdict =
        type_includes(signature, cell_type(wanted), cell_type(cell)) ? VERDICT_YES : VERDICT_OPEN;
    uint32_t width = cell_kind(cell) == CELL_NODE ? cell_width(cell) : 0;
    for (uint32_t i = 1; cell_kind(wanted) == CELL_NODE && i <= cell_width(wanted); i++) {
        if (!test[test_at + i])
            continue;
        Verdict part =
            i <= width ? compare(signature, cells, at + i, test, test_at + i) : VERDICT_OPEN;
        if (part == VERDICT_NO)
            return part;
        verdict = part == VERDICT_OPEN ? part : verdict;
    }
    return verdict;
}

Verdict split_verdict(const Splitter *self, const Graph *graph, uint32_t root, uint32_t test) {
    const IndexArray *trees = &self->model->tests.items[test].graphs;
    Verdict verdict = VERDICT_NO;
    for (uint32_t i = 0; i < trees->count && verdict != VERDICT_YES; i++) {
        Verdict one = compare(self->heap->signature, graph->cells, root,
                              model_graph(self->model, trees->items[i])->cells, 0);
        verdict = one == VERDICT_NO ? verdict : one;
    }
    return verdict;
}

static void thaw_alone(const Splitter *self, uint32_t graph) {
    heap_clear(self->heap);
    heap_thaw(self->heap, pool_get(self->graphs, graph));
}

// Freezes the roots that thaw_alone put first in the heap.
static void add_class(const Splitter *self, uint32_t graph, IndexArray *classes) {
    Node roots[DAUGHTER_LIMIT + 2];
    uint32_t count = ((const Graph *)pool_get(self->graphs, graph))->root_count;
    for (uint32_t i = 0; i < count; i++)
        roots[i] = i;
    const Graph *frozen = heap_freeze(self->heap, roots, count);
    if (frozen)
        array_push(classes, graph_intern(self->graphs, frozen));
}

static void add_unified(const Splitter *self, uint32_t graph, uint32_t root, const Graph *other,
                        IndexArray *classes) {
    thaw_alone(self, graph);
    if (heap_unify(self->heap, root, heap_thaw(self->heap, other)))
        add_class(self, graph, classes);
}

void split_narrow(const Splitter *self, uint32_t graph, uint32_t root, Type type,
                  IndexArray *classes) {
    thaw_alone(self, graph);
    if (heap_narrow(self->heap, root, type))
        add_class(self, graph, classes);
}

typedef enum { WALK_ON, WALK_BROKE_IT, WALK_CANNOT } Walk;

// Meets the first `*kept` conditions, and breaks the next.
static Walk break_condition(const Splitter *self, const Cell *test, uint32_t at, Node node,
                            uint32_t *kept) {
    Heap *heap = self->heap;
    at = cells_follow(test, at);
    Type type = cell_type(test[at]);
    if (!(*kept)--) {
        Type outside = type_minus(heap->signature, self->model->evaluator.names.any, type);
        return heap_narrow(heap, node, outside) ? WALK_BROKE_IT : WALK_CANNOT;
    }
    if (!heap_narrow(heap, node, type))
        return WALK_CANNOT;
    for (uint32_t slot = 0; cell_kind(test[at]) == CELL_NODE && slot < cell_width(test[at]);
         slot++) {
        if (!test[at + 1 + slot])
            continue;
        Node value = heap_feature(heap, node, signature_feature_in(heap->signature, type, slot));
        Walk walk =
            value == NONE ? WALK_CANNOT : break_condition(self, test, at + 1 + slot, value, kept);
        if (walk != WALK_ON)
            return walk;
    }
    return WALK_ON;
}

static void split_by_tree(const Splitter *self, uint32_t graph, uint32_t root, const Graph *tree,
                          IndexArray *matching, IndexArray *others) {
    uint32_t matched = matching->count, before = others->count;
    add_unified(self, graph, root, tree, matching);
    if (matching->count == matched) {
        array_push(others, graph);
        return;
    }
    Walk walk = WALK_CANNOT;
    for (uint32_t condition = 0; walk != WALK_ON; condition++) {
        uint32_t kept = condition;
        thaw_alone(self, graph);
        walk = break_condition(self, tree->cells, 0, root, &kept);
        if (walk == WALK_BROKE_IT)
            add_class(self, graph, others);
    }
    if (others->count == before)
        array_last(matching) = graph;
}

void split_graph(const Splitter *self, uint32_t graph, uint32_t root, uint32_t test,
                 IndexArray *matching, IndexArray *others) {
    Verdict verdict = split_verdict(self, pool_get(self->graphs, graph), root, test);
    if (verdict != VERDICT_OPEN) {
        IndexArray *list = verdict == VERDICT_YES ? matching : others;
        array_push(list, graph);
        return;
    }
    const IndexArray *trees = &self->model->tests.items[test].graphs;
    IndexArray rest = {0};
    array_push(&rest, graph);
    uint32_t next = 0;
    // Past the limit the caller gives up, so the classes need not be finished.
    for (uint32_t i = 0; i < trees->count && rest.count - next <= ALTERNATIVE_LIMIT &&
                         matching->count <= ALTERNATIVE_LIMIT;
         i++)
        for (uint32_t end = rest.count; next < end; next++)
            split_by_tree(self, rest.items[next], root, model_graph(self->model, trees->items[i]),
                          matching, &rest);
    array_append(others, rest.items + next, rest.count - next);
    array_delete(&rest);
}

void split_restrict(const Splitter *self, uint32_t graph, uint32_t root,
                    const Restriction *restriction, IndexArray *classes) {
    IndexArray matching = {0};
    split_graph(self, graph, root, restriction->condition, &matching, classes);
    for (uint32_t i = 0; i < matching.count && classes->count <= ALTERNATIVE_LIMIT; i++)
        for (uint32_t k = 0; k < restriction->graphs.count; k++)
            add_unified(self, matching.items[i], root,
                        model_graph(self->model, restriction->graphs.items[k]), classes);
    array_delete(&matching);
}
