#include "lpcompile/treebank/vocabulary.h"

#include "lpcompile/treebank/conllu.h"

// What the treebank alone may add. Statements add what they need.
enum { MOST_TRAITS = 2048, MOST_VALUES = 65536, MOST_VALUES_OF_TRAIT = 8192, LONGEST_VALUE = 128 };

enum { MOST_BUNDLES = 8192, LONGEST_BUNDLE = 256, LONGEST_PREFIX = 8 };

bool relation_is_function(const char *text, size_t length) {
    static const char *const relations[] = {"aux", "case", "cc", "clf", "cop", "det", "mark"};
    for (size_t i = 0; i < sizeof relations / sizeof *relations; i++)
        if (strlen(relations[i]) == length && memcmp(relations[i], text, length) == 0)
            return true;
    return false;
}

static uint32_t new_value(Vocabulary *self, uint32_t trait, const char *text) {
    array_push(&self->values,
               (TraitValue){.text = text, .trait = trait, .role = NONE, .has = NONE});
    return self->values.count - 1;
}

uint32_t vocabulary_add_trait(Vocabulary *self, const char *name) {
    uint32_t trait = pool_intern(&self->names, name, strlen(name));
    if (trait == self->traits.count) {
        Trait added = {.other = new_value(self, trait, NULL),
                       .is_has = strncmp(name, TRAIT_HAS_PREFIX, strlen(TRAIT_HAS_PREFIX)) == 0};
        const char *dot = strchr(name, '.');
        added.is_lent = dot && relation_is_function(name, (size_t)(dot - name));
        self->lends |= added.is_lent;
        array_push(&self->traits, added);
    }
    return trait;
}

static uint32_t intern_value(Vocabulary *self, uint32_t trait, const char *text, size_t length) {
    Trait *owner = &self->traits.items[trait];
    uint32_t number = pool_intern(&owner->spellings, text, length);
    if (number == owner->values.count)
        array_push(&owner->values, new_value(self, trait, pool_get(&owner->spellings, number)));
    return owner->values.items[number];
}

uint32_t vocabulary_add_value(Vocabulary *self, uint32_t trait, const char *text) {
    return intern_value(self, trait, text, strlen(text));
}

uint32_t vocabulary_find_value(const Vocabulary *self, uint32_t trait, const char *text) {
    const Trait *owner = &self->traits.items[trait];
    uint32_t number = pool_find(&owner->spellings, text, strlen(text));
    return number == NONE ? NONE : owner->values.items[number];
}

void vocabulary_init(Vocabulary *self) {
    static const char *const built_in[TRAIT_BUILT_IN] = {"FORM",   "LEMMA",  "UPOS", "XPOS",
                                                         "DEPREL", "SUBREL", "ROLE", "SIZE"};
    *self = (Vocabulary){0};
    for (size_t i = 0; i < TRAIT_BUILT_IN; i++)
        vocabulary_add_trait(self, built_in[i]);
}

void vocabulary_delete(Vocabulary *self) {
    for (uint32_t i = 0; i < self->traits.count; i++) {
        pool_delete(&self->traits.items[i].spellings);
        array_delete(&self->traits.items[i].values);
    }
    array_delete(&self->traits);
    array_delete(&self->values);
    pool_delete(&self->names);
    pool_delete(&self->bundles);
    array_delete(&self->bundle_ends);
    array_delete(&self->bundle_values);
    array_delete(&self->bundle_key);
}

// Spells `prefix` and `name` as the notation does, and finds or adds that feature.
static uint32_t meet_spelt(Vocabulary *self, const char *prefix, const char *name, size_t length) {
    char spelt[LONGEST_VALUE + LONGEST_PREFIX];
    if (length > LONGEST_VALUE)
        return NONE;
    size_t end = strlen(prefix);
    memcpy(spelt, prefix, end + 1);
    for (size_t i = 0; i < length; i++)
        if (name[i] != ']')
            spelt[end++] = (char)(name[i] == '[' ? '-' : name[i]);
    spelt[end] = '\0';
    uint32_t trait = pool_find(&self->names, spelt, end);
    if (trait == NONE && self->traits.count < MOST_TRAITS)
        trait = vocabulary_add_trait(self, spelt);
    return trait;
}

uint32_t vocabulary_meet_lent_trait(Vocabulary *self, const char *relation, const char *name,
                                    size_t length) {
    char prefix[LONGEST_PREFIX] = {0};
    size_t end = strnlen(relation, sizeof prefix - 2);
    memcpy(prefix, relation, end);
    prefix[end] = '.';
    return meet_spelt(self, prefix, name, length);
}

uint32_t vocabulary_meet_value(Vocabulary *self, uint32_t trait, const char *text, size_t length) {
    const Trait *owner = &self->traits.items[trait];
    uint32_t number = pool_find(&owner->spellings, text, length);
    uint32_t value = owner->other;
    if (number != NONE)
        value = owner->values.items[number];
    else if ((trait > TRAIT_LEMMA || owner->values.count || self->keeps_words) &&
             length <= LONGEST_VALUE && self->values.count < MOST_VALUES &&
             owner->values.count < MOST_VALUES_OF_TRAIT)
        value = intern_value(self, trait, text, length);
    self->values.items[value].occurs = true;
    return value;
}

static void read_features(Vocabulary *self, const char *relation, const char *column,
                          IndexArray *values) {
    ConlluFeature it;
    while (conllu_next_feature(&column, &it)) {
        uint32_t trait = relation
                             ? vocabulary_meet_lent_trait(self, relation, it.name, it.name_length)
                             : meet_spelt(self, "", it.name, it.name_length);
        if (trait == NONE || trait < TRAIT_BUILT_IN)
            continue;
        const char *end = it.value + it.value_length;
        for (const char *part = it.value, *stop = part; part < end; part = ++stop) {
            while (stop < end && *stop != ',')
                stop++;
            array_push(values, vocabulary_meet_value(self, trait, part, (size_t)(stop - part)));
        }
    }
}

void vocabulary_meet_features(Vocabulary *self, const char *relation, const char *column,
                              IndexArray *values) {
    const char *key = column;
    if (relation) {
        self->bundle_key.count = 0;
        text_add(&self->bundle_key, relation);
        text_add_char(&self->bundle_key, '\t');
        text_add(&self->bundle_key, column);
        key = text_string(&self->bundle_key);
    }
    size_t length = strlen(key);
    uint32_t bundle = pool_find(&self->bundles, key, length);
    if (bundle == NONE && (length > LONGEST_BUNDLE || self->bundle_ends.count >= MOST_BUNDLES)) {
        read_features(self, relation, column, values);
        return;
    }
    if (bundle == NONE) {
        bundle = pool_intern(&self->bundles, key, length);
        read_features(self, relation, column, &self->bundle_values);
        array_push(&self->bundle_ends, self->bundle_values.count);
    }
    uint32_t start = bundle ? self->bundle_ends.items[bundle - 1] : 0;
    uint32_t count = self->bundle_ends.items[bundle] - start;
    if (count)
        array_append(values, self->bundle_values.items + start, count);
}

uint32_t vocabulary_meet_relation(Vocabulary *self, const char *text, size_t length) {
    uint32_t value = vocabulary_meet_value(self, TRAIT_DEPREL, text, length);
    if (self->values.items[value].role != NONE && self->values.items[value].text)
        return value;
    uint32_t role = vocabulary_meet_value(self, TRAIT_ROLE, text, length);
    uint32_t trait = meet_spelt(self, TRAIT_HAS_PREFIX, text, length);
    uint32_t has = trait == NONE ? NONE : vocabulary_meet_value(self, trait, "+", 1);
    self->values.items[value].role = role;
    self->values.items[value].has = has;
    self->values.items[value].is_function =
        self->values.items[value].text && relation_is_function(text, length);
    return value;
}
