// The rows of a CSV or TSV table. A row is looked up by the text of the cells that describe it, so
// only the first of its kind is read and evaluated: the others cost two look-ups. A faulty row is
// not remembered, and each one is reported with its own row and column.
#include "lpcompile/lexicon/columns.h"
#include "lpcompile/lexicon/table.h"
#include "lpcompile/text/unicode.h"

typedef struct {
    const Table *table;
    Entries *entries;
    Columns columns;
    Pool kinds;         // of rows
    IndexArray classes; // for each kind
    Pool lexemes;
    Text key;
    Array(Description) parts; // of the row that is being read
    bool warned_of_unnamed;
} Rows;

static void report(Rows *self, const Row *row, uint32_t column, Severity severity,
                   const char *message) {
    Text place = {0};
    columns_add_place(&self->columns, row, column, &place);
    (severity == SEVERITY_ERROR ? diagnostics_error : diagnostics_warning)(
        self->entries->diagnostics, columns_position(&self->columns, row, column), "%s: %s",
        text_string(&place), message);
    array_delete(&place);
}

static bool describes(const Column *column) {
    return column->role == COLUMN_TYPE || column->role == COLUMN_FEATURE;
}

static Description first_parts(Rows *self, uint32_t count, Position at) {
    return (Description){.kind = count ? DESCRIPTION_AND : DESCRIPTION_ANY,
                         .at = at,
                         .parts = self->parts.items,
                         .part_count = count};
}

// The column of the first cell that spoils the row.
static uint32_t find_bad_column(Rows *self, Position at) {
    for (uint32_t count = 1; count <= self->parts.count; count++) {
        Description start = first_parts(self, count, at);
        Position last = self->parts.items[count - 1].at;
        if (last.file == at.file && !entries_admit(self->entries, &start))
            return last.column - 1;
    }
    return at.column - 1;
}

// A fault of the whole row, or of a template, is blamed on the cell that brings it in.
static void report_faults(Rows *self, const Row *row, const Diagnostics *found, Position at) {
    for (uint32_t i = 0; i < found->list.count; i++) {
        const Diagnostic *fault = &found->list.items[i];
        bool is_here =
            fault->path && strcmp(fault->path, at.file->path) == 0 && fault->column != at.column;
        if (fault->severity == SEVERITY_ERROR)
            report(self, row, is_here ? fault->column - 1 : find_bad_column(self, at),
                   SEVERITY_ERROR, fault->message);
    }
    self->entries->diagnostics->limit_reached |= found->limit_reached;
}

// Types come first, wherever their columns stand, so that a clash is blamed on a feature.
static void read_cells(Rows *self, const Row *row, ColumnRole role, Diagnostics *found) {
    Description part;
    for (uint32_t i = 0; i < self->columns.list.count; i++)
        if (self->columns.list.items[i].role == role && *row_cell(row, i) &&
            columns_read_cell(&self->columns, row, i, &part, found))
            array_push(&self->parts, part);
}

static uint32_t read_class(Rows *self, const Row *row) {
    Position at = columns_position(&self->columns, row, self->columns.stems[0]);
    Diagnostics found = {0};
    self->parts.count = 0;
    if (self->table->shared)
        array_push(&self->parts, *self->table->shared);
    read_cells(self, row, COLUMN_TYPE, &found);
    read_cells(self, row, COLUMN_FEATURE, &found);
    Description whole = first_parts(self, self->parts.count, at);
    whole.parts = arena_copy(self->entries->arena, whole.parts, whole.part_count, sizeof whole);
    uint32_t class = entries_add_class(self->entries, &whole, &found);
    if (found.error_count) {
        report_faults(self, row, &found, at);
        class = NONE;
    } else if (!whole.part_count) {
        report(self, row, at.column - 1, SEVERITY_WARNING,
               "the row has neither a type nor a feature, so its word can stand anywhere");
    }
    diagnostics_delete(&found);
    return class;
}

static void add_to_key(Rows *self, const char *text) {
    size_t size = strlen(text) + 1;
    array_append(&self->key, text, size);
}

static uint32_t find_class(Rows *self, const Row *row) {
    self->key.count = 0;
    for (uint32_t i = 0; i < self->columns.list.count; i++)
        if (describes(&self->columns.list.items[i]))
            add_to_key(self, row_cell(row, i));
    uint32_t kind = pool_find(&self->kinds, text_string(&self->key), self->key.count);
    if (kind != NONE)
        return self->classes.items[kind];
    uint32_t class = read_class(self, row);
    if (class != NONE) {
        pool_intern(&self->kinds, self->key.items, self->key.count);
        array_push(&self->classes, class);
    }
    return class;
}

// Rows belong together if they have one lemma. A row without one is a word of its own, but only
// once, however often it stands there.
static uint32_t find_group(Rows *self, const Row *row, const Lexeme *lexeme) {
    const char *lemma = row_cell(row, self->columns.lemma);
    self->key.count = 0;
    add_to_key(self, lemma);
    if (!*lemma) {
        array_append(&self->key, (const char *)&lexeme->class, sizeof lexeme->class);
        const WordClass *class = entries_class(self->entries, lexeme->class);
        for (uint32_t i = 0; class->inflects && i < class->stem_count; i++)
            add_to_key(self, lexeme->stems[i]);
    }
    return pool_intern(&self->lexemes, self->key.items, self->key.count);
}

static bool is_header_again(const Rows *self, const Row *row) {
    if (row->count != self->columns.list.count || row->count == 1)
        return false;
    for (uint32_t i = 0; i < row->count; i++)
        if (!unicode_equal_ignoring_case(row->cells[i], self->columns.list.items[i].title))
            return false;
    return true;
}

static bool is_comment(const Row *row) {
    return row->cells[0][0] == '#' && (row->cells[0][1] == ' ' || row->cells[0][1] == '#');
}

// False if the row is wider than the header: its cells have slipped.
static bool check_width(Rows *self, const Row *row) {
    uint32_t width = self->columns.list.count;
    for (uint32_t i = 0; i < row->count; i++) {
        if (!*row->cells[i] || (i < width && self->columns.list.items[i].role != COLUMN_UNNAMED))
            continue;
        if (i >= width) {
            report(self, row, i, SEVERITY_ERROR,
                   "the header has no such column; a cell that holds the separator needs quotes");
            return false;
        }
        if (!self->warned_of_unnamed)
            report(self, row, i, SEVERITY_WARNING, "the column has no title and is left out");
        self->warned_of_unnamed = true;
    }
    return true;
}

// What a spreadsheet leaves of a form that starts with '-' or '=', in any language: #NAME?, #REF!
static bool is_spreadsheet_error(const char *form) {
    return *form == '#' && strlen(form) > 3 && strchr("?!", form[strlen(form) - 1]) &&
           strspn(form + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0") == strlen(form) - 2;
}

static bool check_form(Rows *self, const Row *row) {
    uint32_t column = self->columns.stems[0];
    const char *form = row_cell(row, column);
    const char *fault = NULL;
    if (*form) {
        if (is_spreadsheet_error(form))
            fault = "the spreadsheet has read this form as a formula; format the column as text";
        else if (strchr(form, '\n'))
            fault = "the form runs over several lines; is a quote missing?";
    } else {
        for (uint32_t i = 0; i < row->count; i++)
            if (*row->cells[i] && describes(&self->columns.list.items[i]))
                fault = "the form is missing";
    }
    if (fault)
        report(self, row, column, SEVERITY_ERROR, fault);
    return *form && !fault;
}

// An empty cell says that the word lacks that stem. False if a stem has no column.
static bool gather_stems(Rows *self, const Row *row, uint32_t count, const char **stems) {
    for (uint32_t i = 0; i < count; i++) {
        if (i >= self->columns.stem_count || self->columns.stems[i] == NONE) {
            diagnostics_error(self->entries->diagnostics, (Position){.file = self->table->file},
                              "the paradigms need a column 'stem %u'", i + 1);
            return false;
        }
        stems[i] = row_cell(row, self->columns.stems[i]);
        stems[i] = *stems[i] ? stems[i] : PARADIGM_NO_STEM;
    }
    return true;
}

static void read_row(Rows *self, const Row *row) {
    if (is_comment(row) || is_header_again(self, row) || !check_width(self, row) ||
        !check_form(self, row))
        return;
    const char *stems[PARADIGM_STEM_LIMIT];
    Lexeme lexeme = {.class = find_class(self, row),
                     .stems = stems,
                     .at = columns_position(&self->columns, row, self->columns.stems[0])};
    if (lexeme.class == NONE)
        return;
    if (!gather_stems(self, row, entries_class(self->entries, lexeme.class)->stem_count, stems))
        return;
    lexeme.group = find_group(self, row, &lexeme);
    entries_add_lexeme(self->entries, &lexeme);
}

void table_read_sheet(const Table *table) {
    Entries *entries = table->entries;
    Rows self = {table, entries, .columns = {&entries->names, entries->store, table->file}};
    uint32_t errors = entries->diagnostics->error_count;
    Sheet *sheet = sheet_new(table->lines, table->file, entries->diagnostics);
    const Row *row = sheet_find_header(sheet, columns_judge_header, &self.columns);
    if (!row && errors == entries->diagnostics->error_count)
        diagnostics_error(entries->diagnostics, (Position){.file = table->file},
                          "the table has no header: it needs a row of titles with 'form' among "
                          "them, such as form,type,CASE");
    if (row && columns_read_header(&self.columns, row, entries->diagnostics))
        for (uint64_t i = 1; table_goes_on(table, i) && (row = sheet_next(sheet)); i++)
            read_row(&self, row);
    sheet_delete(sheet);
    line_reader_delete(table->lines);
    columns_delete(&self.columns);
    pool_delete(&self.kinds);
    pool_delete(&self.lexemes);
    array_delete(&self.classes);
    array_delete(&self.key);
    array_delete(&self.parts);
}
