#include "lpcompile/treebank/domains.h"

static bool is_unspecified(const char *column) {
    return column[0] == '_' && !column[1];
}

static void link_members(DomainTree *self) {
    TreeWord *words = self->words.items;
    uint32_t count = self->words.count;
    for (uint32_t i = 0; i < count; i++) {
        words[i].member_count++;
        if (words[i].head != NONE)
            words[words[i].head].member_count++;
    }
    uint32_t total = 0;
    for (uint32_t i = 0; i < count; i++) {
        words[i].members = total;
        total += words[i].member_count;
        words[i].member_count = 0;
    }
    array_append(&self->members, NULL, total);
    for (uint32_t i = 0; i < count; i++) {
        self->members.items[words[i].members + words[i].member_count++] = i;
        if (words[i].head != NONE) {
            TreeWord *head = &words[words[i].head];
            self->members.items[head->members + head->member_count++] = i;
        }
    }
}

enum { LONG_PHRASE = 8 };

// Sizes stop at LONG_PHRASE, which keeps this linear however deep the tree is. The words above a
// full phrase are full too.
static void measure_phrases(DomainTree *self) {
    TreeWord *words = self->words.items;
    for (uint32_t i = 0; i < self->words.count; i++)
        if (!words[i].is_punctuation)
            for (uint32_t j = i; j != NONE && words[j].size < LONG_PHRASE; j = words[j].head)
                words[j].size++;
}

static const char *size_class(uint32_t size) {
    if (size >= LONG_PHRASE)
        return "long";
    if (size >= 4)
        return "medium";
    return size >= 2 ? "short" : "single";
}

static void add_value(DomainTree *self, Vocabulary *vocabulary, uint32_t trait, const char *text) {
    array_push(&self->values, vocabulary_meet_value(vocabulary, trait, text, strlen(text)));
}

static void add_columns(DomainTree *self, Vocabulary *vocabulary, const char *const *columns) {
    add_value(self, vocabulary, TRAIT_FORM, columns[CONLLU_FORM]);
    if (!is_unspecified(columns[CONLLU_LEMMA]))
        add_value(self, vocabulary, TRAIT_LEMMA, columns[CONLLU_LEMMA]);
    if (!is_unspecified(columns[CONLLU_UPOS]))
        add_value(self, vocabulary, TRAIT_UPOS, columns[CONLLU_UPOS]);
    if (!is_unspecified(columns[CONLLU_XPOS]))
        add_value(self, vocabulary, TRAIT_XPOS, columns[CONLLU_XPOS]);
    vocabulary_meet_features(vocabulary, NULL, columns[CONLLU_FEATS], &self->values);
}

static void add_dependents(DomainTree *self, const Vocabulary *vocabulary, uint32_t head) {
    const TreeWord *word = &self->words.items[head];
    uint32_t first = self->values.count;
    for (uint32_t i = 0; i < word->member_count; i++) {
        uint32_t member = self->members.items[word->members + i];
        uint32_t relation = self->words.items[member].relation;
        if (member == head || relation == NONE)
            continue;
        uint32_t has = vocabulary->values.items[relation].has;
        uint32_t seen = first;
        while (seen < self->values.count && self->values.items[seen] != has)
            seen++;
        if (has != NONE && seen == self->values.count)
            array_push(&self->values, has);
    }
}

// Puts the values from `first` on in the order of their features, each once.
static void group_values(DomainTree *self, const Vocabulary *vocabulary, uint32_t first) {
    const TraitValue *known = vocabulary->values.items;
    uint32_t *values = self->values.items;
    uint32_t end = first;
    for (uint32_t i = first; i < self->values.count; i++) {
        uint32_t value = values[i];
        uint32_t at = first;
        while (at < end && values[at] != value && known[values[at]].trait <= known[value].trait)
            at++;
        if (at < end && values[at] == value)
            continue;
        memmove(values + at + 1, values + at, (end++ - at) * sizeof *values);
        values[at] = value;
    }
    self->values.count = end;
}

// Two function words of one relation give a value of two parts.
static void add_function_words(DomainTree *self, Vocabulary *vocabulary, uint32_t head,
                               const ConlluWord *words) {
    const TreeWord *word = &self->words.items[head];
    uint32_t first = self->values.count;
    for (uint32_t i = 0; i < word->member_count; i++) {
        uint32_t member = self->members.items[word->members + i];
        uint32_t value = self->words.items[member].relation;
        if (member == head || value == NONE || !vocabulary->values.items[value].is_function)
            continue;
        const char *relation = vocabulary->values.items[value].text;
        const char *lemma = words[member].columns[CONLLU_LEMMA];
        uint32_t trait = vocabulary_meet_lent_trait(vocabulary, relation, "LEMMA", strlen("LEMMA"));
        if (trait != NONE && !is_unspecified(lemma))
            add_value(self, vocabulary, trait, lemma);
        vocabulary_meet_features(vocabulary, relation, words[member].columns[CONLLU_FEATS],
                                 &self->values);
    }
    group_values(self, vocabulary, first);
}

static void describe_word(DomainTree *self, Vocabulary *vocabulary, uint32_t index,
                          const ConlluWord *words) {
    const char *const *columns = words[index].columns;
    TreeWord *word = &self->words.items[index];
    word->values = self->values.count;
    add_columns(self, vocabulary, columns);
    add_dependents(self, vocabulary, index);
    if (vocabulary->lends)
        add_function_words(self, vocabulary, index, words);
    if (word->relation != NONE)
        array_push(&self->values, vocabulary->values.items[word->relation].role);
    word->head_value_count = self->values.count - word->values;

    if (word->relation != NONE)
        array_push(&self->values, word->relation);
    const char *colon = strchr(columns[CONLLU_DEPREL], ':');
    if (colon)
        add_value(self, vocabulary, TRAIT_SUBREL, colon + 1);
    add_value(self, vocabulary, TRAIT_SIZE, size_class(word->size));
    word->value_count = self->values.count - word->values;
}

static TreeWord place_word(const ConlluWord *word, Vocabulary *vocabulary) {
    const char *relation = word->columns[CONLLU_DEPREL];
    size_t length = 0;
    while (relation[length] && relation[length] != ':')
        length++;
    return (TreeWord){
        .head = word->head ? word->head - 1 : NONE,
        .relation = is_unspecified(relation)
                        ? NONE
                        : vocabulary_meet_relation(vocabulary, relation, length),
        .is_punctuation = (length == 5 && memcmp(relation, "punct", 5) == 0) ||
                          strcmp(word->columns[CONLLU_UPOS], "PUNCT") == 0,
    };
}

void domain_tree_read(DomainTree *self, const ConlluSentence *sentence, Vocabulary *vocabulary) {
    self->words.count = self->values.count = self->members.count = 0;
    for (uint32_t i = 0; i < sentence->word_count; i++)
        array_push(&self->words, place_word(&sentence->words[i], vocabulary));
    link_members(self);
    measure_phrases(self);
    for (uint32_t i = 0; i < sentence->word_count; i++)
        describe_word(self, vocabulary, i, sentence->words);
}

DomainTree domain_tree_copy(const DomainTree *self) {
    DomainTree copy = {0};
    array_append(&copy.words, self->words.items, self->words.count);
    array_append(&copy.values, self->values.items, self->values.count);
    array_append(&copy.members, self->members.items, self->members.count);
    return copy;
}

void domain_tree_delete(DomainTree *self) {
    array_delete(&self->words);
    array_delete(&self->values);
    array_delete(&self->members);
}

uint32_t domain_tree_ordered_members(const DomainTree *self, uint32_t head, IndexArray *members) {
    const TreeWord *word = &self->words.items[head];
    uint32_t place = 0;
    members->count = 0;
    for (uint32_t i = 0; i < word->member_count; i++) {
        uint32_t member = self->members.items[word->members + i];
        if (member == head)
            place = members->count;
        if (member == head || !self->words.items[member].is_punctuation)
            array_push(members, member);
    }
    return place;
}
