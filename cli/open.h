// From a grammar's name to the grammar, for the program and the library alike. Nothing here prints.
#ifndef CLI_OPEN_H
#define CLI_OPEN_H

#include "lpcompile/compile.h"

// Opens a file, or else a shipped grammar. NULL if there are errors.
Grammar *open_named(const char *name, const CompileOptions *how, Diagnostics *diagnostics);

// Opens a shipped grammar, whatever files there are. Its image keeps its own domain.
Grammar *open_shipped(const char *name, const CompileOptions *how, Diagnostics *diagnostics);

// Takes a grammar. Returns it, or, if it was compiled for another domain, its replacement or NULL.
Grammar *open_for_domain(Grammar *grammar, const CompileOptions *how, Diagnostics *diagnostics);

// Whether the name ends as a source or an image does.
bool has_grammar_ending(const char *path);

#endif
