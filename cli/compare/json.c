// One object for the whole comparison; docs/comparing.md lists its keys.
#include "cli/print/json.h"

#include "cli/compare/writer.h"

static void add_setup(Text *out, const Setup *setup) {
    json_open(out, NULL, '{');
    json_string(out, "grammar", setup->grammar);
    json_string(out, "domain", setup->model ? setup->domain : NULL);
}

static void add_result(Text *out, const char *count, Cost cost) {
    json_string(out, "count", count);
    if (cost == COST_INFINITE)
        json_raw(out, "cost", "null");
    else
        json_real(out, "cost", cost_value(cost));
}

static void add_reason(Text *out, const Reason *reason) {
    static const char *const kinds[] = {[REASON_UNKNOWN_WORD] = "unknown word",
                                        [REASON_NO_TREE] = "no tree",
                                        [REASON_STATEMENT] = "statement",
                                        [REASON_PREFERENCE] = "preference"};
    json_open(out, NULL, '{');
    json_string(out, "kind", kinds[reason->kind]);
    if (reason->kind == REASON_UNKNOWN_WORD)
        json_string(out, "word", reason->early);
    if (reason->statement) {
        json_string(out, "name", reason->statement->name);
        json_string(out, "file", reason->statement->at.file->path);
        json_integer(out, "line", reason->statement->at.line);
        json_string(out, "early", reason->early);
        json_string(out, "late", reason->late);
        json_bool(out, "at_gap", reason->is_at_gap);
    }
    if (reason->kind == REASON_PREFERENCE)
        json_real(out, "weight", cost_value(reason->weight));
    text_add_char(out, '}');
}

static void add_sentence(const Comparison *self, uint32_t number, Text *out) {
    const ComparedSentence *sentence = &self->sentences.items[number];
    json_open(out, NULL, '{');
    json_string(out, "sentence", sentence->text);
    json_string(out, "label", sentence_label_name(sentence->label));
    if (sentence->path)
        json_integer(out, "line", sentence->line);
    json_bool(out, "differs", sentence->differs);
    json_open(out, "results", '[');
    for (uint32_t i = 0; i < self->setups.count; i++) {
        const Finding *finding = comparison_finding(self, number, i);
        add_setup(out, &self->setups.items[i]);
        add_result(out, finding->count, finding->cost);
        json_open(out, "reasons", '[');
        for (uint32_t j = 0; j < finding->reason_count; j++)
            add_reason(out, &self->reasons.items[finding->first_reason + j]);
        text_add(out, "]}");
    }
    text_add(out, "]}");
}

static void add_coverage(const Comparison *self, const Setup *setup, Text *out) {
    add_setup(out, setup);
    json_integer(out, "sentences", self->sentences.count);
    json_integer(out, "parsed", setup->parsed);
    json_integer(out, "good", self->good);
    json_integer(out, "good_parsed", setup->good_parsed);
    json_integer(out, "starred", self->starred);
    json_integer(out, "starred_parsed", setup->starred_parsed);
    json_integer(out, "unknown", setup->unknown);
    text_add_char(out, '}');
}

static void add_runs(const Setup *setup, Text *out) {
    for (uint32_t i = 0; i < setup->runs.count; i++) {
        const EngineRun *run = &setup->runs.items[i];
        add_setup(out, setup);
        json_string(out, "engine", run->loaded.engine->key.name);
        json_integer(out, "edges", run->effort.sum.edges);
        json_integer(out, "unifications", run->effort.sum.unifications);
        json_integer(out, "lp_checks", run->effort.sum.order_checks);
        json_real(out, "seconds", run->seconds);
        json_integer(out, "bytes", run->effort.sum.bytes);
        json_integer(out, "limited", run->limited);
        text_add_char(out, '}');
    }
}

static void add_disagreement(const Comparison *self, const Dissent *dissent, Text *out) {
    const Setup *setup = &self->setups.items[dissent->setup];
    add_setup(out, setup);
    json_string(out, "engine", setup->runs.items[dissent->run].loaded.engine->key.name);
    json_string(out, "sentence", self->sentences.items[dissent->sentence].text);
    add_result(out, dissent->count, dissent->cost);
    text_add_char(out, '}');
}

static void write_json(const Comparison *self, const ReportStyle *style, Text *out) {
    json_open(out, NULL, '{');
    if (style->shows[PART_SENTENCES]) {
        json_open(out, "sentences", '[');
        for (uint32_t i = 0; i < self->sentences.count; i++)
            if (style_lists(style, &self->sentences.items[i]))
                add_sentence(self, i, out);
        text_add_char(out, ']');
    }
    if (style->shows[PART_COVERAGE]) {
        json_open(out, "coverage", '[');
        for (uint32_t i = 0; i < self->setups.count; i++)
            add_coverage(self, &self->setups.items[i], out);
        text_add_char(out, ']');
    }
    if (style->shows[PART_ENGINES]) {
        json_open(out, "engines", '[');
        for (uint32_t i = 0; i < self->setups.count; i++)
            add_runs(&self->setups.items[i], out);
        text_add_char(out, ']');
    }
    json_open(out, "disagreements", '[');
    for (uint32_t i = 0; i < self->dissents.count; i++)
        if (!self->dissents.items[i].limit)
            add_disagreement(self, &self->dissents.items[i], out);
    text_add(out, "]}\n");
}

static const ComparisonWriter json = {{"json", 20}, write_json};
REGISTER(comparison_writers, json);
