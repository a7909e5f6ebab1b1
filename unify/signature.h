// What feature structures are made of: leaves, types, features, strings and flags. A type is a set
// of leaves. Meeting two types may make a new one, so each thread works on a copy of its own, in
// which everything that was there before keeps its number.
#ifndef UNIFY_SIGNATURE_H
#define UNIFY_SIGNATURE_H

#include "unify/base/cost.h"
#include "unify/base/strings.h"

// 0 is everything, 2n + 1 is leaf n alone, and 2n + 2 is the nth union of several leaves.
typedef uint32_t Type;

#define TYPE_TOP ((Type)0)
#define TYPE_EMPTY NONE

enum {
    TYPE_LIMIT = 1 << 19, // of leaves, and of unions
    SLOT_LIMIT = 1023,    // features that one node can bear
    FLAG_LIMIT = 16000,
};

// Every signature begins with these.
enum {
    LEAF_PLUS,
    LEAF_MINUS,
    LEAF_STRING,    // stands for all strings that are not leaves of their own
    LEAF_EMPTY_SET, // a set is a list: this, or LEAF_SET with FEATURE_FIRST and FEATURE_REST
    LEAF_SET,
    LEAF_FLAGS, // a vector of flags; see flags.h
    BUILT_IN_LEAVES
};
enum { FEATURE_FIRST, FEATURE_REST, BUILT_IN_FEATURES };

// Traits of leaves and features.
enum {
    TRAIT_HIDDEN = 1,   // made by a compiler: descriptions cannot name it
    TRAIT_QUOTED = 2,   // a leaf that stands for the string that is its name
    TRAIT_TERM = 4,     // the leaf of terms; see terms.h
    TRAIT_ABSENT = 8,   // a leaf that stands for having no value: a feature with it is not shown
    TRAIT_NAMING = 16,  // a feature whose atomic value is shown as the name of its bearer
    TRAIT_BOOLEAN = 32, // a feature that is untyped, but may have + or - as its value
};

// Names are numbers of strings. These records are part of the image format.
typedef struct {
    uint32_t name, traits;
    uint32_t width; // slots of a node of this leaf; with 0 it bears no feature
} Leaf;

// Several features may have one name, if their bearers are disjoint.
typedef struct {
    uint32_t name, traits;
    Type bearers, values;
    uint32_t slot; // shared only by features whose bearers are disjoint
} Feature;

typedef struct {
    uint32_t name;
    Type type;
} NamedType;

// What a charge costs when its flag turns out to be +.
typedef struct {
    Cost weight;
    uint32_t flag;
    uint32_t source; // of the grammar
} Mark;

typedef struct {
    Type a, b, meet;
} KnownMeet;

typedef struct {
    Array(Leaf) leaves;
    Array(Feature) features;
    Array(NamedType) named_types;
    IndexArray flag_names;
    Array(Mark) marks;
    StringTable stored_strings; // of an image; the numbers of `strings` follow theirs
    Pool strings;
    Pool unions;             // bit sets of 64-bit words, the last one not 0
    IndexArray union_widths; // worked out on demand; else NONE
    Array(uint64_t) bits;    // room for one operation
    KnownMeet *meets;
    bool regroups; // formulas are equal if they differ only in the brackets of a & b & c
} Signature;

// A signature with the built-in leaves and features.
Signature signature_new(void);
Signature signature_copy(const Signature *self);
void signature_delete(Signature *self);

// The number of a string, which is added if it is new.
uint32_t signature_intern(Signature *self, const char *text);
const char *signature_string(const Signature *self, uint32_t number);

Type signature_add_leaf(Signature *self, const char *name, uint32_t traits);

// Takes the lowest slot that is free on all bearers; NONE past SLOT_LIMIT. Add a leaf's features
// before you make a structure that holds the leaf.
uint32_t signature_add_feature(Signature *self, const char *name, Type bearers, Type values,
                               uint32_t traits);

// The feature that a node of `type` keeps in `slot`; else NONE. A search, so not for hot paths.
uint32_t signature_feature_in(const Signature *self, Type type, uint32_t slot);

// The first feature of that name; else NONE.
uint32_t signature_find_feature(const Signature *self, const char *name);

// Add all flags before you make a vector of them.
static inline uint32_t signature_flag_words(const Signature *self) {
    return (self->flag_names.count + 31) / 32;
}

static inline Type type_of_leaf(uint32_t leaf) {
    return 2 * leaf + 1;
}
static inline bool type_is_leaf(Type type) {
    return type & 1;
}
static inline uint32_t type_leaf(Type type) {
    return type >> 1;
}

// All of these accept and may return TYPE_EMPTY.
Type type_meet(Signature *self, Type a, Type b);
Type type_join(Signature *self, Type a, Type b);
Type type_minus(Signature *self, Type a, Type b);
Type type_of_leaves(Signature *self, const uint32_t *leaves, uint32_t count);
bool type_has_leaf(const Signature *self, Type type, uint32_t leaf);
bool type_includes(const Signature *self, Type outer, Type inner);
bool type_overlaps(const Signature *self, Type a, Type b);

// The least leaf of `type` that is `from` or above; else NONE.
uint32_t type_next_leaf(const Signature *self, Type type, uint32_t from);

// All leaves that are not hidden: the type `any`.
Type type_of_visible(Signature *self);

// Enough slots for every feature that all leaves of `type` bear.
uint32_t type_width(Signature *self, Type type);

// Adds its name, or its leaves joined by " | ".
void type_write(const Signature *self, Type type, Text *out);

#endif
