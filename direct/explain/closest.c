#include "direct/explain/closest.h"

#include "direct/explain/ranking.h"
#include "direct/explain/wording.h"

static uint32_t width_of(const SurveyItem *item) {
    return item->key.end - item->key.start;
}

// The fewest sound phrases that cover the sentence. Of those on the same tokens the oldest is
// named, which is the lowest: a noun phrase, and not the subject that it could be.
static void cover(Survey *survey, IndexArray *phrases) {
    uint32_t *counts = mem_zeroed(survey->length + 1, sizeof *counts);
    uint32_t *firsts = mem_alloc(survey->length + 1, sizeof *firsts);
    for (uint32_t at = survey->length; at--;) {
        counts[at] = counts[at + 1] + survey->length;
        firsts[at] = NONE;
        for (uint32_t i = 0; i < survey->items.count && !survey->items.items[i].faults; i++) {
            const SurveyItem *item = &survey->items.items[i];
            if (item->key.start != at || !width_of(item) || !survey_is_phrase(survey, item))
                continue;
            uint32_t count = counts[item->key.end] + 1;
            if (firsts[at] == NONE || count < counts[at] ||
                (count == counts[at] && item->key.end > survey->items.items[firsts[at]].key.end)) {
                counts[at] = count;
                firsts[at] = i;
            }
        }
    }
    for (uint32_t at = 0; at < survey->length;) {
        if (firsts[at] != NONE)
            array_push(phrases, firsts[at]);
        at = firsts[at] == NONE ? at + 1 : survey->items.items[firsts[at]].key.end;
    }
    free(counts);
    free(firsts);
}

// An ambiguous word is shown as what a clash takes it for.
static void name_as_claimed(const Claim *claim, Explanation *out) {
    for (uint32_t i = 0; claim->origin == ORIGIN_WORD && i < out->phrases.count; i++)
        if (claim->phrase.start == out->phrases.items[i].start &&
            claim->phrase.end == out->phrases.items[i].end)
            out->phrases.items[i] = claim->phrase;
}

static bool is_same_claim(const Claim *a, const Claim *b) {
    return claim_is_of_phrase(a) && claim_is_of_phrase(b) && a->phrase.start == b->phrase.start &&
           a->phrase.end == b->phrase.end && strcmp(a->path, b->path) == 0 &&
           strcmp(a->value, b->value) == 0;
}

// In 'these dog sleeps', the plural that has clashed with the noun goes on to clash with the verb.
static bool is_echo(const ValueClash *clash, const Explanation *out) {
    for (uint32_t i = 0; i < out->clashes.count; i++)
        if (is_same_claim(&out->clashes.items[i].wanted, &clash->found) ||
            is_same_claim(&out->clashes.items[i].wanted, &clash->wanted))
            return true;
    return false;
}

static bool add_clashes(Survey *survey, const IndexArray *goals, Tree *tree, Explanation *out) {
    Blames blames = {0};
    bool breaks_order = ranking_choose(survey, goals, &blames, tree);
    bool is_real = blames.count;
    for (uint32_t i = 0; i < blames.count; i++) {
        ValueClash clash = wording_clash(survey, &blames.items[i], out);
        if (is_echo(&clash, out))
            continue;
        array_push(&out->clashes, clash);
        name_as_claimed(&clash.found, out);
        name_as_claimed(&clash.wanted, out);
    }
    if (is_real && breaks_order)
        out->tree = tree;
    array_delete(&blames);
    return is_real;
}

static bool try_level(Closest *self, uint32_t level, Tree *tree, Explanation *out) {
    Survey *survey = self->survey;
    survey->goals.count = 0;
    self->has_given_up = self->has_given_up || !survey_fill(survey, level);
    if (!survey->goals.count || !add_clashes(survey, &survey->goals, tree, out))
        return false;
    out->cause = CAUSE_START;
    for (uint32_t i = 0; i < out->clashes.count; i++)
        if (out->clashes.items[i].wanted.origin != ORIGIN_START)
            out->cause = CAUSE_CLASH;
    return true;
}

static const char *write_starts(Survey *survey, Explanation *out) {
    const Grammar *grammar = survey->grammar;
    Text text = {0};
    for (uint32_t i = 0; i < grammar->starts.count; i++)
        text_format(&text, "%s%s", i ? " | " : "",
                    wording_category(survey, grammar_graph(grammar, grammar->starts.items[i].graph),
                                     0, out));
    return explanation_keep(out, &text);
}

static bool explain_wrong_root(Survey *survey, const IndexArray *phrases, Explanation *out) {
    if (phrases->count != 1 || width_of(&survey->items.items[phrases->items[0]]) != survey->length)
        return false;
    Phrase whole = out->phrases.items[0];
    const char *found =
        wording_category(survey, survey_item_graph(survey, phrases->items[0]), 0, out);
    const char *wanted = write_starts(survey, out);
    ValueClash clash = {.daughter = whole,
                        .path = "",
                        .found = {ORIGIN_PHRASE, whole, {0}, "", found, found, whole},
                        .wanted = {ORIGIN_START, whole, {0}, "", wanted, wanted, whole}};
    array_push(&out->clashes, clash);
    out->cause = CAUSE_START;
    return true;
}

static uint32_t widest_phrase(const Survey *survey, uint32_t faults) {
    uint32_t widest = 0;
    for (uint32_t i = 0; i < survey->items.count; i++) {
        const SurveyItem *item = &survey->items.items[i];
        if (item->faults == faults && survey_is_phrase(survey, item) && width_of(item) > widest)
            widest = width_of(item);
    }
    return widest;
}

// The clash that keeps a phrase from being wider than any that was found.
static bool explain_widest_clash(Survey *survey, Explanation *out) {
    uint32_t widest = widest_phrase(survey, 1);
    if (widest <= widest_phrase(survey, 0))
        return false;
    IndexArray ways = {0};
    for (uint32_t i = 0; i < survey->ways.count; i++) {
        if (survey->ways.items[i].item == NONE)
            continue;
        const SurveyItem *item = &survey->items.items[survey->ways.items[i].item];
        if (item->faults == 1 && survey_is_phrase(survey, item) && width_of(item) == widest)
            array_push(&ways, i);
    }
    bool is_found = add_clashes(survey, &ways, NULL, out);
    array_delete(&ways);
    return is_found;
}

static bool is_start_type(Survey *survey, Type type) {
    const Grammar *grammar = survey->grammar;
    for (uint32_t i = 0; i < grammar->starts.count; i++) {
        const Graph *start = grammar_graph(grammar, grammar->starts.items[i].graph);
        if (type_overlaps(&survey->forcer.signature, forcer_type(&survey->forcer, start, 0), type))
            return true;
    }
    return false;
}

static bool looks_left(const Survey *survey, const SurveyItem *item) {
    return survey->grammar->daughters.items[item->key.daughter].traits & DAUGHTER_LEFT;
}

// The widest rule that got no further, of those that would build a sentence or, with `above`, the
// daughter which that item lacks.
static uint32_t widest_stuck(Survey *survey, const bool *went_on, const SurveyItem *above) {
    uint32_t best = NONE, widest = 0;
    for (uint32_t i = 0; i < survey->items.count && !survey->items.items[i].faults; i++) {
        const SurveyItem *item = &survey->items.items[i];
        if (item->key.daughter == NONE || went_on[i])
            continue;
        Type mother = forcer_type(&survey->forcer, survey_item_graph(survey, i), 0);
        if (above && (looks_left(survey, above) != looks_left(survey, item) ||
                      !type_overlaps(&survey->forcer.signature, mother, above->type) ||
                      (looks_left(survey, above) ? item->key.end != above->key.start
                                                 : item->key.start != above->key.end)))
            continue;
        if (width_of(item) > widest && (above || is_start_type(survey, mother))) {
            best = i;
            widest = width_of(item);
        }
    }
    return best;
}

static void explain_shortfall(Survey *survey, Explanation *out) {
    bool *went_on = mem_zeroed(survey->items.count + 1, sizeof *went_on);
    for (uint32_t i = 0; i < survey->ways.count; i++) {
        const Way *way = &survey->ways.items[i];
        if (way->before != NONE && !survey->items.items[way->item].faults)
            went_on[way->before] = true;
    }
    uint32_t best = NONE;
    for (uint32_t next = widest_stuck(survey, went_on, NULL); next != NONE;
         next = widest_stuck(survey, went_on, &survey->items.items[best]))
        best = next;
    free(went_on);
    if (best == NONE)
        return;
    const Grammar *grammar = survey->grammar;
    const SurveyItem *item = &survey->items.items[best];
    out->shortfall =
        (Shortfall){explanation_cite(out, grammar, grammar->rules.items[item->rule].source),
                    wording_phrase(survey, best, out),
                    wording_category(survey, survey_item_graph(survey, best), 1, out),
                    looks_left(survey, item)};
}

bool closest_begin(Closest *self, const Inquiry *inquiry, Explanation *out) {
    *self = (Closest){.survey = survey_new(inquiry)};
    self->has_given_up = !survey_fill(self->survey, 0);
    cover(self->survey, &self->phrases);
    for (uint32_t i = 0; i < self->phrases.count; i++) {
        Phrase phrase = wording_phrase(self->survey, self->phrases.items[i], out);
        array_push(&out->phrases, phrase);
    }
    return try_level(self, 1, NULL, out) || explain_wrong_root(self->survey, &self->phrases, out);
}

bool closest_try_two_faults(Closest *self, Tree *tree, Explanation *out) {
    return try_level(self, 2, tree, out);
}

void closest_explain_attempt(Closest *self, Explanation *out) {
    out->is_cut_short |= self->has_given_up;
    if (!explain_widest_clash(self->survey, out))
        explain_shortfall(self->survey, out);
}

void closest_delete(Closest *self) {
    survey_delete(self->survey);
    array_delete(&self->phrases);
}
