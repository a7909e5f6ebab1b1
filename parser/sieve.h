// Finds, among many states, those that the quick check lets meet one other. The first word of each
// lies in an array of its own, so that one vector instruction sifts several.
#ifndef PARSER_SIEVE_H
#define PARSER_SIEVE_H

#include "unify/quickcheck.h"

// Writes the indices below `count` whose word passes against `probe`, and returns how many do.
typedef uint32_t Sift(const uint64_t *words, uint32_t count, uint64_t probe, uint64_t fields,
                      uint64_t guards, uint32_t *passed);

// The fastest that this processor runs, or the portable one if PRECEDE_PORTABLE is set.
Sift *sift_choose(void);
Sift sift_portably;

#endif
