// The lattice of orders against a list of all permutations, costed straight from the definition.
#include "lpcompile/treebank/orders.h"

#include "lpcompile/treebank/fit.h"
#include "tests/support/unit.h"
#include "unify/base/hash.h"

enum { PAIRS = 4, MOST_MEMBERS = 6 };

typedef struct {
    uint32_t count; // of the members
    MemberSet order[MOST_MEMBERS];
    PairMatch pairs[PAIRS];
    Cost costs[PAIRS];
    double weights[PAIRS];
    Tariff tariff;
} Domain;

typedef struct {
    Cost least;
    double ties, partition, expected[PAIRS];
} Census;

static uint32_t draw(uint64_t *state, uint32_t bound) {
    return hash_word(++*state) % bound;
}

static Domain random_domain(int seed) {
    uint64_t state = (uint64_t)seed << 20;
    Domain self = {.count = 2 + draw(&state, MOST_MEMBERS - 1)};
    uint32_t head_place = draw(&state, self.count);
    for (uint32_t place = 0; place < self.count; place++) {
        self.order[place] = member_at(place, head_place);
        for (uint32_t i = 0; i < PAIRS; i++) {
            self.pairs[i].before |= draw(&state, 3) ? 0 : self.order[place];
            self.pairs[i].after |= draw(&state, 3) ? 0 : self.order[place];
        }
    }
    for (uint32_t i = 0; i < PAIRS; i++) {
        self.pairs[i].statement = i;
        self.weights[i] = draw(&state, 4) / 2.0;
        self.costs[i] = draw(&state, 8) ? (Cost)(2 * self.weights[i]) : COST_INFINITE;
    }
    tariff_build(&self.tariff, self.count - 1, head_place, self.pairs, PAIRS);
    return self;
}

// The dependents that break the pair against what was attached before them.
static uint32_t count_breaks(const Domain *self, PairMatch pair) {
    uint32_t head = 0;
    while (head < self->count && self->order[head] != MEMBER_HEAD)
        head++;
    uint32_t breaks = 0;
    MemberSet attached = MEMBER_HEAD;
    for (uint32_t i = head + 1; i < self->count; attached |= self->order[i++])
        breaks += (self->order[i] & pair.before) && (attached & pair.after);
    for (uint32_t i = head; i-- > 0; attached |= self->order[i])
        breaks += (self->order[i] & pair.after) && (attached & pair.before);
    return breaks;
}

static Cost cost_of(const Domain *self) {
    Cost cost = 0;
    for (uint32_t i = 0; i < PAIRS; i++)
        for (uint32_t breaks = count_breaks(self, self->pairs[i]); breaks; breaks--)
            cost = cost_add(cost, self->costs[i]);
    return cost;
}

static double score_of(const Domain *self) {
    double cost = 0;
    for (uint32_t i = 0; i < PAIRS; i++)
        cost += self->weights[i] * count_breaks(self, self->pairs[i]);
    return exp(-cost);
}

static void visit_orders(const Domain *domain, uint32_t fixed, Census *census) {
    for (uint32_t i = fixed; i < domain->count; i++) {
        Domain swapped = *domain;
        swapped.order[fixed] = domain->order[i];
        swapped.order[i] = domain->order[fixed];
        visit_orders(&swapped, fixed + 1, census);
    }
    if (fixed < domain->count)
        return;
    Cost cost = cost_of(domain);
    if (cost < census->least) {
        census->least = cost;
        census->ties = 0;
    }
    census->ties += cost == census->least;
    census->partition += score_of(domain);
    for (uint32_t i = 0; i < PAIRS; i++)
        census->expected[i] += score_of(domain) * count_breaks(domain, domain->pairs[i]);
}

static void check_domain(int seed) {
    Domain domain = random_domain(seed);
    Census census = {.least = COST_INFINITE};
    visit_orders(&domain, 0, &census);
    OrderLattice lattice = {0};
    Cost cost = cost_of(&domain);
    ck_assert_int_eq(order_attested_cost(&lattice, &domain.tariff, domain.costs), cost);
    ck_assert_double_eq_tol(order_cheapest_share(&lattice, &domain.tariff, domain.costs),
                            cost == census.least && cost != COST_INFINITE ? 1 / census.ties : 0,
                            1e-12);
    ck_assert_double_eq_tol(order_surprise(&lattice, &domain.tariff, domain.weights),
                            -log(score_of(&domain) / census.partition), 1e-9);
    for (uint32_t i = 0; i < PAIRS; i++) {
        PairMatch pair = domain.pairs[i];
        ck_assert_double_eq_tol(order_pair_surplus(&lattice, pair.before, pair.after),
                                census.expected[i] / census.partition - count_breaks(&domain, pair),
                                1e-9);
    }
    order_lattice_delete(&lattice);
    tariff_delete(&domain.tariff);
}

TEST(the_lattice_agrees_with_listing_every_order) {
    for (int seed = 0; seed < 600; seed++)
        check_domain(seed);
}

// Statement 0 puts the one dependent before the head, and statement 1 behind it.
static Estimates fit_counts(uint32_t before, uint32_t behind, double doubt) {
    const PairMatch pairs[] = {{1, MEMBER_HEAD, 0}, {MEMBER_HEAD, 1, 1}};
    Fit fit = {0};
    Tariff tariff = {0};
    for (uint32_t i = 0; i < before + behind; i++) {
        tariff_build(&tariff, 1, i < before, pairs, 2);
        fit_add(&fit, &tariff);
    }
    Estimates estimates = {0};
    array_push(&estimates, (Estimate){0, doubt});
    array_push(&estimates, (Estimate){0, doubt});
    fit_weights(&fit, &estimates, 100);
    tariff_delete(&tariff);
    fit_delete(&fit);
    return estimates;
}

TEST(a_weight_is_the_log_of_the_odds_and_never_negative) {
    Estimates estimates = fit_counts(900, 100, 1e-3);
    ck_assert_double_eq_tol(estimates.items[0].weight, log(9), 1e-3);
    ck_assert_double_eq(estimates.items[1].weight, 0);
    array_delete(&estimates);
}

TEST(a_statement_without_exceptions_stops_where_doubt_balances_it) {
    Estimates estimates = fit_counts(50, 0, 0.1);
    double weight = estimates.items[0].weight;
    ck_assert_double_eq_tol(50 / (1 + exp(weight)), 0.1 * weight, 5e-3);
    array_delete(&estimates);
}
