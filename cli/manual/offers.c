// What the completion scripts share: the kind of each argument, which its name tells.
#include "cli/manual/manual.h"
#include "cli/shipped.h"

static Offer offer_of(const char *name) {
    static const struct {
        const char *start;
        Offer offer;
    } kinds[] = {{"GRAMMAR", OFFER_GRAMMARS},
                 {"COMMAND", OFFER_COMMANDS},
                 {"SENTENCE", OFFER_NOTHING},
                 {"WORDS", OFFER_NOTHING}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (strncmp(name, kinds[i].start, strlen(kinds[i].start)) == 0)
            return kinds[i].offer;
    return OFFER_FILES;
}

bool manual_next_argument(const char **cursor, Argument *argument) {
    const char *word = *cursor + strspn(*cursor, " ");
    if (!*word)
        return false;
    *cursor = word + strcspn(word, " ");
    const char *name = word + (*word == '[');
    const char *dots = strstr(word, "...");
    *argument = (Argument){.name = name,
                           .length = (int)strcspn(name, " .]"),
                           .is_optional = name != word,
                           .repeats = dots && dots < *cursor,
                           .offer = offer_of(name)};
    // Where a grammar may be left out, the word may be the file that comes after it.
    if (argument->is_optional && argument->offer == OFFER_GRAMMARS && **cursor)
        argument->offer = OFFER_FILES;
    return true;
}

Offer manual_option_offer(const Option *option) {
    if (option_choice(option, 0))
        return OFFER_CHOICES;
    bool names_file = option->value && strcmp(option->value, "FILE") == 0;
    return option->kind == OPTION_FILE || names_file ? OFFER_FILES : OFFER_NOTHING;
}

void manual_add_choices(const Option *option, Text *out) {
    for (size_t i = 0; option_choice(option, i); i++)
        text_format(out, " %s", option_choice(option, i));
}

void manual_add_grammars(Text *out) {
    Text names = {0};
    size_t count = shipped_names(&names);
    for (const char *name = names.items; count--; name += strlen(name) + 1)
        text_format(out, " %s", name);
    array_delete(&names);
}
