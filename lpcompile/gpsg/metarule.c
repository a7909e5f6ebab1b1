// A metarule matches a rule whose categories are extensions of its input's. The rule that it gives
// has the daughters that "..." stands for, as they were, and the daughters of its output. The new
// mother keeps as much of the old one as it can, by conservative addition. Variables carry values,
// or whole daughters, from input to output.
#include "lpcompile/gpsg/metarule.h"

#include "lpcompile/gpsg/gpsg.h"

enum { INPUT_MOTHER, OUTPUT_MOTHER, FIRST_MEMBER };

static bool evaluate_parts(Model *model, const Statement *statement, const Part *parts,
                           uint32_t count, IndexArray *graphs) {
    Evaluation outcome = evaluate_graphs(&model->evaluator, parts, count, &model->graphs, graphs);
    if (outcome != EVALUATION_HELD)
        evaluator_report(&model->evaluator, outcome, "metarule", statement->at, model->diagnostics);
    return outcome == EVALUATION_HELD;
}

bool metarule_read(Metarule *self, Model *model, const Statement *statement) {
    *self = (Metarule){statement,
                       .patterns = mem_zeroed(statement->input_count + 1, sizeof(IndexArray))};
    uint32_t count = FIRST_MEMBER + statement->member_count;
    if (count >= BENCH_ROOT_LIMIT) {
        diagnostics_limit(model->diagnostics, statement->at,
                          "the metarule has more daughters than the limit of %d",
                          BENCH_ROOT_LIMIT - FIRST_MEMBER - 1);
        return false;
    }
    Part parts[BENCH_ROOT_LIMIT] = {{&statement->description, false}, {statement->second, false}};
    for (uint32_t i = 0; i < statement->member_count; i++)
        parts[FIRST_MEMBER + i].description = &statement->members[i].description;
    bool holds = true;
    for (uint32_t i = 0; i < count; i++)
        holds &= names_check(&model->evaluator.names, parts[i].description, model->diagnostics);
    holds = holds && evaluate_parts(model, statement, parts, count, &self->graphs);
    for (uint32_t i = 0; holds && i <= statement->input_count; i++)
        holds = evaluate_parts(model, statement, &parts[i ? FIRST_MEMBER + i - 1 : INPUT_MOTHER], 1,
                               &self->patterns[i]);
    return holds;
}

void metarule_delete(Metarule *self) {
    for (uint32_t i = 0; i <= self->statement->input_count; i++)
        array_delete(&self->patterns[i]);
    free(self->patterns);
    array_delete(&self->graphs);
}

typedef struct {
    const Metarule *metarule;
    Bench *bench;
    const ModelRule *rule;
    ModelRules *out;
    uint32_t matched[BENCH_ROOT_LIMIT]; // the rule's root for each pattern
    uint64_t taken;                     // the same, as bits
    uint64_t left_out;                  // optional members, a bit for each
    uint32_t attempts;
} Application;

static bool matches(Application *self, uint32_t graph, uint32_t pattern, uint32_t root) {
    return bench_extends(self->bench, model_graph(self->bench->model, graph),
                         bench_root(self->bench, root), &self->metarule->patterns[pattern]);
}

static bool may_match(Application *self, uint32_t pattern, uint32_t root) {
    for (uint32_t i = 0; i < self->rule->graphs.count; i++)
        if (matches(self, self->rule->graphs.items[i], pattern, root))
            return true;
    return false;
}

static bool matches_all(Application *self, uint32_t graph) {
    for (uint32_t i = 0; i <= self->metarule->statement->input_count; i++)
        if (!matches(self, graph, i, self->matched[i]))
            return false;
    return true;
}

static bool is_given(const Application *self, uint32_t member) {
    return member >= self->metarule->statement->input_count && !(self->left_out >> member & 1);
}

// The new mother and daughters, and last the old mother. NULL if rule and metarule do not unify.
static const Graph *combine(Application *self, uint32_t rule_graph, uint32_t metarule_graph) {
    const Statement *statement = self->metarule->statement;
    Heap *heap = &self->bench->heap;
    heap_clear(heap);
    Node rule = heap_thaw(heap, model_graph(self->bench->model, rule_graph));
    Node meta = heap_thaw(heap, model_graph(self->bench->model, metarule_graph));
    for (uint32_t i = 0; i <= statement->input_count; i++)
        if (!heap_unify(heap, rule + self->matched[i], meta + (i ? FIRST_MEMBER + i - 1 : 0)))
            return NULL;
    Node roots[2 * BENCH_ROOT_LIMIT] = {meta + OUTPUT_MOTHER};
    uint32_t count = 1;
    for (uint32_t root = 1; root <= self->rule->slot_count; root++)
        if (!(self->taken >> root & 1))
            roots[count++] = rule + root;
    for (uint32_t i = 0; i < statement->member_count; i++)
        if (is_given(self, i))
            roots[count++] = meta + FIRST_MEMBER + i;
    roots[count++] = rule;
    return heap_freeze(heap, roots, count);
}

// To override a foot feature would lose a gap, and its phrase could then be left out at will.
static bool keep_foot_features(Bench *bench, Draft *draft, Path new, Path old) {
    const IndexArray *feet = &bench->theory->foot_features;
    for (uint32_t i = 0; i < feet->count; i++) {
        Path to = bench_step(bench, new, feet->items[i]),
             from = bench_step(bench, old, feet->items[i]);
        bool is_kept = bench_bears(bench, draft->graph, new, feet->items[i]) &&
                       bench_mentions(bench, draft->graph, from) &&
                       bench_add(bench, draft, equation_of_paths(PRINCIPLE_STATED, to, from));
        if (!is_kept && bench_has_value(bench, draft->graph, from))
            return false;
    }
    return true;
}

// NONE if a category of the new rule is illegal, or if it would lose a foot feature.
static uint32_t inherit_mother(Bench *bench, const Graph *combined) {
    uint32_t count = combined->root_count - 1U, additions = bench->theory->additions.count;
    bench_begin(bench, count, 0);
    Draft draft = bench_draft(bench, combined, NONE), trial = draft;
    bool is_legal = bench_settle(bench, &trial);
    Path new = bench_root(bench, 0), old = bench_root(bench, count);
    bench_add_conservatively(bench, &draft, PRINCIPLE_STATED, new, old);
    is_legal = is_legal && keep_foot_features(bench, &draft, new, old);
    bench->theory->additions.count = additions;
    heap_clear(&bench->heap);
    Node roots[BENCH_ROOT_LIMIT], first = heap_thaw(&bench->heap, draft.graph);
    for (uint32_t i = 0; i < count; i++)
        roots[i] = first + i;
    const Graph *graph = is_legal ? heap_freeze(&bench->heap, roots, count) : NULL;
    return graph ? graph_intern(&bench->model->graphs, graph) : NONE;
}

static void derive_graphs(Application *self, IndexArray *graphs) {
    for (uint32_t i = 0; i < self->rule->graphs.count; i++) {
        if (!matches_all(self, self->rule->graphs.items[i]))
            continue;
        for (uint32_t k = 0; k < self->metarule->graphs.count; k++) {
            const Graph *combined =
                combine(self, self->rule->graphs.items[i], self->metarule->graphs.items[k]);
            uint32_t graph = combined ? inherit_mother(self->bench, combined) : NONE;
            if (graph != NONE && !features_have(graphs, graph))
                array_push(graphs, graph);
            if (graphs->count > ALTERNATIVE_LIMIT) {
                self->bench->is_exhausted = true;
                return;
            }
        }
    }
}

static void derive(Application *self) {
    const Statement *metarule = self->metarule->statement;
    Statement statement = *self->rule->statement;
    Member members[2 * BENCH_ROOT_LIMIT];
    uint32_t count = 0;
    for (uint32_t i = 0; i < statement.member_count; i++)
        if (!(self->taken >> (i + 1) & 1))
            members[count++] = statement.members[i];
    for (uint32_t i = 0; i < metarule->member_count; i++)
        if (is_given(self, i))
            members[count++] = metarule->members[i];
    ModelRule rule = {self->rule->source, .slot_count = count,
                      .is_overflow = self->rule->is_overflow};
    if (count + 2 > BENCH_ROOT_LIMIT)
        self->bench->is_exhausted = true;
    else if (count)
        derive_graphs(self, &rule.graphs);
    if (!rule.graphs.count)
        return;
    Arena *arena = &self->bench->model->syntax.arena;
    statement.description = *metarule->second;
    statement.members = arena_copy(arena, members, count, sizeof *members);
    statement.member_count = count;
    rule.statement = arena_copy(arena, &statement, 1, sizeof statement);
    array_push(self->out, rule);
}

static bool goes_on(Application *self) {
    if (++self->attempts > 64 * DERIVED_RULE_LIMIT || self->out->count > DERIVED_RULE_LIMIT)
        self->bench->is_exhausted = true;
    return !self->bench->is_exhausted;
}

static void choose_optional(Application *self, uint32_t member) {
    const Statement *statement = self->metarule->statement;
    while (member < statement->member_count && !statement->members[member].is_optional)
        member++;
    if (!goes_on(self))
        return;
    if (member == statement->member_count) {
        derive(self);
        return;
    }
    self->left_out |= UINT64_C(1) << member;
    choose_optional(self, member + 1);
    self->left_out &= ~(UINT64_C(1) << member);
    choose_optional(self, member + 1);
}

// A daughter of the input matches a head only if it has '^' too.
static void choose_daughter(Application *self, uint32_t pattern) {
    const Statement *statement = self->metarule->statement;
    if (pattern > statement->input_count) {
        choose_optional(self, 0);
        return;
    }
    for (uint32_t root = 1; root <= self->rule->slot_count && goes_on(self); root++) {
        if (self->taken >> root & 1 ||
            self->rule->statement->members[root - 1].is_head !=
                statement->members[pattern - 1].is_head ||
            !may_match(self, pattern, root))
            continue;
        self->matched[pattern] = root;
        self->taken |= UINT64_C(1) << root;
        choose_daughter(self, pattern + 1);
        self->taken &= ~(UINT64_C(1) << root);
    }
}

void metarule_apply(const Metarule *self, Bench *bench, const ModelRule *rule, ModelRules *out) {
    Application application = {self, bench, rule, .out = out};
    const Statement *statement = self->statement;
    if (statement->bare && rule->slot_count != statement->input_count)
        return;
    if (may_match(&application, 0, 0))
        choose_daughter(&application, 1);
}
