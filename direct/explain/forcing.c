// Two frozen graphs are first walked side by side, which finds nearly all clashes and copies
// nothing. Only a pair with few enough of them is thawed and unified.
#include "direct/explain/forcing.h"

#include "lpcompile/encode/encoder.h"
#include "unify/terms.h"

// Shared values are walked once for each path to them, so a walk needs a bound.
enum { NODES_WALKED = 2000 };

typedef struct {
    Forcer *forcer;
    const Graph *rule, *category;
    uint32_t most, nodes_left;
    Path path;
} Walk;

void forcer_begin(Forcer *self, const Grammar *grammar) {
    *self = (Forcer){.signature = signature_copy(&grammar->signature), .sign = TYPE_EMPTY};
    self->heap.signature = &self->signature;
    for (uint32_t i = BUILT_IN_FEATURES; i < self->signature.features.count; i++) {
        const Feature *feature = &self->signature.features.items[i];
        const char *name = signature_string(&self->signature, feature->name);
        if (feature->traits & TRAIT_HIDDEN && strcmp(name, sign_feature_name(SIGN_SYN)) == 0) {
            self->sign = feature->bearers;
            self->category_slot = feature->slot;
        }
    }
}

void forcer_delete(Forcer *self) {
    heap_delete(&self->heap);
    signature_delete(&self->signature);
}

uint32_t forcer_category(const Forcer *self, const Graph *graph, uint32_t root) {
    uint32_t at = cells_follow(graph->cells, root);
    if (cell_type(graph->cells[at]) != self->sign)
        return at;
    return cell_kind(graph->cells[at]) == CELL_NODE
               ? cells_follow(graph->cells, at + 1 + self->category_slot)
               : NONE;
}

Type forcer_type(const Forcer *self, const Graph *graph, uint32_t root) {
    uint32_t at = forcer_category(self, graph, root);
    return at == NONE ? TYPE_TOP : cell_type(graph->cells[at]);
}

bool forcer_is_hidden(const Forcer *self, Type type) {
    return type_is_leaf(type) && type_leaf(type) >= BUILT_IN_LEAVES &&
           self->signature.leaves.items[type_leaf(type)].traits & TRAIT_HIDDEN;
}

uint32_t path_feature(const Path *self, const Signature *signature, uint32_t step) {
    return signature_feature_in(signature, self->steps[step].type, self->steps[step].slot);
}

static bool note(Walk *self, Spot wanted, Spot found, uint32_t forgotten) {
    Forcer *forcer = self->forcer;
    if (forcer->mismatch_count == MISMATCH_LIMIT)
        return false;
    Mismatch *mismatch = &forcer->mismatches[forcer->mismatch_count];
    mismatch->wanted = wanted;
    mismatch->found = found;
    bool is_new = true;
    for (uint32_t i = 0; i < forcer->mismatch_count; i++)
        is_new &= !mismatches_are_alike(&forcer->mismatches[i], mismatch);
    if (forcer->clash_count + is_new > self->most)
        return false;
    mismatch->path = self->path;
    mismatch->forgotten = forgotten;
    forcer->clash_count += is_new;
    forcer->mismatch_count++;
    return true;
}

Type cells_meet(Signature *signature, Cell a, Cell b) {
    if (cell_kind(a) == CELL_ATOM && cell_kind(b) == CELL_ATOM && a != b)
        return TYPE_EMPTY;
    return type_meet(signature, cell_type(a), cell_type(b));
}

static bool walk(Walk *self, uint32_t rule_slot, uint32_t category_slot) {
    const Cell *wanted = self->rule->cells, *found = self->category->cells;
    uint32_t a = cells_follow(wanted, rule_slot), b = cells_follow(found, category_slot);
    Signature *signature = &self->forcer->signature;
    Type type = cells_meet(signature, wanted[a], found[b]);
    if (type == TYPE_EMPTY)
        return note(self, (Spot){wanted[a], self->rule, a}, (Spot){found[b], self->category, b},
                    cell_kind(found[b]) == CELL_NODE ? category_slot : b);
    if (cell_kind(wanted[a]) != CELL_NODE || cell_kind(found[b]) != CELL_NODE ||
        cell_is_flags(found[b]) || cell_is_term(signature, found[b]) ||
        self->path.depth == CLASH_PATH_LIMIT || !self->nodes_left)
        return true;
    self->nodes_left--;
    uint32_t width = cell_width(wanted[a]), step = self->path.depth++;
    if (width > cell_width(found[b]))
        width = cell_width(found[b]);
    self->path.steps[step].type = type;
    for (uint32_t i = 1; i <= width; i++) {
        Cell one = wanted[a + i], other = found[b + i];
        if (!one || !other)
            continue;
        self->forcer->compared++;
        if (one == other && cell_kind(one) != CELL_LINK)
            continue;
        self->path.steps[step].slot = i - 1;
        if (!walk(self, a + i, b + i))
            return false;
    }
    self->path.depth--;
    return true;
}

bool forcer_compare(Forcer *self, const Graph *rule, uint32_t root, const Graph *category,
                    uint32_t most) {
    Walk state;
    state.forcer = self;
    state.rule = rule;
    state.category = category;
    state.most = most;
    state.nodes_left = NODES_WALKED;
    state.path.depth = self->mismatch_count = self->clash_count = self->compared = 0;
    return walk(&state, root, 0);
}

// Whether the path leads from a category through features that the grammar's author wrote.
static bool may_force(const Forcer *self, const Path *path) {
    uint32_t first = path->depth && path->steps[0].type == self->sign;
    if (path->depth <= first || (first && path->steps[0].slot != self->category_slot))
        return false;
    for (uint32_t i = first; i < path->depth; i++) {
        uint32_t feature = path_feature(path, &self->signature, i);
        if (feature == NONE)
            return false;
        uint32_t barred =
            (feature >= BUILT_IN_FEATURES ? TRAIT_HIDDEN : 0U) | (i == first ? TRAIT_NAMING : 0U);
        if (self->signature.features.items[feature].traits & barred)
            return false;
    }
    return true;
}

// Follows one more step in a graph; NONE where the graph ends.
static uint32_t slot_of(const Graph *graph, uint32_t at, uint32_t slot) {
    if (at == NONE)
        return NONE;
    at = cells_follow(graph->cells, at);
    Cell cell = graph->cells[at];
    return cell_kind(cell) == CELL_NODE && slot < cell_width(cell) ? at + 1 + slot : NONE;
}

Spot path_follow(const Path *self, const Graph *graph, uint32_t root) {
    for (uint32_t i = 0; i < self->depth; i++)
        root = slot_of(graph, root, self->steps[i].slot);
    if (root == NONE)
        return (Spot){0};
    root = cells_follow(graph->cells, root);
    return (Spot){graph->cells[root], graph, root};
}

static Spot spot_of(const Graph *graph, uint32_t at, Cell cell) {
    at = at == NONE ? NONE : cells_follow(graph->cells, at);
    return (Spot){cell, at != NONE && graph->cells[at] == cell ? graph : NULL, at};
}

// Adds the clash that unification has just met.
static bool note_failure(Walk *self, uint32_t root) {
    const Clash *clash = &self->forcer->heap.clash;
    if (!clash->a || !clash->b || clash->depth >= CLASH_PATH_LIMIT)
        return false;
    uint32_t a = root, b = 0;
    self->path.depth = clash->depth;
    for (uint32_t i = 0; i < clash->depth; i++) {
        self->path.steps[i].type = clash->path[clash->depth - 1 - i].type;
        self->path.steps[i].slot = clash->path[clash->depth - 1 - i].slot;
        a = slot_of(self->rule, a, self->path.steps[i].slot);
        b = slot_of(self->category, b, self->path.steps[i].slot);
    }
    return b != NONE &&
           note(self, spot_of(self->rule, a, clash->a), spot_of(self->category, b, clash->b), b);
}

bool forcer_unify(Forcer *self, const Graph *rule, uint32_t root, const Graph *category,
                  uint32_t clashes) {
    if (!forcer_compare(self, rule, root, category, clashes))
        return false;
    // Without shared values the walk has found all that there is.
    if (self->clash_count < clashes && !rule->has_sharing && !category->has_sharing &&
        !terms_are_declared(&self->signature))
        return false;
    Walk state = {self, rule, category, .most = clashes};
    do {
        heap_clear(&self->heap);
        heap_thaw(&self->heap, rule);
        Node daughter = heap_thaw(&self->heap, category);
        for (uint32_t i = 0; i < self->mismatch_count; i++) {
            if (!may_force(self, &self->mismatches[i].path))
                return false;
            self->heap.cells.items[daughter + self->mismatches[i].forgotten] = 0;
        }
        if (heap_unify(&self->heap, root, daughter))
            return self->clash_count == clashes;
    } while (note_failure(&state, root));
    return false;
}

bool forcer_impose(Forcer *self, Node root, const Path *path, Cell value) {
    Heap *heap = &self->heap;
    for (uint32_t i = 0; i < path->depth && root != NONE; i++) {
        uint32_t feature = path_feature(path, &self->signature, i);
        root = feature == NONE ? NONE : heap_feature(heap, root, feature);
    }
    if (root == NONE)
        return false;
    return cell_is_string(value) ? heap_unify(heap, root, heap_add_string(heap, value >> 3))
                                 : heap_narrow(heap, root, cell_type(value));
}
