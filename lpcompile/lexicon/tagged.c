// A lexicon from the tagged words of a CoNLL-U file. The grammar takes what it has names for: the
// tag is a type or template, and Case=Dat is the template Case-Dat or else a feature and its value,
// all in any letter case. A treebank says more than a grammar cares for, so other features are
// passed over, and so are those that a word's type does not bear. A word whose tag or value the
// grammar lacks is left out, since to leave it open would admit too much; one warning lists them.
#include "lpcompile/lexicon/table.h"
#include "lpcompile/treebank/conllu.h"

enum { LISTED_AT_MOST = 12 };

typedef struct {
    const Table *table;
    Entries *entries;
    Pool kinds;         // of words
    IndexArray classes; // for each kind; NONE if such words are left out
    Pool lexemes;
    Pool missing; // tags and values that the grammar lacks
    uint64_t word_count, left_out;
    const char *lemma_feature, *xpos_feature; // or NULL
    Text key, name;
    Array(Description) parts, values;
    Position at;
} Tagged;

static const char *match(Tagged *self, const NameSpace *space) {
    return name_space_match(space, text_string(&self->name));
}

// Number[psor] is spelt Number-psor.
static void spell_feature(Tagged *self, const ConlluFeature *feature) {
    self->name.count = 0;
    for (uint32_t i = 0; i < feature->name_length; i++)
        if (feature->name[i] != ']')
            text_add_char(&self->name, (char)(feature->name[i] == '[' ? '-' : feature->name[i]));
}

static Description named(const Tagged *self, DescriptionKind kind, const char *name) {
    return (Description){.kind = kind, .at = self->at, .name = name};
}

static Description joined(Tagged *self, DescriptionKind kind, const Description *parts,
                          uint32_t count) {
    return (Description){.kind = kind,
                         .at = self->at,
                         .parts = arena_copy(self->entries->arena, parts, count, sizeof *parts),
                         .part_count = count};
}

static Description with_value(Tagged *self, const char *feature, Description value) {
    Description whole = joined(self, DESCRIPTION_FEATURE, &value, 1);
    whole.name = feature;
    return whole;
}

// What `feature` with the text in self->name stands for. False if the grammar lacks the value.
static bool read_value(Tagged *self, const char *feature, Description *out) {
    const Declarations *names = &self->entries->names;
    const char *text = text_string(&self->name);
    Description value = named(self, DESCRIPTION_NAME, match(self, &names->values));
    if (declarations_feature_takes(names, feature, "string"))
        value = named(self, DESCRIPTION_STRING,
                      arena_string(self->entries->arena, text, self->name.count));
    else if (declarations_feature_takes(names, feature, "bool"))
        value.name = strcmp(text, "Yes") == 0 ? "+" : strcmp(text, "No") == 0 ? "-" : NULL;
    *out = with_value(self, feature, value);
    return value.name && entries_admit(self->entries, out);
}

// Adds a part unless the word's type does not bear it.
static void offer(Tagged *self, Description part) {
    array_push(&self->parts, part);
    Description whole = {DESCRIPTION_AND,   self->at,          NULL,
                         self->parts.items, self->parts.count, NULL};
    self->parts.count -= !entries_admit(self->entries, &whole);
}

static bool bears(Tagged *self, const char *feature) {
    uint32_t count = self->parts.count;
    offer(self, with_value(self, feature, named(self, DESCRIPTION_ANY, NULL)));
    bool is_borne = self->parts.count > count;
    self->parts.count = count;
    return is_borne;
}

static bool lack(Tagged *self, const char *text, size_t length) {
    pool_intern(&self->missing, text, length);
    return false;
}

// Case=Acc,Dat is either of the two. False if the word is to be left out.
static bool read_feature(Tagged *self, const ConlluFeature *given) {
    const Declarations *names = &self->entries->names;
    spell_feature(self, given);
    const char *feature = match(self, &names->features);
    feature = feature && bears(self, feature) ? feature : NULL;
    self->values.count = 0;
    const char *end = given->value + given->value_length;
    for (const char *value = given->value; value < end;) {
        size_t length = strcspn(value, ",|");
        spell_feature(self, given);
        text_format(&self->name, "-%.*s", (int)length, value);
        Description part = named(self, DESCRIPTION_NAME, match(self, &names->values));
        self->name.count = 0;
        text_add_bytes(&self->name, value, length);
        if (part.name || (feature && read_value(self, feature, &part)))
            array_push(&self->values, part);
        value += length + 1;
    }
    if (!self->values.count)
        return !feature || lack(self, given->name, (size_t)(end - given->name));
    uint32_t count = self->parts.count;
    offer(self, self->values.count == 1
                    ? self->values.items[0]
                    : joined(self, DESCRIPTION_OR, self->values.items, self->values.count));
    // The type bears the feature, but not with this value.
    return self->parts.count > count || !feature ||
           lack(self, given->name, (size_t)(end - given->name));
}

static bool read_column(Tagged *self, const char *feature, const char *text) {
    if (!feature || strcmp(text, "_") == 0)
        return true;
    self->name.count = 0;
    text_add(&self->name, text);
    Description part;
    if (read_value(self, feature, &part))
        offer(self, part);
    else if (bears(self, feature))
        return lack(self, text, strlen(text));
    return true;
}

static bool read_parts(Tagged *self, const ConlluWord *word) {
    const char *tag = word->columns[CONLLU_UPOS];
    const char *type = name_space_match(&self->entries->names.values, tag);
    self->parts.count = 0;
    if (self->table->shared)
        array_push(&self->parts, *self->table->shared);
    uint32_t count = self->parts.count;
    if (type)
        offer(self, named(self, DESCRIPTION_NAME, type));
    if (self->parts.count == count)
        return lack(self, tag, strlen(tag));
    ConlluFeature feature;
    for (const char *rest = word->columns[CONLLU_FEATS]; conllu_next_feature(&rest, &feature);)
        if (!read_feature(self, &feature))
            return false;
    return read_column(self, self->lemma_feature, word->columns[CONLLU_LEMMA]) &&
           read_column(self, self->xpos_feature, word->columns[CONLLU_XPOS]);
}

static uint32_t intern_columns(Tagged *self, Pool *pool, const char *const *texts, size_t count) {
    self->key.count = 0;
    for (size_t i = 0; i < count; i++) {
        text_add(&self->key, texts[i]);
        text_add_char(&self->key, '\t');
    }
    return pool_intern(pool, self->key.items, self->key.count);
}

static uint32_t find_class(Tagged *self, const ConlluWord *word) {
    const char *const texts[] = {word->columns[CONLLU_UPOS], word->columns[CONLLU_FEATS],
                                 self->lemma_feature ? word->columns[CONLLU_LEMMA] : "",
                                 self->xpos_feature ? word->columns[CONLLU_XPOS] : ""};
    uint32_t kind = intern_columns(self, &self->kinds, texts, sizeof texts / sizeof *texts);
    if (kind < self->classes.count)
        return self->classes.items[kind];
    uint32_t class = NONE;
    if (read_parts(self, word)) {
        Description whole = joined(self, DESCRIPTION_AND, self->parts.items, self->parts.count);
        class = entries_add_class(self->entries, &whole, self->entries->diagnostics);
    }
    if (class != NONE && entries_class(self->entries, class)->inflects) {
        diagnostics_error(self->entries->diagnostics, self->at,
                          "the words of a treebank are full forms, but '%s' names a paradigm",
                          word->columns[CONLLU_UPOS]);
        class = NONE;
    }
    array_push(&self->classes, class);
    return class;
}

// A form is one entry for each lemma and tag.
static void read_word(Tagged *self, const ConlluWord *word) {
    self->at = (Position){.file = self->table->file, .line = word->line, .column = 1};
    self->word_count++;
    Lexeme lexeme = {find_class(self, word), .stems = &word->columns[CONLLU_FORM], self->at};
    if (lexeme.class == NONE) {
        self->left_out++;
        return;
    }
    const char *const texts[] = {word->columns[CONLLU_LEMMA], word->columns[CONLLU_UPOS]};
    lexeme.group = intern_columns(self, &self->lexemes, texts, 2);
    entries_add_lexeme(self->entries, &lexeme);
}

static void warn_of_missing(Tagged *self) {
    Text list = {0};
    for (uint32_t i = 0; i < self->missing.items.count && i <= LISTED_AT_MOST; i++)
        text_format(&list, "%s%.40s", i ? ", " : "",
                    i < LISTED_AT_MOST ? (const char *)pool_get(&self->missing, i) : "...");
    diagnostics_warning(self->entries->diagnostics, (Position){.file = self->table->file},
                        "%llu of %llu words are left out, since the grammar has no place for %s",
                        (unsigned long long)self->left_out, (unsigned long long)self->word_count,
                        text_string(&list));
    array_delete(&list);
}

void table_read_treebank(const Table *table) {
    Entries *entries = table->entries;
    Tagged self = {table, entries,
                   .lemma_feature = name_space_match(&entries->names.features, "LEMMA"),
                   .xpos_feature = name_space_match(&entries->names.features, "XPOS")};
    ConlluReader *reader = conllu_new(table->lines, false, entries->diagnostics);
    const ConlluSentence *sentence = NULL;
    for (uint64_t i = 1; table_goes_on(table, i) && (sentence = conllu_next(reader)); i++)
        for (uint32_t j = 0; j < sentence->word_count; j++)
            read_word(&self, &sentence->words[j]);
    if (self.missing.items.count)
        warn_of_missing(&self);
    conllu_close(reader);
    pool_delete(&self.kinds);
    pool_delete(&self.lexemes);
    pool_delete(&self.missing);
    array_delete(&self.classes);
    array_delete(&self.key);
    array_delete(&self.name);
    array_delete(&self.parts);
    array_delete(&self.values);
}
