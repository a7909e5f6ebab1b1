// A title is looked up among the grammar's features as it is spelt, then among the titles that we
// know, then among the features in any letter case. A cell is a description, read in the light of
// its feature: spreadsheets turn 1 into 1.0 and + into TRUE, and nobody quotes a string in a cell.
#include "lpcompile/lexicon/columns.h"

#include <strings.h>

#include "lpcompile/read/reader.h"
#include "lpcompile/text/suggest.h"
#include "lpcompile/text/unicode.h"

static const char *const form_titles[] = {"form", "word", "word form", "word_form", "wordform",
                                          "orth", "stem", "wort",      "wortform",  NULL};
static const char *const type_titles[] = {"type", "template", "paradigm", "description", "category",
                                          "cat",  "class",    "pos",      NULL};
// These stay the type's even if a feature has their name in other letter case.
static const char *const sure_type_titles[] = {"type", "template", NULL};
static const char *const remark_titles[] = {"comment",   "comments", "note",   "notes", "gloss",
                                            "frequency", "example",  "source", "id",    NULL};
static const char *const truths[] = {"+", "'+", "true", "wahr", "vrai", "yes", "ja", "1", NULL};
static const char *const falsehoods[] = {"-",  "'-",   "false", "falsch", "faux",
                                         "no", "nein", "0",     NULL};

static bool is_among(const char *text, const char *const *words) {
    while (*words && !unicode_equal_ignoring_case(text, *words))
        words++;
    return *words != NULL;
}

// n for "stem n", 1 for a title of the form, else 0.
static uint32_t stem_number(const char *title) {
    if (is_among(title, form_titles))
        return 1;
    if (strncasecmp(title, "stem", strlen("stem")) != 0)
        return 0;
    title += strlen("stem");
    title += *title == '_' || *title == '-';
    char *end = NULL;
    unsigned long number = strtoul(title, &end, 10);
    return *end || number > PARADIGM_STEM_LIMIT ? 0 : (uint32_t)number;
}

static ColumnRole known_role(const char *title) {
    if (!*title)
        return COLUMN_UNNAMED;
    if (stem_number(title))
        return COLUMN_STEM;
    if (unicode_equal_ignoring_case(title, "lemma"))
        return COLUMN_LEMMA;
    if (is_among(title, type_titles))
        return COLUMN_TYPE;
    return *title == '#' || is_among(title, remark_titles) ? COLUMN_REMARK : COLUMN_FEATURE;
}

// Splits a title at its dots. Returns the first step that is no feature, or NULL.
static const char *read_path(Columns *self, Column *column) {
    Arena *arena = &self->store->arena;
    size_t length = strlen(column->title);
    if (length > 2 * (size_t)READER_NESTING_LIMIT)
        return column->title;
    column->path = (const char **)arena_alloc(arena, length / 2 + 1, sizeof *column->path);
    column->path_length = 0;
    for (const char *rest = column->title;; rest++) {
        const char *step = arena_string(arena, rest, strcspn(rest, "."));
        const char *feature = name_space_match(&self->names->features, step);
        if (!feature)
            return step;
        column->path[column->path_length++] = feature;
        rest += strlen(step);
        if (!*rest)
            return NULL;
    }
}

HeaderFit columns_judge_header(void *context, const Row *row) {
    Columns *self = context;
    uint32_t forms = 0;
    uint32_t known = 0;
    for (uint32_t i = 0; i < row->count && i < SHEET_COLUMN_LIMIT; i++)
        forms += stem_number(row->cells[i]) == 1;
    for (uint32_t i = 0; forms && known < 2 && i < row->count && i < SHEET_COLUMN_LIMIT; i++) {
        ColumnRole role = known_role(row->cells[i]);
        if (role == COLUMN_FEATURE)
            known += !read_path(self, &(Column){.title = row->cells[i]});
        else
            known += role != COLUMN_UNNAMED;
    }
    if (!forms)
        return HEADER_NOT;
    return known > 1 ? HEADER_SURELY : HEADER_PERHAPS;
}

Position columns_position(const Columns *self, const Row *row, uint32_t column) {
    return (Position){.file = self->file, .line = row->line, .column = column + 1};
}

static void add_letters(uint32_t column, Text *out) {
    enum { LETTERS = 26 };
    if (column >= LETTERS)
        add_letters(column / LETTERS - 1, out);
    text_add_char(out, (char)('A' + column % LETTERS));
}

void columns_add_place(const Columns *self, const Row *row, uint32_t column, Text *out) {
    text_format(out, "row %u, column ", row->number);
    add_letters(column, out);
    if (column < self->list.count && self->list.items[column].title[0])
        text_format(out, " (%s)", self->list.items[column].title);
}

// A grammar may have a feature FORM: that title holds the forms only if no other does.
static uint32_t find_form_column(const Columns *self, const Row *header) {
    uint32_t found = NONE;
    for (uint32_t i = 0; i < header->count; i++) {
        if (stem_number(header->cells[i]) != 1)
            continue;
        if (!name_space_find(&self->names->features, header->cells[i]))
            return i;
        found = found == NONE ? i : found;
    }
    return found;
}

static const char *suggest_title(const Columns *self, const char *title) {
    const char *feature = name_space_suggest(&self->names->features, title);
    if (feature)
        return feature;
    Suggestion suggestion = suggestion_new(title);
    for (const char *const *known = type_titles; *known; known++)
        suggestion_offer(&suggestion, *known);
    return suggestion_best(&suggestion);
}

// A title that is near a feature is surely a slip. Any other may head the author's own notes.
static void refuse_title(const Columns *self, Column *column, const char *step, Position at,
                         Diagnostics *diagnostics) {
    const char *meant = suggest_title(self, step);
    if (meant)
        diagnostics_error(diagnostics, at,
                          "the column '%s' names no feature; did you mean '%s'? (A title that "
                          "starts with '#' leaves its column out.)",
                          column->title, meant);
    else
        diagnostics_warning(diagnostics, at,
                            "the column '%.60s' names no feature and is left out; start its title "
                            "with '#' to say so",
                            column->title);
    column->role = COLUMN_REMARK;
}

static Column read_title(Columns *self, const char *title, bool is_form, Position at,
                         Diagnostics *diagnostics) {
    Column column = {known_role(title), .title = title};
    if (is_form)
        return column;
    const char *stray = read_path(self, &column);
    bool is_exact = !stray && strcmp(column.path[0], title) == 0;
    if (!stray && (is_exact || !is_among(title, sure_type_titles))) {
        const char *last = column.path[column.path_length - 1];
        column.role = COLUMN_FEATURE;
        column.takes_bool = declarations_feature_takes(self->names, last, "bool");
        column.takes_string = declarations_feature_takes(self->names, last, "string");
    } else if (column.role == COLUMN_FEATURE) {
        refuse_title(self, &column, stray, at, diagnostics);
    }
    return column;
}

static void note_stem(Columns *self, uint32_t column, Position at, Diagnostics *diagnostics) {
    const char *title = self->list.items[column].title;
    uint32_t number = stem_number(title);
    while (self->stem_count < number)
        self->stems[self->stem_count++] = NONE;
    if (self->stems[number - 1] != NONE)
        diagnostics_error(diagnostics, at,
                          "the columns '%s' and '%s' both hold the %s; start one title with '#'",
                          self->list.items[self->stems[number - 1]].title, title,
                          number == 1 ? "form" : "same stem");
    self->stems[number - 1] = column;
}

bool columns_read_header(Columns *self, const Row *header, Diagnostics *diagnostics) {
    if (header->count > SHEET_COLUMN_LIMIT) {
        diagnostics_limit(diagnostics, columns_position(self, header, 0),
                          "the table has more than the limit of %d columns", SHEET_COLUMN_LIMIT);
        return false;
    }
    uint32_t errors = diagnostics->error_count;
    uint32_t form = find_form_column(self, header);
    self->lemma = NONE;
    for (uint32_t i = 0; i < header->count; i++) {
        Position at = columns_position(self, header, i);
        const char *title =
            arena_string(&self->store->arena, header->cells[i], strlen(header->cells[i]));
        Column column = read_title(self, title, i == form, at, diagnostics);
        array_push(&self->list, column);
        if (column.role == COLUMN_STEM)
            note_stem(self, i, at, diagnostics);
        if (known_role(title) == COLUMN_LEMMA)
            self->lemma = i;
    }
    return diagnostics->error_count == errors;
}

// The reader made these, in our own store, with positions inside the cell.
static void relocate(const Description *description, Position at) {
    ((Description *)description)->at = at;
    for (uint32_t i = 0; i < description->part_count; i++)
        relocate(&description->parts[i], at);
    if (description->rest)
        relocate(description->rest, at);
}

// The length of a cell that is one name or a whole number, without the latter's ".0"; else 0.
static size_t plain_name_length(const char *text) {
    size_t digits = strspn(text, "0123456789");
    const char *end = text + digits;
    if (digits && (*end == '.' || *end == ',') && end[1] && !end[1 + strspn(end + 1, "0")])
        return digits;
    while (*end) {
        uint32_t code = unicode_next(&end);
        if (code != '_' && !unicode_is_alphanumeric(code))
            return 0;
    }
    return (size_t)(end - text);
}

static bool is_quoted_or_variable(const char *text) {
    return (*text == '"' && text[1] && text[strlen(text) - 1] == '"') ||
           (*text == '?' && plain_name_length(text + 1));
}

static bool read_notation(Columns *self, const char *text, Description *out,
                          Diagnostics *diagnostics) {
    Diagnostics found = {0};
    const Description *read = syntax_read_description(self->store, "", text, &found);
    if (read) {
        relocate(read, out->at);
        *out = *read;
    } else {
        bool is_list = strpbrk(text, ",/;") && !strpbrk(text, "[{(");
        diagnostics_error(diagnostics, out->at, "cannot read '%.60s': %s", text,
                          is_list ? "alternatives are joined by '|'" : found.list.items[0].message);
    }
    diagnostics_delete(&found);
    return read != NULL;
}

static bool is_built_in(const char *name) {
    return !strcmp(name, "any") || !strcmp(name, "bool") || !strcmp(name, "set") ||
           !strcmp(name, "string");
}

static bool read_value(Columns *self, const Column *column, const char *text, Description *out,
                       Diagnostics *diagnostics) {
    Arena *arena = &self->store->arena;
    if (column->takes_string && !is_quoted_or_variable(text)) {
        out->kind = DESCRIPTION_STRING;
        out->name = arena_string(arena, text, strlen(text));
        return true;
    }
    size_t length = plain_name_length(text);
    out->kind = DESCRIPTION_NAME;
    out->name = length ? arena_string(arena, text, length) : text;
    if (column->takes_bool && (is_among(out->name, truths) || is_among(out->name, falsehoods))) {
        out->name = is_among(out->name, truths) ? "+" : "-";
        return true;
    }
    // Spreadsheets make a capital of a cell's first letter.
    const char *declared = length ? name_space_match(&self->names->values, out->name) : NULL;
    if (declared && !is_built_in(out->name))
        out->name = arena_string(arena, declared, strlen(declared));
    return length || read_notation(self, text, out, diagnostics);
}

bool columns_read_cell(Columns *self, const Row *row, uint32_t column, Description *out,
                       Diagnostics *diagnostics) {
    const Column *meaning = &self->list.items[column];
    Position at = columns_position(self, row, column);
    *out = (Description){.at = at};
    if (!read_value(self, meaning, row_cell(row, column), out, diagnostics))
        return false;
    for (uint32_t i = meaning->role == COLUMN_FEATURE ? meaning->path_length : 0; i-- > 0;) {
        const Description *value = arena_copy(&self->store->arena, out, 1, sizeof *out);
        *out = (Description){DESCRIPTION_FEATURE, at, meaning->path[i], value, 1, NULL};
    }
    return true;
}

void columns_delete(Columns *self) {
    array_delete(&self->list);
}
