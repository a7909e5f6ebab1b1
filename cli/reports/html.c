// A page with a row for each line, which opens on its trees. The sums are known last; page.js moves
// them to the top.
#include "cli/pages/page.h"
#include "cli/pages/viewer.h"
#include "cli/report.h"

// To keep the page small, a line that holds shows less, and only early in its file.
enum { READINGS_OF_FAILED = 5, READINGS_OF_PASSED = 1, LAST_PASSED_DRAWN = 500 };

static void begin(Text *out, const Loaded *loaded) {
    page_begin(out, "test", loaded->name, loaded);
    text_add(out, "<section><h2>Lines</h2><div class=\"card rows\">\n");
}

static void add_trees(Text *out, const Outcome *outcome, uint64_t most) {
    if (outcome->sentence) {
        viewer_add_analysis(out, outcome->analyser, outcome->sentence, most);
        return;
    }
    text_add(out, "<div class=\"sides\">");
    for (uint32_t i = 0; i < outcome->claim->sentences.count; i++) {
        const char *sentence = outcome->claim->sentences.items[i].text;
        text_add(out, "<div class=\"side\">");
        analyser_parse(outcome->analyser, sentence);
        viewer_add_analysis(out, outcome->analyser, sentence, 1);
        text_add(out, "</div>");
    }
    text_add(out, "</div>");
}

static void add_line(Text *out, bool colour, const Outcome *outcome) {
    (void)colour;
    const InputLine *input = outcome->input;
    bool holds = outcome->verdict->status == STATUS_OK;
    bool opens = outcome->analyser &&
                 (!holds || (outcome->verdict->parses && input->line <= LAST_PASSED_DRAWN));
    markup_format(out, "<%s class=\"row %s\" data-kind=\"%s\"><%s>", opens ? "details" : "div",
                  holds ? "good" : "bad", holds ? "Passed" : "Failed", opens ? "summary" : "p");
    markup_format(out,
                  "<span class=\"sign\" role=\"img\" aria-label=\"%s\">%s</span>"
                  "<span class=\"sentence\">%s</span><span class=\"place\">%s:%u</span>",
                  holds ? "passed" : "failed", holds ? "✓" : "✗", input->text.items, input->path,
                  input->line);
    if (!holds)
        markup_format(out, "<span class=\"reason\">%s</span>", outcome->reason);
    text_add(out, opens ? "</summary>\n" : "</p></div>\n");
    if (opens) {
        add_trees(out, outcome, holds ? READINGS_OF_PASSED : READINGS_OF_FAILED);
        text_add(out, "</details>\n");
    }
}

static void add_readings(Text *out, const Tally *tally) {
    Text mean = {0}, rest = {0};
    text_format(&mean, "%.2f", tally->readings_sum / (double)tally->good_parsed);
    text_format(&rest, "median %g%s, maximum %.15g", tally_median(tally),
                tally_median(tally) == TALLY_READINGS ? " or more" : "", tally->readings_most);
    page_add_figure(out, "", "Mean readings", text_string(&mean), text_string(&rest));
    array_delete(&mean);
    array_delete(&rest);
}

static void end(Text *out, bool colour, const Tally *tally) {
    (void)colour;
    text_add(out, "</div></section>\n<dl class=\"summary\">\n");
    page_add_number(out, "good", "Passed", tally->passed);
    page_add_number(out, tally->failed ? "bad" : "", "Failed", tally->failed);
    page_add_share(out, "Coverage", tally->good_parsed, tally->good, "good sentences");
    page_add_share(out, "Overgeneration", tally->starred_parsed, tally->starred, "starred ones");
    if (tally->good_parsed)
        add_readings(out, tally);
    text_add(out, "</dl>\n");
    page_end(out);
}

static const Report html = {{"html", 20}, begin, add_line, end};
REGISTER(reports, html);
