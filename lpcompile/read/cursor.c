// The small steps of reading, and the message for a symbol that does not fit. Most such symbols
// come from the habits of another notation, so the message says how this one writes it.
#include "lpcompile/read/cursor.h"

#include "lpcompile/read/statements.h"
#include "lpcompile/text/unicode.h"

// Characters of a symbol that a message quotes.
enum { QUOTED_LENGTH = 40 };

Symbol cursor_take(Cursor *self) {
    self->earlier = self->previous;
    self->previous = self->symbol;
    self->symbol = symbol_after(&self->symbol);
    return self->previous;
}

bool cursor_accept(Cursor *self, int kind) {
    if (self->symbol.kind != kind)
        return false;
    cursor_take(self);
    return true;
}

bool cursor_accept_word(Cursor *self, const char *word) {
    return symbol_is_word(&self->symbol, word) && cursor_accept(self, SYMBOL_NAME);
}

void cursor_expect(Cursor *self, int kind, const char *what) {
    if (!cursor_accept(self, kind))
        cursor_expected(self, what);
}

static Name last_name(Cursor *self, size_t skipped) {
    Position at = self->previous.at;
    const char *text = symbol_text(&self->previous) + skipped;
    return (Name){arena_string(&self->syntax->arena, text, at.length - skipped), at};
}

Name cursor_name(Cursor *self, const char *what) {
    cursor_expect(self, SYMBOL_NAME, what);
    return last_name(self, 0);
}

Name cursor_variable(Cursor *self, const char *what) {
    cursor_expect(self, SYMBOL_VARIABLE, what);
    return last_name(self, 1);
}

static void take_string(Cursor *self, const char *what) {
    if (self->symbol.kind == SYMBOL_NAME && !statement_starts_at(&self->symbol))
        cursor_fail(self, self->symbol.at, "expected %s in double quotes", what);
    cursor_expect(self, SYMBOL_STRING, what);
    self->string.count = 0;
    Position fault;
    if (!symbol_add_string(&self->previous, &self->string, &fault))
        cursor_fail(self, fault,
                    "unknown escape; write '\\\\' for a backslash, and '/' between folders");
}

// Escapes may have spelt what is not in NFC.
static Name last_string(Cursor *self) {
    Text normal = {0};
    unicode_add_normal(&normal, text_string(&self->string), self->string.count);
    Name name = {arena_string(&self->syntax->arena, normal.items, normal.count), self->previous.at};
    array_delete(&normal);
    return name;
}

Name cursor_string(Cursor *self, const char *what) {
    take_string(self, what);
    return last_string(self);
}

Name cursor_form(Cursor *self) {
    take_string(self, "a form");
    unicode_tidy_spaces(&self->string);
    if (!self->string.count)
        cursor_fail(self, self->previous.at, "a form cannot be empty%s",
                    symbol_is_word(&self->first, "word")
                        ? "; for an empty category write 'empty DESCRIPTION;'"
                        : "");
    return last_string(self);
}

Name cursor_path(Cursor *self) {
    Name path = cursor_string(self, "a file name");
    if (!path.text[0])
        cursor_fail(self, path.at, "the file name is empty");
    if (strpbrk(path.text, "\b\f\n\r\t"))
        cursor_fail(self, path.at, "a backslash starts an escape; write '/' between folders");
    return path;
}

Name cursor_label(Cursor *self) {
    if (self->symbol.kind != SYMBOL_NAME || symbol_after(&self->symbol).kind != ':')
        return (Name){0};
    Name name = cursor_name(self, "a name");
    cursor_take(self);
    return name;
}

const Description *cursor_keep(Cursor *self, Description description) {
    return arena_copy(&self->syntax->arena, &description, 1, sizeof description);
}

Position cursor_span(const Cursor *self, Position start) {
    start.length = self->previous.at.offset + self->previous.at.length - start.offset;
    return start;
}

static Position behind(const Symbol *symbol) {
    Position at = symbol->at;
    return (Position){at.file, at.line, symbol->end_column, at.offset + at.length, 0};
}

Position cursor_gap(const Cursor *self) {
    return self->previous.at.file ? behind(&self->previous) : self->symbol.at;
}

void cursor_abandon(Cursor *self) {
    longjmp(self->on_error, 1);
}

void cursor_fail(Cursor *self, Position at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    self->string.count = 0;
    text_vformat(&self->string, format, arguments);
    va_end(arguments);
    diagnostics_error(self->diagnostics, at, "%s", text_string(&self->string));
    cursor_abandon(self);
}

static const char *hint_for(const Symbol *symbol) {
    static const char quotes[] = "; strings take double quotes";
    static const char comments[] = "; a comment starts with '#'";
    static const char *const hints[][2] = {
        {"'", quotes},
        {"‘", quotes},
        {"’", quotes},
        {"‚", quotes},
        {"`", quotes},
        {"//", comments},
        {"/*", comments},
        {"/", "; write a slash category with a feature, as in S[SLASH={NP}]"},
        {"%", "; write 'start S;' for the start symbol, and '#' before a comment"},
        {">", "; order is written with '<', the earlier one first"},
        {"? ", "; a variable has a name, as in ?x"},
        {"!", "; '~' negates a type"},
    };
    for (size_t i = 0; i < sizeof hints / sizeof *hints; i++)
        if (strncmp(symbol_text(symbol), hints[i][0], strlen(hints[i][0])) == 0)
            return hints[i][1];
    return "";
}

// A statement that breaks off takes the next one's first word for a name, or stops before it.
static void check_for_next_statement(Cursor *self, const char *what) {
    if (self->previous.at.offset > self->first.at.offset && self->previous.starts_line &&
        statement_starts_at(&self->previous)) {
        self->symbol = self->previous;
        self->previous = self->earlier;
        cursor_fail(self, cursor_gap(self), "the statement breaks off here");
    }
    bool is_next = self->symbol.starts_line && statement_starts_at(&self->symbol);
    if (self->symbol.kind == SYMBOL_END || is_next)
        cursor_fail(self, cursor_gap(self), "expected %s", what);
}

void cursor_expected(Cursor *self, const char *what) {
    check_for_next_statement(self, what);
    const Symbol *found = &self->symbol;
    if (found->kind == SYMBOL_OPEN_STRING)
        cursor_fail(self, found->at, "the string has no closing quote on its line");
    const char *text = symbol_text(found);
    const char *end = text;
    uint32_t code = unicode_next(&end);
    if (code < ' ' || (code >= 0x7F && code < 0xA0))
        cursor_fail(self, found->at, "expected %s, found the character U+%04X", what, code);
    if (found->kind == SYMBOL_OTHER)
        cursor_fail(self, found->at, "expected %s, found '%.*s' (U+%04X)%s", what,
                    (int)(end - text), text, code, hint_for(found));
    for (int i = 1; i < QUOTED_LENGTH && end < text + found->at.length; i++)
        unicode_next(&end);
    const char *quote = found->kind == SYMBOL_STRING ? "" : found->kind == '\'' ? "\"" : "'";
    cursor_fail(self, found->at, "expected %s, found %s%.*s%s%s", what, quote, (int)(end - text),
                text, quote, hint_for(found));
}

void cursor_delete(Cursor *self) {
    array_delete(&self->parts);
    array_delete(&self->names);
    array_delete(&self->forms);
    array_delete(&self->members);
    array_delete(&self->breaks);
    array_delete(&self->string);
}
