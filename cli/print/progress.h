// One line of progress on standard error, if that is a terminal and the job takes a while.
#ifndef CLI_PRINT_PROGRESS_H
#define CLI_PRINT_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *unit; // what is counted: "sentences"
    bool wanted, shown;
    double started, due; // by clock_seconds
} ProgressLine;

ProgressLine progress_new(const char *unit);

// Cheap enough to call for each item. `share` runs from 0 to 1, and is 0 if it is not known.
void progress_update(ProgressLine *self, uint64_t done, double share);

// The same for a job in named steps, each of which runs from 0 to 1.
void progress_update_step(ProgressLine *self, const char *step, double share);

// Wipes the line. Call it before printing anything, and at the end.
void progress_clear(ProgressLine *self);

// Seconds on a clock that only goes forward.
double clock_seconds(void);

#endif
