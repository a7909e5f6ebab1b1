// Evaluates rules, empty categories and gaps, and shares the head features.
#include "lpcompile/model/passes.h"

// Ways for one statement to pick from its sets.
enum { PICK_LIMIT = 4096 };

typedef struct {
    Model *model;
    ModelRule shape;
    uint32_t root_count, first_rule;
    Pool picks;        // the nth of them has rule first_rule + n
    uint32_t unborne;  // a head feature that only one of mother and head may bear; or NONE
    uint32_t clashing; // a head feature on which they differ; or NONE
} RuleBuilder;

static bool share_head_features(RuleBuilder *self, Node mother, Node head) {
    Model *model = self->model;
    Heap *heap = &model->evaluator.heap;
    for (uint32_t i = 0; i < model->head_features.count; i++) {
        if (heap_follow(heap, mother) == heap_follow(heap, head))
            break;
        uint32_t feature = model->head_features.items[i];
        Type bearers = model->signature.features.items[feature].bearers;
        Type both = type_join(heap->signature, heap_type(heap, mother), heap_type(heap, head));
        if (!type_overlaps(heap->signature, bearers, both))
            continue;
        if (!type_includes(heap->signature, bearers, both)) {
            self->unborne = feature;
            return false;
        }
        Node value = heap_feature(heap, mother, feature), other = heap_feature(heap, head, feature);
        if (value == NONE || other == NONE || !heap_unify(heap, value, other)) {
            self->clashing = feature;
            return false;
        }
    }
    return true;
}

static bool keep_rule(void *context, Node roots) {
    RuleBuilder *self = context;
    Model *model = self->model;
    Evaluator *evaluator = &model->evaluator;
    if (self->shape.head != NONE && !share_head_features(self, roots, roots + 1 + self->shape.head))
        return false;
    uint32_t number = self->first_rule + pool_intern(&self->picks, evaluator->picks.items,
                                                     array_bytes(&evaluator->picks));
    if (number == model->rules.count)
        array_push(&model->rules, self->shape);
    evaluator->is_exhausted |= self->picks.items.count > PICK_LIMIT;
    ModelRule *rule = &model->rules.items[number];
    rule->is_overflow |= evaluator->is_overflow;
    return evaluator_keep(evaluator, roots, self->root_count, &model->graphs, &rule->graphs);
}

static bool is_alike(const Member *a, const Member *b) {
    return !a->is_head && !b->is_head && a->is_filler == b->is_filler &&
           description_equal(&a->description, &b->description) &&
           !description_has_variable(&a->description);
}

static ModelRule shape_of(Model *model, const Statement *statement) {
    Slot *slots = arena_alloc(&model->syntax.arena, statement->member_count, sizeof *slots);
    ModelRule shape = {.source = model_add_source(model, statement->name.text, statement->at),
                       .statement = statement,
                       .slots = slots,
                       .slot_count = statement->member_count,
                       .head = NONE,
                       .is_ordered = statement->is_ordered,
                       .is_gap = statement->kind == STATEMENT_GAP};
    for (uint32_t i = 0; i < statement->member_count; i++) {
        const Member *member = &statement->members[i];
        slots[i] = (Slot){NONE, member->is_filler};
        for (uint32_t k = 0; k < i; k++)
            if (is_alike(member, &statement->members[k]))
                slots[i].alike = k;
        if (member->is_head && shape.head != NONE && !model->theory)
            diagnostics_error(model->diagnostics, member->description.at,
                              "a rule has one head, and this is a second; several heads need "
                              "'option gpsg'");
        else if (member->is_head)
            shape.head = i;
    }
    return shape;
}

// The number of parts, or 0 if their names are faulty.
static uint32_t parts_of(Model *model, const Statement *statement, Part *parts) {
    uint32_t count = 0;
    parts[count++] = (Part){&statement->description, false};
    if (statement->kind == STATEMENT_GAP)
        parts[count++] = (Part){statement->second, false};
    for (uint32_t i = 0; i < statement->member_count; i++)
        parts[count++] = (Part){&statement->members[i].description, true};
    bool is_sound = true;
    for (uint32_t i = 0; i < count; i++)
        is_sound &= names_check(&model->evaluator.names, parts[i].description, model->diagnostics);
    return is_sound ? count : 0;
}

static const char *feature_name(const Model *model, uint32_t feature) {
    return signature_string(&model->signature, model->signature.features.items[feature].name);
}

static void report(RuleBuilder *self, Evaluation outcome) {
    Model *model = self->model;
    const Statement *statement = self->shape.statement;
    if (self->unborne != NONE) {
        Text bearers = {0};
        type_write(&model->signature, model->signature.features.items[self->unborne].bearers,
                   &bearers);
        diagnostics_error(model->diagnostics, statement->members[self->shape.head].description.at,
                          "the mother and the head could differ in bearing the head feature %s, "
                          "which is on %s",
                          feature_name(model, self->unborne), text_string(&bearers));
        array_delete(&bearers);
    } else if (outcome == EVALUATION_FAILED && self->clashing != NONE) {
        diagnostics_warning(model->diagnostics, statement->at,
                            "this rule never applies: its mother and its head differ in the head "
                            "feature %s",
                            feature_name(model, self->clashing));
    } else {
        evaluator_report(&model->evaluator, outcome, statement->member_count ? "rule" : "category",
                         statement->at, model->diagnostics);
    }
}

void model_add_rule(Model *model, const Statement *statement) {
    if (statement->member_count > DAUGHTER_LIMIT) {
        diagnostics_limit(model->diagnostics, statement->at, "the limit is %d daughters in a rule",
                          DAUGHTER_LIMIT);
        return;
    }
    Part parts[DAUGHTER_LIMIT + 2];
    RuleBuilder self = {.model = model,
                        .shape = shape_of(model, statement),
                        .root_count = parts_of(model, statement, parts),
                        .first_rule = model->rules.count,
                        .unborne = NONE,
                        .clashing = NONE};
    if (self.root_count)
        report(&self, evaluate(&model->evaluator, parts, self.root_count, keep_rule, &self));
    pool_delete(&self.picks);
    uint32_t kept = self.first_rule;
    for (uint32_t i = kept; i < model->rules.count; i++)
        if (model->rules.items[i].graphs.count)
            model->rules.items[kept++] = model->rules.items[i];
    model->rules.count = kept;
}

typedef struct {
    Heap *heap;
    Type type;
} Fillers;

static bool note_filler(void *context, Node roots) {
    Fillers *self = context;
    self->type = type_join(self->heap->signature, self->type, heap_type(self->heap, roots + 1));
    return true;
}

void model_declare_fillers(Model *model) {
    Fillers fillers = {&model->evaluator.heap, TYPE_EMPTY};
    Position at = {0};
    for (uint32_t i = 0; i < model->syntax.statements.count; i++) {
        const Statement *statement = &model->syntax.statements.items[i];
        Part parts[2];
        if (statement->kind == STATEMENT_GAP && parts_of(model, statement, parts)) {
            evaluate(&model->evaluator, parts, 2, note_filler, &fillers);
            at = statement->at;
        }
    }
    Type bearers = names_without_built_ins(&model->evaluator.names, fillers.type);
    if (bearers == TYPE_EMPTY)
        return;
    model->filler_store =
        signature_add_feature(&model->signature, "FILLER-STORE", bearers, TYPE_TOP, TRAIT_HIDDEN);
    model->filler_host =
        signature_add_feature(&model->signature, "FILLER-HOST", bearers, TYPE_TOP, TRAIT_HIDDEN);
    if (model->filler_host == NONE)
        diagnostics_limit(model->diagnostics, at, "the limit is %d features on a filler",
                          SLOT_LIMIT - 2);
}
