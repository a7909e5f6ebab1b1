// The lines of a test suite.
#ifndef CLI_SUITE_H
#define CLI_SUITE_H

#include "unify/base/cost.h"
#include "unify/base/text.h"

typedef enum {
    CLAIM_NONE,   // an empty line or a comment
    CLAIM_FAULTY, // see `fault`
    CLAIM_GOOD,   // sentence
    CLAIM_BAD,    // *sentence, or 0: sentence
    CLAIM_COUNT,  // 2: sentence, or inf: sentence
    CLAIM_COST,   // cost 1.5: sentence
    CLAIM_RANKS,  // cheaper: sentence < sentence = sentence
} ClaimKind;

typedef struct {
    const char *text;
    char relation; // to the sentence before it: '<' or '='; 0 for the first
} ClaimSentence;

// What one line says. `Claim c = {0};` is ready, and may be read into again and again.
typedef struct {
    ClaimKind kind;
    Array(ClaimSentence) sentences; // one; several for CLAIM_RANKS
    const char *count;              // in decimal with no leading zero, or "inf"
    Cost cost;
    const char *fault;
    Text copy; // of the line, cut into the strings above
} Claim;

// A '#' after a sentence starts a comment, unless `hash_is_word`.
void claim_read(Claim *self, const char *line, bool hash_is_word);

void claim_delete(Claim *self);

#endif
