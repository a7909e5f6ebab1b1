// Reads a file statement by statement. After an error it goes on behind the next ';', or at a line
// that begins like a statement if that comes first, so that each fault is reported once and hides
// no other. A statement that lacks only its ';' is kept.
#include "lpcompile/read/reader.h"

#include "lpcompile/read/includes.h"
#include "lpcompile/read/statements.h"
#include "lpcompile/text/file.h"

static void read_statements(Includes *includes, const SourceFile *file);

static bool read_file(Includes *includes, Name name) {
    const SourceFile *file = includes_enter(includes, name);
    if (!file)
        return false;
    read_statements(includes, file);
    includes_leave(includes);
    return true;
}

static void read_semicolon(Cursor *self) {
    if (cursor_accept(self, ';'))
        return;
    if (self->symbol.kind != SYMBOL_END && !statement_starts_at(&self->symbol))
        cursor_expected(self, "';'");
    diagnostics_error(self->diagnostics, cursor_gap(self),
                      "expected ';' at the end of the statement");
}

static void add_statement(Cursor *self, Statement statement) {
    Arena *arena = &self->syntax->arena;
    const Name *names = arena_copy(arena, self->names.items, self->names.count, sizeof *names);
    statement.forms = arena_copy(arena, self->forms.items, self->forms.count, sizeof(Name));
    statement.members = arena_copy(arena, self->members.items, self->members.count, sizeof(Member));
    statement.member_count = self->members.count;
    array_push(&self->breaks, self->names.count);
    for (uint32_t i = 0, start = 0; i < self->breaks.count; start = self->breaks.items[i++]) {
        statement.names = names + start;
        statement.name_count = self->breaks.items[i] - start;
        array_push(&self->syntax->statements, statement);
    }
}

static bool line_has_arrow(Symbol symbol) {
    while (symbol.kind != SYMBOL_ARROW && symbol.kind != ';' && symbol.kind != SYMBOL_END) {
        symbol = symbol_after(&symbol);
        if (symbol.starts_line)
            return false;
    }
    return symbol.kind == SYMBOL_ARROW;
}

// Sets `meant` to the statement that it resembles.
_Noreturn static void refuse_statement(Cursor *self, const StatementReader **meant) {
    if (self->symbol.kind == SYMBOL_STRING)
        cursor_fail(self, self->symbol.at, "an entry starts with 'word'");
    if (self->symbol.kind != SYMBOL_NAME)
        cursor_expected(self, "a statement");
    Name word = cursor_name(self, "a statement");
    bool is_mother = self->symbol.kind == SYMBOL_ARROW || !self->symbol.after_space;
    *meant = statement_reader_suggest(word.text);
    if (line_has_arrow(self->symbol) && (is_mother || !*meant))
        cursor_fail(self, word.at,
                    "a rule starts with 'rule', as in 'rule S -> NP < VP;' (a grammar in NLTK's "
                    "notation needs a file name that ends in .fcfg or .cfg)");
    if (*meant)
        cursor_fail(self, word.at, "unknown statement '%s'; did you mean '%s'?", word.text,
                    (*meant)->word);
    cursor_fail(self, word.at,
                "unknown statement '%.60s'; expected type, feature, template, word, rule, lp or "
                "the like",
                word.text);
}

// statement = word ... ";" | "include" string ";"
static void read_statement(Cursor *self, const StatementReader **reader) {
    *reader = statement_reader_find(&self->symbol);
    if (!*reader)
        refuse_statement(self, reader);
    Statement statement = {.kind = (*reader)->kind, .at = cursor_take(self).at};
    if (!(*reader)->read) {
        Name path = cursor_path(self);
        read_semicolon(self);
        read_file(self->includes, path);
        return;
    }
    (*reader)->read(self, &statement);
    statement.text = symbol_text(&self->first);
    statement.text_length = cursor_span(self, statement.at).length;
    read_semicolon(self);
    add_statement(self, statement);
}

static bool try_statement(Cursor *self, const StatementReader **reader) {
    self->first = self->symbol;
    self->depth = self->parts.count = 0;
    self->names.count = self->forms.count = self->members.count = self->breaks.count = 0;
    if (setjmp(self->on_error))
        return false;
    read_statement(self, reader);
    return true;
}

// Also behind a ';', a line goes on with the faulty statement unless it begins like a new one.
static void skip_statement(Cursor *self) {
    if (self->symbol.at.offset == self->first.at.offset)
        cursor_take(self);
    for (; self->symbol.kind != SYMBOL_END; cursor_take(self)) {
        bool after_semicolon = self->previous.kind == ';';
        bool starts_line = self->symbol.starts_line;
        if ((after_semicolon && starts_line) ||
            ((after_semicolon || starts_line) && statement_starts_at(&self->symbol)))
            return;
    }
}

static void keep_broken_names(Cursor *self, Declares declares) {
    for (Symbol symbol = symbol_after(&self->first);
         declares != DECLARES_NOTHING && symbol.at.offset < self->symbol.at.offset;
         symbol = symbol_after(&symbol)) {
        if (symbol.kind != SYMBOL_NAME)
            continue;
        Name name = {arena_string(&self->syntax->arena, symbol_text(&symbol), symbol.at.length),
                     symbol.at};
        array_push(&self->syntax->broken_names, name);
        if (declares == DECLARES_FIRST_NAME)
            return;
    }
}

static Cursor cursor_at(Syntax *syntax, const SourceFile *file, Diagnostics *diagnostics) {
    return (Cursor){.syntax = syntax, .diagnostics = diagnostics, .symbol = symbol_first(file)};
}

static void read_statements(Includes *includes, const SourceFile *file) {
    Cursor cursor = cursor_at(includes->syntax, file, includes->diagnostics);
    cursor.includes = includes;
    while (cursor.symbol.kind != SYMBOL_END) {
        const StatementReader *reader = NULL;
        if (cursor_accept(&cursor, ';') || try_statement(&cursor, &reader))
            continue;
        skip_statement(&cursor);
        keep_broken_names(&cursor, reader ? reader->declares : DECLARES_NOTHING);
        if (reader && !reader->read)
            cursor.syntax->lacks_a_file = true;
    }
    cursor_delete(&cursor);
}

bool syntax_read_file(Syntax *self, const char *path, const FileSource *files,
                      Diagnostics *diagnostics) {
    Includes includes = {.syntax = self, .files = files, .diagnostics = diagnostics};
    bool found = read_file(&includes, (Name){.text = path});
    includes_delete(&includes);
    return found;
}

static const SourceFile *decode(Syntax *self, const char *label, const char *text,
                                Diagnostics *diagnostics) {
    return source_file_decode(&self->arena, label, text, strlen(text), LEGACY_WINDOWS_1252,
                              diagnostics);
}

void syntax_read_text(Syntax *self, const char *label, const char *text, Diagnostics *diagnostics) {
    const SourceFile *file = decode(self, label, text, diagnostics);
    if (!file)
        return;
    array_push(&self->files, file);
    Includes includes = {.syntax = self, .diagnostics = diagnostics};
    read_statements(&includes, file);
    includes_delete(&includes);
}

static const Description *try_description(Cursor *self) {
    if (setjmp(self->on_error))
        return NULL;
    Description description = cursor_description(self);
    cursor_accept(self, ';');
    cursor_expect(self, SYMBOL_END, "the end of the description");
    return cursor_keep(self, description);
}

const Description *syntax_read_description(Syntax *self, const char *label, const char *text,
                                           Diagnostics *diagnostics) {
    const SourceFile *file = decode(self, label, text, diagnostics);
    if (!file)
        return NULL;
    Cursor cursor = cursor_at(self, file, diagnostics);
    const Description *description = try_description(&cursor);
    cursor_delete(&cursor);
    return description;
}

void syntax_delete(Syntax *self) {
    array_delete(&self->statements);
    array_delete(&self->files);
    array_delete(&self->broken_names);
    arena_delete(&self->arena);
    *self = (Syntax){0};
}
