// What walks over graphs share: the feature in a slot, and which cells were seen.
#ifndef PARSER_GENERATE_SLOTS_H
#define PARSER_GENERATE_SLOTS_H

#include "unify/grammar.h"
#include "unify/terms.h"

// `Slots s = {.signature = signature};` is ready.
typedef struct {
    Signature *signature;
    Pool keys;
    IndexArray features;
    Array(uint8_t) visits;
} Slots;

// The feature that a node keeps in a slot; NULL if there is none.
const Feature *slots_feature(Slots *self, Cell node, uint32_t slot);

// Whether the value says no more than the feature's declaration does.
bool slots_is_silent(const Slots *self, const Feature *feature, Cell value);

// Starts a walk over that many cells.
void slots_begin(Slots *self, uint32_t cell_count);

// Counts a visit, up to 2, and returns whether it is the first.
static inline bool slots_visit(Slots *self, uint32_t cell) {
    uint8_t *visits = &self->visits.items[cell];
    *visits = *visits ? 2 : 1;
    return *visits == 1;
}

// A node with features: no vector of flags, and no term.
static inline bool slots_is_structure(const Slots *self, Cell cell) {
    return cell_kind(cell) == CELL_NODE && !cell_is_flags(cell) &&
           !cell_is_term(self->signature, cell);
}

// The string that is the first name of `names`, which end with NULL, that some feature has in
// either letter case; else NONE.
uint32_t slots_find_name(const Signature *signature, const char *const *names);

void slots_delete(Slots *self);

#endif
