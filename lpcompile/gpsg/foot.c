// The Foot Feature Principle. Where the ID rule leaves a foot feature off the mother, any subset of
// the daughters that do not mention it may share a value with the mother; the empty subset leaves
// the mother undefined. Each subset is a variant of the rule. In the Berlin system the daughters
// outside it are undefined at once; in Shieber's they wait for the HFC and the defaults.
#include "lpcompile/gpsg/principles.h"

static bool add_undefined(Bench *bench, Draft *draft, Principle principle, Path path) {
    return bench_add(bench, draft, equation_of_type(principle, path, bench->theory->undefined));
}

// A value that an FCR gave is instantiated, not inherited, so the principle covers it.
static bool is_free(Bench *bench, Draft draft, uint32_t root, uint32_t feature) {
    const Graph *graph =
        bench->theory->system == SYSTEM_BERLIN ? bench_stated(bench, draft) : draft.graph;
    return bench_bears(bench, draft.graph, bench_root(bench, root), feature) &&
           !bench_mentions(bench, graph, bench_path(bench, root, feature));
}

static bool pass_up(Bench *bench, Draft *draft, uint32_t root, uint32_t feature) {
    Signature *signature = bench->heap.signature;
    Path mother = bench_path(bench, 0, feature), daughter = bench_path(bench, root, feature);
    Type values =
        type_minus(signature, signature->features.items[feature].values, bench->theory->undefined);
    return values != TYPE_EMPTY &&
           bench_add(bench, draft, equation_of_paths(PRINCIPLE_FFP, mother, daughter)) &&
           bench_add(bench, draft, equation_of_type(PRINCIPLE_FFP, mother, values));
}

typedef struct {
    uint32_t feature;
    uint64_t free; // a bit for each root
    bool is_passed;
} FootChoice;

static void choose(Bench *bench, Draft draft, FootChoice choice, uint32_t root) {
    while (root < bench->root_count && !(choice.free >> root & 1))
        root++;
    if (bench->is_exhausted)
        return;
    bool is_berlin = bench->theory->system == SYSTEM_BERLIN, is_mother_free = choice.free & 1;
    if (root == bench->root_count) {
        if (choice.is_passed || !is_mother_free ||
            add_undefined(bench, &draft, is_berlin ? PRINCIPLE_FFP : PRINCIPLE_FSD,
                          bench_path(bench, 0, choice.feature)))
            bench_keep(bench, draft);
        return;
    }
    Draft without = draft;
    if (!is_berlin ||
        add_undefined(bench, &without, PRINCIPLE_FFP, bench_path(bench, root, choice.feature)))
        choose(bench, without, choice, root + 1);
    choice.is_passed = true;
    if (is_mother_free && pass_up(bench, &draft, root, choice.feature))
        choose(bench, draft, choice, root + 1);
}

void foot_apply(Bench *bench, Draft draft, const void *argument) {
    uint32_t feature = *(const uint32_t *)argument;
    FootChoice choice = {.feature = feature};
    for (uint32_t root = 0; root < bench->root_count; root++)
        choice.free |= (uint64_t)is_free(bench, draft, root, feature) << root;
    choose(bench, draft, choice, 1);
}

void foot_close(Bench *bench, Draft *draft, uint32_t root, Principle principle) {
    const IndexArray *features = &bench->theory->foot_features;
    for (uint32_t i = 0; i < features->count; i++) {
        Path path = bench_path(bench, root, features->items[i]);
        if (bench_bears(bench, draft->graph, bench_root(bench, root), features->items[i]) &&
            !bench_mentions(bench, draft->graph, path))
            add_undefined(bench, draft, principle, path);
    }
}
