// A command's options are a table, ended by {0}. Parsing, --help, the man page and completion all
// read that table. Each row names a field of the command's own settings struct.
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "unify/base/cost.h"
#include "unify/base/text.h"

typedef Array(const char *) StringList;

bool list_has(const StringList *self, const char *string);

// Each kind with the type of its field. A field whose option is not given holds the row's
// `preset`, or else zero.
typedef enum {
    OPTION_FLAG,    // bool
    OPTION_STRING,  // const char *
    OPTION_FILE,    // const char *, completed as a path
    OPTION_STRINGS, // StringList: the option may be repeated; it may have `choices` too
    OPTION_NUMBER,  // uint64_t, from `least` to `most`
    OPTION_BYTES,   // uint64_t, written as 4096, 64K, 512M or 2G
    OPTION_REAL,    // double, not negative
    OPTION_COST,    // Cost, not negative; "inf" is COST_INFINITE
    OPTION_CHOICE,  // unsigned: an index into `choices`, or of `choice`
    OPTION_KEYWORD, // const char *: one of `choices`, or of `choice`
    OPTION_GROUP,   // a struct with a table of its own, `group`; `help` is the heading
} OptionKind;

typedef struct Option {
    const char *name; // without its dashes
    char letter;      // of the short form, or 0
    OptionKind kind;
    size_t offset;         // of the field
    const char *value;     // what help calls the value: "N", "FILE"
    const char *help;      // a phrase in lower case, with no full stop
    const char *preset;    // the default, as a user would type it
    const char *otherwise; // for help: the default in words, where no preset can give it
    uint64_t least;
    uint64_t most;                       // 0: no bound
    const char *const *choices;          // ended by NULL; or
    const char *(*choice)(size_t index); // NULL past the last
    const struct Option *group;
} Option;

// An option of a table or of one of its groups.
typedef struct {
    const Option *option;
    size_t offset;       // of its field, in the outermost struct
    const char *heading; // of its group, or NULL
} PlacedOption;

typedef Array(PlacedOption) OptionList;

// Appends the table's options, then those of its groups. Accepts a NULL table.
void options_list(const Option *table, OptionList *list);

// The values that an OPTION_CHOICE or OPTION_KEYWORD takes; NULL past the last, and for other
// kinds.
const char *option_choice(const Option *self, size_t index);

typedef struct {
    const Option *option;
    const char *value; // NULL for a flag
} GivenOption;

// What a command line holds. `CommandLine c = {0};` is empty and ready.
typedef struct {
    StringList arguments; // the words that are no options
    Array(GivenOption) given;
    Text problem;
    const char *unknown; // the word, if the problem is that it names no option
} CommandLine;

// Fills the zeroed `settings`, and `line`, from `words`. Strings are not copied. False, with the
// reason in `line->problem`, if the call is wrong.
bool options_parse(const Option *table, void *settings, size_t count, const char *const *words,
                   CommandLine *line);

// Sets the option of that name as if it had been given. False, and nothing changes, if the table
// has no such option or `value` is none of its choices.
bool options_choose(const Option *table, void *settings, const char *name, const char *value);

// Whether a word such as `--name`, `--name=value` or `-n` is an option of the table.
bool options_have(const Option *table, const char *word);

void command_line_delete(CommandLine *self);

// Releases the lists that options_parse made.
void options_delete(const Option *table, void *settings);

#endif
