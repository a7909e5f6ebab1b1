// `precede compare`: domain against domain, grammar against grammar, and engine against engine.
#include "cli/compare/writer.h"
#include "cli/open.h"
#include "cli/output.h"
#include "cli/print/message.h"
#include "cli/print/progress.h"
#include "cli/stats.h"

REGISTRY(comparison_writers);

enum { DISSENTS_NAMED = 10 }; // of each kind

typedef struct {
    const char *words, *format, *output;
    StringList parts;
    bool all, stats;
    ComparisonOptions how;
} Settings;

static const char *writer_name(size_t index) {
    return registry_name(comparison_writers_rows(), index);
}

static const char *const part_names[] = {"sentences", "coverage", "engines", NULL};

#define FIELD(name) offsetof(Settings, name)

static const Option options[] = {
    {"words", 'w', OPTION_STRING, FIELD(words), "BAG",
     .help =
         "in place of a SUITE, take every order of these words, or of the phrases between ' | '"},
    {"domain", 0, OPTION_STRINGS, FIELD(how.domains), "DOMAIN", "a domain to compare",
     .otherwise = "head and sibling", .choice = domain_choice},
    {"engine", 0, OPTION_STRINGS, FIELD(how.engines), "ENGINE", "an engine to run",
     .otherwise = "all", .choice = engine_name},
    {"all", 'a', OPTION_FLAG, FIELD(all),
     .help = "list every sentence, not only those that differ"},
    {"show", 0, OPTION_STRINGS, FIELD(parts), "PART", "a part of the report to show",
     .otherwise = "all", .choices = part_names},
    {"format", 'f', OPTION_KEYWORD, FIELD(format), "FORMAT", "how to report", "table",
     .choice = writer_name},
    {"output", 'o', OPTION_FILE, FIELD(output), "FILE",
     .help = "write to FILE; its ending may choose the format"},
    OPTION_PENDING(FIELD(how.load.pending)),
    OPTION_START(FIELD(how.load.start)),
    OPTION_STATS(FIELD(stats)),
    {.kind = OPTION_GROUP, .offset = FIELD(how.load), .group = token_options, .help = "Tokens"},
    {.kind = OPTION_GROUP,
     .offset = FIELD(how.load),
     .group = limit_options,
     .help = "Limits for each sentence"},
    {0},
};

static void add_result(Text *out, const char *count, Cost cost) {
    text_format(out, "%s reading%s", count, strcmp(count, "1") == 0 ? "" : "s");
    if (cost && cost != COST_INFINITE)
        text_format(out, " at cost %.12g", cost_value(cost));
}

static void report_dissent(const Comparison *comparison, const Dissent *dissent) {
    const Setup *setup = &comparison->setups.items[dissent->setup];
    const char *engine = setup->runs.items[dissent->run].loaded.engine->key.name;
    const char *sentence = comparison->sentences.items[dissent->sentence].text;
    if (dissent->limit) {
        message_warning("%s, domain %s, engine %s: %s: '%s'", setup->grammar, setup->domain, engine,
                        limit_describe(dissent->limit), sentence);
        return;
    }
    const Finding *finding = comparison_finding(comparison, dissent->sentence, dissent->setup);
    Text results = {0};
    text_format(&results, "%s finds ", setup->runs.items[finding->run].loaded.engine->key.name);
    add_result(&results, finding->count, finding->cost);
    text_format(&results, ", but %s ", engine);
    add_result(&results, dissent->count, dissent->cost);
    message_error("%s, domain %s: %s: '%s'", setup->grammar, setup->domain, text_string(&results),
                  sentence);
    array_delete(&results);
}

// A disagreement is graver than a limit.
static Status report_dissents(const Comparison *comparison) {
    uint32_t limits = 0, disagreements = 0;
    for (uint32_t i = 0; i < comparison->dissents.count; i++) {
        const Dissent *dissent = &comparison->dissents.items[i];
        if (++*(dissent->limit ? &limits : &disagreements) <= DISSENTS_NAMED)
            report_dissent(comparison, dissent);
    }
    if (limits > DISSENTS_NAMED)
        message_warning("a limit was reached %u times in all", limits);
    if (disagreements > DISSENTS_NAMED)
        message_error("the engines disagree %u times in all; --format json lists them",
                      disagreements);
    return disagreements ? STATUS_FAILED : limits ? STATUS_LIMIT : STATUS_OK;
}

static ReportStyle style_of(const Settings *settings, bool colour) {
    ReportStyle style = {.lists_all = settings->all, .colour = colour};
    for (ReportPart part = 0; part < PART_COUNT; part++)
        style.shows[part] = !settings->parts.count || list_has(&settings->parts, part_names[part]);
    return style;
}

static Status compare_all(Comparison *comparison, const Settings *settings) {
    Output output;
    if (!output_open(&output, settings->output))
        return STATUS_ERROR;
    ReportStyle style = style_of(settings, output.colour);
    double started = clock_seconds();
    comparison_run(comparison);
    if (style.shows[PART_SENTENCES])
        comparison_find_reasons(comparison, settings->all);
    const ComparisonWriter *writer = registry_find(comparison_writers_rows(), settings->format);
    Text text = {0};
    writer->write(comparison, &style, &text);
    output_drain(&output, &text);
    array_delete(&text);
    Status status = output_close(&output, STATUS_OK);
    if (settings->stats)
        stats_print_run(comparison->sentences.count, clock_seconds() - started);
    return status_worse(status, report_dissents(comparison));
}

static Status check_call(const Call *call, size_t grammars) {
    const Settings *settings = call->settings;
    const char *last = call->arguments[call->argument_count - 1];
    if (!settings->words && (!grammars || has_grammar_ending(last)))
        return command_misuse(call->command, "SUITE is missing; or give a bag with --words");
    if (grammars > MOST_GRAMMARS)
        return command_misuse(call->command, "--words takes the place of the SUITE '%s'", last);
    for (size_t i = 0; i < call->argument_count; i++)
        if (output_would_replace(settings->output, call->arguments[i]))
            return command_misuse(call->command, "-o would replace '%s'", call->arguments[i]);
    return STATUS_OK;
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    size_t grammars = call->argument_count - !settings->words;
    Status status = check_call(call, grammars);
    Comparison comparison = {0};
    for (size_t i = 0; i < grammars && status == STATUS_OK; i++)
        status =
            comparison_add_grammar(&comparison, call->arguments[i], &settings->how, call->current);
    if (status == STATUS_OK)
        status = settings->words ? comparison_add_orders(&comparison, settings->words)
                                 : comparison_add_suite(&comparison, call->arguments[grammars]);
    if (comparison.sentences.count)
        status = status_worse(status, compare_all(&comparison, settings));
    else if (status == STATUS_OK)
        status = message_error("there are no sentences to compare on");
    comparison_delete(&comparison);
    return status;
}

static const Command compare = {
    .key = {"compare", 35},
    .arguments = "GRAMMAR [GRAMMAR2] [SUITE]",
    .summary = "Compare head domains with sibling domains, and engine with engine",
    .description =
        "Parses a SUITE, or every order of the --words, with one or two grammars, in both domains "
        "and with every engine. It lists the sentences on which they differ and the statement "
        "responsible, then coverage and overgeneration, then the work of each engine.\n"
        "The exit status is 1 if two engines disagree in one domain, and else 3 if a sentence "
        "reached a limit.",
    .examples = "precede compare my.lpg my.suite.txt\n"
                "precede compare binary.lpg flat.lpg my.suite.txt --format tsv --show coverage\n"
                "precede compare engelkamp --words \"er | ihm | den Brief | zusteckt\"",
    .options = options,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, compare);
