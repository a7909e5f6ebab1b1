// The man page and the completion scripts. Like --help, they are written from the commands' own
// tables, so they cannot fall behind.
#ifndef CLI_MANUAL_MANUAL_H
#define CLI_MANUAL_MANUAL_H

#include "cli/command.h"

void manual_write_man(Text *out);
void manual_write_bash(Text *out);
void manual_write_zsh(Text *out);

// What Tab offers for an argument or for an option's value.
typedef enum { OFFER_NOTHING, OFFER_FILES, OFFER_GRAMMARS, OFFER_COMMANDS, OFFER_CHOICES } Offer;

// A word of a command's `arguments`.
typedef struct {
    const char *name; // not NUL-terminated
    int length;
    bool is_optional, repeats;
    Offer offer;
} Argument;

// Reads the word at `*cursor` and moves on. False behind the last.
bool manual_next_argument(const char **cursor, Argument *argument);

Offer manual_option_offer(const Option *option);

// Each adds words with a blank before each.
void manual_add_choices(const Option *option, Text *out);
void manual_add_grammars(Text *out);

// Of the files that GRAMMAR may name, parted by '|'.
#define MANUAL_GRAMMAR_EXTENSIONS "lpg|lpc|fcfg|cfg"

#endif
