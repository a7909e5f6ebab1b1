// Weights and costs are counted in millionths, so that sums and ties are exact.
#ifndef UNIFY_BASE_COST_H
#define UNIFY_BASE_COST_H

#include <stdint.h>

typedef int64_t Cost;

#define COST_UNIT ((Cost)1000000)
#define COST_LARGEST_WEIGHT (1000000 * COST_UNIT)
#define COST_INFINITE INT64_MAX

static inline double cost_value(Cost cost) {
    return (double)cost / (double)COST_UNIT;
}

// The sum of two costs that are not negative; COST_INFINITE where it would overflow.
static inline Cost cost_add(Cost a, Cost b) {
    return a > COST_INFINITE - b ? COST_INFINITE : a + b;
}

#endif
