// Splits .lpg text into symbols: names, strings and punctuation.
#ifndef LPCOMPILE_READ_SCANNER_H
#define LPCOMPILE_READ_SCANNER_H

#include "unify/base/diagnostic.h"

// Punctuation of one ASCII character is that character: ';', '[' and so on.
enum {
    SYMBOL_END = 0,
    SYMBOL_NAME = 256,
    SYMBOL_VARIABLE,
    SYMBOL_STRING,
    SYMBOL_OPEN_STRING, // one that the line ends in
    SYMBOL_ARROW,       // ->
    SYMBOL_IMPLIES,     // =>
    SYMBOL_ELLIPSIS,    // ...
    SYMBOL_OTHER,       // any other character
};

typedef struct {
    int kind;
    Position at;
    uint32_t end_column; // just behind it
    bool starts_line;    // it is the first symbol of its line
    bool after_space;
} Symbol;

// The first symbol of a file, and the one that follows another. Past the end, SYMBOL_END repeats.
Symbol symbol_first(const SourceFile *file);
Symbol symbol_after(const Symbol *self);

// Its text, which is `self->at.length` bytes long and not NUL-terminated.
const char *symbol_text(const Symbol *self);

// Whether it is the name `word`.
bool symbol_is_word(const Symbol *self, const char *word);

// Adds what a SYMBOL_STRING stands for. False if an escape is faulty; `fault` is then its place.
bool symbol_add_string(const Symbol *self, Text *out, Position *fault);

#endif
