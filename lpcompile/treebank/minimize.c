// Limited-memory BFGS, projected onto the bounds: a variable that rests at zero and is pushed below
// it takes no part in a step. Statements differ a thousandfold in how often they apply, so the
// caller's curvatures stand in for the usual unit matrix.
#include "lpcompile/treebank/minimize.h"

#include <math.h>

#include "unify/base/arena.h"
#include "unify/base/array.h"

enum { MEMORY = 10, MOST_HALVINGS = 40 };

typedef struct {
    double *point, *gradient, *curvature;
    double value;
} Place;

typedef struct {
    const Minimization *problem;
    uint32_t count;
    Place here, next;
    double *moves[MEMORY], *turns[MEMORY]; // the changes of point and gradient, the newest first
    uint32_t remembered;
    double *is_free, *direction; // `is_free` holds 0 or 1
} Search;

static double *new_vector(Arena *arena, uint32_t count) {
    return arena_alloc(arena, (size_t)count + 1, sizeof(double));
}

static Place new_place(Arena *arena, uint32_t count) {
    return (Place){new_vector(arena, count), new_vector(arena, count), new_vector(arena, count), 0};
}

static void evaluate(const Search *self, Place *place) {
    place->value = self->problem->evaluate(self->problem->context, place->point, place->gradient,
                                           place->curvature);
}

static double free_dot(const Search *self, const double *a, const double *b) {
    double sum = 0;
    for (uint32_t i = 0; i < self->count; i++)
        sum += self->is_free[i] * a[i] * b[i];
    return sum;
}

static void bend(Search *self, double factor, const double *vector) {
    for (uint32_t i = 0; i < self->count; i++)
        self->direction[i] += self->is_free[i] * factor * vector[i];
}

// How far the curvatures were off in the last step.
static double curvature_scale(const Search *self) {
    if (!self->remembered)
        return 1;
    double predicted = 0;
    for (uint32_t i = 0; i < self->count; i++)
        predicted +=
            self->is_free[i] * self->turns[0][i] * self->turns[0][i] / self->here.curvature[i];
    double seen = free_dot(self, self->moves[0], self->turns[0]);
    return seen > 0 && predicted > 0 ? seen / predicted : 1;
}

// The two-loop recursion. Returns the rate at which the value falls in that direction.
static double choose_direction(Search *self) {
    const Place *here = &self->here;
    for (uint32_t i = 0; i < self->count; i++) {
        self->is_free[i] = here->point[i] > 0 || here->gradient[i] < 0;
        self->direction[i] = -self->is_free[i] * here->gradient[i];
    }
    double inverses[MEMORY] = {0};
    double shares[MEMORY] = {0};
    for (uint32_t k = 0; k < self->remembered; k++) {
        double product = free_dot(self, self->moves[k], self->turns[k]);
        inverses[k] = product > 1e-12 ? 1 / product : 0;
        shares[k] = inverses[k] * free_dot(self, self->moves[k], self->direction);
        bend(self, -shares[k], self->turns[k]);
    }
    double scale = curvature_scale(self);
    for (uint32_t i = 0; i < self->count; i++)
        self->direction[i] *= scale / here->curvature[i];
    for (uint32_t k = self->remembered; k-- > 0;)
        bend(self, shares[k] - inverses[k] * free_dot(self, self->turns[k], self->direction),
             self->moves[k]);
    return -free_dot(self, here->gradient, self->direction);
}

// Leaves a place in `next` that is lower by enough, if the direction has one.
static bool search_line(Search *self) {
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        double promised = 0;
        for (uint32_t i = 0; i < self->count; i++) {
            double from = self->here.point[i];
            self->next.point[i] = fmax(0, from + ldexp(self->direction[i], -halvings));
            promised += self->here.gradient[i] * (self->next.point[i] - from);
        }
        if (promised >= 0)
            continue;
        evaluate(self, &self->next);
        if (self->next.value <= self->here.value + 1e-4 * promised)
            return true;
    }
    return false;
}

static void advance(Search *self) {
    double *move = self->moves[MEMORY - 1];
    double *turn = self->turns[MEMORY - 1];
    for (uint32_t k = MEMORY - 1; k > 0; k--) {
        self->moves[k] = self->moves[k - 1];
        self->turns[k] = self->turns[k - 1];
    }
    for (uint32_t i = 0; i < self->count; i++) {
        move[i] = self->next.point[i] - self->here.point[i];
        turn[i] = self->next.gradient[i] - self->here.gradient[i];
    }
    self->moves[0] = move;
    self->turns[0] = turn;
    self->remembered += self->remembered < MEMORY;
    Place left = self->here;
    self->here = self->next;
    self->next = left;
}

double minimize(const Minimization *self, double *point) {
    Arena arena = {0};
    Search search = {.problem = self,
                     .count = self->count,
                     .here = new_place(&arena, self->count),
                     .next = new_place(&arena, self->count),
                     .is_free = new_vector(&arena, self->count),
                     .direction = new_vector(&arena, self->count)};
    for (uint32_t k = 0; k < MEMORY; k++) {
        search.moves[k] = new_vector(&arena, self->count);
        search.turns[k] = new_vector(&arena, self->count);
    }
    for (uint32_t i = 0; i < self->count; i++)
        search.here.point[i] = point[i];
    evaluate(&search, &search.here);
    for (uint32_t step = 0; step < self->most_steps; step++) {
        if (choose_direction(&search) < self->tolerance)
            break;
        if (search_line(&search))
            advance(&search);
        else if (search.remembered)
            search.remembered = 0;
        else
            break;
    }
    for (uint32_t i = 0; i < self->count; i++)
        point[i] = search.here.point[i];
    arena_delete(&arena);
    return search.here.value;
}
