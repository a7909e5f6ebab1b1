// The forest knows only sets of variants. Going down from the root, each step is taken again to
// find the variants that gave the cheapest result; coming back up, their graphs are unified in one
// heap, so every node has the values of the finished tree.
#include "parser/reading.h"

#include "unify/flags.h"

typedef Array(TreeNode) TreeNodes;

typedef struct {
    Automaton *automaton;
    const Grammar *grammar;
    Forest *forest;
    const Lattice *lattice;
    Heap *heap;
    TreeNodes drafts; // in the order in which they were finished; a word's `end` is its length
    bool is_sound;
} Builder;

// A rule with some of its daughters, or a word.
typedef struct {
    TreeNode node; // `value` and `compiled` are the first roots of their graphs
    uint32_t last_child, next_daughter, attached;
    uint32_t value_roots; // an image from outside may name a slot that its graph lacks
} Draft;

typedef struct {
    Variant rule, category;
} Pair;

static Draft begin_draft(Builder *self, uint32_t source, uint32_t first, uint32_t graph) {
    const Alternative *alternative = &self->grammar->alternatives.items[first];
    while (alternative->graph != graph)
        alternative++;
    Draft draft = {{source, NONE, .parent = NONE, NONE, NONE, NONE, .value = NONE},
                   .last_child = NONE};
    draft.node.compiled = heap_thaw(self->heap, grammar_graph(self->grammar, graph));
    if (alternative->written != NONE) {
        const Graph *written = grammar_graph(self->grammar, alternative->written);
        draft.node.value = heap_thaw(self->heap, written);
        draft.value_roots = written->root_count;
    }
    return draft;
}

static Draft draft_word(Builder *self, const Arc *arc, Variant variant) {
    const Entry *entry = &self->grammar->entries.items[arc->entry];
    Draft draft = begin_draft(self, entry->source, entry->first_alternative, variant.graph);
    draft.node.entry = arc->entry;
    draft.node.word = arc->text;
    draft.node.end = arc->end - arc->start;
    if (entry->traits & ENTRY_HIDDEN)
        draft.node.value = NONE;
    return draft;
}

static Draft draft_rule(Builder *self, uint32_t number, Variant variant) {
    const Rule *rule = &self->grammar->rules.items[number];
    Draft draft = begin_draft(self, rule->source, rule->first_alternative, variant.graph);
    draft.node.is_gap = rule->traits & RULE_GAP;
    draft.next_daughter = rule->first_daughter;
    return draft;
}

static void attach(Builder *self, Draft *mother, Draft child) {
    Daughter daughter = self->grammar->daughters.items[mother->next_daughter++];
    self->is_sound =
        self->is_sound &&
        heap_unify(self->heap, mother->node.compiled + ++mother->attached, child.node.compiled);
    if (daughter.traits & DAUGHTER_SPLICED) {
        mother->node.value = child.node.value;
        mother->value_roots = child.value_roots;
        mother->node.first_child = child.node.first_child;
        mother->last_child = child.last_child;
        return;
    }
    if (mother->node.value != NONE && child.node.value != NONE)
        self->is_sound =
            self->is_sound && 1 + daughter.slot < mother->value_roots &&
            heap_unify(self->heap, mother->node.value + 1 + daughter.slot, child.node.value);
    child.node.slot = daughter.slot;
    child.node.is_head = daughter.traits & DAUGHTER_HEAD;
    child.node.is_filler = daughter.traits & DAUGHTER_FILLER;
    uint32_t number = self->drafts.count;
    if (mother->last_child == NONE) {
        mother->node.first_child = mother->last_child = number;
    } else if (daughter.traits & DAUGHTER_LEFT) {
        child.node.next_sibling = mother->node.first_child;
        mother->node.first_child = number;
    } else {
        self->drafts.items[mother->last_child].next_sibling = number;
        mother->last_child = number;
    }
    array_push(&self->drafts, child.node);
}

static uint32_t state_number(Builder *self, uint32_t part) {
    return forest_is_edge(part) ? self->forest->edges.items[part].state
                                : automaton_rule(self->automaton, part - FOREST_TAG);
}

static State state_of(Builder *self, uint32_t part) {
    uint32_t number = state_number(self, part);
    return self->automaton->states.items[number];
}

// Among equals the choice falls by content, so that it does not depend on earlier sentences.
static uint64_t preference(const Builder *self, Variant variant) {
    if (variant.graph < self->grammar->graph_offsets.count)
        return variant.graph;
    return graph_fingerprint(automaton_graph(self->automaton, variant),
                             &self->automaton->signature);
}

static bool is_preferred(const Builder *self, Pair a, Pair b) {
    if (a.rule.graph != b.rule.graph)
        return preference(self, a.rule) < preference(self, b.rule);
    return preference(self, a.category) < preference(self, b.category);
}

// Whether the pair gives `wanted`. A rule without daughters has no category.
static bool gives(Builder *self, State rule, Pair pair, Variant wanted, Cost step_cost) {
    Automaton *automaton = self->automaton;
    const Graph *result = automaton_graph(automaton, pair.rule);
    Cost cost = cost_add(pair.rule.extra, pair.category.extra);
    if (rule.remaining) {
        result = automaton_attach(automaton, result, automaton_graph(automaton, pair.category));
        cost = cost_add(cost, automaton->heap.cost);
    }
    if (result && rule.is_keyed && rule.remaining <= 1)
        result = automaton_mother(automaton, result);
    const Graph *expected = automaton_graph(automaton, wanted);
    return result && cost == cost_add(step_cost, wanted.extra) &&
           graph_bytes(result) == graph_bytes(expected) &&
           memcmp(result, expected, graph_bytes(result)) == 0;
}

static Pair choose_pair(Builder *self, const Derivation *derivation, Variant wanted) {
    State rule = state_of(self, derivation->parts[0]);
    State category = rule.remaining ? state_of(self, derivation->parts[1])
                                    : (State){.variants = &(Variant){0}, .variant_count = 1};
    Pair best = {rule.variants[0], category.variants[0]};
    if (rule.variant_count == 1 && category.variant_count == 1)
        return best;
    bool is_found = false;
    for (uint32_t i = 0; i < rule.variant_count; i++)
        for (uint32_t k = 0; k < category.variant_count; k++) {
            if (rule.remaining &&
                !automaton_may_attach(self->automaton, state_number(self, derivation->parts[0]), i,
                                      state_number(self, derivation->parts[1]), k))
                continue;
            Pair pair = {rule.variants[i], category.variants[k]};
            if (gives(self, rule, pair, wanted, forest_cost(self->forest, derivation->cost)) &&
                (!is_found || is_preferred(self, pair, best))) {
                best = pair;
                is_found = true;
            }
        }
    return best;
}

static Draft draft_part(Builder *self, uint32_t part, uint32_t rank, Variant wanted) {
    if (!forest_is_edge(part))
        return draft_rule(self, part - FOREST_TAG, wanted);
    Unpacking unpacking;
    forest_unpack(self->forest, part, rank, &unpacking);
    const Derivation *derivation = &self->forest->derivations.items[unpacking.derivation];
    const uint32_t *parts = derivation->parts;
    if (parts[0] == NONE)
        return draft_word(self, &self->lattice->arcs.items[parts[1] - FOREST_TAG], wanted);
    Pair pair = choose_pair(self, derivation, wanted);
    Draft draft = draft_part(self, parts[0], unpacking.ranks[0], pair.rule);
    if (parts[1] != NONE)
        attach(self, &draft, draft_part(self, parts[1], unpacking.ranks[1], pair.category));
    return draft;
}

static Draft draft_root(Builder *self, const Unpacking *root) {
    const Derivation *derivation = &self->forest->derivations.items[root->derivation];
    Cost cost = forest_cost(self->forest, derivation->cost);
    Automaton *automaton = self->automaton;
    State state = state_of(self, derivation->parts[1]);
    Variant best = state.variants[0];
    uint32_t start = NONE;
    for (uint32_t k = 0; start == NONE && k < self->grammar->starts.count; k++)
        for (const Variant *v = state.variants; v < state.variants + state.variant_count; v++)
            if (automaton_meets_start(automaton, automaton_graph(automaton, *v), k) &&
                cost_add(v->extra, automaton->heap.cost) == cost &&
                (start == NONE || preference(self, *v) < preference(self, best))) {
                best = *v;
                start = k;
            }
    Draft draft = draft_part(self, derivation->parts[1], root->ranks[1], best);
    const Alternative *chosen = &self->grammar->starts.items[start == NONE ? 0 : start];
    const uint32_t graphs[] = {chosen->graph, chosen->written};
    const Node nodes[] = {draft.node.compiled, draft.node.value};
    for (int i = 0; i < 2; i++)
        if (self->is_sound && graphs[i] != NONE && nodes[i] != NONE)
            self->is_sound =
                heap_unify(self->heap, nodes[i],
                           heap_thaw(self->heap, grammar_graph(self->grammar, graphs[i])));
    return draft;
}

// Adds a draft and all below it in preorder, and returns where it ends.
static uint32_t add_in_preorder(const Builder *self, TreeNode node, uint32_t parent, uint32_t start,
                                Tree *tree) {
    uint32_t number = tree->nodes.count, end = start + node.end, previous = NONE;
    uint32_t child = node.first_child;
    node.parent = parent;
    node.start = start;
    node.first_child = child == NONE ? NONE : number + 1;
    node.next_sibling = NONE;
    array_push(&tree->nodes, node);
    for (; child != NONE; child = self->drafts.items[child].next_sibling) {
        if (previous != NONE)
            tree->nodes.items[previous].next_sibling = tree->nodes.count;
        previous = tree->nodes.count;
        end = add_in_preorder(self, self->drafts.items[child], number, end, tree);
    }
    tree->nodes.items[number].end = end;
    return end;
}

bool reading_build(Automaton *automaton, Forest *forest, const Lattice *lattice, uint32_t rank,
                   Tree *tree) {
    Builder self = {automaton, automaton->grammar, forest, lattice, &tree->heap, .is_sound = true};
    Unpacking root;
    forest_unpack(forest, forest->root, rank, &root);
    heap_clear(&tree->heap);
    tree->nodes.count = 0;
    tree->cost = root.cost;
    add_in_preorder(&self, draft_root(&self, &root).node, NONE, 0, tree);
    array_delete(&self.drafts);
    for (uint32_t i = 0; i < tree->nodes.count; i++)
        self.is_sound &= tree->nodes.items[i].value != NONE || tree->nodes.items[i].word;
    return self.is_sound && flags_settle(&tree->heap);
}

void tree_delete(Tree *self) {
    array_delete(&self->nodes);
    heap_delete(&self->heap);
}
