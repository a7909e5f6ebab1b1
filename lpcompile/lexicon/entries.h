// Gathers the forms of stems and rows, and hands them to the model as entries.
#ifndef LPCOMPILE_LEXICON_ENTRIES_H
#define LPCOMPILE_LEXICON_ENTRIES_H

#include "lpcompile/lexicon/paradigms.h"
#include "lpcompile/model/model.h"

// What words with one description have in common: the cells that can hold.
typedef struct {
    uint32_t first_cell, cell_count;
    uint32_t stem_count; // that the cells name
    bool inflects;       // it names a paradigm
} WordClass;

// A stem statement or a row. Equal forms within one group are alternatives of one entry.
typedef struct {
    uint32_t class, group;
    const char *const *stems; // as many as the class needs
    Position at;
} Lexeme;

typedef struct {
    uint32_t choice;
    uint32_t line, column;
    const SourceFile *file;
} Gathered;

typedef struct {
    Model *model;
    Diagnostics *diagnostics;
    Syntax *store; // the model's; it keeps what is made here
    Arena *arena;  // the store's
    Declarations names;
    Paradigms paradigms;
    CellArray cells;
    Array(WordClass) classes;
    Pool choices; // lists of cells, each as its last cell and the list before it
    Pool sets;    // the same, sorted and without repeats
    IndexArray set_of_choice, entry_of_set;
    Pool keys; // a group and a form, for each of `gathered`
    Array(Gathered) gathered;
    Text key, normal;
} Entries;

void entries_init(Entries *self, Model *model);
void entries_delete(Entries *self);

// Expands and evaluates a description, which must live as long as the model. Cells that can never
// hold are dropped. NONE if it is faulty or no cell is left; `diagnostics` then says why, unless
// the cause is a faulty statement that has been reported.
uint32_t entries_add_class(Entries *self, const Description *description, Diagnostics *diagnostics);

// Whether it would make a class. It reports and keeps nothing.
bool entries_admit(Entries *self, const Description *description);

static inline const WordClass *entries_class(const Entries *self, uint32_t class) {
    return &self->classes.items[class];
}

void entries_add_lexeme(Entries *self, const Lexeme *lexeme);

// Hands over what has been gathered, as words or as patterns for unknown words. The numbers of
// groups may then be used again.
typedef enum { FORMS_ARE_WORDS, FORMS_ARE_PATTERNS } FormKind;
void entries_flush(Entries *self, FormKind kind);

#endif
