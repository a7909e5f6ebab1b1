// A line that begins with ':' and a letter is a command: one of the shell's own, which are here, or
// one of the program's. Any other line is a sentence.
#include <ctype.h>

#include "cli/help.h"
#include "cli/print/message.h"
#include "cli/print/table.h"
#include "cli/shell/delegate.h"
#include "lpcompile/text/suggest.h"
#include "lpcompile/text/unicode.h"

typedef struct {
    const char *name, *arguments, *summary;
    void (*run)(Shell *self, const char *rest);
} Verb;

// Without its white space, and without one pair of quotes around it all. Release it with free.
static char *unquoted(const char *text) {
    size_t length = strlen(text);
    unicode_trim(&text, &length);
    bool is_quoted =
        length >= 2 && strchr("\"'", *text) && strchr(text + 1, *text) == text + length - 1;
    return is_quoted ? mem_string(text + 1, length - 2) : mem_string(text, length);
}

static void show_settings(const Shell *self) {
    for (uint32_t i = 0; i < self->settings.count; i++) {
        GivenOption setting = self->settings.items[i];
        printf("%s%s%s\n", setting.option->name, setting.value ? " " : "",
               setting.value ? setting.value : "");
    }
}

// A faulty description is refused now, and not again with each sentence.
static bool start_is_sound(const Shell *self, const char *start) {
    Loaded trial;
    if (load_grammar(&trial, self->loaded.name, &(LoadOptions){.start = start}, &self->loaded) !=
        STATUS_OK)
        return false;
    loaded_delete(&trial);
    return true;
}

static void set_word(Shell *self, const char *word) {
    const Command *parse = command_find("parse");
    void *scratch = mem_zeroed(1, parse->settings_size);
    CommandLine line = {0};
    if (!options_parse(parse->options, scratch, 1, &word, &line)) {
        message_error("%s", text_string(&line.problem));
    } else if (line.given.count) {
        GivenOption given = line.given.items[0];
        if (strcmp(given.option->name, "start") != 0 || start_is_sound(self, given.value))
            shell_set(self, given);
        if (strcmp(given.option->name, "domain") == 0)
            shell_load(self, self->loaded.name);
    }
    options_delete(parse->options, scratch);
    free(scratch);
    command_line_delete(&line);
}

static void set(Shell *self, const char *rest) {
    if (!*rest) {
        show_settings(self);
        return;
    }
    rest += strspn(rest, "-");
    size_t length = strcspn(rest, " \t=");
    char *name = mem_string(rest, length);
    char *value = unquoted(rest + length + strspn(rest + length, " \t="));
    const Option *option = shell_settable(name);
    Text word = {0};
    text_format(&word, "--%s%s%s", option ? option->name : name, *value ? "=" : "", value);
    set_word(self, text_string(&word));
    array_delete(&word);
    free(name);
    free(value);
}

static void unset(Shell *self, const char *rest) {
    const Option *option = shell_settable(rest);
    if (!option) {
        message_error("':unset' needs the name of an option; ':set' lists those that are set");
        return;
    }
    shell_unset(self, option);
    if (strcmp(option->name, "domain") == 0)
        shell_load(self, self->loaded.name);
}

static void load(Shell *self, const char *rest) {
    char *name = unquoted(*rest ? rest : self->loaded.name);
    if (shell_load(self, name) == STATUS_OK)
        message_note("loaded '%s'", name);
    free(name);
}

static void show_word(Shell *self, const char *rest) {
    char *word = unquoted(rest);
    Text typed = {0};
    char quote = strchr(word, '"') ? '\'' : '"';
    text_format(&typed, "--word=%c%s%c", quote, word, quote);
    if (*word)
        delegate_command(self, command_find("compile"), text_string(&typed));
    else
        message_error("':word' needs a word");
    array_delete(&typed);
    free(word);
}

static void quit(Shell *self, const char *rest) {
    (void)rest;
    self->is_done = true;
}

static void help(Shell *self, const char *rest);

static const Verb verbs[] = {
    {"word", "WORD", "Show a word's compiled entries", show_word},
    {"set", "[OPTION [VALUE]]", "Keep an option of parse, or list those that are kept", set},
    {"unset", "OPTION", "Drop one", unset},
    {"load", "[GRAMMAR]", "Load another grammar, or this one again", load},
    {"help", "[COMMAND]", "Show this, or a command's options", help},
    {"quit", "", "Leave, as Ctrl-D does", quit},
};

enum { VERB_COUNT = sizeof verbs / sizeof *verbs };

const char *shell_verb_name(size_t index) {
    return index < VERB_COUNT ? verbs[index].name : NULL;
}

static const Verb *find_verb(const char *name) {
    if (strcmp(name, "q") == 0 || strcmp(name, "exit") == 0)
        name = "quit";
    else if (strcmp(name, "reload") == 0)
        name = "load";
    for (size_t i = 0; i < VERB_COUNT; i++)
        if (strcmp(verbs[i].name, name) == 0)
            return &verbs[i];
    return NULL;
}

// The program's command of that name, unless the shell has its own or it is the shell.
static const Command *find_command(const char *name) {
    return find_verb(name) || strcmp(name, "shell") == 0 ? NULL : command_find(name);
}

static void list_commands(void) {
    Table table = {.alignment = "ll"};
    for (size_t i = 0; command_at(i); i++) {
        const Command *command = find_command(command_at(i)->key.name);
        if (command) {
            table_add(&table, "  :%s", command->key.name);
            table_add(&table, "%s", command->summary);
        }
    }
    for (size_t i = 0; i < VERB_COUNT; i++) {
        table_add(&table, "  :%s %s", verbs[i].name, verbs[i].arguments);
        table_add(&table, "%s", verbs[i].summary);
    }
    Text out = {0};
    text_add(&out, "Type a sentence to see its trees, or a command without its GRAMMAR:\n");
    table_write(&table, false, &out);
    fputs(text_string(&out), stdout);
    array_delete(&out);
    table_delete(&table);
}

static void refuse(const char *name) {
    Suggestion suggestion = suggestion_new(name);
    for (size_t i = 0; i < VERB_COUNT; i++)
        suggestion_offer(&suggestion, verbs[i].name);
    for (size_t i = 0; command_at(i); i++)
        if (find_command(command_at(i)->key.name))
            suggestion_offer(&suggestion, command_at(i)->key.name);
    if (suggestion_best(&suggestion))
        message_error("unknown command ':%s'; did you mean ':%s'?", name,
                      suggestion_best(&suggestion));
    else
        message_error("unknown command ':%s'; ':help' lists them", name);
}

static void help(Shell *self, const char *rest) {
    (void)self;
    const char *name = rest + (*rest == ':');
    if (find_command(name))
        help_print_command(find_command(name));
    else if (!*name || find_verb(name))
        list_commands();
    else
        refuse(name);
}

// For a sentence that begins with a command's name, where the lexicon has no such word.
static void point_to_colon(const Shell *self, const char *sentence) {
    char *first = mem_string(sentence, strcspn(sentence, " \t"));
    if ((find_verb(first) || find_command(first)) &&
        !grammar_look_up(self->loaded.grammar, first, strlen(first)).count)
        message_note("a command begins with a colon: ':%s'", first);
    free(first);
}

static void execute_command(Shell *self, const char *line) {
    char *name = mem_string(line, strcspn(line, " \t"));
    const char *rest = line + strlen(name) + strspn(line + strlen(name), " \t");
    const Verb *verb = find_verb(name);
    if (!verb || verb->run == show_word)
        shell_refresh(self);
    if (verb)
        verb->run(self, rest);
    else if (find_command(name))
        delegate_command(self, find_command(name), rest);
    else
        refuse(name);
    free(name);
}

void shell_execute(Shell *self, const char *line) {
    size_t length = strlen(line);
    unicode_trim(&line, &length);
    char *trimmed = mem_string(line, length);
    if (trimmed[0] == ':' && isalpha((unsigned char)trimmed[1])) {
        execute_command(self, trimmed + 1);
    } else {
        shell_refresh(self);
        if (length)
            delegate_sentence(self, trimmed);
        point_to_colon(self, trimmed);
    }
    free(trimmed);
}
