// A command is one file in cli/commands/, which registers itself:
//
//     typedef struct {
//         bool loud;
//     } Settings;
//
//     static const Option options[] = {
//         {"loud", 'l', OPTION_FLAG, offsetof(Settings, loud), .help = "shout"},
//         {0},
//     };
//
//     static Status run(const Call *call) {
//         const Settings *settings = call->settings;
//         ...
//     }
//
//     static const Command greet = {
//         .key = {"greet", 50}, .arguments = "NAME...", .summary = "Say hello",
//         .options = options, .settings_size = sizeof(Settings), .run = run,
//     };
//     REGISTER(commands, greet);
//
// The shell runs commands again and again, so they return a status, never exit, and keep nothing.
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/options.h"
#include "cli/registry.h"
#include "cli/status.h"
#include "include/precede.h"

typedef struct Command Command;

// What the shell lends to the commands that it runs; see cli/load.h.
typedef struct Loaded Loaded;

typedef struct {
    const Command *command;
    const void *settings;         // the command's own struct, filled from its options
    const char *const *arguments; // the words that are no options; as many as the command takes
    size_t argument_count;
    const CommandLine *line;
    const Loaded *current; // the shell's grammar; NULL outside the shell
} Call;

struct Command {
    Key key;
    // As help shows them, and checked: "GRAMMAR [SENTENCE...]" takes one argument or more.
    const char *arguments;
    const char *summary;       // one short line, capitalised, with no full stop
    const char *description;   // paragraphs, parted by '\n'; help wraps them. May be NULL.
    const char *examples;      // command lines, parted by '\n'. May be NULL.
    const Option *options;     // may be NULL
    bool output_has_no_format; // else the ending of the -o file is the default of --format
    size_t settings_size;
    Status (*run)(const Call *call);
};

// The commands in the order of help; NULL past the last.
const Command *command_at(size_t index);

// NULL if there is none of that name.
const Command *command_find(const char *name);

// Like command_find, but reports an unknown name, with a suggestion.
const Command *command_require(const char *name);

// Runs the command on the words that follow its name, and flushes standard output. If memory runs
// out it says so, removes unfinished outputs and returns STATUS_LIMIT.
Status command_run(const Command *self, size_t count, const char *const *words,
                   const Loaded *current);

// Whether its arguments include a SENTENCE, or WORDS.
bool command_takes_sentences(const Command *self);

// Whether the user gave the option, as against its default.
bool call_has_option(const Call *self, const char *name);

// Reports a wrong call, points to --help, and returns STATUS_ERROR.
Status command_misuse(const Command *self, const char *format, ...) PRINTF_LIKE(2);

#endif
