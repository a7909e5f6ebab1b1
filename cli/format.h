// A way to show readings, chosen by `parse --format`. Each is one file in cli/formats/ that ends
// with REGISTER(formats, name). Sentences are written on several threads, so a format keeps
// nothing.
#ifndef CLI_FORMAT_H
#define CLI_FORMAT_H

#include "cli/analyser.h"
#include "cli/input.h"
#include "cli/reading.h"

// The sentence that is being shown. Only `out` and `loaded` are set for `begin` and `end`.
typedef struct {
    Text *out; // may be written and emptied between two calls
    const Loaded *loaded;
    bool colour;
    bool features; // --features
    const InputLine *input;
    const Tokenizer *tokenizer; // NULL if the sentence ran out of memory
    const char *count;          // of all its readings: digits, "inf" or "limit"
    uint64_t shown;             // readings so far, the present one included
    Status status;              // of this sentence, known by `end_sentence`
    Limit limit;                // likewise
} Page;

// Any function but `reading` may be NULL.
typedef struct {
    Key key;
    uint64_t usual_most; // readings of a sentence where -n is not given; 0 for all
    bool needs_stores;   // without --features too
    void (*begin)(const Page *page);
    void (*begin_sentence)(const Page *page); // for one without a reading too
    void (*reading)(const Page *page, const Reading *reading);
    void (*end_sentence)(const Page *page);
    void (*end)(const Page *page);
    // For a file whose beginning depends on the rest. What the functions for sentences wrote is
    // kept back and given to this, to write the whole.
    void (*bind)(Text *out, const char *sentences);
} Format;

// The formats in order; NULL past the last.
const char *format_name(size_t index);
const Format *format_find(const char *name);

// Adds "1 reading" or "reading 2 of 3", and the cost if there is any.
void reading_add_rank(const Reading *self, const Page *page, Text *out);

// For `end_sentence`, if the status is not STATUS_OK: adds why, such as "no reading".
void page_add_failure(const Page *page, Text *out);

#endif
