// precede(1), in the man macros. Options that several commands share are told once.
#include "cli/help.h"
#include "cli/manual/manual.h"
#include "lpcompile/text/unicode.h"

static const char opening[] =
    ".TH PRECEDE 1 \"\" \"Precede " PRECEDE_VERSION "\"\n"
    ".nh\n"
    ".ad l\n"
    ".SH NAME\n"
    "precede \\- compile word order into a grammar, and parse by unification\n"
    ".SH SYNOPSIS\n"
    ".B precede\n"
    ".IR COMMAND \" [\" OPTIONS \"] \" ARGUMENTS ...\n"
    ".br\n"
    ".B precede\n"
    ".BR \\-\\-help \" | \" \\-\\-version\n"
    ".SH DESCRIPTION\n"
    "Precede compiles linear precedence (LP) statements into the features of a grammar's entries\n"
    "and rules, so that a plain unification parser enforces word order over whole head domains.\n"
    ".PP\n"
    "Options may stand anywhere after the command, and\n"
    ".B \\-\\-\n"
    "ends them.\n"
    "Results go to standard output, and messages to standard error.\n"
    ".PP\n"
    "A\n"
    ".I GRAMMAR\n"
    "is a source (.lpg, or NLTK's .fcfg and .cfg), a compiled image (.lpc), or one of the\n"
    "grammars that are built in:\n";

static const char closing[] =
    ".SH EXIT STATUS\n"
    ".TP\n0\nAll is well.\n"
    ".TP\n1\nA sentence had no reading, or a test or check failed.\n"
    ".TP\n2\nThe call was wrong, or the grammar is faulty.\n"
    ".TP\n3\nA limit was reached.\n"
    ".SH ENVIRONMENT\n"
    ".TP\n.B NO_COLOR\nTurns colour off.\n"
    ".TP\n.B XDG_STATE_HOME\n"
    "The shell keeps its history in precede/history there; by default under \\(ti/.local/state.\n"
    ".SH SEE ALSO\n"
    "The manual, with the grammar notation and the C library, is in share/doc/precede under the\n"
    "prefix where Precede is installed.\n";

// Keeps troff from reading requests or escapes in it, and from making its ASCII typographic.
static void add_escaped(Text *out, const char *text, size_t length) {
    static const char *const names[128] = {
        ['\\'] = "\\e",  ['-'] = "\\-",   ['\''] = "\\(aq", ['"'] = "\\(dq",
        ['`'] = "\\(ga", ['^'] = "\\(ha", ['~'] = "\\(ti"};
    for (const char *end = text + length; text < end;) {
        uint32_t code = unicode_next(&text);
        if (code >= 128)
            text_format(out, "\\[u%04X]", code);
        else if (names[code])
            text_add(out, names[code]);
        else
            text_format(out, "%s%c", code == '.' && array_last(out) == '\n' ? "\\&" : "",
                        (char)code);
    }
}

// `between` goes between the lines of the text.
static void add_lines(Text *out, const char *text, const char *between) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        add_escaped(out, text, length);
        text += length + (text[length] != '\0');
        text_format(out, "\n%s", *text ? between : "");
    }
}

static void add_option(Text *out, const Option *option) {
    Text text = {0};
    help_add_spelling(option, &text);
    text_add(out, ".TP\n.B ");
    add_lines(out, text_string(&text), "");
    text.count = 0;
    help_add_meaning(option, &text);
    add_lines(out, text_string(&text), "");
    array_delete(&text);
}

// The first command whose table holds this very row.
static const Command *first_with(const Option *option) {
    const Command *found = NULL;
    OptionList list = {0};
    for (size_t i = 0; !found && command_at(i); i++) {
        list.count = 0;
        options_list(command_at(i)->options, &list);
        for (uint32_t j = 0; j < list.count; j++)
            found = list.items[j].option == option ? command_at(i) : found;
    }
    array_delete(&list);
    return found;
}

static void add_options(Text *out, const Command *command) {
    OptionList list = {0};
    options_list(command->options, &list);
    for (uint32_t i = 0; i < list.count; i++)
        if (first_with(list.items[i].option) == command)
            add_option(out, list.items[i].option);
    Text names = {0};
    for (size_t earlier = 0; command_at(earlier) != command; earlier++) {
        names.count = 0;
        for (uint32_t i = 0; i < list.count; i++)
            if (first_with(list.items[i].option) == command_at(earlier))
                text_format(&names, "%s--%s", names.count ? ", " : "", list.items[i].option->name);
        if (!names.count)
            continue;
        text_add(out, ".TP\n.B ");
        add_lines(out, text_string(&names), "");
        text_format(out, "as for\n.B %s\n", command_at(earlier)->key.name);
    }
    array_delete(&names);
    array_delete(&list);
}

static void add_command(Text *out, const Command *command) {
    text_format(out, ".SS precede %s %s", command->key.name, command->options ? "[OPTIONS] " : "");
    add_lines(out, command->arguments, "");
    text_add(out, *command->arguments ? "" : "\n");
    add_escaped(out, command->summary, strlen(command->summary));
    text_add(out, ".\n");
    if (command->description)
        add_lines(out, command->description, ".PP\n");
    add_options(out, command);
    if (command->examples) {
        text_add(out, ".PP\nExamples:\n.RS\n");
        add_lines(out, command->examples, ".br\n");
        text_add(out, ".RE\n");
    }
}

void manual_write_man(Text *out) {
    text_add(out, opening);
    Text names = {0};
    manual_add_grammars(&names);
    for (const char *name = text_string(&names); *name++; name += strcspn(name, " ")) {
        size_t length = strcspn(name, " ");
        text_add(out, ".BR ");
        add_escaped(out, name, length);
        text_add(out, name[length] ? " ,\n" : " .\n");
    }
    array_delete(&names);
    text_add(out, ".SH COMMANDS\n");
    for (size_t i = 0; command_at(i); i++)
        add_command(out, command_at(i));
    text_add(out, closing);
}
