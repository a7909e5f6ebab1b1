// NLTK's .fcfg and .cfg grammars, compiled into the same plain grammar as any other.
#ifndef LPCOMPILE_FCFG_FCFG_H
#define LPCOMPILE_FCFG_FCFG_H

#include "unify/grammar.h"

// Takes a file's raw bytes, and tells .cfg from .fcfg by the path. NULL if there are errors.
Grammar *fcfg_compile(const char *path, const char *bytes, size_t length, Diagnostics *diagnostics);

// Replaces the start of such a grammar by a category. `label` stands for a path in messages.
bool fcfg_set_start(Grammar *grammar, const char *description, const char *label,
                    Diagnostics *diagnostics);

#endif
