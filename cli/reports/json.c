// One object for each line that claims something, and a last one with the sums; see docs/json.md.
#include "cli/print/json.h"
#include "cli/report.h"

static void add_line(Text *out, bool colour, const Outcome *outcome) {
    (void)colour;
    static const char *const claims[] = {
        [CLAIM_FAULTY] = "faulty", [CLAIM_GOOD] = "good", [CLAIM_BAD] = "starred",
        [CLAIM_COUNT] = "count",   [CLAIM_COST] = "cost", [CLAIM_RANKS] = "cheaper",
    };
    json_open(out, NULL, '{');
    json_string(out, "file", outcome->input->path);
    json_integer(out, "line", outcome->input->line);
    json_string(out, "claim", claims[outcome->verdict->kind]);
    if (outcome->sentence && outcome->analyser) {
        json_string(out, "sentence", outcome->sentence);
        json_string(out, "count", analyser_count(outcome->analyser));
    }
    json_bool(out, "holds", outcome->verdict->status == STATUS_OK);
    if (*outcome->reason)
        json_string(out, "reason", outcome->reason);
    text_add(out, "}\n");
}

static void add_sums(Text *out, bool colour, const Tally *tally) {
    (void)colour;
    json_open(out, NULL, '{');
    json_integer(out, "passed", tally->passed);
    json_integer(out, "failed", tally->failed);
    json_integer(out, "good", tally->good);
    json_integer(out, "good_parsed", tally->good_parsed);
    json_integer(out, "starred", tally->starred);
    json_integer(out, "starred_parsed", tally->starred_parsed);
    text_add(out, "}\n");
}

static const Report json = {.key = {"json", 10}, .line = add_line, .end = add_sums};
REGISTER(reports, json);
