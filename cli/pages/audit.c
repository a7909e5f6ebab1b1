#include "cli/pages/audit.h"

#include <inttypes.h>

#include "cli/pages/page.h"

static void add_summary(const AuditResult *result, Text *out) {
    text_add(out, "<dl class=\"summary\">\n");
    page_add_number(out, "", "Sentences", result->sentences);
    page_add_number(out, "", "Words", result->words);
    if (result->skipped)
        page_add_number(out, "bad", "Malformed, and left out", result->skipped);
    uint64_t kept = 0, broken = 0;
    for (uint32_t i = 0; i < result->statements.count; i++) {
        kept += result->statements.items[i].kept;
        broken += result->statements.items[i].broken;
    }
    page_add_share(out, "Kept", kept, kept + broken, "pairs");
    text_add(out, "</dl>\n");
}

static void add_statement(AuditReport self, uint32_t number, Text *out) {
    const TreebankStatement *statement = &self.statements->list.items[number];
    const StatementTally *tally = &self.result->statements.items[number];
    if (tally->counterexamples.count)
        markup_format(out, "<tr><td><a href=\"#against-%u\">%s</a>", number + 1, statement->name);
    else
        markup_format(out, "<tr><td>%s", statement->name);
    if (strcmp(statement->name, statement->text) != 0)
        markup_format(out, "<code>%s</code>", statement->text);
    text_add(out, "</td>");
    Cost weight = self.statements->weights.items[number];
    if (weight == COST_INFINITE)
        page_add_cell(out, "absolute");
    else
        page_add_cell(out, "%g", cost_value(weight));
    page_add_cell(out, "%" PRIu64, tally->kept);
    page_add_cell(out, "%" PRIu64, tally->broken);
    if (tally->kept + tally->broken) {
        RateInterval rate = statement_tally_rate(tally);
        page_add_cell(out, "%.1f%%", 100 * rate.rate);
        page_add_cell(out, "%.1f–%.1f%%", 100 * rate.low, 100 * rate.high);
        page_add_bar(out, rate.rate, rate.low, rate.high);
    } else {
        text_add(out, "<td></td><td></td><td class=\"faint\">no pair matches</td>");
    }
    text_add(out, "</tr>\n");
}

static void add_counterexample(const Counterexample *example, Text *out) {
    text_add(out, "<li><span class=\"sentence\">");
    for (uint32_t i = 0; i < example->word_count; i++) {
        bool is_marked = i == example->early || i == example->late, is_head = i == example->head;
        text_format(out, "%s%s", is_marked ? "<mark class=\"culprit\">" : "", is_head ? "<b>" : "");
        markup_add_text(out, example->forms[i]);
        text_format(out, "%s%s ", is_head ? "</b>" : "", is_marked ? "</mark>" : "");
    }
    markup_format(out, "</span><span class=\"place\">%s%s%s:%u</span></li>\n",
                  example->sentence_id ? example->sentence_id : "",
                  example->sentence_id ? " · " : "", example->path, example->line);
}

static void add_counterexamples(AuditReport self, uint32_t number, Text *out) {
    const StatementTally *tally = &self.result->statements.items[number];
    if (!tally->counterexamples.count)
        return;
    markup_format(out,
                  "<section id=\"against-%u\"><h2>Against %s</h2><ul class=\"card examples\">\n",
                  number + 1, self.statements->list.items[number].name);
    for (uint32_t i = 0; i < tally->counterexamples.count; i++)
        add_counterexample(&tally->counterexamples.items[i], out);
    if (tally->both_ways)
        text_format(out,
                    "<li class=\"faint\">In %" PRIu64 " of the broken pairs, both words match both "
                    "sides: no order keeps the statement.</li>\n",
                    tally->both_ways);
    text_add(out, "</ul></section>\n");
}

static void add_sizes(const AuditResult *result, Text *out) {
    page_begin_table(out, "Whole domains", "Dependents|#Domains|#Attested order is cheapest||");
    for (const SizeClass *size = SIZE_CLASSES; size->label; size++) {
        OrderTally tally = order_tally_sum(result->sizes, size->least, size->most);
        if (!tally.domains)
            continue;
        double share = tally.cheapest / (double)tally.domains;
        markup_format(out, "<tr><td>%s</td>", size->label);
        page_add_cell(out, "%" PRIu64, tally.domains);
        page_add_cell(out, "%.1f%%", 100 * share);
        page_add_bar(out, share, 0, 0);
        text_add(out, "</tr>\n");
    }
    page_end_table(out);
}

void audit_report_write_page(AuditReport self, const char *subject, Text *out) {
    page_begin(out, "audit", subject, NULL);
    add_summary(self.result, out);
    page_begin_table(out, "Statements", "Statement|#Weight|#Kept|#Broken|#Rate|#95% interval||");
    bool has_examples = false;
    for (uint32_t i = 0; i < self.statements->list.count; i++) {
        add_statement(self, i, out);
        has_examples |= self.result->statements.items[i].counterexamples.count > 0;
    }
    page_end_table(out);
    add_sizes(self.result, out);
    for (uint32_t i = 0; i < self.statements->list.count; i++)
        add_counterexamples(self, i, out);
    if (has_examples)
        text_add(out, "<p class=\"faint\">The two marked words stand in the wrong order; their "
                      "head is bold.</p>\n");
    page_end(out);
}
