// Messages on standard error, in the form that editors read: `file:line:column: error: cause`.
#ifndef CLI_PRINT_MESSAGE_H
#define CLI_PRINT_MESSAGE_H

#include "cli/status.h"
#include "unify/base/diagnostic.h"

// Prints `precede: error: ...`, and returns STATUS_ERROR.
Status message_error(const char *format, ...) PRINTF_LIKE(1);
void message_warning(const char *format, ...) PRINTF_LIKE(1);
void message_note(const char *format, ...) PRINTF_LIKE(1);

// Prints the diagnostics in their order and empties the list. Returns STATUS_OK if there was no
// error among them, STATUS_LIMIT if a limit was reached, else STATUS_ERROR.
Status message_report(Diagnostics *diagnostics);

// The same, but adds them to `out` to be printed later.
Status message_collect(Text *out, bool colour, Diagnostics *diagnostics);

// Adds one diagnostic, with its excerpt and caret.
void message_add(Text *out, bool colour, const Diagnostic *diagnostic);

// Prints finished lines, after the results so far, and empties the text.
void message_drain(Text *text);

// The ending of a counted noun: "" for 1, else "s".
static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
