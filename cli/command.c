// Finds a command, reads its options, checks the number of its arguments, and runs it under a
// guard against failed allocation.
#include "cli/command.h"

#include <ctype.h>
#include <stdio.h>

#include "cli/advice.h"
#include "cli/help.h"
#include "cli/output.h"
#include "cli/print/message.h"
#include "lpcompile/text/suggest.h"

REGISTRY(commands);

typedef struct {
    Call call;
    size_t count;
    const char *const *words;
    void *settings;
    CommandLine line;
    Status status;
} Run;

const Command *command_at(size_t index) {
    return registry_at(commands_rows(), index);
}

const Command *command_find(const char *name) {
    return registry_find(commands_rows(), name);
}

const Command *command_require(const char *name) {
    const Command *found = command_find(name);
    if (found)
        return found;
    Suggestion suggestion = suggestion_new(name);
    for (size_t i = 0; command_at(i); i++)
        suggestion_offer(&suggestion, command_at(i)->key.name);
    if (suggestion_best(&suggestion))
        message_error("unknown command '%s'; did you mean '%s'?", name,
                      suggestion_best(&suggestion));
    else
        message_error("unknown command '%s'; 'precede --help' lists them", name);
    return NULL;
}

bool command_takes_sentences(const Command *self) {
    return strstr(self->arguments, "SENTENCE") || strstr(self->arguments, "WORDS");
}

bool call_has_option(const Call *self, const char *name) {
    for (uint32_t i = 0; i < self->line->given.count; i++)
        if (strcmp(self->line->given.items[i].option->name, name) == 0)
            return true;
    return false;
}

Status command_misuse(const Command *self, const char *format, ...) {
    Text problem = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&problem, format, arguments);
    va_end(arguments);
    message_error("%s", text_string(&problem));
    fprintf(stderr, "Try 'precede %s --help'.\n", self->key.name);
    array_delete(&problem);
    return STATUS_ERROR;
}

// Holds the arguments against their description: [X] may be left out, and X... repeated.
static bool check_arguments(const Command *command, const StringList *given, Text *problem) {
    const char *described = command->arguments;
    size_t least = 0;
    size_t most = 0;
    for (const char *word = described; *word; word += strspn(word, " ")) {
        if (*word != '[' && ++least > given->count) {
            text_format(problem, "%.*s is missing", (int)strcspn(word, " ."), word);
            return false;
        }
        most++;
        word += strcspn(word, " ");
    }
    if (given->count <= most || strstr(described, "..."))
        return true;
    text_format(problem, "one argument too many: '%s'", given->items[most]);
    if (options_have(command->options, "-o") && strchr(given->items[most], '.'))
        text_add(problem, "; a file to write goes after -o");
    return false;
}

// An option of other commands is no misspelling, so a near name would mislead.
static void name_other_takers(const Command *command, CommandLine *line) {
    StringList takers = {0};
    for (size_t i = 0; line->unknown && command_at(i); i++)
        if (options_have(command_at(i)->options, line->unknown))
            array_push(&takers, command_at(i)->key.name);
    if (takers.count) {
        line->problem.count = 0;
        text_format(&line->problem, "'%s' takes no %.*s; it is an option of ", command->key.name,
                    (int)strcspn(line->unknown, "="), line->unknown);
    }
    for (uint32_t i = 0; i < takers.count; i++) {
        if (i)
            text_add(&line->problem, i + 1 < takers.count ? ", " : " and ");
        text_add(&line->problem, takers.items[i]);
    }
    array_delete(&takers);
}

// `-o tree.svg` means `--format svg`, if the command has that format and none was given.
static void choose_format_by_ending(Run *run) {
    static const char *const aliases[][2] = {{"tex", "latex"}, {"htm", "html"}, {"jsonl", "json"}};
    const Command *command = run->call.command;
    const char *ending = NULL;
    for (uint32_t i = 0; i < run->line.given.count; i++)
        if (strcmp(run->line.given.items[i].option->name, "output") == 0)
            ending = strrchr(run->line.given.items[i].value, '.');
    if (!ending || command->output_has_no_format || call_has_option(&run->call, "format"))
        return;
    Text lower = {0};
    while (*++ending)
        text_add_char(&lower, (char)tolower((unsigned char)*ending));
    const char *format = text_string(&lower);
    for (size_t i = 0; i < sizeof aliases / sizeof *aliases; i++)
        if (strcmp(format, aliases[i][0]) == 0)
            format = aliases[i][1];
    options_choose(command->options, run->settings, "format", format);
    array_delete(&lower);
}

static bool asks_for_help(const Run *run) {
    for (size_t i = 0; i < run->count && strcmp(run->words[i], "--") != 0; i++)
        if (strcmp(run->words[i], "--help") == 0 || strcmp(run->words[i], "-h") == 0)
            return true;
    return false;
}

static void run_guarded(void *context) {
    Run *run = context;
    const Command *command = run->call.command;
    if (asks_for_help(run)) {
        help_print_command(command);
        return;
    }
    run->settings = mem_zeroed(1, command->settings_size);
    if (!options_parse(command->options, run->settings, run->count, run->words, &run->line) ||
        !check_arguments(command, &run->line.arguments, &run->line.problem)) {
        name_other_takers(command, &run->line);
        run->status = command_misuse(command, "%s", text_string(&run->line.problem));
        return;
    }
    run->call.settings = run->settings;
    run->call.arguments = run->line.arguments.items;
    run->call.argument_count = run->line.arguments.count;
    run->call.line = &run->line;
    choose_format_by_ending(run);
    advice_announce(&run->call);
    run->status = command->run(&run->call);
    advice_give(&run->call, run->status);
}

Status command_run(const Command *self, size_t count, const char *const *words,
                   const Loaded *current) {
    Run run = {.call = {.command = self, .current = current}, .count = count, .words = words};
    if (!mem_guard(run_guarded, &run)) {
        output_remove_unfinished();
        fputs("precede: error: out of memory\n", stderr);
        run.status = STATUS_LIMIT;
    }
    if (run.settings)
        options_delete(self->options, run.settings);
    free(run.settings);
    command_line_delete(&run.line);
    return status_worse(run.status, output_flush_standard());
}
