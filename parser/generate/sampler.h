// Draws sentences from a chart. Among those of one length, a derivation's chance is in proportion
// to e to the power of minus its cost.
#ifndef PARSER_GENERATE_SAMPLER_H
#define PARSER_GENERATE_SAMPLER_H

#include "parser/generate/chance.h"
#include "parser/generate/cuts.h"

// `Sampler s = {.cuts.phrases = p};` is ready.
typedef struct {
    Cuts cuts;
    // In a thin chart the number of derivations says little, and the most prolific construction
    // would crowd out the others. This lets it count for less.
    bool is_damped;
    Array(struct SortWeight) weights; // for each sort
    Array(struct Share) shares;
} Sampler;

// Whether there is a sentence of that length, which the chart must have filled.
bool sampler_has(Sampler *self, uint32_t length);

// Adds the words of one. False at a limit.
bool sampler_draw(Sampler *self, uint32_t length, uint64_t *chance, IndexArray *words);

// It is then ready again, for another filling of the same chart.
void sampler_delete(Sampler *self);

#endif
