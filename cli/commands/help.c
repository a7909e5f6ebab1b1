// `precede help [COMMAND]` is another way to say --help.
#include "cli/help.h"

static Status run(const Call *call) {
    if (!call->argument_count) {
        help_print_overview(stdout);
        return STATUS_OK;
    }
    const Command *command = command_require(call->arguments[0]);
    if (!command)
        return STATUS_ERROR;
    help_print_command(command);
    return STATUS_OK;
}

static const Command help = {
    .key = {"help", 1000},
    .arguments = "[COMMAND]",
    .summary = "Show help for a command",
    .run = run,
};
REGISTER(commands, help);
