// All orders of one head domain, without listing them. An order is a way to attach the dependents
// from the head outward, the right side first, and what a dependent pays depends only on the set
// attached before it. So (n + 1)! orders are the paths through 2 * 2^n sets.
#ifndef LPCOMPILE_TREEBANK_ORDERS_H
#define LPCOMPILE_TREEBANK_ORDERS_H

#include <math.h>

#include "unify/base/array.h"
#include "unify/base/cost.h"

enum { ORDER_MOST_DEPENDENTS = 16 };

// Members of a domain. Bit i is the i-th dependent from the left, as attested.
typedef uint32_t MemberSet;
#define MEMBER_HEAD ((MemberSet)1 << ORDER_MOST_DEPENDENTS)

// The member at `place`, where the head stands at `head_place`.
static inline MemberSet member_at(uint32_t place, uint32_t head_place) {
    if (place == head_place)
        return MEMBER_HEAD;
    return (MemberSet)1 << (place - (place > head_place));
}

// One pair `A < B` of a statement, as the members that match its sides.
typedef struct {
    MemberSet before, after;
    uint32_t statement;
} PairMatch;

typedef Array(PairMatch) PairMatches;

// A dependent that attaches on one side pays this if one of `triggers` is attached already.
typedef struct {
    uint32_t step; // twice the dependent, plus one for the left
    MemberSet triggers;
} OrderCharge;

// The weight of `statement` is a part of the charge.
typedef struct {
    uint32_t charge, statement;
} ChargePart;

// What the statements make of one domain. `Tariff t = {0};` is empty and ready.
typedef struct {
    uint32_t dependents, left;  // how many there are, and how many are attested on the left
    Array(OrderCharge) charges; // sorted by step
    Array(ChargePart) parts;
} Tariff;

// Replaces the contents.
void tariff_build(Tariff *self, uint32_t dependents, uint32_t left, const PairMatch *matches,
                  uint32_t match_count);
void tariff_delete(Tariff *self);

// Room to work in. `OrderLattice l = {0};` is empty and ready.
typedef struct {
    Array(Cost) prices, costs;
    Array(double) factors, sums, surplus;
    uint32_t dependents;
} OrderLattice;

void order_lattice_delete(OrderLattice *self);

// The cost of the attested order. `weights` has one for each statement; COST_INFINITE is absolute.
Cost order_attested_cost(OrderLattice *self, const Tariff *tariff, const Cost *weights);

// 1/k if the attested order is admitted and one of k cheapest, and otherwise 0.
double order_cheapest_share(OrderLattice *self, const Tariff *tariff, const Cost *weights);

// -log P(attested order), where P(order) is proportional to exp(-cost). INFINITY if the weights
// are too large to work with.
double order_surprise(OrderLattice *self, const Tariff *tariff, const double *weights);

// After order_surprise: releases all that the two functions below do not need.
void order_lattice_keep_surplus(OrderLattice *self);

// After order_surprise: how much more often the model expects a charge than the attested order
// pays it. That is the rate at which the surprise falls as the charge's weight rises.
static inline double order_charge_surplus(const OrderLattice *self, OrderCharge charge) {
    MemberSet all = ((MemberSet)1 << self->dependents) - 1;
    const double *within = self->surplus.items + ((size_t)charge.step << self->dependents);
    return within[all] - (charge.triggers & MEMBER_HEAD ? 0 : within[all & ~charge.triggers]);
}

// The same for all the charges of one pair, which need not be in the tariff.
double order_pair_surplus(const OrderLattice *self, MemberSet before, MemberSet after);

// An estimate of a charge's variance. If it is paid with probability p, then its surplus is
// 2p(1 - p) on average, sign aside.
static inline double surplus_variance(double surplus) {
    return fabs(surplus) / 2;
}

#endif
