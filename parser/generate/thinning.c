// Edges are of one kind if the best fields of their quick checks agree. Every kind gets about the
// same share, so a dozen determiners are not lost among thousands of verb forms.
#include "parser/generate/thinning.h"

#include <math.h>

#include "parser/generate/chance.h"

// Of categories, and as many rules. The most is divided by the length.
enum { MOST_SHELVED = 400, LEAST_SHELVED = 20 };

typedef struct {
    double wait;
    uint32_t edge, kind;
} Lot;

static int compare_lots(const void *a, const void *b) {
    const Lot *x = a, *y = b;
    if (x->wait != y->wait)
        return x->wait < y->wait ? -1 : 1;
    return (x->edge > y->edge) - (x->edge < y->edge);
}

// Sorting by exponential waiting times draws without replacement.
static Lot *draw_lots(const Phrases *phrases, uint64_t *chance) {
    IndexArray edges = phrases->new_edges;
    Lot *lots = mem_alloc((size_t)edges.count + 1, sizeof *lots);
    uint32_t *sizes = mem_zeroed((size_t)edges.count + 1, sizeof *sizes);
    Pool kinds = {0};
    for (uint32_t i = 0; i < edges.count; i++) {
        uint32_t edge = edges.items[i], state = phrases->forest.edges.items[edge].state;
        uint64_t key[] = {phrases->automaton->bits.items[state].words[0],
                          phrases_state(phrases, edge)->remaining};
        lots[i] = (Lot){.edge = edge, .kind = pool_intern(&kinds, key, sizeof key)};
        sizes[lots[i].kind]++;
    }
    for (uint32_t i = 0; i < edges.count; i++)
        lots[i].wait = -log1p(-chance_fraction(chance)) * sizes[lots[i].kind];
    qsort(lots, edges.count, sizeof *lots, compare_lots);
    pool_delete(&kinds);
    free(sizes);
    return lots;
}

void thinning_apply(Phrases *phrases, uint64_t *chance) {
    uint32_t width = MOST_SHELVED / phrases->length, taken[2] = {0};
    width = width > LEAST_SHELVED ? width : LEAST_SHELVED;
    Lot *lots = draw_lots(phrases, chance);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < phrases->new_edges.count; i++)
        if (taken[phrases_state(phrases, lots[i].edge)->remaining > 0]++ < width)
            phrases->new_edges.items[kept++] = lots[i].edge;
    phrases->new_edges.count = kept;
    free(lots);
}
