// Turns a description that names paradigms into cells: patterns for forms, each with a plain
// description (Busemann and Hauenschild's lexicon of stems, expanded before parsing).
#ifndef LPCOMPILE_LEXICON_PARADIGMS_H
#define LPCOMPILE_LEXICON_PARADIGMS_H

#include "lpcompile/lexicon/declarations.h"

enum {
    PARADIGM_CELL_LIMIT = 10000,  // of one stem
    PARADIGM_DEPTH_LIMIT = 32,    // paradigms and their templates inside each other
    PARADIGM_PATTERN_LIMIT = 999, // bytes of a cell's form, without its stems
    PARADIGM_STEM_LIMIT = 99,
};

// The stem that stands for "this word lacks those forms".
#define PARADIGM_NO_STEM "-"

typedef struct {
    const char *pattern; // such as "ge{1}t"; it names at least one stem
    Description description;
} ParadigmCell;

typedef Array(ParadigmCell) CellArray;

// Starts as {names, arena}. What it makes lives in the arena.
typedef struct {
    const Declarations *names;
    Arena *arena;
    Array(uint8_t) inflects; // for each of names->values: what is known of it
    uint32_t use_count;      // tells the variables of each use apart
} Paradigms;

// Reports what is wrong with the forms and parameters of a `paradigm` statement.
void paradigm_check(const Statement *paradigm, Diagnostics *diagnostics);

// Whether it names a paradigm, itself or through templates.
bool paradigms_inflect(Paradigms *self, const Description *description);

// Appends the description's cells: just "{1}" if it names no paradigm. False after an error.
bool paradigms_expand(Paradigms *self, const Description *description, CellArray *cells,
                      Diagnostics *diagnostics);

void paradigms_delete(Paradigms *self);

// The highest n of the pattern's {n}.
uint32_t pattern_stem_count(const char *pattern);

// Adds the pattern with its stems filled in. False if one of them is PARADIGM_NO_STEM.
bool pattern_fill(const char *pattern, const char *const *stems, Text *out);

#endif
