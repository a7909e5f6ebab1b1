// The program's first word chooses a command, which does the rest.
#include "cli/help.h"
#include "cli/output.h"
#include "cli/print/message.h"

static bool is_either(const char *word, const char *one, const char *other) {
    return strcmp(word, one) == 0 || strcmp(word, other) == 0;
}

static Status dispatch(const char *first, size_t count, const char *const *rest) {
    if (is_either(first, "--version", "-V")) {
        puts("precede " PRECEDE_VERSION);
        return output_flush_standard();
    }
    if (is_either(first, "--help", "-h"))
        first = "help";
    if (first[0] == '-')
        return message_error("the command comes first, before '%s'; 'precede --help' lists them",
                             first);
    const Command *command = command_require(first);
    return command ? command_run(command, count, rest, NULL) : STATUS_ERROR;
}

int main(int count, char **words) {
    if (count < 2) {
        help_print_overview(stderr);
        return STATUS_ERROR;
    }
    return (int)dispatch(words[1], (size_t)count - 2, (const char *const *)words + 2);
}
