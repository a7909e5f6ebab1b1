// The lines that a command works on: its arguments, or the lines of files or of standard input.
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/status.h"
#include "lpcompile/text/lines.h"

typedef struct {
    Text text;        // UTF-8 in NFC, NUL-terminated
    const char *path; // NULL for an argument
    uint32_t line;    // in its file; for an argument, its number. From 1.
    bool is_last;     // known for arguments only
    Status status;    // STATUS_OK, or why `text` is empty: the line could not be read
    Text messages;    // about it, ready to print
} InputLine;

typedef struct {
    const char *const *words;
    size_t count, next;
    bool are_paths;
    LineReader *reader;
    const char *path;
    Diagnostics diagnostics;
    bool has_failed; // a file could not be read to its end
    bool colour;     // of messages
} Input;

// Whether it is a line of a file with nothing but white space.
bool input_line_is_blank(const InputLine *self);

// Adds a warning about the byte at `offset`, or about the whole line if that is SIZE_MAX.
void input_line_warn(InputLine *self, bool colour, size_t offset, const char *message);

// The sentences themselves; with none, the lines of standard input.
Input input_of_sentences(const char *const *sentences, size_t count);

// The lines of the files in turn; "-" is standard input.
Input input_of_files(const char *const *paths, size_t count);

// Fills `line`, whose texts it reuses. False at the end. A file that cannot be read is passed
// over, and the reason added to `line->messages` and `*status`, at the end too.
bool input_next(Input *self, InputLine *line, Status *status);

// False if input_next may have to wait.
bool input_is_ready(const Input *self);

// Whether someone is typing the lines at a terminal.
bool input_is_typed(const Input *self);

// From 0 to 1; 0 if it is not known.
double input_progress(const Input *self);

void input_delete(Input *self);

#endif
