// The readings under the chart's sure root are counted and ranked in the forest. Only the two-pass
// parser has a doubtful root too. Its trees are unpacked one by one and shown to the judge, in the
// order of what the first pass has charged them, which is the least that they can cost.
#include "direct/direct.h"

#include "direct/judge.h"
#include "direct/rebuild.h"
#include "direct/trace.h"

// About what the forest keeps of each tree that has been unpacked.
enum { BYTES_PER_TREE = 256, TREES_PER_LOOK = 16 };

// Of endlessly many doubtful trees, so many are judged in search of a better one.
enum { MOST_OF_ENDLESS = 500 };

// A doubtful tree that the judge has admitted.
typedef struct {
    Cost cost;
    uint32_t rank;
} Admitted;

struct DirectParser {
    Earley chart;
    Limits limits;
    Judge *judge;
    Rebuilder rebuilder;
    Tracer tracer;
    Tree tree;
    bool has_overflow_rules;

    // Of the sentence.
    Statistics before; // the running totals when it began
    bool is_past_set_limit;
    uint32_t sure_shown, judged;
    uint64_t trees_built;
    Array(Admitted) admitted; // the first `sorted` of them cheapest first
    uint32_t sorted, admitted_shown;
    Text count;
};

DirectParser *direct_new(const Model *model, DirectOptions options, Limits limits) {
    DirectParser *self = mem_zeroed(1, sizeof *self);
    earley_init(&self->chart, model, options);
    Signature *signature = &self->chart.states.items.signature;
    self->limits = limits;
    self->judge = judge_new(model, signature, options.domain, options.policy);
    self->rebuilder.chart = self->tracer.chart = &self->chart;
    self->tree.heap.signature = signature;
    if (options.is_traced)
        self->chart.observer = tracer_observer(&self->tracer);
    for (uint32_t i = 0; i < model->rules.count; i++)
        self->has_overflow_rules |= model->rules.items[i].is_overflow;
    return self;
}

void direct_delete(DirectParser *self) {
    if (!self)
        return;
    tree_delete(&self->tree);
    tracer_delete(&self->tracer);
    rebuilder_delete(&self->rebuilder);
    judge_delete(self->judge);
    earley_delete(&self->chart);
    array_delete(&self->admitted);
    array_delete(&self->count);
    free(self);
}

Limit direct_limit(const DirectParser *self) {
    return self->is_past_set_limit ? LIMIT_SET : self->chart.budget.reached;
}

// COST_INFINITE if there is no such tree.
static Cost forest_cost_at(DirectParser *self, uint32_t root, uint32_t rank) {
    Unpacking unpacking;
    return root != NONE && forest_unpack(&self->chart.forest, root, rank, &unpacking)
               ? unpacking.cost
               : COST_INFINITE;
}

static bool build(DirectParser *self, uint32_t root, uint32_t rank) {
    Earley *chart = &self->chart;
    self->rebuilder.tries_all = root == chart->doubtful_root;
    if (!rebuilder_build(&self->rebuilder, root, rank, &self->tree) && !chart->budget.reached)
        chart->budget.reached = LIMIT_GROWTH;
    return !chart->budget.reached;
}

static bool may_build_another(DirectParser *self) {
    Earley *chart = &self->chart;
    return ++self->trees_built % TREES_PER_LOOK ||
           budget_allows(&chart->budget, chart->forest.edges.count + self->trees_built,
                         direct_statistics(self).bytes);
}

// The least cost of a doubtful tree over the ways to choose its alternatives. It stops at a way
// that costs no more than `enough`, which is then in `tree`.
static Cost judge_alternatives(DirectParser *self, uint32_t rank, Cost enough) {
    Cost least = COST_INFINITE;
    self->rebuilder.forks.count = 0;
    do {
        if (!may_build_another(self) || !build(self, self->chart.doubtful_root, rank))
            return COST_INFINITE;
        Cost cost = judge_cost(self->judge, &self->tree, &self->chart.budget);
        least = cost < least ? cost : least;
    } while (least > enough && rebuilder_advance(&self->rebuilder));
    return least;
}

// Judges the next doubtful tree, if there is one that may cost less than `bound`.
static bool judge_next(DirectParser *self, Cost bound) {
    if (direct_limit(self))
        return false;
    Cost charged = forest_cost_at(self, self->chart.doubtful_root, self->judged);
    if (charged >= bound)
        return false;
    if (self->chart.forest.is_cyclic && self->judged - self->admitted_shown >= MOST_OF_ENDLESS) {
        self->chart.budget.reached = LIMIT_GROWTH;
        return false;
    }
    Cost cost = judge_alternatives(self, self->judged++, charged);
    if (direct_limit(self))
        return false;
    if (self->chart.observer.derived)
        tracer_add_judged(&self->tracer, self->judged, &self->tree, cost);
    if (cost != COST_INFINITE) {
        self->is_past_set_limit |= self->rebuilder.uses_overflow_rule;
        array_push(&self->admitted, (Admitted){cost, self->judged - 1});
    }
    return true;
}

static void judge_all(DirectParser *self) {
    while (judge_next(self, COST_INFINITE))
        continue;
}

static bool reaches_overflow_rule(const DirectParser *self) {
    const Forest *forest = &self->chart.forest;
    const Model *model = self->chart.states.items.model;
    for (uint32_t i = 0; i < forest->order.count; i++)
        for (uint32_t next = forest->edges.items[forest->order.items[i]].first; next != NONE;
             next = forest->derivations.items[next].next) {
            uint32_t part = forest->derivations.items[next].parts[0];
            if (!forest_is_edge(part) && !part_is_arc(part) &&
                model->rules.items[part_number(part)].is_overflow)
                return true;
        }
    return false;
}

static void check_set_limit(DirectParser *self) {
    Forest *forest = &self->chart.forest;
    uint32_t root = forest->root;
    if (!self->has_overflow_rules || !reaches_overflow_rule(self))
        return;
    forest_close(forest, self->chart.sure_root);
    self->is_past_set_limit = reaches_overflow_rule(self);
    forest_close(forest, root);
    judge_all(self);
}

static Statistics running_totals(const DirectParser *self) {
    const Items *items = &self->chart.states.items;
    return (Statistics){.unifications = items->heap.unifications + self->tree.heap.unifications,
                        .order_checks = items->logic.checks + judge_checks(self->judge)};
}

Limit direct_parse(DirectParser *self, const Lattice *lattice) {
    self->before = running_totals(self);
    self->is_past_set_limit = false;
    self->sure_shown = self->judged = self->sorted = self->admitted_shown = 0;
    self->trees_built = self->admitted.count = 0;
    tracer_clear(&self->tracer);
    earley_parse(&self->chart, lattice, self->limits);
    if (self->chart.observer.derived)
        tracer_add_accepted(&self->tracer);
    check_set_limit(self);
    direct_has_reading(self);
    return direct_limit(self);
}

bool direct_has_reading(DirectParser *self) {
    while (self->chart.sure_root == NONE && !self->admitted.count)
        if (!judge_next(self, COST_INFINITE))
            return false;
    return !direct_limit(self);
}

static void add_to_digits(Text *digits, uint64_t number) {
    for (uint32_t i = digits->count; number && i--;) {
        number += (uint64_t)(digits->items[i] - '0');
        digits->items[i] = (char)('0' + number % 10);
        number /= 10;
    }
    if (!number)
        return;
    Text sum = {0};
    text_format(&sum, "%llu%s", (unsigned long long)number, text_string(digits));
    array_delete(digits);
    *digits = sum;
}

const char *direct_count(DirectParser *self) {
    Earley *chart = &self->chart;
    if (direct_limit(self))
        return "0";
    if (chart->doubtful_root == NONE)
        return forest_count(&chart->forest);
    uint32_t root = chart->forest.root;
    forest_close(&chart->forest, chart->sure_root);
    self->count.count = 0;
    text_add(&self->count, forest_count(&chart->forest));
    forest_close(&chart->forest, root);
    if (strcmp(text_string(&self->count), "inf") == 0)
        return "inf";
    // Endlessly many trees cannot be checked one by one.
    if (chart->forest.is_cyclic)
        chart->budget.reached = LIMIT_GROWTH;
    judge_all(self);
    add_to_digits(&self->count, self->admitted.count);
    return text_string(&self->count);
}

static int compare_admitted(const void *first, const void *second) {
    const Admitted *a = first, *b = second;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return (a->rank > b->rank) - (a->rank < b->rank);
}

// The cost of the admitted tree at that place in order. Those before it stay where they are.
static Cost admitted_cost_at(DirectParser *self, uint32_t place) {
    Admitted *items = self->admitted.items;
    if (self->admitted.count > self->sorted + 1) {
        qsort(items, self->admitted.count, sizeof *items, compare_admitted);
    } else if (self->admitted.count > self->sorted) {
        Admitted last = items[self->sorted];
        uint32_t at = self->sorted;
        for (; at && items[at - 1].cost > last.cost; at--)
            items[at] = items[at - 1];
        items[at] = last;
    }
    self->sorted = self->admitted.count;
    return place < self->admitted.count ? items[place].cost : COST_INFINITE;
}

// Judges on until no doubtful tree can be cheaper than the admitted one at `place`, or than `sure`.
static Cost settle_place(DirectParser *self, uint32_t place, Cost sure) {
    Cost cost = admitted_cost_at(self, place);
    while (judge_next(self, cost < sure ? cost : sure))
        cost = admitted_cost_at(self, place);
    return cost;
}

Cost direct_least_cost(DirectParser *self) {
    Cost sure = forest_cost_at(self, self->chart.sure_root, 0);
    Cost doubtful = settle_place(self, 0, sure);
    return direct_limit(self) ? COST_INFINITE : doubtful < sure ? doubtful : sure;
}

// The judge only narrows a sure tree, so that it shows the values that its order calls for. That
// may be more work than it was in the chart, and is then left undone.
static void show_sure_tree(DirectParser *self) {
    self->rebuilder.forks.count = 0;
    if (!build(self, self->chart.sure_root, self->sure_shown++))
        return;
    Budget budget = {.limits = self->limits};
    budget.limits.seconds = 1;
    judge_cost(self->judge, &self->tree, &budget);
}

Tree *direct_next_tree(DirectParser *self) {
    Cost sure = forest_cost_at(self, self->chart.sure_root, self->sure_shown);
    Cost doubtful = settle_place(self, self->admitted_shown, sure);
    if (direct_limit(self) || (sure == COST_INFINITE && doubtful == COST_INFINITE))
        return NULL;
    if (sure <= doubtful) {
        show_sure_tree(self);
    } else {
        judge_alternatives(self, self->admitted.items[self->admitted_shown++].rank, doubtful);
        self->tree.cost = doubtful;
    }
    return direct_limit(self) ? NULL : &self->tree;
}

Statistics direct_statistics(const DirectParser *self) {
    Statistics totals = running_totals(self);
    return (Statistics){.edges = self->chart.starts.count,
                        .passive_edges = self->chart.passive_edges,
                        .unifications = totals.unifications - self->before.unifications,
                        .order_checks = totals.order_checks - self->before.order_checks,
                        .bytes =
                            earley_bytes(&self->chart) + (size_t)self->judged * BYTES_PER_TREE};
}

const char *direct_trace(DirectParser *self) {
    return text_string(&self->tracer.text);
}
