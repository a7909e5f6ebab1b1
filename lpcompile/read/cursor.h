// What the readers of statements work with: a place in a file, and the steps that move it on.
// A step that fails reports the error and leaves the statement by a jump, so nothing between
// may own memory: lists grow in the cursor, and all else lives in the syntax tree's arena.
#ifndef LPCOMPILE_READ_CURSOR_H
#define LPCOMPILE_READ_CURSOR_H

#include <setjmp.h>

#include "lpcompile/read/reader.h"
#include "lpcompile/read/scanner.h"

typedef struct {
    Syntax *syntax;
    Diagnostics *diagnostics;
    struct Includes *includes;
    Symbol first;                     // of the statement
    Symbol earlier, previous, symbol; // the last two that were taken, and the next to take
    uint32_t depth;
    jmp_buf on_error;
    Array(Description) parts; // a stack, for the lists that are being read
    Array(Name) names;        // these three become the statement's
    Array(Name) forms;
    Array(Member) members;
    IndexArray breaks; // where in `names` another statement, otherwise the same, begins
    Text string;
} Cursor;

// Takes the next symbol, whatever it is.
Symbol cursor_take(Cursor *self);

// Take the next symbol if it is of this kind, or is this name.
bool cursor_accept(Cursor *self, int kind);
bool cursor_accept_word(Cursor *self, const char *word);

// Each takes one symbol or fails with "expected `what`".
void cursor_expect(Cursor *self, int kind, const char *what);
Name cursor_name(Cursor *self, const char *what);
Name cursor_variable(Cursor *self, const char *what); // without its '?'
Name cursor_string(Cursor *self, const char *what);   // without quotes and escapes

// A string that is not empty, with single blanks between its words and none around them.
Name cursor_form(Cursor *self);

// A string that names a file.
Name cursor_path(Cursor *self);

// (name ":")?
Name cursor_label(Cursor *self);

// Reads a description.
Description cursor_description(Cursor *self);

// Whether a description could begin with the next symbol.
bool cursor_sees_description(const Cursor *self);

// A copy in the syntax tree.
const Description *cursor_keep(Cursor *self, Description description);

// From `start` to the end of the last symbol that was taken.
Position cursor_span(const Cursor *self, Position start);

// Just behind the last symbol that was taken.
Position cursor_gap(const Cursor *self);

// Report an error and leave the statement.
_Noreturn void cursor_fail(Cursor *self, Position at, const char *format, ...) PRINTF_LIKE(3);
_Noreturn void cursor_expected(Cursor *self, const char *what);

// Leaves the statement, whose error has been reported.
_Noreturn void cursor_abandon(Cursor *self);

void cursor_delete(Cursor *self);

#endif
