// Numbers the features of a treebank's words, and their values. It is bounded, so that a treebank
// of any size streams: values past the bound, which no statement names, share one number.
#ifndef LPCOMPILE_TREEBANK_VOCABULARY_H
#define LPCOMPILE_TREEBANK_VOCABULARY_H

#include "unify/base/pool.h"
#include "unify/base/text.h"

// These features come first, and those of the FEATS column and the HAS- features follow.
enum {
    TRAIT_FORM,
    TRAIT_LEMMA,
    TRAIT_UPOS,
    TRAIT_XPOS,
    TRAIT_DEPREL,
    TRAIT_SUBREL,
    TRAIT_ROLE, // the word's relation, which unlike DEPREL it keeps in its own domain
    TRAIT_SIZE, // of a dependent's phrase
    TRAIT_BUILT_IN
};

// `+HAS-case` holds of a word with a `case` dependent, and `-HAS-case` of every other.
#define TRAIT_HAS_PREFIX "HAS-"

// A feature of treebank words.
typedef struct {
    Pool spellings;    // of its values
    IndexArray values; // their numbers, in the order of `spellings`
    uint32_t other;    // stands for every value that found no room
    bool is_has;
    bool is_lent; // such as det.Definite
} Trait;

// One value of one feature.
typedef struct {
    const char *text; // NULL for a feature's `other`
    uint32_t trait;
    uint32_t role, has; // of a DEPREL value: its ROLE value and its +HAS- value, or NONE
    bool is_function;   // a DEPREL value that relation_is_function
    bool occurs;        // in the treebank, not just in a statement
} TraitValue;

typedef struct {
    Pool names; // of the features, numbered alike
    Array(Trait) traits;
    Array(TraitValue) values;
    bool lends;       // whether words get their function words' features, which takes time
    bool keeps_words; // whether forms and lemmas are told apart though no statement names one

    // FEATS columns recur, so the values of each are remembered.
    Pool bundles;
    IndexArray bundle_ends, bundle_values;
    Text bundle_key;
} Vocabulary;

// A function word lends its lemma and its FEATS to its head: a noun with a definite article has
// det.Definite=Def.
bool relation_is_function(const char *text, size_t length);

void vocabulary_init(Vocabulary *self);
void vocabulary_delete(Vocabulary *self);

// For what a statement names, which always finds room.
uint32_t vocabulary_add_trait(Vocabulary *self, const char *name);
uint32_t vocabulary_add_value(Vocabulary *self, uint32_t trait, const char *text);

// For what the treebank has.
uint32_t vocabulary_meet_value(Vocabulary *self, uint32_t trait, const char *text, size_t length);

// Appends the values of a FEATS column: a word's own, or with a `relation` those that it lends.
// `Number[psor]` is spelt `Number-psor`.
void vocabulary_meet_features(Vocabulary *self, const char *relation, const char *column,
                              IndexArray *values);

// The feature `relation`.`name`. NONE if there is no room.
uint32_t vocabulary_meet_lent_trait(Vocabulary *self, const char *relation, const char *name,
                                    size_t length);

// As vocabulary_meet_value for DEPREL, and sets the value's `role` and `has`.
uint32_t vocabulary_meet_relation(Vocabulary *self, const char *text, size_t length);

// NONE if the feature has no such value.
uint32_t vocabulary_find_value(const Vocabulary *self, uint32_t trait, const char *text);

static inline const char *vocabulary_trait_name(const Vocabulary *self, uint32_t trait) {
    return pool_get(&self->names, trait);
}

#endif
