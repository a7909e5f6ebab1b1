// NLTK's notation declares nothing, so these mistakes give no error there, only wrong parses.
#include "lpcompile/check/checker.h"
#include "lpcompile/text/suggest.h"
#include "lpcompile/text/unicode.h"

typedef struct {
    uint32_t count;
    const FcfgValue *value, *bearer; // of its first use
} Uses;

static Position position_of(const FcfgSyntax *syntax, const FcfgValue *value) {
    return fcfg_position(syntax, value->offset, value->length);
}

static void count_uses(const FcfgValue *value, Uses *uses) {
    for (uint32_t i = 0; i < value->part_count; i++) {
        const FcfgValue *part = &value->parts[i];
        if (value->kind == FCFG_STRUCTURE && part->feature != NONE && !uses[part->feature].count++)
            uses[part->feature] = (Uses){1, part, value};
        count_uses(part, uses);
    }
}

static bool bears(const FcfgValue *structure, uint32_t feature) {
    for (uint32_t i = 0; i < structure->part_count; i++)
        if (structure->parts[i].feature == feature)
            return true;
    return false;
}

// Names that differ only in a number, such as ARG1 and ARG2, are a series and no slip.
static bool are_a_series(const char *a, const char *b) {
    size_t length = strcspn(a, "0123456789");
    return length == strcspn(b, "0123456789") && strncmp(a, b, length) == 0 && a[length] &&
           b[length];
}

static void check_feature(Checker *self, const Uses *uses, uint32_t feature) {
    const FcfgSyntax *syntax = self->fcfg;
    const char *name = fcfg_name(syntax, feature);
    Suggestion suggestion = suggestion_new(name);
    for (uint32_t other = FCFG_NAME_SLASH + 1; other < syntax->names.items.count; other++)
        if (uses[other].count && !bears(uses[feature].bearer, other) &&
            (uses[other].count > 1 || other < feature) &&
            !are_a_series(name, fcfg_name(syntax, other)))
            suggestion_offer(&suggestion, fcfg_name(syntax, other));
    if (suggestion_best(&suggestion))
        findings_add(self->findings, FINDING_MISSPELT_FEATURE,
                     position_of(syntax, uses[feature].value),
                     "the feature %s is used only here, so it constrains nothing; did you mean %s?",
                     name, suggestion_best(&suggestion));
}

static void check_features(Checker *self) {
    const FcfgSyntax *syntax = self->fcfg;
    const FcfgProduction *productions = syntax->productions.items;
    Uses *uses = mem_zeroed(syntax->names.items.count, sizeof *uses);
    if (syntax->start != productions[0].mother)
        count_uses(syntax->start, uses);
    for (uint32_t i = 0; i < syntax->productions.count; i++)
        for (uint32_t k = i && productions[i].mother == productions[i - 1].mother;
             k <= productions[i].daughter_count; k++)
            count_uses(fcfg_category(&productions[i], k), uses);
    for (uint32_t feature = FCFG_NAME_SLASH + 1; feature < syntax->names.items.count; feature++)
        if (uses[feature].count == 1)
            check_feature(self, uses, feature);
    free(uses);
}

static void check_words(Checker *self, const FcfgProduction *production) {
    for (uint32_t i = 0; i < production->daughter_count; i++) {
        const FcfgValue *word = &production->daughters[i];
        if (word->kind != FCFG_TERMINAL)
            continue;
        const char *text = fcfg_name(self->fcfg, word->name);
        size_t length = strlen(text);
        unicode_trim(&text, &length);
        if (!length)
            findings_add(self->findings, FINDING_EMPTY_WORD, position_of(self->fcfg, word),
                         "'' is a word that no sentence has; an empty production has nothing after "
                         "its '->'");
    }
}

static bool is_lexical(const FcfgProduction *production) {
    return production->daughter_count == 1 && production->daughters->kind == FCFG_TERMINAL;
}

// The first production's mother is the start unless the grammar names one.
static void check_start(Checker *self) {
    const FcfgSyntax *syntax = self->fcfg;
    const FcfgProduction *first = syntax->productions.items, *phrasal = NULL;
    if (self->grammar->added_starts.count || syntax->start != first->mother || !is_lexical(first))
        return;
    for (uint32_t i = syntax->productions.count; i--;) {
        const FcfgProduction *production = &first[i];
        if (!is_lexical(production) && production->mother->name == first->mother->name)
            return;
        phrasal = is_lexical(production) ? phrasal : production;
    }
    if (!phrasal || first->mother->name == NONE || phrasal->mother->name == NONE)
        return;
    findings_add(
        self->findings, FINDING_LEXICAL_START, first->at,
        "with no %%start, the start is %s, from this lexical rule; did you mean '%%start %s'?",
        fcfg_name(syntax, first->mother->name), fcfg_name(syntax, phrasal->mother->name));
}

void check_nltk_source(Checker *self) {
    check_features(self);
    for (uint32_t i = 0; i < self->fcfg->productions.count; i++)
        check_words(self, &self->fcfg->productions.items[i]);
    check_start(self);
}
