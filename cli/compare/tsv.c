// For R and spreadsheets: a table for each part, with one row for each observation.
#include <inttypes.h>

#include "cli/compare/writer.h"
#include "cli/print/table.h"

static void add_field(Text *out, const char *field) {
    tsv_add_field(out, field);
    text_add_char(out, '\t');
}

static void add_setup(Text *out, const Setup *setup) {
    add_field(out, setup->grammar);
    add_field(out, setup->domain);
}

static void add_finding(const Comparison *self, const Finding *finding, Text *out) {
    add_field(out, finding->count);
    if (finding_parses(finding))
        text_format(out, "%g", cost_value(finding->cost));
    text_add_char(out, '\t');
    Text reasons = {0};
    for (uint32_t i = 0; i < finding->reason_count; i++) {
        text_add(&reasons, i ? "; " : "");
        reason_write(&self->reasons.items[finding->first_reason + i], &reasons);
    }
    tsv_add_field(out, text_string(&reasons));
    text_add_char(out, '\n');
    array_delete(&reasons);
}

static void add_sentences(const Comparison *self, const ReportStyle *style, Text *out) {
    text_add(out, "sentence\tlabel\tgrammar\tdomain\tcount\tcost\treasons\n");
    for (uint32_t i = 0; i < self->sentences.count; i++) {
        const ComparedSentence *sentence = &self->sentences.items[i];
        for (uint32_t j = 0; style_lists(style, sentence) && j < self->setups.count; j++) {
            add_field(out, sentence->text);
            add_field(out, sentence->label ? sentence_label_name(sentence->label) : "");
            add_setup(out, &self->setups.items[j]);
            add_finding(self, comparison_finding(self, i, j), out);
        }
    }
}

static void add_coverage(const Comparison *self, Text *out) {
    text_add(out, "grammar\tdomain\tsentences\tparsed\tgood\tgood_parsed\tstarred\t"
                  "starred_parsed\tunknown\n");
    for (uint32_t i = 0; i < self->setups.count; i++) {
        const Setup *setup = &self->setups.items[i];
        const uint64_t figures[] = {setup->parsed,         self->good,
                                    setup->good_parsed,    self->starred,
                                    setup->starred_parsed, setup->unknown};
        add_setup(out, setup);
        text_format(out, "%u", self->sentences.count);
        for (size_t j = 0; j < sizeof figures / sizeof *figures; j++)
            text_format(out, "\t%" PRIu64, figures[j]);
        text_add_char(out, '\n');
    }
}

static void add_engines(const Comparison *self, Text *out) {
    text_add(out,
             "grammar\tdomain\tengine\tedges\tunifications\tlp_checks\tseconds\tbytes\tlimited\n");
    for (uint32_t i = 0; i < self->setups.count; i++) {
        const Setup *setup = &self->setups.items[i];
        for (uint32_t j = 0; j < setup->runs.count; j++) {
            const EngineRun *run = &setup->runs.items[j];
            const Statistics *sum = &run->effort.sum;
            add_setup(out, setup);
            add_field(out, run->loaded.engine->key.name);
            text_format(out, "%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\t%.6f\t%zu\t%" PRIu64 "\n",
                        sum->edges, sum->unifications, sum->order_checks, run->seconds, sum->bytes,
                        run->limited);
        }
    }
}

static void write_tsv(const Comparison *self, const ReportStyle *style, Text *out) {
    for (ReportPart part = 0; part < PART_COUNT; part++) {
        if (!style->shows[part])
            continue;
        text_add(out, out->count ? "\n" : "");
        if (part == PART_SENTENCES)
            add_sentences(self, style, out);
        else if (part == PART_COVERAGE)
            add_coverage(self, out);
        else
            add_engines(self, out);
    }
}

static const ComparisonWriter tsv = {{"tsv", 10}, write_tsv};
REGISTER(comparison_writers, tsv);
