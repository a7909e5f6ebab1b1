// The statements that stand for many entries: paradigms, stems, tables and generic entries.
#ifndef LPCOMPILE_LEXICON_LEXICON_H
#define LPCOMPILE_LEXICON_LEXICON_H

#include "lpcompile/model/model.h"

// Adds the entries of all such statements, once the model has its signature and templates.
void lexicon_add_all(Model *model);

#endif
