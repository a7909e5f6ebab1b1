// Finite closure: the derived rules are all those that some sequence of metarules gives from a
// written rule, with no metarule twice in it. A rule that is there already, with its daughters in
// whatever order, is not added again, since it would double every reading.
#include "lpcompile/gpsg/metarules.h"

#include "lpcompile/gpsg/gpsg.h"
#include "lpcompile/gpsg/metarule.h"

typedef struct {
    ModelRule rule;
    uint64_t used;    // a bit for each metarule of its derivation
    const char *name; // those metarules, in order; NULL for the written rule
    uint32_t form;    // equal for rules that differ only in the order of their daughters
    bool is_owner;    // of its list of graphs, which else is the model's
} Derivation;

typedef struct {
    Bench *bench;
    Array(Metarule) metarules;
    Array(Derivation) derivations; // from the written rule at hand
    Pool forms;                    // of the rules in the model
    Pool graph_forms;
    Pool graphs;
} Closure;

static int compare_keys(const void *a, const void *b) {
    uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

// The number of the graph that these roots of a model's graph make.
static uint32_t select_roots(Closure *self, uint32_t graph, const uint32_t *roots, uint32_t count) {
    Heap *heap = &self->bench->heap;
    heap_clear(heap);
    Node nodes[BENCH_ROOT_LIMIT], first = heap_thaw(heap, model_graph(self->bench->model, graph));
    for (uint32_t i = 0; i < count; i++)
        nodes[i] = first + roots[i];
    return graph_intern(&self->graphs, heap_freeze(heap, nodes, count));
}

// A number for one alternative of a rule, with the daughters sorted by what each says alone.
static uint64_t graph_form(Closure *self, const ModelRule *rule, uint32_t graph) {
    uint64_t keys[BENCH_ROOT_LIMIT], heads = 0;
    for (uint32_t root = 1; root <= rule->slot_count; root++)
        keys[root - 1] = (uint64_t)select_roots(self, graph, &root, 1) << 8 |
                         (uint64_t)rule->statement->members[root - 1].is_head << 7 | root;
    qsort(keys, rule->slot_count, sizeof *keys, compare_keys);
    uint32_t roots[BENCH_ROOT_LIMIT] = {0};
    for (uint32_t i = 0; i < rule->slot_count; i++) {
        roots[i + 1] = keys[i] & 127;
        heads |= (keys[i] >> 7 & 1) << i;
    }
    const uint64_t form[] = {select_roots(self, graph, roots, rule->slot_count + 1), heads};
    return pool_intern(&self->graph_forms, form, sizeof form);
}

// Adds the rule's form if it is new, and returns its number.
static uint32_t rule_form(Closure *self, const ModelRule *rule) {
    uint64_t *forms = mem_alloc(rule->graphs.count + 1, sizeof *forms);
    for (uint32_t i = 0; i < rule->graphs.count; i++)
        forms[i] = graph_form(self, rule, rule->graphs.items[i]);
    qsort(forms, rule->graphs.count, sizeof *forms, compare_keys);
    uint32_t form = pool_intern(&self->forms, forms, rule->graphs.count * sizeof *forms);
    free(forms);
    return form;
}

// Two slots count as one if they can change places in every graph.
static bool are_alike(Closure *self, const ModelRule *rule, uint32_t a, uint32_t b) {
    const Member *members = rule->statement->members;
    if (members[a].is_head != members[b].is_head || members[a].is_filler != members[b].is_filler)
        return false;
    uint32_t roots[BENCH_ROOT_LIMIT], swapped[BENCH_ROOT_LIMIT], count = rule->slot_count + 1;
    for (uint32_t i = 0; i < count; i++)
        roots[i] = swapped[i] = i;
    swapped[a + 1] = b + 1;
    swapped[b + 1] = a + 1;
    for (uint32_t i = 0; i < rule->graphs.count; i++)
        if (select_roots(self, rule->graphs.items[i], roots, count) !=
            select_roots(self, rule->graphs.items[i], swapped, count))
            return false;
    return true;
}

static void add_to_model(Closure *self, const Derivation *derivation) {
    Model *model = self->bench->model;
    ModelRule rule = derivation->rule;
    Slot *slots = arena_alloc(&model->syntax.arena, rule.slot_count, sizeof *slots);
    rule.head = NONE;
    for (uint32_t i = 0; i < rule.slot_count; i++) {
        slots[i] = (Slot){.alike = NONE, .is_filler = rule.statement->members[i].is_filler};
        for (uint32_t k = 0; k < i; k++)
            if (are_alike(self, &rule, k, i))
                slots[i].alike = k;
        if (rule.statement->members[i].is_head)
            rule.head = i;
    }
    rule.slots = slots;
    rule.source = model_add_source(model, derivation->name, model->sources.items[rule.source].at);
    array_push(&model->rules, rule);
}

// "transitive+passive", or just "passive" for a rule without a name.
static const char *derived_name(Closure *self, const Derivation *from, const Metarule *metarule) {
    Model *model = self->bench->model;
    const char *base = from->name ? from->name : model->sources.items[from->rule.source].name;
    Text name = {0};
    text_format(&name, "%s%s%s", base ? base : "", base ? "+" : "", metarule->statement->name.text);
    const char *kept = arena_string(&model->syntax.arena, name.items, name.count);
    array_delete(&name);
    return kept;
}

// Whether the same rule was reached with no other metarules, so that this one leads to nothing new.
static bool is_dominated(const Closure *self, const Derivation *derivation) {
    for (uint32_t i = 0; i < self->derivations.count; i++) {
        const Derivation *other = &self->derivations.items[i];
        if (other->form == derivation->form && !(other->used & ~derivation->used))
            return true;
    }
    return false;
}

static void add_derivation(Closure *self, Derivation derivation) {
    uint32_t known_forms = self->forms.items.count;
    derivation.form = rule_form(self, &derivation.rule);
    if (is_dominated(self, &derivation)) {
        array_delete(&derivation.rule.graphs);
        return;
    }
    derivation.is_owner = derivation.form < known_forms;
    if (!derivation.is_owner)
        add_to_model(self, &derivation);
    array_push(&self->derivations, derivation);
}

// False past a limit.
static bool extend(Closure *self, Derivation from, uint32_t number) {
    Metarule *metarule = &self->metarules.items[number];
    ModelRules rules = {0};
    self->bench->is_exhausted = false;
    metarule_apply(metarule, self->bench, &from.rule, &rules);
    metarule->is_used |= rules.count > 0;
    for (uint32_t i = 0; i < rules.count; i++)
        add_derivation(self, (Derivation){rules.items[i], from.used | UINT64_C(1) << number,
                                          .name = derived_name(self, &from, metarule)});
    array_delete(&rules);
    return !self->bench->is_exhausted && self->derivations.count <= DERIVED_RULE_LIMIT;
}

static void report_limit(Closure *self, const ModelRule *rule, const Metarule *metarule) {
    Model *model = self->bench->model;
    ModelSource source = model->sources.items[rule->source];
    diagnostics_limit(model->diagnostics, source.at,
                      "metarules derive more than the limit of %d rules from %s%s%s",
                      DERIVED_RULE_LIMIT, source.name ? "rule '" : "this rule",
                      source.name ? source.name : "", source.name ? "'" : "");
    diagnostics_note(model->diagnostics, metarule->statement->name.at,
                     "the limit was reached in metarule '%s'; make its input more specific",
                     metarule->statement->name.text);
}

static bool close_rule(Closure *self, ModelRule rule) {
    bool holds = true;
    array_push(&self->derivations, (Derivation){.rule = rule, .form = rule_form(self, &rule)});
    for (uint32_t next = 0; holds && next < self->derivations.count; next++) {
        for (uint32_t i = 0; holds && i < self->metarules.count; i++) {
            Derivation from = self->derivations.items[next];
            holds = from.used >> i & 1 || extend(self, from, i);
            if (!holds)
                report_limit(self, &rule, &self->metarules.items[i]);
        }
    }
    for (uint32_t i = 0; i < self->derivations.count; i++)
        if (self->derivations.items[i].is_owner)
            array_delete(&self->derivations.items[i].rule.graphs);
    self->derivations.count = 0;
    return holds;
}

static bool read_metarules(Closure *self, Model *model) {
    bool holds = true;
    for (uint32_t i = 0; i < model->syntax.statements.count; i++) {
        const Statement *statement = &model->syntax.statements.items[i];
        if (statement->kind != STATEMENT_METARULE)
            continue;
        if (self->metarules.count == METARULE_LIMIT) {
            diagnostics_limit(model->diagnostics, statement->at,
                              "the grammar has more metarules than the limit of %d",
                              METARULE_LIMIT);
            return false;
        }
        Metarule metarule;
        holds &= metarule_read(&metarule, model, statement);
        array_push(&self->metarules, metarule);
    }
    return holds;
}

static bool metarules_can_take(const ModelRule *rule) {
    return !rule->is_ordered && rule->slot_count;
}

void metarules_expand(Bench *bench) {
    Closure self = {.bench = bench};
    Model *model = bench->model;
    uint32_t written = model->rules.count;
    bool holds = read_metarules(&self, model) && self.metarules.count;
    for (uint32_t i = 0; holds && i < written; i++)
        if (metarules_can_take(&model->rules.items[i]))
            rule_form(&self, &model->rules.items[i]);
    for (uint32_t i = 0; holds && i < written; i++)
        if (metarules_can_take(&model->rules.items[i]))
            holds = close_rule(&self, model->rules.items[i]);
    for (uint32_t i = 0; i < self.metarules.count; i++) {
        Metarule *metarule = &self.metarules.items[i];
        if (holds && !metarule->is_used)
            diagnostics_warning(model->diagnostics, metarule->statement->name.at,
                                "metarule '%s' gives no rule; a rule must state all that the "
                                "metarule's input does",
                                metarule->statement->name.text);
        metarule_delete(metarule);
    }
    array_delete(&self.metarules);
    array_delete(&self.derivations);
    pool_delete(&self.forms);
    pool_delete(&self.graph_forms);
    pool_delete(&self.graphs);
}
