// Rules whose order is fixed, or is one of two: the left-head and the right-head rule. The head
// attaches first, then its right side, then its left side, each from the head outward.
#include "lpcompile/encode/encoder.h"

void encoder_begin_rule(Encoder *self, const ModelRule *rule, bool may_overflow) {
    GrammarBuilder *builder = &self->builder;
    uint32_t traits =
        (may_overflow && rule->is_overflow ? RULE_OVERFLOW : 0U) | (rule->is_gap ? RULE_GAP : 0U);
    array_push(&builder->rules, (Rule){rule->source, traits, builder->alternatives.count, 0,
                                       builder->daughters.count, 0});
}

void encoder_add_daughter(Encoder *self, const ModelRule *rule, uint32_t slot, bool is_left) {
    Daughter daughter = {0, DAUGHTER_SPLICED};
    if (slot != NONE)
        daughter = (Daughter){slot, (is_left ? DAUGHTER_LEFT : 0U) |
                                        (slot == rule->head ? DAUGHTER_HEAD : 0U) |
                                        (rule->slots[slot].is_filler ? DAUGHTER_FILLER : 0U)};
    array_push(&self->builder.daughters, daughter);
    array_last(&self->builder.rules).daughter_count++;
}

void encoder_add_alternative(Encoder *self, const Node *roots, uint32_t written) {
    Rule *rule = &array_last(&self->builder.rules);
    const Graph *graph = heap_freeze(&self->heap, roots, 1 + rule->daughter_count);
    if (!graph)
        return;
    array_push(&self->builder.alternatives,
               (Alternative){graph_intern(&self->builder.graphs, graph), written});
    rule->alternative_count++;
}

Node encoder_daughter(Encoder *self, const ModelRule *rule, uint32_t slot, Node syn) {
    Node sign = sign_of(self, syn);
    if (rule->slots[slot].is_filler)
        sign_share_with_filler(self, sign, syn);
    return sign;
}

static void encode_class(Encoder *self, const ModelRule *rule, const Class *class,
                         bool swaps_daughters) {
    const Daughter *daughters =
        self->builder.daughters.items + array_last(&self->builder.rules).first_daughter;
    Role role = encoder_role(self, rule);
    for (uint32_t i = 1; rule->head != NONE && i < rule->slot_count; i++)
        if (encoder_is_ruled_out(
                self, rule, pool_get(&self->graphs, class->graph),
                (Placement){daughters[i].slot, rule->head, daughters[i].traits & DAUGHTER_LEFT}))
            return;
    Node roots[DAUGHTER_LIMIT + 1];
    encoder_thaw(self, class);
    roots[0] = sign_of(self, 0);
    for (uint32_t i = 0; i < rule->slot_count; i++)
        roots[1 + i] = encoder_daughter(self, rule, daughters[i].slot, 1 + daughters[i].slot);
    Node head = role == ROLE_PROJECTION && rule->slot_count ? roots[1] : NONE;
    sign_describe(self, roots[0], class, role, head);
    if (role == ROLE_GAP)
        sign_share_with_filler(self, roots[0], 1);
    if (head != NONE || !rule->is_ordered) {
        OpenDomain domain = domain_open(self, head);
        for (uint32_t i = head != NONE; i < rule->slot_count; i++)
            domain_attach(self, &domain, roots[1 + i], daughters[i].traits & DAUGHTER_LEFT);
        if (head != NONE)
            domain_close(self, domain, roots[0]);
    }
    encoder_add_alternative(self, swaps_daughters ? (Node[]){roots[0], roots[2], roots[1]} : roots,
                            class->written);
}

static void swap_last_daughters(GrammarBuilder *builder) {
    Daughter *pair = builder->daughters.items + builder->daughters.count - 2;
    Daughter head = pair[0], dependent = pair[1];
    head.traits |= ~dependent.traits & DAUGHTER_LEFT;
    dependent.traits &= ~(uint32_t)DAUGHTER_LEFT;
    pair[0] = dependent;
    pair[1] = head;
}

// The daughters stand as written, or, for a rule of two, the other way round.
static void add_ordered_rule(Encoder *self, const ModelRule *rule, bool is_reversed) {
    uint32_t first = rule->head == NONE ? 0 : rule->head ^ is_reversed;
    array_reserve(&self->builder.daughters, 1);
    encoder_begin_rule(self, rule, true);
    for (uint32_t position = first; position < rule->slot_count; position++)
        encoder_add_daughter(self, rule, position ^ is_reversed, false);
    for (uint32_t position = first; position--;)
        encoder_add_daughter(self, rule, position ^ is_reversed, true);
    bool swaps_daughters = encoder_starts_with_dependent(self, rule);
    for (uint32_t i = 0; i < self->classes.count; i++)
        encode_class(self, rule, &self->classes.items[i], swaps_daughters);
    if (!array_last(&self->builder.rules).alternative_count)
        self->builder.daughters.count = array_pop(&self->builder.rules).first_daughter;
    else if (swaps_daughters)
        swap_last_daughters(&self->builder);
}

static bool has_same_shape(const ModelRule *a, const ModelRule *b) {
    return a->source == b->source && a->slots == b->slots && a->slot_count == b->slot_count &&
           a->head == b->head && a->is_ordered == b->is_ordered;
}

void encoder_add_rules(Encoder *self) {
    const Model *model = self->model;
    self->phrasal = encoder_phrasal_type(self);
    for (uint32_t i = 0, count = 1; i < model->rules.count && !self->diagnostics->limit_reached;
         i += count) {
        const ModelRule *rule = &model->rules.items[i];
        count = 1;
        if (!rule->is_ordered && rule->slot_count > 2) {
            while (i + count < model->rules.count && has_same_shape(rule, rule + count))
                count++;
            encoder_add_free_rules(self, rule, count);
        } else if (encoder_classify(self, &rule->graphs, rule, rule->source)) {
            add_ordered_rule(self, rule, false);
            if (!rule->is_ordered && rule->slot_count == 2 && rule->slots[1].alike == NONE)
                add_ordered_rule(self, rule, true);
        }
    }
}
