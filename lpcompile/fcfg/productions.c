// Reads an NLTK grammar line by line. An error gives up its line alone, so one run finds them all.
#include <strings.h>

#include "lpcompile/fcfg/scanner.h"
#include "lpcompile/text/file.h"
#include "lpcompile/text/unicode.h"

static bool at_line_end(FcfgScanner *self) {
    fcfg_skip_space(self);
    return !*self->next || *self->next == '\n' || *self->next == '#';
}

// In a .cfg file a name may hold "->", so that is the arrow only if no other stands apart.
static bool is_arrow(const char *text) {
    const char *after = text + strcspn(text, " \t\n");
    return strncmp(text, "->", 2) == 0 && strncmp(after + strspn(after, " \t"), "->", 2) != 0;
}

static bool read_category(FcfgScanner *self, bool is_mother) {
    if (self->has_features)
        return fcfg_read_category(self);
    fcfg_skip_space(self);
    const char *from = self->next, *end = fcfg_word_end(from + (*from == '/'));
    if (*from == '[')
        return fcfg_fail(self, self->next++,
                         "a .cfg file has neither features nor probabilities; "
                         "a grammar with features needs the ending .fcfg");
    if (end == from)
        return fcfg_expected(self, "a category");
    while (*end && strchr("/^<>-", *end) && !(is_mother && is_arrow(end)))
        end = fcfg_word_end(end + 1);
    uint32_t name = fcfg_take_name(self, end);
    fcfg_push(self, FCFG_STRUCTURE, name, from, 0);
    return true;
}

static bool read_terminal(FcfgScanner *self) {
    const char *from = self->next++;
    const char *end = self->next + strcspn(self->next, *from == '"' ? "\"\n" : "'\n");
    if (*end != *from) {
        self->next = end;
        return fcfg_fail(self, from, "the quotation mark of this word is not closed");
    }
    uint32_t name = fcfg_take_name(self, end);
    self->next++;
    fcfg_push(self, FCFG_TERMINAL, name, from, 0);
    return true;
}

static bool read_daughter(FcfgScanner *self) {
    if (*self->next == '\'' || *self->next == '"')
        return read_terminal(self);
    const char *from = self->next;
    if (strncmp(from, "‘", 2) == 0 && from[2] >= "‘"[2] && from[2] <= "„"[2]) {
        unicode_next(&self->next);
        return fcfg_fail(self, from, "a word needs straight quotation marks: ' or \"");
    }
    if (self->has_features && *from == '[' && self->values.count &&
        array_last(&self->values).kind == FCFG_STRUCTURE && !array_last(&self->values).part_count)
        diagnostics_warning(
            self->diagnostics,
            fcfg_position(self->syntax, (uint32_t)(from - self->syntax->file->text), 1),
            "after a blank, '[' begins a new daughter, not the features of the one before");
    return read_category(self, false);
}

static const FcfgValue *keep_values(FcfgScanner *self) {
    uint32_t count = self->values.count;
    self->values.count = 0;
    return count ? arena_copy(&self->syntax->arena, self->values.items, count, sizeof(FcfgValue))
                 : NULL;
}

static bool read_production(FcfgScanner *self) {
    if (!read_category(self, true))
        return false;
    if (!fcfg_accept(self, "->"))
        return fcfg_expected(self, !self->has_features && *self->next == '['
                                       ? "'->' (a grammar with features needs the ending .fcfg)"
                                       : "'->'");
    const FcfgValue *mother = self->values.items;
    FcfgProduction production = {.at = fcfg_position(self->syntax, mother->offset, mother->length)};
    production.mother = keep_values(self);
    do {
        while (!at_line_end(self) && *self->next != '|')
            if (!read_daughter(self))
                return false;
        production.daughter_count = self->values.count;
        production.daughters = keep_values(self);
        array_push(&self->syntax->productions, production);
    } while (fcfg_accept(self, "|"));
    return true;
}

static bool read_start(FcfgScanner *self) {
    if (!read_category(self, false))
        return false;
    self->syntax->start = keep_values(self);
    return at_line_end(self) || fcfg_expected(self, "nothing more after the start category");
}

static bool read_directive(FcfgScanner *self) {
    fcfg_skip_space(self);
    const char *end = fcfg_word_end(self->next);
    if (end - self->next != 5 || strncmp(self->next, "start", 5) != 0)
        return fcfg_expected(self, "'start', which is the only directive");
    self->next = end;
    return read_start(self);
}

// After an error, the lines that continue this one are passed too.
static void pass_line(FcfgScanner *self, bool with_continuations) {
    while (*self->next && *self->next != '\n') {
        const char *from = self->next;
        if (with_continuations)
            fcfg_skip_space(self);
        self->next += self->next == from;
    }
    self->next += *self->next == '\n';
}

static bool read_lines(FcfgScanner *self) {
    bool is_sound = true;
    while (*self->next && self->diagnostics->error_count <= DIAGNOSTIC_LIMIT) {
        self->values.count = 0;
        bool is_read = at_line_end(self) ||
                       (fcfg_accept(self, "%") ? read_directive(self) : read_production(self));
        pass_line(self, !is_read);
        is_sound &= is_read;
    }
    return is_sound && !*self->next;
}

static bool read_text(FcfgScanner *self, const char *path, const char *bytes, size_t length,
                      bool (*read)(FcfgScanner *self)) {
    FcfgSyntax *syntax = self->syntax;
    syntax->file =
        source_file_decode(&syntax->arena, path, bytes, length, LEGACY_LATIN_1, self->diagnostics);
    if (!syntax->file)
        return false;
    pool_intern(&syntax->names, "*type*", strlen("*type*"));
    pool_intern(&syntax->names, "*slash*", strlen("*slash*"));
    self->next = syntax->file->text;
    array_push(&syntax->line_offsets, 0);
    for (const char *end = self->next; (end = strchr(end, '\n')); end++)
        array_push(&syntax->line_offsets, (uint32_t)(end + 1 - self->next));
    bool is_sound = read(self);
    array_delete(&self->values);
    array_delete(&self->tags);
    array_delete(&self->text);
    return is_sound;
}

bool fcfg_path_has_features(const char *path) {
    const char *ending = strrchr(path, '.');
    return !ending || strcasecmp(ending, ".cfg") != 0;
}

bool fcfg_read(FcfgSyntax *self, const char *path, const char *bytes, size_t length,
               Diagnostics *diagnostics) {
    FcfgScanner scanner = {self, diagnostics, .has_features = fcfg_path_has_features(path)};
    if (!read_text(&scanner, path, bytes, length, read_lines))
        return false;
    if (!self->productions.count) {
        diagnostics_error(diagnostics, (Position){.file = self->file},
                          "the grammar has no productions");
        return false;
    }
    if (!self->start)
        self->start = self->productions.items[0].mother;
    return true;
}

bool fcfg_read_start(FcfgSyntax *self, const char *text, const char *label, bool has_features,
                     Diagnostics *diagnostics) {
    FcfgScanner scanner = {self, diagnostics, .has_features = has_features};
    return read_text(&scanner, label, text, strlen(text), read_start);
}

void fcfg_syntax_delete(FcfgSyntax *self) {
    arena_delete(&self->arena);
    pool_delete(&self->names);
    array_delete(&self->line_offsets);
    array_delete(&self->productions);
    *self = (FcfgSyntax){0};
}
