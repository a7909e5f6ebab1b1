// A growing string. `Text t = {0};` is empty and ready; release it with array_delete.
#ifndef UNIFY_BASE_TEXT_H
#define UNIFY_BASE_TEXT_H

#include <stdarg.h>

#include "unify/base/array.h"

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

typedef Array(char) Text;

void text_add(Text *self, const char *string);
void text_add_bytes(Text *self, const char *bytes, size_t length);
void text_add_char(Text *self, char c);
void text_add_spaces(Text *self, size_t count);
void text_format(Text *self, const char *format, ...) PRINTF_LIKE(2);
void text_vformat(Text *self, const char *format, va_list arguments);

// Adds `string` in double quotes, with backslash escapes as JSON and the .lpg notation read them.
void text_add_quoted(Text *self, const char *string);

// The contents, NUL-terminated; valid until the next change.
const char *text_string(Text *self);

#endif
