// Which words belong to which `stem` statements. A compiled grammar does not say, since words with
// equal descriptions share an entry, so this goes by their spelling.
#ifndef DIRECT_EXPLAIN_STEMS_H
#define DIRECT_EXPLAIN_STEMS_H

#include "direct/explain/explanation.h"
#include "lpcompile/model/model.h"

// The bytes that two words have in common at their start, whatever the case of the first.
size_t common_start(const char *a, const char *b);

// Whether the word is one of the statement's principal parts, with endings that paradigms have.
bool stem_gives(const Model *model, const Statement *statement, const char *word);

// Whether the statement at that place has the word, and not just another that shares its entry.
bool stem_is_cited_rightly(const Model *model, Citation citation, const char *word);

#endif
