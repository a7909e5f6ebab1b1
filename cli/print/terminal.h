// Colour, and the width of text in columns.
#ifndef CLI_PRINT_TERMINAL_H
#define CLI_PRINT_TERMINAL_H

#include <stdio.h>

#include "unify/base/text.h"

typedef enum {
    STYLE_STRONG,
    STYLE_FAINT,
    STYLE_BAD,
    STYLE_DOUBTFUL,
    STYLE_GOOD,
    STYLE_ACCENT,
} Style;

// Whether the stream is a terminal that can redraw a line.
bool terminal_is_live(FILE *stream);

// Whether it is, and NO_COLOR is not set.
bool terminal_has_colour(FILE *stream);

// Like text_format; with `colour`, in the style.
void terminal_paint(Text *out, bool colour, Style style, const char *format, ...) PRINTF_LIKE(4);

// The columns that the bytes take: two for a wide character, none for a mark or for paint.
size_t terminal_width_of(const char *text, size_t length);

// Adds users' text so that it cannot steer a terminal: a tab becomes a space, and other control
// characters and stray bytes become U+FFFD.
void terminal_add_plain(Text *out, const char *text, size_t length);

#endif
