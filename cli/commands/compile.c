// `precede compile`: the offline step. It writes an image, or the compiled grammar in some other
// form. Without --emit the output's name decides, and with no name either it is text.
#include <strings.h>
#include <unistd.h>

#include "cli/emitter.h"
#include "cli/output.h"
#include "cli/print/message.h"
#include "cli/stats.h"
#include "lpcompile/text/file.h"
#include "lpcompile/write/text.h"

REGISTRY(emitters);

typedef struct {
    const char *output, *emit;
    StringList words;
    LoadOptions load;
} Settings;

static const char *form_name(size_t index) {
    return index ? registry_name(emitters_rows(), index - 1) : "image";
}

#define FIELD(name) offsetof(Settings, name)

static const Option options[] = {
    {"output", 'o', OPTION_FILE, FIELD(output), "FILE", .help = "write to FILE"},
    {"emit", 0, OPTION_KEYWORD, FIELD(emit), "FORM", "what to write",
     .otherwise = "by the ending of -o, else image; text without -o", .choice = form_name},
    {"word", 0, OPTION_STRINGS, FIELD(words), "WORD",
     .help = "write only the entries of WORD, as text"},
    {.kind = OPTION_GROUP, .offset = FIELD(load), .group = grammar_options},
    {0},
};

static bool ends_with(const char *text, const char *ending) {
    size_t length = strlen(text);
    return length >= strlen(ending) && strcasecmp(text + length - strlen(ending), ending) == 0;
}

// NULL stands for the image.
static const Emitter *choose_emitter(const Settings *settings) {
    if (settings->emit)
        return registry_find(emitters_rows(), settings->emit);
    if (!settings->output || strcmp(settings->output, "-") == 0 || settings->words.count)
        return registry_find(emitters_rows(), "text");
    for (size_t i = 0; registry_at(emitters_rows(), i); i++) {
        const Emitter *emitter = registry_at(emitters_rows(), i);
        if (emitter->extension && ends_with(settings->output, emitter->extension))
            return emitter;
    }
    return NULL;
}

static Status write_words(const Loaded *loaded, const StringList *words, Text *out) {
    Status status = STATUS_OK;
    Near near = {.grammar = loaded->grammar};
    Text word = {0};
    Text question = {0};
    for (uint32_t i = 0; i < words->count; i++) {
        word.count = question.count = 0;
        text_add_decoded(&word, words->items[i]);
        if (grammar_write_word(loaded->grammar, text_string(&word), out))
            continue;
        near_search(&near, word.items, true);
        near_add_question(&near, &question);
        status = message_error("unknown word '%s'%s", word.items, text_string(&question));
    }
    near_delete(&near);
    array_delete(&word);
    array_delete(&question);
    return status;
}

static Status write_grammar(const Loaded *loaded, const Emitter *emitter,
                            const Settings *settings) {
    if (!emitter)
        return output_save(settings->output, loaded->grammar->image, loaded->grammar->image_size);
    Text out = {0};
    Diagnostics diagnostics = {0};
    if (!settings->words.count)
        emitter->write(loaded, &out, &diagnostics);
    Status status =
        status_worse(message_report(&diagnostics), write_words(loaded, &settings->words, &out));
    if (status == STATUS_OK)
        status = output_save(settings->output, out.items, out.count);
    array_delete(&out);
    return status;
}

static const char *find_misuse(const Call *call, const Emitter *emitter) {
    const Settings *settings = call->settings;
    const char *output = settings->output;
    if (settings->words.count && (!emitter || strcmp(emitter->key.name, "text") != 0))
        return "--word goes with --emit text";
    if (output_would_replace(output, call->arguments[0]))
        return "-o would replace the grammar";
    if (output && ends_with(output, ".lpg"))
        return "-o names a source; an image ends in .lpc";
    if (!emitter && settings->load.start)
        return "an image keeps the grammar's own start; give --start when you parse";
    if (!emitter && (!output || strcmp(output, "-") == 0) && isatty(STDOUT_FILENO))
        return "an image is not for the terminal; name a file with -o";
    return NULL;
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    const Emitter *emitter = choose_emitter(settings);
    const char *misuse = find_misuse(call, emitter);
    if (misuse)
        return command_misuse(call->command, "%s", misuse);
    Loaded loaded;
    Status status = load_grammar(&loaded, call->arguments[0], &settings->load, call->current);
    if (status != STATUS_OK)
        return status;
    Diagnostics diagnostics = {0};
    status = grammar_vet_all(loaded.grammar, loaded.name, &diagnostics)
                 ? write_grammar(&loaded, emitter, settings)
                 : message_report(&diagnostics);
    stats_print(&loaded, NULL, 0);
    loaded_delete(&loaded);
    return status;
}

static const Command compile = {
    .key = {"compile", 10},
    .arguments = "GRAMMAR",
    .summary = "Compile a grammar's LP statements into its entries and rules",
    .description = "With -o it writes an image, which the other commands open at once. Without "
                   "-o it prints the compiled types, entries and rules as text.",
    .examples = "precede compile my.lpg -o my.lpc\n"
                "precede compile engelkamp --word ihm",
    .options = options,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, compile);
