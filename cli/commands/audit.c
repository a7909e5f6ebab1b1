// `precede audit` tests LP statements against dependency treebanks.
#include "cli/pages/audit.h"
#include "cli/command.h"
#include "cli/output.h"
#include "cli/print/progress.h"
#include "cli/stats.h"
#include "cli/treebanks.h"
#include "lpcompile/read/reader.h"

typedef struct {
    unsigned format;
    uint64_t examples;
    const char *output;
    bool stats;
} Settings;

// Those of TREEBANK_FORMATS, and one more.
static const char *const formats[] = {"table", "tsv", "json", "html", NULL};
enum { AUDIT_HTML = TREEBANK_JSON + 1 };

static const Option options[] = {
    {"format", 'f', OPTION_CHOICE, offsetof(Settings, format), "FORMAT", "how to print the report",
     "table", .choices = formats},
    {"examples", 'n', OPTION_NUMBER, offsetof(Settings, examples), "N",
     "show the first N sentences that break each statement", "3", .most = 1000000},
    {"output", 'o', OPTION_FILE, offsetof(Settings, output), "FILE",
     .help = "write to FILE; its ending may choose the format"},
    OPTION_STATS(offsetof(Settings, stats)),
    {0},
};

static Status write_report(const Call *call, AuditReport report) {
    const Settings *settings = call->settings;
    Output output;
    if (!output_open(&output, settings->output))
        return STATUS_ERROR;
    Text text = {0};
    if (settings->format == AUDIT_HTML)
        audit_report_write_page(report, call->arguments[0], &text);
    else if (settings->format == TREEBANK_JSON)
        audit_report_write_json(report, &text);
    else if (settings->format == TREEBANK_TSV)
        audit_report_write_tsv(report, &text);
    else
        audit_report_write_table(report, output.colour, &text);
    output_drain(&output, &text);
    Status status = output_close(&output, STATUS_OK);
    array_delete(&text);
    return status;
}

static void take_sentence(void *audit, const ConlluSentence *sentence) {
    audit_add_sentence(audit, sentence);
}

static Status audit_treebanks(const Call *call, const TreebankStatements *statements,
                              Vocabulary *vocabulary) {
    const Settings *settings = call->settings;
    double started = clock_seconds();
    Audit audit;
    audit_init(&audit, statements, vocabulary, (uint32_t)settings->examples);
    TreebankReading reading = {.take = take_sentence, .context = &audit};
    if (treebanks_read(&reading, call->arguments + 1, call->argument_count - 1)) {
        audit.result.skipped = reading.skipped;
        treebanks_warn_unseen(statements, vocabulary);
        Status written = write_report(call, (AuditReport){statements, &audit.result});
        reading.status = status_worse(reading.status, written);
        if (settings->stats)
            stats_print_run(reading.sentences, clock_seconds() - started);
    }
    audit_delete(&audit);
    return reading.status;
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    if (!treebanks_spare(settings->output, call->arguments, call->argument_count))
        return STATUS_ERROR;
    Syntax syntax = {0};
    TreebankStatements statements = {0};
    Vocabulary vocabulary;
    vocabulary_init(&vocabulary);
    Status status =
        treebanks_read_statements(call->arguments[0], &syntax, &vocabulary, &statements);
    if (status == STATUS_OK)
        status = audit_treebanks(call, &statements, &vocabulary);
    treebank_statements_delete(&statements);
    vocabulary_delete(&vocabulary);
    syntax_delete(&syntax);
    return status;
}

static const Command audit = {
    .key = {"audit", 90},
    .arguments = "STATEMENTS.lpg TREEBANK.conllu...",
    .summary = "Test LP statements against a treebank",
    .description =
        "A word and its dependents are a head domain. For each statement, counts the pairs of "
        "members that keep it and that break it, and shows counterexamples. Then gives the share "
        "of domains whose attested order is the cheapest.\n"
        "The statements need no declarations. A bare name is a UPOS tag. UPOS, XPOS, FORM, LEMMA, "
        "DEPREL, SUBREL and each name in FEATS are features. A treebank named - is standard input.",
    .examples = "precede audit order.lpg de_gsd-ud-dev.conllu\n"
                "precede audit --format tsv order.lpg *.conllu",
    .options = options,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, audit);
