// Collects the parts of a plain grammar and lays them out as an image. Compilers push their records
// straight into the arrays; grammar.h says what they mean.
#ifndef UNIFY_BUILDER_H
#define UNIFY_BUILDER_H

#include "unify/grammar.h"

typedef struct {
    uint32_t form, entry;
} Word;

// Which forms have which entries. `WordList w = {0};` is empty and ready.
typedef struct {
    Pool forms;
    Array(Word) words; // each is one reading of its form, so the same pair twice is two
} WordList;

void word_list_add(WordList *self, const char *form, size_t length, uint32_t entry);
void word_list_delete(WordList *self);

// `GrammarBuilder b = {.signature = signature_new()};` is empty and ready.
typedef struct {
    Signature signature; // never one that was copied from an image
    Pool graphs;         // fill it with graph_intern
    Array(Source) sources;
    Array(Alternative) alternatives;
    Array(Entry) entries;
    Array(Rule) rules;
    Array(Daughter) daughters;
    Array(Alternative) starts;
    Array(Setting) settings;
    Array(Guess) guesses;
    Text annex;
} GrammarBuilder;

// `name` may be NULL.
uint32_t builder_add_source(GrammarBuilder *self, const char *name, Position at);
void builder_add_setting(GrammarBuilder *self, const char *key, const char *value);

// Adds the quick check and the setting "longest-form", in words.
Grammar *builder_finish(GrammarBuilder *self, const WordList *words);

void builder_delete(GrammarBuilder *self);

#endif
