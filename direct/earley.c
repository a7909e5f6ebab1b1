// The edges that end at a position are their own agenda. A category is compared with the active
// edges at its start once for each need, not once for each edge, and a rule gets no edge before its
// first daughter: prediction is a set of rules for each position. An active edge is not made if the
// next word can begin nothing that it needs.
#include "direct/earley.h"

// A step is as much work as many derivations.
enum { WORK_PER_LOOK = 16384, WORK_PER_STEP = 64 };

// Past this the states are forgotten between sentences: larger tables cost more than they save.
enum { REMEMBERED_BYTES = 20 << 20 };

void earley_init(Earley *self, const Model *model, DirectOptions options) {
    *self = (Earley){0};
    states_init(&self->states, model, options, &self->budget);
    self->predictor = predictor_new(&self->states);
}

static void forget_states(Earley *self, bool keeps_room) {
    states_reset(&self->states);
    predictor_reset(&self->predictor);
    if (keeps_room)
        memo_clear(&self->steps);
    else
        memo_delete(&self->steps);
    self->corners.count = self->corner_lists.count = 0;
    self->is_ready = false;
}

void earley_delete(Earley *self) {
    forget_states(self, false);
    array_delete(&self->corners);
    array_delete(&self->corner_lists);
    predictor_delete(&self->predictor);
    states_delete(&self->states);
    forest_delete(&self->forest);
    memo_delete(&self->edges);
    IndexArray *lists[] = {&self->rule_states, &self->starts,  &self->first_queues,
                           &self->next_arcs,   &self->ends,    &self->begins,
                           &self->later_arcs,  &self->empties, &self->next_words};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        array_delete(lists[i]);
    array_delete(&self->empty_rules);
    array_delete(&self->predicted);
    array_delete(&self->actives);
    array_delete(&self->queues);
    array_delete(&self->openers);
    array_delete(&self->fresh_rules);
}

static size_t remembered_bytes(const Earley *self) {
    return states_bytes(&self->states) + predictor_bytes(&self->predictor) +
           memo_bytes(&self->steps) + array_bytes(&self->corners) +
           array_bytes(&self->corner_lists);
}

size_t earley_bytes(const Earley *self) {
    return remembered_bytes(self) + forest_bytes(&self->forest) + array_bytes(&self->starts) +
           array_bytes(&self->predicted) + array_bytes(&self->actives) +
           array_bytes(&self->queues) + memo_bytes(&self->edges);
}

static bool look_at_budget(Earley *self) {
    self->work = 0;
    if (self->states.items.heap.too_large && !self->budget.reached)
        self->budget.reached = LIMIT_GROWTH;
    return budget_allows(&self->budget, self->forest.edges.count, earley_bytes(self));
}

static inline bool may_go_on(Earley *self) {
    return self->work < WORK_PER_LOOK ? !self->budget.reached : look_at_budget(self);
}

static void get_ready(Earley *self) {
    const Model *model = self->states.items.model;
    self->rule_states.count = self->empty_rules.count = 0;
    array_append(&self->empty_rules, NULL, self->predictor.words);
    for (uint32_t i = 0; i < model->rules.count; i++) {
        uint32_t state = states_begin(&self->states, (int32_t)i, &model->rules.items[i].graphs);
        array_push(&self->rule_states, state);
        if (state != NONE && !model->rules.items[i].slot_count)
            rules_add(self->empty_rules.items, i);
    }
    self->start_state = states_begin(&self->states, RULE_OF_START, &model->starts);
    self->is_ready = true;
}

static MemoEntry compute_step(Earley *self, uint32_t need, uint32_t category) {
    Transition step = states_step(&self->states, need, category);
    self->work += WORK_PER_STEP;
    return *memo_add(&self->steps, memo_key(need, category), step.state,
                     step.state == NONE ? step.broken
                                        : forest_cost_number(&self->forest, step.cost));
}

static inline MemoEntry take_step(Earley *self, uint32_t need, uint32_t category) {
    const MemoEntry *known = memo_find(&self->steps, memo_key(need, category));
    return known ? *known : compute_step(self, need, category);
}

static CornerList corners_of(Earley *self, uint32_t category) {
    while (self->corner_lists.count <= category)
        array_push(&self->corner_lists, (CornerList){NONE, 0});
    CornerList *list = &self->corner_lists.items[category];
    if (list->first != NONE)
        return *list;
    list->first = self->corners.count;
    for (uint32_t rule = 0; rule < self->rule_states.count; rule++) {
        uint32_t number = self->rule_states.items[rule];
        const DirectState *state = number == NONE ? NULL : &self->states.states.items[number];
        for (uint32_t i = 0; state && state->head.remaining && i < state->needs; i++)
            if (states_may_meet(&self->states, state->first_need + i, category))
                array_push(&self->corners, (Corner){rule, state->first_need + i});
    }
    list->count = self->corners.count - list->first;
    return *list;
}

static uint64_t *predicted_at(const Earley *self, uint32_t position) {
    return self->predicted.items + (size_t)position * self->predictor.words;
}

// Whether what follows could begin a daughter that an active state needs.
static bool may_continue(Earley *self, uint32_t number) {
    const DirectState *state = &self->states.states.items[number];
    if (!state->head.remaining)
        return true;
    for (uint32_t i = 0; i < self->next_words.count; i++)
        for (uint32_t need = state->first_need; need < state->first_need + state->needs; need++)
            if (states_may_meet(&self->states, need, self->next_words.items[i]))
                return true;
    const uint64_t *rules = predictor_rules(&self->predictor, number);
    for (uint32_t i = 0; i < self->predictor.words; i++)
        if (rules[i] & self->openers.items[i])
            return true;
    return false;
}

static void derive(Earley *self, uint32_t state, uint32_t start, Derivation how) {
    const MemoEntry *known = memo_find(&self->edges, memo_key(state, start));
    bool is_new = !known;
    if (is_new) {
        uint32_t edge = may_continue(self, state) ? forest_add_edge(&self->forest, state) : NONE;
        known = memo_add(&self->edges, memo_key(state, start), edge, 0);
        if (edge != NONE)
            array_push(&self->starts, start);
    }
    self->work++;
    if (known->first == NONE)
        return;
    forest_derive(&self->forest, known->first, how.parts[0], how.parts[1], how.cost);
    if (self->observer.derived)
        self->observer.derived(self->observer.context, known->first, is_new);
}

static void report_refusal(Earley *self, MemoEntry step, uint32_t first_part, uint32_t edge) {
    if (self->observer.refused && step.second != NONE)
        self->observer.refused(self->observer.context, first_part, edge, step.second);
}

static inline void advance(Earley *self, MemoEntry step, uint32_t first_part, uint32_t edge) {
    if (step.first == NONE) {
        report_refusal(self, step, first_part, edge);
        return;
    }
    uint32_t start = self->starts.items[forest_is_edge(first_part) ? first_part : edge];
    derive(self, step.first, start, (Derivation){{first_part, edge}, .cost = step.second});
}

// Makes a category's edge the first daughter of any of these rules.
static void open_rules(Earley *self, uint32_t edge, const uint64_t *rules) {
    uint32_t category = self->forest.edges.items[edge].state;
    CornerList list = corners_of(self, category);
    for (uint32_t i = list.first; i < list.first + list.count; i++) {
        Corner corner = self->corners.items[i];
        if (rules_have(rules, corner.rule))
            advance(self, take_step(self, corner.need, category), part_of_rule(corner.rule), edge);
    }
}

static void complete(Earley *self, uint32_t edge) {
    uint32_t start = self->starts.items[edge], category = self->forest.edges.items[edge].state;
    uint32_t end = self->first_queues.items[start + 1];
    for (uint32_t i = self->first_queues.items[start]; i < end; i++) {
        Queue queue = self->queues.items[i];
        if (!states_may_meet(&self->states, queue.need, category))
            continue;
        if (!may_go_on(self))
            return;
        MemoEntry step = take_step(self, queue.need, category);
        if (step.first != NONE || self->observer.refused)
            for (uint32_t j = queue.first; j < queue.first + queue.count; j++)
                advance(self, step, self->actives.items[j].edge, edge);
    }
    self->work += (end - self->first_queues.items[start]) / 4;
}

static void take_empty(Earley *self, Active active, uint32_t empty) {
    DirectState state = self->states.states.items[active.state];
    uint32_t category = self->forest.edges.items[empty].state;
    for (uint32_t need = state.first_need; need < state.first_need + state.needs; need++)
        if (states_may_meet(&self->states, need, category))
            advance(self, take_step(self, need, category), active.edge, empty);
    self->work++;
}

static void predict(Earley *self, uint32_t state) {
    const uint64_t *rules = predictor_rules(&self->predictor, state);
    uint64_t *known = predicted_at(self, self->position), *fresh = self->fresh_rules.items, any = 0;
    for (uint32_t i = 0; i < self->predictor.words; i++) {
        any |= fresh[i] = rules[i] & ~known[i];
        known[i] |= rules[i];
    }
    if (!any)
        return;
    if (self->observer.predicted)
        self->observer.predicted(self->observer.context, fresh);
    for (uint32_t i = 0; i < self->predictor.words; i++)
        for (uint64_t bits = fresh[i] & self->empty_rules.items[i]; bits; bits &= bits - 1) {
            uint32_t rule = 64 * i + (uint32_t)__builtin_ctzll(bits);
            derive(self, self->rule_states.items[rule], self->position,
                   (Derivation){.parts = {part_of_rule(rule), NONE}});
        }
    for (uint32_t i = 0; i < self->empties.count; i++)
        open_rules(self, self->empties.items[i], fresh);
}

// Of an active edge and an empty category at its end, the later one looks for the other.
static void process(Earley *self, uint32_t edge) {
    uint32_t state = self->forest.edges.items[edge].state, start = self->starts.items[edge];
    if (self->states.states.items[state].head.remaining) {
        array_push(&self->actives, (Active){state, edge});
        for (uint32_t i = 0; i < self->empties.count && may_go_on(self); i++)
            take_empty(self, (Active){state, edge}, self->empties.items[i]);
        predict(self, state);
        return;
    }
    self->passive_edges++;
    open_rules(self, edge, predicted_at(self, start));
    if (start < self->position) {
        complete(self, edge);
        return;
    }
    array_push(&self->empties, edge);
    for (uint32_t i = self->first_active; i < self->actives.count && may_go_on(self); i++)
        take_empty(self, self->actives.items[i], edge);
}

// Gathers the position's active edges by state, in the order in which the states first came.
static void make_queues(Earley *self) {
    Active *actives = self->actives.items + self->first_active;
    uint32_t count = self->actives.count - self->first_active;
    Queue *groups = mem_zeroed(count, sizeof *groups);
    Active *unsorted = mem_alloc(count, sizeof *unsorted);
    memo_clear(&self->edges);
    for (uint32_t i = 0; i < count; i++) {
        const MemoEntry *group = memo_find(&self->edges, actives[i].state);
        if (!group)
            group = memo_add(&self->edges, actives[i].state, self->edges.filled.count, 0);
        groups[group->first].need = actives[i].state;
        groups[group->first].count++;
        unsorted[i] = (Active){group->first, actives[i].edge};
    }
    for (uint32_t i = 0, first = 0; i < self->edges.filled.count; first += groups[i++].count) {
        const DirectState *state = &self->states.states.items[groups[i].need];
        groups[i].first = first;
        for (uint32_t need = state->first_need; need < state->first_need + state->needs; need++)
            array_push(&self->queues, (Queue){need, self->first_active + first, groups[i].count});
    }
    for (uint32_t i = 0; i < count; i++) {
        Queue *group = &groups[unsorted[i].state];
        actives[group->first++] = (Active){group->need, unsorted[i].edge};
    }
    array_push(&self->first_queues, self->queues.count);
    free(groups);
    free(unsorted);
}

static uint32_t arc_state(Earley *self, uint32_t arc) {
    return states_entry(&self->states, self->lattice->arcs.items[arc].entry);
}

// Notes the words that begin here, and the rules that they or nothing at all can open.
static void look_at_next_words(Earley *self) {
    self->next_words.count = self->openers.count = 0;
    array_append(&self->openers, self->empty_rules.items, self->predictor.words);
    for (uint32_t arc = self->begins.items[self->position]; arc != NONE;
         arc = self->later_arcs.items[arc]) {
        uint32_t category = arc_state(self, arc);
        if (category == NONE)
            continue;
        array_push(&self->next_words, category);
        CornerList list = corners_of(self, category);
        for (uint32_t i = list.first; i < list.first + list.count; i++)
            rules_add(self->openers.items, self->corners.items[i].rule);
    }
}

// Returns the position's first edge.
static uint32_t fill_position(Earley *self) {
    uint32_t first = self->forest.edges.count;
    memo_clear(&self->edges);
    self->first_active = self->actives.count;
    self->empties.count = 0;
    look_at_next_words(self);
    if (!self->position)
        predict(self, self->start_state);
    for (uint32_t arc = self->ends.items[self->position]; arc != NONE;
         arc = self->next_arcs.items[arc])
        if (arc_state(self, arc) != NONE)
            derive(self, arc_state(self, arc), self->lattice->arcs.items[arc].start,
                   (Derivation){.parts = {part_of_arc(arc), NONE}});
    for (uint32_t edge = first; edge < self->forest.edges.count && may_go_on(self); edge++)
        process(self, edge);
    make_queues(self);
    return first;
}

static MemoEntry meet_start(Earley *self, uint32_t edge) {
    uint32_t need = self->states.states.items[self->start_state].first_need;
    uint32_t category = self->forest.edges.items[edge].state;
    return states_may_meet(&self->states, need, category) ? take_step(self, need, category)
                                                          : (MemoEntry){0, NONE, NONE};
}

uint32_t earley_final_state(Earley *self, uint32_t edge) {
    return meet_start(self, edge).first;
}

static void add_to_root(Earley *self, uint32_t *root, uint32_t edge, uint32_t cost) {
    if (*root == NONE)
        *root = forest_add_edge(&self->forest, NONE);
    forest_derive(&self->forest, *root, NONE, edge, cost);
}

static uint32_t accept(Earley *self, uint32_t first_edge) {
    for (uint32_t edge = first_edge; edge < self->starts.count && may_go_on(self); edge++) {
        if (self->starts.items[edge] || earley_state(self, edge)->head.remaining)
            continue;
        MemoEntry step = meet_start(self, edge);
        if (step.first == NONE)
            report_refusal(self, step, NONE, edge);
        else if (self->states.states.items[step.first].head.traits & ITEM_DOUBTFUL)
            add_to_root(self, &self->doubtful_root, edge, step.second);
        else
            add_to_root(self, &self->sure_root, edge, step.second);
    }
    uint32_t root = NONE;
    if (self->sure_root != NONE)
        add_to_root(self, &root, self->sure_root, 0);
    if (self->doubtful_root != NONE)
        add_to_root(self, &root, self->doubtful_root, 0);
    return root;
}

static void fill_with_none(IndexArray *list, uint32_t count) {
    list->count = 0;
    array_append(list, NULL, count);
    memset(list->items, 0xFF, array_bytes(list));
}

static void index_arcs(Earley *self) {
    const Lattice *lattice = self->lattice;
    fill_with_none(&self->ends, lattice->token_count + 1);
    fill_with_none(&self->begins, lattice->token_count + 1);
    fill_with_none(&self->next_arcs, lattice->arcs.count);
    fill_with_none(&self->later_arcs, lattice->arcs.count);
    for (uint32_t i = lattice->arcs.count; i--;) {
        const Arc *arc = &lattice->arcs.items[i];
        self->next_arcs.items[i] = self->ends.items[arc->end];
        self->later_arcs.items[i] = self->begins.items[arc->start];
        self->ends.items[arc->end] = self->begins.items[arc->start] = i;
    }
}

static void begin_sentence(Earley *self, const Lattice *lattice, Limits limits) {
    size_t most = limits.bytes / 4 < REMEMBERED_BYTES ? limits.bytes / 4 : REMEMBERED_BYTES;
    // Steps that a limit cut short were remembered wrongly.
    if (self->budget.reached || remembered_bytes(self) > most)
        forget_states(self, memo_bytes(&self->steps) < most / 2);
    self->budget = (Budget){.limits = limits};
    self->lattice = lattice;
    self->passive_edges = self->work = 0;
    self->sure_root = self->doubtful_root = NONE;
    forest_truncate(&self->forest, 0, 0);
    self->starts.count = self->predicted.count = self->actives.count = self->queues.count = 0;
    self->first_queues.count = self->fresh_rules.count = 0;
    array_push(&self->first_queues, 0);
    array_append(&self->fresh_rules, NULL, self->predictor.words);
}

void earley_parse(Earley *self, const Lattice *lattice, Limits limits) {
    begin_sentence(self, lattice, limits);
    if (lattice->token_count > LATTICE_TOKEN_LIMIT) {
        self->budget.reached = LIMIT_TOKENS;
        return;
    }
    if (!self->is_ready)
        get_ready(self);
    index_arcs(self);
    array_append(&self->predicted, NULL,
                 (size_t)(lattice->token_count + 1) * self->predictor.words);
    uint32_t root = NONE;
    for (uint32_t end = 0; self->start_state != NONE && may_go_on(self); end++) {
        self->position = end;
        uint32_t first_edge = fill_position(self);
        if (end == lattice->token_count) {
            root = accept(self, first_edge);
            break;
        }
    }
    // The clock is not read again: a sentence that is finished is not out of time.
    if (self->states.items.heap.too_large || self->starts.count > limits.edges ||
        earley_bytes(self) > limits.bytes)
        look_at_budget(self);
    if (self->budget.reached)
        root = self->sure_root = self->doubtful_root = NONE;
    forest_close(&self->forest, root);
}
