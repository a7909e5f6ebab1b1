#include "lpcompile/treebank/fit.h"

#include <math.h>

#include "lpcompile/treebank/minimize.h"
#include "unify/base/text.h"

// A tariff as one block of bytes: this, then its charges, then its parts.
typedef struct {
    uint32_t dependents, left, charge_count, part_count;
} PackedTariff;

void fit_add(Fit *self, const Tariff *tariff) {
    self->domains++;
    PackedTariff header = {tariff->dependents, tariff->left, tariff->charges.count,
                           tariff->parts.count};
    Text bytes = {0};
    text_add_bytes(&bytes, (const char *)&header, sizeof header);
    if (tariff->charges.count) {
        text_add_bytes(&bytes, (const char *)tariff->charges.items, array_bytes(&tariff->charges));
        text_add_bytes(&bytes, (const char *)tariff->parts.items, array_bytes(&tariff->parts));
    }
    uint32_t number = pool_intern(&self->tariffs, bytes.items, bytes.count);
    if (number == self->counts.count)
        array_push(&self->counts, 0);
    self->counts.items[number]++;
    array_delete(&bytes);
}

void fit_delete(Fit *self) {
    pool_delete(&self->tariffs);
    array_delete(&self->counts);
    *self = (Fit){0};
}

// A view, to be read only.
static Tariff unpack(const PackedTariff *packed) {
    OrderCharge *charges = (OrderCharge *)(packed + 1);
    return (Tariff){packed->dependents,
                    packed->left,
                    {charges, packed->charge_count, 0},
                    {(ChargePart *)(charges + packed->charge_count), packed->part_count, 0}};
}

typedef struct {
    const Fit *fit;
    const Estimates *estimates;
    OrderLattice lattice;
} Objective;

static double evaluate(void *context, const double *weights, double *gradient, double *curvature) {
    Objective *self = context;
    double value = 0;
    for (uint32_t i = 0; i < self->estimates->count; i++) {
        curvature[i] = self->estimates->items[i].doubt;
        gradient[i] = curvature[i] * weights[i];
        value += gradient[i] * weights[i] / 2;
    }
    for (uint32_t number = 0; number < self->fit->counts.count; number++) {
        Tariff tariff = unpack(pool_get(&self->fit->tariffs, number));
        double times = self->fit->counts.items[number];
        value += times * order_surprise(&self->lattice, &tariff, weights);
        if (!isfinite(value))
            return INFINITY;
        for (uint32_t i = 0; i < tariff.parts.count; i++) {
            ChargePart part = tariff.parts.items[i];
            double surplus =
                times * order_charge_surplus(&self->lattice, tariff.charges.items[part.charge]);
            gradient[part.statement] -= surplus;
            curvature[part.statement] += surplus_variance(surplus);
        }
    }
    return value;
}

void fit_weights(const Fit *self, Estimates *estimates, uint32_t most_steps) {
    Objective objective = {.fit = self, .estimates = estimates};
    Minimization problem = {evaluate, &objective, estimates->count, most_steps, 1e-5};
    double *weights = mem_zeroed((size_t)estimates->count + 1, sizeof *weights);
    for (uint32_t i = 0; i < estimates->count; i++)
        weights[i] = estimates->items[i].weight;
    minimize(&problem, weights);
    for (uint32_t i = 0; i < estimates->count; i++)
        estimates->items[i].weight = weights[i];
    free(weights);
    order_lattice_delete(&objective.lattice);
}
