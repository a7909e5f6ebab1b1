// The shell's state: the last good grammar, and the options that hold until they are unset.
#ifndef CLI_SHELL_SHELL_H
#define CLI_SHELL_SHELL_H

#include "cli/load.h"
#include "cli/shell/watch.h"

// `Shell s = {0};` has no grammar yet.
typedef struct {
    Loaded loaded;
    Watch watch;
    Array(GivenOption) settings; // options of `parse`
    Arena strings;               // the grammar's name and the settings' values
    bool is_done;
} Shell;

// After a failure the grammar that was there stays.
Status shell_load(Shell *self, const char *name);

// Loads the grammar again if one of its files has changed.
void shell_refresh(Shell *self);

// The option of `parse` with that name or letter, with or without dashes, if it can be set.
const Option *shell_settable(const char *name);

void shell_set(Shell *self, GivenOption setting);
void shell_unset(Shell *self, const Option *option);

// The value of a setting; NULL if it has none or is not set.
const char *shell_setting(const Shell *self, const char *name);

void shell_delete(Shell *self);

// Carries out one line: a sentence, or a command after ':'. In run.c.
void shell_execute(Shell *self, const char *line);

// The commands that only the shell has; NULL past the last. In run.c.
const char *shell_verb_name(size_t index);

// A Completer, with the shell as its context. In complete.c.
bool shell_complete(void *context, const char *before, const char *word, Pool *found);

#endif
