// libcsv splits the lines that lpcompile/text/ has decoded. The first lines are held back and split
// under each separator until one of them reads as the header; what stands above it is a title.
// A quote inside a cell is plain text, but a cell that runs over lines must close properly, since
// a stray quote would otherwise swallow rows unseen.
#include "lpcompile/lexicon/sheet.h"

#include <csv.h>

#include "lpcompile/text/unicode.h"
#include "unify/base/arena.h"

static const char separators[] = ",;\t|";

struct Sheet {
    LineReader *lines;
    const SourceFile *file;
    Diagnostics *diagnostics;
    struct csv_parser parser;
    char separator;
    Array(Line) held;
    uint32_t next_held;
    Arena held_text;
    Text bytes;        // the row's cells, each with its NUL
    IndexArray starts; // of the cells in `bytes`
    Array(const char *) cells;
    bool is_complete;
    uint32_t inner_breaks; // so far, in cells
    Row row;
};

Sheet *sheet_new(LineReader *lines, const SourceFile *file, Diagnostics *diagnostics) {
    Sheet *self = mem_alloc(1, sizeof *self);
    *self = (Sheet){.lines = lines, .file = file, .diagnostics = diagnostics};
    csv_init(&self->parser, CSV_REPALL_NL);
    return self;
}

void sheet_delete(Sheet *self) {
    csv_free(&self->parser);
    array_delete(&self->held);
    arena_delete(&self->held_text);
    array_delete(&self->bytes);
    array_delete(&self->starts);
    array_delete(&self->cells);
    free(self);
}

static bool is_visible_ascii(char byte) {
    return byte > ' ' && byte < 0x7F;
}

static void on_cell(void *bytes, size_t length, void *context) {
    Sheet *self = context;
    const char *text = length ? bytes : "";
    if (length && !(is_visible_ascii(text[0]) && is_visible_ascii(text[length - 1])))
        unicode_trim(&text, &length);
    // ="007" is how exports keep a spreadsheet from reading text as a number.
    if (length >= 3 && text[0] == '=' && text[1] == '"' && text[length - 1] == '"') {
        text += 2;
        length -= 3;
    }
    array_push(&self->starts, self->bytes.count);
    array_append(&self->bytes, text, length);
    array_push(&self->bytes, '\0');
}

static void on_row_end(int terminator, void *context) {
    (void)terminator;
    ((Sheet *)context)->is_complete = true;
}

static bool feed(Sheet *self, const char *text, size_t length) {
    if (csv_parse(&self->parser, text, length, on_cell, on_row_end, self) == length)
        return true;
    if (csv_error(&self->parser) != CSV_EPARSE)
        mem_exhausted();
    return false;
}

static bool feed_line(Sheet *self, const Line *line) {
    return feed(self, line->text, line->length) && feed(self, "\n", 1);
}

static void begin_row(Sheet *self, const Line *line) {
    if (!self->is_complete) {
        csv_free(&self->parser);
        csv_init(&self->parser, CSV_REPALL_NL);
    }
    csv_set_opts(&self->parser, CSV_REPALL_NL);
    csv_set_delim(&self->parser, (unsigned char)self->separator);
    // Programs write TSV without quoting, and a quotation mark is a token like any other.
    bool is_bare_quote = self->separator == '\t' && strncmp(line->text, "\"\t", 2) == 0;
    csv_set_quote(&self->parser, is_bare_quote ? '\0' : '"');
    self->bytes.count = self->starts.count = 0;
    self->is_complete = false;
    self->row = (Row){.number = line->number - self->inner_breaks, .line = line->number};
    feed_line(self, line);
}

static const Row *end_row(Sheet *self) {
    while (self->starts.count && !self->bytes.items[array_last(&self->starts)])
        self->starts.count--;
    self->cells.count = 0;
    for (uint32_t i = 0; i < self->starts.count; i++)
        array_push(&self->cells, self->bytes.items + self->starts.items[i]);
    self->row.cells = self->cells.items;
    self->row.count = self->cells.count;
    return &self->row;
}

static bool read_line(Sheet *self, Line *line) {
    LineStatus status = line_reader_next(self->lines, line);
    return status == LINE_READ || status == LINE_SKIPPED;
}

static bool next_line(Sheet *self, Line *line) {
    if (self->next_held == self->held.count)
        return read_line(self, line);
    *line = self->held.items[self->next_held++];
    return true;
}

static bool continue_row(Sheet *self) {
    size_t length = 0;
    for (Line line; !self->is_complete; self->inner_breaks++) {
        csv_set_opts(&self->parser, CSV_REPALL_NL | CSV_STRICT);
        if (length > LINE_LENGTH_LIMIT || !next_line(self, &line) || !feed_line(self, &line))
            return false;
        length += line.length + 1;
    }
    return true;
}

const Row *sheet_next(Sheet *self) {
    for (Line line; next_line(self, &line);) {
        begin_row(self, &line);
        Position at = {.file = self->file, .line = line.number, .column = self->starts.count + 1};
        if (!continue_row(self))
            diagnostics_error(self->diagnostics, at,
                              "row %u: a cell opens with a quote and does not close with one; "
                              "inside quotes, write \"\" for a quote",
                              self->row.number);
        else if (end_row(self)->count)
            return &self->row;
    }
    return NULL;
}

typedef struct {
    HeaderFit fit;
    uint32_t held, width;
    char separator;
} Candidate;

static void try_separators(Sheet *self, Candidate *best, HeaderJudge *judge, void *context) {
    uint32_t held = self->held.count - 1;
    for (const char *separator = separators; *separator; separator++) {
        self->separator = *separator;
        begin_row(self, &self->held.items[held]);
        Candidate next = {.held = held, .width = self->starts.count, .separator = *separator};
        next.fit = judge(context, end_row(self));
        bool is_wider = next.fit == best->fit && held == best->held && next.width > best->width;
        if (next.fit > best->fit || is_wider)
            *best = next;
    }
}

const Row *sheet_find_header(Sheet *self, HeaderJudge *judge, void *context) {
    Candidate best = {.fit = HEADER_NOT};
    Line line;
    while (best.fit != HEADER_SURELY && self->held.count < SHEET_HEADER_LIMIT &&
           read_line(self, &line)) {
        if (!line.text[strspn(line.text, " ,;\t")])
            continue;
        line.text = arena_string(&self->held_text, line.text, line.length);
        array_push(&self->held, line);
        try_separators(self, &best, judge, context);
    }
    if (best.fit == HEADER_NOT)
        return NULL;
    // A single column has no separator, so a comma in it is text.
    self->separator = best.separator;
    if (best.width == 1)
        self->separator = '\t';
    self->next_held = best.held;
    return sheet_next(self);
}
