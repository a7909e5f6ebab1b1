// Works through lines on any number of threads, and writes the results in input order. Its memory
// does not grow with the input, and a result never waits for input that has not come yet.
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "cli/analyser.h"
#include "cli/input.h"
#include "cli/output.h"

typedef struct Batch Batch;

// One line on its way through. The job adds to `out` and `input.messages`, and sets `status`.
typedef struct {
    InputLine input;
    uint64_t number; // in the whole batch, from 1
    Text out;
    Status status;
    void *result; // `result_size` zeroed bytes, for `work` to pass to `finish`
    Batch *batch;
} Task;

typedef struct {
    void *context;
    const Loaded *loaded; // each thread gets an analyser for it
    size_t result_size;
    // On any thread, several at a time.
    void (*work)(void *context, Analyser *analyser, Task *task);
    // Takes the place of `work` for a line that ran out of memory, with `out` emptied.
    void (*give_up)(void *context, Task *task);
    // One at a time and in input order, just before the task is written. May be NULL.
    void (*finish)(void *context, Task *task);
} Job;

enum { MOST_THREADS = 1024 };

// The row of -j, for a uint64_t field.
#define OPTION_THREADS(offset)                                                                     \
    {                                                                                              \
        "jobs", 'j', OPTION_NUMBER, offset, "N", "use N threads; 0 for one on each core", "1",     \
            .most = MOST_THREADS                                                                   \
    }

// `threads` is 0 for one on each core. Returns the worst status of the input and the tasks.
Status batch_run(const Job *job, Input *input, Output *output, uint64_t threads);

// For `work` whose output may be huge: call it between pieces. Once `out` is large, it waits for
// the task's turn and writes it. False if nothing can be written any more.
bool task_spill(Task *self);

#endif
