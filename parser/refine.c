// Takes the steps of a rough forest again, from the words up. One rough edge may stand for many
// exact ones, or for none.
#include "parser/rough.h"

// How many exact edges of each part have been combined. A forest with cycles takes several rounds.
typedef struct {
    uint32_t firsts, seconds;
} Progress;

typedef struct {
    const Forest *rough;
    Automaton *automaton;
    const Lattice *lattice;
    Forest *exact;
    size_t bytes;
    IndexArray *edges;  // for each place in the rough order, its exact edges
    Progress *progress; // for each rough derivation
    Pool keys;          // a place and a state; their numbers are those of the exact edges
    uint32_t work;
} Refiner;

enum { PAIRS_BETWEEN_CHECKS = 1000 };

static bool may_go_on(Refiner *self) {
    Budget *budget = self->automaton->budget;
    if (self->automaton->heap.too_large && !budget->reached)
        budget->reached = LIMIT_GROWTH;
    if (++self->work % PAIRS_BETWEEN_CHECKS)
        return !budget->reached;
    return budget_allows(budget, self->exact->edges.count,
                         self->bytes + automaton_bytes(self->automaton) +
                             forest_bytes(self->exact) + pool_bytes(&self->keys));
}

static uint32_t part_count(const Refiner *self, uint32_t part) {
    return forest_is_edge(part) ? self->edges[self->rough->places.items[part]].count : 1;
}

static uint32_t exact_part(const Refiner *self, uint32_t part, uint32_t index) {
    return forest_is_edge(part) ? self->edges[self->rough->places.items[part]].items[index] : part;
}

// The root has no state of its own, and no first part.
static Step exact_step(Refiner *self, uint32_t first, uint32_t second) {
    Automaton *automaton = self->automaton;
    const Edge *edges = self->exact->edges.items;
    if (first == NONE && forest_is_edge(second))
        return automaton_accept(automaton, edges[second].state);
    if (first == NONE)
        return (Step){
            automaton_entry(automaton, self->lattice->arcs.items[second - FOREST_TAG].entry), 0};
    uint32_t state =
        forest_is_edge(first) ? edges[first].state : automaton_rule(automaton, first - FOREST_TAG);
    if (second == NONE)
        return (Step){state, 0};
    return automaton_compute_step(automaton, state, edges[second].state);
}

static void combine(Refiner *self, uint32_t place, uint32_t first, uint32_t second) {
    Step step = exact_step(self, first, second);
    if (step.state == NONE)
        return;
    bool is_root = self->rough->order.items[place] == self->rough->root;
    const uint32_t key[] = {place, is_root ? NONE : step.state};
    uint32_t edge = pool_intern(&self->keys, key, sizeof key);
    if (edge == self->exact->edges.count) {
        forest_add_edge(self->exact, key[1]);
        array_push(&self->edges[place], edge);
    }
    forest_derive(self->exact, edge, first, second, forest_cost_number(self->exact, step.cost));
}

static void refine_derivation(Refiner *self, uint32_t place, uint32_t number) {
    const uint32_t *parts = self->rough->derivations.items[number].parts;
    Progress done = self->progress[number];
    Progress all = {part_count(self, parts[0]), part_count(self, parts[1])};
    self->progress[number] = all;
    for (uint32_t i = 0; i < all.firsts; i++)
        for (uint32_t k = i < done.firsts ? done.seconds : 0; k < all.seconds; k++) {
            if (!may_go_on(self))
                return;
            combine(self, place, exact_part(self, parts[0], i), exact_part(self, parts[1], k));
        }
}

void forest_refine(const Forest *rough, Automaton *automaton, const Lattice *lattice, size_t bytes,
                   Forest *exact) {
    Refiner self = {rough,
                    automaton,
                    lattice,
                    exact,
                    bytes,
                    .edges = mem_zeroed(rough->order.count, sizeof *self.edges),
                    .progress = mem_zeroed(rough->derivations.count, sizeof *self.progress)};
    forest_truncate(exact, 0, 0);
    uint32_t before = 0;
    do {
        before = exact->edges.count;
        for (uint32_t place = 0; place < rough->order.count; place++)
            for (uint32_t next = rough->edges.items[rough->order.items[place]].first; next != NONE;
                 next = rough->derivations.items[next].next)
                refine_derivation(&self, place, next);
    } while (rough->is_cyclic && exact->edges.count > before && may_go_on(&self));
    if (may_go_on(&self) && part_count(&self, rough->root))
        forest_close(exact, exact_part(&self, rough->root, 0));
    for (uint32_t place = 0; place < rough->order.count; place++)
        array_delete(&self.edges[place]);
    free(self.edges);
    free(self.progress);
    pool_delete(&self.keys);
}
