// Lexicon tables: the rows of a CSV or TSV file, or the words of a CoNLL-U file, as entries.
#ifndef LPCOMPILE_LEXICON_TABLE_H
#define LPCOMPILE_LEXICON_TABLE_H

#include "lpcompile/lexicon/entries.h"
#include "lpcompile/text/lines.h"

// A `table` statement whose file is open.
typedef struct {
    Entries *entries;
    const Description *shared; // by all rows, or NULL
    const SourceFile *file;
    LineReader *lines;
} Table;

// Each adds the file's entries, and deletes `lines`.
void table_read_sheet(const Table *table);
void table_read_treebank(const Table *table);

// Call it for each row or sentence, with its number. False once there are errors enough to stop.
static inline bool table_goes_on(const Table *self, uint64_t number) {
    enum { ROWS_BETWEEN_REPORTS = 4096 };
    Progress progress = self->entries->model->progress;
    if (progress.report && number % ROWS_BETWEEN_REPORTS == 0)
        progress.report(progress.context, self->file->path, line_reader_progress(self->lines));
    const Diagnostics *found = self->entries->diagnostics;
    return found->error_count <= DIAGNOSTIC_LIMIT && !found->limit_reached;
}

#endif
