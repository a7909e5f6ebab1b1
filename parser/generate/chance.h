#ifndef PARSER_GENERATE_CHANCE_H
#define PARSER_GENERATE_CHANCE_H

#include <stdint.h>

// SplitMix64, so that a seed gives the same numbers everywhere.
static inline uint64_t chance_next(uint64_t *state) {
    uint64_t z = *state += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return z ^ z >> 31;
}

// From 0 to just under 1.
static inline double chance_fraction(uint64_t *state) {
    return (double)(chance_next(state) >> 11) * 0x1p-53;
}

#endif
