// `precede parse`: each sentence's readings in some format, or only their number or least cost.
#include <inttypes.h>

#include "cli/batch.h"
#include "cli/format.h"
#include "cli/print/message.h"
#include "cli/print/progress.h"
#include "cli/selection.h"
#include "cli/stats.h"

enum {
    ENDLESS_SHOWN = 10, // of endlessly many readings, where -n is not given
    UNKNOWN_NAMED = 10, // words of one sentence
};

typedef struct {
    const char *format, *output, *only;
    uint64_t most, threads;
    Cost max_cost;
    bool count, cost, features, quiet;
    LoadOptions load;
} Settings;

#define FIELD(name) offsetof(Settings, name)

static const Option options[] = {
    {"format", 'f', OPTION_KEYWORD, FIELD(format), "FORMAT", "how to show readings", "tree",
     .choice = format_name},
    {"features", 0, OPTION_FLAG, FIELD(features), .help = "show each node's features and LP-STORE"},
    {"only", 0, OPTION_STRING, FIELD(only), "NAMES",
     .help = "show just these features, such as CASE,SUBCAT,LP-STORE"},
    {"max-readings", 'n', OPTION_NUMBER, FIELD(most), "N", "show only the N cheapest readings",
     .least = 1},
    {"max-cost", 0, OPTION_COST, FIELD(max_cost), "COST", "leave out readings that cost more",
     .preset = "inf"},
    {"count", 'c', OPTION_FLAG, FIELD(count), .help = "print only the number of readings"},
    {"cost", 0, OPTION_FLAG, FIELD(cost), .help = "print only the least cost"},
    {"output", 'o', OPTION_FILE, FIELD(output), "FILE",
     .help = "write to FILE; its ending may choose the format"},
    {"quiet", 'q', OPTION_FLAG, FIELD(quiet),
     .help = "do not warn of unknown words or missing readings"},
    {"trace", 0, OPTION_FLAG, FIELD(load.trace),
     .help = "with direct or two-pass, print the items to standard error"},
    OPTION_THREADS(FIELD(threads)),
    {.kind = OPTION_GROUP, .offset = FIELD(load), .group = parsing_options, .help = "Parsing"},
    {0},
};

typedef struct {
    const Settings *settings;
    Loaded loaded;
    const Format *format; // NULL for --count and --cost
    bool features, colour, colour_messages;
    Effort effort;
    Text kept;     // for the format to bind
    bool has_lost; // a part of it, for lack of memory
} Run;

static void warn(const Run *run, Task *task, size_t offset, const char *message) {
    if (!run->settings->quiet || task->status == STATUS_LIMIT)
        input_line_warn(&task->input, run->colour_messages, offset, message);
}

static void name_unknown_words(const Run *run, Analyser *analyser, Task *task) {
    const Tokenizer *tokenizer = &analyser->tokenizer;
    Text message = {0};
    uint32_t named = 0;
    for (uint32_t i = 0; i < tokenizer->tokens.count && named <= UNKNOWN_NAMED; i++) {
        const Token *token = &tokenizer->tokens.items[i];
        if (!token->is_unknown)
            continue;
        message.count = 0;
        if (named++ < UNKNOWN_NAMED)
            analyser_add_unknown(analyser, token, !task->input.path, &message);
        else
            text_format(&message, "%u more unknown", tokenizer->unknown_count - UNKNOWN_NAMED);
        warn(run, task, token->offset, text_string(&message));
    }
    array_delete(&message);
}

// The forest knows only how many readings there are in all, so those under a bound are unpacked.
static void add_count(const Run *run, Analyser *analyser, Task *task) {
    if (run->settings->max_cost == COST_INFINITE) {
        text_add(&task->out, analyser_count(analyser));
        return;
    }
    uint64_t count = 0;
    for (Tree *tree;
         (tree = analyser_next_tree(analyser)) && tree->cost <= run->settings->max_cost;)
        count++;
    text_format(&task->out, "%" PRIu64, count);
}

static void add_figures(const Run *run, Analyser *analyser, Task *task) {
    const Settings *settings = run->settings;
    bool parses = task->status == STATUS_OK;
    Cost cost = parses && settings->cost ? analyser_cost(analyser) : 0;
    if (settings->count && parses)
        add_count(run, analyser, task);
    const char *other = task->status == STATUS_LIMIT ? "limit" : NULL;
    if (parses && analyser_limit(analyser) != LIMIT_NONE) {
        task->out.count = 0;
        other = "limit";
        parses = false;
    }
    if (settings->count && !parses)
        text_add(&task->out, other ? other : "0");
    if (settings->count && settings->cost)
        text_add_char(&task->out, '\t');
    if (settings->cost && parses)
        text_format(&task->out, "%g", cost_value(cost));
    else if (settings->cost)
        text_add(&task->out, other ? other : "-");
    text_add_char(&task->out, '\n');
}

static void add_readings(const Run *run, Analyser *analyser, Task *task, Page *page) {
    const Settings *settings = run->settings;
    uint64_t most = settings->most ? settings->most : run->format->usual_most;
    bool is_endless = !most && strcmp(page->count, "inf") == 0;
    Arena arena = {0};
    while ((!most || page->shown < most) && (run->format->bind || task_spill(task))) {
        Tree *tree = analyser_next_tree(analyser);
        if (!tree || tree->cost > settings->max_cost)
            break;
        if (is_endless && page->shown == ENDLESS_SHOWN) {
            warn(run, task, SIZE_MAX, "the readings never end; -n shows more of them");
            break;
        }
        page->shown++;
        Reading reading = reading_of_tree(tree, run->features || run->format->needs_stores, &arena);
        if (settings->only)
            selection_apply(settings->only, &reading, &arena);
        run->format->reading(page, &reading);
        arena_delete(&arena);
    }
}

// `analyser` is NULL for a line that was never parsed.
static void add_page(const Run *run, Analyser *analyser, Task *task, Limit limit) {
    Page page = {.out = &task->out,
                 .loaded = &run->loaded,
                 .colour = run->colour,
                 .features = run->features,
                 .input = &task->input,
                 .tokenizer = analyser ? &analyser->tokenizer : NULL};
    // A copy, since unpacking may change what the engine's own string points to.
    const char *count = analyser                       ? analyser_count(analyser)
                        : task->status == STATUS_LIMIT ? "limit"
                                                       : "0";
    char *copy = mem_string(count, strlen(count));
    page.count = copy;
    if (run->format->begin_sentence)
        run->format->begin_sentence(&page);
    if (task->status == STATUS_OK)
        add_readings(run, analyser, task, &page);
    page.limit = analyser ? analyser_limit(analyser) : limit;
    page.status = page.limit != LIMIT_NONE ? STATUS_LIMIT : task->status;
    if (run->format->end_sentence)
        run->format->end_sentence(&page);
    free(copy);
}

static void add_unparsed(const Run *run, Task *task, Limit limit) {
    if (run->format)
        add_page(run, NULL, task, limit);
    else
        add_figures(run, NULL, task);
}

static void give_up(void *context, Task *task) {
    task->status = STATUS_LIMIT;
    warn(context, task, SIZE_MAX, "out of memory");
    add_unparsed(context, task, LIMIT_MEMORY);
}

static void warn_of_failure(const Run *run, Analyser *analyser, Task *task, bool too_dear) {
    if (task->status == STATUS_LIMIT)
        warn(run, task, SIZE_MAX, limit_describe(analyser_limit(analyser)));
    else if (analyser->tokenizer.unknown_count)
        name_unknown_words(run, analyser, task);
    else if (run->format)
        warn(run, task, SIZE_MAX,
             too_dear ? "every reading costs more than --max-cost" : "no reading");
}

static void work(void *context, Analyser *analyser, Task *task) {
    const Run *run = context;
    if (task->input.status != STATUS_OK) {
        task->status = task->input.status;
        add_unparsed(run, task, LIMIT_NONE);
        return;
    }
    task->status = analyser_parse(analyser, task->input.text.items);
    bool too_dear = task->status == STATUS_OK && run->settings->max_cost != COST_INFINITE &&
                    analyser_cost(analyser) > run->settings->max_cost;
    if (too_dear)
        task->status = STATUS_FAILED;
    // An empty line is no sentence, unless the grammar has a reading for it.
    bool is_blank = task->status == STATUS_FAILED && input_line_is_blank(&task->input);
    if (!run->format)
        add_figures(run, analyser, task);
    else if (!is_blank)
        add_page(run, analyser, task, LIMIT_NONE);
    if (run->settings->load.trace && analyser->is_parsed)
        text_add(&task->input.messages, run->loaded.engine->trace(analyser->parser));
    if (analyser_limit(analyser) != LIMIT_NONE)
        task->status = STATUS_LIMIT;
    if (is_blank)
        task->status = STATUS_OK;
    else
        effort_note(task->result, analyser);
    if (task->status == STATUS_LIMIT || (task->status == STATUS_FAILED && !run->settings->quiet))
        warn_of_failure(run, analyser, task, too_dear);
}

static void keep(void *texts) {
    Text *kept = ((Text **)texts)[0], *more = ((Text **)texts)[1];
    text_add_bytes(kept, more->items, more->count);
}

static void finish(void *context, Task *task) {
    Run *run = context;
    effort_add(&run->effort, task->result);
    if (!run->format || !run->format->bind)
        return;
    run->has_lost |= !mem_guard(keep, (Text *[]){&run->kept, &task->out});
    task->out.count = 0;
}

static void add_bound(Run *run, Output *output) {
    if (run->has_lost)
        mem_exhausted();
    Text text = {0};
    run->format->bind(&text, text_string(&run->kept));
    output_drain(output, &text);
    array_delete(&text);
    array_delete(&run->kept);
}

static void add_frame(const Run *run, void (*add)(const Page *), Output *output) {
    Text text = {0};
    if (add)
        add(&(Page){.out = &text,
                    .loaded = &run->loaded,
                    .colour = run->colour,
                    .features = run->features});
    output_drain(output, &text);
    array_delete(&text);
}

static Status parse_all(Run *run, Input *input) {
    Output output;
    if (!output_open(&output, run->settings->output))
        return STATUS_ERROR;
    run->colour = output.colour;
    run->colour_messages = input->colour;
    Job job = {run, &run->loaded, sizeof(Effort), work, give_up, finish};
    double started = clock_seconds();
    add_frame(run, run->format ? run->format->begin : NULL, &output);
    Status status = batch_run(&job, input, &output, run->settings->threads);
    if (run->format && run->format->bind)
        add_bound(run, &output);
    add_frame(run, run->format ? run->format->end : NULL, &output);
    // One line that could not be read is no reason to throw the others' results away.
    status =
        status_worse(status, output_close(&output, input->has_failed ? STATUS_ERROR : STATUS_OK));
    stats_print(&run->loaded, &run->effort, clock_seconds() - started);
    return status;
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    Run run = {.settings = settings, .features = settings->features || settings->only};
    if (!settings->count && !settings->cost)
        run.format = format_find(settings->format);
    else if (call_has_option(call, "format") && !call->current)
        return command_misuse(call->command, "--%s prints no readings, so it takes no --format",
                              settings->count ? "count" : "cost");
    if (output_would_replace(settings->output, call->arguments[0]))
        return command_misuse(call->command, "-o would replace the grammar");
    Status status = load_grammar(&run.loaded, call->arguments[0], &settings->load, call->current);
    if (status != STATUS_OK)
        return status;
    Input input = input_of_sentences(call->arguments + 1, call->argument_count - 1);
    bool is_sound = !settings->only || selection_check(settings->only, run.loaded.grammar);
    status = is_sound ? parse_all(&run, &input) : STATUS_ERROR;
    input_delete(&input);
    loaded_delete(&run.loaded);
    return status;
}

static const Command parse = {
    .key = {"parse", 20},
    .arguments = "GRAMMAR [SENTENCE...]",
    .summary = "Parse sentences, and show their readings, cheapest first",
    .description =
        "GRAMMAR is a source (.lpg, .fcfg, .cfg), an image (.lpc), or the name of a "
        "shipped grammar, such as german. Without a SENTENCE, each line of standard "
        "input is one.\n"
        "The exit status is 1 if a sentence had no reading, and 3 if one reached a limit.",
    .examples = "precede parse german \"Der Mann schläft.\"\n"
                "precede parse my.lpg --start NP --features \"der Mann\"\n"
                "precede parse my.lpc --count -j 8 <corpus.txt >counts.txt",
    .options = options,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, parse);
