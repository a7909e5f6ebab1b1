// The subset construction over items, with the quick check of unify/, planned from the grammar as
// written.
#include "direct/states.h"

static uint32_t add_alternatives(GrammarBuilder *builder, const IndexArray *graphs) {
    for (uint32_t i = 0; i < graphs->count; i++)
        array_push(&builder->alternatives, (Alternative){graphs->items[i], NONE});
    return builder->alternatives.count - graphs->count;
}

// The planner reads a plain grammar, so it is shown the model's rules and entries as one.
static QuickCheck plan_quick_check(const Model *model, Signature *signature) {
    GrammarBuilder view = {.signature = *signature, .graphs = model->graphs};
    for (uint32_t i = 0; i < model->rules.count; i++) {
        const ModelRule *rule = &model->rules.items[i];
        uint32_t first = add_alternatives(&view, &rule->graphs);
        if (rule->graphs.count)
            array_push(&view.rules, (Rule){.first_alternative = first,
                                           .alternative_count = rule->graphs.count,
                                           .daughter_count = rule->slot_count});
    }
    for (uint32_t i = 0; i < model->entries.count; i++) {
        const IndexArray *graphs = &model->entries.items[i].graphs;
        uint32_t first = add_alternatives(&view, graphs);
        if (graphs->count)
            array_push(&view.entries,
                       (Entry){.first_alternative = first, .alternative_count = graphs->count});
    }
    CheckSteps steps = {0};
    quick_check_plan(&view, &steps);
    *signature = view.signature;
    QuickCheck check =
        quick_check_new(&(Grammar){.check_steps = {steps.items, steps.count}}, signature);
    array_delete(&steps);
    array_delete(&view.alternatives);
    array_delete(&view.rules);
    array_delete(&view.entries);
    return check;
}

void states_init(States *self, const Model *model, DirectOptions options, Budget *budget) {
    *self = (States){0};
    items_init(&self->items, model, options, budget);
    self->check = plan_quick_check(model, &self->items.signature);
}

// The arrays keep their room: to have it mapped again costs a tenth of a batch's time.
void states_reset(States *self) {
    items_reset(&self->items);
    pool_delete(&self->keys);
    arena_delete(&self->way_lists);
    memo_delete(&self->entry_states);
    self->key_states.count = self->sole_states.count = self->states.count = 0;
    self->needs.count = self->bits.count = self->way_bits.count = 0;
}

void states_delete(States *self) {
    states_reset(self);
    quick_check_delete(&self->check);
    items_delete(&self->items);
    array_delete(&self->key_states);
    array_delete(&self->sole_states);
    array_delete(&self->states);
    array_delete(&self->needs);
    array_delete(&self->bits);
    array_delete(&self->way_bits);
    array_delete(&self->ways);
}

size_t states_bytes(const States *self) {
    return items_bytes(&self->items) + pool_bytes(&self->keys) + array_bytes(&self->key_states) +
           array_bytes(&self->sole_states) + self->way_lists.bytes + array_bytes(&self->states) +
           array_bytes(&self->needs) + array_bytes(&self->bits) + array_bytes(&self->way_bits) +
           memo_bytes(&self->entry_states);
}

uint32_t states_add_need(States *self, uint32_t number, uint32_t slot) {
    const DirectState *state = &self->states.items[number];
    array_push(&self->needs, (Need){number, slot, self->way_bits.count});
    CheckBits all = {0};
    for (uint32_t i = 0; i < state->way_count; i++) {
        const Item *item = items_get(&self->items, state->ways[i].item);
        CheckBits bits = {0};
        if (item->root_count)
            quick_check_add(&self->check, items_graph(&self->items, item),
                            slot == NONE ? 0 : item_root(item, slot), &bits);
        for (int word = 0; word < CHECK_WORDS; word++)
            all.words[word] |= bits.words[word];
        if (state->way_count > 1)
            array_push(&self->way_bits, bits);
    }
    array_push(&self->bits, all);
    return self->needs.count - 1;
}

// Slots that are written alike are filled in written order, so they count as one.
static void add_needs(States *self, uint32_t number, ItemHead head) {
    if (head.rule < 0) {
        states_add_need(self, number, head.remaining ? 0 : NONE);
        return;
    }
    const ModelRule *rule = &self->items.model->rules.items[head.rule];
    for (uint64_t slots = head.remaining; slots;
         slots = rule->is_ordered ? 0 : slots & (slots - 1)) {
        uint32_t slot = (uint32_t)__builtin_ctzll(slots), alike = rule->slots[slot].alike;
        if (alike == NONE || !(head.remaining >> alike & 1))
            states_add_need(self, number, slot);
    }
}

// Where the number of the state of `ways` is kept, plus one. Most states are one item, and need no
// hashing.
static uint32_t *state_place(States *self) {
    bool is_sole = self->ways.count == 1;
    IndexArray *states = is_sole ? &self->sole_states : &self->key_states;
    uint32_t at = is_sole ? self->ways.items[0].item
                          : pool_intern(&self->keys, self->ways.items, array_bytes(&self->ways));
    while (states->count <= at)
        array_push(states, 0);
    return &states->items[at];
}

static uint32_t intern_state(States *self) {
    uint32_t *place = state_place(self), number = self->states.count;
    if (*place)
        return *place - 1;
    *place = number + 1;
    const Outcome *ways =
        arena_copy(&self->way_lists, self->ways.items, self->ways.count, sizeof *ways);
    ItemHead head = items_get(&self->items, ways[0].item)->head;
    head.traits = ITEM_DOUBTFUL;
    for (uint32_t i = 0; i < self->ways.count; i++)
        if (!ways[i].cost)
            head.traits &= items_get(&self->items, ways[i].item)->head.traits;
    array_push(&self->states, (DirectState){ways, self->ways.count, head, self->needs.count, 0});
    add_needs(self, number, head);
    array_last(&self->states).needs = self->needs.count - array_last(&self->states).first_need;
    return number;
}

static int compare_ways(const void *first, const void *second) {
    const Outcome *a = first, *b = second;
    if (a->item != b->item)
        return a->item < b->item ? -1 : 1;
    return (a->cost > b->cost) - (a->cost < b->cost);
}

static bool is_dominated(const States *self, uint32_t at) {
    const Outcome *ways = self->ways.items;
    const Item *item = items_get(&self->items, ways[at].item);
    if (!item->constraint_count && !item->note_count)
        return false;
    for (uint32_t i = 0; i < self->ways.count; i++)
        if (i != at && ways[i].cost <= ways[at].cost &&
            item_dominates(items_get(&self->items, ways[i].item), item))
            return true;
    return false;
}

// Keeps the cheapest of equal items. The second pass of two needs every alternative, but otherwise
// an item that can do nothing that another cannot is dropped too.
static void thin_out(States *self) {
    enum { MOST_COMPARED = 512 };
    Outcome *ways = self->ways.items;
    qsort(ways, self->ways.count, sizeof *ways, compare_ways);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < self->ways.count; i++)
        if (ways[i].item != ways[kept - 1].item)
            ways[kept++] = ways[i];
    self->ways.count = kept;
    if (self->items.options.is_two_pass || kept > MOST_COMPARED)
        return;
    for (uint32_t i = 0; i < self->ways.count; i++)
        if (is_dominated(self, i))
            ways[i].cost = COST_INFINITE;
    kept = 0;
    for (uint32_t i = 0; i < self->ways.count; i++)
        if (ways[i].cost != COST_INFINITE)
            ways[kept++] = ways[i];
    self->ways.count = kept;
}

static Transition end_step(States *self, uint32_t broken) {
    if (self->ways.count > 1)
        thin_out(self);
    if (!self->ways.count)
        return (Transition){NONE, broken, 0};
    Cost least = COST_INFINITE;
    for (uint32_t i = 0; i < self->ways.count; i++)
        if (self->ways.items[i].cost < least)
            least = self->ways.items[i].cost;
    for (uint32_t i = 0; i < self->ways.count; i++)
        self->ways.items[i].cost -= least;
    return (Transition){intern_state(self), NONE, least};
}

static void add_ways(States *self, Outcomes outcomes, Cost cost) {
    for (uint32_t i = 0; i < outcomes.count; i++) {
        Outcome way = self->items.outcomes.items[outcomes.first + i];
        way.cost = cost_add(way.cost, cost);
        array_push(&self->ways, way);
    }
}

uint32_t states_begin(States *self, int32_t rule, const IndexArray *graphs) {
    self->ways.count = 0;
    for (uint32_t i = 0; i < graphs->count; i++)
        add_ways(self, items_begin(&self->items, rule, graphs->items[i]), 0);
    return end_step(self, NONE).state;
}

uint32_t states_entry(States *self, uint32_t entry) {
    const MemoEntry *known = memo_find(&self->entry_states, entry);
    if (known)
        return known->first;
    const IndexArray *graphs = &self->items.model->entries.items[entry].graphs;
    uint32_t state = states_begin(self, RULE_OF_CATEGORY, graphs);
    return memo_add(&self->entry_states, entry, state, 0)->first;
}

// One step of large states is many unifications, so it looks at the budget itself.
static bool may_go_on(States *self, uint64_t pairs) {
    enum { PAIRS_PER_LOOK = 1024 };
    return pairs % PAIRS_PER_LOOK || budget_allows(self->items.narrower.budget, 0,
                                                   states_bytes(self) + array_bytes(&self->ways));
}

// The quick check of each item of a need's state.
static const CheckBits *bits_of_ways(const States *self, uint32_t need) {
    const Need *known = &self->needs.items[need];
    return self->states.items[known->state].way_count > 1 ? &self->way_bits.items[known->first_way]
                                                          : &self->bits.items[need];
}

Transition states_step(States *self, uint32_t need, uint32_t category) {
    Need next = self->needs.items[need];
    DirectState active = self->states.items[next.state], daughter = self->states.items[category];
    const CheckBits *wanted = bits_of_ways(self, need);
    const CheckBits *offered = bits_of_ways(self, daughter.first_need);
    uint32_t broken = NONE;
    uint64_t pairs = 0;
    self->ways.count = 0;
    for (uint32_t i = 0; i < active.way_count; i++)
        for (uint32_t j = 0; j < daughter.way_count; j++) {
            if (!may_go_on(self, ++pairs))
                return (Transition){NONE, NONE, 0};
            if (!quick_check_passes(&self->check, &wanted[i], &offered[j]))
                continue;
            Outcome a = active.ways[i], b = daughter.ways[j];
            Outcomes outcomes = items_attach_once(&self->items, a.item, next.slot, b.item);
            add_ways(self, outcomes, cost_add(a.cost, b.cost));
            broken = broken == NONE ? outcomes.broken : broken;
        }
    return end_step(self, broken);
}
