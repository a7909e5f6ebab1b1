// The Agreement Principle of the Berlin system. Categories of a local tree that carry the same mark
// share the agreement features, and so do the values of category-valued features that the rule
// marks. With a boolean marker, or with none, the mother joins whatever daughters are marked. A
// value that is undefined is ignored.
//
// Berlin's parser applies the principle when the daughters are known. Here they are not, so a draft
// is split wherever a mark, or `undefined`, may yet arrive from an entry, a mother or an FCR.
#include "lpcompile/gpsg/principles.h"

static void add_witness(Bench *bench, uint32_t feature, Type wanted, uint32_t graph,
                        bool is_restriction) {
    const Graph *witness = model_graph(bench->model, graph);
    Type value = bench_type(bench, witness, bench_path(bench, 0, feature));
    if (value != TYPE_EMPTY && wanted != TYPE_EMPTY &&
        type_includes(bench->heap.signature, wanted, value))
        array_push(&bench->theory->witnesses, (Witness){feature, graph, value, is_restriction});
}

static uint32_t count_heads(const ModelRule *rule) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < rule->slot_count; i++)
        count += rule->statement->members[i].is_head;
    return count;
}

// What the witnesses from `first` on bring, and the `undefined` of a mother whose heads differ.
static Type witnessed_values(Bench *bench, uint32_t feature, Type wanted, uint32_t first) {
    const Theory *theory = bench->theory;
    Signature *signature = bench->heap.signature;
    Type values = TYPE_EMPTY;
    for (uint32_t i = first; i < theory->witnesses.count; i++)
        values = type_join(signature, values, theory->witnesses.items[i].value);
    if (wanted != theory->undefined || !features_have(&theory->head_features, feature))
        return values;
    for (uint32_t i = 0; i < bench->model->rules.count; i++)
        if (count_heads(&bench->model->rules.items[i]) > 1)
            return type_meet(signature, wanted, signature->features.items[feature].values);
    return values;
}

// A mother is a witness too if a value can reach it from below: by a variable, the FFP or the HFC.
static void add_carriers(Bench *bench, uint32_t feature, Type values) {
    Theory *theory = bench->theory;
    Path path = bench_path(bench, 0, feature);
    for (uint32_t i = 0; values != TYPE_EMPTY && i < bench->model->rules.count; i++) {
        const ModelRule *rule = &bench->model->rules.items[i];
        bool rises = features_have(&theory->foot_features, feature) ||
                     (count_heads(rule) && features_have(&theory->head_features, feature));
        for (uint32_t k = 0; rule->slot_count && k < rule->graphs.count; k++) {
            uint32_t graph = rule->graphs.items[k];
            Type stated = bench_type(bench, model_graph(bench->model, graph), path);
            Type carried = type_meet(bench->heap.signature, values,
                                     stated == TYPE_EMPTY && rises ? values : stated);
            if (carried != TYPE_EMPTY)
                array_push(&theory->witnesses, (Witness){feature, graph, carried, false});
        }
    }
}

static void find_witnesses(Bench *bench, uint32_t feature, Type wanted) {
    const Model *model = bench->model;
    uint32_t first = bench->theory->witnesses.count;
    bool *is_seen = mem_zeroed(model->graphs.items.count + 1, sizeof(bool));
    for (uint32_t i = 0; i < model->entries.count; i++) {
        const IndexArray *graphs = &model->entries.items[i].graphs;
        for (uint32_t k = 0; k < graphs->count; is_seen[graphs->items[k++]] = true)
            if (!is_seen[graphs->items[k]])
                add_witness(bench, feature, wanted, graphs->items[k], false);
    }
    free(is_seen);
    for (uint32_t i = 0; i < model->rules.count; i++)
        for (uint32_t k = 0; k < model->rules.items[i].graphs.count; k++)
            add_witness(bench, feature, wanted, model->rules.items[i].graphs.items[k], false);
    for (uint32_t i = 0; i < model->restrictions.count; i++)
        for (uint32_t k = 0; k < model->restrictions.items[i].graphs.count; k++)
            add_witness(bench, feature, wanted, model->restrictions.items[i].graphs.items[k], true);
    add_carriers(bench, feature, witnessed_values(bench, feature, wanted, first));
}

// The values of a marker that name a group.
static Type groups_of(Bench *bench, uint32_t marker) {
    Signature *signature = bench->heap.signature;
    Type unmarked = type_join(signature, bench->theory->undefined, type_of_leaf(LEAF_MINUS));
    return type_minus(signature, signature->features.items[marker].values, unmarked);
}

void agreement_find_witnesses(Bench *bench) {
    const Theory *theory = bench->theory;
    for (uint32_t i = 0; i < theory->agreements.count; i++) {
        const Agreement *agreement = &theory->agreements.items[i];
        if (agreement->marker != NONE)
            find_witnesses(bench, agreement->marker, groups_of(bench, agreement->marker));
        for (uint32_t k = 0; k < agreement->features.count; k++)
            find_witnesses(bench, agreement->features.items[k], theory->undefined);
    }
}

// The values that witnesses may bring to a category of the local tree.
static Type may_arrive(Bench *bench, Draft draft, Path category, uint32_t feature) {
    Signature *signature = bench->heap.signature;
    PathStep last = path_last(&bench->theory->paths, category);
    Type values = TYPE_EMPTY;
    for (uint32_t i = 0; last.parent == NONE && i < bench->theory->witnesses.count; i++) {
        const Witness *witness = &bench->theory->witnesses.items[i];
        if (witness->feature == feature && (last.step || witness->is_restriction) &&
            type_minus(signature, witness->value, values) != TYPE_EMPTY &&
            bench_fits(bench, draft.graph, category, witness->graph))
            values = type_join(signature, values, witness->value);
    }
    return values;
}

// Keeps a draft for each leaf of `values` that the path may have, and one for all the rest.
static void split_values(Bench *bench, Draft draft, Path path, Type values) {
    Signature *signature = bench->heap.signature;
    if (values == TYPE_EMPTY) {
        bench_keep(bench, draft);
        return;
    }
    for (uint32_t leaf = type_next_leaf(signature, values, 0); leaf != NONE;
         leaf = type_next_leaf(signature, values, leaf + 1)) {
        Draft marked = draft;
        if (bench_add(bench, &marked, equation_of_type(PRINCIPLE_GUESS, path, type_of_leaf(leaf))))
            bench_keep(bench, marked);
    }
    uint32_t feature = path_last(&bench->theory->paths, path).step;
    Type rest = type_minus(signature, signature->features.items[feature].values, values);
    if (rest != TYPE_EMPTY &&
        bench_add(bench, &draft, equation_of_type(PRINCIPLE_GUESS, path, rest)))
        bench_keep(bench, draft);
}

// The argument is the path of a category's marker.
static void split_mark(Bench *bench, Draft draft, const void *argument) {
    Path path = *(const Path *)argument;
    PathStep last = path_last(&bench->theory->paths, path);
    Type marks = TYPE_EMPTY;
    if (bench_mentions(bench, draft.graph, path))
        marks = groups_of(bench, last.step);
    else if (bench_bears(bench, draft.graph, last.parent, last.step))
        marks = may_arrive(bench, draft, last.parent, last.step);
    split_values(bench, draft, path, marks);
}

static Type mark_of(Bench *bench, Draft draft, const Agreement *agreement, Path category) {
    if (agreement->marker == NONE)
        return type_of_leaf(LEAF_PLUS);
    Type mark = bench_type(bench, draft.graph, bench_step(bench, category, agreement->marker));
    bool is_group = mark != TYPE_EMPTY && type_is_leaf(mark) &&
                    type_overlaps(bench->heap.signature, groups_of(bench, agreement->marker), mark);
    return is_group ? mark : TYPE_EMPTY;
}

typedef struct {
    const Agreement *agreement;
    IndexArray categories; // paths: the roots, then the marked values of features
    uint32_t feature;      // the feature and the group at hand
    Type mark;
} Party;

static void add_nested(Bench *bench, const Graph *stated, Path category, Party *party) {
    const Signature *signature = bench->heap.signature;
    for (uint32_t i = BUILT_IN_FEATURES; i < signature->features.count; i++) {
        if (!bench_bears(bench, stated, category, i))
            continue;
        Path value = bench_step(bench, category, i);
        if (!bench_bears(bench, stated, value, party->agreement->marker))
            continue;
        if (bench_mentions(bench, stated, bench_step(bench, value, party->agreement->marker)) &&
            !features_have(&party->categories, value))
            array_push(&party->categories, value);
        add_nested(bench, stated, value, party);
    }
}

// Shares a feature among the members of `group` from member `next` on. `first` is the
// path of the first that is not undefined; NONE if there was none yet.
static void agree(Bench *bench, Draft draft, const IndexArray *group, uint32_t feature,
                  uint32_t next, Path first) {
    for (; next < group->count && !bench->is_exhausted; next++) {
        Path category = group->items[next], path = bench_step(bench, category, feature);
        Signature *signature = bench->heap.signature;
        Type undefined = bench->theory->undefined;
        if (!bench_bears(bench, draft.graph, category, feature) ||
            (undefined != TYPE_EMPTY && bench_type(bench, draft.graph, path) == undefined))
            continue;
        if (may_arrive(bench, draft, category, feature) != TYPE_EMPTY) {
            Draft ignored = draft;
            if (bench_add(bench, &ignored, equation_of_type(PRINCIPLE_GUESS, path, undefined)))
                agree(bench, ignored, group, feature, next + 1, first);
            Type rest = type_minus(signature, signature->features.items[feature].values, undefined);
            if (rest == TYPE_EMPTY ||
                !bench_add(bench, &draft, equation_of_type(PRINCIPLE_GUESS, path, rest)))
                return;
        }
        if (first == NONE)
            first = path;
        else if (!bench_add(bench, &draft, equation_of_paths(PRINCIPLE_AP, first, path)))
            return;
    }
    bench_keep(bench, draft);
}

static void agree_in_group(Bench *bench, Draft draft, const void *argument) {
    const Party *party = argument;
    IndexArray group = {0};
    for (uint32_t i = 0; i < party->categories.count; i++)
        if ((i == 0 && party->mark == type_of_leaf(LEAF_PLUS)) ||
            mark_of(bench, draft, party->agreement, party->categories.items[i]) == party->mark)
            array_push(&group, party->categories.items[i]);
    if (group.count > 1)
        agree(bench, draft, &group, party->feature, 0, NONE);
    else
        bench_keep(bench, draft);
    array_delete(&group);
}

// Gives every category that may be marked a definite mark, and returns the groups.
static Type settle_marks(Bench *bench, Party *party) {
    uint32_t marker = party->agreement->marker;
    if (marker == NONE)
        return type_of_leaf(LEAF_PLUS);
    for (uint32_t i = 0; i < bench->kept.count; i++)
        for (uint32_t root = 0; root < bench->root_count; root++)
            add_nested(bench, bench_stated(bench, bench->kept.items[i]), bench_root(bench, root),
                       party);
    for (uint32_t i = 0; i < party->categories.count; i++) {
        Path path = bench_step(bench, party->categories.items[i], marker);
        bench_run(bench, split_mark, &path);
    }
    return groups_of(bench, marker);
}

void agreement_run(Bench *bench, const Agreement *agreement) {
    Party party = {.agreement = agreement};
    for (uint32_t root = 0; root < bench->root_count; root++)
        array_push(&party.categories, bench_root(bench, root));
    Type groups = settle_marks(bench, &party);
    const Signature *signature = bench->heap.signature;
    for (uint32_t leaf = type_next_leaf(signature, groups, 0); leaf != NONE;
         leaf = type_next_leaf(signature, groups, leaf + 1)) {
        party.mark = type_of_leaf(leaf);
        for (uint32_t i = 0; i < agreement->features.count; i++) {
            party.feature = agreement->features.items[i];
            bench_run(bench, agree_in_group, &party);
        }
    }
    array_delete(&party.categories);
}
