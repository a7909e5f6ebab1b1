// Runs the program's commands from the shell, on its grammar and with its settings.
#ifndef CLI_SHELL_DELEGATE_H
#define CLI_SHELL_DELEGATE_H

#include "cli/shell/shell.h"

// `typed` is what follows the command's name. Where the command takes sentences and nothing is in
// quotes, all of the arguments are one sentence.
void delegate_command(Shell *shell, const Command *command, const char *typed);

// Shows the sentence's trees, or its explanation if it has none.
void delegate_sentence(Shell *shell, const char *sentence);

#endif
