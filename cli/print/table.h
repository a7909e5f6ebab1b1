// Tables, aligned for people or tab-separated for programs and spreadsheets.
// `Table t = {.alignment = "lrr"};` is empty and ready: three columns, left, right and right.
#ifndef CLI_PRINT_TABLE_H
#define CLI_PRINT_TABLE_H

#include "unify/base/text.h"

typedef struct {
    const char *alignment;
    Text cells;        // each ended by a NUL
    IndexArray starts; // of the cells, row by row
} Table;

// Adds the next cell. A row ends when it is full.
void table_add(Table *self, const char *format, ...) PRINTF_LIKE(2);

// Adds the table in columns. With `bold_header`, its first row is painted.
void table_write(const Table *self, bool bold_header, Text *out);

void table_write_tsv(const Table *self, Text *out);

void table_delete(Table *self);

// Adds one field of TSV. Tabs and line ends become spaces. What a spreadsheet would take for a
// formula gets an apostrophe in front, and a field that begins with a quote is quoted.
void tsv_add_field(Text *out, const char *field);

#endif
