#include "direct/explain/whole.h"

#include "direct/constraints.h"

typedef struct {
    uint32_t item;
    Daughter daughter;
} Child;

// One rule as written, with the parts that the compiler cut it into put together again.
typedef struct {
    const Way *first; // has the rule's graph
    Array(Child) children;
} Local;

typedef struct {
    const Survey *survey;
    const uint32_t *best;
    Tree *tree;
} Builder;

static const Way *best_way(const Builder *self, uint32_t item) {
    return &self->survey->ways.items[self->best[item]];
}

// Adds the children from left to right.
static void gather(const Builder *self, const Way *way, Local *local) {
    const Grammar *grammar = self->survey->grammar;
    if (way->before != NONE)
        gather(self, best_way(self, way->before), local);
    else
        local->first = way;
    if (way->daughter == NONE)
        return;
    Child child = {way->daughter, grammar->daughters.items[survey_daughter(self->survey, way)]};
    if (child.daughter.traits & DAUGHTER_SPLICED) {
        gather(self, best_way(self, way->daughter), local);
        return;
    }
    array_push(&local->children, child);
    if (child.daughter.traits & DAUGHTER_LEFT) {
        Child *children = local->children.items;
        memmove(children + 1, children, (local->children.count - 1) * sizeof child);
        children[0] = child;
    }
}

// Clears the value on the path of the last clash. False if it is not there.
static bool forget_clash(Heap *heap, Node node) {
    for (uint32_t i = heap->clash.depth; i-- && node != NONE;) {
        Node below = heap_peek(heap, node, heap->clash.path[i].slot);
        if (!i && below != NONE) {
            heap->cells.items[heap_follow(heap, node) + 1 + heap->clash.path[i].slot] = 0;
            return true;
        }
        node = below;
    }
    return false;
}

static void force(Heap *heap, Node slot, Node daughter) {
    Snapshot before = {0};
    do {
        snapshot_take(&before, heap);
        if (heap_unify(heap, slot, daughter))
            break;
        snapshot_restore(&before, heap);
    } while (forget_clash(heap, daughter));
    array_delete(&before);
}

static uint32_t add_node(const Builder *self, uint32_t item, uint32_t parent) {
    const Grammar *grammar = self->survey->grammar;
    Tree *tree = self->tree;
    Local local = {0};
    gather(self, best_way(self, item), &local);
    const Way *way = local.first;
    SurveyKey key = self->survey->items.items[item].key;
    uint32_t number = tree->nodes.count, previous = NONE;
    Node value = heap_thaw(&tree->heap, grammar_graph(grammar, way->written));
    array_push(
        &tree->nodes,
        (TreeNode){survey_source(self->survey, way), way->entry, way->word, key.start, key.end,
                   parent, local.children.count ? number + 1 : NONE, NONE,
                   .is_gap = way->rule != NONE && grammar->rules.items[way->rule].traits & RULE_GAP,
                   .value = value, .compiled = NONE});
    for (uint32_t i = 0; i < local.children.count; i++) {
        Child child = local.children.items[i];
        uint32_t own = add_node(self, child.item, number);
        TreeNode *node = &tree->nodes.items[own];
        node->slot = child.daughter.slot;
        node->is_head = child.daughter.traits & DAUGHTER_HEAD;
        node->is_filler = child.daughter.traits & DAUGHTER_FILLER;
        force(&tree->heap, value + 1 + node->slot, node->value);
        if (previous != NONE)
            tree->nodes.items[previous].next_sibling = own;
        previous = own;
    }
    array_delete(&local.children);
    return number;
}

void whole_build(const Survey *survey, const uint32_t *best, uint32_t item, Tree *tree) {
    heap_clear(&tree->heap);
    tree->nodes.count = 0;
    add_node(&(Builder){survey, best, tree}, item, NONE);
}
