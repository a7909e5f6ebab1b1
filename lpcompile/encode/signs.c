// The LP features of one sign, and the two principles that join signs. Each vector of booleans is
// in part worked out from the sign's class, and for the rest inherited from its head.
#include "lpcompile/encode/encoder.h"
#include "unify/flags.h"

const char *sign_feature_name(SignFeature feature) {
    static const char *const names[] = {"SYN",  "LP-STORE", "LP-IN",   "LP-OUT",
                                        "LEFT", "RIGHT",    "LP-HOST", "LP-SCOPE"};
    return names[feature];
}

static void declare_booleans(Encoder *self) {
    Signature *signature = &self->builder.signature;
    Pool taken = {0};
    Text name = {0};
    for (uint32_t i = 0; i < self->plan.booleans.count; i++) {
        name.count = 0;
        plan_write_name(&self->plan, self->plan.booleans.items[i], &name);
        uint32_t length = name.count;
        for (uint32_t number = 2; pool_intern(&taken, name.items, name.count) < i; number++) {
            name.count = length;
            text_format(&name, "-%u", number);
        }
        array_push(&signature->flag_names, signature_intern(signature, text_string(&name)));
    }
    pool_delete(&taken);
    array_delete(&name);
}

void encoder_declare_signs(Encoder *self) {
    if (!encoder_has_signs(self))
        return;
    Signature *signature = &self->builder.signature;
    Type sign = signature_add_leaf(signature, "lp-sign", TRAIT_HIDDEN);
    for (SignFeature i = 0; i < (self->plan.has_scopes ? SIGN_FEATURES : SIGN_HOST); i++)
        self->features[i] =
            signature_add_feature(signature, sign_feature_name(i), sign, TYPE_TOP, TRAIT_HIDDEN);
    declare_booleans(self);
    for (uint32_t i = 0; i < self->plan.checks.count; i++) {
        const Check *check = &self->plan.checks.items[i];
        array_push(&self->marks, check->weight ? signature->marks.count : NONE);
        if (check->weight)
            array_push(&signature->marks,
                       (Mark){check->weight, check->boolean, check->precedence->source});
    }
}

Node sign_feature(Encoder *self, Node sign, SignFeature feature) {
    return heap_feature(&self->heap, sign, self->features[feature]);
}

static void set_feature(Encoder *self, Node sign, SignFeature feature, Node value) {
    heap_unify(&self->heap, sign_feature(self, sign, feature), value);
}

Node sign_of(Encoder *self, Node syn) {
    if (!encoder_has_signs(self))
        return syn;
    Node sign = heap_add(&self->heap, TYPE_TOP);
    set_feature(self, sign, SIGN_SYN, syn);
    return sign;
}

// Each feature has three masks: the booleans that are +, those that are -, and those that come from
// the head. LP-IN has no values, so two of its masks serve for the ties of LP-OUT.
enum { PLUS, MINUS, INHERITED, MASKS_OF_A_FEATURE, PASSED_THROUGH = PLUS, SCOPED = MINUS };

static uint32_t *mask_of(Encoder *self, SignFeature feature, uint32_t kind) {
    return self->masks.items + ((size_t)feature * MASKS_OF_A_FEATURE + kind) *
                                   signature_flag_words(&self->builder.signature);
}

static uint32_t count_mask(Encoder *self, const uint32_t *mask) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < signature_flag_words(&self->builder.signature); i++)
        count += (uint32_t)__builtin_popcount(mask[i]);
    return count;
}

static void decide_boolean(Encoder *self, uint32_t number, const uint32_t *passed, bool has_head) {
    Boolean boolean = self->plan.booleans.items[number];
    const bool *is_lexical = self->plan.is_lexical;
    bool is_scoped = boolean.scope != NONE, matches = mask_has(passed, boolean.side.test);
    bool is_in_scope = !is_scoped || mask_has(passed, boolean.scope);
    bool inherits_side = has_head && is_lexical[boolean.side.test];
    bool inherits_scope = has_head && (!is_scoped || is_lexical[boolean.scope]);

    uint32_t stored = matches && is_in_scope ? PLUS : MINUS, hosted = is_in_scope ? PLUS : MINUS;
    mask_set(mask_of(self, SIGN_STORE, inherits_side && inherits_scope ? INHERITED : stored),
             number);
    if (inherits_scope || (is_scoped && !boolean.side.is_head))
        mask_set(mask_of(self, SIGN_HOST, inherits_scope ? INHERITED : hosted), number);

    if (inherits_side || (has_head && boolean.side.is_head)) {
        mask_set(mask_of(self, SIGN_IN, INHERITED), number);
        mask_set(mask_of(self, SIGN_OUT, INHERITED), number);
        mask_set(mask_of(self, SIGN_SCOPE, INHERITED), number);
    } else if (!matches || boolean.side.is_head) {
        mask_set(mask_of(self, SIGN_IN, PASSED_THROUGH), number);
    } else {
        mask_set(is_scoped ? mask_of(self, SIGN_IN, SCOPED) : mask_of(self, SIGN_OUT, PLUS),
                 number);
    }

    if (has_head && boolean.has_lexical_checkers) {
        mask_set(mask_of(self, SIGN_LEFT, INHERITED), number);
        mask_set(mask_of(self, SIGN_RIGHT, INHERITED), number);
    }
}

static void set_vector(Encoder *self, Node sign, SignFeature feature, Node head) {
    Heap *heap = &self->heap;
    const uint32_t *inherited = mask_of(self, feature, INHERITED);
    uint32_t count = count_mask(self, inherited);
    if (count == self->plan.booleans.count) {
        set_feature(self, sign, feature, sign_feature(self, head, feature));
        return;
    }
    Node vector = feature == SIGN_IN ? flags_add(heap, NULL, NULL)
                                     : flags_add(heap, mask_of(self, feature, PLUS),
                                                 mask_of(self, feature, MINUS));
    set_feature(self, sign, feature, vector);
    if (count) {
        Node heads = flags_add(heap, NULL, NULL);
        set_feature(self, head, feature, heads);
        flags_tie(heap, vector, heads, inherited);
    }
}

static void tie_output(Encoder *self, Node sign, SignFeature other, uint32_t kind) {
    const uint32_t *mask = mask_of(self, SIGN_IN, kind);
    if (count_mask(self, mask))
        flags_tie(&self->heap, sign_feature(self, sign, other), sign_feature(self, sign, SIGN_OUT),
                  mask);
}

// Forbids what absolute statements forbid, or, once the vectors exist, charges for the others.
static void apply_checks(Encoder *self, Node sign, const uint32_t *passed, bool has_head,
                         bool are_charges) {
    for (uint32_t i = 0; i < self->plan.checks.count; i++) {
        const Check *check = &self->plan.checks.items[i];
        if (!mask_has(passed, check->test) || (has_head && self->plan.is_lexical[check->test]) ||
            are_charges != (check->weight != 0))
            continue;
        SignFeature side = check->is_left ? SIGN_LEFT : SIGN_RIGHT;
        if (are_charges)
            flags_charge(&self->heap, sign_feature(self, sign, side), self->marks.items[i]);
        else
            mask_set(mask_of(self, side, MINUS), check->boolean);
    }
}

void sign_describe(Encoder *self, Node sign, const Class *class, Role role, Node head) {
    if (!encoder_has_signs(self))
        return;
    const uint32_t *passed = self->passed.items + class->passed;
    bool has_head = role == ROLE_PROJECTION;
    self->masks.count = 0;
    array_append(&self->masks, NULL,
                 (size_t)SIGN_FEATURES * MASKS_OF_A_FEATURE *
                     signature_flag_words(&self->builder.signature));
    for (uint32_t i = 0; i < self->plan.booleans.count; i++)
        decide_boolean(self, i, passed, has_head);
    apply_checks(self, sign, passed, has_head, false);

    bool opens_domain = role == ROLE_WORD || self->domain == DOMAIN_SIBLING;
    for (SignFeature i = SIGN_STORE; i < (self->plan.has_scopes ? SIGN_FEATURES : SIGN_HOST); i++)
        if (opens_domain || (i != SIGN_STORE && i != SIGN_HOST))
            set_vector(self, sign, i, head);
    tie_output(self, sign, SIGN_IN, PASSED_THROUGH);
    tie_output(self, sign, SIGN_SCOPE, SCOPED);
    apply_checks(self, sign, passed, has_head, true);
}

static Node all_minus(Encoder *self) {
    self->masks.count = 0;
    array_append(&self->masks, NULL, signature_flag_words(&self->builder.signature));
    for (uint32_t i = 0; i < self->plan.booleans.count; i++)
        mask_set(self->masks.items, i);
    return flags_add(&self->heap, NULL, self->masks.items);
}

OpenDomain domain_open(Encoder *self, Node head) {
    OpenDomain domain = {NONE, NONE};
    if (encoder_has_signs(self))
        domain.store = head == NONE ? all_minus(self) : sign_feature(self, head, SIGN_STORE);
    if (self->plan.has_scopes)
        domain.host = head == NONE ? all_minus(self) : sign_feature(self, head, SIGN_HOST);
    return domain;
}

void domain_attach(Encoder *self, OpenDomain *domain, Node dependent, bool is_left) {
    if (domain->store == NONE)
        return;
    set_feature(self, dependent, SIGN_IN, domain->store);
    set_feature(self, dependent, is_left ? SIGN_RIGHT : SIGN_LEFT, domain->store);
    if (domain->host != NONE)
        set_feature(self, dependent, SIGN_SCOPE, domain->host);
    domain->store = sign_feature(self, dependent, SIGN_OUT);
}

void domain_close(Encoder *self, OpenDomain domain, Node mother) {
    if (self->domain != DOMAIN_HEAD)
        return;
    if (domain.store != NONE)
        set_feature(self, mother, SIGN_STORE, domain.store);
    if (domain.host != NONE)
        set_feature(self, mother, SIGN_HOST, domain.host);
}

void sign_share_with_filler(Encoder *self, Node sign, Node filler) {
    const Model *model = self->model;
    Heap *heap = &self->heap;
    if (!encoder_has_signs(self) || self->domain != DOMAIN_HEAD || model->filler_store == NONE ||
        !type_includes(heap->signature,
                       heap->signature->features.items[model->filler_store].bearers,
                       heap_type(heap, filler)))
        return;
    set_feature(self, sign, SIGN_STORE, heap_feature(heap, filler, model->filler_store));
    if (self->plan.has_scopes)
        set_feature(self, sign, SIGN_HOST, heap_feature(heap, filler, model->filler_host));
}
