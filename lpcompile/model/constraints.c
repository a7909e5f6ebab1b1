// Evaluates LP statements and FCRs to tests.
#include "lpcompile/model/passes.h"

// Pairs in all LP statements together.
enum { PRECEDENCE_LIMIT = 100000 };

static bool is_tree(const Model *self, const IndexArray *graphs) {
    for (uint32_t i = 0; i < graphs->count; i++)
        if (model_graph(self, graphs->items[i])->has_sharing)
            return false;
    return true;
}

// The number of an equal test, which is added if it is new. NONE after an error.
static uint32_t model_add_test(Model *self, const Description *description, const char *what) {
    if (!names_check(&self->evaluator.names, description, self->diagnostics))
        return NONE;
    Test test = {.description = description};
    Evaluation outcome = evaluate_graphs(&self->evaluator, &(Part){description, false}, 1,
                                         &self->graphs, &test.graphs);
    evaluator_report(&self->evaluator, outcome, what, description->at, self->diagnostics);
    uint32_t number = NONE;
    if (outcome == EVALUATION_HELD && !is_tree(self, &test.graphs))
        diagnostics_error(self->diagnostics, description->at,
                          "this %s cannot ask whether two values are shared", what);
    else if (outcome == EVALUATION_HELD)
        number = pool_intern(&self->test_keys, test.graphs.items, array_bytes(&test.graphs));
    if (number == self->tests.count)
        array_push(&self->tests, test);
    else
        array_delete(&test.graphs);
    return number;
}

static uint32_t add_side(Model *self, const Description *description) {
    if (!description_has_variable(description))
        return model_add_test(self, description, "description");
    diagnostics_error(self->diagnostics, description->at, "an LP statement has no variables");
    return NONE;
}

void model_add_precedences(Model *self, const Statement *statement) {
    Precedence pair = {.source = model_add_source(self, statement->name.text, statement->at),
                       .statement = statement,
                       .scope = statement->second ? add_side(self, statement->second) : NONE,
                       .has_weight = statement->has_weight,
                       .weight = statement->weight};
    uint64_t count = statement->member_count;
    if (self->precedences.count + count * (count - 1) / 2 > PRECEDENCE_LIMIT) {
        diagnostics_limit(self->diagnostics, statement->at,
                          "the LP statements stand for more than the limit of %d pairs",
                          PRECEDENCE_LIMIT);
        return;
    }
    Array(Side) sides = {0};
    for (uint32_t i = 0; i < count; i++) {
        const Member *member = &statement->members[i];
        Side side = {add_side(self, &member->description), member->is_head};
        if (side.test != NONE)
            array_push(&sides, side);
    }
    for (uint32_t i = 0; i < sides.count; i++)
        for (uint32_t k = i + 1; k < sides.count; k++) {
            pair.before = sides.items[i];
            pair.after = sides.items[k];
            array_push(&self->precedences, pair);
        }
    array_delete(&sides);
}

void model_add_restriction(Model *self, const Statement *statement) {
    Restriction restriction = {.source =
                                   model_add_source(self, statement->name.text, statement->at)};
    restriction.condition = model_add_test(self, &statement->description, "condition");
    if (!names_check(&self->evaluator.names, statement->second, self->diagnostics) ||
        restriction.condition == NONE)
        return;
    const Description sides[] = {statement->description, *statement->second};
    const Description both = {DESCRIPTION_AND, statement->at, .parts = sides, .part_count = 2};
    // Where the two never hold together, the FCR forbids its condition.
    if (evaluate_graphs(&self->evaluator, &(Part){&both, false}, 1, &self->graphs,
                        &restriction.graphs) == EVALUATION_EXHAUSTED)
        evaluator_report(&self->evaluator, EVALUATION_EXHAUSTED, "FCR", statement->at,
                         self->diagnostics);
    array_push(&self->restrictions, restriction);
}
