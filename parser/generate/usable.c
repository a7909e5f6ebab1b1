// Two closures: upward to the rules whose daughters can all be had, and then down from the starts.
#include "parser/generate/usable.h"

enum {
    OFFERED = 1, // it is the mother of a rule that can be complete
    MET = 2,     // as a daughter, it can be had
    WANTED = 4,  // it is a daughter of a rule that is of use
    NEEDED = 8,  // as a mother, something can take it
};

typedef struct {
    const Usable *usable;
    const QuickCheck *check;
    uint8_t *marks; // for each pattern
} Closure;

static void describe(Usable *self, Openings *openings) {
    Automaton *automaton = openings->automaton;
    for (uint32_t i = self->shapes.count; i < openings->beginnings.blanks.count; i++) {
        const State *state = &automaton->states.items[openings->beginnings.blanks.items[i].state];
        array_push(&self->shapes, (Range){self->roots.count, state->remaining + 1U});
        for (uint32_t root = 0; root <= state->remaining; root++) {
            CheckBits bits = {0};
            for (uint32_t k = 0; k < state->variant_count; k++)
                quick_check_add(&automaton->check, automaton_graph(automaton, state->variants[k]),
                                root, &bits);
            array_push(&self->roots, pool_intern(&self->patterns, &bits, sizeof bits));
        }
    }
}

static void mark_matches(Closure *self, const CheckBits *bits, uint8_t mark) {
    const Pool *patterns = &self->usable->patterns;
    for (uint32_t i = 0; i < patterns->items.count; i++)
        if (!(self->marks[i] & mark) &&
            quick_check_passes(self->check, bits, pool_get(patterns, i)))
            self->marks[i] |= mark;
}

// Gives a pattern `mark`, and its matches `consequence`. Returns whether that is news.
static bool spread(Closure *self, uint32_t pattern, uint8_t mark, uint8_t consequence) {
    if (self->marks[pattern] & mark)
        return false;
    self->marks[pattern] |= mark;
    mark_matches(self, pool_get(&self->usable->patterns, pattern), consequence);
    return true;
}

static bool can_complete(const Closure *self, Range shape) {
    for (uint32_t i = 1; i < shape.count; i++)
        if (!(self->marks[self->usable->roots.items[shape.first + i]] & MET))
            return false;
    return true;
}

static bool close_once(Closure *self, bool *result) {
    bool has_news = false;
    for (uint32_t i = 0; i < self->usable->shapes.count; i++) {
        Range shape = self->usable->shapes.items[i];
        const uint32_t *roots = self->usable->roots.items + shape.first;
        if (!can_complete(self, shape))
            continue;
        has_news |= spread(self, roots[0], OFFERED, MET);
        result[i] = self->marks[roots[0]] & NEEDED;
        for (uint32_t k = 1; result[i] && k < shape.count; k++)
            has_news |= spread(self, roots[k], WANTED, NEEDED);
    }
    return has_news;
}

void usable_find(Usable *self, Openings *openings, const IndexArray *categories, bool *result) {
    Automaton *automaton = openings->automaton;
    const Grammar *grammar = automaton->grammar;
    describe(self, openings);
    Closure closure = {self, &automaton->check, mem_zeroed(self->patterns.items.count + 1, 1)};
    for (uint32_t i = 0; i < categories->count; i++)
        mark_matches(&closure, &automaton->bits.items[categories->items[i]], MET);
    for (uint32_t i = 0; i < openings->empties.blanks.count; i++)
        mark_matches(&closure, &automaton->bits.items[openings->empties.blanks.items[i].state],
                     MET);
    for (uint32_t i = 0; i < grammar->starts.count; i++) {
        CheckBits bits = {0};
        quick_check_add(&automaton->check, grammar_graph(grammar, grammar->starts.items[i].graph),
                        0, &bits);
        mark_matches(&closure, &bits, NEEDED);
    }
    memset(result, 0, self->shapes.count * sizeof *result);
    while (close_once(&closure, result))
        continue;
    free(closure.marks);
}

void usable_delete(Usable *self) {
    pool_delete(&self->patterns);
    array_delete(&self->shapes);
    array_delete(&self->roots);
}
