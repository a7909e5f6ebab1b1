// Each command runs in a process of its own that inherits the loaded grammar. So Ctrl-C ends the
// command at once, whatever it is doing, and neither that nor a lack of memory harms the shell.
#include "cli/shell/delegate.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/print/message.h"

// A command line that is being put together.
typedef struct {
    StringList list;
    Arena strings;
} Words;

static void words_add(Words *self, const char *text, size_t length) {
    const char *copy = arena_string(&self->strings, text, length);
    array_push(&self->list, copy);
}

static void words_delete(Words *self) {
    array_delete(&self->list);
    arena_delete(&self->strings);
}

// A quote counts at the start of a word or after '=', and only if it is closed; so "geht's" needs
// none.
static void words_split(Words *self, const char *typed) {
    Text word = {0};
    while (*(typed += strspn(typed, " \t"))) {
        for (word.count = 0; *typed && *typed != ' ' && *typed != '\t'; typed++) {
            bool may_open = !word.count || (word.items[0] == '-' && array_last(&word) == '=');
            const char *close =
                may_open && strchr("\"'", *typed) ? strchr(typed + 1, *typed) : NULL;
            if (!close) {
                text_add_char(&word, *typed);
                continue;
            }
            text_add_bytes(&word, typed + 1, (size_t)(close - typed - 1));
            typed = close;
        }
        words_add(self, text_string(&word), word.count);
    }
    array_delete(&word);
}

static void words_add_option(Words *self, GivenOption given) {
    Text word = {0};
    text_format(&word, "--%s%s%s", given.option->name, given.value ? "=" : "",
                given.value ? given.value : "");
    words_add(self, word.items, word.count);
    array_delete(&word);
}

// A setting goes to the commands that share that very option with `parse`.
static void words_add_settings(Words *self, const Shell *shell, const Command *command) {
    OptionList list = {0};
    options_list(command->options, &list);
    for (uint32_t i = 0; i < shell->settings.count; i++)
        for (uint32_t j = 0; j < list.count; j++)
            if (list.items[j].option == shell->settings.items[i].option)
                words_add_option(self, shell->settings.items[i]);
    array_delete(&list);
}

static void words_add_arguments(Words *self, const Shell *shell, const Command *command,
                                const char *const *arguments, size_t count) {
    array_push(&self->list, "--");
    if (strncmp(command->arguments, "GRAMMAR", strlen("GRAMMAR")) == 0)
        array_push(&self->list, shell->loaded.name);
    for (size_t i = 0; i < count; i++)
        words_add(self, arguments[i], strlen(arguments[i]));
}

static Status await(Shell *shell, pid_t child) {
    int outcome = 0;
    while (waitpid(child, &outcome, 0) < 0)
        if (errno != EINTR)
            return STATUS_ERROR;
    if (WIFEXITED(outcome))
        return (Status)WEXITSTATUS(outcome);
    if (WTERMSIG(outcome) == SIGPIPE)
        shell->is_done = true;
    else if (WTERMSIG(outcome) == SIGINT)
        fputs("\ninterrupted\n", stderr);
    else
        message_error("the command was ended: %s", strsignal(WTERMSIG(outcome)));
    return STATUS_ERROR;
}

static Status run_apart(Shell *shell, const Command *command, const Words *words) {
    fflush(stdout);
    pid_t child = fork();
    if (child < 0)
        return message_error("cannot run '%s': %s", command->key.name, strerror(errno));
    if (child > 0)
        return await(shell, child);
    signal(SIGINT, SIG_DFL);
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO); // the shell's own lines are not for it
    _exit((int)command_run(command, words->list.count, words->list.items, &shell->loaded));
}

// Arguments that hold a blank were quoted, so each is a sentence already.
static bool is_one_sentence(const Command *command, const StringList *arguments) {
    for (uint32_t i = 0; i < arguments->count; i++)
        if (strchr(arguments->items[i], ' '))
            return false;
    return command_takes_sentences(command);
}

static void add_line(Words *words, const Shell *shell, const Command *command,
                     const CommandLine *line) {
    bool joins = is_one_sentence(command, &line->arguments);
    words_add_settings(words, shell, command);
    for (uint32_t i = 0; i < line->given.count; i++)
        words_add_option(words, line->given.items[i]);
    Text sentence = {0};
    for (uint32_t i = 0; joins && i < line->arguments.count; i++)
        text_format(&sentence, "%s%s", i ? " " : "", line->arguments.items[i]);
    if (sentence.count)
        words_add_arguments(words, shell, command, &(const char *){text_string(&sentence)}, 1);
    else
        words_add_arguments(words, shell, command, line->arguments.items, line->arguments.count);
    array_delete(&sentence);
}

void delegate_command(Shell *shell, const Command *command, const char *typed) {
    Words given = {0};
    Words words = {0};
    words_split(&given, typed);
    void *settings = mem_zeroed(1, command->settings_size);
    CommandLine line = {0};
    // What cannot be read goes to the command as it is, which then complains or gives its help.
    bool is_sound =
        options_parse(command->options, settings, given.list.count, given.list.items, &line);
    if (is_sound)
        add_line(&words, shell, command, &line);
    run_apart(shell, command, is_sound ? &words : &given);
    options_delete(command->options, settings);
    free(settings);
    command_line_delete(&line);
    words_delete(&given);
    words_delete(&words);
}

static Status run_on_sentence(Shell *shell, const Command *command, const char *sentence,
                              bool quietly) {
    Words words = {0};
    words_add_settings(&words, shell, command);
    if (quietly)
        array_push(&words.list, "--quiet");
    words_add_arguments(&words, shell, command, &sentence, 1);
    Status status = run_apart(shell, command, &words);
    words_delete(&words);
    return status;
}

void delegate_sentence(Shell *shell, const char *sentence) {
    const Command *explain = command_find("explain");
    Status status = run_on_sentence(shell, command_find("parse"), sentence, explain);
    if (status == STATUS_FAILED && explain)
        run_on_sentence(shell, explain, sentence, false);
}
