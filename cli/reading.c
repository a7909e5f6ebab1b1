// A tree's values are read in one go, so that their tags agree.
#include "cli/reading.h"

#include "lpcompile/compile.h"

static void read_values(Reading *self, Arena *arena) {
    const TreeNode *nodes = self->tree->nodes.items;
    uint32_t node_count = self->tree->nodes.count;
    Node *roots = arena_alloc(arena, node_count, sizeof *roots);
    uint32_t root_count = 0;
    for (uint32_t i = 0; i < node_count; i++)
        if (nodes[i].value != NONE)
            roots[root_count++] = nodes[i].value;
    const Value *next = values_read(&self->tree->heap, roots, root_count, VALUES_EACH_WHOLE, arena);
    for (uint32_t i = 0; i < node_count; i++)
        self->values[i] = nodes[i].value != NONE ? next++ : NULL;
}

Reading reading_of_tree(Tree *tree, bool with_stores, Arena *arena) {
    Reading self = {.tree = tree,
                    .values = arena_alloc(arena, tree->nodes.count, sizeof *self.values),
                    .stores = arena_alloc(arena, tree->nodes.count, sizeof *self.stores)};
    read_values(&self, arena);
    for (uint32_t i = 0; with_stores && i < tree->nodes.count; i++) {
        Node compiled = tree->nodes.items[i].compiled;
        Node store = compiled == NONE ? NONE : compiled_store(&tree->heap, compiled);
        if (store != NONE)
            self.stores[i] = values_read(&tree->heap, &store, 1, VALUES_HIDDEN, arena);
    }
    return self;
}

const char *reading_label(const Reading *self, uint32_t node) {
    const Value *value = self->values[node];
    if (!value)
        return NULL;
    return value->text && *value->text ? value->text : "[]";
}

const char *reading_rule(const Reading *self, const Grammar *grammar, uint32_t node) {
    uint32_t source = self->tree->nodes.items[node].source;
    return source == NONE ? NULL : grammar_string(grammar, grammar->sources.items[source].name);
}
