// Loads a command's GRAMMAR, and holds the options that commands share. Put one of the tables
// below in yours as a group:
//
//     {.kind = OPTION_GROUP, .offset = offsetof(Settings, load), .group = parsing_options},
#ifndef CLI_LOAD_H
#define CLI_LOAD_H

#include "cli/engine.h"
#include "lpcompile/compile.h"

// `LoadOptions o = {0};` are the defaults.
typedef struct {
    const char *domain; // by name; NULL for an image's own, else "head"
    const char *start;
    bool stats;

    const char *splitting;
    bool guess;

    const char *engine;
    unsigned pending; // 1 for --pending accept
    bool trace;

    uint64_t max_edges, max_memory;
    double max_seconds;
    const atomic_bool *stop; // see Limits

    const FileSource *files; // NULL stands for the file system
} LoadOptions;

extern const Option grammar_options[]; // --domain, --start, --stats
extern const Option token_options[];   // --tokens, --guess
extern const Option limit_options[];   // --max-edges, --max-memory, --max-time
extern const Option parsing_options[]; // all of these, --engine and --pending

// Some of their rows, for a command that takes no whole table.
#define OPTION_STATS(offset)                                                                       \
    { "stats", 0, OPTION_FLAG, offset, .help = "print sizes and times to standard error" }
#define OPTION_START(offset)                                                                       \
    {                                                                                              \
        "start", 0, OPTION_STRING, offset, "DESCRIPTION",                                          \
            .help = "what the root must be, in place of the grammar's own start"                   \
    }
#define OPTION_PENDING(offset)                                                                     \
    {                                                                                              \
        "pending", 0, OPTION_CHOICE, offset, "HOW",                                                \
            "what direct and two-pass do with constraints that stay open", "instantiate",          \
            .choices = (const char *const[]) {                                                     \
            "instantiate", "accept", NULL                                                          \
        }                                                                                          \
    }

// Many threads may read one.
struct Loaded {
    const char *name; // as the user gave it
    LoadOptions options;
    Grammar *grammar;
    Domain domain;
    const Engine *engine;
    void *prepared; // by the engine
    double seconds; // that loading took
};

// Loads a source, an image or a shipped grammar, and prints its errors and warnings. Pass the
// call's `current`, which is used if it has this name. After a failure there is nothing to delete.
Status load_grammar(Loaded *self, const char *name, const LoadOptions *options,
                    const Loaded *current);

// The same, but if all is well the warnings go to the empty list `warnings`, and are not printed.
Status load_keeping_warnings(Loaded *self, const char *name, const LoadOptions *options,
                             const Loaded *current, Diagnostics *warnings);

void loaded_delete(Loaded *self);

static inline Limits load_limits(const LoadOptions *options) {
    if (!options->max_edges)
        return LIMITS_DEFAULT;
    return (Limits){.edges = options->max_edges,
                    .bytes = (size_t)options->max_memory,
                    .seconds = options->max_seconds,
                    .stop = options->stop};
}

// The engines in order; NULL past the last.
const char *engine_name(size_t index);

// NULL if there is none of that name.
const Engine *engine_find(const char *name);

// The name of the Domain with that number; NULL past the last.
const char *domain_choice(size_t index);

#endif
