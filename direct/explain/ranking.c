// Each way has a price, and a tree the sum of them. The clashes are priced by where their values
// come from. That takes some tracing, so it is done only for ways that lie under a goal.
#include "direct/explain/ranking.h"

#include <math.h>

#include "direct/explain/whole.h"

// Two words that disagree are likelier to be the mistake than a word that a rule does not take, and
// that is likelier than two rules that were never meant for each other.
static const double PRICE_OF_MOTHER = 0.6, PRICE_OF_RULE = 1, PRICE_OF_NO_WORD = 1;
static const double PRICE_OF_STEP = 0.1, PRICE_OF_COST = 0.05, PRICE_OF_LONE_FEATURE = 0.5;
static const double PRICE_OF_NO_MENDING = 1.2, PRICE_OF_UNTRACED = 4;
static const double PRICE_OF_BREACH = 1, PRICE_OF_STAND_IN = 0.5, PRICE_OF_LAST_RESORT = 100;

enum { MOST_TRACED = 20000 };

typedef struct {
    Survey *survey;
    IndexArray ways; // under the goals, oldest first
    double *clash_prices, *item_prices;
    uint32_t *best;
    bool *has_stand_in; // for each way: see blame_lift
} Ranker;

static int by_number(const void *a, const void *b) {
    uint32_t x = *(const uint32_t *)a, y = *(const uint32_t *)b;
    return (x > y) - (x < y);
}

static void collect(Ranker *self, const IndexArray *goals) {
    const Survey *survey = self->survey;
    bool *is_reached = mem_zeroed(survey->items.count, sizeof *is_reached);
    array_append(&self->ways, goals->items, goals->count);
    for (uint32_t i = 0; i < self->ways.count; i++) {
        const Way *way = &survey->ways.items[self->ways.items[i]];
        const uint32_t parts[] = {way->before, way->daughter};
        for (int k = 0; k < 2; k++) {
            if (parts[k] == NONE || is_reached[parts[k]])
                continue;
            is_reached[parts[k]] = true;
            for (uint32_t next = survey->items.items[parts[k]].first_way; next != NONE;
                 next = survey->ways.items[next].next)
                array_push(&self->ways, next);
        }
    }
    qsort(self->ways.items, self->ways.count, sizeof *self->ways.items, by_number);
    free(is_reached);
}

static double price_of(const Ranker *self, uint32_t number) {
    const Way *way = &self->survey->ways.items[number];
    double price = PRICE_OF_STEP + PRICE_OF_COST * log1p(cost_value(way->cost % BREACH_WEIGHT)) +
                   PRICE_OF_BREACH * breaches_in(way->cost) + self->clash_prices[number];
    if (way->before != NONE)
        price += self->item_prices[way->before];
    return way->daughter == NONE ? price : price + self->item_prices[way->daughter];
}

// Every step has a price, so the best ways never run in a circle.
static void choose_ways(Ranker *self) {
    for (uint32_t i = 0; i < self->survey->items.count; i++)
        self->item_prices[i] = INFINITY;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t i = 0; i < self->ways.count; i++) {
            uint32_t way = self->ways.items[i], item = self->survey->ways.items[way].item;
            double price = price_of(self, way);
            if (item == NONE || price >= self->item_prices[item])
                continue;
            self->item_prices[item] = price;
            self->best[item] = way;
            has_changed = true;
        }
    }
}

static double price_of_origin(const Culprit *culprit) {
    if (culprit->origin == ORIGIN_WORD || culprit->origin == ORIGIN_PHRASE)
        return 0;
    return culprit->origin == ORIGIN_MOTHER ? PRICE_OF_MOTHER : PRICE_OF_RULE;
}

static bool holds_suspect(const Survey *survey, const Culprit *culprit) {
    SurveyKey key = survey->items.items[culprit->item].key;
    for (uint32_t i = key.start; i < key.end; i++)
        if (survey->inquiry->is_suspect[i])
            return culprit->origin != ORIGIN_RULE && culprit->origin != ORIGIN_START;
    return false;
}

static double price_of_blame(const Survey *survey, const Blame *blame) {
    bool is_mendable =
        holds_suspect(survey, &blame->found) || holds_suspect(survey, &blame->wanted);
    double found = price_of_origin(&blame->found), wanted = price_of_origin(&blame->wanted);
    return found + wanted + (found > 0 && wanted > 0 ? PRICE_OF_NO_WORD : 0) +
           (is_mendable ? 0 : PRICE_OF_NO_MENDING) + PRICE_OF_LONE_FEATURE / (1 + blame->compared);
}

static bool any_is_stand_in(const Blames *blames) {
    for (uint32_t i = 0; i < blames->count; i++)
        if (blames->items[i].found.is_split_off || blames->items[i].wanted.is_split_off)
            return true;
    return false;
}

static void price_clashes(Ranker *self) {
    Blames blames = {0};
    for (uint32_t i = 0, traced = 0; i < self->ways.count; i++) {
        uint32_t way = self->ways.items[i], clashes = self->survey->ways.items[way].clashes;
        blames.count = 0;
        if (clashes && traced++ < MOST_TRACED)
            blame_way(self->survey, self->best, way, &blames);
        else
            self->clash_prices[way] = PRICE_OF_UNTRACED * clashes;
        for (uint32_t k = 0; k < blames.count; k++)
            self->clash_prices[way] += price_of_blame(self->survey, &blames.items[k]);
        self->has_stand_in[way] = any_is_stand_in(&blames);
    }
    array_delete(&blames);
}

static void add_blames(const Ranker *self, uint32_t number, Blames *blames) {
    const Way *way = &self->survey->ways.items[number];
    if (way->before != NONE && self->survey->items.items[way->before].faults)
        add_blames(self, self->best[way->before], blames);
    uint32_t first = blames->count;
    if (way->daughter != NONE && self->survey->items.items[way->daughter].faults)
        add_blames(self, self->best[way->daughter], blames);
    for (uint32_t i = first; i < blames->count; i++)
        blame_lift(self->survey, self->best, number, &blames->items[i]);
    if (way->clashes)
        blame_way(self->survey, self->best, number, blames);
}

// Returns the best goal, with that much more on each stand-in.
static uint32_t choose_goal(Ranker *self, const IndexArray *goals, double extra, Blames *blames) {
    for (uint32_t i = 0; i < self->ways.count; i++)
        if (self->has_stand_in[self->ways.items[i]])
            self->clash_prices[self->ways.items[i]] += extra;
    choose_ways(self);
    uint32_t best = goals->items[0];
    for (uint32_t i = 1; i < goals->count; i++)
        if (price_of(self, goals->items[i]) < price_of(self, best))
            best = goals->items[i];
    blames->count = 0;
    add_blames(self, best, blames);
    return best;
}

bool ranking_choose(Survey *survey, const IndexArray *goals, Blames *blames, Tree *tree) {
    Ranker self = {survey, .clash_prices = mem_zeroed(survey->ways.count, sizeof(double)),
                   .item_prices = mem_alloc(survey->items.count, sizeof(double)),
                   .best = mem_alloc(survey->items.count, sizeof(uint32_t)),
                   .has_stand_in = mem_zeroed(survey->ways.count, sizeof(bool))};
    collect(&self, goals);
    choose_ways(&self);
    price_clashes(&self);
    uint32_t best = choose_goal(&self, goals, PRICE_OF_STAND_IN, blames);
    if (any_is_stand_in(blames))
        best = choose_goal(&self, goals, PRICE_OF_LAST_RESORT, blames);
    if (any_is_stand_in(blames))
        blames->count = 0;
    const Way *goal = &survey->ways.items[best];
    bool breaks_order = tree && blames->count < survey->level;
    if (breaks_order)
        whole_build(survey, self.best, goal->daughter, tree);
    array_delete(&self.ways);
    free(self.clash_prices);
    free(self.item_prices);
    free(self.best);
    free(self.has_stand_in);
    return breaks_order;
}
