// Completion for zsh: one call of _arguments for each command. The file works on $fpath, and
// sourced.
#include "cli/manual/manual.h"

static const char driver[] = "_precede() {\n"
                             "    if ((CURRENT > 2)); then\n"
                             "        shift words\n"
                             "        ((CURRENT--))\n"
                             "        _precede_command\n"
                             "    elif [[ $PREFIX == -* ]]; then\n"
                             "        compadd -- --help --version\n"
                             "    else\n"
                             "        _precede_commands\n"
                             "    fi\n"
                             "}\n"
                             "\n"
                             "if [[ $funcstack[1] == _precede ]]; then\n"
                             "    _precede \"$@\"\n"
                             "else\n"
                             "    compdef _precede precede\n"
                             "fi\n";

// Adds it inside single quotes, with a backslash before each of `special`.
static void add_escaped(Text *out, const char *text, const char *special) {
    for (; *text; text++) {
        if (*text == '\'')
            text_add(out, "'\\''");
        else
            text_format(out, "%s%c", strchr(special, *text) ? "\\" : "", *text);
    }
}

static const char *const actions[] = {[OFFER_NOTHING] = " ",
                                      [OFFER_FILES] = "_files",
                                      [OFFER_GRAMMARS] = "_precede_grammars",
                                      [OFFER_COMMANDS] = "_precede_commands"};

static void add_option(const Option *option, bool is_short, Text *out) {
    bool takes_value = option->kind != OPTION_FLAG;
    text_format(out, " \\\n            '%s", option->kind == OPTION_STRINGS ? "*" : "");
    if (is_short)
        text_format(out, "-%c%s[", option->letter, takes_value ? "+" : "");
    else
        text_format(out, "--%s%s[", option->name, takes_value ? "=" : "");
    add_escaped(out, option->help, "[]\\");
    text_add_char(out, ']');
    if (takes_value) {
        text_add_char(out, ':');
        add_escaped(out, option->value ? option->value : "VALUE", ":\\");
        text_add_char(out, ':');
    }
    if (manual_option_offer(option) == OFFER_CHOICES) {
        text_add_char(out, '(');
        manual_add_choices(option, out);
        text_add(out, " )");
    } else if (takes_value) {
        text_add(out, actions[manual_option_offer(option)]);
    }
    text_add_char(out, '\'');
}

static void add_command(const Command *command, Text *out) {
    text_format(out, "    %s)\n        _arguments -S '--help[show help]'", command->key.name);
    OptionList options = {0};
    options_list(command->options, &options);
    for (uint32_t i = 0; i < options.count; i++) {
        add_option(options.items[i].option, false, out);
        if (options.items[i].option->letter)
            add_option(options.items[i].option, true, out);
    }
    array_delete(&options);
    Argument argument;
    for (const char *cursor = command->arguments; manual_next_argument(&cursor, &argument);)
        text_format(out, " \\\n            '%s:%.*s:%s'", argument.repeats ? "*" : "",
                    argument.length, argument.name, actions[argument.offer]);
    text_add(out, "\n        ;;\n");
}

void manual_write_zsh(Text *out) {
    text_add(out, "#compdef precede\n# Written by `precede help --format zsh`.\n\n"
                  "_precede_commands() {\n    local -a described=(\n");
    for (size_t i = 0; command_at(i); i++) {
        text_format(out, "        '%s:", command_at(i)->key.name);
        add_escaped(out, command_at(i)->summary, "\\");
        text_add(out, "'\n");
    }
    text_add(out, "    )\n    _describe -t commands command described\n}\n\n"
                  "_precede_grammars() {\n    _alternative 'shipped:shipped grammar:(");
    manual_add_grammars(out);
    text_add(out, " )' \\\n        'files:file:_files -g \"*.(" MANUAL_GRAMMAR_EXTENSIONS
                  ")(-.)\"'\n}\n\n_precede_command() {\n    case $words[1] in\n");
    for (size_t i = 0; command_at(i); i++)
        add_command(command_at(i), out);
    text_add(out, "    esac\n}\n\n");
    text_add(out, driver);
}
