// A rule with k daughters in any order becomes about 2k binary rules, not k! long ones. They pass
// along a hidden category, the stage, which holds the mother and each daughter that is still
// missing. One rule starts it, one for each slot and side takes a daughter, and one finishes it. So
// the 2^k subsets exist only as far as a sentence reaches them.
#include "lpcompile/encode/encoder.h"

enum { STAGE_MOTHER, STAGE_STORE, STAGE_HOST, STAGE_WENT_LEFT, STAGE_FIRST_SLOT };

typedef struct {
    Encoder *encoder;
    Heap *heap;
    const ModelRule *shape; // the first of the statement's rules
    uint32_t rule_count;
    uint32_t first_feature;
    Type taken; // in the place of a daughter that has attached
} Stages;

static Type taken_leaf(Signature *signature) {
    uint32_t name = signature_intern(signature, "taken");
    for (uint32_t leaf = 0; leaf < signature->leaves.count; leaf++)
        if (signature->leaves.items[leaf].name == name &&
            signature->leaves.items[leaf].traits & TRAIT_HIDDEN)
            return type_of_leaf(leaf);
    return signature_add_leaf(signature, "taken", TRAIT_HIDDEN);
}

static Stages declare_stages(Encoder *encoder, const ModelRule *shape, uint32_t rule_count) {
    static const char *const names[] = {"MOTHER", "STORE", "HOST", "WENT-LEFT"};
    Signature *signature = &encoder->builder.signature;
    Stages self = {encoder,
                   &encoder->heap,
                   shape,
                   rule_count,
                   signature->features.count,
                   taken_leaf(signature)};
    Text name = {0};
    text_format(&name, "stage-%u", signature->leaves.count);
    Type stage = signature_add_leaf(signature, text_string(&name), TRAIT_HIDDEN);
    for (uint32_t i = 0; i < STAGE_FIRST_SLOT + shape->slot_count; i++) {
        name.count = 0;
        if (i < STAGE_FIRST_SLOT)
            text_add(&name, names[i]);
        else
            text_format(&name, "DAUGHTER-%u", i - STAGE_FIRST_SLOT + 1);
        signature_add_feature(signature, text_string(&name), stage, TYPE_TOP, TRAIT_HIDDEN);
    }
    array_delete(&name);
    return self;
}

static Node part(Stages *self, Node stage, uint32_t which) {
    return heap_feature(self->heap, stage, self->first_feature + which);
}

static void set_part(Stages *self, Node stage, uint32_t which, Node value) {
    if (value != NONE)
        heap_unify(self->heap, part(self, stage, which), value);
}

static void mark_taken(Stages *self, Node stage, uint32_t slot) {
    heap_narrow(self->heap, part(self, stage, STAGE_FIRST_SLOT + slot), self->taken);
}

static void set_went_left(Stages *self, Node stage, bool went_left) {
    heap_narrow(self->heap, part(self, stage, STAGE_WENT_LEFT),
                type_of_leaf(went_left ? LEAF_PLUS : LEAF_MINUS));
}

static Node new_stage(Stages *self, OpenDomain domain, bool went_left) {
    Node stage = heap_add(self->heap, TYPE_TOP);
    set_part(self, stage, STAGE_STORE, domain.store);
    set_part(self, stage, STAGE_HOST, domain.host);
    set_went_left(self, stage, went_left);
    return stage;
}

static OpenDomain domain_of(Stages *self, Node stage) {
    return (OpenDomain){encoder_has_signs(self->encoder) ? part(self, stage, STAGE_STORE) : NONE,
                        self->encoder->plan.has_scopes ? part(self, stage, STAGE_HOST) : NONE};
}

static bool is_ruled_out(Stages *self, Placement place) {
    for (const ModelRule *rule = self->shape; rule < self->shape + self->rule_count; rule++)
        for (uint32_t i = 0; i < rule->graphs.count; i++)
            if (!encoder_is_ruled_out(self->encoder, rule,
                                      model_graph(self->encoder->model, rule->graphs.items[i]),
                                      place))
                return false;
    return true;
}

// Shieber's test, made at compile time: a daughter waits for another that could find no place
// afterwards, neither further out nor on the left side, which comes last.
static bool waits_for(Stages *self, uint32_t slot, bool is_left, uint32_t other) {
    uint32_t head = self->shape->head;
    return other != slot && other != head &&
           is_ruled_out(self, (Placement){other, slot, is_left}) &&
           (is_left || head == NONE || is_ruled_out(self, (Placement){other, head, true}));
}

// Stage -> the head, or the leftmost daughter of a rule without one.
static void add_start(Stages *self, const ModelRule *rule, uint32_t first) {
    Encoder *encoder = self->encoder;
    encoder_begin_rule(encoder, rule, true);
    encoder_add_daughter(encoder, rule, first, false);
    for (uint32_t i = 0; i < encoder->classes.count; i++) {
        const Class *class = &encoder->classes.items[i];
        encoder_thaw(encoder, class);
        Node mother = sign_of(encoder, 0);
        Node daughter = encoder_daughter(encoder, rule, first, 1 + first);
        Node head = rule->head == NONE ? NONE : daughter;
        sign_describe(encoder, mother, class, encoder_role(encoder, rule), head);
        OpenDomain domain = domain_open(encoder, head);
        if (head == NONE)
            domain_attach(encoder, &domain, daughter, false);
        Node stage = new_stage(self, domain, false);
        set_part(self, stage, STAGE_MOTHER, mother);
        mark_taken(self, stage, first);
        for (uint32_t slot = 0; slot < rule->slot_count; slot++)
            if (slot != first)
                set_part(self, stage, STAGE_FIRST_SLOT + slot, 1 + slot);
        encoder_add_alternative(encoder, (Node[]){stage, daughter}, class->written);
    }
}

static void add_step_alternative(Stages *self, uint32_t slot, bool is_left, Type type) {
    Encoder *encoder = self->encoder;
    const ModelRule *shape = self->shape;
    if (type == TYPE_EMPTY)
        return;
    heap_clear(self->heap);
    Node before = heap_add(self->heap, TYPE_TOP), syn = heap_add(self->heap, type);
    Node daughter = encoder_daughter(encoder, shape, slot, syn);
    OpenDomain domain = domain_of(self, before);
    domain_attach(encoder, &domain, daughter, is_left);
    Node after = new_stage(self, domain, is_left);
    set_part(self, after, STAGE_MOTHER, part(self, before, STAGE_MOTHER));
    for (uint32_t i = STAGE_FIRST_SLOT; i < STAGE_FIRST_SLOT + shape->slot_count; i++)
        if (i != STAGE_FIRST_SLOT + slot)
            set_part(self, after, i, part(self, before, i));
    set_part(self, before, STAGE_FIRST_SLOT + slot, syn);
    mark_taken(self, after, slot);
    // Slots that count as one are used in order, and the right side comes first: so each tree has
    // one derivation.
    if (shape->slots[slot].alike != NONE)
        mark_taken(self, before, shape->slots[slot].alike);
    if (!is_left)
        set_went_left(self, before, false);
    for (uint32_t other = 0; other < shape->slot_count; other++)
        if (waits_for(self, slot, is_left, other))
            mark_taken(self, before, other);
    encoder_add_alternative(encoder, (Node[]){after, before, daughter}, NONE);
}

// Stage -> stage, daughter.
static void add_step(Stages *self, uint32_t slot, bool is_left) {
    Encoder *encoder = self->encoder;
    const Model *model = encoder->model;
    if (is_ruled_out(self, (Placement){slot, self->shape->head, is_left}))
        return;
    encoder_begin_rule(encoder, self->shape, false);
    encoder_add_daughter(encoder, self->shape, NONE, false);
    encoder_add_daughter(encoder, self->shape, slot, is_left);
    Type fillers = self->shape->slots[slot].is_filler && model->filler_store != NONE
                       ? model->signature.features.items[model->filler_store].bearers
                       : TYPE_EMPTY;
    add_step_alternative(self, slot, is_left, fillers);
    add_step_alternative(self, slot, is_left,
                         type_minus(self->heap->signature, model->evaluator.names.any, fillers));
}

// Mother -> a stage with nothing missing.
static void add_finish(Stages *self) {
    Encoder *encoder = self->encoder;
    encoder_begin_rule(encoder, self->shape, false);
    encoder_add_daughter(encoder, self->shape, NONE, false);
    heap_clear(self->heap);
    Node stage = heap_add(self->heap, TYPE_TOP), mother = part(self, stage, STAGE_MOTHER);
    for (uint32_t slot = 0; slot < self->shape->slot_count; slot++)
        mark_taken(self, stage, slot);
    if (self->shape->head != NONE)
        domain_close(encoder, domain_of(self, stage), mother);
    encoder_add_alternative(encoder, (Node[]){mother, stage}, NONE);
}

void encoder_add_free_rules(Encoder *encoder, const ModelRule *rules, uint32_t count) {
    Stages self = declare_stages(encoder, rules, count);
    for (const ModelRule *rule = rules; rule < rules + count; rule++) {
        if (!encoder_classify(encoder, &rule->graphs, rule, rule->source))
            return;
        for (uint32_t slot = 0; slot < rule->slot_count; slot++)
            if (rule->head == NONE ? rule->slots[slot].alike == NONE : slot == rule->head)
                add_start(&self, rule, slot);
    }
    for (uint32_t slot = 0; slot < rules->slot_count; slot++) {
        if (slot == rules->head)
            continue;
        add_step(&self, slot, false);
        if (rules->head != NONE)
            add_step(&self, slot, true);
    }
    add_finish(&self);
}
