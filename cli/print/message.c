// A diagnostic takes up to three lines:
//
//     tiny.lpg:3:12: error: unknown type 'Vb'; did you mean 'V'?
//         3 | word "go": Vb;
//           |            ^~
#include "cli/print/message.h"

#include "cli/print/terminal.h"

static const struct {
    const char *name;
    Style style;
} severities[] = {
    [SEVERITY_ERROR] = {"error", STYLE_BAD},
    [SEVERITY_WARNING] = {"warning", STYLE_DOUBTFUL},
    [SEVERITY_NOTE] = {"note", STYLE_ACCENT},
};

static void add_place(Text *out, bool colour, const Diagnostic *diagnostic) {
    Text place = {0};
    const char *path = diagnostic->path ? diagnostic->path : "precede";
    terminal_add_plain(&place, path, strlen(path));
    if (diagnostic->path && diagnostic->line)
        text_format(&place, ":%u", diagnostic->line);
    if (diagnostic->path && diagnostic->line && diagnostic->column)
        text_format(&place, ":%u", diagnostic->column);
    terminal_paint(out, colour, STYLE_STRONG, "%s:", text_string(&place));
    array_delete(&place);
}

// Adds a part of the excerpt, and returns its width.
static size_t add_measured(Text *out, const char *text, size_t length) {
    uint32_t start = out->count;
    terminal_add_plain(out, text, length);
    return terminal_width_of(out->items + start, out->count - start);
}

static void add_excerpt(Text *out, bool colour, const Diagnostic *diagnostic) {
    const char *marked = diagnostic->excerpt + diagnostic->caret;
    int gutter = snprintf(NULL, 0, "%5u", diagnostic->line);
    terminal_paint(out, colour, STYLE_FAINT, "%5u | ", diagnostic->line);
    size_t before = add_measured(out, diagnostic->excerpt, diagnostic->caret);
    size_t width = add_measured(out, marked, diagnostic->width);
    add_measured(out, marked + diagnostic->width, strlen(marked + diagnostic->width));
    text_add_char(out, '\n');
    terminal_paint(out, colour, STYLE_FAINT, "%*s | ", gutter, "");
    text_add_spaces(out, before);
    Text mark = {0};
    for (size_t i = 0; i == 0 || i < width; i++)
        text_add_char(&mark, i ? '~' : '^');
    terminal_paint(out, colour, severities[diagnostic->severity].style, "%s", text_string(&mark));
    text_add_char(out, '\n');
    array_delete(&mark);
}

void message_add(Text *out, bool colour, const Diagnostic *diagnostic) {
    add_place(out, colour, diagnostic);
    text_add_char(out, ' ');
    terminal_paint(out, colour, severities[diagnostic->severity].style,
                   "%s:", severities[diagnostic->severity].name);
    text_add_char(out, ' ');
    terminal_add_plain(out, diagnostic->message, strlen(diagnostic->message));
    text_add_char(out, '\n');
    if (diagnostic->excerpt)
        add_excerpt(out, colour, diagnostic);
}

void message_drain(Text *text) {
    if (!text->count)
        return;
    fflush(stdout);
    fwrite(text->items, 1, text->count, stderr);
    text->count = 0;
}

static void print_formatted(Severity severity, const char *format, va_list arguments) {
    Text message = {0};
    Text out = {0};
    text_vformat(&message, format, arguments);
    text_string(&message);
    message_add(&out, terminal_has_colour(stderr),
                &(Diagnostic){.severity = severity, .message = message.items});
    message_drain(&out);
    array_delete(&message);
    array_delete(&out);
}

#define PRINT_FORMATTED(severity)                                                                  \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    print_formatted(severity, format, arguments);                                                  \
    va_end(arguments)

Status message_error(const char *format, ...) {
    PRINT_FORMATTED(SEVERITY_ERROR);
    return STATUS_ERROR;
}

void message_warning(const char *format, ...) {
    PRINT_FORMATTED(SEVERITY_WARNING);
}

void message_note(const char *format, ...) {
    PRINT_FORMATTED(SEVERITY_NOTE);
}

Status message_collect(Text *out, bool colour, Diagnostics *diagnostics) {
    uint32_t unlisted = diagnostics->error_count;
    for (uint32_t i = 0; i < diagnostics->list.count; i++) {
        message_add(out, colour, &diagnostics->list.items[i]);
        unlisted -= diagnostics->list.items[i].severity == SEVERITY_ERROR;
    }
    if (unlisted)
        text_format(out, "... and %u more error%s\n", unlisted, plural(unlisted));
    Status status = diagnostics->limit_reached ? STATUS_LIMIT
                    : diagnostics->error_count ? STATUS_ERROR
                                               : STATUS_OK;
    diagnostics_delete(diagnostics);
    return status;
}

Status message_report(Diagnostics *diagnostics) {
    Text out = {0};
    bool colour = diagnostics->list.count && terminal_has_colour(stderr);
    Status status = message_collect(&out, colour, diagnostics);
    message_drain(&out);
    array_delete(&out);
    return status;
}
