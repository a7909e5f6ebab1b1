// The plain grammar: lexical entries and ordered rules over feature structures, and nothing else.
// It is always a view of an image (docs/image.md), mapped from a file or built in memory, and many
// threads may read one. The records below are part of the image format.
#ifndef UNIFY_GRAMMAR_H
#define UNIFY_GRAMMAR_H

#include <stdatomic.h>

#include "unify/base/diagnostic.h"
#include "unify/graph.h"

// The statement that something was compiled from. `name` and `path` are strings, or NONE.
typedef struct {
    uint32_t name, path, line, column;
} Source;

// One of the ways in which an entry, a rule or the start may hold. They never add a reading.
typedef struct {
    uint32_t graph;   // what the parser unifies: the mother, then the daughters as they attach
    uint32_t written; // what trees show: the mother, then the daughters by slot; or NONE
} Alternative;

enum {
    ENTRY_HIDDEN = 1, // trees show the word alone, as a daughter of the rule above
};

typedef struct {
    uint32_t source, traits;
    uint32_t first_alternative, alternative_count;
} Entry;

enum {
    DAUGHTER_LEFT = 1,    // it stands left of those that attached before it
    DAUGHTER_HEAD = 2,    // marked as the head in trees
    DAUGHTER_SPLICED = 4, // a part of the same written rule: trees show its daughters in its place
    DAUGHTER_FILLER = 8,  // marked as a filler in trees
};

typedef struct {
    uint32_t slot; // in the written rule, from 0
    uint32_t traits;
} Daughter;

enum {
    // It stands for the picks past the longest set that was compiled, and only roughly. A sentence
    // that has a reading with it has reached a limit.
    RULE_OVERFLOW = 1,
    // Its graphs have one more root, behind the daughters. Here alternatives do add readings: one
    // for each different pair of mother and that root, once all daughters are attached.
    RULE_KEYED = 2,
    RULE_GAP = 4, // an empty category that stands for a filler
};

enum { DAUGHTER_LIMIT = 64 };

// Different rules give different readings. A rule without daughters is an empty category.
typedef struct {
    uint32_t source, traits;
    uint32_t first_alternative, alternative_count;
    uint32_t first_daughter, daughter_count;
} Rule;

// Two strings. A key may occur several times. See docs/image.md for the keys.
typedef struct {
    uint32_t key, value;
} Setting;

// A generic entry for unknown words: a string in which '*' stands for any text.
typedef struct {
    uint32_t pattern, entry;
} Guess;

// A step in the tree of paths that the quick check looks at; see quickcheck.h.
typedef struct {
    uint32_t parent; // an earlier step; NONE for the first, which is the root
    uint32_t slot;
    uint32_t first_bit, bit_count; // no bits where the step only leads to others
} CheckStep;

#define Span(T)                                                                                    \
    struct {                                                                                       \
        const T *items; /* NOLINT(bugprone-macro-parentheses): a type */                           \
        uint32_t count;                                                                            \
    }

typedef Span(uint32_t) IndexSpan;

// What has been checked of an image from outside, and what that takes; see soundness.h.
typedef struct {
    const uint8_t *type_uses;
    uint32_t type_count, string_count, mark_count, flag_words;
    atomic_bool is_damaged;
    _Atomic uint8_t is_vetted[]; // for each graph
} Vetting;

typedef struct {
    Signature signature;
    Span(Source) sources;
    Span(Alternative) alternatives;
    Span(Entry) entries;
    Span(Rule) rules;
    Span(Daughter) daughters;
    Span(Alternative) starts;
    Span(Setting) settings;
    Span(Guess) guesses;
    Span(CheckStep) check_steps;
    IndexSpan graph_offsets, graph_words;
    StringTable forms;      // the words of one form are joined by single blanks
    IndexSpan form_offsets; // one more than there are forms, into form_entries
    IndexSpan form_entries;
    Span(char) annex; // the compiler's own; the parser never reads it

    const void *image;
    size_t image_size;
    enum { IMAGE_BORROWED, IMAGE_ALLOCATED, IMAGE_MAPPED } ownership;
    Vetting *vetting; // NULL for a grammar that was compiled here; all views share one
    bool owns_vetting;
    Pool added_graphs; // by grammar_set_starts
    Array(Alternative) added_starts;
} Grammar;

// Whether these first bytes of a file, 8 or more, are those of an image.
bool image_is_recognised(const void *bytes, size_t length);

// Maps an image. NULL, with an error, if it is foreign, truncated, damaged or too new.
Grammar *grammar_open(const char *path, Diagnostics *diagnostics);

// The same for bytes that are aligned to 8 and outlive the grammar.
Grammar *grammar_of_bytes(const void *bytes, size_t length, const char *label,
                          Diagnostics *diagnostics);

// A second view of the same image, which may get starts of its own. `self` must outlive it.
Grammar *grammar_share(const Grammar *self);

// Accepts NULL.
void grammar_delete(Grammar *self);

// Replaces the starts, before any parser is made. The numbers are those of grammar_add_graph.
void grammar_set_starts(Grammar *self, const Alternative *starts, uint32_t count);
uint32_t grammar_add_graph(Grammar *self, const Graph *graph);

// An entry's graphs are checked when they are first asked for. A faulty one comes back as a
// harmless one, and the grammar is damaged from then on: results are then good for nothing.
const Graph *grammar_vet_graph(const Grammar *self, uint32_t number);

static inline bool grammar_is_damaged(const Grammar *self) {
    return self->vetting && atomic_load(&self->vetting->is_damaged);
}

#define IMAGE_UNSOUND "the image is damaged (its parts do not fit); compile the grammar again"

// Checks all that is left, for those who will read every entry. False, with an error, if damaged.
bool grammar_vet_all(const Grammar *self, const char *label, Diagnostics *diagnostics);

static inline const Graph *grammar_graph(const Grammar *self, uint32_t number) {
    if (number >= self->graph_offsets.count)
        return pool_get(&self->added_graphs, number - self->graph_offsets.count);
    if (self->vetting &&
        !atomic_load_explicit(&self->vetting->is_vetted[number], memory_order_relaxed))
        return grammar_vet_graph(self, number);
    return (const Graph *)(self->graph_words.items + self->graph_offsets.items[number]);
}

// NULL for NONE.
const char *grammar_string(const Grammar *self, uint32_t number);

// Whether some rule has RULE_OVERFLOW, which is so just if the grammar picks from sets.
bool grammar_has_overflow_rules(const Grammar *self);

// The value of the first setting with that key; else NULL.
const char *grammar_setting(const Grammar *self, const char *key);

// The entries of the form with that number, and of a form by its text (none if it is unknown).
IndexSpan grammar_form_entries(const Grammar *self, uint32_t form);
IndexSpan grammar_look_up(const Grammar *self, const char *form, size_t length);

#endif
