// The default report: a line for each mismatch, in the form that editors jump to, then the sums.
#include <inttypes.h>

#include "cli/print/terminal.h"
#include "cli/report.h"

static void add_plain(Text *out, const char *text) {
    terminal_add_plain(out, text, strlen(text));
}

static void add_line(Text *out, bool colour, const Outcome *outcome) {
    if (outcome->verdict->status == STATUS_OK)
        return;
    add_plain(out, outcome->input->path);
    text_format(out, ":%u: ", outcome->input->line);
    Text reason = {0};
    add_plain(&reason, outcome->reason);
    terminal_paint(out, colour, STYLE_BAD, "%s", text_string(&reason));
    array_delete(&reason);
    if (outcome->sentence) {
        text_add(out, ": ");
        add_plain(out, outcome->sentence);
    }
    text_add_char(out, '\n');
}

static void add_share(Text *out, const char *name, const char *kind, uint64_t part,
                      uint64_t whole) {
    text_format(out, "%s: %" PRIu64 " of %" PRIu64 " %s sentences parse (%.1f%%)", name, part,
                whole, kind, 100 * (double)part / (double)whole);
}

static void add_sums(Text *out, bool colour, const Tally *tally) {
    if (tally->good) {
        add_share(out, "coverage", "good", tally->good_parsed, tally->good);
        text_add_char(out, '\n');
    }
    if (tally->starred) {
        add_share(out, "overgeneration", "starred", tally->starred_parsed, tally->starred);
        if (tally->starred_unknown)
            text_format(out, "; %" PRIu64 " with an unknown word", tally->starred_unknown);
        text_add_char(out, '\n');
    }
    if (tally->good_parsed)
        text_format(out, "readings: median %g%s, mean %.2f, maximum %.15g\n", tally_median(tally),
                    tally_median(tally) == TALLY_READINGS ? " or more" : "",
                    tally->readings_sum / (double)tally->good_parsed, tally->readings_most);
    terminal_paint(out, colour, tally->failed ? STYLE_BAD : STYLE_GOOD,
                   "%" PRIu64 " passed, %" PRIu64 " failed", tally->passed, tally->failed);
    text_add_char(out, '\n');
}

static const Report text = {.key = {"text", 0}, .line = add_line, .end = add_sums};
REGISTER(reports, text);
