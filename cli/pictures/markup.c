#include "cli/pictures/markup.h"

#include <assert.h>

#include "cli/shipped.h"
#include "lpcompile/text/unicode.h"

void markup_add_text(Text *out, const char *text) {
    for (uint32_t code = unicode_next(&text); code; code = unicode_next(&text)) {
        if (code == '&')
            text_add(out, "&amp;");
        else if (code == '<')
            text_add(out, "&lt;");
        else if (code == '>')
            text_add(out, "&gt;");
        else if (code == '"' || code == '\'')
            text_format(out, "&#%u;", code);
        else if (code == '\t' || code == '\n')
            text_add_char(out, ' ');
        else if (code < ' ' || (code > '~' && code < 0xA0) || code == 0xFFFE || code == 0xFFFF)
            unicode_add(out, UNICODE_REPLACEMENT);
        else
            unicode_add(out, code);
    }
}

void markup_format(Text *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    for (const char *c = format; *c; c++) {
        if (*c != '%') {
            text_add_char(out, *c);
        } else if (*++c == 's') {
            markup_add_text(out, va_arg(arguments, const char *));
        } else if (*c == 'd') {
            text_format(out, "%d", va_arg(arguments, int));
        } else if (*c == 'u') {
            text_format(out, "%u", va_arg(arguments, unsigned));
        } else {
            assert(*c == 'g');
            text_format(out, "%g", va_arg(arguments, double));
        }
    }
    va_end(arguments);
}

void markup_add_file(Text *out, const char *path) {
    shipped_read(NULL, path, out);
}
