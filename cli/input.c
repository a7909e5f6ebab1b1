// Messages about a line travel with it, so that they come out in input order under threads too.
#include "cli/input.h"

#include <unistd.h>

#include "cli/print/message.h"
#include "cli/print/terminal.h"
#include "lpcompile/text/file.h"
#include "lpcompile/text/unicode.h"

enum { LONGEST_QUOTED = 200 }; // bytes of a sentence in a message

bool input_line_is_blank(const InputLine *self) {
    const char *text = self->text.items;
    size_t length = self->text.count;
    unicode_trim(&text, &length);
    return self->path && !length;
}

// An argument has no place to point to, so it is quoted instead.
void input_line_warn(InputLine *self, bool colour, size_t offset, const char *message) {
    Text text = {0};
    text_add(&text, message);
    if (offset == SIZE_MAX && self->text.count <= LONGEST_QUOTED)
        text_format(&text, ": '%s'", self->text.items);
    text_string(&text);
    Diagnostic warning = {.severity = SEVERITY_WARNING,
                          .path = (char *)self->path,
                          .line = self->line,
                          .message = text.items};
    if (offset != SIZE_MAX)
        warning.column = (uint32_t)unicode_count(self->text.items, offset) + 1;
    message_add(&self->messages, colour, &warning);
    array_delete(&text);
}

Input input_of_files(const char *const *paths, size_t count) {
    return (Input){
        .words = paths, .count = count, .are_paths = true, .colour = terminal_has_colour(stderr)};
}

Input input_of_sentences(const char *const *sentences, size_t count) {
    static const char *const standard[] = {"-"};
    Input self = input_of_files(count ? sentences : standard, count ? count : 1);
    self.are_paths = !count;
    return self;
}

static void open_next(Input *self) {
    self->path = self->words[self->next++];
    if (strcmp(self->path, "-") == 0) {
        self->path = "<stdin>";
        self->reader =
            line_reader_new(STDIN_FILENO, self->path, LEGACY_WINDOWS_1252, &self->diagnostics);
    } else {
        self->reader = line_reader_open(self->path, LEGACY_WINDOWS_1252, &self->diagnostics);
    }
}

static bool next_of_files(Input *self, InputLine *line, Status *status) {
    while (self->reader || self->next < self->count) {
        if (!self->reader)
            open_next(self);
        Line read = {0};
        LineStatus got = self->reader ? line_reader_next(self->reader, &read) : LINE_FAILED;
        Status reported = message_collect(&line->messages, self->colour, &self->diagnostics);
        *status = status_worse(*status, reported);
        if (got == LINE_READ || got == LINE_SKIPPED) {
            text_add_bytes(&line->text, read.text, read.length);
            line->path = self->path;
            line->line = read.number;
            line->status = got == LINE_SKIPPED ? reported : STATUS_OK;
            return true;
        }
        self->has_failed |= got == LINE_FAILED;
        line_reader_delete(self->reader);
        self->reader = NULL;
    }
    return false;
}

static bool next_of_arguments(Input *self, InputLine *line) {
    if (self->next == self->count)
        return false;
    text_add_decoded(&line->text, self->words[self->next++]);
    line->line = (uint32_t)self->next;
    line->is_last = self->next == self->count;
    return true;
}

bool input_next(Input *self, InputLine *line, Status *status) {
    line->text.count = line->messages.count = 0;
    line->path = NULL;
    line->status = STATUS_OK;
    bool found =
        self->are_paths ? next_of_files(self, line, status) : next_of_arguments(self, line);
    text_string(&line->text);
    return found;
}

bool input_is_ready(const Input *self) {
    return !self->are_paths || (self->reader && line_reader_ready(self->reader));
}

bool input_is_typed(const Input *self) {
    return self->are_paths && strcmp(self->words[0], "-") == 0 && isatty(STDIN_FILENO);
}

double input_progress(const Input *self) {
    double open_part = self->reader ? 1 - line_reader_progress(self->reader) : 0;
    return ((double)self->next - open_part) / (double)self->count;
}

void input_delete(Input *self) {
    line_reader_delete(self->reader);
    diagnostics_delete(&self->diagnostics);
}
