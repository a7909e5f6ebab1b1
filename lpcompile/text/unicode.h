// Characters of UTF-8 text: stepping, classes, letter case and normal form.
#ifndef LPCOMPILE_TEXT_UNICODE_H
#define LPCOMPILE_TEXT_UNICODE_H

#include "unify/base/text.h"

#define UNICODE_REPLACEMENT 0xFFFD

// The length of the well-formed character at `text`, whose code point goes to `code`; else 0.
size_t unicode_decode(const char *text, size_t length, uint32_t *code);

// Steps over one character of a NUL-terminated string, but never over its end, where it returns 0.
// A stray byte counts as UNICODE_REPLACEMENT.
uint32_t unicode_next(const char **cursor);

// The number of characters in `length` bytes.
size_t unicode_count(const char *text, size_t length);

// White space, with the no-break and zero-width spaces.
bool unicode_is_space(uint32_t code);

// A letter, a digit, or a mark that belongs to one.
bool unicode_is_alphanumeric(uint32_t code);

// Narrows well-formed text to what lies between its leading and its trailing white space.
void unicode_trim(const char **text, size_t *length);

// Leaves single blanks between words, and no white space around them.
void unicode_tidy_spaces(Text *text);

// Whether the two differ in letter case at most.
bool unicode_equal_ignoring_case(const char *a, const char *b);

// Adds one character.
void unicode_add(Text *out, uint32_t code);

// A quick test: true only for well-formed text that is in NFC, and for nearly all such Latin text.
bool unicode_is_plainly_normal(const char *text, size_t length);

// Adds well-formed text in NFC.
void unicode_add_normal(Text *out, const char *text, size_t length);

#endif
