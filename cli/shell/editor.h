// Reads the shell's lines. At a terminal it offers editing, history and completion; from a pipe
// or a file it just reads.
#ifndef CLI_SHELL_EDITOR_H
#define CLI_SHELL_EDITOR_H

#include "cli/status.h"
#include "unify/base/pool.h"
#include "unify/base/text.h"

// Interns the words that may take the place of `word`, which is typed after `before`.
// True if it has printed something, below the line.
typedef bool Completer(void *context, const char *before, const char *word, Pool *found);

typedef struct Editor Editor;

Editor *editor_new(Completer *complete, void *context);

// The next line, in UTF-8 and NFC, valid until the next call; NULL at the end of the input.
// Ctrl-C gives an empty line.
const char *editor_read(Editor *self, const char *prompt);

// Returns STATUS_OK, or the status of input that could not be read.
Status editor_delete(Editor *self);

#endif
