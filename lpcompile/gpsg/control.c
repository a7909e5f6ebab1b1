// The Control Agreement Principle. A daughter of type a -> b is controlled by a sister of type a if
// the mother has type b, or if a third sister mediates, with type (a -> b) -> a -> the mother's.
// Its control feature is then equated with the controller. Without a controller, it shares that
// feature with a mother of its own type.
//
// Types depend on head features, yet the CAP takes precedence over the HFC. So types are read from
// a copy of the rule in which the head features are shared, and that copy is thrown away.
#include "lpcompile/gpsg/principles.h"

typedef struct {
    IndexArray types[BENCH_ROOT_LIMIT];
    uint32_t features[BENCH_ROOT_LIMIT]; // the control feature of each root; or NONE
} Typed;

static SemanticType type_parts(const Bench *bench, uint32_t type) {
    return *(const SemanticType *)pool_get(&bench->theory->semantic_types, type);
}

static void add_declared_types(Bench *bench, const Graph *graph, Path path, IndexArray *types) {
    for (uint32_t i = 0; i < bench->theory->typings.count; i++) {
        const Typing *typing = &bench->theory->typings.items[i];
        if (!features_have(types, typing->type) &&
            bench_extends(bench, graph, path, &typing->graphs))
            array_push(types, typing->type);
    }
}

// A category of type b that lacks one of type a has type a -> b.
static void abstract_over(Bench *bench, const Graph *graph, Path missing, IndexArray *types) {
    IndexArray arguments = {0}, results = *types;
    *types = (IndexArray){0};
    add_declared_types(bench, graph, missing, &arguments);
    for (uint32_t a = 0; a < arguments.count; a++) {
        for (uint32_t r = 0; r < results.count; r++) {
            SemanticType type = {arguments.items[a], results.items[r]};
            array_push(types, pool_intern(&bench->theory->semantic_types, &type, sizeof type));
        }
    }
    array_delete(&arguments);
    array_delete(&results);
}

// The control feature is the first that the rule gives a value, or else the last.
static void type_root(Bench *bench, const Graph *graph, uint32_t root, Typed *typed) {
    const IndexArray *features = &bench->theory->control_features;
    Path category = bench_root(bench, root);
    add_declared_types(bench, graph, category, &typed->types[root]);
    uint32_t i = 0;
    while (i + 1 < features->count &&
           !bench_has_value(bench, graph, bench_path(bench, root, features->items[i])))
        i++;
    uint32_t feature = features->items[i];
    if (i + 1 < features->count)
        abstract_over(bench, graph, bench_path(bench, root, feature), &typed->types[root]);
    typed->features[root] = bench_bears(bench, graph, category, feature) ? feature : NONE;
}

static const Graph *with_head_features(Bench *bench, Draft draft) {
    Theory *theory = bench->theory;
    uint32_t additions = theory->additions.count;
    for (uint32_t i = 0; i < theory->head_features.count; i++) {
        uint32_t feature = theory->head_features.items[i];
        if (features_have(&theory->foot_features, feature) ||
            features_have(&theory->control_features, feature))
            continue;
        for (uint32_t root = 1; root < bench->root_count; root++)
            if (bench_is_head(bench, root))
                bench_add(bench, &draft,
                          equation_of_paths(PRINCIPLE_HFC, bench_path(bench, 0, feature),
                                            bench_path(bench, root, feature)));
    }
    theory->additions.count = additions;
    return draft.graph;
}

// Whether `type` takes the root `argument` and gives the mother.
static bool yields_mother(const Bench *bench, const Typed *typed, uint32_t type,
                          uint32_t argument) {
    SemanticType parts = type_parts(bench, type);
    return parts.argument != NONE && features_have(&typed->types[argument], parts.argument) &&
           features_have(&typed->types[0], parts.result);
}

static bool mediates(const Bench *bench, const Typed *typed, uint32_t mediator, uint32_t type,
                     uint32_t controller) {
    for (uint32_t i = 0; i < typed->types[mediator].count; i++) {
        SemanticType parts = type_parts(bench, typed->types[mediator].items[i]);
        if (parts.argument == type && yields_mother(bench, typed, parts.result, controller))
            return true;
    }
    return false;
}

static bool controls(const Bench *bench, const Typed *typed, uint32_t controller, uint32_t target) {
    for (uint32_t i = 0; i < typed->types[target].count; i++) {
        uint32_t type = typed->types[target].items[i];
        if (type_parts(bench, type).argument == NONE)
            continue;
        if (yields_mother(bench, typed, type, controller))
            return true;
        for (uint32_t third = 1; third < bench->root_count; third++)
            if (third != controller && third != target &&
                mediates(bench, typed, third, type, controller))
                return true;
    }
    return false;
}

static bool is_predicate_like_mother(const Bench *bench, const Typed *typed, uint32_t target) {
    for (uint32_t i = 0; i < typed->types[target].count; i++) {
        uint32_t type = typed->types[target].items[i];
        if (type_parts(bench, type).argument != NONE && features_have(&typed->types[0], type))
            return typed->features[0] == typed->features[target];
    }
    return false;
}

// Each possible controller of a daughter gives a variant.
static void control_from(Bench *bench, Draft draft, const Typed *typed, uint32_t target) {
    while (target < bench->root_count && typed->features[target] == NONE)
        target++;
    if (target == bench->root_count) {
        bench_keep(bench, draft);
        return;
    }
    Path path = bench_path(bench, target, typed->features[target]);
    bool is_controlled = false;
    for (uint32_t root = 1; root < bench->root_count && !bench->is_exhausted; root++) {
        if (root == target || !controls(bench, typed, root, target))
            continue;
        Draft controlled = draft;
        controlled.controllers |= UINT64_C(1) << root;
        bench_add_conservatively(bench, &controlled, PRINCIPLE_CAP, path, bench_root(bench, root));
        control_from(bench, controlled, typed, target + 1);
        is_controlled = true;
    }
    if (is_controlled || bench->is_exhausted)
        return;
    if (!bench_is_head(bench, target) && is_predicate_like_mother(bench, typed, target))
        bench_add_conservatively(bench, &draft, PRINCIPLE_CAP, path,
                                 bench_path(bench, 0, typed->features[0]));
    control_from(bench, draft, typed, target + 1);
}

void control_apply(Bench *bench, Draft draft, const void *unused) {
    (void)unused;
    Typed typed = {0};
    const Graph *graph = with_head_features(bench, draft);
    for (uint32_t root = 0; root < bench->root_count; root++)
        type_root(bench, graph, root, &typed);
    control_from(bench, draft, &typed, 1);
    for (uint32_t root = 0; root < bench->root_count; root++)
        array_delete(&typed.types[root]);
}
