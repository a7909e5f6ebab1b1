// `precede test`: holds the lines of suites against a grammar. Suites stream like any batch.
#include "cli/batch.h"
#include "cli/print/message.h"
#include "cli/print/progress.h"
#include "cli/report.h"

REGISTRY(reports);

typedef struct {
    const char *format, *output;
    uint64_t threads;
    LoadOptions load;
} Settings;

static const char *report_name(size_t index) {
    return registry_name(reports_rows(), index);
}

#define FIELD(name) offsetof(Settings, name)

static const Option options[] = {
    {"format", 'f', OPTION_KEYWORD, FIELD(format), "FORMAT", "how to report", "text",
     .choice = report_name},
    {"output", 'o', OPTION_FILE, FIELD(output), "FILE",
     .help = "write to FILE; its ending may choose the format"},
    OPTION_THREADS(FIELD(threads)),
    {.kind = OPTION_GROUP, .offset = FIELD(load), .group = parsing_options, .help = "Parsing"},
    {0},
};

typedef struct {
    Loaded loaded;
    const Report *report;
    bool colour, hash_is_word;
    Tally tally;
} Run;

static void add_unjudged(const Run *run, Task *task, Status status, const char *reason) {
    Verdict *verdict = task->result;
    *verdict = (Verdict){.kind = CLAIM_FAULTY, .status = task->status = status};
    run->report->line(&task->out, run->colour,
                      &(Outcome){.input = &task->input, .verdict = verdict, .reason = reason});
}

static void give_up(void *context, Task *task) {
    add_unjudged(context, task, STATUS_LIMIT, "out of memory");
}

static void work(void *context, Analyser *analyser, Task *task) {
    const Run *run = context;
    if (task->input.status != STATUS_OK) {
        add_unjudged(run, task, task->input.status, "the line cannot be read");
        return;
    }
    Claim claim = {0};
    Text reason = {0};
    claim_read(&claim, task->input.text.items, run->hash_is_word);
    Verdict *verdict = task->result;
    *verdict = verdict_reach(&claim, analyser, &reason);
    task->status = verdict->status;
    bool is_faulty = claim.kind == CLAIM_FAULTY;
    if (claim.kind != CLAIM_NONE)
        run->report->line(&task->out, run->colour,
                          &(Outcome){.input = &task->input,
                                     .claim = &claim,
                                     .verdict = verdict,
                                     .sentence = !is_faulty && claim.sentences.count == 1
                                                     ? claim.sentences.items[0].text
                                                     : NULL,
                                     .reason = text_string(&reason),
                                     .analyser = is_faulty ? NULL : analyser});
    claim_delete(&claim);
    array_delete(&reason);
}

static void finish(void *context, Task *task) {
    tally_add(&((Run *)context)->tally, task->result);
}

static Status test_all(Run *run, Input *input, const Settings *settings) {
    Output output;
    if (!output_open(&output, settings->output))
        return STATUS_ERROR;
    run->colour = output.colour;
    run->hash_is_word = grammar_look_up(run->loaded.grammar, "#", 1).count;
    Text text = {0};
    if (run->report->begin)
        run->report->begin(&text, &run->loaded);
    output_drain(&output, &text);
    double started = clock_seconds();
    Job job = {run, &run->loaded, sizeof(Verdict), work, give_up, finish};
    Status status = batch_run(&job, input, &output, settings->threads);
    bool is_empty = !run->tally.passed && !run->tally.failed;
    if (is_empty && status == STATUS_OK)
        status = message_error("there are no sentences to test");
    if (!is_empty)
        run->report->end(&text, run->colour, &run->tally);
    output_drain(&output, &text);
    array_delete(&text);
    output.is_partial |= is_empty;
    status =
        status_worse(status, output_close(&output, input->has_failed ? STATUS_ERROR : STATUS_OK));
    stats_print(&run->loaded, &run->tally.effort, clock_seconds() - started);
    return status;
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    for (size_t i = 0; i < call->argument_count; i++)
        if (output_would_replace(settings->output, call->arguments[i]))
            return command_misuse(call->command, "-o would replace '%s'", call->arguments[i]);
    Run run = {.report = registry_find(reports_rows(), settings->format)};
    Status status = load_grammar(&run.loaded, call->arguments[0], &settings->load, call->current);
    if (status != STATUS_OK)
        return status;
    Input input = input_of_files(call->arguments + 1, call->argument_count - 1);
    status = test_all(&run, &input, settings);
    input_delete(&input);
    loaded_delete(&run.loaded);
    return status;
}

static const Command test = {
    .key = {"test", 30},
    .arguments = "GRAMMAR SUITE...",
    .summary = "Test a grammar against suites of good and starred sentences",
    .description = "A line of a SUITE is 'sentence', '*sentence', 'N: sentence' for N readings, "
                   "'cost C: sentence', 'cheaper: sentence < sentence', or a comment after '#'. "
                   "The SUITE '-' is standard input.\n"
                   "The exit status is 1 if a line failed, and 3 if a sentence reached a limit.",
    .examples = "precede test my.lpg my.suite.txt\n"
                "precede test my.lpg my.suite.txt --domain sibling",
    .options = options,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, test);
