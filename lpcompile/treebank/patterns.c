#include "lpcompile/treebank/patterns.h"

#include "lpcompile/text/unicode.h"
#include "lpcompile/treebank/fit.h"

// A value must occur so often to be asked for.
enum { LEAST_OCCURRENCES = 3 };

Pattern pattern_new(uint32_t head_side) {
    Pattern pattern = {.head_side = head_side};
    memset(pattern.values, 0xFF, sizeof pattern.values);
    return pattern;
}

Pattern pattern_reversed(Pattern self) {
    Pattern reversed = self;
    memcpy(reversed.values[PLACE_BEFORE], self.values[PLACE_AFTER], sizeof *self.values);
    memcpy(reversed.values[PLACE_AFTER], self.values[PLACE_BEFORE], sizeof *self.values);
    if (self.head_side != NONE)
        reversed.head_side = self.head_side == PLACE_BEFORE ? PLACE_AFTER : PLACE_BEFORE;
    return reversed;
}

static uint32_t count_values(const uint32_t *values) {
    uint32_t count = 0;
    while (count < PATTERN_PLACE_VALUES && values[count] != NONE)
        count++;
    return count;
}

bool pattern_has_room(const Pattern *self, PatternPlace place) {
    return place != self->head_side && self->values[place][PATTERN_PLACE_VALUES - 1] == NONE;
}

Pattern pattern_with(Pattern self, PatternPlace place, uint32_t value) {
    uint32_t *values = self.values[place];
    uint32_t i = PATTERN_PLACE_VALUES - 1;
    for (; i > 0 && values[i - 1] > value; i--)
        values[i] = values[i - 1];
    values[i] = value;
    return self;
}

// Whether the notation reads the text as one name, and one that means nothing else.
static bool is_plain_name(const char *text) {
    static const char *const taken[] = {"_", "any", "string", "bool", "in", "weight"};
    for (size_t i = 0; i < sizeof taken / sizeof *taken; i++)
        if (strcmp(text, taken[i]) == 0)
            return false;
    bool is_open = true; // nothing has come yet, or a hyphen came last
    for (uint32_t code; (code = unicode_next(&text)); is_open = code == '-')
        if (code == '-' ? is_open : code != '_' && !unicode_is_alphanumeric(code))
            return false;
    return !is_open;
}

static void write_feature(const Vocabulary *vocabulary, const TraitValue *value, Text *out) {
    const char *name = vocabulary_trait_name(vocabulary, value->trait);
    if (vocabulary->traits.items[value->trait].is_has) {
        text_format(out, "+%s", name);
        return;
    }
    text_format(out, "%s=", name);
    if (!strstr(name, "LEMMA") && is_plain_name(value->text))
        text_add(out, value->text);
    else
        text_add_quoted(out, value->text);
}

// The part of speech stands before the brackets, and the relation first within them.
static void write_description(const uint32_t *values, const Vocabulary *vocabulary, Text *out) {
    const TraitValue *features[PATTERN_PLACE_VALUES];
    uint32_t count = 0;
    bool has_tag = false;
    for (uint32_t i = 0; i < count_values(values); i++) {
        const TraitValue *value = &vocabulary->values.items[values[i]];
        if (value->trait == TRAIT_UPOS && is_plain_name(value->text)) {
            text_add(out, value->text);
            has_tag = true;
            continue;
        }
        features[count++] = value;
        if (value->trait == TRAIT_DEPREL) {
            features[count - 1] = features[0];
            features[0] = value;
        }
    }
    if (has_tag && !count)
        return;
    text_add_char(out, '[');
    for (uint32_t i = 0; i < count; i++) {
        text_add(out, i ? ", " : "");
        write_feature(vocabulary, features[i], out);
    }
    text_add_char(out, ']');
}

void pattern_spell(const Pattern *self, const Vocabulary *vocabulary, Text *out) {
    for (uint32_t side = PLACE_BEFORE; side <= PLACE_AFTER; side++) {
        text_add(out, side == PLACE_AFTER ? " < " : "");
        text_add(out, side == self->head_side ? "^" : "");
        write_description(self->values[side == self->head_side ? PLACE_HEAD : side], vocabulary,
                          out);
    }
    if (self->head_side == NONE && count_values(self->values[PLACE_HEAD])) {
        text_add(out, " in ");
        write_description(self->values[PLACE_HEAD], vocabulary, out);
    }
}

// A form's capital letter and a word's punctuation follow from the order, so they would only seem
// to explain it.
static bool may_ask(const Vocabulary *vocabulary, uint32_t number) {
    const TraitValue *value = &vocabulary->values.items[number];
    const char *name = vocabulary_trait_name(vocabulary, value->trait);
    if (vocabulary->traits.items[value->trait].is_lent)
        name = strchr(name, '.') + 1;
    return value->text && value->trait != TRAIT_FORM && is_plain_name(name) &&
           strcmp(name, TRAIT_HAS_PREFIX "punct") != 0;
}

typedef struct {
    Sample sample;
    const Vocabulary *vocabulary;
    IndexArray occurrences; // of each value; 0 for one that may not be asked for
    IndexArray members;
} Sampler;

static void count_occurrences(Sampler *self, const DomainTrees *trees) {
    array_append(&self->occurrences, NULL, self->vocabulary->values.count);
    uint32_t *occurrences = self->occurrences.items;
    for (uint32_t t = 0; t < trees->count; t++)
        for (uint32_t i = 0; i < trees->items[t].values.count; i++)
            occurrences[trees->items[t].values.items[i]]++;
    for (uint32_t value = 0; value < self->occurrences.count; value++)
        if (occurrences[value] < LEAST_OCCURRENCES || !may_ask(self->vocabulary, value))
            occurrences[value] = 0;
}

static void hold(Sample *self, uint32_t first, uint32_t value, MemberSet member) {
    uint32_t at = first;
    while (at < self->holdings.count && self->holdings.items[at].value < value)
        at++;
    if (at == self->holdings.count || self->holdings.items[at].value != value) {
        array_push(&self->holdings, (Holding){0});
        Holding *place = self->holdings.items + at;
        memmove(place + 1, place, (self->holdings.count - 1 - at) * sizeof *place);
        *place = (Holding){value, 0};
    }
    self->holdings.items[at].members |= member;
}

// The parts of a value such as Acc,Dat are left out, since it matches neither of them alone.
static void add_member(Sampler *self, uint32_t first, const uint32_t *values, uint32_t count,
                       MemberSet member) {
    const TraitValue *known = self->vocabulary->values.items;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t trait = known[values[i]].trait;
        bool is_part = (i > 0 && known[values[i - 1]].trait == trait) ||
                       (i + 1 < count && known[values[i + 1]].trait == trait);
        bool repeats_relation = trait == TRAIT_ROLE && member != MEMBER_HEAD;
        if (self->occurrences.items[values[i]] && !is_part && !repeats_relation)
            hold(&self->sample, first, values[i], member);
    }
}

static void add_domain(Sampler *self, const DomainTree *tree, uint32_t head) {
    uint32_t left = domain_tree_ordered_members(tree, head, &self->members);
    uint32_t dependents = self->members.count - 1;
    if (!dependents || dependents > FIT_MOST_DEPENDENTS)
        return;
    uint32_t first = self->sample.holdings.count;
    for (uint32_t place = 0; place <= dependents; place++) {
        const TreeWord *word = &tree->words.items[self->members.items[place]];
        add_member(self, first, tree->values.items + word->values,
                   place == left ? word->head_value_count : word->value_count,
                   member_at(place, left));
    }
    array_push(&self->sample.domains,
               (SampleDomain){dependents, left, first, self->sample.holdings.count - first});
}

Sample sample_new(const DomainTrees *trees, const Vocabulary *vocabulary, uint32_t most) {
    Sampler sampler = {.vocabulary = vocabulary};
    count_occurrences(&sampler, trees);
    uint64_t total = 0;
    for (uint32_t t = 0; t < trees->count; t++)
        for (uint32_t i = 0; i < trees->items[t].words.count; i++)
            total += trees->items[t].words.items[i].member_count > 1;
    uint64_t credit = 0;
    for (uint32_t t = 0; t < trees->count; t++) {
        for (uint32_t i = 0; i < trees->items[t].words.count; i++) {
            if (trees->items[t].words.items[i].member_count < 2)
                continue;
            credit += most < total ? most : total;
            if (credit >= total) {
                credit -= total;
                add_domain(&sampler, &trees->items[t], i);
            }
        }
    }
    array_delete(&sampler.occurrences);
    array_delete(&sampler.members);
    return sampler.sample;
}

void sample_delete(Sample *self) {
    array_delete(&self->domains);
    array_delete(&self->holdings);
}

// Those of `members` that have all of the values.
static MemberSet holders(const Sample *self, const SampleDomain *domain, const uint32_t *values,
                         MemberSet members) {
    uint32_t at = domain->holdings;
    uint32_t end = at + domain->holding_count;
    for (uint32_t i = 0; i < PATTERN_PLACE_VALUES && values[i] != NONE && members; i++) {
        while (at < end && self->holdings.items[at].value < values[i])
            at++;
        bool is_held = at < end && self->holdings.items[at].value == values[i];
        members &= is_held ? self->holdings.items[at].members : 0;
    }
    return members;
}

Occurrences sample_find(const Sample *self, const Pattern *pattern) {
    Occurrences found = {0};
    for (uint32_t number = 0; number < self->domains.count; number++) {
        const SampleDomain *domain = &self->domains.items[number];
        MemberSet all = MEMBER_HEAD | (((MemberSet)1 << domain->dependents) - 1);
        if (!holders(self, domain, pattern->values[PLACE_HEAD], MEMBER_HEAD))
            continue;
        MemberSet before = holders(self, domain, pattern->values[PLACE_BEFORE],
                                   pattern->head_side == PLACE_BEFORE ? MEMBER_HEAD : all);
        MemberSet after = holders(self, domain, pattern->values[PLACE_AFTER],
                                  pattern->head_side == PLACE_AFTER ? MEMBER_HEAD : all);
        if (sides_are_filled(before, after))
            array_push(&found, (Occurrence){number, before, after});
    }
    return found;
}

uint32_t sample_count_kept(const Sample *self, Occurrence occurrence) {
    const SampleDomain *domain = &self->domains.items[occurrence.domain];
    uint32_t kept = 0;
    for (uint32_t place = 0, passed = 0; place <= domain->dependents; place++) {
        MemberSet member = member_at(place, domain->left);
        kept += occurrence.after & member ? passed : 0;
        passed += (occurrence.before & member) != 0;
    }
    return kept;
}
