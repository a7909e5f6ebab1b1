#include "direct/explain/wording.h"

#include "unify/value.h"

enum { LONGEST_VALUE = 60, DEEPEST_VALUE = 3, MOST_PARTS = 3 };

static const Value *read_spot(Survey *survey, Spot spot, Arena *arena) {
    Heap *heap = &survey->forcer.heap;
    heap_clear(heap);
    Node node = spot.graph                  ? heap_thaw(heap, spot.graph) + spot.at
                : cell_is_string(spot.cell) ? heap_add_string(heap, spot.cell >> 3)
                                            : heap_add(heap, cell_type(spot.cell));
    return values_read(heap, &node, 1, 0, arena);
}

// Without tags, and without the features below a depth.
static Value pruned(Value value, uint32_t depth, Arena *arena) {
    bool is_set = value.kind == VALUE_SET;
    Value *parts = arena_alloc(arena, value.part_count + 1, sizeof *parts);
    uint32_t count = 0;
    for (uint32_t i = 0; (depth || is_set) && i < value.part_count; i++) {
        parts[count] = pruned(value.parts[i], depth - !is_set, arena);
        count += is_set || *parts[count].text || parts[count].part_count ||
                 parts[count].kind != VALUE_TYPE;
    }
    if (value.rest)
        parts[count] = pruned(*value.rest, depth, arena);
    return (Value){value.kind,     value.text,          value.feature,
                   .parts = parts, .part_count = count, .rest = value.rest ? &parts[count] : NULL};
}

static const char *write_spot(Survey *survey, Spot spot, Explanation *out) {
    Arena arena = {0};
    Text text = {0};
    const Value *whole = read_spot(survey, spot, &arena);
    for (uint32_t depth = DEEPEST_VALUE + 1;
         depth-- && (!text.count || text.count > LONGEST_VALUE);) {
        Value value = pruned(*whole, depth, &arena);
        text.count = 0;
        value_write(&value, &text);
    }
    arena_delete(&arena);
    const Signature *signature = &survey->forcer.signature;
    Type type = cell_type(spot.cell);
    if (type_is_leaf(type) && signature->leaves.items[type_leaf(type)].traits & TRAIT_ABSENT) {
        text.count = 0;
        text_add(&text, "(none)");
    }
    return explanation_keep(out, &text);
}

static Spot category_spot(const Survey *survey, const Graph *graph, uint32_t root) {
    uint32_t at = forcer_category(&survey->forcer, graph, root);
    return at == NONE ? (Spot){0} : (Spot){graph->cells[at], graph, at};
}

const char *wording_category(Survey *survey, const Graph *graph, uint32_t root, Explanation *out) {
    return write_spot(survey, category_spot(survey, graph, root), out);
}

Phrase wording_phrase(Survey *survey, uint32_t item, Explanation *out) {
    SurveyKey key = survey->items.items[item].key;
    Spot spot = category_spot(survey, survey_graph(survey, key.graph), 0);
    const Value *value = read_spot(survey, spot, &out->strings);
    bool is_named =
        value->kind == VALUE_TYPE && !forcer_is_hidden(&survey->forcer, cell_type(spot.cell));
    return (Phrase){key.start, key.end, is_named ? value->text : ""};
}

// A member of a set is named by its place: SUBCAT.2.CASE.
static const char *write_path(const Signature *signature, const Path *path, Explanation *out) {
    Text text = {0};
    uint32_t passed = 0;
    for (uint32_t i = 0; i < path->depth; i++) {
        uint32_t number = path_feature(path, signature, i);
        const char *dot = text.count ? "." : "";
        if (number == FEATURE_FIRST)
            text_format(&text, "%s%u", dot, passed + 1);
        else if (number != FEATURE_REST && number != NONE &&
                 !(signature->features.items[number].traits & TRAIT_HIDDEN))
            text_format(&text, "%s%s", dot,
                        signature_string(signature, signature->features.items[number].name));
        passed = number == FEATURE_REST ? passed + 1 : 0;
    }
    return explanation_keep(out, &text);
}

static uint32_t leaf_count(const Signature *signature, Type type) {
    uint32_t count = 0;
    for (uint32_t leaf = 0; (leaf = type_next_leaf(signature, type, leaf)) != NONE; leaf++)
        count++;
    return count;
}

// Adds named types of one size that cover `own` between them and lie within `room`, joined by
// " | ". Returns their number; 0 if there are none.
static uint32_t cover(Signature *signature, Type own, Type room, uint32_t size, Text *out) {
    uint32_t count = 0;
    for (; own != TYPE_EMPTY; count++) {
        const NamedType *best = NULL;
        uint32_t fewest = leaf_count(signature, own);
        for (uint32_t i = 0; i < signature->named_types.count; i++) {
            const NamedType *named = &signature->named_types.items[i];
            if (!type_overlaps(signature, named->type, own) ||
                !type_includes(signature, room, named->type) ||
                leaf_count(signature, named->type) != size)
                continue;
            uint32_t left = leaf_count(signature, type_minus(signature, own, named->type));
            if (left < fewest) {
                fewest = left;
                best = named;
            }
        }
        if (!best)
            return 0;
        text_format(out, "%s%s", count ? " | " : "", signature_string(signature, best->name));
        own = type_minus(signature, own, best->type);
    }
    return count;
}

// Where leaves are the cells of a paradigm, a list of them hides the one thing that is wrong. Named
// types of one size that have nothing in common are most likely the values of one dimension, and so
// 'nom-n-wk | acc-n-wk' against 'nom-m-st | nom-m-wk | ...' becomes 'neut' against 'masc'.
static void abridge(Signature *signature, Type declared, const Type types[2], Claim *claims[2],
                    Explanation *out) {
    uint32_t fewest = MOST_PARTS + 1;
    for (uint32_t i = 0; i < 2 * signature->named_types.count; i++) {
        NamedType named = signature->named_types.items[i / 2];
        uint32_t side = i % 2;
        if (type_is_leaf(named.type) || !type_includes(signature, named.type, types[side]) ||
            !type_includes(signature, declared, named.type))
            continue;
        Text text = {0};
        uint32_t count = cover(signature, types[!side], type_minus(signature, declared, named.type),
                               leaf_count(signature, named.type), &text);
        if (count && count < fewest) {
            fewest = count;
            claims[!side]->brief = explanation_keep(out, &text);
            text_add(&text, signature_string(signature, named.name));
            claims[side]->brief = explanation_keep(out, &text);
        }
        array_delete(&text);
    }
}

// The rest of a set says little, so the whole set stands for it.
static Culprit with_whole_set(const Signature *signature, Culprit culprit) {
    const Graph *graph = culprit.value.graph;
    Path *path = &culprit.path;
    uint32_t depth = path->depth;
    while (depth && path_feature(path, signature, depth - 1) == FEATURE_REST)
        depth--;
    if (!graph || depth == path->depth)
        return culprit;
    path->depth = depth;
    culprit.value = path_follow(path, graph, culprit.origin == ORIGIN_RULE);
    return culprit;
}

static Claim claim_of(Survey *survey, const Culprit *traced, Explanation *out) {
    const Culprit *culprit = (Culprit[]){with_whole_set(&survey->forcer.signature, *traced)};
    const char *value = write_spot(survey, culprit->value, out);
    return (Claim){culprit->origin,
                   wording_phrase(survey, culprit->item, out),
                   explanation_cite(out, survey->grammar, culprit->source),
                   write_path(&survey->forcer.signature, &culprit->path, out),
                   value,
                   value,
                   wording_phrase(survey, culprit->extent, out)};
}

ValueClash wording_clash(Survey *survey, const Blame *blame, Explanation *out) {
    const Way *way = &survey->ways.items[blame->way];
    uint32_t source = survey_source(survey, way);
    ValueClash clash = {explanation_cite(out, survey->grammar, source),
                        wording_phrase(survey, way->daughter, out),
                        way->before == NONE ? (Phrase){0}
                                            : wording_phrase(survey, way->before, out),
                        write_path(&survey->forcer.signature, &blame->path, out),
                        claim_of(survey, &blame->found, out),
                        claim_of(survey, &blame->wanted, out)};
    Cell found = blame->found.value.cell, wanted = blame->wanted.value.cell;
    bool has_list = strstr(clash.found.value, " | ") || strstr(clash.wanted.value, " | ");
    Signature *signature = &survey->forcer.signature;
    uint32_t feature = path_feature(&blame->path, signature, blame->path.depth - 1);
    if (feature != NONE && cell_kind(found) != CELL_NODE && cell_kind(wanted) != CELL_NODE &&
        (has_list || type_is_leaf(cell_type(found)) != type_is_leaf(cell_type(wanted))))
        abridge(signature, signature->features.items[feature].values,
                (Type[]){cell_type(found), cell_type(wanted)},
                (Claim *[]){&clash.found, &clash.wanted}, out);
    return clash;
}
