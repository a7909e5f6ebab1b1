// In turn: a whole tree past one clash; a whole phrase that is not what the start asks for; a whole
// tree past two clashes; and else the widest attempt at a phrase.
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
        for (uint32_t i = 0; i < survey->items.count && !survey->items.items[i].clashes; i++) {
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

static void add_clashes(Survey *survey, const IndexArray *goals, Explanation *out) {
    Blames blames = {0};
    ranking_choose(survey, goals, &blames);
    for (uint32_t i = 0; i < blames.count; i++) {
        ValueClash clash = wording_clash(survey, &blames.items[i], out);
        array_push(&out->clashes, clash);
    }
    array_delete(&blames);
}

static bool explain_goals(Survey *survey, Explanation *out) {
    if (!survey->goals.count)
        return false;
    add_clashes(survey, &survey->goals, out);
    out->cause = CAUSE_START;
    for (uint32_t i = 0; i < out->clashes.count; i++)
        if (out->clashes.items[i].wanted.origin != ORIGIN_START)
            out->cause = CAUSE_CLASH;
    return out->clashes.count;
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
                        .found = {ORIGIN_PHRASE, whole, {0}, "", found, found},
                        .wanted = {ORIGIN_START, whole, {0}, "", wanted, wanted}};
    array_push(&out->clashes, clash);
    out->cause = CAUSE_START;
    return true;
}

static uint32_t widest_phrase(const Survey *survey, uint32_t clashes) {
    uint32_t widest = 0;
    for (uint32_t i = 0; i < survey->items.count; i++) {
        const SurveyItem *item = &survey->items.items[i];
        if (item->clashes == clashes && survey_is_phrase(survey, item) && width_of(item) > widest)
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
        if (item->clashes == 1 && survey_is_phrase(survey, item) && width_of(item) == widest)
            array_push(&ways, i);
    }
    add_clashes(survey, &ways, out);
    array_delete(&ways);
    return true;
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

// The widest rule that got no further, and of those one that would build a sentence.
static void explain_shortfall(Survey *survey, Explanation *out) {
    bool *went_on = mem_zeroed(survey->items.count, sizeof *went_on);
    for (uint32_t i = 0; i < survey->ways.count; i++) {
        const Way *way = &survey->ways.items[i];
        if (way->before != NONE && !survey->items.items[way->item].clashes)
            went_on[way->before] = true;
    }
    uint32_t best = NONE, best_merit = 1;
    for (uint32_t i = 0; i < survey->items.count && !survey->items.items[i].clashes; i++) {
        const SurveyItem *item = &survey->items.items[i];
        if (item->key.daughter == NONE || went_on[i])
            continue;
        Type mother = forcer_type(&survey->forcer, survey_item_graph(survey, i), 0);
        uint32_t merit = 2 * width_of(item) + is_start_type(survey, mother);
        if (merit > best_merit) {
            best = i;
            best_merit = merit;
        }
    }
    free(went_on);
    if (best == NONE)
        return;
    const Grammar *grammar = survey->grammar;
    const SurveyItem *item = &survey->items.items[best];
    out->shortfall =
        (Shortfall){explanation_cite(out, grammar, grammar->rules.items[item->rule].source),
                    wording_phrase(survey, best, out),
                    wording_category(survey, survey_item_graph(survey, best), 1, out),
                    grammar->daughters.items[item->key.daughter].traits & DAUGHTER_LEFT};
}

static bool explain_level(Survey *survey, uint32_t level, Explanation *out) {
    if (!out->is_cut_short)
        out->is_cut_short = !survey_fill(survey, level);
    return explain_goals(survey, out);
}

// An ambiguous word is shown as what the clash takes it for.
static void name_as_in_clashes(Explanation *out) {
    for (uint32_t i = 0; i < out->phrases.count; i++)
        for (uint32_t k = 0; k < 2 * out->clashes.count; k++) {
            const ValueClash *clash = &out->clashes.items[k / 2];
            const Claim *claim = k % 2 ? &clash->found : &clash->wanted;
            if (claim->origin == ORIGIN_WORD &&
                claim->phrase.start == out->phrases.items[i].start &&
                claim->phrase.end == out->phrases.items[i].end)
                out->phrases.items[i] = claim->phrase;
        }
}

static Survey *begin_survey(const Inquiry *inquiry) {
    Survey *survey = survey_new(inquiry->grammar, inquiry->lattice, inquiry->limits);
    survey->is_suspect = inquiry->is_suspect;
    return survey;
}

void closest_find_one_clash(const Inquiry *inquiry, Explanation *out) {
    Survey *survey = begin_survey(inquiry);
    if (survey_fill(survey, 0))
        survey_fill(survey, 1);
    if (survey->goals.count)
        add_clashes(survey, &survey->goals, out);
    survey_delete(survey);
}

void closest_explain(const Inquiry *inquiry, Explanation *out) {
    Survey *survey = begin_survey(inquiry);
    bool was_cut_short = out->is_cut_short;
    out->is_cut_short = !survey_fill(survey, 0);
    IndexArray phrases = {0};
    cover(survey, &phrases);
    for (uint32_t i = 0; i < phrases.count; i++) {
        Phrase phrase = wording_phrase(survey, phrases.items[i], out);
        array_push(&out->phrases, phrase);
    }
    if (!explain_level(survey, 1, out) && !explain_wrong_root(survey, &phrases, out) &&
        !explain_level(survey, 2, out)) {
        out->cause = CAUSE_NO_RULE;
        if (!explain_widest_clash(survey, out))
            explain_shortfall(survey, out);
    }
    name_as_in_clashes(out);
    out->is_cut_short |= was_cut_short;
    array_delete(&phrases);
    survey_delete(survey);
}
