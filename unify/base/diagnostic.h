// Errors and warnings with a source position. Libraries collect them; only cli/ prints.
#ifndef UNIFY_BASE_DIAGNOSTIC_H
#define UNIFY_BASE_DIAGNOSTIC_H

#include "unify/base/text.h"

// A decoded file: UTF-8, NFC, lines ended by '\n', NUL-terminated. `text` is NULL for a file that
// is streamed or binary.
typedef struct {
    const char *path;
    const char *text;
} SourceFile;

// All zero is "nowhere". A line of 0 stands for the file as a whole.
typedef struct {
    const SourceFile *file;
    uint32_t line, column; // from 1; columns count characters
    uint32_t offset;       // in bytes, into file->text
    uint32_t length;       // in bytes
} Position;

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

// Owns its strings, so it outlives the source.
typedef struct {
    Severity severity;
    char *path; // or NULL
    uint32_t line, column;
    char *message;
    char *excerpt;         // the source line, or a part of a very long one; or NULL
    uint32_t caret, width; // the bytes of the excerpt to mark
} Diagnostic;

// `Diagnostics d = {0};` is empty and ready.
typedef struct {
    Array(Diagnostic) list;
    uint32_t error_count; // those past DIAGNOSTIC_LIMIT too
    bool limit_reached;   // one of the errors is a stated limit, not a fault
} Diagnostics;

// Later ones are counted but not kept.
enum { DIAGNOSTIC_LIMIT = 200 };

// Each adds one diagnostic, unless the same one stands there already.
void diagnostics_error(Diagnostics *self, Position at, const char *format, ...) PRINTF_LIKE(3);
void diagnostics_limit(Diagnostics *self, Position at, const char *format, ...) PRINTF_LIKE(3);
void diagnostics_warning(Diagnostics *self, Position at, const char *format, ...) PRINTF_LIKE(3);
void diagnostics_note(Diagnostics *self, Position at, const char *format, ...) PRINTF_LIKE(3);

// Orders them by file and line, keeping each note behind what it explains.
void diagnostics_sort(Diagnostics *self);

// Releases everything. The list may be used again.
void diagnostics_delete(Diagnostics *self);

#endif
