// A category is compared with the active edges at its start once for each need, not once for each
// edge, and a rule gets no edge before its first daughter: prediction is a set of rules for each
// position. An active edge is not made if the next word can begin nothing that it needs. A binary
// rule sleeps on its first daughter until something turns up that might be its second.
#include "direct/column.h"

// What a column does with a rule's first daughter, unless it has a sleeper for it.
#define OPENING_AT_ONCE NONE
#define OPENING_NEVER (NONE - 1)

static CornerList corners_of(Earley *self, uint32_t category) {
    while (self->corner_lists.count <= category)
        array_push(&self->corner_lists, (CornerList){NONE, 0});
    CornerList *list = &self->corner_lists.items[category];
    if (list->first != NONE)
        return *list;
    list->first = self->corners.count;
    const QuickCheck *check = &self->states.check;
    uint32_t count = self->sift(self->corner_words.items, self->all_corners.count,
                                states_category_bits(&self->states, category)->words[0],
                                check->fields.words[0], check->guards.words[0], self->sifted.items);
    for (uint32_t i = 0; i < count; i++) {
        Corner corner = self->all_corners.items[self->sifted.items[i]];
        if (states_may_meet(&self->states, corner.need, category))
            array_push(&self->corners, corner);
    }
    list->count = self->corners.count - list->first;
    return *list;
}

static uint64_t *predicted_at(const Earley *self, uint32_t position) {
    return self->predicted.items + (size_t)position * self->predictor.words;
}

static bool may_meet_next_word(const Earley *self, uint32_t need) {
    for (uint32_t i = 0; i < self->next_words.count; i++)
        if (states_may_meet(&self->states, need, self->next_words.items[i]))
            return true;
    return false;
}

static bool may_be_opened(const Earley *self, const uint64_t *rules) {
    for (uint32_t i = 0; i < self->predictor.words; i++)
        if (rules[i] & self->openers.items[i])
            return true;
    return false;
}

// Whether what follows could begin a daughter that an active state needs.
static bool may_continue(Earley *self, uint32_t number) {
    const DirectState *state = &self->states.states.items[number];
    if (!state->head.remaining)
        return true;
    for (uint32_t need = state->first_need; need < state->first_need + state->needs; need++)
        if (may_meet_next_word(self, need))
            return true;
    return may_be_opened(self, predictor_rules(&self->predictor, number));
}

static void derive(Earley *self, uint32_t state, uint32_t start, Derivation how) {
    const MemoEntry *known = memo_find(&self->edges, memo_key(state, start));
    bool is_new = !known;
    if (is_new) {
        uint32_t edge = may_continue(self, state) ? forest_add_edge(&self->forest, state) : NONE;
        known = memo_add(&self->edges, memo_key(state, start), edge, 0);
        if (edge != NONE) {
            array_push(&self->starts, start);
            array_push(&self->agenda, edge);
        }
    }
    self->work++;
    if (known->first == NONE)
        return;
    forest_derive(&self->forest, known->first, how.parts[0], how.parts[1], how.cost);
    if (self->observer.derived)
        self->observer.derived(self->observer.context, known->first, is_new);
}

static inline void advance(Earley *self, MemoEntry step, uint32_t first_part, uint32_t edge) {
    if (step.first == NONE) {
        earley_report_refusal(self, step, first_part, edge);
        return;
    }
    uint32_t start = self->starts.items[forest_is_edge(first_part) ? first_part : edge];
    derive(self, step.first, start, (Derivation){{first_part, edge}, .cost = step.second});
}

// The need of a binary rule's other slot, before either is filled.
static uint32_t other_need(Earley *self, uint32_t need) {
    uint32_t *known = &self->other_needs.items[need];
    if (!*known) {
        Need first = self->states.needs.items[need];
        *known = states_add_need(&self->states, first.state, !first.slot);
    }
    return *known;
}

static uint32_t choose_opening(Earley *self, Corner corner) {
    uint32_t other = other_need(self, corner.need);
    if (may_meet_next_word(self, other))
        return OPENING_AT_ONCE;
    for (uint32_t i = 0; i < self->empties.count; i++)
        if (states_may_meet(&self->states, other,
                            self->forest.edges.items[self->empties.items[i]].state))
            return OPENING_AT_ONCE;
    if (!may_be_opened(self, predictor_rules_of_need(&self->predictor, other)))
        return OPENING_NEVER;
    array_push(&self->sleepers, (Sleeper){corner, other, NONE, NONE, 0});
    return self->sleepers.count - 1;
}

// A trace shows every item of the schema, so nothing sleeps then.
static uint32_t opening_of(Earley *self, Corner corner) {
    if (self->observer.derived ||
        self->states.items.model->rules.items[corner.rule].slot_count != 2)
        return OPENING_AT_ONCE;
    const MemoEntry *known = memo_find(&self->openings, corner.need);
    if (!known)
        known = memo_add(&self->openings, corner.need, choose_opening(self, corner), 0);
    bool is_awake =
        known->first < OPENING_NEVER && self->sleepers.items[known->first].first_queue != NONE;
    return is_awake ? OPENING_AT_ONCE : known->first;
}

static void open_rule(Earley *self, Corner corner, uint32_t edge) {
    MemoEntry step = earley_take_step(self, corner.need, self->forest.edges.items[edge].state);
    advance(self, step, part_of_rule(corner.rule), edge);
}

// Makes a category's edge the first daughter of any of these rules.
static void open_rules(Earley *self, uint32_t edge, const uint64_t *rules) {
    CornerList list = corners_of(self, self->forest.edges.items[edge].state);
    for (uint32_t i = list.first; i < list.first + list.count; i++) {
        Corner corner = self->corners.items[i];
        uint32_t opening =
            rules_have(rules, corner.rule) ? opening_of(self, corner) : OPENING_NEVER;
        if (opening == OPENING_AT_ONCE) {
            open_rule(self, corner, edge);
        } else if (opening != OPENING_NEVER) {
            uint32_t *last = &self->sleepers.items[opening].last;
            array_push(&self->postponed, (Postponed){edge, *last});
            *last = self->postponed.count - 1;
        }
    }
    self->work += list.count / 4;
}

// Gathers the active edges from `first_active` on by state, in the order in which the states came.
static void make_queues(Earley *self, uint32_t first_active, Queues *queues) {
    Active *actives = self->actives.items + first_active;
    uint32_t count = self->actives.count - first_active;
    Queue *groups = mem_zeroed(count, sizeof *groups);
    Active *unsorted = mem_alloc(count, sizeof *unsorted);
    memo_clear(&self->late_edges);
    for (uint32_t i = 0; i < count; i++) {
        const MemoEntry *group = memo_find(&self->late_edges, actives[i].state);
        if (!group)
            group = memo_add(&self->late_edges, actives[i].state, self->late_edges.filled.count, 0);
        groups[group->first].need = actives[i].state;
        groups[group->first].count++;
        unsorted[i] = (Active){group->first, actives[i].edge};
    }
    for (uint32_t i = 0, first = 0; i < self->late_edges.filled.count; first += groups[i++].count) {
        const DirectState *state = &self->states.states.items[groups[i].need];
        groups[i].first = first;
        for (uint32_t need = state->first_need; need < state->first_need + state->needs; need++)
            array_push(queues, (Queue){need, first_active + first, groups[i].count});
    }
    for (uint32_t i = 0; i < count; i++) {
        Queue *group = &groups[unsorted[i].state];
        actives[group->first++] = (Active){group->need, unsorted[i].edge};
    }
    free(groups);
    free(unsorted);
}

static void derive_late(Earley *self, Corner corner, uint32_t daughter) {
    MemoEntry step = earley_take_step(self, corner.need, self->forest.edges.items[daughter].state);
    if (step.first == NONE)
        return;
    uint32_t start = self->starts.items[daughter];
    const MemoEntry *known = memo_find(&self->late_edges, memo_key(step.first, start));
    if (!known) {
        known = memo_add(&self->late_edges, memo_key(step.first, start),
                         forest_add_edge(&self->forest, step.first), 0);
        array_push(&self->starts, start);
        array_push(&self->actives, (Active){step.first, known->first});
    }
    forest_derive(&self->forest, known->first, part_of_rule(corner.rule), daughter, step.second);
}

// Makes the active edges that an earlier column put off. No other edges can pack with them.
static void wake_late(Earley *self, Sleeper *sleeper) {
    uint32_t first_active = self->actives.count;
    memo_clear(&self->late_edges);
    for (uint32_t at = sleeper->last; at != NONE && earley_may_go_on(self);
         at = self->postponed.items[at].previous, self->work++)
        derive_late(self, sleeper->corner, self->postponed.items[at].edge);
    sleeper->first_queue = self->late_queues.count;
    make_queues(self, first_active, &self->late_queues);
    sleeper->queue_count = self->late_queues.count - sleeper->first_queue;
}

// An empty category wakes the sleepers of its own column, whose edges are then made as usual.
static void wake_by_empty(Earley *self, uint32_t category) {
    for (uint32_t i = array_last(&self->first_sleepers); i < self->sleepers.count; i++) {
        Sleeper *sleeper = &self->sleepers.items[i];
        if (sleeper->first_queue != NONE ||
            !states_may_meet(&self->states, sleeper->need, category))
            continue;
        sleeper->first_queue = 0;
        for (uint32_t at = sleeper->last; at != NONE && earley_may_go_on(self);
             at = self->postponed.items[at].previous)
            open_rule(self, sleeper->corner, self->postponed.items[at].edge);
    }
}

static void serve_queues(Earley *self, const Queue *queues, uint32_t count, uint32_t edge) {
    uint32_t category = self->forest.edges.items[edge].state;
    for (const Queue *queue = queues; queue < queues + count; queue++) {
        if (!states_may_meet(&self->states, queue->need, category))
            continue;
        if (!earley_may_go_on(self))
            return;
        MemoEntry step = earley_take_step(self, queue->need, category);
        if (step.first != NONE || self->observer.refused)
            for (uint32_t i = queue->first; i < queue->first + queue->count; i++)
                advance(self, step, self->actives.items[i].edge, edge);
    }
    self->work += count / 4;
}

static void complete(Earley *self, uint32_t edge) {
    uint32_t start = self->starts.items[edge], category = self->forest.edges.items[edge].state;
    const uint32_t *queues = &self->first_queues.items[start];
    if (queues[1] > queues[0])
        serve_queues(self, self->queues.items + queues[0], queues[1] - queues[0], edge);
    const uint32_t *sleepers = &self->first_sleepers.items[start];
    for (uint32_t i = sleepers[0]; i < sleepers[1]; i++) {
        Sleeper *sleeper = &self->sleepers.items[i];
        if (!states_may_meet(&self->states, sleeper->need, category))
            continue;
        if (sleeper->first_queue == NONE)
            wake_late(self, sleeper);
        if (sleeper->queue_count)
            serve_queues(self, self->late_queues.items + sleeper->first_queue, sleeper->queue_count,
                         edge);
    }
}

static void take_empty(Earley *self, Active active, uint32_t empty) {
    DirectState state = self->states.states.items[active.state];
    uint32_t category = self->forest.edges.items[empty].state;
    for (uint32_t need = state.first_need; need < state.first_need + state.needs; need++)
        if (states_may_meet(&self->states, need, category))
            advance(self, earley_take_step(self, need, category), active.edge, empty);
    self->work++;
}

static void predict(Earley *self, const uint64_t *rules) {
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
        array_push(&self->new_actives, (Active){state, edge});
        for (uint32_t i = 0; i < self->empties.count && earley_may_go_on(self); i++)
            take_empty(self, (Active){state, edge}, self->empties.items[i]);
        predict(self, predictor_rules(&self->predictor, state));
        return;
    }
    self->passive_edges++;
    open_rules(self, edge, predicted_at(self, start));
    if (start < self->position) {
        complete(self, edge);
        return;
    }
    array_push(&self->empties, edge);
    wake_by_empty(self, state);
    for (uint32_t i = 0; i < self->new_actives.count && earley_may_go_on(self); i++)
        take_empty(self, self->new_actives.items[i], edge);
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

// A sleeper predicts what its rule as written needs next.
static void work_off_agenda(Earley *self) {
    uint32_t next = 0, sleeper = array_last(&self->first_sleepers);
    while (earley_may_go_on(self) && (next < self->agenda.count || sleeper < self->sleepers.count))
        if (next < self->agenda.count)
            process(self, self->agenda.items[next++]);
        else
            predict(self, predictor_rules_of_need(&self->predictor,
                                                  self->sleepers.items[sleeper++].need));
}

static void close_column(Earley *self) {
    uint32_t first_active = self->actives.count;
    array_append(&self->actives, self->new_actives.items, self->new_actives.count);
    make_queues(self, first_active, &self->queues);
    array_push(&self->first_queues, self->queues.count);
    array_push(&self->first_sleepers, self->sleepers.count);
}

uint32_t column_fill(Earley *self) {
    uint32_t first = self->forest.edges.count;
    memo_clear(&self->edges);
    memo_clear(&self->openings);
    self->agenda.count = self->new_actives.count = self->empties.count = 0;
    look_at_next_words(self);
    if (!self->position)
        predict(self, predictor_rules(&self->predictor, self->start_state));
    for (uint32_t arc = self->ends.items[self->position]; arc != NONE;
         arc = self->next_arcs.items[arc])
        if (arc_state(self, arc) != NONE)
            derive(self, arc_state(self, arc), self->lattice->arcs.items[arc].start,
                   (Derivation){.parts = {part_of_arc(arc), NONE}});
    work_off_agenda(self);
    close_column(self);
    return first;
}
