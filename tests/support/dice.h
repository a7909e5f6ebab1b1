// Seeded random numbers for tests, the same on every machine.
#ifndef TESTS_SUPPORT_DICE_H
#define TESTS_SUPPORT_DICE_H

#include <stdint.h>

// `Dice d = {seed};` is ready.
typedef struct {
    uint64_t state;
} Dice;

// From 0 to sides - 1, by a linear congruential step with Knuth's constants.
static inline uint32_t dice_roll(Dice *self, uint32_t sides) {
    self->state = self->state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(self->state >> 33) % sides;
}

#endif
