// Reads the GPSG statements of a grammar. Each belongs to one system or to both, and is an error
// elsewhere, so that none is silently ignored.
#include "lpcompile/gpsg/theory.h"

#include "lpcompile/gpsg/gpsg.h"
#include "lpcompile/gpsg/notation.h"

bool features_have(const IndexArray *features, uint32_t feature) {
    for (uint32_t i = 0; i < features->count; i++)
        if (features->items[i] == feature)
            return true;
    return false;
}

static void add_features(Model *model, const Statement *statement, IndexArray *features) {
    for (uint32_t i = 0; i < statement->name_count; i++) {
        uint32_t feature =
            names_require_feature(&model->evaluator.names, statement->names[i], model->diagnostics);
        if (feature != NONE && !features_have(features, feature))
            array_push(features, feature);
    }
}

static void add_graphs(Model *model, const Description *description, IndexArray *graphs) {
    if (!names_check(&model->evaluator.names, description, model->diagnostics))
        return;
    Part part = {description, false};
    Evaluation outcome = evaluate_graphs(&model->evaluator, &part, 1, &model->graphs, graphs);
    if (outcome != EVALUATION_HELD)
        evaluator_report(&model->evaluator, outcome, "description", description->at,
                         model->diagnostics);
}

static void read_agreement(Theory *self, Model *model, const Statement *statement) {
    Agreement agreement = {.marker = NONE};
    add_features(model, statement, &agreement.features);
    if (statement->name.text)
        agreement.marker =
            names_require_feature(&model->evaluator.names, statement->name, model->diagnostics);
    array_push(&self->agreements, agreement);
}

// Keeps the equations that give a feature a value. False if one of them shares two values.
static bool read_values(Theory *self, Model *model, uint32_t graph, Equations *values) {
    Heap *heap = &model->evaluator.heap;
    heap_clear(heap);
    equations_read(values, &self->paths, heap, heap_thaw(heap, model_graph(model, graph)), 1);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < values->count; i++) {
        if (values->items[i].right != NONE)
            return false;
        if (path_last(&self->paths, values->items[i].left).parent != NONE)
            values->items[kept++] = values->items[i];
    }
    values->count = kept;
    return kept > 0;
}

static void read_default(Theory *self, Model *model, const Statement *statement) {
    Default fallback = {0};
    IndexArray graphs = {0};
    if (statement->second)
        add_graphs(model, statement->second, &fallback.conditions);
    add_graphs(model, &statement->description, &graphs);
    if (graphs.count &&
        (graphs.count > 1 || !read_values(self, model, graphs.items[0], &fallback.values)))
        diagnostics_error(model->diagnostics, statement->description.at,
                          "a default gives values to features, as in [CASE=acc], with no "
                          "variables and no '|' between brackets");
    array_delete(&graphs);
    array_push(&self->defaults, fallback);
}

static void read_semtype(Theory *self, Model *model, const Statement *statement) {
    IndexArray stack = {0};
    array_reserve(&stack, statement->name_count);
    for (uint32_t i = 0; i < statement->name_count; i++) {
        SemanticType type = {NONE, NONE};
        if (strcmp(statement->names[i].text, SEMTYPE_ARROW) == 0) {
            type.result = array_pop(&stack);
            type.argument = array_pop(&stack);
        } else {
            type.result = signature_intern(&model->signature, statement->names[i].text);
        }
        array_push(&stack, pool_intern(&self->semantic_types, &type, sizeof type));
    }
    Typing typing = {.type = array_last(&stack)};
    add_graphs(model, &statement->description, &typing.graphs);
    array_push(&self->typings, typing);
    array_delete(&stack);
}

static void check_system(const Theory *self, Model *model, const Statement *statement) {
    bool is_control = statement->kind == STATEMENT_SEMTYPE || statement->kind == STATEMENT_CONTROL;
    if (is_control && self->system == SYSTEM_BERLIN)
        diagnostics_error(model->diagnostics, statement->at,
                          "the Berlin system has no control; write 'agreement FEATURES by MARKER;' "
                          "or choose 'option gpsg = shieber;'");
    if (statement->kind == STATEMENT_AGREEMENT && self->system == SYSTEM_SHIEBER)
        diagnostics_error(model->diagnostics, statement->at,
                          "Shieber's system has no Agreement Principle; write 'control' and "
                          "'semtype' statements, or choose 'option gpsg = berlin;'");
}

static void read_statement(Theory *self, Model *model, const Statement *statement) {
    check_system(self, model, statement);
    if (statement->kind == STATEMENT_HEAD)
        add_features(model, statement, &self->head_features);
    else if (statement->kind == STATEMENT_FOOT)
        add_features(model, statement, &self->foot_features);
    else if (statement->kind == STATEMENT_CONTROL)
        add_features(model, statement, &self->control_features);
    else if (statement->kind == STATEMENT_AGREEMENT)
        read_agreement(self, model, statement);
    else if (statement->kind == STATEMENT_DEFAULT)
        read_default(self, model, statement);
    else if (statement->kind == STATEMENT_LEXICAL)
        add_graphs(model, &statement->description, &self->lexical);
    else if (statement->kind == STATEMENT_SEMTYPE)
        read_semtype(self, model, statement);
}

// Control needs both of its statements.
static void check_control(const Theory *self, Model *model, const Statement *statement) {
    if (statement->kind == STATEMENT_SEMTYPE && !self->control_features.count)
        diagnostics_error(model->diagnostics, statement->at,
                          "semantic types serve control, but no statement such as 'control AGR;' "
                          "names its feature");
    if (statement->kind == STATEMENT_CONTROL && !self->typings.count)
        diagnostics_error(model->diagnostics, statement->at,
                          "control follows from semantic types, but there is no 'semtype' "
                          "statement");
}

bool theory_read(Theory *self, Model *model) {
    const Syntax *syntax = &model->syntax;
    uint32_t errors = model->diagnostics->error_count;
    self->undefined = names_type(&model->evaluator.names, "undefined");
    for (uint32_t i = 0; i < syntax->statements.count; i++)
        read_statement(self, model, &syntax->statements.items[i]);
    for (uint32_t i = 0; i < syntax->statements.count; i++)
        if (model->diagnostics->error_count == errors)
            check_control(self, model, &syntax->statements.items[i]);
    return model->diagnostics->error_count == errors;
}

void theory_list(const Theory *self, Variant variant, Equations *out) {
    uint32_t count = 0;
    for (uint32_t at = variant.last; at != NONE; at = self->additions.items[at].previous)
        count++;
    array_append(out, NULL, count);
    Equation *next = out->items + out->count;
    for (uint32_t at = variant.last; at != NONE; at = self->additions.items[at].previous)
        *--next = self->additions.items[at].equation;
}

void theory_delete(Theory *self) {
    if (!self)
        return;
    for (uint32_t i = 0; i < self->agreements.count; i++)
        array_delete(&self->agreements.items[i].features);
    for (uint32_t i = 0; i < self->defaults.count; i++) {
        array_delete(&self->defaults.items[i].conditions);
        array_delete(&self->defaults.items[i].values);
    }
    for (uint32_t i = 0; i < self->typings.count; i++)
        array_delete(&self->typings.items[i].graphs);
    for (uint32_t i = 0; i < self->variants.count; i++)
        array_delete(&self->variants.items[i]);
    array_delete(&self->head_features);
    array_delete(&self->foot_features);
    array_delete(&self->control_features);
    array_delete(&self->agreements);
    array_delete(&self->defaults);
    array_delete(&self->lexical);
    array_delete(&self->mothers);
    array_delete(&self->typings);
    array_delete(&self->witnesses);
    array_delete(&self->additions);
    array_delete(&self->variants);
    pool_delete(&self->semantic_types);
    pool_delete(&self->paths);
    free(self);
}
