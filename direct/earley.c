// Takes a sentence through the chart, one column after the other, and keeps the states between
// sentences.
#include "direct/column.h"

// Past this the states are forgotten between sentences: larger tables cost more than they save.
enum { REMEMBERED_BYTES = 20 << 20 };

void earley_init(Earley *self, const Model *model, DirectOptions options) {
    *self = (Earley){.sift = sift_choose()};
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
    array_delete(&self->all_corners);
    array_delete(&self->corner_words);
    array_delete(&self->sifted);
    array_delete(&self->corners);
    array_delete(&self->corner_lists);
    predictor_delete(&self->predictor);
    states_delete(&self->states);
    forest_delete(&self->forest);
    memo_delete(&self->edges);
    memo_delete(&self->late_edges);
    memo_delete(&self->openings);
    array_delete(&self->sleepers);
    array_delete(&self->postponed);
    array_delete(&self->late_queues);
    IndexArray *lists[] = {&self->rule_states, &self->starts,         &self->first_queues,
                           &self->next_arcs,   &self->ends,           &self->begins,
                           &self->later_arcs,  &self->empties,        &self->next_words,
                           &self->agenda,      &self->first_sleepers, &self->other_needs};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        array_delete(lists[i]);
    array_delete(&self->empty_rules);
    array_delete(&self->predicted);
    array_delete(&self->actives);
    array_delete(&self->new_actives);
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
           array_bytes(&self->queues) + memo_bytes(&self->edges) + array_bytes(&self->sleepers) +
           array_bytes(&self->postponed) + array_bytes(&self->late_queues);
}

bool earley_look_at_budget(Earley *self) {
    self->work = 0;
    if (self->states.items.heap.too_large && !self->budget.reached)
        self->budget.reached = LIMIT_GROWTH;
    return budget_allows(&self->budget, self->forest.edges.count, earley_bytes(self));
}

static void add_corners(Earley *self, uint32_t rule, const DirectState *state) {
    for (uint32_t need = state->first_need; need < state->first_need + state->needs; need++) {
        array_push(&self->all_corners, (Corner){rule, need});
        array_push(&self->corner_words, self->states.bits.items[need].words[0]);
    }
}

static void get_ready(Earley *self) {
    const Model *model = self->states.items.model;
    self->rule_states.count = self->empty_rules.count = 0;
    self->all_corners.count = self->corner_words.count = 0;
    array_append(&self->empty_rules, NULL, self->predictor.words);
    for (uint32_t i = 0; i < model->rules.count; i++) {
        uint32_t state = states_begin(&self->states, (int32_t)i, &model->rules.items[i].graphs);
        array_push(&self->rule_states, state);
        if (state != NONE && model->rules.items[i].slot_count)
            add_corners(self, i, &self->states.states.items[state]);
        else if (state != NONE)
            rules_add(self->empty_rules.items, i);
    }
    self->start_state = states_begin(&self->states, RULE_OF_START, &model->starts);
    array_reserve(&self->sifted, self->all_corners.count);
    self->other_needs.count = 0;
    array_append(&self->other_needs, NULL, self->states.needs.count);
    self->is_ready = true;
}

MemoEntry earley_compute_step(Earley *self, uint32_t need, uint32_t category) {
    Transition step = states_step(&self->states, need, category);
    self->work += WORK_PER_STEP;
    return *memo_add(&self->steps, memo_key(need, category), step.state,
                     step.state == NONE ? step.broken
                                        : forest_cost_number(&self->forest, step.cost));
}

static MemoEntry meet_start(Earley *self, uint32_t edge) {
    uint32_t need = self->states.states.items[self->start_state].first_need;
    uint32_t category = self->forest.edges.items[edge].state;
    return states_may_meet(&self->states, need, category) ? earley_take_step(self, need, category)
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
    for (uint32_t edge = first_edge; edge < self->starts.count && earley_may_go_on(self); edge++) {
        if (self->starts.items[edge] || earley_state(self, edge)->head.remaining)
            continue;
        MemoEntry step = meet_start(self, edge);
        if (step.first == NONE)
            earley_report_refusal(self, step, NONE, edge);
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
    self->sleepers.count = self->postponed.count = self->late_queues.count =
        self->first_sleepers.count = 0;
    array_push(&self->first_queues, 0);
    array_push(&self->first_sleepers, 0);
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
    for (uint32_t end = 0; self->start_state != NONE && earley_may_go_on(self); end++) {
        self->position = end;
        uint32_t first_edge = column_fill(self);
        if (end == lattice->token_count) {
            root = accept(self, first_edge);
            break;
        }
    }
    // The clock is not read again: a sentence that is finished is not out of time.
    if (self->states.items.heap.too_large || self->starts.count > limits.edges ||
        earley_bytes(self) > limits.bytes)
        earley_look_at_budget(self);
    if (self->budget.reached)
        root = self->sure_root = self->doubtful_root = NONE;
    forest_close(&self->forest, root);
}
