#include "cli/print/treebank.h"

#include <inttypes.h>

#include "cli/print/json.h"
#include "cli/print/message.h"
#include "cli/print/terminal.h"

// Words shown on either side of each marked word of a counterexample.
enum { CONTEXT_WORDS = 6 };

const char *const TREEBANK_FORMATS[] = {"table", "tsv", "json", NULL};

const SizeClass SIZE_CLASSES[] = {
    {"1", 1, 1},
    {"2", 2, 2},
    {"3", 3, 3},
    {"4", 4, 4},
    {"5", 5, 5},
    {"6 or more", 6, AUDIT_SIZES},
    {"2 or more", 2, AUDIT_SIZES},
    {0},
};

static double share_of(OrderTally tally) {
    return tally.domains ? tally.cheapest / (double)tally.domains : NAN;
}

void order_tally_add_cell(OrderTally tally, Table *table) {
    table_add(table, "%.1f%%", 100 * share_of(tally));
}

static void add_weight_cell(Cost weight, const char *absolute, Table *table) {
    if (weight == COST_INFINITE)
        table_add(table, "%s", absolute);
    else
        table_add(table, "%g", cost_value(weight));
}

static void add_header(Table *table, const char *const *names) {
    for (size_t i = 0; i < strlen(table->alignment); i++)
        table_add(table, "%s", names[i]);
}

// The sentence's id, or else its place.
static void add_source(const Counterexample *example, Text *out) {
    const char *source = example->sentence_id ? example->sentence_id : example->path;
    terminal_add_plain(out, source, strlen(source));
    if (!example->sentence_id)
        text_format(out, ":%u", example->line);
}

static bool is_near(uint32_t word, uint32_t marked) {
    return word + CONTEXT_WORDS >= marked && word <= marked + CONTEXT_WORDS;
}

static void write_counterexample(const Counterexample *example, bool colour, Text *out) {
    Text form = {0};
    text_add(out, "  ");
    add_source(example, out);
    text_add_char(out, ':');
    bool was_shown = true;
    for (uint32_t i = 0; i < example->word_count; i++) {
        bool is_shown =
            is_near(i, example->early) || is_near(i, example->late) || i == example->head;
        form.count = 0;
        text_add(&form, i == example->head ? "^" : "");
        terminal_add_plain(&form, example->forms[i], strlen(example->forms[i]));
        text_add(out, is_shown || was_shown ? " " : "");
        if (i == example->early || i == example->late)
            terminal_paint(out, colour, STYLE_BAD, "[%s]", text_string(&form));
        else if (is_shown || was_shown)
            text_add(out, is_shown ? text_string(&form) : "…");
        was_shown = is_shown;
    }
    text_add_char(out, '\n');
    array_delete(&form);
}

static void write_counterexamples(AuditReport self, uint32_t number, bool colour, Text *out) {
    const TreebankStatement *statement = &self.statements->list.items[number];
    const StatementTally *tally = &self.result->statements.items[number];
    if (!tally->counterexamples.count)
        return;
    Text name = {0};
    terminal_add_plain(&name, statement->name, strlen(statement->name));
    terminal_paint(out, colour, STYLE_STRONG, "\nAgainst %s", text_string(&name));
    text_add_char(out, '\n');
    for (uint32_t i = 0; i < tally->counterexamples.count; i++)
        write_counterexample(&tally->counterexamples.items[i], colour, out);
    if (tally->both_ways)
        text_format(out,
                    "  In %" PRIu64 " of the broken pairs, both words match both sides: no order "
                    "keeps the statement.\n",
                    tally->both_ways);
    array_delete(&name);
}

static void write_statements(AuditReport self, bool colour, Text *out) {
    Table table = {.alignment = "lrrrrr"};
    add_header(&table,
               (const char *[]){"statement", "weight", "kept", "broken", "rate", "95% interval"});
    for (uint32_t i = 0; i < self.statements->list.count; i++) {
        const StatementTally *tally = &self.result->statements.items[i];
        table_add(&table, "%s", self.statements->list.items[i].name);
        add_weight_cell(self.statements->weights.items[i], "absolute", &table);
        table_add(&table, "%" PRIu64, tally->kept);
        table_add(&table, "%" PRIu64, tally->broken);
        if (tally->kept + tally->broken) {
            RateInterval rate = statement_tally_rate(tally);
            table_add(&table, "%.1f%%", 100 * rate.rate);
            table_add(&table, "%.1f-%.1f%%", 100 * rate.low, 100 * rate.high);
        } else {
            table_add(&table, "-");
            table_add(&table, "-");
        }
    }
    table_write(&table, colour, out);
    table_delete(&table);
}

static void write_sizes(const AuditResult *result, bool colour, Text *out) {
    Table table = {.alignment = "lrr"};
    add_header(&table, (const char *[]){"dependents", "domains", "attested order is cheapest"});
    for (const SizeClass *size = SIZE_CLASSES; size->label; size++) {
        OrderTally tally = order_tally_sum(result->sizes, size->least, size->most);
        if (!tally.domains)
            continue;
        table_add(&table, "%s", size->label);
        table_add(&table, "%" PRIu64, tally.domains);
        order_tally_add_cell(tally, &table);
    }
    table_write(&table, colour, out);
    table_delete(&table);
}

static void add_extent(const AuditResult *result, Text *out) {
    text_format(out, "%" PRIu64 " sentence%s, %" PRIu64 " word%s", result->sentences,
                plural(result->sentences), result->words, plural(result->words));
    if (result->skipped)
        text_format(out, "; %" PRIu64 " malformed sentence%s left out", result->skipped,
                    plural(result->skipped));
}

void audit_report_write_table(AuditReport self, bool colour, Text *out) {
    write_statements(self, colour, out);
    for (uint32_t i = 0; i < self.statements->list.count; i++)
        write_counterexamples(self, i, colour, out);
    text_add_char(out, '\n');
    write_sizes(self.result, colour, out);
    text_add_char(out, '\n');
    add_extent(self.result, out);
    text_add_char(out, '\n');
}

static void add_tsv_row(AuditReport self, uint32_t number, Table *table) {
    const TreebankStatement *statement = &self.statements->list.items[number];
    const StatementTally *tally = &self.result->statements.items[number];
    table_add(table, "%s", statement->name);
    table_add(table, "%" PRIu64, tally->kept);
    table_add(table, "%" PRIu64, tally->broken);
    RateInterval rate = statement_tally_rate(tally);
    const double shares[] = {rate.rate, rate.low, rate.high};
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i++) {
        if (isnan(shares[i]))
            table_add(table, "NA");
        else
            table_add(table, "%.4f", shares[i]);
    }
    add_weight_cell(self.statements->weights.items[number], "inf", table);
    table_add(table, "%s", statement->text);
    Text sources = {0};
    for (uint32_t i = 0; i < tally->counterexamples.count; i++) {
        text_add(&sources, i ? " " : "");
        add_source(&tally->counterexamples.items[i], &sources);
    }
    table_add(table, "%s", text_string(&sources));
    array_delete(&sources);
}

void audit_report_write_tsv(AuditReport self, Text *out) {
    Table table = {.alignment = "lrrrrrrll"};
    add_header(&table, (const char *[]){"name", "kept", "broken", "rate", "low", "high", "weight",
                                        "statement", "counterexamples"});
    for (uint32_t i = 0; i < self.statements->list.count; i++)
        add_tsv_row(self, i, &table);
    table_write_tsv(&table, out);
    table_delete(&table);
}

static void add_tally_members(OrderTally tally, Text *out) {
    json_integer(out, "domains", tally.domains);
    json_real(out, "cheapest", tally.cheapest);
    json_real(out, "share", share_of(tally));
}

void order_tallies_write_json(const OrderTally sizes[AUDIT_SIZES], const char *key, Text *out) {
    json_open(out, key, '{');
    add_tally_members(order_tally_sum(sizes, 2, AUDIT_SIZES), out);
    json_open(out, "by_size", '[');
    for (uint32_t size = 1; size < AUDIT_SIZES; size++) {
        if (!sizes[size].domains)
            continue;
        json_open(out, NULL, '{');
        json_integer(out, "dependents", size);
        add_tally_members(sizes[size], out);
        text_add_char(out, '}');
    }
    text_add(out, "]}");
}

static void write_counterexample_json(const Counterexample *example, Text *out) {
    json_open(out, NULL, '{');
    json_string(out, "sentence_id", example->sentence_id);
    json_string(out, "file", example->path);
    json_integer(out, "line", example->line);
    json_integer(out, "early", example->early + 1ULL);
    json_integer(out, "late", example->late + 1ULL);
    json_integer(out, "head", example->head + 1ULL);
    json_open(out, "words", '[');
    for (uint32_t i = 0; i < example->word_count; i++)
        json_string(out, NULL, example->forms[i]);
    text_add(out, "]}");
}

void audit_report_write_statements_json(AuditReport self, Text *out) {
    json_open(out, "statements", '[');
    for (uint32_t i = 0; i < self.statements->list.count; i++) {
        const StatementTally *tally = &self.result->statements.items[i];
        Cost weight = self.statements->weights.items[i];
        RateInterval rate = statement_tally_rate(tally);
        json_open(out, NULL, '{');
        json_string(out, "name", self.statements->list.items[i].name);
        json_string(out, "statement", self.statements->list.items[i].text);
        json_real(out, "weight", weight == COST_INFINITE ? INFINITY : cost_value(weight));
        json_integer(out, "kept", tally->kept);
        json_integer(out, "broken", tally->broken);
        json_integer(out, "both_ways", tally->both_ways);
        json_real(out, "rate", rate.rate);
        json_real(out, "low", rate.low);
        json_real(out, "high", rate.high);
        json_open(out, "counterexamples", '[');
        for (uint32_t j = 0; j < tally->counterexamples.count; j++)
            write_counterexample_json(&tally->counterexamples.items[j], out);
        text_add(out, "]}");
    }
    text_add_char(out, ']');
}

void audit_report_write_json(AuditReport self, Text *out) {
    json_open(out, NULL, '{');
    json_integer(out, "sentences", self.result->sentences);
    json_integer(out, "words", self.result->words);
    json_integer(out, "skipped", self.result->skipped);
    audit_report_write_statements_json(self, out);
    order_tallies_write_json(self.result->sizes, "orders", out);
    text_add(out, "}\n");
}
