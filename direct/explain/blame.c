// To learn where a value comes from, the value that it clashed with is put in its place in the rule
// that built the phrase. If the bare rule refuses it, the value is the rule's. Else some daughter
// clashes with it now, and the search goes on in there.
#include "direct/explain/blame.h"

typedef struct {
    Survey *survey;
    const uint32_t *best;
} Tracer;

// A rule with the daughters that it has so far.
typedef struct {
    const Way *first; // has the rule's graph
    uint32_t count;
    uint32_t daughters[DAUGHTER_LIMIT];
    bool is_forced[DAUGHTER_LIMIT];
} LocalTree;

static const Way *best_way(const Tracer *self, uint32_t item) {
    return &self->survey->ways.items[self->best[item]];
}

static void gather(const Tracer *self, const Way *way, LocalTree *tree) {
    if (way->before != NONE) {
        gather(self, best_way(self, way->before), tree);
    } else {
        tree->first = way;
        tree->count = 0;
    }
    if (way->daughter != NONE) {
        tree->is_forced[tree->count] = way->clashes;
        tree->daughters[tree->count++] = way->daughter;
    }
}

// A value that is put to a root of a local tree.
typedef struct {
    const LocalTree *tree;
    uint32_t root;
    const Path *path;
    Cell value;
} Probe;

static bool bare_rule_takes(const Tracer *self, const Probe *probe) {
    Forcer *forcer = &self->survey->forcer;
    heap_clear(&forcer->heap);
    heap_thaw(&forcer->heap, survey_graph(self->survey, probe->tree->first->graph));
    return forcer_impose(forcer, probe->root, probe->path, probe->value);
}

// One node that holds all roots, so that what they share counts in subsumption.
static Node list_roots(Heap *heap, const Graph *graph) {
    Node roots = heap_thaw(heap, graph), list = heap_add(heap, TYPE_TOP), rest = list;
    for (uint32_t i = 0; i < graph->root_count; i++) {
        heap_unify(heap, roots + i, heap_feature(heap, rest, FEATURE_FIRST));
        rest = heap_feature(heap, rest, FEATURE_REST);
    }
    return list;
}

static bool any_graph_takes(const Tracer *self, const IndexArray *graphs, const Graph *class,
                            Probe probe) {
    Forcer *forcer = &self->survey->forcer;
    Heap *heap = &forcer->heap;
    for (uint32_t i = 0; i < graphs->count; i++) {
        heap_clear(heap);
        Node written =
            list_roots(heap, model_graph(self->survey->inquiry->model, graphs->items[i]));
        if (heap_subsumes(heap, written, list_roots(heap, class)) &&
            forcer_impose(forcer, probe.root, probe.path, probe.value))
            return true;
    }
    return false;
}

// Whether the entry or the rule, as it is written, takes a probe that its class refuses.
static bool is_split_off(const Tracer *self, Probe probe) {
    const Survey *survey = self->survey;
    const Model *model = survey->inquiry->model;
    const Way *way = probe.tree->first;
    if (!model || way->written == NONE)
        return false;
    Path path = *probe.path;
    if (path.depth && path.steps[0].type == survey->forcer.sign)
        memmove(path.steps, path.steps + 1, --path.depth * sizeof *path.steps);
    probe.path = &path;
    const Graph *class = grammar_graph(survey->grammar, way->written);
    if (way->entry != NONE)
        return any_graph_takes(self, &model->entries.items[way->entry].graphs, class, probe);
    const Rule *rule = &survey->grammar->rules.items[way->rule];
    if (probe.root)
        probe.root =
            1 + survey->grammar->daughters.items[rule->first_daughter + probe.root - 1].slot;
    for (uint32_t i = 0; i < model->rules.count; i++)
        if (model->rules.items[i].source == rule->source &&
            any_graph_takes(self, &model->rules.items[i].graphs, class, probe))
            return true;
    return false;
}

// The value may reach a daughter only through values that its sisters share.
static bool daughter_refuses(const Tracer *self, const Probe *probe, uint32_t which,
                             bool with_sisters, Mismatch *mismatch) {
    Forcer *forcer = &self->survey->forcer;
    const LocalTree *tree = probe->tree;
    bare_rule_takes(self, probe);
    for (uint32_t i = 0; with_sisters && i < tree->count; i++)
        if (i != which && !tree->is_forced[i] &&
            !heap_unify(
                &forcer->heap, 1 + i,
                heap_thaw(&forcer->heap, survey_item_graph(self->survey, tree->daughters[i]))))
            return false;
    const Graph *asked = heap_freeze(&forcer->heap, &(Node){1 + which}, 1);
    if (!asked)
        return false;
    forcer_compare(forcer, asked, 0, survey_item_graph(self->survey, tree->daughters[which]),
                   MISMATCH_LIMIT);
    for (uint32_t i = 0; i < forcer->mismatch_count; i++) {
        *mismatch = forcer->mismatches[i];
        if (cells_meet(&forcer->signature, mismatch->wanted.cell, probe->value) != TYPE_EMPTY &&
            cells_meet(&forcer->signature, mismatch->found.cell, probe->value) == TYPE_EMPTY)
            return true;
    }
    return false;
}

static uint32_t last_feature(const Tracer *self, const Path *path) {
    return path->depth ? path_feature(path, &self->survey->forcer.signature, path->depth - 1)
                       : NONE;
}

// A phrase is the clearer witness if it says more of the same feature than its daughter: 'der Hund'
// is nominative, though 'der' alone could be much else. So it is if it holds the rest of a set.
static bool is_clearer(const Tracer *self, const Culprit *phrase, const Culprit *daughter) {
    uint32_t own = last_feature(self, &phrase->path), other = last_feature(self, &daughter->path);
    return own == other ? cell_type(phrase->value.cell) != cell_type(daughter->value.cell)
                        : other == FEATURE_REST;
}

static Culprit trace(const Tracer *self, Culprit at, Cell against, Culprit above);

// Carries a culprit up from one of the grammar's daughters. A projection ends where it is no head.
static Culprit passed_up(const Tracer *self, Culprit culprit, uint32_t daughter) {
    uint32_t traits = self->survey->grammar->daughters.items[daughter].traits;
    if (culprit.projection != NONE && !(traits & (DAUGHTER_HEAD | DAUGHTER_SPLICED))) {
        culprit.extent = culprit.projection;
        culprit.projection = NONE;
    }
    return culprit;
}

// Traces the value into the daughters that refuse a probe; `above` if none does. `mother` is the
// phrase that they build, or NULL.
static Culprit trace_daughters(const Tracer *self, const Probe *probe, const Culprit *mother,
                               Culprit above) {
    Culprit found = above;
    bool is_refused = false;
    for (int with_sisters = 0; with_sisters <= (probe->tree->count > 1) && !is_refused;
         with_sisters++)
        for (uint32_t i = 0; i < probe->tree->count; i++) {
            Mismatch mismatch;
            if (!daughter_refuses(self, probe, i, with_sisters, &mismatch))
                continue;
            is_refused = true;
            Culprit daughter = {ORIGIN_PHRASE, probe->tree->daughters[i], NONE, mismatch.path,
                                .value = mismatch.found};
            const Rule *rule = &self->survey->grammar->rules.items[probe->tree->first->rule];
            found = passed_up(self, trace(self, daughter, mismatch.wanted.cell, above),
                              rule->first_daughter + i);
            if (!found.is_split_off)
                return mother && is_clearer(self, mother, &daughter) ? *mother : found;
        }
    return found;
}

// Follows a value down from its item. `above` is the last stop that is a node of the written tree.
static Culprit trace(const Tracer *self, Culprit at, Cell against, Culprit above) {
    const Way *way = best_way(self, at.item);
    LocalTree tree = {0};
    gather(self, way, &tree);
    Probe probe = {&tree, 0, &at.path, against};
    bool is_phrase = survey_is_phrase(self->survey, &self->survey->items.items[at.item]);
    at.source = survey_source(self->survey, way);
    at.extent = at.projection = at.item;
    if (tree.count && bare_rule_takes(self, &probe)) {
        Culprit found = trace_daughters(self, &probe, is_phrase && tree.count > 1 ? &at : NULL,
                                        is_phrase ? at : above);
        if (is_phrase && found.projection != NONE)
            found.projection = at.item;
        return found;
    }
    if (!is_phrase) {
        above.origin = above.origin == ORIGIN_PHRASE ? ORIGIN_MOTHER : above.origin;
        return above;
    }
    at.origin = way->entry == NONE ? ORIGIN_MOTHER : ORIGIN_WORD;
    at.is_split_off = is_split_off(self, probe);
    return at;
}

// Where the value comes from that a way's rule, with the daughters so far, asks of the next one.
static Culprit trace_wanted(const Tracer *self, const Way *way, const Mismatch *mismatch) {
    Culprit wanted = {way->item == NONE ? ORIGIN_START : ORIGIN_RULE,
                      way->daughter,
                      survey_source(self->survey, way),
                      mismatch->path,
                      mismatch->wanted,
                      .extent = way->daughter,
                      .projection = NONE};
    if (way->item == NONE)
        return wanted;
    LocalTree tree = {0};
    gather(self, way, &tree);
    Probe probe = {&tree, tree.count--, &mismatch->path, mismatch->found.cell};
    if (bare_rule_takes(self, &probe))
        return trace_daughters(self, &probe, NULL, wanted);
    wanted.is_split_off = is_split_off(self, probe);
    return wanted;
}

static Blame blame_mismatch(const Tracer *self, uint32_t number, const Mismatch *mismatch) {
    const Way *way = &self->survey->ways.items[number];
    Culprit found = {ORIGIN_PHRASE,     way->daughter,   NONE,
                     mismatch->path,    mismatch->found, .extent = way->daughter,
                     .projection = NONE};
    found = trace(self, found, mismatch->wanted.cell, found);
    if (way->item != NONE)
        found = passed_up(self, found, survey_daughter(self->survey, way));
    return (Blame){number, mismatch->path, found, .wanted = trace_wanted(self, way, mismatch)};
}

void blame_lift(Survey *survey, const uint32_t *best, uint32_t number, Blame *blame) {
    if (blame->found.is_split_off == blame->wanted.is_split_off)
        return;
    const Way *way = &survey->ways.items[number];
    Culprit real = blame->found.is_split_off ? blame->wanted : blame->found;
    Mismatch mismatch = {
        blame->path, path_follow(&blame->path, survey_graph(survey, way->graph), way->item != NONE),
        .found = real.value};
    if (real.origin == ORIGIN_RULE ||
        cells_meet(&survey->forcer.signature, mismatch.wanted.cell, real.value.cell) != TYPE_EMPTY)
        return;
    Culprit wanted = trace_wanted(&(Tracer){survey, best}, way, &mismatch);
    if (!wanted.is_split_off)
        *blame = (Blame){number, blame->path, real, wanted, blame->compared};
}

void blame_way(Survey *survey, const uint32_t *best, uint32_t number, Blames *blames) {
    const Way *way = &survey->ways.items[number];
    Forcer *forcer = &survey->forcer;
    forcer_unify(forcer, survey_graph(survey, way->graph), way->item != NONE,
                 survey_item_graph(survey, way->daughter), way->clashes);
    Mismatch mismatches[MISMATCH_LIMIT];
    uint32_t count = 0, compared = forcer->compared;
    for (uint32_t i = 0; i < forcer->mismatch_count; i++) {
        uint32_t same = 0;
        while (same < count && !mismatches_are_alike(&mismatches[same], &forcer->mismatches[i]))
            same++;
        if (same == count)
            mismatches[count++] = forcer->mismatches[i];
    }
    for (uint32_t i = 0; i < count; i++) {
        Blame blame = blame_mismatch(&(Tracer){survey, best}, number, &mismatches[i]);
        blame.compared = compared;
        array_push(blames, blame);
    }
}
