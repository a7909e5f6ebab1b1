// The scanner has no state: each symbol is found from the one before, so the reader can look ahead
// and go back at will. It reports nothing; what it does not know is a symbol that no production
// takes. Word processors replace quotes, hyphens and dots as one types, so their forms count too.
#include "lpcompile/read/scanner.h"

#include <ctype.h>

#include "lpcompile/text/unicode.h"

static const struct {
    const char *text;
    int kind;
} spellings[] = {
    {"->", SYMBOL_ARROW},
    {"→", SYMBOL_ARROW},
    {"–>", SYMBOL_ARROW},
    {"=>", SYMBOL_IMPLIES},
    {"⇒", SYMBOL_IMPLIES},
    {"...", SYMBOL_ELLIPSIS},
    {"…", SYMBOL_ELLIPSIS},
    {"−", '-'},
    {"–", '-'},
    {"≺", '<'},
};

static uint32_t first_character(const char *text) {
    return unicode_next(&text);
}

static bool is_name_character(uint32_t code) {
    return code == '_' || unicode_is_alphanumeric(code);
}

// name = character+ ("-" character+)*
static const char *skip_name(const char *text) {
    for (;;) {
        const char *next = text;
        uint32_t code = unicode_next(&next);
        if (!is_name_character(code == '-' ? first_character(next) : code))
            return text;
        text = next;
    }
}

static bool is_curly_quote(uint32_t code) {
    return code >= 0x201C && code <= 0x201F;
}

static bool is_guillemet(uint32_t code) {
    return code == 0xAB || code == 0xBB;
}

static bool closes(uint32_t opening, uint32_t code) {
    if (is_guillemet(opening))
        return is_guillemet(code);
    return code == '"' || (opening != '"' && is_curly_quote(code));
}

static int scan_string(const char **cursor) {
    uint32_t opening = unicode_next(cursor);
    while (**cursor && **cursor != '\n') {
        uint32_t code = unicode_next(cursor);
        if (closes(opening, code))
            return SYMBOL_STRING;
        if (code == '\\' && **cursor != '\n')
            unicode_next(cursor);
    }
    return SYMBOL_OPEN_STRING;
}

static int scan(const char **cursor) {
    const char *text = *cursor;
    uint32_t code = first_character(text);
    if (is_name_character(code == '?' ? first_character(text + 1) : code)) {
        *cursor = skip_name(text + (code == '?'));
        return code == '?' ? SYMBOL_VARIABLE : SYMBOL_NAME;
    }
    if (code == '"' || is_curly_quote(code) || is_guillemet(code))
        return scan_string(cursor);
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        const char *spelling = spellings[i].text;
        if (*text == *spelling && strncmp(text, spelling, strlen(spelling)) == 0) {
            *cursor += strlen(spelling);
            return spellings[i].kind;
        }
    }
    unicode_next(cursor);
    return code < 0x80 ? (int)code : SYMBOL_OTHER;
}

static const char *skip_space(Symbol *next, const char *text) {
    for (bool in_comment = false;; next->after_space = true) {
        const char *after = text;
        uint32_t code = unicode_next(&after);
        in_comment = code == '#' || (in_comment && code != '\n');
        if (!code || (!in_comment && !unicode_is_space(code)))
            return text;
        text = after;
        next->at.column++;
        if (code == '\n') {
            next->at.line++;
            next->at.column = 1;
            next->starts_line = true;
        }
    }
}

Symbol symbol_after(const Symbol *self) {
    Symbol next = {.at = self->at, .starts_line = !self->at.offset && !self->at.length};
    next.at.column = self->end_column;
    const char *start = skip_space(&next, symbol_text(self) + self->at.length);
    const char *end = start;
    next.kind = scan(&end);
    next.at.offset = (uint32_t)(start - self->at.file->text);
    next.at.length = (uint32_t)(end - start);
    next.end_column = next.at.column + (uint32_t)unicode_count(start, next.at.length);
    return next;
}

Symbol symbol_first(const SourceFile *file) {
    return symbol_after(&(Symbol){.at = {.file = file, .line = 1}, .end_column = 1});
}

const char *symbol_text(const Symbol *self) {
    return self->at.file->text + self->at.offset;
}

bool symbol_is_word(const Symbol *self, const char *word) {
    return self->kind == SYMBOL_NAME && strncmp(symbol_text(self), word, self->at.length) == 0 &&
           !word[self->at.length];
}

// Reads \uXXXX; 0 if that is not what stands there.
static uint32_t read_code_unit(const char **cursor) {
    const char *text = *cursor;
    if (text[0] != '\\' || text[1] != 'u')
        return 0;
    char digits[5] = {0};
    for (size_t i = 0; i < 4; i++) {
        digits[i] = text[2 + i];
        if (!isxdigit((unsigned char)digits[i]))
            return 0;
    }
    *cursor += 6;
    return (uint32_t)strtoul(digits, NULL, 16);
}

// The escapes are JSON's. 0 for a faulty one.
static uint32_t read_escape(const char **cursor) {
    static const char letters[] = "\"\\/bfnrt";
    const char *letter = strchr(letters, (*cursor)[1]);
    if (letter) {
        *cursor += 2;
        return (uint32_t) "\"\\/\b\f\n\r\t"[letter - letters];
    }
    uint32_t code = read_code_unit(cursor);
    if (code < 0xD800 || code >= 0xE000)
        return code;
    uint32_t low = read_code_unit(cursor);
    bool is_pair = code < 0xDC00 && low >= 0xDC00 && low < 0xE000;
    return is_pair ? 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF)) : 0;
}

bool symbol_add_string(const Symbol *self, Text *out, Position *fault) {
    const char *start = symbol_text(self);
    const char *text = start;
    uint32_t opening = unicode_next(&text);
    while (!closes(opening, first_character(text))) {
        size_t before = (size_t)(text - start);
        uint32_t code = *text == '\\' ? read_escape(&text) : unicode_next(&text);
        if (!code) {
            *fault = self->at;
            fault->column += (uint32_t)unicode_count(start, before);
            fault->offset += (uint32_t)before;
            fault->length = 1;
            return false;
        }
        unicode_add(out, code);
    }
    return true;
}
