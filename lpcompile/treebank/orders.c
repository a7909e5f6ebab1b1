#include "lpcompile/treebank/orders.h"

#include "unify/base/pool.h"

enum { RIGHT, LEFT, MOST_STEPS = 2 * ORDER_MOST_DEPENDENTS };

#define FOR_DEPENDENTS(d, set)                                                                     \
    for (uint32_t rest_ = (set) & ~MEMBER_HEAD, d; /* NOLINT(bugprone-macro-parentheses) */        \
         rest_ && ((d) = (uint32_t)__builtin_ctz(rest_), true); rest_ &= rest_ - 1)

#define array_set_length(self, length)                                                             \
    ((self)->count = 0, array_append(self, NULL, (size_t)(length)))

static uint32_t step_of(uint32_t dependent, uint32_t side) {
    return 2 * dependent + side;
}

// Adds the charges of one step. A dependent on the right stands after everything attached, so it
// breaks A < B if it is an A and a B is there; on the left, if it is a B and an A is there.
static void add_step(Tariff *self, uint32_t step, const PairMatch *matches, uint32_t match_count) {
    MemberSet dependent = (MemberSet)1 << step / 2;
    uint32_t first = self->charges.count;
    for (uint32_t i = 0; i < match_count; i++) {
        MemberSet own = step % 2 == RIGHT ? matches[i].before : matches[i].after;
        MemberSet triggers =
            (step % 2 == RIGHT ? matches[i].after : matches[i].before) & ~dependent;
        if (!(own & dependent) || !triggers)
            continue;
        if (triggers & MEMBER_HEAD)
            triggers = MEMBER_HEAD;
        uint32_t charge = first;
        while (charge < self->charges.count && self->charges.items[charge].triggers != triggers)
            charge++;
        if (charge == self->charges.count)
            array_push(&self->charges, (OrderCharge){step, triggers});
        array_push(&self->parts, (ChargePart){charge, matches[i].statement});
    }
}

void tariff_build(Tariff *self, uint32_t dependents, uint32_t left, const PairMatch *matches,
                  uint32_t match_count) {
    self->dependents = dependents;
    self->left = left;
    self->charges.count = self->parts.count = 0;
    for (uint32_t step = 0; step < 2 * dependents; step++)
        add_step(self, step, matches, match_count);
}

void tariff_delete(Tariff *self) {
    array_delete(&self->charges);
    array_delete(&self->parts);
}

void order_lattice_keep_surplus(OrderLattice *self) {
    array_delete(&self->prices);
    array_delete(&self->costs);
    array_delete(&self->factors);
    array_delete(&self->sums);
}

void order_lattice_delete(OrderLattice *self) {
    order_lattice_keep_surplus(self);
    array_delete(&self->surplus);
}

// The charges of step s are those from starts[s] up to starts[s + 1].
static void index_steps(const Tariff *tariff, uint32_t starts[MOST_STEPS + 1]) {
    uint32_t charge = 0;
    for (uint32_t step = 0; step <= MOST_STEPS; step++) {
        while (charge < tariff->charges.count && tariff->charges.items[charge].step < step)
            charge++;
        starts[step] = charge;
    }
}

static uint32_t attested_step(const Tariff *tariff, uint32_t dependent) {
    return step_of(dependent, dependent < tariff->left ? LEFT : RIGHT);
}

// The dependents that the attested order attaches before this one.
static MemberSet attested_before(const Tariff *tariff, uint32_t dependent) {
    MemberSet own = (MemberSet)1 << dependent;
    if (dependent < tariff->left)
        return ((MemberSet)1 << tariff->dependents) - 2 * own;
    return own - ((MemberSet)1 << tariff->left);
}

static bool is_attested(const Tariff *tariff, OrderCharge charge) {
    uint32_t dependent = charge.step / 2;
    return charge.step == attested_step(tariff, dependent) &&
           charge.triggers & (attested_before(tariff, dependent) | MEMBER_HEAD);
}

Cost order_attested_cost(OrderLattice *self, const Tariff *tariff, const Cost *weights) {
    array_set_length(&self->prices, tariff->charges.count);
    for (uint32_t i = 0; i < tariff->parts.count; i++) {
        Cost *price = &self->prices.items[tariff->parts.items[i].charge];
        *price = cost_add(*price, weights[tariff->parts.items[i].statement]);
    }
    Cost cost = 0;
    for (uint32_t i = 0; i < tariff->charges.count; i++)
        if (is_attested(tariff, tariff->charges.items[i]))
            cost = cost_add(cost, self->prices.items[i]);
    return cost;
}

// The least cost of each state, and in how many ways it is reached. A state is twice the set
// attached, plus the side on which dependents now attach.
typedef struct {
    Cost *least;
    double *ways;
} Cheapest;

static void offer(Cheapest self, uint32_t state, Cost cost, double ways) {
    if (self.ways[state] == 0 || cost < self.least[state]) {
        self.least[state] = cost;
        self.ways[state] = ways;
    } else if (cost == self.least[state]) {
        self.ways[state] += ways;
    }
}

double order_cheapest_share(OrderLattice *self, const Tariff *tariff, const Cost *weights) {
    Cost attested = order_attested_cost(self, tariff, weights);
    if (attested == COST_INFINITE)
        return 0;
    uint32_t starts[MOST_STEPS + 1];
    index_steps(tariff, starts);
    MemberSet all = ((MemberSet)1 << tariff->dependents) - 1;
    uint32_t last = 2 * all + LEFT;
    array_set_length(&self->costs, last + 1);
    array_set_length(&self->sums, last + 1);
    Cheapest best = {self->costs.items, self->sums.items};
    best.ways[0] = 1;
    for (uint32_t state = 0; state < last; state++) {
        if (best.ways[state] == 0)
            continue;
        MemberSet attached = state / 2;
        if (state % 2 == RIGHT)
            offer(best, state + 1, best.least[state], best.ways[state]);
        FOR_DEPENDENTS(d, all & ~attached) {
            uint32_t step = step_of(d, state % 2);
            Cost cost = best.least[state];
            for (uint32_t i = starts[step]; i < starts[step + 1]; i++)
                if (tariff->charges.items[i].triggers & (attached | MEMBER_HEAD))
                    cost = cost_add(cost, self->prices.items[i]);
            // Costs only grow, so what is dearer than the attested order already is of no interest.
            if (cost <= attested)
                offer(best, state + (2U << d), cost, best.ways[state]);
        }
    }
    return best.least[last] == attested ? 1 / best.ways[last] : 0;
}

// Leaves exp(-cost) of each step from each set in `surplus`, and returns the attested cost.
static double tabulate_steps(OrderLattice *self, const Tariff *tariff, const double *weights) {
    array_set_length(&self->factors, tariff->charges.count);
    double *factors = self->factors.items;
    for (uint32_t i = 0; i < tariff->parts.count; i++)
        factors[tariff->parts.items[i].charge] += weights[tariff->parts.items[i].statement];
    double attested = 0;
    for (uint32_t i = 0; i < tariff->charges.count; i++) {
        if (is_attested(tariff, tariff->charges.items[i]))
            attested += factors[i];
        factors[i] = exp(-factors[i]);
    }
    uint32_t starts[MOST_STEPS + 1];
    index_steps(tariff, starts);
    uint32_t sets = 1U << tariff->dependents;
    array_set_length(&self->surplus, 2 * tariff->dependents * sets);
    for (uint32_t step = 0; step < 2 * tariff->dependents; step++) {
        double *table = self->surplus.items + (size_t)step * sets;
        MemberSet own = (MemberSet)1 << step / 2;
        for (MemberSet set = 0; set < sets; set = ((set | own) + 1) & ~own) {
            double factor = 1;
            for (uint32_t i = starts[step]; i < starts[step + 1]; i++) {
                const double choice[] = {1, factors[i]}; // a branch would be mispredicted
                factor *= choice[(tariff->charges.items[i].triggers & (set | MEMBER_HEAD)) != 0];
            }
            table[set] = factor;
        }
    }
    return attested;
}

// Sums exp(-cost) over the ways from the bare head to each state.
static void sum_forward(const OrderLattice *self, double *sums) {
    uint32_t n = self->dependents;
    const double *table = self->surplus.items;
    sums[RIGHT] = sums[LEFT] = 1;
    for (MemberSet set = 1; set < 1U << n; set++) {
        double right = 0;
        double left = 0;
        FOR_DEPENDENTS(d, set) {
            MemberSet from = set ^ (MemberSet)1 << d;
            right += sums[2 * from + RIGHT] * table[(step_of(d, RIGHT) << n) + from];
            left += sums[2 * from + LEFT] * table[(step_of(d, LEFT) << n) + from];
        }
        sums[2 * set + RIGHT] = right;
        sums[2 * set + LEFT] = right + left;
    }
}

// Sums backward from the full domain, and turns each step's factor into its probability.
static void sum_backward(OrderLattice *self, const double *forward, double *sums) {
    uint32_t n = self->dependents;
    MemberSet all = ((MemberSet)1 << n) - 1;
    sums[2 * all + RIGHT] = sums[2 * all + LEFT] = 1 / forward[2 * all + LEFT];
    for (MemberSet set = all; set-- > 0;) {
        double onward[2] = {0, 0};
        FOR_DEPENDENTS(d, all & ~set) {
            for (uint32_t side = RIGHT; side <= LEFT; side++) {
                double *entry = &self->surplus.items[(step_of(d, side) << n) + set];
                double through = *entry * sums[2 * (set | (MemberSet)1 << d) + side];
                onward[side] += through;
                *entry = through * forward[2 * set + side];
            }
        }
        sums[2 * set + LEFT] = onward[LEFT];
        sums[2 * set + RIGHT] = onward[RIGHT] + onward[LEFT];
    }
}

// Replaces each step's entry for a set with the sum over that set's subsets.
static void sum_subsets(OrderLattice *self) {
    double *table = self->surplus.items;
    for (uint32_t bit = 1; bit < 1U << self->dependents; bit *= 2)
        for (uint32_t block = 0; block < self->surplus.count; block += 2 * bit)
            for (uint32_t i = block; i < block + bit; i++)
                table[i + bit] += table[i];
}

double order_surprise(OrderLattice *self, const Tariff *tariff, const double *weights) {
    uint32_t n = self->dependents = tariff->dependents;
    double attested = tabulate_steps(self, tariff, weights);
    uint32_t states = 2U << n;
    array_set_length(&self->sums, 2 * states);
    sum_forward(self, self->sums.items);
    double partition = self->sums.items[states - 1];
    if (!isnormal(partition))
        return INFINITY;
    sum_backward(self, self->sums.items, self->sums.items + states);
    for (uint32_t d = 0; d < n; d++)
        self->surplus.items[(attested_step(tariff, d) << n) + attested_before(tariff, d)] -= 1;
    sum_subsets(self);
    return attested + log(partition);
}

double order_pair_surplus(const OrderLattice *self, MemberSet before, MemberSet after) {
    double surplus = 0;
    FOR_DEPENDENTS(d, before) {
        surplus += order_charge_surplus(self, (OrderCharge){step_of(d, RIGHT), after});
    }
    FOR_DEPENDENTS(d, after) {
        surplus += order_charge_surplus(self, (OrderCharge){step_of(d, LEFT), before});
    }
    return surplus;
}
