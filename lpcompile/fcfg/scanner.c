// NLTK's notation has no tokens apart from their context, so the reader works on characters.
#include "lpcompile/fcfg/scanner.h"

#include "lpcompile/text/unicode.h"

static const char *blanks_end(const char *text) {
    for (;;) {
        const char *after = text + 1;
        if ((unsigned char)*text >= 0x80) {
            after = text;
            if (!unicode_is_space(unicode_next(&after)))
                return text;
        } else if (*text != ' ' && *text != '\t' && *text != '\f' && *text != '\v') {
            return text;
        }
        text = after;
    }
}

void fcfg_skip_space(FcfgScanner *self) {
    for (self->next = blanks_end(self->next); *self->next == '\\';) {
        const char *end = blanks_end(self->next + 1);
        if (*end && *end != '\n')
            return;
        self->next = blanks_end(end + (*end == '\n'));
    }
}

bool fcfg_accept(FcfgScanner *self, const char *token) {
    fcfg_skip_space(self);
    if (*self->next != *token || strncmp(self->next, token, strlen(token)) != 0)
        return false;
    self->next += strlen(token);
    return true;
}

const char *fcfg_word_end(const char *text) {
    for (;;) {
        const char *after = text;
        char letter = (char)(*text | 0x20);
        if ((letter >= 'a' && letter <= 'z') || (*text >= '0' && *text <= '9') || *text == '_')
            after++;
        else if ((unsigned char)*text < 0x80 || !unicode_is_alphanumeric(unicode_next(&after)))
            return text;
        text = after;
    }
}

uint32_t fcfg_take_name(FcfgScanner *self, const char *end) {
    uint32_t name = pool_intern(&self->syntax->names, self->next, (size_t)(end - self->next));
    self->next = end;
    return name;
}

Position fcfg_position(const FcfgSyntax *self, uint32_t offset, uint32_t length) {
    uint32_t line = 0;
    for (uint32_t end = self->line_offsets.count; end - line > 1;) {
        uint32_t middle = line + (end - line) / 2;
        *(self->line_offsets.items[middle] <= offset ? &line : &end) = middle;
    }
    uint32_t begin = self->line_offsets.items[line];
    uint32_t column = (uint32_t)unicode_count(self->file->text + begin, offset - begin);
    return (Position){self->file, line + 1, column + 1, offset, length};
}

static Position position_from(const FcfgScanner *self, const char *from) {
    return fcfg_position(self->syntax, (uint32_t)(from - self->syntax->file->text),
                         (uint32_t)(self->next - from));
}

bool fcfg_fail(FcfgScanner *self, const char *from, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Text message = {0};
    text_vformat(&message, format, arguments);
    va_end(arguments);
    diagnostics_error(self->diagnostics, position_from(self, from), "%s", text_string(&message));
    array_delete(&message);
    return false;
}

bool fcfg_expected(FcfgScanner *self, const char *what) {
    enum { SHOWN_LIMIT = 60 };
    const char *from = self->next, *end = fcfg_word_end(from);
    if (!*from || *from == '\n')
        return fcfg_fail(self, from, "expected %s, but the line ends", what);
    if (end == from || end - from > SHOWN_LIMIT) {
        end = from;
        unicode_next(&end);
    }
    self->next = end;
    return fcfg_fail(self, from, "expected %s, but found '%.*s'", what, (int)(end - from), from);
}

bool fcfg_descend(FcfgScanner *self) {
    if (++self->depth <= FCFG_NESTING_LIMIT)
        return true;
    diagnostics_limit(self->diagnostics, position_from(self, self->next),
                      "values are nested more than %d deep", FCFG_NESTING_LIMIT);
    return false;
}

void fcfg_push(FcfgScanner *self, FcfgKind kind, uint32_t name, const char *from,
               uint32_t part_count) {
    FcfgValue value = {kind, name, NONE, NONE, .part_count = part_count};
    value.offset = (uint32_t)(from - self->syntax->file->text);
    value.length = (uint32_t)(self->next - from);
    self->values.count -= part_count;
    if (part_count)
        value.parts = arena_copy(&self->syntax->arena, self->values.items + self->values.count,
                                 part_count, sizeof value);
    array_push(&self->values, value);
}
