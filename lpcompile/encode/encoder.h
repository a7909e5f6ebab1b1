// The LP encoding of Engelkamp, Erbach and Uszkoreit (1992). Each node of the user's becomes the
// SYN of a sign, which bears the LP features beside it. Without statements it is its own sign.
#ifndef LPCOMPILE_ENCODE_ENCODER_H
#define LPCOMPILE_ENCODE_ENCODER_H

#include "lpcompile/encode/plan.h"
#include "lpcompile/model/split.h"

typedef enum {
    SIGN_SYN,
    SIGN_STORE, // what its own domain holds so far
    SIGN_IN,    // as a dependent: the store that it joins,
    SIGN_OUT,   // that store with itself added,
    SIGN_LEFT,  // and what may stand on either side of it
    SIGN_RIGHT,
    SIGN_HOST,  // for `in`: which tests the head of its own domain passes,
    SIGN_SCOPE, // and the same of the domain that it joins
    SIGN_FEATURES
} SignFeature;

// The name that the feature has in compiled grammars.
const char *sign_feature_name(SignFeature feature);

// What a node is to its domain decides which tests it is split by.
typedef enum {
    ROLE_WORD,       // an entry, an empty category or the mother of a rule without a head
    ROLE_PROJECTION, // the mother of a headed rule
    ROLE_GAP,
    ROLE_COUNT
} Role;

// One class of an entry or rule: a graph as written, but narrowed until each test is decided.
typedef struct {
    uint32_t graph;   // in the encoder's `graphs`
    uint32_t written; // in the builder's
    uint32_t passed;  // where its mask of the tests that it passes begins in `passed`
} Class;

typedef struct {
    const Model *model;
    Domain domain;
    Diagnostics *diagnostics;
    Plan plan;
    GrammarBuilder builder;
    Heap heap;
    uint32_t features[SIGN_FEATURES];
    IndexArray marks;                  // for each check; NONE where it is absolute
    IndexArray tests[ROLE_COUNT];      // that the role is split by
    Array(bool) restricts_projections; // for each FCR
    Type phrasal;                      // all that some rule's mother can be
    IndexArray masks;                  // room for sign_describe

    // Of the entry or rule at hand.
    Pool graphs;
    Array(Class) classes;
    IndexArray passed;
} Encoder;

static inline bool encoder_has_signs(const Encoder *self) {
    return self->plan.booleans.count;
}

// classes.c: fills `classes` from the alternatives of an entry or, if `rule` is given, of a rule.
// False, with an error, past the limit.
bool encoder_classify(Encoder *self, const IndexArray *graphs, const ModelRule *rule,
                      uint32_t source);
void encoder_choose_tests(Encoder *self);
Role encoder_role(const Encoder *self, const ModelRule *rule);

// signs.c: all of these work in the encoder's heap.

// The store and the host of a domain, as its members attach.
typedef struct {
    Node store, host;
} OpenDomain;

void encoder_declare_signs(Encoder *self);
Node sign_of(Encoder *self, Node syn);
Node sign_feature(Encoder *self, Node sign, SignFeature feature);

// Sets the features that follow from a class. `head` is the head's sign for a projection.
void sign_describe(Encoder *self, Node sign, const Class *class, Role role, Node head);

// The domain that a head opens, or, for NONE, that of a rule without one.
OpenDomain domain_open(Encoder *self, Node head);

// Figures 18 and 19: adds a dependent on one side.
void domain_attach(Encoder *self, OpenDomain *domain, Node dependent, bool is_left);

// In the head domain, a projection goes on with the store of its rule.
void domain_close(Encoder *self, OpenDomain domain, Node mother);

// Shares a sign's domain with the hidden features of a filler, if that can bear them.
void sign_share_with_filler(Encoder *self, Node sign, Node filler);

// shortcuts.c

// A dependent to the left or the right of another daughter. Both are slots.
typedef struct {
    uint32_t dependent, other;
    bool is_left;
} Placement;

// Whether it breaks an absolute statement in one graph of a rule, whatever fills the slots.
bool encoder_is_ruled_out(Encoder *self, const ModelRule *rule, const Graph *graph,
                          Placement place);
Type encoder_phrasal_type(Encoder *self);
bool encoder_starts_with_dependent(Encoder *self, const ModelRule *rule);

// rules.c and free_order.c
void encoder_add_rules(Encoder *self);

// Adds the rules for `count` model rules of one statement, with more than two daughters in any
// order.
void encoder_add_free_rules(Encoder *encoder, const ModelRule *rules, uint32_t count);

// Starts a rule of the plain grammar, to which daughters and alternatives are then added.
void encoder_begin_rule(Encoder *self, const ModelRule *rule, bool may_overflow);
void encoder_add_daughter(Encoder *self, const ModelRule *rule, uint32_t slot, bool is_left);

// Freezes the roots as an alternative of the last rule.
void encoder_add_alternative(Encoder *self, const Node *roots, uint32_t written);

// Clears the heap and thaws a class, so that its root i is node i.
void encoder_thaw(Encoder *self, const Class *class);

// The sign of the daughter that fills a slot with `syn`.
Node encoder_daughter(Encoder *self, const ModelRule *rule, uint32_t slot, Node syn);

#endif
