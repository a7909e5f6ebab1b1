// `compare --format html`: for each sentence, what the setups make of it, side by side.
#include <inttypes.h>

#include "cli/compare/writer.h"
#include "cli/pages/page.h"
#include "cli/pages/viewer.h"

enum { MOST_READINGS = 5, MOST_DRAWN = 300 }; // of a sentence, and of sentences

typedef struct {
    const Comparison *comparison;
    Text *out;
    Analyser *analysers[MOST_SETUPS];
    uint32_t listed; // sentences so far
} Writer;

static void add_setup_name(const Setup *setup, Text *out) {
    if (setup->label == setup->domain)
        markup_format(out, "%s", setup->label);
    else
        markup_format(out, "%s <span class=\"faint\">%s%s%s</span>", setup->label, setup->grammar,
                      setup->model ? ", " : "", setup->model ? setup->domain : "");
}

static void add_finding(const Finding *finding, Text *out) {
    if (!finding_parses(finding))
        text_add(out, finding_is_limit(finding) ? "limit" : "no reading");
    else
        markup_format(out, "%s reading%s", finding->count, strcmp(finding->count, "1") ? "s" : "");
    if (finding_parses(finding) && finding->cost)
        text_format(out, ", cost %g", cost_value(finding->cost));
}

// Where the same grammar has a tree in another domain, it is drawn with the domains of this one.
static bool add_excluded_tree(const Writer *self, uint32_t sentence, uint32_t setup) {
    const Setup *setups = self->comparison->setups.items;
    const char *text = self->comparison->sentences.items[sentence].text;
    for (uint32_t other = 0; other < self->comparison->setups.count; other++) {
        Analyser *analyser = self->analysers[other];
        if (setups[other].grammar != setups[setup].grammar ||
            !finding_parses(comparison_finding(self->comparison, sentence, other)) ||
            analyser_parse(analyser, text) != STATUS_OK)
            continue;
        Tree *tree = analyser_next_tree(analyser);
        if (!tree)
            continue;
        Loaded loaded = *analyser->loaded;
        loaded.domain = self->analysers[setup]->loaded->domain;
        Arena arena = {0};
        Reading reading = reading_of_tree(tree, false, &arena);
        viewer_begin(self->out, text, &analyser->tokenizer, NULL, "0");
        viewer_add_reading(self->out, &reading,
                           &(ViewerStyle){&loaded, .caption = "a tree that is ruled out"});
        viewer_end(self->out);
        arena_delete(&arena);
        return true;
    }
    return false;
}

static void add_side(const Writer *self, uint32_t sentence, uint32_t setup) {
    const Comparison *comparison = self->comparison;
    const Finding *finding = comparison_finding(comparison, sentence, setup);
    Text *out = self->out, reason = {0};
    text_add(out, "<section class=\"side\"><div><h3>");
    add_setup_name(&comparison->setups.items[setup], out);
    text_add(out, "</h3>");
    for (uint32_t i = 0; i < finding->reason_count; i++, reason.count = 0) {
        reason_write(&comparison->reasons.items[finding->first_reason + i], &reason);
        markup_format(out, "<p class=\"reason\">%s</p>", text_string(&reason));
    }
    array_delete(&reason);
    text_add(out, "</div>\n");
    const char *text = comparison->sentences.items[sentence].text;
    if (self->listed <= MOST_DRAWN && !finding_is_limit(finding) &&
        (finding_parses(finding) || !add_excluded_tree(self, sentence, setup))) {
        analyser_parse(self->analysers[setup], text);
        viewer_add_analysis(out, self->analysers[setup], text, MOST_READINGS);
    }
    text_add(out, "</section>\n");
}

static void add_sentence(Writer *self, uint32_t number) {
    const Comparison *comparison = self->comparison;
    const ComparedSentence *sentence = &comparison->sentences.items[number];
    Text *out = self->out;
    markup_format(out,
                  "<details class=\"row\" data-kind=\"%s\"%s><summary><span class=\"sentence\">%s%s"
                  "</span><span class=\"findings\">",
                  sentence->differs ? "Different" : "Alike", self->listed++ ? "" : " open",
                  sentence->label == LABEL_STARRED ? "*" : "", sentence->text);
    for (uint32_t i = 0; i < comparison->setups.count; i++) {
        const Finding *finding = comparison_finding(comparison, number, i);
        bool is_wrong = finding_is_wrong(finding, sentence);
        markup_format(out, "<span class=\"chip%s\"><b>%s</b> ", is_wrong ? " bad" : "",
                      comparison->setups.items[i].label);
        add_finding(finding, out);
        text_add(out, is_wrong ? ", against the suite</span> " : "</span> ");
    }
    text_add(out, "</span></summary>\n<div class=\"sides\">\n");
    for (uint32_t i = 0; i < comparison->setups.count; i++)
        add_side(self, number, i);
    text_add(out, "</div></details>\n");
}

static void add_sentences(const Comparison *comparison, const ReportStyle *style, Text *out) {
    Writer self = {.comparison = comparison, .out = out};
    for (uint32_t i = 0; i < comparison->setups.count; i++)
        self.analysers[i] = setup_analyser(&comparison->setups.items[i]);
    text_add(out, "<section><h2>Sentences</h2><div class=\"card rows\">\n");
    for (uint32_t i = 0; i < comparison->sentences.count; i++)
        if (style_lists(style, &comparison->sentences.items[i]))
            add_sentence(&self, i);
    text_add(out, "</div>");
    if (self.listed > MOST_DRAWN)
        text_format(out, "<p class=\"faint\">The first %d have their trees.</p>", MOST_DRAWN);
    text_add(out, "</section>\n");
    for (uint32_t i = 0; i < comparison->setups.count; i++)
        analyser_delete(self.analysers[i]);
}

static void add_share(Text *out, uint64_t part, uint64_t whole) {
    page_add_cell(out, "%" PRIu64 " of %" PRIu64, part, whole);
    page_add_bar(out, whole ? (double)part / (double)whole : 0, 0, 0);
}

static void begin_row(const Setup *setup, Text *out) {
    text_add(out, "<tr><td>");
    add_setup_name(setup, out);
    text_add(out, "</td>");
}

static void add_coverage(const Comparison *self, Text *out) {
    bool is_labelled = self->good || self->starred;
    page_begin_table(out, "Coverage",
                     is_labelled
                         ? "Setup|#Good ones parse||#Starred ones parse||#With unknown words"
                         : "Setup|#Admitted||#With unknown words");
    for (uint32_t i = 0; i < self->setups.count; i++) {
        const Setup *setup = &self->setups.items[i];
        begin_row(setup, out);
        if (is_labelled) {
            add_share(out, setup->good_parsed, self->good);
            add_share(out, setup->starred_parsed, self->starred);
        } else {
            add_share(out, setup->parsed, self->sentences.count);
        }
        page_add_cell(out, "%" PRIu64, setup->unknown);
        text_add(out, "</tr>\n");
    }
    page_end_table(out);
}

static void add_engines(const Comparison *self, Text *out) {
    page_begin_table(out, "Engines",
                     "Setup|Engine|#Edges|#Unifications|#LP checks|#Time|#Memory|#Reached a limit");
    for (uint32_t i = 0; i < self->setups.count; i++)
        for (uint32_t j = 0; j < self->setups.items[i].runs.count; j++) {
            const EngineRun *run = &self->setups.items[i].runs.items[j];
            begin_row(&self->setups.items[i], out);
            markup_format(out, "<td>%s</td>", run->loaded.engine->key.name);
            page_add_cell(out, "%" PRIu64, run->effort.sum.edges);
            page_add_cell(out, "%" PRIu64, run->effort.sum.unifications);
            page_add_cell(out, "%" PRIu64, run->effort.sum.order_checks);
            page_add_cell(out, "%.1f ms", run->seconds * 1e3);
            page_add_cell(out, "%.2f MB", (double)run->effort.sum.bytes / 1e6);
            page_add_cell(out, "%" PRIu64, run->limited);
            text_add(out, "</tr>\n");
        }
    page_end_table(out);
}

static void write_page(const Comparison *self, const ReportStyle *style, Text *out) {
    const Setup *first = &self->setups.items[0], *last = &array_last(&self->setups);
    Text subject = {0};
    text_add(&subject, first->grammar);
    if (last->grammar != first->grammar)
        text_format(&subject, " against %s", last->grammar);
    page_begin(out, "compare", text_string(&subject), NULL);
    array_delete(&subject);
    text_add(out, "<dl class=\"summary\">\n");
    page_add_number(out, "", "Sentences", self->sentences.count);
    page_add_number(out, "", "The setups differ on", self->differing);
    if (first->runs.count > 1 || last->runs.count > 1)
        page_add_number(out, self->disagreements ? "bad" : "good", "Engines disagree on",
                        self->disagreements);
    text_add(out, "</dl>\n");
    if (style->shows[PART_COVERAGE])
        add_coverage(self, out);
    if (style->shows[PART_SENTENCES] && (self->differing || style->lists_all))
        add_sentences(self, style, out);
    if (style->shows[PART_ENGINES])
        add_engines(self, out);
    page_end(out);
}

static const ComparisonWriter html = {{"html", 30}, write_page};
REGISTER(comparison_writers, html);
