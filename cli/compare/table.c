// For people: a column for each setup, and under each sentence its reasons.
#include "cli/print/table.h"

#include <inttypes.h>

#include "cli/compare/writer.h"
#include "cli/print/message.h"
#include "cli/print/terminal.h"

static void end_table(Table *table, const ReportStyle *style, Text *out) {
    table_write(table, style->colour, out);
    table_delete(table);
}

static bool has_letters(const Comparison *self) {
    return self->setups.items[0].label != self->setups.items[0].domain;
}

static void add_legend(const Comparison *self, const ReportStyle *style, Text *out) {
    Table table = {.alignment = "lll"};
    table_add(&table, "setup");
    table_add(&table, "grammar");
    table_add(&table, "domain");
    for (uint32_t i = 0; i < self->setups.count; i++) {
        table_add(&table, "%s", self->setups.items[i].label);
        table_add(&table, "%s", self->setups.items[i].grammar);
        table_add(&table, "%s", self->setups.items[i].domain);
    }
    end_table(&table, style, out);
}

static bool has_reason(const Comparison *self, const Finding *finding, const Reason *reason) {
    Text wanted = {0}, other = {0};
    reason_write(reason, &wanted);
    bool is_found = false;
    for (uint32_t i = 0; i < finding->reason_count && !is_found; i++) {
        other.count = 0;
        reason_write(&self->reasons.items[finding->first_reason + i], &other);
        is_found = strcmp(text_string(&wanted), text_string(&other)) == 0;
    }
    array_delete(&wanted);
    array_delete(&other);
    return is_found;
}

// A reason that several setups have stands once, in the turn of the first of them.
static void add_reason(const Comparison *self, uint32_t sentence, uint32_t setup,
                       const Reason *reason, Table *table) {
    for (uint32_t i = 0; i < setup; i++)
        if (has_reason(self, comparison_finding(self, sentence, i), reason))
            return;
    Text text = {0};
    for (uint32_t i = 0; i < self->setups.count; i++) {
        table_add(table, "%s", "");
        if (has_reason(self, comparison_finding(self, sentence, i), reason))
            text_format(&text, "%s%s", text.count ? ", " : "", self->setups.items[i].label);
    }
    text_add(&text, ": ");
    reason_write(reason, &text);
    table_add(table, "   %s", text_string(&text));
    array_delete(&text);
}

// Whether some setup goes against the suite.
static bool add_sentence(const Comparison *self, uint32_t number, Table *table) {
    const ComparedSentence *sentence = &self->sentences.items[number];
    bool has_wrong = false;
    for (uint32_t i = 0; i < self->setups.count; i++) {
        const Finding *finding = comparison_finding(self, number, i);
        bool is_wrong = finding_is_wrong(finding, sentence);
        has_wrong |= is_wrong;
        if (finding_parses(finding) && finding->cost)
            table_add(table, "%s%s (%g)", finding->count, is_wrong ? "!" : "",
                      cost_value(finding->cost));
        else
            table_add(table, "%s%s", finding->count, is_wrong ? "!" : "");
    }
    table_add(table, "%c%s", sentence->label == LABEL_STARRED ? '*' : ' ', sentence->text);
    for (uint32_t i = 0; i < self->setups.count; i++) {
        const Finding *finding = comparison_finding(self, number, i);
        for (uint32_t j = 0; j < finding->reason_count; j++)
            add_reason(self, number, i, &self->reasons.items[finding->first_reason + j], table);
    }
    return has_wrong;
}

static void add_sentences(const Comparison *self, const ReportStyle *style, Text *out) {
    char alignment[MOST_SETUPS + 2] = {0};
    memset(alignment, 'l', self->setups.count + 1);
    Table table = {.alignment = alignment};
    for (uint32_t i = 0; i < self->setups.count; i++)
        table_add(&table, "%s", self->setups.items[i].label);
    table_add(&table, " sentence");
    bool has_wrong = false;
    for (uint32_t i = 0; i < self->sentences.count; i++)
        if (style_lists(style, &self->sentences.items[i]))
            has_wrong |= add_sentence(self, i, &table);
    if (style->lists_all || self->differing)
        table_write(&table, style->colour, out);
    table_delete(&table);
    text_format(out, "%" PRIu64 " of %u sentence%s differ%s%s\n", self->differing,
                self->sentences.count, plural(self->sentences.count),
                self->differing == 1 ? "s" : "", has_wrong ? "; ! goes against the suite" : "");
}

static void add_share(Table *table, uint64_t part, uint64_t whole) {
    if (whole)
        table_add(table, "%" PRIu64 " of %" PRIu64 " (%.1f%%)", part, whole,
                  100.0 * (double)part / (double)whole);
    else
        table_add(table, "-");
}

static void add_coverage(const Comparison *self, const ReportStyle *style, Text *out) {
    bool is_labelled = self->good || self->starred, has_unknown = false;
    for (uint32_t i = 0; i < self->setups.count; i++)
        has_unknown |= self->setups.items[i].unknown > 0;
    char alignment[] = "lrrr";
    alignment[2 + is_labelled + has_unknown] = '\0';
    Table table = {.alignment = alignment};
    table_add(&table, "%s", has_letters(self) ? "setup" : "domain");
    table_add(&table, "%s", is_labelled ? "coverage" : "admitted");
    if (is_labelled)
        table_add(&table, "overgeneration");
    if (has_unknown)
        table_add(&table, "with unknown words");
    for (uint32_t i = 0; i < self->setups.count; i++) {
        const Setup *setup = &self->setups.items[i];
        table_add(&table, "%s", setup->label);
        if (is_labelled) {
            add_share(&table, setup->good_parsed, self->good);
            add_share(&table, setup->starred_parsed, self->starred);
        } else {
            add_share(&table, setup->parsed, self->sentences.count);
        }
        if (has_unknown)
            table_add(&table, "%" PRIu64, setup->unknown);
    }
    end_table(&table, style, out);
}

static void add_run(Table *table, const Setup *setup, const EngineRun *run) {
    const Statistics *sum = &run->effort.sum;
    table_add(table, "%s", setup->label);
    table_add(table, "%s", run->loaded.engine->key.name);
    table_add(table, "%" PRIu64, sum->edges);
    table_add(table, "%" PRIu64, sum->unifications);
    table_add(table, "%" PRIu64, sum->order_checks);
    table_add(table, "%.1f ms", run->seconds * 1e3);
    table_add(table, "%.2f MB", (double)sum->bytes / 1e6);
    if (run->limited)
        table_add(table, "%" PRIu64 " sentence%s reached a limit", run->limited,
                  plural(run->limited));
    else
        table_add(table, "%s", "");
}

static void add_engines(const Comparison *self, const ReportStyle *style, Text *out) {
    static const char *const header[] = {"engine", "edges", "unifications", "LP checks", "time",
                                         "memory", ""};
    Table table = {.alignment = "llrrrrrl"};
    table_add(&table, "%s", has_letters(self) ? "setup" : "domain");
    for (size_t i = 0; i < sizeof header / sizeof *header; i++)
        table_add(&table, "%s", header[i]);
    bool has_several = false, has_limited = false;
    for (uint32_t i = 0; i < self->setups.count; i++) {
        const Setup *setup = &self->setups.items[i];
        has_several |= setup->runs.count > 1;
        for (uint32_t j = 0; j < setup->runs.count; j++) {
            add_run(&table, setup, &setup->runs.items[j]);
            has_limited |= setup->runs.items[j].limited > 0;
        }
    }
    end_table(&table, style, out);
    if (self->disagreements)
        terminal_paint(out, style->colour, STYLE_BAD, "the engines disagree");
    else if (has_several)
        text_format(out, "the engines agree on every count and cost%s",
                    has_limited ? " that they reached" : "");
    text_add(out, has_several ? "\n" : "");
}

static void write_table(const Comparison *self, const ReportStyle *style, Text *out) {
    static void (*const parts[PART_COUNT])(const Comparison *, const ReportStyle *,
                                           Text *) = {add_sentences, add_coverage, add_engines};
    if (has_letters(self))
        add_legend(self, style, out);
    for (ReportPart part = 0; part < PART_COUNT; part++) {
        if (!style->shows[part])
            continue;
        text_add(out, out->count ? "\n" : "");
        parts[part](self, style, out);
    }
}

static const ComparisonWriter table = {{"table", 0}, write_table};
REGISTER(comparison_writers, table);
