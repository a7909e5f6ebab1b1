// Fits weights to attested orders. The model is log-linear: among the orders of one domain, each
// has a probability proportional to exp(-cost), with the costs that the parser charges.
#ifndef LPCOMPILE_TREEBANK_FIT_H
#define LPCOMPILE_TREEBANK_FIT_H

#include "lpcompile/treebank/orders.h"
#include "unify/base/pool.h"

// Larger domains are rare, and each would take as long as thousands of others.
enum { FIT_MOST_DEPENDENTS = 10 };

// The domains to learn from. Those with equal tariffs are kept once.
// `Fit f = {0};` is empty and ready.
typedef struct {
    Pool tariffs;
    IndexArray counts; // of each tariff
    uint64_t domains;
} Fit;

void fit_add(Fit *self, const Tariff *tariff);
void fit_delete(Fit *self);

// A statement's weight w adds `doubt * w * w / 2` to what is minimized: a normal prior. That keeps
// a statement without exceptions finite, and one with little evidence small.
typedef struct {
    double weight;
    double doubt; // above 0
} Estimate;

typedef Array(Estimate) Estimates;

// Improves each statement's weight.
void fit_weights(const Fit *self, Estimates *estimates, uint32_t most_steps);

#endif
