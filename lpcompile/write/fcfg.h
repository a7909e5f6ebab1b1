// Any plain grammar as an .fcfg file with which NLTK accepts the same sentences.
#ifndef LPCOMPILE_WRITE_FCFG_H
#define LPCOMPILE_WRITE_FCFG_H

#include "unify/grammar.h"

// What the file cannot hold is named in a warning, and in a comment at its top.
void grammar_write_fcfg(const Grammar *grammar, Text *out, Diagnostics *diagnostics);

#endif
