// Each step of a derivation is asked which of its items lead to the item that was chosen above, so
// no choice ever has to be taken back. The graphs of the chosen alternatives are then unified anew.
#include "direct/rebuild.h"

#include "parser/reading.h"

// Two items that lead to a wanted one.
typedef struct {
    uint32_t active, category;
    Cost cost;
} Origin;

// The number of the way to take at the next fork, as an odometer has it.
static uint32_t way_to_take(Rebuilder *self) {
    if (self->next_fork == self->forks.count)
        array_push(&self->forks, (Fork){0, 0});
    return self->forks.items[self->next_fork].taken;
}

static void leave_fork(Rebuilder *self, uint32_t ways) {
    self->forks.items[self->next_fork++].count = ways;
}

bool rebuilder_advance(Rebuilder *self) {
    while (self->forks.count &&
           array_last(&self->forks).taken + 1 >= array_last(&self->forks).count)
        self->forks.count--;
    if (self->forks.count)
        array_last(&self->forks).taken++;
    return self->forks.count;
}

// COST_INFINITE if the item is not among them.
static Cost cost_of_outcome(const Items *items, Outcomes outcomes, uint32_t item) {
    Cost least = COST_INFINITE;
    for (uint32_t i = 0; i < outcomes.count; i++) {
        const Outcome *outcome = &items->outcomes.items[outcomes.first + i];
        if (outcome->item == item && outcome->cost < least)
            least = outcome->cost;
    }
    return least;
}

static Origin choose_origin(Rebuilder *self, const DirectState *active, uint32_t slot,
                            const DirectState *category, uint32_t item) {
    Items *items = &self->chart->states.items;
    Origin chosen = {NONE, NONE, COST_INFINITE};
    uint32_t wanted = way_to_take(self), ways = 0;
    for (const Outcome *a = active->ways; a < active->ways + active->way_count; a++)
        for (const Outcome *b = category->ways; b < category->ways + category->way_count; b++) {
            Cost cost = cost_of_outcome(items, items_attach(items, a->item, slot, b->item), item);
            if (cost == COST_INFINITE)
                continue;
            cost = cost_add(cost, cost_add(a->cost, b->cost));
            if (self->tries_all ? ways++ == wanted : cost < chosen.cost)
                chosen = (Origin){a->item, b->item, cost};
        }
    leave_fork(self, ways);
    return chosen;
}

// Thaws one of the graphs from which an item begins.
static Node choose_graph(Rebuilder *self, int32_t rule, const IndexArray *graphs, uint32_t item) {
    Items *items = &self->chart->states.items;
    uint32_t wanted = way_to_take(self), ways = 0, chosen = 0;
    for (uint32_t i = 0; i < graphs->count; i++)
        if (cost_of_outcome(items, items_begin(items, rule, graphs->items[i]), item) !=
                COST_INFINITE &&
            ways++ == wanted)
            chosen = graphs->items[i];
    leave_fork(self, self->tries_all ? ways : 1);
    return heap_thaw(&self->tree->heap, model_graph(items->model, chosen));
}

static const DirectState *state_at(const Rebuilder *self, uint32_t state) {
    return &self->chart->states.states.items[state];
}

// Goes back from a category to its rule or arc, which it returns, and leaves the daughters on the
// stack with the first on top. `stub.item` becomes the item with no daughters.
static uint32_t take_apart(Rebuilder *self, Stub *stub) {
    Earley *chart = self->chart;
    while (forest_is_edge(stub->edge)) {
        Unpacking unpacking;
        forest_unpack(&chart->forest, stub->edge, stub->rank, &unpacking);
        const uint32_t *parts = chart->forest.derivations.items[unpacking.derivation].parts;
        if (parts[1] == NONE)
            return parts[0];
        const DirectState *active =
            forest_is_edge(parts[0])
                ? earley_state(chart, parts[0])
                : state_at(self, chart->rule_states.items[part_number(parts[0])]);
        uint32_t slot = (uint32_t)__builtin_ctzll(active->head.remaining ^
                                                  earley_state(chart, stub->edge)->head.remaining);
        Origin origin =
            choose_origin(self, active, slot, earley_state(chart, parts[1]), stub->item);
        array_push(&self->stubs, (Stub){parts[1], unpacking.ranks[1], origin.category, slot});
        *stub = (Stub){parts[0], unpacking.ranks[0], origin.active, stub->slot};
    }
    return stub->edge;
}

static uint32_t build_node(Rebuilder *self, Stub stub, uint32_t parent);

// False if the tree is too large.
static bool build_daughters(Rebuilder *self, uint32_t mother, const ModelRule *rule) {
    Tree *tree = self->tree;
    for (uint32_t i = 0, last = NONE; i < rule->slot_count; i++) {
        Stub stub = array_pop(&self->stubs);
        uint32_t child = build_node(self, stub, mother);
        if (child == NONE)
            return false;
        TreeNode *nodes = tree->nodes.items;
        nodes[child].is_head = stub.slot == rule->head;
        nodes[child].is_filler = rule->slots[stub.slot].is_filler;
        *(last == NONE ? &nodes[mother].first_child : &nodes[last].next_sibling) = child;
        nodes[mother].end = nodes[child].end;
        last = child;
        if (!heap_unify(&tree->heap, nodes[mother].value + 1 + stub.slot, nodes[child].value))
            return false;
    }
    return true;
}

static uint32_t build_node(Rebuilder *self, Stub stub, uint32_t parent) {
    const Model *model = self->chart->states.items.model;
    uint32_t start = self->chart->starts.items[stub.edge], number = self->tree->nodes.count;
    uint32_t part = take_apart(self, &stub);
    TreeNode node = {.entry = NONE,
                     .start = start,
                     .end = start,
                     .parent = parent,
                     .first_child = NONE,
                     .next_sibling = NONE,
                     .slot = stub.slot,
                     .compiled = NONE};
    if (part_is_arc(part)) {
        const Arc *arc = &self->chart->lattice->arcs.items[part_number(part)];
        const ModelEntry *entry = &model->entries.items[arc->entry];
        node.source = entry->source;
        node.entry = arc->entry;
        node.word = arc->text;
        node.end = arc->end;
        node.value = choose_graph(self, RULE_OF_CATEGORY, &entry->graphs, stub.item);
        array_push(&self->tree->nodes, node);
        return number;
    }
    const ModelRule *rule = &model->rules.items[part_number(part)];
    self->uses_overflow_rule |= rule->is_overflow;
    node.source = rule->source;
    node.is_gap = rule->is_gap;
    node.value = choose_graph(self, (int32_t)part_number(part), &rule->graphs, stub.item);
    array_push(&self->tree->nodes, node);
    return build_daughters(self, number, rule) ? number : NONE;
}

static uint32_t choose_final_item(Rebuilder *self, const DirectState *final) {
    uint32_t way = way_to_take(self);
    leave_fork(self, self->tries_all ? final->way_count : 1);
    while (!self->tries_all &&
           (final->ways[way].cost ||
            items_get(&self->chart->states.items, final->ways[way].item)->head.traits !=
                final->head.traits))
        way++;
    return final->ways[way].item;
}

bool rebuilder_build(Rebuilder *self, uint32_t root, uint32_t rank, Tree *tree) {
    Earley *chart = self->chart;
    Unpacking unpacking;
    if (!forest_unpack(&chart->forest, root, rank, &unpacking) || unpacking.size > TREE_SIZE_LIMIT)
        return false;
    self->tree = tree;
    self->next_fork = self->stubs.count = tree->nodes.count = 0;
    self->uses_overflow_rule = false;
    heap_clear(&tree->heap);
    tree->cost = unpacking.cost;

    uint32_t edge = chart->forest.derivations.items[unpacking.derivation].parts[1];
    uint32_t item = choose_final_item(self, state_at(self, earley_final_state(chart, edge)));
    Origin origin =
        choose_origin(self, state_at(self, chart->start_state), 0, earley_state(chart, edge), item);
    Node start =
        choose_graph(self, RULE_OF_START, &chart->states.items.model->starts, origin.active);
    Stub stub = {edge, unpacking.ranks[1], origin.category, 0};
    return build_node(self, stub, NONE) != NONE &&
           heap_unify(&tree->heap, start, tree->nodes.items[0].value);
}

void rebuilder_delete(Rebuilder *self) {
    array_delete(&self->forks);
    array_delete(&self->stubs);
}
