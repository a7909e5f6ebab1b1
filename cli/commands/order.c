// `precede order`: the sentences that a bag of words can be.
#include <inttypes.h>

#include "cli/input.h"
#include "cli/output.h"
#include "cli/print/message.h"
#include "cli/print/progress.h"
#include "cli/stats.h"
#include "parser/generate/order.h"

typedef struct {
    const char *output;
    uint64_t most;
    Cost max_cost;
    bool count, cost, quiet;
    LoadOptions load;
} Settings;

#define FIELD(name) offsetof(Settings, name)

static const Option options[] = {
    {"max-sentences", 'n', OPTION_NUMBER, FIELD(most), "N", "show only the N cheapest orders",
     .least = 1},
    {"max-cost", 0, OPTION_COST, FIELD(max_cost), "COST", "leave out orders that cost more",
     .preset = "inf"},
    {"count", 'c', OPTION_FLAG, FIELD(count), .help = "print only the number of orders"},
    {"cost", 0, OPTION_FLAG, FIELD(cost), .help = "print each order's cost after it and a tab"},
    {"output", 'o', OPTION_FILE, FIELD(output), "FILE", .help = "write to FILE"},
    {"quiet", 'q', OPTION_FLAG, FIELD(quiet),
     .help = "do not warn of unknown words or bags without an order"},
    {.kind = OPTION_GROUP, .offset = FIELD(load), .group = grammar_options, .help = "Grammar"},
    {.kind = OPTION_GROUP, .offset = FIELD(load), .group = token_options, .help = "Words"},
    {.kind = OPTION_GROUP,
     .offset = FIELD(load),
     .group = limit_options,
     .help = "Limits for each bag"},
    {0},
};

typedef struct {
    const Settings *settings;
    Analyser words; // with no parser: it splits bags, and names their unknown words
    Orderer *orderer;
    Output output;
    Text out;
    bool colour_messages;
    Effort effort;
} Run;

// Returns how many orders there are within the bounds.
static uint64_t list_orders(Run *run, bool *is_too_dear) {
    const Settings *settings = run->settings;
    uint64_t count = 0;
    for (const Ordering *each;
         (!settings->most || count < settings->most) && (each = orderer_next(run->orderer));) {
        *is_too_dear = each->cost > settings->max_cost;
        if (*is_too_dear)
            break;
        count++;
        if (settings->count)
            continue;
        text_add(&run->out, each->text);
        if (settings->cost)
            text_format(&run->out, "\t%g", cost_value(each->cost));
        text_add_char(&run->out, '\n');
        if (!output_drain(&run->output, &run->out))
            break;
    }
    return count;
}

static void warn_of_failure(Run *run, InputLine *line, bool is_too_dear) {
    const Tokenizer *tokenizer = &run->words.tokenizer;
    Text message = {0};
    for (uint32_t i = 0; i < tokenizer->tokens.count; i++) {
        const Token *token = &tokenizer->tokens.items[i];
        if (!token->is_unknown)
            continue;
        message.count = 0;
        analyser_add_unknown(&run->words, token, !line->path, &message);
        input_line_warn(line, run->colour_messages, token->offset, text_string(&message));
    }
    array_delete(&message);
    if (!tokenizer->unknown_count)
        input_line_warn(line, run->colour_messages, SIZE_MAX,
                        is_too_dear ? "every order costs more than --max-cost"
                                    : "no order is admitted");
}

static Status order_bag(Run *run, InputLine *line) {
    const Settings *settings = run->settings;
    Tokenizer *tokenizer = &run->words.tokenizer;
    bool is_too_dear = false;
    tokenizer_split(tokenizer, line->text.items);
    orderer_start(run->orderer, tokenizer);
    uint64_t count = list_orders(run, &is_too_dear);
    effort_add(&run->effort,
               &(Effort){1, tokenizer->tokens.count, orderer_statistics(run->orderer)});
    Limit limit = orderer_limit(run->orderer);
    if (limit) {
        text_add(&run->out, settings->count ? "limit\n" : "");
        input_line_warn(line, run->colour_messages, SIZE_MAX, limit_describe(limit));
        return STATUS_LIMIT;
    }
    if (settings->count)
        text_format(&run->out, "%" PRIu64 "\n", count);
    if (count || input_line_is_blank(line))
        return STATUS_OK;
    if (!settings->quiet)
        warn_of_failure(run, line, is_too_dear);
    return STATUS_FAILED;
}

static Status order_all(Run *run, Input *input) {
    Status status = STATUS_OK;
    InputLine line = {0};
    bool is_writing = true;
    for (uint64_t i = 0; is_writing && input_next(input, &line, &status); i++) {
        bool counts = run->settings->count;
        text_add(&run->out, i && !counts ? "\n" : "");
        if (line.status == STATUS_OK)
            line.status = order_bag(run, &line);
        else if (counts)
            text_add(&run->out, line.status == STATUS_LIMIT ? "limit\n" : "0\n");
        status = status_worse(status, line.status);
        is_writing = output_drain(&run->output, &run->out) &&
                     (input_is_ready(input) || output_flush(&run->output));
        message_drain(&line.messages);
    }
    message_drain(&line.messages);
    array_delete(&line.text);
    array_delete(&line.messages);
    return status;
}

static Status order_with(const Call *call, const Loaded *loaded) {
    Run run = {.settings = call->settings};
    if (!output_open(&run.output, run.settings->output))
        return STATUS_ERROR;
    double started = clock_seconds();
    Input input = input_of_sentences(call->arguments + 1, call->argument_count - 1);
    run.colour_messages = input.colour;
    run.words = (Analyser){loaded, loaded_tokenizer(loaded), .near.grammar = loaded->grammar};
    run.orderer = orderer_new(loaded->grammar, load_limits(&loaded->options));
    Status status = order_all(&run, &input);
    status = status_worse(status,
                          output_close(&run.output, input.has_failed ? STATUS_ERROR : STATUS_OK));
    stats_print(loaded, &run.effort, clock_seconds() - started);
    orderer_delete(run.orderer);
    tokenizer_delete(&run.words.tokenizer);
    near_delete(&run.words.near);
    array_delete(&run.out);
    input_delete(&input);
    return status;
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    if (settings->count && settings->cost)
        return command_misuse(call->command, "--count prints no orders, so it takes no --cost");
    if (output_would_replace(settings->output, call->arguments[0]))
        return command_misuse(call->command, "-o would replace the grammar");
    Loaded loaded;
    Status status = load_grammar(&loaded, call->arguments[0], &settings->load, call->current);
    if (status != STATUS_OK)
        return status;
    status = order_with(call, &loaded);
    loaded_delete(&loaded);
    return status;
}

static const Command order = {
    .key = {"order", 42},
    .arguments = "GRAMMAR [WORDS...]",
    .summary = "List the admitted orders of a bag of words, cheapest first",
    .description = "Each WORDS is one bag, in quotes. Without any, each line of standard input is "
                   "one. An empty line parts the orders of one bag from those of the next.\n"
                   "The exit status is 1 if a bag had no order, and 3 if one reached a limit.",
    .examples = "precede order german --cost \"weil er ihn dem Spion zusteckt\"\n"
                "precede order my.lpg --start NP -n 1 \"Mann alte der\"",
    .options = options,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, order);
