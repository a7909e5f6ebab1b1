// Minimizes a smooth convex function of variables that may not be negative.
#ifndef LPCOMPILE_TREEBANK_MINIMIZE_H
#define LPCOMPILE_TREEBANK_MINIMIZE_H

#include <stdint.h>

typedef struct {
    // Returns the value at `point`, which may be INFINITY, and writes the gradient and a positive
    // estimate of each variable's second derivative.
    double (*evaluate)(void *context, const double *point, double *gradient, double *curvature);
    void *context;
    uint32_t count;      // of the variables
    uint32_t most_steps; // it stops after so many,
    double tolerance;    // or when a step promises less than this
} Minimization;

// Moves `point`, where the value must be finite, toward the minimum. Returns the value there.
double minimize(const Minimization *self, double *point);

#endif
