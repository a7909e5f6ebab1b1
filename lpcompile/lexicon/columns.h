// What the columns of a lexicon table mean, and what description a row's cells make.
#ifndef LPCOMPILE_LEXICON_COLUMNS_H
#define LPCOMPILE_LEXICON_COLUMNS_H

#include "lpcompile/lexicon/declarations.h"
#include "lpcompile/lexicon/paradigms.h"
#include "lpcompile/lexicon/sheet.h"

typedef enum {
    COLUMN_UNNAMED,
    COLUMN_REMARK, // left out
    COLUMN_STEM,   // the form is the first stem
    COLUMN_LEMMA,
    COLUMN_TYPE,
    COLUMN_FEATURE,
} ColumnRole;

typedef struct {
    ColumnRole role;
    const char *title;
    const char **path; // of a feature, as the grammar spells it
    uint32_t path_length;
    bool takes_bool, takes_string;
} Column;

// Starts as {names, store, file}.
typedef struct {
    const Declarations *names;
    Syntax *store; // owns the descriptions
    const SourceFile *file;
    Array(Column) list;
    uint32_t stems[PARADIGM_STEM_LIMIT]; // the column of each, or NONE
    uint32_t stem_count;
    uint32_t lemma; // or NONE
} Columns;

// A HeaderJudge, whose context is the Columns.
HeaderFit columns_judge_header(void *context, const Row *row);

// False if the header is faulty, which is reported.
bool columns_read_header(Columns *self, const Row *header, Diagnostics *diagnostics);

// Reads a cell of a type or feature column. Its positions have the column's number, from 1.
bool columns_read_cell(Columns *self, const Row *row, uint32_t column, Description *out,
                       Diagnostics *diagnostics);

Position columns_position(const Columns *self, const Row *row, uint32_t column);

// Adds "row 7, column C (CASE)".
void columns_add_place(const Columns *self, const Row *row, uint32_t column, Text *out);

void columns_delete(Columns *self);

#endif
