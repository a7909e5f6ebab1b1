// Turns descriptions that have no declarations into tests on treebank words: a choice of clauses,
// each of which asks several features for one of some values.
#ifndef LPCOMPILE_TREEBANK_CLAUSES_H
#define LPCOMPILE_TREEBANK_CLAUSES_H

#include "lpcompile/read/syntax.h"
#include "lpcompile/treebank/vocabulary.h"

// Clauses of all descriptions together.
enum { CLAUSE_LIMIT = 20000 };

typedef struct {
    uint32_t trait;
    const uint32_t *values;
    uint32_t value_count;
    bool excludes; // it asks for any value but these
    bool lacking;  // a word without the feature passes too
} Literal;

typedef struct {
    const Literal *literals;
    uint32_t count;
} Clause;

typedef Array(Clause) Clauses;

// A place where a statement names a feature, or one of its values.
typedef struct {
    uint32_t trait, value; // `value` is NONE for the feature itself
    Position at;
} Mention;

typedef Array(Mention) Mentions;

typedef struct {
    Vocabulary *vocabulary;
    Arena *arena;       // holds the clauses
    Mentions *mentions; // gets each feature and value once
    Diagnostics *diagnostics;

    Pool names, mentioned;
    Array(const Statement *) definitions; // types and templates, numbered as in `names`
    uint32_t depth;
    uint64_t steps;
    bool failed;
} ClauseMaker;

// Makes a `type` or `template` statement known.
void clause_maker_define(ClauseMaker *self, const Statement *definition);

// Adds the description's clauses. False, with an error, if it means nothing for a treebank.
bool clause_maker_add(ClauseMaker *self, const Description *description, Clauses *clauses);

void clause_maker_delete(ClauseMaker *self);

#endif
