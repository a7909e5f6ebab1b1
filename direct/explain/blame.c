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
    const Graph *graph;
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
        tree->graph = survey_graph(self->survey, way->graph);
        tree->count = 0;
    }
    if (way->daughter != NONE) {
        tree->is_forced[tree->count] = way->clashes;
        tree->daughters[tree->count++] = way->daughter;
    }
}

static uint32_t source_of(const Tracer *self, const Way *way) {
    const Grammar *grammar = self->survey->grammar;
    if (way->entry != NONE)
        return grammar->entries.items[way->entry].source;
    return way->rule == NONE ? NONE : grammar->rules.items[way->rule].source;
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
    heap_thaw(&forcer->heap, probe->tree->graph);
    return forcer_impose(forcer, probe->root, probe->path, probe->value);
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

// Moves the blame to the daughter that refuses the probe, and sets the value that it refuses.
static bool blame_daughter(const Tracer *self, const Probe *probe, Culprit *culprit,
                           Cell *against) {
    Mismatch mismatch;
    for (int with_sisters = 0; with_sisters <= (probe->tree->count > 1); with_sisters++)
        for (uint32_t i = 0; i < probe->tree->count; i++)
            if (daughter_refuses(self, probe, i, with_sisters, &mismatch)) {
                *culprit = (Culprit){ORIGIN_PHRASE, probe->tree->daughters[i], NONE, mismatch.path,
                                     mismatch.found};
                *against = mismatch.wanted.cell;
                return true;
            }
    return false;
}

// Whether a phrase says more of the same feature than its daughter: 'der Hund' is nominative,
// though 'der' alone could be much else. Then the phrase makes the clearer witness.
static bool is_narrowed(const Tracer *self, const Culprit *phrase, const Culprit *daughter) {
    const Signature *signature = &self->survey->forcer.signature;
    return phrase->path.depth && daughter->path.depth &&
           survey_is_phrase(self->survey, &self->survey->items.items[phrase->item]) &&
           cell_type(phrase->value.cell) != cell_type(daughter->value.cell) &&
           path_feature(&phrase->path, signature, phrase->path.depth - 1) ==
               path_feature(&daughter->path, signature, daughter->path.depth - 1);
}

// Follows `at` down from its item. `culprit` takes each stop that is a node of the tree as written.
static void descend(const Tracer *self, Culprit at, Cell against, Culprit *culprit) {
    for (bool goes_deeper = true; goes_deeper;) {
        const Way *way = best_way(self, at.item);
        LocalTree tree;
        gather(self, way, &tree);
        Probe probe = {&tree, 0, &at.path, against};
        at.source = source_of(self, way);
        at.origin = way->entry != NONE                            ? ORIGIN_WORD
                    : tree.count && bare_rule_takes(self, &probe) ? ORIGIN_PHRASE
                                                                  : ORIGIN_MOTHER;
        if (survey_is_phrase(self->survey, &self->survey->items.items[at.item]))
            *culprit = at;
        else if (at.origin == ORIGIN_MOTHER && culprit->origin == ORIGIN_PHRASE)
            culprit->origin = ORIGIN_MOTHER;
        Culprit above = at;
        goes_deeper = at.origin == ORIGIN_PHRASE && blame_daughter(self, &probe, &at, &against) &&
                      !(tree.count > 1 && is_narrowed(self, &above, &at));
    }
}

static Blame blame_mismatch(const Tracer *self, uint32_t number, const Mismatch *mismatch) {
    const Way *way = &self->survey->ways.items[number];
    Blame blame = {number, mismatch->path,
                   .found = {ORIGIN_PHRASE, way->daughter, NONE, mismatch->path, mismatch->found},
                   .wanted = {way->item == NONE ? ORIGIN_START : ORIGIN_RULE, way->daughter,
                              source_of(self, way), mismatch->path, mismatch->wanted}};
    descend(self, blame.found, mismatch->wanted.cell, &blame.found);
    if (way->before == NONE)
        return blame;
    LocalTree tree;
    gather(self, best_way(self, way->before), &tree);
    Probe probe = {&tree, 1 + tree.count, &mismatch->path, mismatch->found.cell};
    Culprit sister;
    Cell against;
    if (bare_rule_takes(self, &probe) && blame_daughter(self, &probe, &sister, &against))
        descend(self, sister, against, &blame.wanted);
    return blame;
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
