// Only the basic colours are used, which every theme keeps legible.
#include "cli/print/terminal.h"

#include <unistd.h>
#include <utf8proc.h>

#include "lpcompile/text/unicode.h"

bool terminal_is_live(FILE *stream) {
    const char *kind = getenv("TERM");
    return !(kind && strcmp(kind, "dumb") == 0) && isatty(fileno(stream));
}

bool terminal_has_colour(FILE *stream) {
    const char *refusal = getenv("NO_COLOR");
    return !(refusal && *refusal) && terminal_is_live(stream);
}

void terminal_paint(Text *out, bool colour, Style style, const char *format, ...) {
    static const char *const codes[] = {
        [STYLE_STRONG] = "1",      [STYLE_FAINT] = "2", [STYLE_BAD] = "1;31",
        [STYLE_DOUBTFUL] = "1;33", [STYLE_GOOD] = "32", [STYLE_ACCENT] = "36",
    };
    if (colour)
        text_format(out, "\033[%sm", codes[style]);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(out, format, arguments);
    va_end(arguments);
    if (colour)
        text_add(out, "\033[0m");
}

size_t terminal_width_of(const char *text, size_t length) {
    size_t width = 0;
    for (size_t at = 0; at < length;) {
        const char *paint_end = text[at] == '\033' ? memchr(text + at, 'm', length - at) : NULL;
        if (paint_end) {
            at = (size_t)(paint_end - text) + 1;
            continue;
        }
        uint32_t code = 0;
        size_t size = unicode_decode(text + at, length - at, &code);
        width += size && code > '~' ? (size_t)utf8proc_charwidth((int32_t)code) : 1;
        at += size ? size : 1;
    }
    return width;
}

void terminal_add_plain(Text *out, const char *text, size_t length) {
    for (size_t at = 0; at < length;) {
        uint32_t code = 0;
        size_t size = unicode_decode(text + at, length - at, &code);
        if (size && code == '\t')
            text_add_char(out, ' ');
        else if (!size || code < ' ' || (code > '~' && code < 0xA0))
            unicode_add(out, UNICODE_REPLACEMENT);
        else
            text_add_bytes(out, text + at, size);
        at += size ? size : 1;
    }
}
