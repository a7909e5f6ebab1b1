#include "parser/generate/finishing.h"

enum { UNKNOWN, QUEUED, HOPELESS, POSSIBLE };

// A mother of which little is known may go on for ever, so a longer search counts as a success.
enum { SEARCH_LIMIT = 300 };

static uint8_t *verdict_of(Finishing *self, uint32_t state) {
    if (self->verdicts.count <= state)
        array_append(&self->verdicts, NULL, state + 1 - self->verdicts.count);
    return &self->verdicts.items[state];
}

// Returns whether the state is known to lead to a start.
static bool reach(Finishing *self, Automaton *automaton, uint32_t number) {
    if (number == NONE)
        return false;
    State state = automaton->states.items[number];
    if (state.is_keyed && !state.remaining) {
        for (uint32_t i = 0; i < state.variant_count; i++)
            if (reach(self, automaton, automaton_keyed_category(automaton, number, i).state))
                return true;
        return false;
    }
    uint8_t *verdict = verdict_of(self, number);
    if (*verdict != UNKNOWN)
        return *verdict == POSSIBLE;
    *verdict = QUEUED;
    array_push(&self->queue, number);
    return self->queue.count > SEARCH_LIMIT ||
           (!state.remaining && automaton_accept(automaton, number).state != NONE);
}

static bool search(Finishing *self, Openings *openings, uint32_t category) {
    Automaton *automaton = openings->automaton;
    self->queue.count = 0;
    bool is_found = reach(self, automaton, category);
    for (uint32_t at = 0; at < self->queue.count && !is_found; at++) {
        uint32_t state = self->queue.items[at];
        Range range = openings_of(openings, state);
        for (uint32_t i = range.first; i < range.first + range.count && !is_found; i++)
            is_found = finishing_may_open(self, openings, state, i) &&
                       reach(self, automaton, openings_try(openings, state, i).state);
    }
    for (uint32_t i = 0; i < self->queue.count; i++)
        self->verdicts.items[self->queue.items[i]] = !is_found ? HOPELESS : i ? UNKNOWN : POSSIBLE;
    return is_found;
}

static bool may_be_empty(Openings *openings, const Graph *graph, uint32_t root) {
    Automaton *automaton = openings->automaton;
    CheckBits bits = {0};
    quick_check_add(&automaton->check, graph, root, &bits);
    for (uint32_t i = 0; i < openings->empties.blanks.count; i++)
        if (quick_check_passes(&automaton->check, &bits,
                               &automaton->bits.items[openings->empties.blanks.items[i].state]))
            return true;
    return false;
}

bool finishing_is_possible(Finishing *self, Openings *openings, uint32_t rule) {
    Automaton *automaton = openings->automaton;
    State state = automaton->states.items[rule];
    for (uint32_t i = 0; i < state.variant_count; i++) {
        uint32_t root = 2;
        while (root <= state.remaining &&
               may_be_empty(openings, automaton_graph(automaton, state.variants[i]), root))
            root++;
        if (root > state.remaining &&
            search(self, openings, automaton_keyed_category(automaton, rule, i).state))
            return true;
    }
    return false;
}

void finishing_judge_beginnings(Finishing *self, Openings *openings) {
    for (uint32_t i = 0; i < openings->beginnings.blanks.count; i++) {
        bool is_possible =
            finishing_is_possible(self, openings, openings->beginnings.blanks.items[i].state);
        array_push(&self->beginnings, is_possible);
    }
}

void finishing_delete(Finishing *self) {
    array_delete(&self->verdicts);
    array_delete(&self->queue);
    array_delete(&self->beginnings);
}
