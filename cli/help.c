// Lays help out in 80 columns: a command's usage, description, options by group, and examples.
#include "cli/help.h"

#include "cli/print/terminal.h"

enum { HELP_WIDTH = 80, MEANING_COLUMN = 26 };

// Goes on from the column `indent`, and indents further lines as far.
static void add_wrapped(Text *out, const char *text, size_t indent) {
    size_t column = indent;
    while (*text) {
        size_t length = strcspn(text, " \n");
        size_t width = terminal_width_of(text, length);
        if (column > indent && column + 1 + width > HELP_WIDTH) {
            text_add_char(out, '\n');
            text_add_spaces(out, column = indent);
        } else if (column > indent) {
            text_add_char(out, ' ');
            column++;
        }
        text_add_bytes(out, text, length);
        column += width;
        text += length;
        if (*text == '\n') {
            text_add(out, "\n\n");
            text_add_spaces(out, column = indent);
        }
        text += *text != '\0';
    }
    text_add_char(out, '\n');
}

static void add_heading(Text *out, bool colour, const char *heading) {
    text_add_char(out, '\n');
    terminal_paint(out, colour, STYLE_STRONG, "%s:", heading);
    text_add_char(out, '\n');
}

void help_add_spelling(const Option *option, Text *out) {
    if (option->letter)
        text_format(out, "-%c, ", option->letter);
    text_format(out, "--%s", option->name);
    if (option->kind != OPTION_FLAG)
        text_format(out, " %s", option->value ? option->value : "VALUE");
}

void help_add_meaning(const Option *option, Text *out) {
    text_add(out, option->help);
    for (size_t i = 0; option_choice(option, i); i++)
        text_format(out, "%s%s", i ? ", " : ": ", option_choice(option, i));
    if (option->kind == OPTION_STRINGS)
        text_add(out, "; may be repeated");
    if (option->preset || option->otherwise)
        text_format(out, " (default: %s)", option->preset ? option->preset : option->otherwise);
}

static void add_option(Text *out, const Option *option) {
    size_t start = out->count;
    text_add_spaces(out, option->letter ? 2 : 6);
    help_add_spelling(option, out);
    if (out->count - start + 2 > MEANING_COLUMN) {
        text_add_char(out, '\n');
        start = out->count;
    }
    text_add_spaces(out, MEANING_COLUMN - (out->count - start));
    Text meaning = {0};
    help_add_meaning(option, &meaning);
    add_wrapped(out, text_string(&meaning), MEANING_COLUMN);
    array_delete(&meaning);
}

static void add_options(Text *out, bool colour, const Option *table) {
    OptionList list = {0};
    options_list(table, &list);
    for (uint32_t i = 0; i < list.count; i++) {
        const char *heading = list.items[i].heading;
        if (i == 0 || heading != list.items[i - 1].heading)
            add_heading(out, colour, heading ? heading : "Options");
        add_option(out, list.items[i].option);
    }
    array_delete(&list);
}

static void add_examples(Text *out, bool colour, const char *lines) {
    add_heading(out, colour, "Examples");
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        text_format(out, "  %.*s\n", (int)length, lines);
        lines += length + (lines[length] != '\0');
    }
}

void help_print_command(const Command *command) {
    bool colour = terminal_has_colour(stdout);
    Text out = {0};
    text_format(&out, "%s.\n\n", command->summary);
    terminal_paint(&out, colour, STYLE_STRONG, "Usage:");
    text_format(&out, " precede %s %s%s\n", command->key.name, command->options ? "[OPTIONS] " : "",
                command->arguments);
    if (command->description) {
        text_add_char(&out, '\n');
        add_wrapped(&out, command->description, 0);
    }
    add_options(&out, colour, command->options);
    if (command->examples)
        add_examples(&out, colour, command->examples);
    fputs(text_string(&out), stdout);
    array_delete(&out);
}

void help_print_overview(FILE *stream) {
    bool colour = terminal_has_colour(stream);
    Text out = {0};
    text_add(&out, "Precede compiles word order into a grammar, and parses by unification.\n\n");
    terminal_paint(&out, colour, STYLE_STRONG, "Usage:");
    text_add(&out, " precede COMMAND [OPTIONS] ARGUMENTS...\n");
    add_heading(&out, colour, "Commands");
    for (size_t i = 0; command_at(i); i++)
        text_format(&out, "  %-12s %s\n", command_at(i)->key.name, command_at(i)->summary);
    add_heading(&out, colour, "Options");
    text_add(&out, "  -h, --help     show help; after a command, that command's\n"
                   "  -V, --version  show the version\n");
    add_examples(&out, colour,
                 "precede parse german \"Der Mann schläft.\"\n"
                 "precede explain german \"Gestern der Mann schlief.\"\n"
                 "precede compile my.lpg -o my.lpc");
    fputs(text_string(&out), stream);
    array_delete(&out);
}
