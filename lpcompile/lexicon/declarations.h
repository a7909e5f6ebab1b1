// The names that a grammar declares, for matching what other tools and other hands have written:
// a spreadsheet's header or a treebank's tags seldom keep the grammar's letter case.
#ifndef LPCOMPILE_LEXICON_DECLARATIONS_H
#define LPCOMPILE_LEXICON_DECLARATIONS_H

#include "lpcompile/read/syntax.h"
#include "unify/base/pool.h"

typedef struct {
    Pool names;
    Array(const Statement *) statements; // that declare them; NULL for a leaf
} NameSpace;

typedef struct {
    NameSpace features;
    NameSpace values; // types, leaves, templates and paradigms
} Declarations;

Declarations declarations_new(const Syntax *syntax);
void declarations_delete(Declarations *self);

// The statement that declares exactly this name, or NULL.
const Statement *name_space_find(const NameSpace *self, const char *name);

// The name itself if it is declared, else the only one that differs in letter case, else NULL.
const char *name_space_match(const NameSpace *self, const char *name);

// The name that a misspelt one was meant to be, or NULL.
const char *name_space_suggest(const NameSpace *self, const char *name);

// Whether the feature's values are just those of a built-in type, such as "bool".
bool declarations_feature_takes(const Declarations *self, const char *feature,
                                const char *built_in);

#endif
