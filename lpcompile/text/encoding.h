// Tells how raw bytes are encoded, and turns them into UTF-8. For lines.c and file.c.
#ifndef LPCOMPILE_TEXT_ENCODING_H
#define LPCOMPILE_TEXT_ENCODING_H

#include "lpcompile/text/lines.h"

typedef struct {
    uint8_t unit; // bytes in a code unit: 1 (UTF-8 or a code page), 2 or 4
    bool big_endian;
    uint8_t mark_length; // of the byte-order mark
} Encoding;

// Judges by the first bytes of the input.
Encoding encoding_detect(const char *bytes, size_t length);

// Adds UTF-16 or UTF-32 as UTF-8, and returns the bytes used; the rest is a character's first part.
size_t encoding_add_wide(Encoding self, const char *bytes, size_t length, Text *out);

// What input that starts with these bytes is, if it is no text ("a ZIP archive ..."); else NULL.
const char *encoding_binary_kind(const char *bytes, size_t length);

// Removes the terminal's colour codes from a NUL-terminated text, and returns its new length.
// `grep --color=always` leaves them in what it finds, even in the middle of words.
size_t encoding_drop_colours(char *text, size_t length);

// What the bytes above ASCII say about a piece of text. Offsets are SIZE_MAX where there is none.
typedef struct {
    bool has_utf8;   // a character that is hardly well-formed by chance
    size_t stray;    // the first byte that is not UTF-8
    size_t unlikely; // the first such byte that makes no sense in Windows-1252 either
} Evidence;

Evidence encoding_examine(const char *bytes, size_t length);

// Adds bytes of the code page as UTF-8. With `keep_utf8`, well-formed characters stay as they are.
void encoding_add_legacy(Legacy page, bool keep_utf8, const char *bytes, size_t length, Text *out);

#endif
