// A way to show readings, chosen by `parse --format`. Each is one file in cli/formats/ that ends
// with REGISTER(formats, name). Sentences are written on several threads, so a format keeps
// nothing.
#ifndef CLI_FORMAT_H
#define CLI_FORMAT_H

#include "cli/analyser.h"
#include "cli/input.h"
#include "unify/value.h"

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

// A tree with its values read out. Both arrays have one element for each node.
typedef struct {
    Tree *tree;
    const Value **values; // NULL for a bare word that a rule names as a daughter
    const Value **stores; // the LP-STORE; NULL where there is none, or it was not asked for
} Reading;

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
} Format;

// The formats in order; NULL past the last.
const char *format_name(size_t index);
const Format *format_find(const char *name);

// It lives in `arena`.
Reading reading_of_tree(Tree *tree, bool with_stores, Arena *arena);

// A node's type; "[]" if nothing is known of it, and NULL for a bare word.
const char *reading_label(const Reading *self, uint32_t node);

// The name of the statement that a node comes from; NULL if it has none.
const char *reading_rule(const Reading *self, const Grammar *grammar, uint32_t node);

#endif
