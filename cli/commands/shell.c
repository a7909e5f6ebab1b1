// `precede shell`: reads lines and carries them out; the parts are in cli/shell/.
#include "cli/shell/shell.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/print/terminal.h"
#include "cli/shell/editor.h"

static void ignore_signal(int number) {
    (void)number;
}

// The grammar's name without its folder and its ending.
static const char *make_prompt(const Shell *shell, Text *prompt) {
    const char *slash = strrchr(shell->loaded.name, '/');
    const char *name = slash ? slash + 1 : shell->loaded.name;
    prompt->count = 0;
    terminal_add_plain(prompt, name, strcspn(name, "."));
    text_add(prompt, "> ");
    return text_string(prompt);
}

static Status converse(Shell *shell) {
    // At a terminal Ctrl-C breaks off the line or the command. A script it ends, as usual.
    if (isatty(STDIN_FILENO)) {
        sigaction(SIGINT, &(struct sigaction){.sa_handler = ignore_signal}, NULL);
        fputs("Precede " PRECEDE_VERSION ". Type a sentence, or :help. Ctrl-D leaves.\n", stderr);
    }
    Editor *editor = editor_new(shell_complete, shell);
    Text prompt = {0};
    for (const char *line;
         !shell->is_done && (line = editor_read(editor, make_prompt(shell, &prompt)));)
        shell_execute(shell, line);
    array_delete(&prompt);
    return editor_delete(editor);
}

static Status run(const Call *call) {
    Shell shell = {0};
    shell_set(&shell, (GivenOption){shell_settable("max-readings"), "5"});
    for (uint32_t i = 0; i < call->line->given.count; i++)
        shell_set(&shell, call->line->given.items[i]);
    Status status = shell_load(&shell, call->arguments[0]);
    if (status == STATUS_OK)
        status = converse(&shell);
    shell_delete(&shell);
    return status;
}

static const Command shell = {
    .key = {"shell", 110},
    .arguments = "GRAMMAR",
    .summary = "Type sentences and commands while you edit a grammar",
    .description = "A sentence shows its trees, or why it has none. The other commands are there "
                   "after a colon, as in ':test my.suite.txt'; ':help' lists them. Tab completes "
                   "words, commands and files.\n"
                   "The grammar is loaded again when one of its files changes. After a faulty edit "
                   "the last good one stays.",
    .examples = "precede shell german\n"
                "precede shell my.lpg --domain sibling",
    .options = parsing_options,
    .settings_size = sizeof(LoadOptions),
    .run = run,
};
REGISTER(commands, shell);
