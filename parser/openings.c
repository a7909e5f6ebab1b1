#include "parser/openings.h"

typedef struct {
    Openings *openings;
    IndexArray edge_of_state, agenda;
} Closure;

static void add_blank(const Automaton *automaton, BlankList *list, Blank blank) {
    array_push(&list->blanks, blank);
    array_push(&list->words, automaton->bits.items[blank.state].words[0]);
}

static void derive_empty(Closure *self, Step step, uint32_t first_part, uint32_t second_part) {
    Automaton *automaton = self->openings->automaton;
    Forest *forest = self->openings->forest;
    if (step.state == NONE)
        return;
    State state = automaton->states.items[step.state];
    if (state.is_keyed && !state.remaining) {
        for (uint32_t i = 0; i < state.variant_count; i++) {
            Step category = automaton_keyed_category(automaton, step.state, i);
            category.cost = cost_add(category.cost, step.cost);
            derive_empty(self, category, first_part, second_part);
        }
        return;
    }
    while (self->edge_of_state.count <= step.state)
        array_push(&self->edge_of_state, NONE);
    uint32_t *edge = &self->edge_of_state.items[step.state];
    if (*edge == NONE) {
        *edge = forest_add_edge(forest, step.state);
        array_push(&self->agenda, *edge);
    }
    forest_derive(forest, *edge, first_part, second_part, forest_cost_number(forest, step.cost));
}

static void close_over(Closure *self, Blank blank) {
    Openings *openings = self->openings;
    Automaton *automaton = openings->automaton;
    bool is_category = !automaton->states.items[blank.state].remaining;
    const BlankList *others = is_category ? &openings->beginnings : &openings->empties;
    add_blank(automaton, is_category ? &openings->empties : &openings->beginnings, blank);
    for (uint32_t i = 0; i < others->blanks.count; i++) {
        Blank rule = is_category ? others->blanks.items[i] : blank;
        Blank category = is_category ? blank : others->blanks.items[i];
        if (automaton_may_step(automaton, rule.state, category.state))
            derive_empty(self, automaton_step(automaton, rule.state, category.state), rule.part,
                         category.part);
    }
}

static Outlook outlook_of(Openings *self, uint32_t number) {
    Automaton *automaton = self->automaton;
    const State *state = &automaton->states.items[number];
    Outlook outlook = {.needs_follower = state->remaining > 1 && !(state->lefts & 2)};
    for (uint32_t i = 0; outlook.needs_follower && i < state->variant_count; i++)
        quick_check_add(&automaton->check, automaton_graph(automaton, state->variants[i]), 2,
                        &outlook.bits);
    for (uint32_t i = 0; outlook.needs_follower && i < self->empties.blanks.count; i++)
        outlook.needs_follower =
            !quick_check_passes(&automaton->check, &outlook.bits,
                                &automaton->bits.items[self->empties.blanks.items[i].state]);
    return outlook;
}

bool openings_restart(Openings *self, Budget *budget) {
    Automaton *automaton = self->automaton;
    automaton_reset(automaton);
    forest_truncate(self->forest, 0, 0);
    self->beginnings.blanks.count = self->beginnings.words.count = 0;
    self->empties.blanks.count = self->empties.words.count = 0;
    self->outlooks.count = self->openings.count = self->ranges.count = 0;

    Closure closure = {.openings = self};
    for (uint32_t rule = 0; rule < automaton->grammar->rules.count; rule++) {
        uint32_t state = automaton_rule(automaton, rule);
        if (state != NONE && automaton->states.items[state].remaining)
            add_blank(automaton, &self->beginnings, (Blank){FOREST_TAG | rule, state});
        else
            derive_empty(&closure, (Step){state, 0}, FOREST_TAG | rule, NONE);
    }
    while (closure.agenda.count && budget_allows(budget, 0, automaton_bytes(automaton))) {
        uint32_t edge = array_pop(&closure.agenda);
        close_over(&closure, (Blank){edge, self->forest->edges.items[edge].state});
        if (!budget->reached &&
            (automaton->heap.too_large || self->forest->edges.count > EMPTY_EDGE_LIMIT))
            budget->reached = LIMIT_GROWTH;
    }
    array_delete(&closure.edge_of_state);
    array_delete(&closure.agenda);
    for (uint32_t i = 0; !budget->reached && i < self->beginnings.blanks.count; i++)
        array_push(&self->outlooks, outlook_of(self, self->beginnings.blanks.items[i].state));
    self->edge_count = self->forest->edges.count;
    self->derivation_count = self->forest->derivations.count;
    return !budget->reached;
}

uint32_t openings_sift(Openings *self, const uint64_t *words, uint32_t count,
                       const CheckBits *bits) {
    const QuickCheck *check = &self->automaton->check;
    array_reserve(&self->passed, count);
    return self->sift(words, count, bits->words[0], check->fields.words[0], check->guards.words[0],
                      self->passed.items);
}

Range openings_of(Openings *self, uint32_t state) {
    while (self->ranges.count <= state)
        array_push(&self->ranges, (Range){NONE, 0});
    Range *range = &self->ranges.items[state];
    if (range->first != NONE)
        return *range;
    const Automaton *automaton = self->automaton;
    const BlankList *list =
        automaton->states.items[state].remaining ? &self->empties : &self->beginnings;
    uint32_t count =
        openings_sift(self, list->words.items, list->words.count, &automaton->bits.items[state]);
    range->first = self->openings.count;
    for (uint32_t i = 0; i < count; i++)
        if (automaton_may_step(automaton, state, list->blanks.items[self->passed.items[i]].state))
            array_push(&self->openings, (Opening){self->passed.items[i], OPENING_UNTRIED, 0});
    range->count = self->openings.count - range->first;
    return *range;
}

Opening openings_try(Openings *self, uint32_t state, uint32_t number) {
    Opening *opening = &self->openings.items[number];
    if (opening->state != OPENING_UNTRIED)
        return *opening;
    Automaton *automaton = self->automaton;
    Step step = automaton->states.items[state].remaining
                    ? automaton_compute_step(automaton, state,
                                             self->empties.blanks.items[opening->blank].state)
                    : automaton_compute_step(
                          automaton, self->beginnings.blanks.items[opening->blank].state, state);
    opening->state = step.state;
    opening->cost = forest_cost_number(self->forest, step.cost);
    return *opening;
}

size_t openings_bytes(const Openings *self) {
    return array_bytes(&self->openings) + array_bytes(&self->ranges) +
           automaton_bytes(self->automaton);
}

void openings_delete(Openings *self) {
    array_delete(&self->beginnings.blanks);
    array_delete(&self->beginnings.words);
    array_delete(&self->empties.blanks);
    array_delete(&self->empties.words);
    array_delete(&self->outlooks);
    array_delete(&self->openings);
    array_delete(&self->ranges);
    array_delete(&self->passed);
}
