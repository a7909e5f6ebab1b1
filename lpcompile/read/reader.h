// Reads the .lpg notation into a syntax tree.
#ifndef LPCOMPILE_READ_READER_H
#define LPCOMPILE_READ_READER_H

#include "lpcompile/read/syntax.h"

enum {
    READER_NESTING_LIMIT = 200, // brackets, parentheses and path steps inside each other
    READER_INCLUDE_DEPTH_LIMIT = 64,
    READER_FILE_LIMIT = 10000,
};

// Where files come from. NULL stands for the file system.
typedef struct {
    // Appends the file's raw bytes. Returns 0, or an errno value.
    int (*read)(void *context, const char *path, Text *bytes);
    void *context;
} FileSource;

// Accepts NULL.
int file_source_read(const FileSource *self, const char *path, Text *bytes);

// Reads a file and what it includes into `self`, which starts as {0}. A faulty statement is
// reported and left out, so that one run finds every error. False if `path` could not be read.
bool syntax_read_file(Syntax *self, const char *path, const FileSource *files,
                      Diagnostics *diagnostics);

// Reads statements from a string; `label` stands for the file's path in messages.
void syntax_read_text(Syntax *self, const char *label, const char *text, Diagnostics *diagnostics);

// Reads one description, such as the value of --start. NULL if it is faulty.
const Description *syntax_read_description(Syntax *self, const char *label, const char *text,
                                           Diagnostics *diagnostics);

void syntax_delete(Syntax *self);

// Adds a description in the notation, with normal spacing.
void description_write(const Description *self, Text *out);

// Whether the two are written alike, spacing and comments aside.
bool description_equal(const Description *a, const Description *b);

#endif
