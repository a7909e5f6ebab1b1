// A compiled grammar as a linguist reads it.
#ifndef LPCOMPILE_WRITE_TEXT_H
#define LPCOMPILE_WRITE_TEXT_H

#include "unify/grammar.h"

// Adds the parametrized types, the entries and the rules.
void grammar_write_text(const Grammar *grammar, Text *out);

// Adds the entries of one form. False if the lexicon lacks it.
bool grammar_write_word(const Grammar *grammar, const char *form, Text *out);

#endif
