// The Head Feature Convention, as a default: mother and heads share a head feature unless the rule
// or an earlier principle makes that impossible. Where a Berlin rule has several heads that turn
// out to differ, the mother is undefined; each way to differ is a variant.
#include "lpcompile/gpsg/principles.h"

static bool has_several_heads(const Bench *bench) {
    return bench->heads & (bench->heads - 1);
}

// A foot feature that the rule puts on a head ends there. And with several heads, a rule exempts a
// feature by mentioning it on both sides: a plural NP may have singular conjuncts.
static bool is_subject(Bench *bench, Draft draft, uint32_t root, uint32_t feature) {
    if (!bench_is_head(bench, root) ||
        !bench_bears(bench, draft.graph, bench_root(bench, root), feature))
        return false;
    const Graph *stated = bench_stated(bench, draft);
    if (!bench_mentions(bench, stated, bench_path(bench, root, feature)))
        return true;
    if (features_have(&bench->theory->foot_features, feature))
        return false;
    return !has_several_heads(bench) ||
           !bench_mentions(bench, stated, bench_path(bench, 0, feature));
}

static bool are_atoms(const Signature *signature, Type type) {
    for (uint32_t leaf = type_next_leaf(signature, type, 0); leaf != NONE;
         leaf = type_next_leaf(signature, type, leaf + 1))
        if (cell_kind(cell_of_type(signature, type_of_leaf(leaf))) != CELL_ATOM)
            return false;
    return true;
}

static bool may_become_undefined(Bench *bench, Draft draft, uint32_t feature) {
    const Signature *signature = bench->heap.signature;
    Type values = signature->features.items[feature].values;
    return bench->theory->system == SYSTEM_BERLIN && has_several_heads(bench) &&
           type_overlaps(signature, values, bench->theory->undefined) &&
           are_atoms(signature, values) &&
           !bench_mentions(bench, draft.graph, bench_path(bench, 0, feature));
}

// The heads before the first that differs have the value `leaf`.
static void differ_from(Bench *bench, Draft draft, const IndexArray *heads, uint32_t leaf) {
    Type value = type_of_leaf(leaf);
    uint32_t feature = path_last(&bench->theory->paths, heads->items[0]).step;
    Signature *signature = bench->heap.signature;
    Type others = type_minus(signature, signature->features.items[feature].values, value);
    for (uint32_t i = 1; i < heads->count; i++) {
        if (!bench_add(bench, &draft, equation_of_type(PRINCIPLE_HFC, heads->items[i - 1], value)))
            return;
        Draft different = draft;
        if (others != TYPE_EMPTY &&
            bench_add(bench, &different, equation_of_type(PRINCIPLE_HFC, heads->items[i], others)))
            bench_keep(bench, different);
    }
}

static void share_or_differ(Bench *bench, Draft draft, const IndexArray *heads, uint32_t feature) {
    const Signature *signature = bench->heap.signature;
    Path mother = bench_path(bench, 0, feature);
    Draft shared = draft;
    bool holds = true;
    for (uint32_t i = 0; holds && i < heads->count; i++)
        holds =
            bench_add(bench, &shared, equation_of_paths(PRINCIPLE_HFC, mother, heads->items[i]));
    if (holds)
        bench_keep(bench, shared);
    if (!bench_add(bench, &draft,
                   equation_of_type(PRINCIPLE_HFC, mother, bench->theory->undefined)))
        return;
    Type values = signature->features.items[feature].values;
    for (uint32_t leaf = type_next_leaf(signature, values, 0); leaf != NONE;
         leaf = type_next_leaf(signature, values, leaf + 1))
        differ_from(bench, draft, heads, leaf);
}

void heads_apply(Bench *bench, Draft draft, const void *argument) {
    uint32_t feature = *(const uint32_t *)argument;
    IndexArray heads = {0};
    if (bench_bears(bench, draft.graph, bench_root(bench, 0), feature))
        for (uint32_t root = 1; root < bench->root_count; root++)
            if (is_subject(bench, draft, root, feature))
                array_push(&heads, bench_path(bench, root, feature));
    if (heads.count > 1 && may_become_undefined(bench, draft, feature)) {
        share_or_differ(bench, draft, &heads, feature);
    } else {
        bool holds = true;
        for (uint32_t i = 0; holds && i < heads.count; i++)
            holds = bench_add_conservatively(bench, &draft, PRINCIPLE_HFC,
                                             bench_path(bench, 0, feature), heads.items[i]);
        if (holds)
            bench_keep(bench, draft);
    }
    array_delete(&heads);
}
