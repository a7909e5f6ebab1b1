#include "unify/base/text.h"

#include <stdio.h>

void text_add_bytes(Text *self, const char *bytes, size_t length) {
    array_append(self, bytes, length);
}

void text_add(Text *self, const char *string) {
    text_add_bytes(self, string, strlen(string));
}

void text_add_char(Text *self, char c) {
    array_push(self, c);
}

void text_add_spaces(Text *self, size_t count) {
    array_reserve(self, count);
    memset(self->items + self->count, ' ', count);
    self->count += (uint32_t)count;
}

void text_vformat(Text *self, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length < 0)
        mem_exhausted();
    array_reserve(self, (size_t)length + 1);
    vsnprintf(self->items + self->count, (size_t)length + 1, format, arguments);
    self->count += (uint32_t)length;
}

void text_format(Text *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(self, format, arguments);
    va_end(arguments);
}

void text_add_quoted(Text *self, const char *string) {
    text_add_char(self, '"');
    for (const char *c = string; *c; c++) {
        if (*c == '"' || *c == '\\')
            text_format(self, "\\%c", *c);
        else if ((unsigned char)*c < ' ' || *c == '\x7f')
            text_format(self, "\\u%04x", (unsigned)*c);
        else
            text_add_char(self, *c);
    }
    text_add_char(self, '"');
}

const char *text_string(Text *self) {
    array_reserve(self, 1);
    self->items[self->count] = '\0';
    return self->items;
}
