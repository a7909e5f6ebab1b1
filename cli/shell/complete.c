// What Tab offers: commands after ':', their options and the options' values, files where a command
// takes files, and everywhere else the words of the lexicon.
#include <glob.h>
#include <stdio.h>

#include "cli/shell/shell.h"
#include "cli/shipped.h"

typedef struct {
    const char *typed;
    Pool *found;
    Text candidate;
} Offers;

static void offer(Offers *self, const char *prefix, const char *name) {
    self->candidate.count = 0;
    text_add(&self->candidate, prefix);
    text_add(&self->candidate, name);
    if (strncmp(text_string(&self->candidate), self->typed, strlen(self->typed)) == 0)
        pool_intern(self->found, self->candidate.items, self->candidate.count);
}

static void offer_commands(Offers *self, const char *prefix) {
    for (size_t i = 0; shell_verb_name(i); i++)
        offer(self, prefix, shell_verb_name(i));
    for (size_t i = 0; command_at(i); i++)
        if (strcmp(command_at(i)->key.name, "shell") != 0)
            offer(self, prefix, command_at(i)->key.name);
}

static void offer_files(Offers *self) {
    Text pattern = {0};
    for (const char *c = self->typed; *c; c++)
        text_format(&pattern, "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);
    text_add_char(&pattern, '*');
    glob_t paths = {0};
    if (glob(text_string(&pattern), GLOB_MARK, NULL, &paths) == 0)
        for (size_t i = 0; i < paths.gl_pathc; i++)
            offer(self, "", paths.gl_pathv[i]);
    globfree(&paths);
    array_delete(&pattern);
}

static void offer_grammars(Offers *self) {
    Text names = {0};
    size_t count = shipped_names(&names);
    for (const char *name = names.items; count--; name += strlen(name) + 1)
        offer(self, "", name);
    array_delete(&names);
    offer_files(self);
}

static void offer_words(Offers *self, const Grammar *grammar) {
    for (uint32_t i = 0; i < grammar->forms.count; i++)
        offer(self, "", string_table_get(&grammar->forms, i));
}

// Offers the values of the option `previous`, if it takes any, else the options if one is being
// typed. False if neither is the case. After :set the names have no dashes.
static bool offer_options(Offers *self, const Command *command, const char *previous, bool bare) {
    const char *name = bare || *previous == '-' ? previous + strspn(previous, "-") : "";
    OptionList list = {0};
    options_list(command->options, &list);
    const Option *open = NULL;
    for (uint32_t i = 0; *name && i < list.count; i++) {
        const Option *option = list.items[i].option;
        if (option->kind != OPTION_FLAG &&
            (strcmp(option->name, name) == 0 || (option->letter == name[0] && !name[1])))
            open = option;
    }
    for (size_t i = 0; open && option_choice(open, i); i++)
        offer(self, "", option_choice(open, i));
    if (open && open->kind == OPTION_FILE)
        offer_files(self);
    bool names_one = !open && (bare || *self->typed == '-');
    for (uint32_t i = 0; names_one && i < list.count; i++)
        offer(self, *self->typed == '-' ? "--" : "", list.items[i].option->name);
    array_delete(&list);
    return open || names_one;
}

static void offer_arguments(Offers *self, const Shell *shell, const char *name,
                            const char *previous) {
    const Command *command = command_find(name);
    if (strcmp(name, "set") == 0 || strcmp(name, "unset") == 0) {
        offer_options(self, command_find("parse"), previous, true);
    } else if (strcmp(name, "load") == 0) {
        offer_grammars(self);
    } else if (strcmp(name, "help") == 0) {
        offer_commands(self, "");
    } else if (!command || !offer_options(self, command, previous, false)) {
        if (!command || command_takes_sentences(command))
            offer_words(self, shell->loaded.grammar);
        else
            offer_files(self);
    }
}

bool shell_complete(void *context, const char *before, const char *word, Pool *found) {
    Shell *shell = context;
    // The word that is wanted may be the one that was just added.
    bool has_changed = watch_changed(&shell->watch);
    if (has_changed) {
        fputc('\n', stderr);
        shell_refresh(shell);
    }
    Offers offers = {.typed = word, .found = found};
    before += strspn(before, " ");
    if (!*before && (!*word || *word == ':')) {
        offer_commands(&offers, ":");
    } else if (*before != ':') {
        offer_words(&offers, shell->loaded.grammar);
    } else {
        const char *end = before + strlen(before);
        while (end[-1] == ' ')
            end--;
        const char *start = end;
        while (start > before && start[-1] != ' ')
            start--;
        char *name = mem_string(before + 1, strcspn(before + 1, " "));
        char *previous = mem_string(start, (size_t)(end - start));
        offer_arguments(&offers, shell, name, previous);
        free(name);
        free(previous);
    }
    array_delete(&offers.candidate);
    return has_changed;
}
