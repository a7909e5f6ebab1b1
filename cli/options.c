// Reads a command line against a table of options. Options may stand anywhere, as `--name value`,
// `--name=value`, `-n value` or `-nvalue`; letters may be run together; `--` ends them. Long names
// cannot be shortened, so that a new option never breaks an old script.
#include "cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <strings.h>

#include "lpcompile/text/suggest.h"

typedef struct {
    OptionList list;
    char *settings;
    const char *const *next, *const *end; // the words still to read
    Text *problem;
    CommandLine *line;
} Scanner;

bool list_has(const StringList *self, const char *string) {
    for (uint32_t i = 0; i < self->count; i++)
        if (strcmp(self->items[i], string) == 0)
            return true;
    return false;
}

static void list_table(const Option *table, size_t base, const char *heading, OptionList *list) {
    for (const Option *row = table; row->name || row->group; row++)
        if (!row->group)
            array_push(list, (PlacedOption){row, base + row->offset, heading});
    for (const Option *row = table; row->name || row->group; row++)
        if (row->group)
            list_table(row->group, base + row->offset, row->help ? row->help : heading, list);
}

void options_list(const Option *table, OptionList *list) {
    if (table)
        list_table(table, 0, NULL, list);
}

const char *option_choice(const Option *self, size_t index) {
    if (self->choice)
        return self->choice(index);
    return self->choices ? self->choices[index] : NULL;
}

static bool read_number(const Option *option, const char *value, uint64_t *number) {
    static const char units[] = "KMG";
    char *rest = NULL;
    errno = 0;
    *number = strtoull(value, &rest, 10);
    if (!isdigit((unsigned char)*value) || errno)
        return false;
    const char *unit = *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    if (option->kind == OPTION_BYTES && unit) {
        if (__builtin_mul_overflow(*number, (uint64_t)1 << 10 * (unit - units + 1), number))
            return false;
        rest += strcasecmp(rest + 1, "B") == 0 ? 2 : 1;
    }
    return !*rest && *number >= option->least && (!option->most || *number <= option->most);
}

static bool read_real(const char *value, double *real) {
    char *rest = NULL;
    *real = strtod(value, &rest);
    return rest != value && !*rest && *real >= 0;
}

static bool read_cost(const char *value, Cost *cost) {
    double real = 0;
    if (!read_real(value, &real))
        return false;
    real *= (double)COST_UNIT;
    *cost = real >= (double)COST_INFINITE ? COST_INFINITE : llround(real);
    return true;
}

static bool read_choice(const Option *option, const char *value, unsigned *index) {
    for (*index = 0; option_choice(option, *index); ++*index)
        if (strcmp(option_choice(option, *index), value) == 0)
            return true;
    return false;
}

static bool read_value(const Option *option, const char *value, void *field) {
    switch (option->kind) {
    case OPTION_NUMBER:
    case OPTION_BYTES:
        return read_number(option, value, field);
    case OPTION_REAL:
        return read_real(value, field) && isfinite(*(double *)field);
    case OPTION_COST:
        return read_cost(value, field);
    case OPTION_CHOICE:
        return read_choice(option, value, field);
    case OPTION_KEYWORD:
        *(const char **)field = value;
        return read_choice(option, value, &(unsigned){0});
    case OPTION_STRINGS:
        array_push((StringList *)field, value);
        return !option_choice(option, 0) || read_choice(option, value, &(unsigned){0});
    default:
        *(const char **)field = value;
        return option->kind != OPTION_FILE || *value;
    }
}

static void describe_values(const Option *option, Text *out) {
    if (option_choice(option, 0)) {
        for (size_t i = 0; option_choice(option, i); i++) {
            if (i)
                text_add(out, option_choice(option, i + 1) ? ", " : " or ");
            text_add(out, option_choice(option, i));
        }
    } else if (option->kind == OPTION_NUMBER) {
        text_format(out, "a whole number from %" PRIu64, option->least);
        if (option->most)
            text_format(out, " to %" PRIu64, option->most);
    } else if (option->kind == OPTION_BYTES) {
        text_add(out, "a size such as 64M or 2G");
    } else if (option->kind == OPTION_REAL || option->kind == OPTION_COST) {
        text_add(out, "a number such as 2 or 0.5");
    } else {
        text_add(out, option->kind == OPTION_FILE ? "a file's name" : "a value");
    }
}

// `value` is NULL if the word held none.
static bool take_option(Scanner *self, PlacedOption placed, const char *value) {
    const Option *option = placed.option;
    void *field = self->settings + placed.offset;
    if (option->kind != OPTION_FLAG && !value && self->next < self->end)
        value = *self->next++;
    array_push(&self->line->given, (GivenOption){option, value});
    if (option->kind == OPTION_FLAG) {
        *(bool *)field = true;
        if (value)
            text_format(self->problem, "--%s takes no value", option->name);
        return !value;
    }
    if (value && read_value(option, value, field))
        return true;
    if (option->letter)
        text_format(self->problem, "-%c, ", option->letter);
    text_format(self->problem, "--%s needs ", option->name);
    describe_values(option, self->problem);
    if (value)
        text_format(self->problem, ", not '%s'", value);
    return false;
}

// A name that begins with what was typed is the likeliest; else the nearest in spelling.
static bool refuse_name(Scanner *self, const char *dashes, const char *name, size_t length) {
    self->line->unknown = self->next[-1];
    char *typed = mem_string(name, length);
    Suggestion suggestion = suggestion_new(typed);
    const char *meant = NULL;
    for (uint32_t i = 0; i < self->list.count; i++) {
        const char *candidate = self->list.items[i].option->name;
        suggestion_offer(&suggestion, candidate);
        if (!meant && length > 1 && strncmp(candidate, typed, length) == 0)
            meant = candidate;
    }
    meant = meant ? meant : suggestion_best(&suggestion);
    text_format(self->problem, "unknown option '%s%s'", dashes, typed);
    if (meant)
        text_format(self->problem, "; did you mean '--%s'?", meant);
    else if (strchr(typed, ' '))
        text_add(self->problem, "; put -- before an argument that begins with '-'");
    free(typed);
    return false;
}

// By what stands before any '='.
static const PlacedOption *find_long(const Scanner *self, const char *name) {
    size_t length = strcspn(name, "=");
    for (uint32_t i = 0; i < self->list.count; i++) {
        const char *candidate = self->list.items[i].option->name;
        if (strlen(candidate) == length && strncmp(candidate, name, length) == 0)
            return &self->list.items[i];
    }
    return NULL;
}

static bool take_long(Scanner *self, const char *name) {
    size_t length = strcspn(name, "=");
    const PlacedOption *placed = find_long(self, name);
    if (!placed)
        return refuse_name(self, "--", name, length);
    return take_option(self, *placed, name[length] ? name + length + 1 : NULL);
}

// `-count` is a slip, and must not be read as `-c -o unt`.
static bool take_letters(Scanner *self, const char *letters) {
    if (find_long(self, letters))
        return refuse_name(self, "-", letters, strcspn(letters, "="));
    for (const char *letter = letters; *letter; letter++) {
        uint32_t i = 0;
        while (i < self->list.count && self->list.items[i].option->letter != *letter)
            i++;
        if (i == self->list.count)
            return refuse_name(self, "-", letters, strcspn(letters, "="));
        PlacedOption placed = self->list.items[i];
        if (placed.option->kind != OPTION_FLAG)
            return take_option(self, placed, letter[1] ? letter + 1 + (letter[1] == '=') : NULL);
        take_option(self, placed, NULL);
    }
    return true;
}

bool options_parse(const Option *table, void *settings, size_t count, const char *const *words,
                   CommandLine *line) {
    Scanner self = {.settings = settings,
                    .next = words,
                    .end = words + count,
                    .problem = &line->problem,
                    .line = line};
    options_list(table, &self.list);
    bool sound = true;
    for (uint32_t i = 0; sound && i < self.list.count; i++)
        if (self.list.items[i].option->preset)
            sound = take_option(&self, self.list.items[i], self.list.items[i].option->preset);
    line->given.count = 0;
    bool options_ended = false;
    while (sound && self.next < self.end) {
        const char *word = *self.next++;
        if (options_ended || word[0] != '-' || !word[1])
            array_push(&line->arguments, word);
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else
            sound = word[1] == '-' ? take_long(&self, word + 2) : take_letters(&self, word + 1);
    }
    array_delete(&self.list);
    return sound;
}

bool options_choose(const Option *table, void *settings, const char *name, const char *value) {
    Scanner self = {0};
    options_list(table, &self.list);
    const PlacedOption *placed = find_long(&self, name);
    unsigned index = 0;
    bool is_chosen = placed && read_choice(placed->option, value, &index) &&
                     read_value(placed->option, option_choice(placed->option, index),
                                (char *)settings + placed->offset);
    array_delete(&self.list);
    return is_chosen;
}

bool options_have(const Option *table, const char *word) {
    Scanner self = {0};
    options_list(table, &self.list);
    bool found = word[1] == '-' && find_long(&self, word + 2);
    for (uint32_t i = 0; !word[2] && i < self.list.count; i++)
        found |= self.list.items[i].option->letter == word[1];
    array_delete(&self.list);
    return found;
}

void command_line_delete(CommandLine *self) {
    array_delete(&self->arguments);
    array_delete(&self->given);
    array_delete(&self->problem);
}

void options_delete(const Option *table, void *settings) {
    for (const Option *row = table; row && (row->name || row->group); row++) {
        void *field = (char *)settings + row->offset;
        if (row->group)
            options_delete(row->group, field);
        else if (row->kind == OPTION_STRINGS)
            array_delete((StringList *)field);
    }
}
