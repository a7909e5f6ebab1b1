// `precede learn` fits the weights of LP statements to treebanks, or proposes statements too.
#include "lpcompile/treebank/learn.h"

#include <inttypes.h>
#include <strings.h>

#include "cli/command.h"
#include "cli/output.h"
#include "cli/print/json.h"
#include "cli/print/message.h"
#include "cli/print/progress.h"
#include "cli/print/terminal.h"
#include "cli/print/treebank.h"
#include "cli/stats.h"
#include "cli/treebanks.h"

typedef struct {
    const char *output;
    uint64_t most_statements, hold_out;
    StringList tests;
    unsigned format;
    bool stats;
} Settings;

static const Option options[] = {
    {"output", 'o', OPTION_FILE, offsetof(Settings, output), "FILE",
     .help = "write the statements to FILE, and the report to standard output"},
    {"max-statements", 'n', OPTION_NUMBER, offsetof(Settings, most_statements), "N",
     "propose at most N statements", "400", .least = 1, .most = 5000},
    {"test", 0, OPTION_STRINGS, offsetof(Settings, tests), "TREEBANK",
     .help = "test on this treebank, without learning from it"},
    {"hold-out", 0, OPTION_NUMBER, offsetof(Settings, hold_out), "N",
     "test on every Nth sentence, and learn from the others", .least = 2, .most = UINT32_MAX},
    {"format", 'f', OPTION_CHOICE, offsetof(Settings, format), "FORMAT", "how to print the report",
     "table", .choices = TREEBANK_FORMATS},
    OPTION_STATS(offsetof(Settings, stats)),
    {0},
};

// The training sentences, and the test sentences if there are any.
typedef struct {
    LearningScore scores[2];
    size_t count;
} Scores;

static const char *const SET_NAMES[] = {"training", "test"};

static void add_score_rows(const LearningScore *score, const char *set, bool is_tsv, Table *table) {
    for (const SizeClass *size = SIZE_CLASSES; size->label; size++) {
        const OrderTally tallies[] = {order_tally_sum(score->learnt, size->least, size->most),
                                      order_tally_sum(score->baseline, size->least, size->most)};
        if (!tallies[0].domains)
            continue;
        table_add(table, "%s", set);
        table_add(table, "%s", size->label);
        table_add(table, "%" PRIu64, tallies[0].domains);
        for (size_t i = 0; i < sizeof tallies / sizeof *tallies; i++) {
            if (is_tsv)
                table_add(table, "%.4f", tallies[i].cheapest / (double)tallies[i].domains);
            else
                order_tally_add_cell(tallies[i], table);
        }
    }
}

static void write_heading(const Learning *learning, const Scores *scores, Text *out) {
    uint32_t count = learning->statements.list.count;
    text_format(out, "%s %u statement%s from %u sentence%s",
                learning->is_proposed ? "Learnt" : "Learnt the weights of", count, plural(count),
                learning->training.count, plural(learning->training.count));
    if (scores->count > 1)
        text_format(out, ", and tested on %u", learning->test.count);
    text_add(out, ".\nDomains whose attested order is the cheapest, and the baseline that sorts by "
                  "mean position:\n\n");
}

static void write_table(const Scores *scores, bool is_tsv, bool colour, Text *out) {
    static const char *const header[] = {"set", "dependents", "domains", "learnt", "baseline"};
    Table table = {.alignment = "llrrr"};
    for (size_t i = 0; i < sizeof header / sizeof *header; i++)
        table_add(&table, "%s", header[i]);
    for (size_t i = 0; i < scores->count; i++)
        add_score_rows(&scores->scores[i], SET_NAMES[i], is_tsv, &table);
    if (is_tsv)
        table_write_tsv(&table, out);
    else
        table_write(&table, colour, out);
    table_delete(&table);
}

static void write_json(const Learning *learning, const Scores *scores, Text *out) {
    json_open(out, NULL, '{');
    json_integer(out, "skipped", learning->audit.result.skipped);
    audit_report_write_statements_json(
        (AuditReport){&learning->statements, &learning->audit.result}, out);
    for (size_t i = 0; i < scores->count; i++) {
        json_open(out, SET_NAMES[i], '{');
        json_integer(out, "sentences", scores->scores[i].sentences);
        order_tallies_write_json(scores->scores[i].learnt, "learnt", out);
        order_tallies_write_json(scores->scores[i].baseline, "baseline", out);
        text_add_char(out, '}');
    }
    text_add(out, "}\n");
}

// The report goes to standard output, unless the statements do.
static Status write_report(const Settings *settings, Learning *learning) {
    bool is_aside = !settings->output || strcmp(settings->output, "-") == 0;
    Scores scores = {{learning_score(learning, &learning->training)}, 1};
    if (learning->test.count)
        scores.scores[scores.count++] = learning_score(learning, &learning->test);
    Text text = {0};
    if (settings->format == TREEBANK_TABLE)
        write_heading(learning, &scores, &text);
    if (settings->format == TREEBANK_JSON)
        write_json(learning, &scores, &text);
    else
        write_table(&scores, settings->format == TREEBANK_TSV,
                    terminal_has_colour(is_aside ? stderr : stdout), &text);
    Status status = STATUS_OK;
    if (is_aside)
        message_drain(&text);
    else
        status = output_save(NULL, text.items, text.count);
    array_delete(&text);
    return status;
}

static void take_sentence(void *learning, const ConlluSentence *sentence) {
    learning_add_sentence(learning, sentence);
}

static void show_progress(void *progress, uint32_t statements) {
    progress_update(progress, statements, 0);
}

static Status propose(const Settings *settings, Learning *learning) {
    Diagnostics diagnostics = {0};
    ProgressLine progress = progress_new("statements");
    learning_propose(learning, (uint32_t)settings->most_statements,
                     (ProposalProgress){show_progress, &progress}, &diagnostics);
    progress_clear(&progress);
    Status status = message_report(&diagnostics);
    diagnostics_delete(&diagnostics);
    return status;
}

static Status fit_and_write(Learning *learning, Output *output) {
    learning_fit(learning);
    if (!learning->domains)
        return message_error("there is no order to learn: no word has a dependent");
    if (!learning->statements.list.count)
        return message_error("the treebank is too small to support any statement");
    Text text = {0};
    learning_write(learning, &text);
    output_drain(output, &text);
    array_delete(&text);
    return STATUS_OK;
}

static Status learn_from(const Call *call, Learning *learning, size_t first_treebank) {
    const Settings *settings = call->settings;
    double started = clock_seconds();
    TreebankReading reading = {.take = take_sentence, .context = learning};
    learning->hold_out = (uint32_t)settings->hold_out;
    if (!treebanks_read(&reading, call->arguments + first_treebank,
                        call->argument_count - first_treebank))
        return reading.status;
    treebanks_warn_unseen(&learning->statements, &learning->vocabulary);
    learning->hold_out = 1;
    if (settings->tests.count &&
        !treebanks_read(&reading, settings->tests.items, settings->tests.count))
        return reading.status;
    Output output;
    if (!output_open(&output, settings->output))
        return STATUS_ERROR;
    Status status = first_treebank ? STATUS_OK : propose(settings, learning);
    if (status == STATUS_OK)
        status = fit_and_write(learning, &output);
    output.is_partial = status != STATUS_OK;
    status = output_close(&output, status);
    learning->audit.result.skipped = reading.skipped;
    if (status == STATUS_OK)
        status = write_report(settings, learning);
    if (settings->stats)
        stats_print_run(reading.sentences, clock_seconds() - started);
    return status_worse(status, reading.status);
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    const char *ending = strrchr(call->arguments[0], '.');
    size_t first_treebank = ending && strcasecmp(ending, ".lpg") == 0;
    if (first_treebank == call->argument_count)
        return command_misuse(call->command, "a treebank must follow the statements");
    if (!treebanks_spare(settings->output, call->arguments, call->argument_count) ||
        !treebanks_spare(settings->output, settings->tests.items, settings->tests.count))
        return STATUS_ERROR;
    Learning learning;
    learning_init(&learning);
    Status status = STATUS_OK;
    if (first_treebank)
        status = treebanks_read_statements(call->arguments[0], &learning.syntax,
                                           &learning.vocabulary, &learning.statements);
    if (status == STATUS_OK)
        status = learn_from(call, &learning, first_treebank);
    learning_delete(&learning);
    return status;
}

static const Command learn = {
    .key = {"learn", 100},
    .arguments = "[STATEMENTS.lpg] TREEBANK.conllu...",
    .summary = "Learn LP statements and their weights from a treebank",
    .description =
        "Given a file of statements, fits a weight to each, so that the attested orders are as "
        "likely as they can be. Without one, proposes the statements too. The result is an .lpg "
        "file for 'audit'.\n"
        "The report gives the share of domains whose attested order is the cheapest, beside a "
        "baseline. Without -o it goes to standard error.",
    .examples = "precede learn order.lpg de_gsd-ud-dev.conllu -o weighted.lpg\n"
                "precede learn train.conllu --test dev.conllu -o learnt.lpg\n"
                "precede learn -n 30 --hold-out 2 de_gsd-ud-dev.conllu",
    .options = options,
    .output_has_no_format = true,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, learn);
