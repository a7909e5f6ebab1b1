// `precede generate`: a grammar's sentences, a sample of them, or those of a description.
#include <inttypes.h>

#include "cli/output.h"
#include "cli/print/message.h"
#include "cli/print/progress.h"
#include "cli/stats.h"
#include "lpcompile/text/file.h"
#include "parser/generate/generate.h"

enum { ENDLESS_SHOWN = 100 }; // where nothing bounds a list that may not end

typedef struct {
    const char *from, *meaning, *output;
    uint64_t least_words, most_words, most, random, seed;
    Cost max_cost;
    bool count, cost;
    LoadOptions load;
} Settings;

#define FIELD(name) offsetof(Settings, name)

static const Option options[] = {
    {"max-words", 0, OPTION_NUMBER, FIELD(most_words), "N", "sentences of at most N words",
     .least = 1, .most = GENERATE_WORD_LIMIT},
    {"min-words", 0, OPTION_NUMBER, FIELD(least_words), "N", "sentences of at least N words",
     .most = GENERATE_WORD_LIMIT},
    {"from", 0, OPTION_STRING, FIELD(from), "DESCRIPTION",
     .help = "the sentences of this category that express its meaning"},
    {"meaning", 0, OPTION_STRING, FIELD(meaning), "FEATURE",
     .help = "the feature that holds meanings", .otherwise = "SEM or the like"},
    {"random", 0, OPTION_NUMBER, FIELD(random), "N", "draw N sentences at random", .least = 1},
    {"seed", 0, OPTION_NUMBER, FIELD(seed), "S", "which sample --random draws", .preset = "0"},
    {"max-sentences", 'n', OPTION_NUMBER, FIELD(most), "N", "show only the first N sentences",
     .least = 1},
    {"max-cost", 0, OPTION_COST, FIELD(max_cost), "COST", "leave out sentences that cost more",
     .preset = "inf"},
    {"count", 'c', OPTION_FLAG, FIELD(count), .help = "print only the number of sentences"},
    {"cost", 0, OPTION_FLAG, FIELD(cost), .help = "print each sentence's cost after it and a tab"},
    {"output", 'o', OPTION_FILE, FIELD(output), "FILE", .help = "write to FILE"},
    {.kind = OPTION_GROUP, .offset = FIELD(load), .group = grammar_options, .help = "Grammar"},
    {.kind = OPTION_GROUP,
     .offset = FIELD(load),
     .group = limit_options,
     .help = "Limits for the whole run"},
    {0},
};

typedef struct {
    const Settings *settings;
    Generator *generator;
    Output output;
    Text out;
    Effort effort;
    bool is_cut_short; // at ENDLESS_SHOWN
} Run;

static bool show(Run *run, const Generated *sentence) {
    if (!run->effort.sentences++ && sentence->match != MATCH_EXACT)
        message_note("no sentence says exactly that; these %s",
                     sentence->match == MATCH_MORE ? "say more" : "leave some of it open");
    run->effort.tokens += sentence->word_count;
    if (run->settings->count)
        return true;
    text_add(&run->out, sentence->text);
    if (run->settings->cost)
        text_format(&run->out, "\t%g", cost_value(sentence->cost));
    text_add_char(&run->out, '\n');
    return output_drain(&run->output, &run->out);
}

static void show_all(Run *run) {
    const Settings *settings = run->settings;
    uint64_t most = settings->most ? settings->most : UINT64_MAX;
    most = settings->random && settings->random < most ? settings->random : most;
    bool is_bounded = settings->most || settings->random || settings->most_words;
    for (const Generated *each;
         run->effort.sentences < most && (each = generator_next(run->generator));) {
        run->is_cut_short = !is_bounded && run->effort.sentences == ENDLESS_SHOWN &&
                            !generator_is_finite(run->generator);
        if (run->is_cut_short || !show(run, each))
            return;
    }
}

static Status conclude(Run *run) {
    const Settings *settings = run->settings;
    Limit limit = generator_limit(run->generator);
    if (settings->count && (limit || run->is_cut_short))
        text_add(&run->out, "limit\n");
    else if (settings->count)
        text_format(&run->out, "%" PRIu64 "\n", run->effort.sentences);
    output_drain(&run->output, &run->out);
    if (limit) {
        message_warning("%s", limit_describe(limit));
        return STATUS_LIMIT;
    }
    if (run->is_cut_short) {
        message_warning("there are more than %d sentences, perhaps without end; --max-words or -n "
                        "says how far to go",
                        ENDLESS_SHOWN);
        return settings->count ? STATUS_LIMIT : STATUS_OK;
    }
    if (run->effort.sentences)
        return STATUS_OK;
    bool is_bounded =
        settings->most_words || settings->least_words || settings->max_cost != COST_INFINITE;
    message_warning("no sentence%s%s", settings->from ? " fits the description" : "",
                    is_bounded ? " within the bounds" : "");
    return STATUS_FAILED;
}

static Status generate_with(const Settings *settings, const Loaded *loaded) {
    Run run = {.settings = settings};
    if (!output_open(&run.output, settings->output))
        return STATUS_ERROR;
    double started = clock_seconds();
    Generation how = {.least_words = (uint32_t)settings->least_words,
                      .most_words = (uint32_t)settings->most_words,
                      .has_max_cost = true,
                      .max_cost = settings->max_cost,
                      .is_random = settings->random,
                      .seed = settings->seed,
                      .seeks_meaning = settings->from,
                      .meaning = settings->meaning};
    run.generator = generator_new(loaded->grammar, how, load_limits(&settings->load));
    show_all(&run);
    Status status = conclude(&run);
    status = status_worse(status, output_close(&run.output, STATUS_OK));
    run.effort.sum = generator_statistics(run.generator);
    stats_print(loaded, &run.effort, clock_seconds() - started);
    generator_delete(run.generator);
    array_delete(&run.out);
    return status;
}

static Status take_description(const Settings *settings, Grammar *grammar) {
    if (settings->meaning && signature_find_feature(&grammar->signature, settings->meaning) == NONE)
        return message_error("--meaning: the grammar has no feature '%s'", settings->meaning);
    if (!settings->from)
        return STATUS_OK;
    Diagnostics diagnostics = {0};
    Text description = {0};
    text_add_decoded(&description, settings->from);
    bool is_set = compile_set_start(grammar, text_string(&description), "--from", &diagnostics);
    array_delete(&description);
    Status status = message_report(&diagnostics);
    return is_set || status != STATUS_OK ? status : STATUS_ERROR;
}

static const char *find_misuse(const Call *call) {
    const Settings *settings = call->settings;
    if (settings->count && settings->cost)
        return "--count prints no sentences, so it takes no --cost";
    if (settings->from && settings->load.start && !call->current)
        return "--from takes the place of --start; give one of them";
    if (!settings->random && call_has_option(call, "seed"))
        return "--seed needs --random";
    if (settings->most_words && settings->least_words > settings->most_words)
        return "--min-words is more than --max-words";
    if (output_would_replace(settings->output, call->arguments[0]))
        return "-o would replace the grammar";
    return NULL;
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    const char *misuse = find_misuse(call);
    if (misuse)
        return command_misuse(call->command, "%s", misuse);
    Loaded loaded;
    Status status = load_grammar(&loaded, call->arguments[0], &settings->load, call->current);
    if (status != STATUS_OK)
        return status;
    status = take_description(settings, loaded.grammar);
    if (status == STATUS_OK)
        status = generate_with(settings, &loaded);
    loaded_delete(&loaded);
    return status;
}

static const Command generate = {
    .key = {"generate", 44},
    .arguments = "GRAMMAR",
    .summary = "List a grammar's sentences, draw some, or express a meaning",
    .description = "Each sentence is listed once: shortest first, and then cheapest first. Without "
                   "--max-words or -n, a list that may not end stops after 100.\n"
                   "The exit status is 1 if there is no sentence, and 3 if a limit was reached.",
    .examples = "precede generate my.fcfg --max-words 5\n"
                "precede generate my.lpg --random 10 --seed 7\n"
                "precede generate my.fcfg --from 'S[SEM=<see(kim,sandy)>]'",
    .options = options,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, generate);
