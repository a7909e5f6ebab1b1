// The statements that can be proposed, and the domains in which each applies. A pattern is
// `A < B in D`, where each of the three asks for a few feature values at once.
#ifndef LPCOMPILE_TREEBANK_PATTERNS_H
#define LPCOMPILE_TREEBANK_PATTERNS_H

#include "lpcompile/treebank/domains.h"
#include "lpcompile/treebank/orders.h"
#include "unify/base/text.h"

typedef enum { PLACE_BEFORE, PLACE_AFTER, PLACE_HEAD, PLACES } PatternPlace;

enum { PATTERN_PLACE_VALUES = 3 };

// Equal patterns have equal bytes.
typedef struct {
    uint32_t values[PLACES][PATTERN_PLACE_VALUES]; // ascending, and then NONE
    uint32_t head_side; // the side that is `^`, whose values stand in PLACE_HEAD; or NONE
} Pattern;

// `[] < []`, with `^` on one side or on NONE.
Pattern pattern_new(uint32_t head_side);
Pattern pattern_reversed(Pattern self);
bool pattern_has_room(const Pattern *self, PatternPlace place);

// Asks for one more value. There must be room.
Pattern pattern_with(Pattern self, PatternPlace place, uint32_t value);

// Adds it in the notation, without `lp` and weight.
void pattern_spell(const Pattern *self, const Vocabulary *vocabulary, Text *out);

// The members of one domain that have a value.
typedef struct {
    uint32_t value;
    MemberSet members;
} Holding;

typedef struct {
    uint32_t dependents, left;
    uint32_t holdings, holding_count; // in the sample's, by ascending value
} SampleDomain;

// The domains in which patterns are sought, with just the values that patterns may ask for.
typedef struct {
    Array(SampleDomain) domains;
    Array(Holding) holdings;
} Sample;

// Takes up to `most` domains, spread evenly over the trees.
Sample sample_new(const DomainTrees *trees, const Vocabulary *vocabulary, uint32_t most);
void sample_delete(Sample *self);

// The members of a domain that match a pattern's sides.
typedef struct {
    uint32_t domain;
    MemberSet before, after;
} Occurrence;

typedef Array(Occurrence) Occurrences;

// Whether two different members fill the sides.
static inline bool sides_are_filled(MemberSet before, MemberSet after) {
    MemberSet both = before | after;
    return before && after && (both & (both - 1));
}

// The pairs that the attested order keeps.
uint32_t sample_count_kept(const Sample *self, Occurrence occurrence);

Occurrences sample_find(const Sample *self, const Pattern *pattern);

#endif
