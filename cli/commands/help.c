// `precede help [COMMAND]` is another way to say --help. It writes the man page and the completion
// scripts too.
#include "cli/help.h"

#include "cli/manual/manual.h"
#include "cli/output.h"

typedef struct {
    unsigned format;
} Settings;

static const char *const format_names[] = {"text", "man", "bash", "zsh", NULL};
static void (*const writers[])(Text *out) = {NULL, manual_write_man, manual_write_bash,
                                             manual_write_zsh};

static const Option options[] = {
    {"format", 0, OPTION_CHOICE, offsetof(Settings, format), "FORMAT",
     "plain help, the man page, or a shell's completion script", "text", .choices = format_names},
    {0},
};

static Status write_whole(const Call *call, unsigned format) {
    if (call->argument_count)
        return command_misuse(call->command, "--format %s covers all commands, so it takes none",
                              format_names[format]);
    Text out = {0};
    writers[format](&out);
    Status status = output_save(NULL, out.items, out.count);
    array_delete(&out);
    return status;
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    if (writers[settings->format])
        return write_whole(call, settings->format);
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
    .examples = "precede help parse\n"
                "source <(precede help --format bash)",
    .options = options,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, help);
