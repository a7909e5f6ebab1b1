// Reads text a line at a time, in constant memory, however it was saved: UTF-8, UTF-16 or UTF-32
// with or without a byte-order mark, or a code page; with LF, CRLF or CR. Lines come out as UTF-8
// in NFC. It never waits for more input than the line that it is asked for.
#ifndef LPCOMPILE_TEXT_LINES_H
#define LPCOMPILE_TEXT_LINES_H

#include "unify/base/diagnostic.h"

enum {
    LINE_LENGTH_LIMIT = 1 << 20,  // bytes; a longer line is reported and skipped
    LINE_ENDLESS_LIMIT = 1 << 28, // a line this long ends the input
};

// What bytes that are not UTF-8 stand for.
typedef enum { LEGACY_WINDOWS_1252, LEGACY_LATIN_1 } Legacy;

typedef enum {
    LINE_READ,
    LINE_SKIPPED, // too long, or it holds a NUL: reported, and its text is empty
    LINE_END,
    LINE_FAILED, // the input is not text, or cannot be read: reported, and nothing follows
} LineStatus;

typedef struct {
    char *text; // NUL-terminated, without its line end; yours to change until the next call
    size_t length;
    uint32_t number; // from 1
} Line;

typedef struct LineReader LineReader;

// NULL, with an error, if the file cannot be opened or is a directory.
LineReader *line_reader_open(const char *path, Legacy legacy, Diagnostics *diagnostics);

// Reads from a descriptor, which it leaves open. `label` stands for the path in messages.
LineReader *line_reader_new(int descriptor, const char *label, Legacy legacy,
                            Diagnostics *diagnostics);

// Reads raw bytes, which must outlive it. Their lines may have any length.
LineReader *line_reader_of_bytes(const char *bytes, size_t length, const char *label, Legacy legacy,
                                 Diagnostics *diagnostics);

LineStatus line_reader_next(LineReader *self, Line *line);

// Whether the next line is at hand. If not, asking for it may wait, so flush your output first.
bool line_reader_ready(const LineReader *self);

// The place of a byte of the line that was read last; valid as long as the reader.
Position line_reader_position(const LineReader *self, const Line *line, size_t offset);

// The share of the input that has been read, from 0 to 1; 0 where its size is unknown.
double line_reader_progress(const LineReader *self);

// Accepts NULL.
void line_reader_delete(LineReader *self);

#endif
