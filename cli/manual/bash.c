// Completion for bash: a fixed driver over two generated tables. It needs no bash-completion.
#include "cli/manual/manual.h"

static const char *const offer_names[] = {[OFFER_NOTHING] = "nothing",
                                          [OFFER_FILES] = "files",
                                          [OFFER_GRAMMARS] = "grammars",
                                          [OFFER_COMMANDS] = "commands",
                                          [OFFER_CHOICES] = "choices"};

// Bash parts --name=value into three words, and ?x=y in a description too.
static const char driver[] =
    "_precede_words() {\n"
    "    local word\n"
    "    for word; do [[ $word == \"$typed\"* ]] && COMPREPLY+=(\"$word\"); done\n"
    "}\n"
    "\n"
    "_precede_files() {\n"
    "    local file\n"
    "    compopt -o filenames 2>/dev/null\n"
    "    while IFS= read -r file; do\n"
    "        [[ -d $file || $file == '~'* || $file =~ $1 ]] && COMPREPLY+=(\"$file\")\n"
    "    done < <(compgen -f -- \"$typed\")\n"
    "}\n"
    "\n"
    "_precede() {\n"
    "    local typed=$2 name=${COMP_WORDS[1]} options= choices= offer= ended= word i place=0\n"
    "    local -a arguments=()\n"
    "    COMPREPLY=()\n"
    "    _precede_command \"$name\"\n"
    "    for ((i = 2; i < COMP_CWORD; i++)); do\n"
    "        word=${COMP_WORDS[i]}\n"
    "        if [[ $word == = ]]; then\n"
    "            [[ $offer ]] || offer=nothing\n"
    "        elif [[ $offer ]]; then\n"
    "            offer=\n"
    "        elif [[ $ended || $word != -?* ]]; then\n"
    "            place=$((place + 1))\n"
    "        elif [[ $word == -- ]]; then\n"
    "            ended=yes\n"
    "        else\n"
    "            _precede_option \"$name $word\"\n"
    "        fi\n"
    "    done\n"
    "    if ((COMP_CWORD == 1)); then\n"
    "        options='--help --version' arguments=(commands nothing)\n"
    "    fi\n"
    "    if [[ ! $offer && ! $ended && $typed == -* ]]; then\n"
    "        offer=choices choices=$options\n"
    "    elif [[ ! $offer ]] && ((${#arguments[@]})); then\n"
    "        offer=${arguments[place]:-${arguments[${#arguments[@]} - 1]}}\n"
    "    fi\n"
    "    case $offer in\n"
    "    choices) _precede_words $choices ;;\n"
    "    commands) _precede_words $_precede_commands ;;\n"
    "    files) _precede_files . ;;\n"
    "    grammars)\n"
    "        _precede_words $_precede_grammars\n"
    "        _precede_files '\\.(" MANUAL_GRAMMAR_EXTENSIONS ")$'\n"
    "        ;;\n"
    "    esac\n"
    "    return 0\n"
    "}\n"
    "\n"
    "complete -F _precede precede\n";

// The last of its arguments stands for all further ones.
static void add_command(const Command *command, const OptionList *options, Text *out) {
    text_format(out, "    %s)\n        options='--help", command->key.name);
    for (uint32_t i = 0; i < options->count; i++)
        text_format(out, " --%s", options->items[i].option->name);
    text_add(out, "'\n        arguments=(");
    Argument argument = {0};
    for (const char *cursor = command->arguments; manual_next_argument(&cursor, &argument);)
        text_format(out, "%s ", offer_names[argument.offer]);
    text_format(out, "%s)\n        ;;\n",
                offer_names[argument.repeats ? argument.offer : OFFER_NOTHING]);
}

static void add_values(const Command *command, const OptionList *options, Text *out) {
    for (uint32_t i = 0; i < options->count; i++) {
        const Option *option = options->items[i].option;
        if (option->kind == OPTION_FLAG)
            continue;
        text_format(out, "    '%s --%s'", command->key.name, option->name);
        if (option->letter)
            text_format(out, " | '%s -%c'", command->key.name, option->letter);
        text_format(out, ") offer=%s", offer_names[manual_option_offer(option)]);
        if (manual_option_offer(option) == OFFER_CHOICES) {
            text_add(out, " choices='");
            manual_add_choices(option, out);
            text_add_char(out, '\'');
        }
        text_add(out, " ;;\n");
    }
}

static void add_table(const char *name, void (*add)(const Command *, const OptionList *, Text *),
                      Text *out) {
    text_format(out, "%s() {\n    case $1 in\n", name);
    for (size_t i = 0; command_at(i); i++) {
        OptionList options = {0};
        options_list(command_at(i)->options, &options);
        add(command_at(i), &options, out);
        array_delete(&options);
    }
    text_add(out, "    esac\n}\n\n");
}

void manual_write_bash(Text *out) {
    text_add(out, "# Written by `precede help --format bash`.\n\n_precede_commands='");
    for (size_t i = 0; command_at(i); i++)
        text_format(out, " %s", command_at(i)->key.name);
    text_add(out, "'\n_precede_grammars='");
    manual_add_grammars(out);
    text_add(out, "'\n\n");
    add_table("_precede_command", add_command, out);
    add_table("_precede_option", add_values, out);
    text_add(out, driver);
}
