// An NLTK grammar as it is written: productions over categories, with names as numbers.
#ifndef LPCOMPILE_FCFG_SYNTAX_H
#define LPCOMPILE_FCFG_SYNTAX_H

#include "unify/base/diagnostic.h"
#include "unify/base/pool.h"

enum { FCFG_NESTING_LIMIT = 200 };

// Every grammar's names begin with "*type*" and "*slash*".
enum { FCFG_NAME_TYPE, FCFG_NAME_SLASH };

typedef enum {
    FCFG_STRUCTURE, // `name` is its category or NONE; `parts` are its features, by their numbers
    FCFG_TERMINAL,  // `name` is the word
    FCFG_VARIABLE,  // `name` is without the '?'
    FCFG_REFERENCE, // ->(1); `name` is the tag
    FCFG_STRING,    // quoted or not
    FCFG_NUMBER,    // `name` has no leading zeros
    FCFG_TRUE,
    FCFG_FALSE,
    FCFG_NONE,
    FCFG_TERM, // `name` is a TermOperator of unify/terms.h, and `parts` are its operands
} FcfgKind;

// A category that is a variable is the feature *type*, and what follows a slash is *slash*.
typedef struct FcfgValue {
    FcfgKind kind;
    uint32_t name;
    uint32_t feature;        // of which this is the value; else NONE
    uint32_t tag;            // the name of the (1) before it; else NONE
    uint32_t offset, length; // in the file, with the feature's name
    uint32_t part_count;
    const struct FcfgValue *parts;
} FcfgValue;

// Each alternative is a production of its own.
typedef struct {
    const FcfgValue *mother, *daughters;
    uint32_t daughter_count;
    Position at; // of the line's first category
} FcfgProduction;

// `FcfgSyntax s = {0};` is empty and ready.
typedef struct {
    Arena arena;
    Pool names;
    const SourceFile *file;
    IndexArray line_offsets;
    Array(FcfgProduction) productions;
    const FcfgValue *start; // of %start, or else the first mother
} FcfgSyntax;

// Reads raw bytes: a .cfg file if the path says so, else an .fcfg file. False if there are errors.
bool fcfg_read(FcfgSyntax *self, const char *path, const char *bytes, size_t length,
               Diagnostics *diagnostics);

// Reads one category as the start. Without features it is a name of a .cfg file.
bool fcfg_read_start(FcfgSyntax *self, const char *text, const char *label, bool has_features,
                     Diagnostics *diagnostics);

bool fcfg_path_has_features(const char *path);

Position fcfg_position(const FcfgSyntax *self, uint32_t offset, uint32_t length);

static inline const char *fcfg_name(const FcfgSyntax *self, uint32_t name) {
    return pool_get(&self->names, name);
}

// The mother for 0, and from 1 the daughters.
static inline const FcfgValue *fcfg_category(const FcfgProduction *self, uint32_t index) {
    return index ? &self->daughters[index - 1] : self->mother;
}

void fcfg_syntax_delete(FcfgSyntax *self);

#endif
