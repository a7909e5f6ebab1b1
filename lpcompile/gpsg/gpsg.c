// The two orders of the principles. Each ID rule, written or derived, goes over the bench and comes
// back as a list of variants, which are alternatives of one rule and so add no readings. LP comes
// last in both systems: it is encoded afterwards, like that of any grammar.
#include "lpcompile/gpsg/gpsg.h"

#include "lpcompile/gpsg/metarules.h"
#include "lpcompile/gpsg/principles.h"

static void run_for_each(Bench *bench, Pass *pass, const IndexArray *features) {
    for (uint32_t i = 0; i < features->count; i++)
        bench_run(bench, pass, &features->items[i]);
}

static void run_defaults(Bench *bench, Principle principle) {
    bench_run(bench, defaults_apply, &principle);
}

static void settle(Bench *bench, Draft draft, const void *unused) {
    (void)unused;
    if (bench_settle(bench, &draft))
        bench_keep(bench, draft);
}

static void follow_shieber(Bench *bench) {
    const Theory *theory = bench->theory;
    if (theory->control_features.count)
        bench_run(bench, control_apply, NULL);
    run_for_each(bench, foot_apply, &theory->foot_features);
    run_defaults(bench, PRINCIPLE_LEXICAL_FSD);
    run_for_each(bench, heads_apply, &theory->head_features);
    run_defaults(bench, PRINCIPLE_FSD);
}

static void follow_berlin(Bench *bench) {
    const Theory *theory = bench->theory;
    bench_run(bench, settle, NULL);
    run_for_each(bench, foot_apply, &theory->foot_features);
    bench_run(bench, settle, NULL);
    for (uint32_t i = 0; i < theory->agreements.count; i++)
        agreement_run(bench, &theory->agreements.items[i]);
    bench_run(bench, settle, NULL);
    run_for_each(bench, heads_apply, &theory->head_features);
    bench_run(bench, settle, NULL);
    run_defaults(bench, PRINCIPLE_LEXICAL_FSD);
    run_defaults(bench, PRINCIPLE_FSD);
    bench_run(bench, settle, NULL);
}

// Principles speak of categories that bear a feature, so it must be certain whether one does.
static void split_bearers(Bench *bench, Draft draft, const void *argument) {
    PathStep last = path_last(&bench->theory->paths, *(const Path *)argument);
    Signature *signature = bench->heap.signature;
    Type type = type_meet(signature, bench_type(bench, draft.graph, last.parent),
                          bench->theory->categories);
    Type bearers = signature->features.items[last.step].bearers;
    const Type parts[] = {type_meet(signature, type, bearers),
                          type_minus(signature, type, bearers)};
    if (parts[0] == TYPE_EMPTY) {
        bench_keep(bench, draft);
        return;
    }
    for (uint32_t i = 0; i < 2; i++) {
        Draft part = draft;
        if (parts[i] != TYPE_EMPTY &&
            bench_add(bench, &part, equation_of_type(PRINCIPLE_SPLIT, last.parent, parts[i])))
            bench_keep(bench, part);
    }
}

static void split_on(Bench *bench, uint32_t root, uint32_t feature) {
    Path path = bench_path(bench, root, feature);
    bench_run(bench, split_bearers, &path);
}

static void split_on_each(Bench *bench, uint32_t root, const IndexArray *features) {
    for (uint32_t i = 0; i < features->count; i++)
        split_on(bench, root, features->items[i]);
}

static void split_categories(Bench *bench) {
    const Theory *theory = bench->theory;
    for (uint32_t root = 0; root < bench->root_count; root++) {
        split_on_each(bench, root, &theory->foot_features);
        split_on_each(bench, root, &theory->control_features);
        if (bench->heads && (!root || bench_is_head(bench, root)))
            split_on_each(bench, root, &theory->head_features);
        for (uint32_t i = 0; i < theory->agreements.count; i++) {
            split_on_each(bench, root, &theory->agreements.items[i].features);
            if (theory->agreements.items[i].marker != NONE)
                split_on(bench, root, theory->agreements.items[i].marker);
        }
    }
}

// Words and empty categories have no daughter to get a foot feature from.
static void close_leaf(Bench *bench, Draft draft, const void *unused) {
    (void)unused;
    foot_close(bench, &draft, 0, PRINCIPLE_FSD);
    bench_keep(bench, draft);
}

static void load(Bench *bench, const IndexArray *graphs, uint32_t root_count, uint64_t heads) {
    bench_begin(bench, root_count, heads);
    for (uint32_t i = 0; i < graphs->count; i++)
        bench_keep(bench, bench_draft(bench, model_graph(bench->model, graphs->items[i]),
                                      graphs->items[i]));
}

static void unload(Bench *bench, IndexArray *graphs, Variants *variants) {
    graphs->count = 0;
    for (uint32_t i = 0; i < bench->kept.count; i++) {
        uint32_t graph = graph_intern(&bench->model->graphs, bench->kept.items[i].graph);
        if (features_have(graphs, graph))
            continue;
        array_push(graphs, graph);
        if (variants)
            array_push(variants, bench->kept.items[i].variant);
    }
}

static void report_limit(Model *model, const ModelRule *rule) {
    ModelSource source = model->sources.items[rule->source];
    diagnostics_limit(model->diagnostics, source.at,
                      "the principles split %s%s%s into more than the limit of %d variants; state "
                      "more of its foot features and agreement marks",
                      source.name ? "rule '" : "this rule", source.name ? source.name : "",
                      source.name ? "'" : "", VARIANT_LIMIT);
}

// A rule with several heads has no head domain to continue: it is a domain of its own.
static bool instantiate(Bench *bench, ModelRule *rule, Variants *variants) {
    uint64_t heads = 0;
    for (uint32_t i = 0; i < rule->slot_count; i++)
        heads |= (uint64_t)rule->statement->members[i].is_head << (i + 1);
    if (heads & (heads - 1))
        rule->head = NONE;
    load(bench, &rule->graphs, rule->slot_count + 1, heads);
    split_categories(bench);
    if (!rule->slot_count)
        bench_run(bench, close_leaf, NULL);
    else if (bench->theory->system == SYSTEM_SHIEBER)
        follow_shieber(bench);
    else
        follow_berlin(bench);
    if (bench->is_exhausted)
        report_limit(bench->model, rule);
    else
        unload(bench, &rule->graphs, variants);
    return !bench->is_exhausted;
}

static void warn_of_lost_rules(Model *model) {
    bool *is_alive = mem_zeroed(model->sources.count + 1, sizeof(bool));
    for (uint32_t i = 0; i < model->rules.count; i++)
        is_alive[model->rules.items[i].source] |= model->rules.items[i].graphs.count > 0;
    for (uint32_t i = 0; i < model->rules.count; i++) {
        ModelSource source = model->sources.items[model->rules.items[i].source];
        if (!is_alive[model->rules.items[i].source])
            diagnostics_warning(model->diagnostics, source.at,
                                "the principles and FCRs admit no local tree of %s%s%s",
                                source.name ? "rule '" : "this rule",
                                source.name ? source.name : "", source.name ? "'" : "");
    }
    free(is_alive);
}

static void instantiate_rules(Bench *bench) {
    Model *model = bench->model;
    Theory *theory = bench->theory;
    array_append(&theory->variants, NULL, model->rules.count);
    for (uint32_t i = 0; i < model->rules.count; i++)
        if (!instantiate(bench, &model->rules.items[i], &theory->variants.items[i]))
            return;
    warn_of_lost_rules(model);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < model->rules.count; i++) {
        if (!model->rules.items[i].graphs.count) {
            array_delete(&model->rules.items[i].graphs);
            continue;
        }
        theory->variants.items[kept] = theory->variants.items[i];
        model->rules.items[kept++] = model->rules.items[i];
    }
    model->rules.count = theory->variants.count = kept;
}

// Entries share their graphs, so each graph is closed once.
static void close_entries(Bench *bench) {
    Model *model = bench->model;
    uint32_t additions = bench->theory->additions.count, known = model->graphs.items.count;
    IndexArray *closed = mem_zeroed(known + 1, sizeof *closed);
    for (uint32_t i = 0; i < model->entries.count; i++) {
        IndexArray stated = model->entries.items[i].graphs, graphs = {0};
        for (uint32_t k = 0; k < stated.count; k++) {
            IndexArray *result = &closed[stated.items[k]];
            if (!result->count) {
                array_push(result, stated.items[k]);
                load(bench, result, 1, 0);
                split_on_each(bench, 0, &bench->theory->foot_features);
                bench_run(bench, close_leaf, NULL);
                if (bench->kept.count)
                    unload(bench, result, NULL);
                bench->theory->additions.count = additions;
            }
            array_append(&graphs, result->items, result->count);
        }
        array_delete(&stated);
        model->entries.items[i].graphs = graphs;
    }
    for (uint32_t i = 0; i < known; i++)
        array_delete(&closed[i]);
    free(closed);
}

static void add_categories(Bench *bench, const IndexArray *graphs) {
    for (uint32_t i = 0; i < graphs->count; i++) {
        const Graph *graph = model_graph(bench->model, graphs->items[i]);
        bench->theory->categories = type_join(bench->heap.signature, bench->theory->categories,
                                              bench_type(bench, graph, bench_root(bench, 0)));
    }
}

static void survey(Bench *bench) {
    const Model *model = bench->model;
    bench->theory->categories = TYPE_EMPTY;
    for (uint32_t i = 0; i < model->entries.count; i++)
        add_categories(bench, &model->entries.items[i].graphs);
    for (uint32_t i = 0; i < model->rules.count; i++) {
        const ModelRule *rule = &model->rules.items[i];
        add_categories(bench, &rule->graphs);
        if (rule->slot_count)
            array_append(&bench->theory->mothers, rule->graphs.items, rule->graphs.count);
    }
    agreement_find_witnesses(bench);
}

static bool rules_fit_bench(Model *model) {
    for (uint32_t i = 0; i < model->rules.count; i++) {
        if (model->rules.items[i].slot_count + 2 <= BENCH_ROOT_LIMIT)
            continue;
        diagnostics_limit(model->diagnostics, model->rules.items[i].statement->at,
                          "a GPSG rule has at most %d daughters", BENCH_ROOT_LIMIT - 2);
        return false;
    }
    return true;
}

void gpsg_compile(Model *model) {
    uint32_t errors = model->diagnostics->error_count;
    if (!theory_read(model->theory, model) || !rules_fit_bench(model))
        return;
    Bench bench = bench_new(model);
    metarules_expand(&bench);
    if (model->diagnostics->error_count == errors) {
        survey(&bench);
        instantiate_rules(&bench);
        if (model->theory->foot_features.count)
            close_entries(&bench);
    }
    bench_delete(&bench);
}
