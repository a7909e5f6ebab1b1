// Holds one line of a suite against a grammar.
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli/stats.h"
#include "cli/suite.h"

typedef struct {
    ClaimKind kind;
    Status status; // STATUS_OK if the claim holds
    bool parses;   // of CLAIM_RANKS: all of its sentences do
    bool has_unknown;
    double readings; // of its one sentence; it may be infinite
    Effort effort;
} Verdict;

// Where the claim does not hold, adds why to `reason`: "expected 2 readings, found 1".
Verdict verdict_reach(const Claim *claim, Analyser *analyser, Text *reason);

enum { TALLY_READINGS = 1000 };

// The sum of many verdicts. `Tally t = {0};` is empty and ready.
typedef struct {
    uint64_t passed, failed;
    uint64_t good, good_parsed; // `cheaper:` lines count as neither good nor starred
    uint64_t starred, starred_parsed, starred_unknown;
    uint64_t by_readings[TALLY_READINGS + 1]; // of the good that parse; the last holds all higher
    double readings_sum, readings_most;
    Effort effort;
} Tally;

void tally_add(Tally *self, const Verdict *verdict);

// Of the good sentences that parse, of which there must be one; at most TALLY_READINGS.
double tally_median(const Tally *self);

#endif
