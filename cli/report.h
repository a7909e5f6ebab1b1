// A way to show the outcome of suites, chosen by `test --format`. Each is one file in cli/reports/
// that ends with REGISTER(reports, name). Lines are written on several threads, so it keeps
// nothing.
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "cli/input.h"
#include "cli/verdict.h"

// One line that claims something.
typedef struct {
    const InputLine *input;
    const Claim *claim; // NULL if the line was not judged
    const Verdict *verdict;
    const char *sentence; // NULL unless the claim is about one sentence
    const char *reason;   // empty if the claim holds
    Analyser *analyser;   // with the line's last sentence parsed; NULL if none was
} Outcome;

typedef struct {
    Key key;
    void (*begin)(Text *out, const Loaded *loaded); // may be NULL
    void (*line)(Text *out, bool colour, const Outcome *outcome);
    void (*end)(Text *out, bool colour, const Tally *tally);
} Report;

#endif
