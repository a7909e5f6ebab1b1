// Reads a CSV or TSV file row by row, as spreadsheets save it and as people type it. It finds the
// header and the separator by itself.
#ifndef LPCOMPILE_LEXICON_SHEET_H
#define LPCOMPILE_LEXICON_SHEET_H

#include "lpcompile/text/lines.h"

enum {
    SHEET_HEADER_LIMIT = 100,   // lines with text, among which the header must be
    SHEET_COLUMN_LIMIT = 16384, // as in spreadsheets
};

// Valid until the next row is read.
typedef struct {
    const char *const *cells; // without white space around them; the last is not empty
    uint32_t count;
    uint32_t number; // as a spreadsheet shows it
    uint32_t line;   // where it starts; more than `number` once a cell has held a line break
} Row;

// How much a row looks like the header.
typedef enum { HEADER_NOT, HEADER_PERHAPS, HEADER_SURELY } HeaderFit;
typedef HeaderFit HeaderJudge(void *context, const Row *row);

typedef struct Sheet Sheet;

// `lines` and `file`, which stands for them in messages, must outlive it.
Sheet *sheet_new(LineReader *lines, const SourceFile *file, Diagnostics *diagnostics);

// Call it first. The first row that fits best under some separator, or NULL if none fits.
const Row *sheet_find_header(Sheet *self, HeaderJudge *judge, void *context);

// The next row that is not empty, or NULL. A row with faulty quotes is reported and skipped.
const Row *sheet_next(Sheet *self);

void sheet_delete(Sheet *self);

// A cell's text; "" behind the row's end.
static inline const char *row_cell(const Row *self, uint32_t column) {
    return column < self->count ? self->cells[column] : "";
}

#endif
