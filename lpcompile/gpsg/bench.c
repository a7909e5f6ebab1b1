// Every question and every change thaws the draft anew. Rules are small, and so no failed
// unification has to be undone.
#include "lpcompile/gpsg/bench.h"

#include "lpcompile/gpsg/gpsg.h"

// Equations tried on one rule. It stops a search that is long though few of its branches hold.
enum { STEP_LIMIT = 1 << 18 };

static Node open_graph(Bench *self, const Graph *graph) {
    heap_clear(&self->heap);
    return heap_thaw(&self->heap, graph);
}

Bench bench_new(Model *model) {
    Bench self = {model, model->theory, .heap = {.signature = &model->signature}};
    for (uint32_t i = 0; i < model->restrictions.count; i++) {
        const IndexArray *graphs = &model->restrictions.items[i].graphs;
        for (uint32_t k = 0; k < graphs->count; k++) {
            Equations equations = {0};
            Node root = open_graph(&self, model_graph(model, graphs->items[k]));
            equations_read(&equations, &self.theory->paths, &self.heap, root, 1);
            array_push(&self.outcomes, equations);
        }
    }
    return self;
}

void bench_delete(Bench *self) {
    for (uint32_t i = 0; i < self->outcomes.count; i++)
        array_delete(&self->outcomes.items[i]);
    array_delete(&self->outcomes);
    array_delete(&self->drafts);
    array_delete(&self->kept);
    pool_delete(&self->graphs);
    pool_delete(&self->seen);
    heap_delete(&self->heap);
}

void bench_begin(Bench *self, uint32_t root_count, uint64_t heads) {
    pool_delete(&self->graphs);
    pool_delete(&self->seen);
    self->root_count = root_count;
    self->heads = heads;
    self->kept.count = self->steps = 0;
    self->is_exhausted = false;
}

static const Graph *intern(Bench *self, const Graph *graph) {
    return pool_get(&self->graphs, graph_intern(&self->graphs, graph));
}

Draft bench_draft(Bench *self, const Graph *graph, uint32_t stated) {
    return (Draft){intern(self, graph), {stated, NONE}, 0};
}

void bench_keep(Bench *self, Draft draft) {
    const uint64_t key[] = {(uintptr_t)draft.graph, draft.variant.stated, draft.controllers};
    if (self->kept.count == VARIANT_LIMIT)
        self->is_exhausted = true;
    else if (pool_intern(&self->seen, key, sizeof key) == self->kept.count)
        array_push(&self->kept, draft);
}

void bench_run(Bench *self, Pass *pass, const void *argument) {
    Drafts drafts = self->kept;
    self->kept = self->drafts;
    self->drafts = drafts;
    self->kept.count = 0;
    pool_delete(&self->seen);
    for (uint32_t i = 0; i < drafts.count && !self->is_exhausted; i++)
        pass(self, drafts.items[i], argument);
}

static Node peek(Bench *self, const Graph *graph, Path path) {
    return path_peek(&self->theory->paths, path, &self->heap, open_graph(self, graph));
}

Type bench_type(Bench *self, const Graph *graph, Path path) {
    Node node = peek(self, graph, path);
    return node == NONE ? TYPE_EMPTY : heap_type(&self->heap, node);
}

bool bench_has_value(Bench *self, const Graph *graph, Path path) {
    Type type = bench_type(self, graph, path);
    return type != TYPE_EMPTY &&
           !type_overlaps(self->heap.signature, type, self->theory->undefined);
}

bool bench_bears(Bench *self, const Graph *graph, Path path, uint32_t feature) {
    Signature *signature = self->heap.signature;
    Type type = bench_type(self, graph, path);
    return type != TYPE_EMPTY &&
           type_includes(signature, signature->features.items[feature].bearers, type);
}

bool bench_extends(Bench *self, const Graph *graph, Path path, const IndexArray *generals) {
    Node node = peek(self, graph, path);
    for (uint32_t i = 0; node != NONE && i < generals->count; i++) {
        Node general = heap_thaw(&self->heap, model_graph(self->model, generals->items[i]));
        if (heap_subsumes(&self->heap, general, node))
            return true;
    }
    return false;
}

bool bench_fits(Bench *self, const Graph *graph, Path path, uint32_t other) {
    Node node = path_reach(&self->theory->paths, path, &self->heap, open_graph(self, graph));
    return node != NONE &&
           heap_unify(&self->heap, node, heap_thaw(&self->heap, model_graph(self->model, other)));
}

// Adds an equation with no regard to the FCRs, and notes it if it says something new.
static bool impose(Bench *self, Draft *draft, Equation equation) {
    self->is_exhausted |= ++self->steps > STEP_LIMIT;
    Node roots[BENCH_ROOT_LIMIT], first = open_graph(self, draft->graph);
    if (self->is_exhausted || !equation_impose(equation, &self->theory->paths, &self->heap, first))
        return false;
    for (uint32_t i = 0; i < draft->graph->root_count; i++)
        roots[i] = first + i;
    const Graph *graph = heap_freeze(&self->heap, roots, draft->graph->root_count);
    if (!graph)
        return false;
    graph = intern(self, graph);
    if (graph != draft->graph) {
        array_push(&self->theory->additions, (Addition){equation, draft->variant.last});
        draft->variant.last = self->theory->additions.count - 1;
        draft->graph = graph;
    }
    return true;
}

static bool impose_outcome(Bench *self, Draft *draft, Path category, const Equations *outcome) {
    Pool *paths = &self->theory->paths;
    for (uint32_t i = 0; i < outcome->count; i++) {
        Equation equation = outcome->items[i];
        equation.principle = PRINCIPLE_FCR;
        equation.left = path_rebase(paths, equation.left, category);
        if (equation.right != NONE)
            equation.right = path_rebase(paths, equation.right, category);
        if (!impose(self, draft, equation))
            return false;
    }
    return true;
}

// Where several alternatives of the consequence fit, the choice is left to the FCR's encoding.
static bool restrict_category(Bench *self, Draft *draft, Path category, const Restriction *fcr,
                              const Equations *outcomes) {
    const IndexArray *condition = &self->model->tests.items[fcr->condition].graphs;
    if (!bench_extends(self, draft->graph, category, condition) ||
        bench_extends(self, draft->graph, category, &fcr->graphs))
        return true;
    uint32_t fitting = NONE;
    for (uint32_t i = 0; i < fcr->graphs.count; i++) {
        if (!bench_fits(self, draft->graph, category, fcr->graphs.items[i]))
            continue;
        if (fitting != NONE)
            return true;
        fitting = i;
    }
    return fitting != NONE && impose_outcome(self, draft, category, &outcomes[fitting]);
}

bool bench_settle(Bench *self, Draft *draft) {
    const Graph *before;
    do {
        before = draft->graph;
        const Equations *outcomes = self->outcomes.items;
        for (uint32_t i = 0; i < self->model->restrictions.count; i++) {
            const Restriction *fcr = &self->model->restrictions.items[i];
            for (uint32_t root = 0; root < self->root_count; root++)
                if (!restrict_category(self, draft, bench_root(self, root), fcr, outcomes))
                    return false;
            outcomes += fcr->graphs.count;
        }
    } while (before != draft->graph);
    return true;
}

bool bench_add(Bench *self, Draft *draft, Equation equation) {
    Theory *theory = self->theory;
    uint32_t before = theory->additions.count;
    Draft next = *draft;
    if (!impose(self, &next, equation))
        return false;
    uint32_t after = theory->additions.count;
    Draft trial = next;
    bool is_legal = next.graph == draft->graph || bench_settle(self, &trial);
    theory->additions.count = is_legal ? after : before;
    if (is_legal)
        *draft = next;
    return is_legal;
}

Draft bench_without_guesses(Bench *self, Draft draft) {
    Equations equations = {0};
    theory_list(self->theory, draft.variant, &equations);
    bool has_guess = false;
    for (uint32_t i = 0; i < equations.count; i++)
        has_guess |= equations.items[i].principle == PRINCIPLE_GUESS;
    if (has_guess) {
        uint32_t additions = self->theory->additions.count;
        Draft plain = bench_draft(self, bench_stated(self, draft), draft.variant.stated);
        for (uint32_t i = 0; i < equations.count; i++)
            if (equations.items[i].principle != PRINCIPLE_GUESS &&
                equations.items[i].principle != PRINCIPLE_FCR)
                impose(self, &plain, equations.items[i]);
        bench_settle(self, &plain);
        self->theory->additions.count = additions;
        draft.graph = plain.graph;
    }
    array_delete(&equations);
    return draft;
}

static bool only_guess_prevents(Bench *self, Draft draft, Equation equation) {
    uint32_t additions = self->theory->additions.count;
    Draft plain = bench_without_guesses(self, draft);
    bool holds = plain.graph != draft.graph && bench_add(self, &plain, equation);
    self->theory->additions.count = additions;
    return holds;
}

bool bench_add_default(Bench *self, Draft *draft, Equation equation) {
    return bench_add(self, draft, equation) || !only_guess_prevents(self, *draft, equation);
}

// Foot features are left out of the weaker set, since to mention one would hide it from the FFP.
bool bench_add_conservatively(Bench *self, Draft *draft, Principle principle, Path a, Path b) {
    Equation equation = equation_of_paths(principle, a, b);
    if (bench_add(self, draft, equation))
        return true;
    if (only_guess_prevents(self, *draft, equation))
        return false;
    const Signature *signature = self->heap.signature;
    for (uint32_t i = BUILT_IN_FEATURES; i < signature->features.count && !self->is_exhausted; i++)
        if (!(signature->features.items[i].traits & TRAIT_HIDDEN) &&
            !features_have(&self->theory->foot_features, i) &&
            bench_bears(self, draft->graph, a, i) && bench_bears(self, draft->graph, b, i) &&
            !bench_add_conservatively(self, draft, principle, bench_step(self, a, i),
                                      bench_step(self, b, i)))
            return false;
    return true;
}
