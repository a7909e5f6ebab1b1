// Splits an entry or a rule's mother by the FCRs, and then by the tests that its role needs, only
// as finely as these tell apart.
#include "lpcompile/encode/encoder.h"
#include "unify/flags.h"

enum { NAMED_STATEMENTS = 8 };

static void want(Encoder *self, uint32_t *wanted, Role role, uint32_t test) {
    if (test == NONE || wanted[test] >> role & 1)
        return;
    wanted[test] |= 1U << role;
    array_push(&self->tests[role], test);
}

static void want_as_dependent(Encoder *self, uint32_t *wanted, uint32_t test) {
    want(self, wanted, ROLE_WORD, test);
    want(self, wanted, ROLE_GAP, test);
    if (!self->plan.is_lexical[test])
        want(self, wanted, ROLE_PROJECTION, test);
}

void encoder_choose_tests(Encoder *self) {
    const Plan *plan = &self->plan;
    uint32_t *wanted = mem_zeroed(self->model->tests.count, sizeof *wanted);
    for (uint32_t i = 0; i < plan->booleans.count; i++) {
        Boolean boolean = plan->booleans.items[i];
        want(self, wanted, ROLE_WORD, boolean.side.test);
        want(self, wanted, ROLE_WORD, boolean.scope);
        if (!boolean.side.is_head)
            want_as_dependent(self, wanted, boolean.side.test);
        bool is_inherited = plan->is_lexical[boolean.side.test] &&
                            (boolean.scope == NONE || plan->is_lexical[boolean.scope]);
        if (self->domain == DOMAIN_SIBLING && !is_inherited) {
            want(self, wanted, ROLE_PROJECTION, boolean.side.test);
            want(self, wanted, ROLE_PROJECTION, boolean.scope);
        }
    }
    for (uint32_t i = 0; i < plan->checks.count; i++)
        want_as_dependent(self, wanted, plan->checks.items[i].test);
    free(wanted);
    for (uint32_t i = 0; i < self->model->restrictions.count; i++)
        array_push(&self->restricts_projections,
                   !plan_is_lexical_restriction(plan, &self->builder.signature,
                                                &self->model->restrictions.items[i]));
}

Role encoder_role(const Encoder *self, const ModelRule *rule) {
    if (rule && rule->is_gap && self->domain == DOMAIN_HEAD && self->model->filler_store != NONE)
        return ROLE_GAP;
    return rule && rule->head != NONE ? ROLE_PROJECTION : ROLE_WORD;
}

typedef struct {
    Encoder *encoder;
    Splitter splitter;
    Role role;
    IndexArray graphs, next, others;
    IndexArray splitting; // the tests that made more classes
} Classifier;

static void take_next(Classifier *self) {
    IndexArray done = self->graphs;
    self->graphs = self->next;
    self->next = done;
    self->next.count = 0;
}

static void apply_restrictions(Classifier *self) {
    const Model *model = self->encoder->model;
    for (uint32_t r = 0; r < model->restrictions.count; r++) {
        if (self->role == ROLE_PROJECTION && !self->encoder->restricts_projections.items[r])
            continue;
        for (uint32_t i = 0; i < self->graphs.count && self->next.count <= ALTERNATIVE_LIMIT; i++)
            split_restrict(&self->splitter, self->graphs.items[i], 0, &model->restrictions.items[r],
                           &self->next);
        if (self->next.count > self->graphs.count)
            array_push(&self->splitting, model->restrictions.items[r].condition);
        take_next(self);
        if (self->graphs.count > ALTERNATIVE_LIMIT)
            return;
    }
}

// A daughter that is marked as a filler may also be something that no gap stands for.
static void split_fillers(Classifier *self, const ModelRule *rule) {
    Encoder *encoder = self->encoder;
    if (!rule || encoder->model->filler_store == NONE || encoder->domain != DOMAIN_HEAD)
        return;
    Signature *signature = &encoder->builder.signature;
    Type bearers = signature->features.items[encoder->model->filler_store].bearers;
    Type others = type_minus(signature, encoder->model->evaluator.names.any, bearers);
    for (uint32_t slot = 0; slot < rule->slot_count; slot++) {
        if (!rule->slots[slot].is_filler || self->graphs.count > ALTERNATIVE_LIMIT)
            continue;
        for (uint32_t i = 0; i < self->graphs.count; i++) {
            split_narrow(&self->splitter, self->graphs.items[i], 1 + slot, bearers, &self->next);
            split_narrow(&self->splitter, self->graphs.items[i], 1 + slot, others, &self->next);
        }
        take_next(self);
    }
}

static uint32_t test_words(const Encoder *encoder) {
    return encoder->model->tests.count / 32 + 1;
}

static void add_class(Encoder *encoder, uint32_t graph, uint32_t written, uint32_t passed_like) {
    uint32_t words = test_words(encoder), passed = encoder->passed.count;
    array_append(&encoder->passed, NULL, words);
    if (passed_like != NONE)
        memcpy(encoder->passed.items + passed, encoder->passed.items + passed_like,
               words * sizeof(uint32_t));
    array_push(&encoder->classes, (Class){graph, written, passed});
}

static void split_class(Classifier *self, uint32_t number, uint32_t test) {
    Encoder *encoder = self->encoder;
    Class class = encoder->classes.items[number];
    self->next.count = self->others.count = 0;
    split_graph(&self->splitter, class.graph, 0, test, &self->next, &self->others);
    uint32_t matching = self->next.count;
    array_append(&self->next, self->others.items, self->others.count);
    for (uint32_t i = 1; i < self->next.count; i++) {
        add_class(encoder, self->next.items[i], class.written, class.passed);
        if (i < matching)
            mask_set(encoder->passed.items + array_last(&encoder->classes).passed, test);
    }
    if (self->next.count)
        encoder->classes.items[number].graph = self->next.items[0];
    if (matching)
        mask_set(encoder->passed.items + class.passed, test);
}

static void split_by_tests(Classifier *self) {
    Encoder *encoder = self->encoder;
    const IndexArray *tests = &encoder->tests[self->role];
    for (uint32_t t = 0; t < tests->count && encoder->classes.count <= ALTERNATIVE_LIMIT; t++) {
        uint32_t count = encoder->classes.count;
        for (uint32_t i = 0; i < count && encoder->classes.count <= ALTERNATIVE_LIMIT; i++)
            split_class(self, i, tests->items[t]);
        if (encoder->classes.count > count)
            array_push(&self->splitting, tests->items[t]);
    }
}

static bool is_splitting(const Classifier *self, uint32_t test) {
    for (uint32_t i = 0; i < self->splitting.count; i++)
        if (self->splitting.items[i] == test)
            return true;
    return false;
}

static void report_limit(const Classifier *self, uint32_t source, const char *what) {
    const Model *model = self->encoder->model;
    Diagnostics *diagnostics = self->encoder->diagnostics;
    diagnostics_limit(diagnostics, model->sources.items[source].at,
                      "this %s splits into more than the limit of %d classes; give it values for "
                      "the features that these statements test",
                      what, ALTERNATIVE_LIMIT);
    uint32_t named = 0, last = NONE;
    for (uint32_t i = 0; i < model->restrictions.count && named < NAMED_STATEMENTS; i++)
        if (is_splitting(self, model->restrictions.items[i].condition) && ++named)
            diagnostics_note(diagnostics,
                             model->sources.items[model->restrictions.items[i].source].at,
                             "this FCR splits it");
    for (uint32_t i = 0; i < model->precedences.count && named < NAMED_STATEMENTS; i++) {
        const Precedence *pair = &model->precedences.items[i];
        if (pair->source != last &&
            (is_splitting(self, pair->before.test) || is_splitting(self, pair->after.test) ||
             is_splitting(self, pair->scope))) {
            last = pair->source;
            named++;
            diagnostics_note(diagnostics, model->sources.items[last].at,
                             "this statement splits it");
        }
    }
}

// Trees show what the FCRs leave no choice about, but no value that only a split chose.
static void add_alternative(Classifier *self, const Graph *graph, const ModelRule *rule) {
    Encoder *encoder = self->encoder;
    self->graphs.count = self->next.count = 0;
    array_push(&self->graphs, graph_intern(&encoder->graphs, graph));
    apply_restrictions(self);
    if (self->graphs.count == 1)
        graph = pool_get(&encoder->graphs, self->graphs.items[0]);
    uint32_t written = graph_intern(&encoder->builder.graphs, graph);
    split_fillers(self, rule);
    for (uint32_t i = 0; i < self->graphs.count; i++)
        add_class(encoder, self->graphs.items[i], written, NONE);
}

bool encoder_classify(Encoder *encoder, const IndexArray *graphs, const ModelRule *rule,
                      uint32_t source) {
    pool_delete(&encoder->graphs);
    encoder->classes.count = encoder->passed.count = 0;
    Classifier self = {.encoder = encoder,
                       .splitter = {encoder->model, &encoder->heap, &encoder->graphs},
                       .role = encoder_role(encoder, rule)};
    for (uint32_t i = 0; i < graphs->count && encoder->classes.count <= ALTERNATIVE_LIMIT; i++)
        add_alternative(&self, model_graph(encoder->model, graphs->items[i]), rule);
    split_by_tests(&self);
    bool is_within_limit = encoder->classes.count <= ALTERNATIVE_LIMIT;
    if (!is_within_limit)
        report_limit(&self, source, rule ? "rule" : "entry");
    array_delete(&self.graphs);
    array_delete(&self.next);
    array_delete(&self.others);
    array_delete(&self.splitting);
    return is_within_limit;
}

void encoder_thaw(Encoder *self, const Class *class) {
    heap_clear(&self->heap);
    heap_thaw(&self->heap, pool_get(&self->graphs, class->graph));
}
