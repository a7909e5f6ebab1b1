// One object a line for each sentence; docs/explaining.md lists its keys.
#include "cli/print/json.h"
#include "cli/explanation.h"

static void add_phrase(Text *out, const char *key, Phrase phrase) {
    if (!phrase.category) {
        json_string(out, key, NULL);
        return;
    }
    json_open(out, key, '{');
    json_integer(out, "start", phrase.start);
    json_integer(out, "end", phrase.end);
    json_string(out, "category", phrase.category);
    text_add_char(out, '}');
}

static void add_citation(Text *out, const char *key, Citation citation) {
    if (!citation.path) {
        json_string(out, key, NULL);
        return;
    }
    json_open(out, key, '{');
    json_string(out, "name", citation.name);
    json_string(out, "file", citation.path);
    json_integer(out, "line", citation.line);
    text_add_char(out, '}');
}

static void add_unknown(Text *out, const Explanation *explanation) {
    json_open(out, "unknown", '[');
    for (uint32_t i = 0; i < explanation->unknown.count; i++) {
        const UnknownWord *word = &explanation->unknown.items[i];
        json_open(out, NULL, '{');
        json_integer(out, "token", word->token);
        json_open(out, "near", '[');
        for (uint32_t k = 0; k < word->near.count; k++)
            json_string(out, NULL, word->near.items[k]);
        text_add(out, "]}");
    }
    text_add_char(out, ']');
}

static void add_broken(Text *out, const Explanation *explanation) {
    json_open(out, "broken", '[');
    for (uint32_t i = 0; i < explanation->broken.count; i++) {
        const BrokenStatement *broken = &explanation->broken.items[i];
        json_open(out, NULL, '{');
        add_citation(out, "statement", broken->statement);
        json_string(out, "pair", broken->pair);
        add_phrase(out, "early", broken->early);
        add_phrase(out, "late", broken->late);
        add_phrase(out, "head", broken->head);
        if (broken->is_absolute)
            json_string(out, "weight", NULL);
        else
            json_real(out, "weight", cost_value(broken->weight));
        json_bool(out, "charged", broken->is_charged);
        text_add_char(out, '}');
    }
    text_add_char(out, ']');
}

static void add_fcrs(Text *out, const Explanation *explanation) {
    json_open(out, "fcrs", '[');
    for (uint32_t i = 0; i < explanation->fcrs.count; i++) {
        const BrokenFcr *fcr = &explanation->fcrs.items[i];
        json_open(out, NULL, '{');
        add_citation(out, "statement", fcr->statement);
        json_string(out, "text", fcr->text);
        add_phrase(out, "phrase", fcr->phrase);
        text_add_char(out, '}');
    }
    text_add_char(out, ']');
}

static void add_claim(Text *out, const char *key, const Claim *claim) {
    json_open(out, key, '{');
    json_string(out, "origin", origin_name(claim->origin));
    add_phrase(out, "phrase", claim->phrase);
    add_citation(out, "source", claim->source);
    json_string(out, "path", claim->path);
    json_string(out, "value", claim->value);
    json_string(out, "brief", claim->brief);
    text_add_char(out, '}');
}

static void add_clashes(Text *out, const Explanation *explanation) {
    json_open(out, "clashes", '[');
    for (uint32_t i = 0; i < explanation->clashes.count; i++) {
        const ValueClash *clash = &explanation->clashes.items[i];
        json_open(out, NULL, '{');
        add_citation(out, "rule", clash->rule);
        add_phrase(out, "daughter", clash->daughter);
        json_string(out, "path", clash->path);
        add_claim(out, "found", &clash->found);
        add_claim(out, "wanted", &clash->wanted);
        text_add_char(out, '}');
    }
    text_add_char(out, ']');
}

static void add_shortfall(Text *out, const Shortfall *shortfall) {
    if (!shortfall->wanted) {
        json_string(out, "shortfall", NULL);
        return;
    }
    json_open(out, "shortfall", '{');
    add_citation(out, "rule", shortfall->rule);
    add_phrase(out, "found", shortfall->found);
    json_string(out, "wanted", shortfall->wanted);
    json_string(out, "side", shortfall->is_left ? "left" : "right");
    text_add_char(out, '}');
}

static void add_reversal(Text *out, const Reversal *reversal) {
    if (!reversal->rule.path) {
        json_string(out, "reversal", NULL);
        return;
    }
    json_open(out, "reversal", '{');
    add_citation(out, "rule", reversal->rule);
    add_phrase(out, "early", reversal->early);
    add_phrase(out, "late", reversal->late);
    json_bool(out, "interrupted", reversal->is_interrupted);
    text_add_char(out, '}');
}

static void add_sentence(const ExplainedPage *page) {
    const Explanation *explanation = page->explanation;
    Text *out = page->out;
    json_open(out, NULL, '{');
    json_integer(out, "line", page->input->line);
    json_string(out, "sentence", page->input->text.items);
    json_open(out, "tokens", '[');
    for (uint32_t i = 0; i < page->tokenizer->tokens.count; i++)
        json_string(out, NULL, page->tokenizer->tokens.items[i].text);
    text_add_char(out, ']');
    json_string(out, "cause", cause_name(explanation->cause));
    json_string(out, "count", explanation->count);
    if (explanation->cause == CAUSE_NONE)
        json_real(out, "cost", cost_value(explanation->cost));
    else
        json_string(out, "cost", NULL);
    add_unknown(out, explanation);
    add_broken(out, explanation);
    add_fcrs(out, explanation);
    add_clashes(out, explanation);
    add_shortfall(out, &explanation->shortfall);
    add_reversal(out, &explanation->reversal);
    json_open(out, "phrases", '[');
    for (uint32_t i = 0; i < explanation->phrases.count; i++)
        add_phrase(out, NULL, explanation->phrases.items[i]);
    text_add_char(out, ']');
    json_string(out, "nearest_order", explanation->nearest_order);
    json_bool(out, "no_order", explanation->has_no_order);
    json_string(out, "nearest_sentence", explanation->nearest_sentence);
    json_bool(out, "cut_short", explanation->is_cut_short);
    json_string(out, "limit", explanation->limit ? limit_describe(explanation->limit) : NULL);
    text_add(out, "}\n");
}

static const ExplanationFormat json = {.key = {"json", 10}, .sentence = add_sentence};
REGISTER(explanation_formats, json);
