// Each length is filled in two parts: rules on the shelves take categories from shelves that share
// no word with theirs, and then each new edge does what it can alone or with empty categories.
#include "parser/generate/phrases.h"

#include "unify/base/hash.h"

enum {
    REMEMBERED_BYTES = 20 << 20, // past this the automaton is forgotten between bags
    WORK_BETWEEN_CHECKS = 20000,
    FIRST_EDGE_CAPACITY = 1024,
};

Phrases *phrases_new(const Grammar *grammar) {
    Phrases *self = mem_zeroed(1, sizeof *self);
    self->automaton = automaton_new(grammar);
    self->automaton->budget = &self->budget;
    self->automaton->may_roughen = grammar_has_overflow_rules(grammar);
    self->openings = (Openings){self->automaton, &self->blank_forest, .sift = sift_choose()};
    return self;
}

void phrases_delete(Phrases *self) {
    if (!self)
        return;
    openings_delete(&self->openings);
    usable_delete(&self->usable);
    array_delete(&self->is_usable);
    finishing_delete(&self->finishing);
    automaton_delete(self->automaton);
    forest_delete(&self->forest);
    forest_delete(&self->blank_forest);
    free(self->edge_table);
    array_delete(&self->extents);
    array_delete(&self->words);
    array_delete(&self->blank_prices);
    array_delete(&self->agenda);
    array_delete(&self->new_edges);
    array_delete(&self->packings);
    array_delete(&self->packed);
    array_delete(&self->levels);
    array_delete(&self->shelves);
    array_delete(&self->members);
    array_delete(&self->member_words);
    free(self);
}

Statistics phrases_statistics(const Phrases *self) {
    uint32_t edges = self->forest.edges.count;
    return (Statistics){.edges = edges ? edges - 1 : 0,
                        .passive_edges = self->passive_edges,
                        .unifications = self->automaton->heap.unifications,
                        .bytes = openings_bytes(&self->openings) + forest_bytes(&self->forest) +
                                 array_bytes(&self->extents) + array_bytes(&self->words) +
                                 array_bytes(&self->packings) + array_bytes(&self->packed) +
                                 array_bytes(&self->members) + array_bytes(&self->member_words) +
                                 self->edge_capacity * sizeof *self->edge_table +
                                 self->packing_bytes + self->other_bytes};
}

static bool check_budget(Phrases *self) {
    if (self->automaton->heap.too_large && !self->budget.reached)
        self->budget.reached = LIMIT_GROWTH;
    if (self->forest.edges.count >= FOREST_TAG / 4 || self->forest.derivations.count >= FOREST_TAG)
        self->budget.reached = LIMIT_EDGES;
    self->work = 0;
    self->unifications_checked = self->automaton->heap.unifications;
    Statistics used = phrases_statistics(self);
    return budget_allows(&self->budget, used.edges, used.bytes);
}

bool phrases_may_go_on(Phrases *self, uint32_t work) {
    const Heap *heap = &self->automaton->heap;
    uint64_t unifications = heap->unifications - self->unifications_checked;
    self->work += work;
    if (self->work + PHRASES_UNIFICATION_WORK * unifications > WORK_BETWEEN_CHECKS ||
        heap->too_large)
        return check_budget(self);
    return !self->budget.reached;
}

// Empty categories

static BlankPrice price_of(const Phrases *self, uint32_t part) {
    if (forest_is_edge(part))
        return self->blank_prices.items[part];
    const Rule *rules = self->automaton->grammar->rules.items;
    return (BlankPrice){0, part != NONE && rules[part - FOREST_TAG].traits & RULE_OVERFLOW};
}

static bool lower_price(Phrases *self, uint32_t edge) {
    const Forest *forest = &self->blank_forest;
    BlankPrice *price = &self->blank_prices.items[edge], old = *price;
    for (uint32_t next = forest->edges.items[edge].first; next != NONE;
         next = forest->derivations.items[next].next) {
        const Derivation *derivation = &forest->derivations.items[next];
        BlankPrice a = price_of(self, derivation->parts[0]);
        BlankPrice b = price_of(self, derivation->parts[1]);
        Cost cost = cost_add(cost_add(a.cost, b.cost), forest_cost(forest, derivation->cost));
        price->cost = cost < price->cost ? cost : price->cost;
        price->overflows |= a.overflows || b.overflows;
    }
    return price->cost != old.cost || price->overflows != old.overflows;
}

static void price_blanks(Phrases *self) {
    self->blank_prices.count = 0;
    while (self->blank_prices.count < self->blank_forest.edges.count)
        array_push(&self->blank_prices, (BlankPrice){COST_INFINITE, false});
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t edge = 0; edge < self->blank_prices.count; edge++)
            has_changed |= lower_price(self, edge);
    }
}

// Edges

// The root is never in the table, so 0 is a free place.
static uint32_t *find_edge(const Phrases *self, uint32_t state, Cover cover) {
    for (uint32_t i = hash_word(cover * 0x100000001B3U + state);; i++) {
        uint32_t *edge = &self->edge_table[i & (self->edge_capacity - 1)];
        if (!*edge || (self->forest.edges.items[*edge].state == state &&
                       self->extents.items[*edge].cover == cover))
            return edge;
    }
}

static void resize_table(Phrases *self, uint32_t capacity) {
    uint32_t *table = mem_zeroed(capacity, sizeof *table);
    free(self->edge_table);
    self->edge_table = table;
    self->edge_capacity = capacity;
    for (uint32_t edge = 1; edge < self->forest.edges.count; edge++)
        *find_edge(self, self->forest.edges.items[edge].state, self->extents.items[edge].cover) =
            edge;
}

static Range pack(Phrases *self, uint32_t state) {
    while (self->packings.count <= state)
        array_push(&self->packings, (Range){NONE, 0});
    Range *range = &self->packings.items[state];
    if (range->first == NONE) {
        range->first = self->packed.count;
        self->pack(self->pack_context, state, &self->packed);
        range->count = self->packed.count - range->first;
    }
    return *range;
}

// Makes the edge if it is new.
static uint32_t edge_of(Phrases *self, uint32_t state, Cover cover, bool is_bundle) {
    if (self->forest.edges.count >= self->edge_capacity / 2)
        resize_table(self, 2 * self->edge_capacity);
    uint32_t *edge = find_edge(self, state, cover);
    if (*edge)
        return *edge;
    *edge = forest_add_edge(&self->forest, state);
    array_push(&self->extents, (EdgeExtent){cover, self->length, is_bundle});
    if (!is_bundle) {
        array_push(&self->agenda, *edge);
        array_push(&self->new_edges, *edge);
        self->passive_edges += !phrases_state(self, *edge)->remaining;
        self->longest = self->length;
    }
    return *edge;
}

static void add_derivation(Phrases *self, Step step, Cover cover, uint32_t left, uint32_t right) {
    forest_derive(&self->forest, edge_of(self, step.state, cover, false), left, right,
                  forest_cost_number(&self->forest, step.cost));
}

static void add_packed(Phrases *self, Step step, Cover cover, uint32_t left, uint32_t right) {
    Range range = pack(self, step.state);
    if (range.count > 1) {
        uint32_t edge_count = self->forest.edges.count;
        uint32_t bundle = edge_of(self, step.state, cover, true);
        forest_derive(&self->forest, bundle, left, right,
                      forest_cost_number(&self->forest, step.cost));
        if (bundle < edge_count)
            return;
        step.cost = 0;
        left = bundle;
        right = NONE;
    }
    for (uint32_t i = range.first; i < range.first + range.count; i++) {
        Step packed = self->packed.items[i];
        add_derivation(self, (Step){packed.state, cost_add(step.cost, packed.cost)}, cover, left,
                       right);
    }
}

static void derive(Phrases *self, Step step, Cover cover, uint32_t left, uint32_t right) {
    if (step.state == NONE)
        return;
    State state = self->automaton->states.items[step.state];
    if (state.is_keyed && !state.remaining) {
        for (uint32_t i = 0; i < state.variant_count; i++) {
            Step category = automaton_keyed_category(self->automaton, step.state, i);
            category.cost = cost_add(category.cost, step.cost);
            derive(self, category, cover, left, right);
        }
        return;
    }
    (self->pack ? add_packed : add_derivation)(self, step, cover, left, right);
}

bool phrases_begin(Phrases *self, Limits limits, const CoverLayout *layout) {
    size_t remembered = openings_bytes(&self->openings);
    bool is_ready = self->is_ready && !self->budget.reached && remembered < REMEMBERED_BYTES &&
                    remembered < limits.bytes / 4;
    self->budget = (Budget){.limits = limits};
    self->has_bag = layout;
    self->layout = layout ? *layout : (CoverLayout){0};
    self->extents.count = self->words.count = self->agenda.count = 0;
    self->new_edges.count = self->packings.count = self->packed.count = 0;
    self->levels.count = self->shelves.count = self->members.count = self->member_words.count = 0;
    self->length = 1;
    self->longest = self->work = 0;
    self->passive_edges = self->packing_bytes = self->other_bytes = 0;
    self->unifications_checked = self->automaton->heap.unifications = 0;
    finishing_delete(&self->finishing);
    forest_truncate(&self->forest, 0, 0);
    forest_add_edge(&self->forest, NONE);
    array_push(&self->extents, (EdgeExtent){0});
    array_push(&self->levels, (Range){0});
    resize_table(self, FIRST_EDGE_CAPACITY);
    self->is_ready = false;
    self->is_usable.count = 0;
    if (!is_ready)
        usable_delete(&self->usable);
    if (!is_ready && openings_restart(&self->openings, &self->budget))
        price_blanks(self);
    self->is_ready = !self->budget.reached;
    return self->is_ready;
}

void phrases_expect(Phrases *self, const IndexArray *categories) {
    array_append(&self->is_usable, NULL, self->openings.beginnings.blanks.count);
    usable_find(&self->usable, &self->openings, categories, self->is_usable.items);
}

uint32_t phrases_add_words(Phrases *self, const uint32_t *words, uint32_t count) {
    array_push(&self->words, count);
    array_append(&self->words, words, count);
    return self->words.count - count - 1;
}

void phrases_add_entry(Phrases *self, uint32_t entry, uint32_t place, Cover cover) {
    derive(self, (Step){automaton_entry(self->automaton, entry), 0}, cover, FOREST_TAG | place,
           NONE);
}

bool phrases_accept(Phrases *self, uint32_t edge) {
    if (phrases_state(self, edge)->remaining)
        return false;
    Step step = automaton_accept(self->automaton, self->forest.edges.items[edge].state);
    if (step.state != NONE)
        forest_derive(&self->forest, PHRASES_ROOT, edge, NONE,
                      forest_cost_number(&self->forest, step.cost));
    return step.state != NONE;
}

// Filling

static void join(Phrases *self, Blank rule, Blank category, Cover rule_cover, Cover cover) {
    Automaton *automaton = self->automaton;
    bool is_left = automaton->states.items[rule.state].lefts & 1;
    if ((is_left ? rule_cover : cover) & COVER_INITIAL ||
        !automaton_may_step(automaton, rule.state, category.state) || !phrases_may_go_on(self, 1))
        return;
    // Without a bag no two states meet twice.
    Step step = self->has_bag ? automaton_step(automaton, rule.state, category.state)
                              : automaton_compute_step(automaton, rule.state, category.state);
    derive(self, step, rule_cover + cover, is_left ? category.part : rule.part,
           is_left ? rule.part : category.part);
}

// Each of the fewer sifts the more.
static void join_shelves(Phrases *self, const Shelf *of_rules, const Shelf *of_categories) {
    bool by_rule = of_rules->rules.count < of_categories->categories.count;
    Range few = by_rule ? of_rules->rules : of_categories->categories;
    Range many = by_rule ? of_categories->categories : of_rules->rules;
    for (uint32_t i = 0; i < few.count && phrases_may_go_on(self, 1 + many.count / 8); i++) {
        Blank one = self->members.items[few.first + i];
        uint32_t count = openings_sift(&self->openings, self->member_words.items + many.first,
                                       many.count, &self->automaton->bits.items[one.state]);
        for (uint32_t k = 0; k < count; k++) {
            Blank other = self->members.items[many.first + self->openings.passed.items[k]];
            join(self, by_rule ? one : other, by_rule ? other : one, of_rules->cover,
                 of_categories->cover);
        }
    }
}

static void join_levels(Phrases *self, Range with_rules, Range with_categories) {
    CoverLayout layout = self->layout;
    const Shelf *firsts = self->shelves.items + with_rules.first;
    const Shelf *seconds = self->shelves.items + with_categories.first;
    for (const Shelf *a = firsts; a < firsts + with_rules.count; a++) {
        if (!a->rules.count || !phrases_may_go_on(self, with_categories.count / 8))
            continue;
        for (const Shelf *b = seconds; b < seconds + with_categories.count; b++)
            if (!(a->cover & b->cover & (layout.singles | COVER_INITIAL)) &&
                !((a->cover + b->cover + layout.bias) & layout.guards))
                join_shelves(self, a, b);
    }
}

static void open_edge(Phrases *self, uint32_t edge) {
    Openings *openings = &self->openings;
    uint32_t state = self->forest.edges.items[edge].state;
    const BlankList *blanks =
        phrases_state(self, edge)->remaining ? &openings->empties : &openings->beginnings;
    Range range = openings_of(openings, state);
    for (uint32_t i = range.first; i < range.first + range.count && phrases_may_go_on(self, 1);
         i++) {
        bool is_useless = blanks == &openings->beginnings && self->is_usable.count &&
                          !self->is_usable.items[openings->openings.items[i].blank];
        if (is_useless || !finishing_may_open(&self->finishing, openings, state, i))
            continue;
        Opening opening = openings_try(openings, state, i);
        if (opening.state == NONE)
            continue;
        BlankPrice price = price_of(self, blanks->blanks.items[opening.blank].part);
        Cost cost = cost_add(price.cost, forest_cost(&self->blank_forest, opening.cost));
        derive(self, (Step){opening.state, cost}, self->extents.items[edge].cover, edge,
               price.overflows ? PHRASES_OVERFLOW : NONE);
    }
}

void phrases_fill(Phrases *self) {
    for (uint32_t part = 1; part < self->length && !self->budget.reached; part++)
        if (self->levels.items[part].count && self->levels.items[self->length - part].count)
            join_levels(self, self->levels.items[part], self->levels.items[self->length - part]);
    // Last in, first out: a category that grows without end meets its limit soon.
    while (self->agenda.count && !self->budget.reached)
        open_edge(self, array_pop(&self->agenda));
    check_budget(self);
}

// Shelving

typedef struct {
    Cover cover;
    uint32_t is_rule, edge;
} Shelved;

static int compare_shelved(const void *a, const void *b) {
    const Shelved *x = a, *y = b;
    if (x->cover != y->cover)
        return x->cover < y->cover ? -1 : 1;
    if (x->is_rule != y->is_rule)
        return x->is_rule ? 1 : -1;
    return (x->edge > y->edge) - (x->edge < y->edge);
}

void phrases_shelve(Phrases *self) {
    const uint32_t *edges = self->new_edges.items;
    uint32_t count = self->new_edges.count;
    Shelved *sorted = mem_alloc((size_t)count + 1, sizeof *sorted);
    for (uint32_t i = 0; i < count; i++)
        sorted[i] = (Shelved){self->extents.items[edges[i]].cover,
                              phrases_state(self, edges[i])->remaining > 0, edges[i]};
    qsort(sorted, count, sizeof *sorted, compare_shelved);
    uint32_t first = self->shelves.count;
    for (uint32_t i = 0; i < count; i++) {
        if (!i || sorted[i].cover != sorted[i - 1].cover)
            array_push(&self->shelves, (Shelf){.cover = sorted[i].cover});
        Shelf *shelf = &array_last(&self->shelves);
        Range *range = sorted[i].is_rule ? &shelf->rules : &shelf->categories;
        if (!range->count++)
            range->first = self->members.count;
        uint32_t state = self->forest.edges.items[sorted[i].edge].state;
        array_push(&self->members, (Blank){sorted[i].edge, state});
        array_push(&self->member_words, self->automaton->bits.items[state].words[0]);
    }
    free(sorted);
    array_push(&self->levels, (Range){first, self->shelves.count - first});
    self->new_edges.count = 0;
    self->length++;
}

void phrases_keep_finishing_rules(Phrases *self) {
    finishing_judge_beginnings(&self->finishing, &self->openings);
    for (uint32_t i = 0; i < self->shelves.count; i++) {
        Range *rules = &self->shelves.items[i].rules;
        uint32_t kept = rules->first;
        for (uint32_t k = kept; k < rules->first + rules->count && phrases_may_go_on(self, 1); k++)
            if (finishing_is_possible(&self->finishing, &self->openings,
                                      self->members.items[k].state)) {
                self->members.items[kept] = self->members.items[k];
                self->member_words.items[kept++] = self->member_words.items[k];
            }
        rules->count = kept - rules->first;
    }
}
