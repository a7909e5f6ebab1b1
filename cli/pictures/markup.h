// Users' text inside HTML and SVG, and the built-in style sheets and scripts.
#ifndef CLI_PICTURES_MARKUP_H
#define CLI_PICTURES_MARKUP_H

#include "unify/base/text.h"

// Adds text that is safe as content and inside an attribute's quotes. A tab becomes a space, and
// what XML forbids becomes U+FFFD.
void markup_add_text(Text *out, const char *text);

// Like text_format, but each %s is added as by markup_add_text. It also knows %d, %u and %g.
void markup_format(Text *out, const char *format, ...) PRINTF_LIKE(2);

// Adds a built-in file as it is, by its path under cli/; see pictures.mk.
void markup_add_file(Text *out, const char *path);

#endif
