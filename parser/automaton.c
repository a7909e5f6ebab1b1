#include "parser/automaton.h"

#include "parser/rough.h"
#include "unify/base/hash.h"
#include "unify/flags.h"

enum { FIRST_STEP_CAPACITY = 1024, PAIRS_BETWEEN_CHECKS = 10000 };

static const Step failure = {NONE, 0};

Automaton *automaton_new(const Grammar *grammar) {
    Automaton *self = mem_zeroed(1, sizeof *self);
    self->grammar = grammar;
    self->signature = signature_copy(&grammar->signature);
    self->heap.signature = &self->signature;
    self->check = quick_check_new(grammar, &self->signature);
    return self;
}

void automaton_reset(Automaton *self) {
    pool_clear(&self->graphs);
    pool_clear(&self->state_keys);
    free(self->steps);
    self->steps = NULL;
    self->step_count = self->step_capacity = 0;
    self->states.count = self->bits.count = self->variant_bits.count = 0;
    self->rule_states.count = self->entry_states.count = 0;
    self->heap.too_large = self->has_roughened = false;
}

void automaton_delete(Automaton *self) {
    if (!self)
        return;
    pool_delete(&self->graphs);
    pool_delete(&self->state_keys);
    free(self->steps);
    array_delete(&self->states);
    array_delete(&self->bits);
    array_delete(&self->rule_states);
    array_delete(&self->entry_states);
    array_delete(&self->variants);
    array_delete(&self->variant_bits);
    quick_check_delete(&self->check);
    heap_delete(&self->heap);
    signature_delete(&self->signature);
    free(self);
}

size_t automaton_bytes(const Automaton *self) {
    return pool_bytes(&self->graphs) + pool_bytes(&self->state_keys) + array_bytes(&self->states) +
           array_bytes(&self->bits) + array_bytes(&self->variant_bits) +
           self->step_capacity * sizeof(KnownStep);
}

// A state's key is its variants, behind one more that holds the rest of it.
static void begin_state(Automaton *self, State shape) {
    self->variants.count = 0;
    array_push(&self->variants, (Variant){shape.remaining, shape.is_keyed, (Cost)shape.lefts});
}

static void add_variant(Automaton *self, const Graph *graph, Cost cost) {
    uint32_t number = self->grammar->graph_offsets.count + graph_intern(&self->graphs, graph);
    array_push(&self->variants, (Variant){number, 0, cost});
}

static int compare_variants(const void *a, const void *b) {
    const Variant *x = a, *y = b;
    if (x->rank != y->rank)
        return x->rank < y->rank ? -1 : 1;
    if (x->graph != y->graph)
        return x->graph < y->graph ? -1 : 1;
    return (x->extra > y->extra) - (x->extra < y->extra);
}

// Keeps the cheapest of equal graphs, and returns the cost that all of them have.
static Cost normalise_variants(Automaton *self, bool fixes_order) {
    Variant *variants = self->variants.items + 1;
    uint32_t count = self->variants.count - 1, kept = 0;
    // The order of readings must not depend on the numbers that earlier sentences left.
    for (uint32_t i = 0; fixes_order && count > 1 && i < count; i++)
        variants[i].rank =
            (uint32_t)graph_fingerprint(automaton_graph(self, variants[i]), &self->signature);
    if (count > 1)
        qsort(variants, count, sizeof *variants, compare_variants);
    Cost least = COST_INFINITE;
    for (uint32_t i = 0; i < count; i++) {
        if (kept && variants[kept - 1].graph == variants[i].graph)
            continue;
        variants[kept++] = (Variant){variants[i].graph, 0, variants[i].extra};
        least = variants[i].extra < least ? variants[i].extra : least;
    }
    for (uint32_t i = 0; i < kept; i++)
        variants[i].extra -= least;
    self->variants.count = kept + 1;
    return least;
}

static Step end_state(Automaton *self, State shape) {
    if (self->variants.count == 1)
        return failure;
    Step step = {.cost = normalise_variants(self, shape.is_keyed && !shape.remaining)};
    step.state = pool_intern(&self->state_keys, self->variants.items, array_bytes(&self->variants));
    if (step.state < self->states.count)
        return step;
    shape.variants = (const Variant *)pool_get(&self->state_keys, step.state) + 1;
    shape.variant_count = self->variants.count - 1;
    shape.first_bits = self->variant_bits.count;
    CheckBits bits = {0};
    for (uint32_t i = 0; i < shape.variant_count; i++) {
        CheckBits own = {0};
        quick_check_add(&self->check, automaton_graph(self, shape.variants[i]), shape.remaining > 0,
                        &own);
        for (int k = 0; k < CHECK_WORDS; k++)
            bits.words[k] |= own.words[k];
        if (shape.variant_count > 1)
            array_push(&self->variant_bits, own);
    }
    array_push(&self->states, shape);
    array_push(&self->bits, bits);
    return step;
}

static uint32_t state_of_alternatives(Automaton *self, State shape, uint32_t first,
                                      uint32_t count) {
    begin_state(self, shape);
    for (uint32_t i = first; i < first + count; i++)
        array_push(&self->variants, (Variant){self->grammar->alternatives.items[i].graph, 0, 0});
    return end_state(self, shape).state;
}

// These tables hold a state plus one, so that they start as zeros.
static uint32_t *table_cell(IndexArray *table, uint32_t index, uint32_t size) {
    if (!table->count)
        array_append(table, NULL, size);
    return &table->items[index];
}

uint32_t automaton_rule(Automaton *self, uint32_t number) {
    const Grammar *grammar = self->grammar;
    uint32_t *known = table_cell(&self->rule_states, number, grammar->rules.count);
    if (!*known) {
        const Rule *rule = &grammar->rules.items[number];
        State shape = {.remaining = (uint16_t)rule->daughter_count,
                       .is_keyed = rule->traits & RULE_KEYED};
        for (uint32_t i = 0; i < rule->daughter_count; i++)
            if (grammar->daughters.items[rule->first_daughter + i].traits & DAUGHTER_LEFT)
                shape.lefts |= (uint64_t)1 << i;
        *known =
            state_of_alternatives(self, shape, rule->first_alternative, rule->alternative_count) +
            1;
    }
    return *known - 1;
}

uint32_t automaton_entry(Automaton *self, uint32_t number) {
    uint32_t *known = table_cell(&self->entry_states, number, self->grammar->entries.count);
    const Entry *entry = &self->grammar->entries.items[number];
    if (!*known)
        *known = 1 + state_of_alternatives(self, (State){0}, entry->first_alternative,
                                           entry->alternative_count);
    return *known - 1;
}

// A cycle needs sharing on both sides, so most steps skip the search for one.
static bool unify_roots(Heap *heap, const Graph *first, uint32_t root, const Graph *second) {
    heap_clear(heap);
    heap_thaw(heap, first);
    return heap_unify(heap, root, heap_thaw(heap, second)) &&
           (!first->has_sharing || !second->has_sharing || heap_is_acyclic(heap, root));
}

const Graph *automaton_attach(Automaton *self, const Graph *rule, const Graph *category) {
    if (!unify_roots(&self->heap, rule, 1, category))
        return NULL;
    Node roots[DAUGHTER_LIMIT + 1];
    for (uint32_t i = 0; i + 1 < rule->root_count; i++)
        roots[i] = i ? i + 1 : 0;
    return heap_freeze(&self->heap, roots, rule->root_count - 1U);
}

bool automaton_meets_start(Automaton *self, const Graph *category, uint32_t start) {
    const Graph *graph = grammar_graph(self->grammar, self->grammar->starts.items[start].graph);
    return unify_roots(&self->heap, graph, 0, category) && flags_settle(&self->heap);
}

const Graph *automaton_mother(Automaton *self, const Graph *graph) {
    heap_clear(&self->heap);
    Node mother = heap_thaw(&self->heap, graph);
    return heap_freeze(&self->heap, &mother, 1);
}

static void attach_variant(Automaton *self, Variant rule, Variant category) {
    const Graph *result =
        automaton_attach(self, automaton_graph(self, rule), automaton_graph(self, category));
    if (!result)
        return;
    Cost cost = cost_add(cost_add(rule.extra, category.extra), self->heap.cost);
    const Graph *rough =
        self->may_roughen && result->root_count == 1 ? graph_roughen(result, &self->heap) : NULL;
    self->has_roughened |= rough != NULL;
    add_variant(self, rough ? rough : result, cost);
}

// Where both sides were split finely, one step can take long.
static void watch_budget(Automaton *self, uint32_t *work) {
    if (!self->budget || *work <= PAIRS_BETWEEN_CHECKS)
        return;
    *work = 0;
    self->heap.too_large |=
        !budget_allows(self->budget, 0, automaton_bytes(self) + array_bytes(&self->variants));
}

Step automaton_compute_step(Automaton *self, uint32_t state, uint32_t category) {
    State rule = self->states.items[state], daughter = self->states.items[category];
    State shape = {.lefts = rule.lefts >> 1,
                   .remaining = (uint16_t)(rule.remaining - 1),
                   .is_keyed = rule.is_keyed};
    begin_state(self, shape);
    for (uint32_t i = 0, work = 0; i < rule.variant_count && !self->heap.too_large; i++) {
        for (uint32_t k = 0; k < daughter.variant_count; k++)
            if (automaton_may_attach(self, state, i, category, k))
                attach_variant(self, rule.variants[i], daughter.variants[k]);
        work += daughter.variant_count;
        watch_budget(self, &work);
    }
    return self->heap.too_large ? failure : end_state(self, shape);
}

static Step compute_acceptance(Automaton *self, uint32_t category) {
    const State *state = &self->states.items[category];
    Step best = {NONE, COST_INFINITE};
    for (const Variant *v = state->variants; v < state->variants + state->variant_count; v++)
        for (uint32_t start = 0; start < self->grammar->starts.count; start++)
            if (automaton_meets_start(self, automaton_graph(self, *v), start) &&
                cost_add(v->extra, self->heap.cost) <= best.cost)
                best = (Step){category, cost_add(v->extra, self->heap.cost)};
    return best;
}

static inline KnownStep *find_step(const Automaton *self, uint64_t key) {
    for (uint32_t i = hash_word(key);; i++) {
        KnownStep *known = &self->steps[i & (self->step_capacity - 1)];
        if (known->key == key || !known->key)
            return known;
    }
}

static void grow_steps(Automaton *self) {
    KnownStep *old = self->steps;
    uint32_t old_capacity = self->step_capacity;
    size_t capacity = old_capacity ? 2 * (size_t)old_capacity : FIRST_STEP_CAPACITY;
    if (capacity > UINT32_MAX)
        mem_exhausted();
    self->steps = mem_zeroed(capacity, sizeof *old);
    self->step_capacity = (uint32_t)capacity;
    for (uint32_t i = 0; i < old_capacity; i++)
        if (old[i].key)
            *find_step(self, old[i].key) = old[i];
    free(old);
}

// Acceptance is remembered as a step of the category with itself, which no rule's state can be.
Step automaton_step(Automaton *self, uint32_t state, uint32_t category) {
    if (self->step_count >= self->step_capacity / 4 * 3)
        grow_steps(self);
    uint64_t key = ((uint64_t)state << 32 | category) + 1;
    KnownStep *known = find_step(self, key);
    if (known->key)
        return known->step;
    Step step = state == category ? compute_acceptance(self, category)
                                  : automaton_compute_step(self, state, category);
    if (!self->heap.too_large) {
        *known = (KnownStep){key, step};
        self->step_count++;
    }
    return step;
}

Step automaton_accept(Automaton *self, uint32_t category) {
    return automaton_step(self, category, category);
}

Step automaton_keyed_category(Automaton *self, uint32_t state, uint32_t variant) {
    Variant keyed = self->states.items[state].variants[variant];
    const Graph *mother = automaton_mother(self, automaton_graph(self, keyed));
    begin_state(self, (State){0});
    if (mother)
        add_variant(self, mother, keyed.extra);
    return end_state(self, (State){0});
}

uint32_t automaton_state_like(Automaton *self, uint32_t state, const Graph *graph) {
    State shape = self->states.items[state];
    begin_state(self, shape);
    add_variant(self, graph, 0);
    return end_state(self, shape).state;
}
