// Where results go. A file is written under a temporary name and renamed when it is complete, so a
// full disk, a signal or a failed allocation leaves the old file, and whoever has it mapped, alone.
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include <stdio.h>

#include "cli/status.h"
#include "unify/base/text.h"

typedef struct {
    FILE *stream;
    bool is_terminal;
    bool is_partial;  // set it if the results break off: then a file is not put in place
    bool colour;      // whether to paint what is written here
    const char *path; // NULL for standard output
    char *target;     // `path` with its links followed; NULL if it is written in place
    char *temporary;
    int cause; // the errno of the first failure, or 0
} Output;

// NULL or "-" is standard output. False, with a message, if the file cannot be made.
bool output_open(Output *self, const char *path);

// Writes the text and empties it.
bool output_drain(Output *self, Text *text);

// Hands over what is buffered.
bool output_flush(Output *self);

// Puts the file in its place, unless `status` is STATUS_ERROR. Returns `status`, or STATUS_ERROR
// with a message if writing failed.
Status output_close(Output *self, Status status);

// All three steps at once.
Status output_save(const char *path, const void *bytes, size_t length);

// Whether writing to `path` would replace the file `input`. Either may be NULL.
bool output_would_replace(const char *path, const char *input);

// For command_run: reports what went wrong with standard output.
Status output_flush_standard(void);

// For command_run: removes the temporary files of outputs that were never closed.
void output_remove_unfinished(void);

#endif
