// Feature specification defaults. A path gets its default if the draft does not mention it, that
// is, if it has no value and does not covary with another. Lexical daughters get theirs before the
// HFC, and all other categories after it. A foot feature that is still unmarked is undefined.
#include "lpcompile/gpsg/principles.h"

// Without a `lexical` statement, a daughter is lexical if no rule can build it.
static bool is_lexical(Bench *bench, Draft draft, uint32_t root) {
    const Theory *theory = bench->theory;
    const Graph *stated = bench_stated(bench, draft);
    if (!root || theory->lexical.count)
        return root && bench_extends(bench, stated, bench_root(bench, root), &theory->lexical);
    for (uint32_t i = 0; i < theory->mothers.count; i++)
        if (bench_fits(bench, stated, bench_root(bench, root), theory->mothers.items[i]))
            return false;
    return true;
}

static uint32_t first_feature(const Pool *paths, Path path) {
    PathStep last = path_last(paths, path);
    return path_last(paths, last.parent).parent == NONE ? last.step
                                                        : first_feature(paths, last.parent);
}

// The head features of a controller covary with the control feature of what it controls.
static bool is_exempt(Bench *bench, Draft draft, uint32_t root, Path path) {
    uint32_t feature = first_feature(&bench->theory->paths, path);
    return !bench_bears(bench, draft.graph, bench_root(bench, root), feature) ||
           bench_mentions(bench, draft.graph, path) ||
           (draft.controllers >> root & 1 && features_have(&bench->theory->head_features, feature));
}

// False if the draft must go.
static bool apply_default(Bench *bench, Draft *draft, uint32_t root, const Default *fallback,
                          Principle principle) {
    Path category = bench_root(bench, root);
    Draft known = bench_without_guesses(bench, *draft);
    if (fallback->conditions.count &&
        !bench_extends(bench, known.graph, category, &fallback->conditions))
        return true;
    for (uint32_t i = 0; i < fallback->values.count; i++) {
        Equation equation = fallback->values.items[i];
        equation.principle = principle;
        equation.left = path_rebase(&bench->theory->paths, equation.left, category);
        if (!is_exempt(bench, known, root, equation.left) &&
            !bench_add_default(bench, draft, equation))
            return false;
    }
    return true;
}

// Defaults with a condition come first, so that they are exceptions to those without.
void defaults_apply(Bench *bench, Draft draft, const void *argument) {
    Principle principle = *(const Principle *)argument;
    const Theory *theory = bench->theory;
    for (uint32_t root = 0; root < bench->root_count; root++) {
        if (is_lexical(bench, draft, root) != (principle == PRINCIPLE_LEXICAL_FSD))
            continue;
        for (uint32_t round = 0; round < 2; round++)
            for (uint32_t i = 0; i < theory->defaults.count; i++)
                if ((theory->defaults.items[i].conditions.count == 0) == round &&
                    !apply_default(bench, &draft, root, &theory->defaults.items[i], principle))
                    return;
        foot_close(bench, &draft, root, principle);
    }
    bench_keep(bench, draft);
}
