// `precede explain`: why each sentence has no reading, or what it pays for.
#include "cli/analyser.h"
#include "cli/explanation.h"
#include "cli/output.h"
#include "cli/print/message.h"
#include "cli/stats.h"

REGISTRY(explanation_formats);

static const char *format_choice(size_t index) {
    return registry_name(explanation_formats_rows(), index);
}

typedef struct {
    const char *format, *output;
    LoadOptions load;
} Settings;

#define FIELD(name) offsetof(Settings, name)

static const Option options[] = {
    {"format", 'f', OPTION_KEYWORD, FIELD(format), "FORMAT", "how to show explanations", "text",
     .choice = format_choice},
    {"output", 'o', OPTION_FILE, FIELD(output), "FILE", .help = "write to FILE"},
    {.kind = OPTION_GROUP, .offset = FIELD(load), .group = grammar_options, .help = "Parsing"},
    {.kind = OPTION_GROUP, .offset = FIELD(load), .group = token_options, .help = "Parsing"},
    {.kind = OPTION_GROUP,
     .offset = FIELD(load),
     .group = limit_options,
     .help = "Limits for each parse and each search"},
    {0},
};

static void find_near(void *context, const char *word, Strings *found) {
    Near *near = context;
    near_search(near, word, true);
    array_append(found, near->found, near->found_count);
}

static Status explain_line(const ExplanationFormat *format, Explainer *explainer,
                           ExplainedPage *page) {
    Diagnostics diagnostics = {0};
    page->explanation = explainer_explain(explainer, page->input->text.items, &diagnostics);
    Status status = message_report(&diagnostics);
    Cause cause = page->explanation->cause;
    // An empty line is no sentence, unless the grammar has a reading for it.
    if (cause != CAUSE_NONE && input_line_is_blank(page->input))
        return status;
    format->sentence(page);
    page->shown++;
    return status_worse(status, cause == CAUSE_NONE    ? STATUS_OK
                                : cause == CAUSE_LIMIT ? STATUS_LIMIT
                                                       : STATUS_FAILED);
}

static Status explain_all(const Settings *settings, const Loaded *loaded, Explainer *explainer,
                          Input *input) {
    const ExplanationFormat *format = registry_find(explanation_formats_rows(), settings->format);
    Output output;
    if (!output_open(&output, settings->output))
        return STATUS_ERROR;
    Text out = {0};
    InputLine line = {0};
    ExplainedPage page = {&out, loaded, output.colour, 0, &line, explainer_tokenizer(explainer),
                          NULL};
    Status status = STATUS_OK;
    if (format->begin)
        format->begin(&page);
    while (output_drain(&output, &out) && output_flush(&output) &&
           input_next(input, &line, &status)) {
        message_drain(&line.messages);
        status =
            status_worse(status, line.status == STATUS_OK ? explain_line(format, explainer, &page)
                                                          : line.status);
    }
    message_drain(&line.messages);
    if (format->end)
        format->end(&page);
    output_drain(&output, &out);
    array_delete(&out);
    array_delete(&line.text);
    array_delete(&line.messages);
    return status_worse(status,
                        output_close(&output, input->has_failed ? STATUS_ERROR : STATUS_OK));
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    if (output_would_replace(settings->output, call->arguments[0]))
        return command_misuse(call->command, "-o would replace the grammar");
    Loaded loaded;
    Status status = load_grammar(&loaded, call->arguments[0], &settings->load, call->current);
    if (status != STATUS_OK)
        return status;
    Near near = {.grammar = loaded.grammar};
    Explainer *explainer = explainer_new(
        loaded.grammar,
        (ExplainOptions){loaded_splitting(&loaded), settings->load.guess, settings->load.start,
                         load_limits(&settings->load), find_near, &near});
    Input input = input_of_sentences(call->arguments + 1, call->argument_count - 1);
    status = explain_all(settings, &loaded, explainer, &input);
    stats_print(&loaded, NULL, 0);
    input_delete(&input);
    explainer_delete(explainer);
    near_delete(&near);
    loaded_delete(&loaded);
    return status;
}

static const Command explain = {
    .key = {"explain", 25},
    .arguments = "GRAMMAR [SENTENCE...]",
    .summary = "Say why a sentence has no reading, or what it pays for",
    .description =
        "For a wrong order it names the LP statement, the two phrases and their head, and gives "
        "the nearest admitted order. Otherwise it names the unknown word, or the two values of the "
        "clash that came closest and where each comes from, with the largest phrases found. "
        "Without a SENTENCE, each line of standard input is one.\n"
        "The exit status is 1 if a sentence had no reading, and 3 if one reached a limit.",
    .examples = "precede explain german \"Gestern der Mann schlief.\"\n"
                "precede explain my.fcfg --format json <failures.txt",
    .options = options,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, explain);
