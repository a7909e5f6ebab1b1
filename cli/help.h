// Help, written from the commands' own tables.
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include <stdio.h>

#include "cli/command.h"

void help_print_overview(FILE *stream);
void help_print_command(const Command *command);

// Adds an option as it is typed: "-o, --output FILE".
void help_add_spelling(const Option *option, Text *out);

// Adds what an option does, with its choices and its default.
void help_add_meaning(const Option *option, Text *out);

#endif
