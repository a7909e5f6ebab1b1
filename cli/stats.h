// What --stats prints, to standard error.
#ifndef CLI_STATS_H
#define CLI_STATS_H

#include "cli/analyser.h"

// The work that some sentences took. `Effort e = {0};` is none.
typedef struct {
    uint64_t sentences, tokens;
    Statistics sum; // `bytes` is the greatest
} Effort;

// Adds the sentence that was parsed last.
void effort_note(Effort *self, const Analyser *analyser);
void effort_add(Effort *self, const Effort *other);

// Prints the grammar's sizes and, unless it is NULL, the effort of a run that took `seconds`.
// Without --stats it prints nothing.
void stats_print(const Loaded *loaded, const Effort *effort, double seconds);

// For a command that has no one grammar: the size and time of its whole run.
void stats_print_run(uint64_t sentences, double seconds);

#endif
