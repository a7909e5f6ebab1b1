#include "parser/generate/cuts.h"

static void reach(Cuts *self, uint32_t edge, Cost distance) {
    Cost *known = &self->distances.items[edge];
    if (distance >= *known)
        return;
    if (*known == COST_INFINITE)
        array_push(&self->reached, edge);
    *known = distance;
    array_push(&self->queue, edge);
}

// Finds the edges whose phrases are the sort's as they stand.
static void search(Cuts *self, Sort sort) {
    Phrases *phrases = self->phrases;
    const Forest *forest = &phrases->forest;
    while (self->distances.count < forest->edges.count)
        array_push(&self->distances, COST_INFINITE);
    self->reached.count = self->queue.count = 0;
    reach(self, sort.edge, 0);
    for (uint32_t i = 0; i < self->queue.count; i++) {
        uint32_t edge = self->queue.items[i];
        for (uint32_t next = forest->edges.items[edge].first;
             next != NONE && phrases_may_go_on(phrases, 1);
             next = forest->derivations.items[next].next) {
            const Derivation *derivation = &forest->derivations.items[next];
            uint32_t part = derivation->parts[0];
            if (!forest_is_edge(part) || forest_is_edge(derivation->parts[1]) ||
                phrases->extents.items[part].length > sort.length)
                continue;
            if (derivation->parts[1] == PHRASES_OVERFLOW && !self->is_checked)
                phrases->budget.reached = LIMIT_SET;
            reach(self, part,
                  cost_add(self->distances.items[edge], forest_cost(forest, derivation->cost)));
        }
    }
}

static void add_cuts(Cuts *self, const uint32_t *parts, uint32_t length, Cost cost, CutArray *out) {
    const Phrases *phrases = self->phrases;
    if (!forest_is_edge(parts[0])) {
        if (phrases->words.items[parts[0] - FOREST_TAG] == length)
            array_push(out, (Cut){NONE, parts[0] - FOREST_TAG, cost});
        return;
    }
    if (!forest_is_edge(parts[1]))
        return;
    uint32_t least_right = phrases->extents.items[parts[1]].length;
    for (uint32_t left = phrases->extents.items[parts[0]].length; left + least_right <= length;
         left++) {
        Cut cut = {cuts_sort(self, (Sort){parts[0], left}), NONE, cost};
        cut.right = cuts_sort(self, (Sort){parts[1], length - left});
        array_push(out, cut);
    }
}

void cuts_find(Cuts *self, uint32_t number, CutArray *out) {
    const Forest *forest = &self->phrases->forest;
    Sort sort = *(const Sort *)pool_get(&self->sorts, number);
    search(self, sort);
    for (uint32_t i = 0; i < self->reached.count; i++) {
        uint32_t edge = self->reached.items[i];
        for (uint32_t next = forest->edges.items[edge].first;
             next != NONE && phrases_may_go_on(self->phrases, 1);
             next = forest->derivations.items[next].next) {
            const Derivation *derivation = &forest->derivations.items[next];
            add_cuts(self, derivation->parts, sort.length,
                     cost_add(self->distances.items[edge], forest_cost(forest, derivation->cost)),
                     out);
        }
        self->distances.items[edge] = COST_INFINITE;
    }
}

void cuts_delete(Cuts *self) {
    pool_delete(&self->sorts);
    array_delete(&self->distances);
    array_delete(&self->reached);
    array_delete(&self->queue);
}
