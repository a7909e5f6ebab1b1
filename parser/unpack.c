// Lazy k-best unpacking, after Huang and Chiang (2005): an edge's next unpacking is the cheapest of
// its candidates, and taking one adds the two that follow it. A part is always smaller than its
// whole, so this ends on cyclic forests too.
#include "parser/forest.h"

typedef Array(Unpacking) Unpackings;

typedef struct {
    Unpackings found, candidates; // the candidates are a binary heap
    uint32_t followed;            // of those found, how many have had their successors added
} EdgeRanks;

// Both are indexed by an edge's place.
typedef struct Ranking {
    Unpacking *best;
    EdgeRanks *ranks;
} Ranking;

static bool is_before(const Unpacking *a, const Unpacking *b) {
    if (a->cost != b->cost)
        return a->cost < b->cost;
    if (a->size != b->size)
        return a->size < b->size;
    if (a->derivation != b->derivation)
        return a->derivation < b->derivation;
    return a->ranks[0] != b->ranks[0] ? a->ranks[0] < b->ranks[0] : a->ranks[1] < b->ranks[1];
}

// Fills in the cost and size of an unpacking. False if a part has no such rank.
static bool measure(Forest *self, Unpacking *whole) {
    const Derivation *derivation = &self->derivations.items[whole->derivation];
    whole->cost = forest_cost(self, derivation->cost);
    whole->size = 1;
    for (int i = 0; i < 2; i++) {
        Unpacking part;
        if (!forest_is_edge(derivation->parts[i]))
            continue;
        if (!forest_unpack(self, derivation->parts[i], whole->ranks[i], &part))
            return false;
        whole->cost = cost_add(whole->cost, part.cost);
        if (__builtin_add_overflow(whole->size, part.size, &whole->size))
            whole->size = UINT32_MAX;
    }
    return true;
}

static void find_best(Forest *self) {
    self->ranking = mem_zeroed(1, sizeof *self->ranking);
    Unpacking *best = self->ranking->best = mem_zeroed(self->order.count, sizeof *best);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t place = 0; place < self->order.count; place++)
            for (uint32_t next = self->edges.items[self->order.items[place]].first; next != NONE;
                 next = self->derivations.items[next].next) {
                Unpacking candidate = {.derivation = next};
                if (measure(self, &candidate) &&
                    (!best[place].size || is_before(&candidate, &best[place]))) {
                    best[place] = candidate;
                    has_changed = self->is_cyclic;
                }
            }
    }
}

static void offer(Forest *self, Unpackings *heap, Unpacking candidate) {
    if (!measure(self, &candidate))
        return;
    uint32_t at = heap->count;
    array_push(heap, candidate);
    for (; at && is_before(&candidate, &heap->items[(at - 1) / 2]); at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = candidate;
}

static Unpacking take_first(Unpackings *heap) {
    Unpacking first = heap->items[0], last = array_pop(heap);
    uint32_t at = 0;
    for (uint32_t child = 1; child < heap->count; at = child, child = 2 * child + 1) {
        child += child + 1 < heap->count && is_before(&heap->items[child + 1], &heap->items[child]);
        if (!is_before(&heap->items[child], &last))
            break;
        heap->items[at] = heap->items[child];
    }
    heap->items[at] = last;
    return first;
}

static EdgeRanks *ranks_of(Forest *self, uint32_t edge) {
    Ranking *ranking = self->ranking;
    if (!ranking->ranks)
        ranking->ranks = mem_zeroed(self->order.count, sizeof *ranking->ranks);
    uint32_t place = self->places.items[edge];
    EdgeRanks *ranks = &ranking->ranks[place];
    if (ranks->found.count)
        return ranks;
    array_push(&ranks->found, ranking->best[place]);
    for (uint32_t next = self->edges.items[edge].first; next != NONE;
         next = self->derivations.items[next].next)
        if (next != ranking->best[place].derivation)
            offer(self, &ranks->candidates, (Unpacking){.derivation = next});
    return ranks;
}

// The first rank moves on only while the second is 0, so no pair of ranks is offered twice.
static void offer_successors(Forest *self, EdgeRanks *ranks) {
    Unpacking last = ranks->found.items[ranks->followed++];
    for (int i = 0; i < 2; i++) {
        Unpacking next = last;
        next.ranks[i]++;
        if (forest_is_edge(self->derivations.items[last.derivation].parts[i]) &&
            (i || !last.ranks[1]))
            offer(self, &ranks->candidates, next);
    }
}

bool forest_unpack(Forest *self, uint32_t edge, uint32_t rank, Unpacking *result) {
    if (!self->ranking)
        find_best(self);
    if (!rank) {
        *result = self->ranking->best[self->places.items[edge]];
        return result->size;
    }
    EdgeRanks *ranks = ranks_of(self, edge);
    while (ranks->found.count <= rank) {
        if (ranks->followed < ranks->found.count)
            offer_successors(self, ranks);
        if (!ranks->candidates.count)
            return false;
        array_push(&ranks->found, take_first(&ranks->candidates));
    }
    *result = ranks->found.items[rank];
    return true;
}

void forest_forget_ranks(Forest *self) {
    if (!self->ranking)
        return;
    for (uint32_t i = 0; self->ranking->ranks && i < self->order.count; i++) {
        array_delete(&self->ranking->ranks[i].found);
        array_delete(&self->ranking->ranks[i].candidates);
    }
    free(self->ranking->ranks);
    free(self->ranking->best);
    free(self->ranking);
    self->ranking = NULL;
}
