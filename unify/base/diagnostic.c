#include "unify/base/diagnostic.h"

// Bytes of a long line that are kept on each side of the caret.
enum { EXCERPT_REACH = 120 };

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static void take_excerpt(Diagnostic *self, Position at) {
    const char *text = at.file->text;
    size_t start = at.offset;
    size_t end = at.offset;
    while (start > 0 && text[start - 1] != '\n' &&
           (at.offset - start < EXCERPT_REACH || continues_character(text[start])))
        start--;
    while (text[end] && text[end] != '\n' &&
           (end - at.offset < EXCERPT_REACH || continues_character(text[end])))
        end++;
    self->excerpt = mem_string(text + start, end - start);
    self->caret = (uint32_t)(at.offset - start);
    self->width = at.length < end - at.offset ? at.length : (uint32_t)(end - at.offset);
}

static bool same_path(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool is_listed(const Diagnostics *self, Position at, const char *message) {
    for (uint32_t i = 0; i < self->list.count; i++) {
        const Diagnostic *old = &self->list.items[i];
        if (old->line == at.line && old->column == at.column &&
            strcmp(old->message, message) == 0 &&
            same_path(old->path, at.file ? at.file->path : NULL))
            return true;
    }
    return false;
}

static void add(Diagnostics *self, Severity severity, Position at, const char *format,
                va_list arguments) {
    if (self->list.count >= DIAGNOSTIC_LIMIT) {
        self->error_count += severity == SEVERITY_ERROR;
        return;
    }
    Text message = {0};
    text_vformat(&message, format, arguments);
    if (is_listed(self, at, text_string(&message))) {
        array_delete(&message);
        return;
    }
    Diagnostic added = {
        .severity = severity, .line = at.line, .column = at.column, .message = message.items};
    if (at.file && at.file->path)
        added.path = mem_string(at.file->path, strlen(at.file->path));
    if (at.file && at.file->text && at.line)
        take_excerpt(&added, at);
    array_push(&self->list, added);
    self->error_count += severity == SEVERITY_ERROR;
}

#define ADD_FORMATTED(severity)                                                                    \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    add(self, severity, at, format, arguments);                                                    \
    va_end(arguments)

void diagnostics_error(Diagnostics *self, Position at, const char *format, ...) {
    ADD_FORMATTED(SEVERITY_ERROR);
}

void diagnostics_limit(Diagnostics *self, Position at, const char *format, ...) {
    self->limit_reached = true;
    ADD_FORMATTED(SEVERITY_ERROR);
}

void diagnostics_warning(Diagnostics *self, Position at, const char *format, ...) {
    ADD_FORMATTED(SEVERITY_WARNING);
}

void diagnostics_note(Diagnostics *self, Position at, const char *format, ...) {
    ADD_FORMATTED(SEVERITY_NOTE);
}

typedef struct {
    Diagnostic diagnostic;
    uint32_t key[4]; // file, line, column, arrival
} Ranked;

static int compare_ranked(const void *left, const void *right) {
    const Ranked *a = left;
    const Ranked *b = right;
    for (size_t i = 0; i < 4; i++)
        if (a->key[i] != b->key[i])
            return a->key[i] < b->key[i] ? -1 : 1;
    return 0;
}

void diagnostics_sort(Diagnostics *self) {
    Diagnostic *list = self->list.items;
    Ranked *ranked = mem_alloc(self->list.count, sizeof *ranked);
    uint32_t leader = 0;
    for (uint32_t i = 0; i < self->list.count; i++) {
        if (list[i].severity != SEVERITY_NOTE)
            leader = i;
        uint32_t file = 0;
        while (!same_path(list[file].path, list[leader].path))
            file++;
        ranked[i] = (Ranked){list[i], {file, list[leader].line, list[leader].column, i}};
    }
    qsort(ranked, self->list.count, sizeof *ranked, compare_ranked);
    for (uint32_t i = 0; i < self->list.count; i++)
        list[i] = ranked[i].diagnostic;
    free(ranked);
}

void diagnostics_delete(Diagnostics *self) {
    for (uint32_t i = 0; i < self->list.count; i++) {
        free(self->list.items[i].path);
        free(self->list.items[i].message);
        free(self->list.items[i].excerpt);
    }
    array_delete(&self->list);
    *self = (Diagnostics){0};
}
