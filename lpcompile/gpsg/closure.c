// Weisweber's transitive LP relation: from A < B and B' < C, where B is an extension of B', follows
// A < C. Only absolute statements take part. A derived pair holds in the narrower of the two
// scopes, and is named after both of its statements.
#include "lpcompile/gpsg/gpsg.h"

typedef struct {
    Model *model;
    Heap heap;
    Pool pairs;
} Chains;

static bool graph_extends(Chains *self, uint32_t specific, const IndexArray *generals) {
    for (uint32_t i = 0; i < generals->count; i++) {
        heap_clear(&self->heap);
        Node general = heap_thaw(&self->heap, model_graph(self->model, generals->items[i]));
        Node node = heap_thaw(&self->heap, model_graph(self->model, specific));
        if (heap_subsumes(&self->heap, general, node))
            return true;
    }
    return false;
}

// NONE is the scope that is not limited.
static bool test_extends(Chains *self, uint32_t specific, uint32_t general) {
    if (specific == general || general == NONE)
        return true;
    if (specific == NONE)
        return false;
    const Test *tests = self->model->tests.items;
    for (uint32_t i = 0; i < tests[specific].graphs.count; i++)
        if (!graph_extends(self, tests[specific].graphs.items[i], &tests[general].graphs))
            return false;
    return true;
}

static bool is_new(Chains *self, const Precedence *pair) {
    const uint32_t key[] = {pair->before.test, pair->before.is_head, pair->after.test,
                            pair->after.is_head, pair->scope};
    uint32_t known = self->pairs.items.count;
    return pool_intern(&self->pairs, key, sizeof key) == known;
}

static void add_label(const Model *model, uint32_t number, Text *out) {
    ModelSource source = model->sources.items[number];
    if (source.name)
        text_add(out, source.name);
    else
        text_format(out, "line %u", source.at.line);
}

static void chain(Chains *self, Precedence first, Precedence second) {
    Model *model = self->model;
    if (first.has_weight || second.has_weight || second.before.is_head > first.after.is_head ||
        !test_extends(self, first.after.test, second.before.test))
        return;
    Precedence pair = first;
    pair.after = second.after;
    if (!test_extends(self, first.scope, second.scope)) {
        if (!test_extends(self, second.scope, first.scope))
            return;
        pair.scope = second.scope;
    }
    if (!is_new(self, &pair))
        return;
    Text name = {0};
    add_label(model, first.source, &name);
    text_add(&name, "+");
    add_label(model, second.source, &name);
    pair.source =
        model_add_source(model, arena_string(&model->syntax.arena, name.items, name.count),
                         model->sources.items[first.source].at);
    array_push(&model->precedences, pair);
    array_delete(&name);
}

void gpsg_close_precedences(Model *model) {
    Chains self = {model, .heap = {.signature = &model->signature}};
    uint32_t written = model->precedences.count;
    for (uint32_t i = 0; i < written; i++)
        if (!model->precedences.items[i].has_weight)
            is_new(&self, &model->precedences.items[i]);
    for (uint32_t i = 0; i < model->precedences.count; i++) {
        for (uint32_t k = 0; k < written; k++)
            chain(&self, model->precedences.items[i], model->precedences.items[k]);
        if (model->precedences.count - written <= CLOSURE_LIMIT)
            continue;
        diagnostics_limit(model->diagnostics, model->precedences.items[i].statement->at,
                          "with this statement, the transitive closure adds more than the limit of "
                          "%d pairs",
                          CLOSURE_LIMIT);
        break;
    }
    heap_delete(&self.heap);
    pool_delete(&self.pairs);
}
