// The place in an NLTK grammar that is being read, and the steps that all parts of the reader take.
#ifndef LPCOMPILE_FCFG_SCANNER_H
#define LPCOMPILE_FCFG_SCANNER_H

#include "lpcompile/fcfg/syntax.h"

// Readers push what they have read on `values`, and return false once they have reported an error.
typedef struct {
    FcfgSyntax *syntax;
    Diagnostics *diagnostics;
    const char *next;
    bool has_features;
    uint32_t depth;
    Array(FcfgValue) values;
    IndexArray tags; // of the category that is being read
    Text text;
} FcfgScanner;

// Skips white space within a line, and a backslash that continues the line.
void fcfg_skip_space(FcfgScanner *self);

// Skips white space, and then `token` if it is next.
bool fcfg_accept(FcfgScanner *self, const char *token);

// The end of the letters, digits and underscores at `text`.
const char *fcfg_word_end(const char *text);

// Steps to `end`, and gives the name of what was passed.
uint32_t fcfg_take_name(FcfgScanner *self, const char *end);

// Reports an error about the text from `from` to where the scanner stands. Always false.
bool fcfg_fail(FcfgScanner *self, const char *from, const char *format, ...) PRINTF_LIKE(3);
bool fcfg_expected(FcfgScanner *self, const char *what);

// Goes one level deeper; false past the limit. The caller lowers `depth` again.
bool fcfg_descend(FcfgScanner *self);

// Pushes a value that began at `from`. Its parts are the last `part_count` values, which it pops.
void fcfg_push(FcfgScanner *self, FcfgKind kind, uint32_t name, const char *from,
               uint32_t part_count);

// In values.c and logic.c.
bool fcfg_read_category(FcfgScanner *self);
bool fcfg_read_logic(FcfgScanner *self);

#endif
