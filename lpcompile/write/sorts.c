// Sorts are found by union-find over the features, in one walk through each graph.
#include "lpcompile/write/sorts.h"

Sorts sorts_new(Signature *signature) {
    Sorts self = {signature, .sorts = mem_zeroed(signature->features.count + 1, sizeof(Sort))};
    for (uint32_t i = 0; i <= signature->features.count; i++)
        self.sorts[i].representative = i;
    return self;
}

void sorts_delete(Sorts *self) {
    for (uint32_t i = 0; i <= sorts_category(self); i++) {
        array_delete(&self->sorts[i].types);
        array_delete(&self->sorts[i].blocks);
    }
    free(self->sorts);
    pool_delete(&self->occurrences);
    pool_delete(&self->places);
    array_delete(&self->features);
}

Sort *sorts_of(Sorts *self, uint32_t feature) {
    Sort *sorts = self->sorts;
    while (sorts[feature].representative != feature)
        feature = sorts[feature].representative =
            sorts[sorts[feature].representative].representative;
    return &sorts[feature];
}

uint32_t sorts_feature_in(Sorts *self, Type type, uint32_t slot) {
    const uint32_t key[] = {type, slot};
    uint32_t place = pool_intern(&self->places, key, sizeof key);
    if (place == self->features.count)
        array_push(&self->features, signature_feature_in(self->signature, type, slot));
    return self->features.items[place];
}

// `reached_by` holds for each cell the feature that first led to it, plus one.
static void survey(Sorts *self, const Graph *graph, uint32_t at, uint32_t feature,
                   uint32_t *reached_by) {
    at = cells_follow(graph->cells, at);
    Cell cell = graph->cells[at];
    if (reached_by[at]) {
        uint32_t other = reached_by[at] - 1;
        self->shares_categories |= feature == sorts_category(self) || other == sorts_category(self);
        uint32_t representative = sorts_of(self, other)->representative;
        sorts_of(self, feature)->representative = representative;
        return;
    }
    reached_by[at] = feature + 1;
    bool is_structure = cell_kind(cell) == CELL_NODE;
    const uint32_t key[] = {feature, cell_type(cell),
                            is_structure || feature == sorts_category(self)};
    pool_intern(&self->occurrences, key, sizeof key);
    self->sorts[feature].has_strings |= cell_is_string(cell);
    for (uint32_t slot = 0; is_structure && !cell_is_flags(cell) && slot < cell_width(cell); slot++)
        if (graph->cells[at + 1 + slot] && sorts_feature_in(self, cell_type(cell), slot) != NONE)
            survey(self, graph, at + 1 + slot, sorts_feature_in(self, cell_type(cell), slot),
                   reached_by);
}

void sorts_survey(Sorts *self, const Graph *graph, uint32_t root_count) {
    uint32_t *reached_by = mem_zeroed(graph->cell_count, sizeof *reached_by);
    for (uint32_t root = 0; root < root_count; root++)
        survey(self, graph, root, sorts_category(self), reached_by);
    free(reached_by);
}

bool sort_has_type(const Sort *self, Type type) {
    for (uint32_t i = 0; i < self->types.count; i++)
        if (self->types.items[i] == type)
            return true;
    return false;
}

bool sort_is_atomic(const Sort *self) {
    return !self->has_features && !self->blocks.count &&
           (!self->has_strings || self->types.count == 1);
}

// A type that includes all the others can clash with none. The last is kept for its name.
static bool drop_widest(Sort *self, const Signature *signature) {
    IndexArray *types = &self->types;
    for (uint32_t i = 0; types->count > 1 && i < types->count; i++) {
        uint32_t k = 0;
        while (k < types->count && type_includes(signature, types->items[i], types->items[k]))
            k++;
        if (k == types->count) {
            Type last = array_pop(types);
            types->items[i] = last;
            return true;
        }
    }
    return false;
}

// Each type in turn moves its part of every block to a new block.
static void find_blocks(Sort *self, const Signature *signature) {
    uint32_t *block_of = mem_zeroed(signature->leaves.count, sizeof *block_of);
    Pool blocks = {0};
    bool has_overlap = false;
    for (uint32_t i = 0; i < self->types.count; i++)
        for (uint32_t leaf = type_next_leaf(signature, self->types.items[i], 0); leaf != NONE;
             leaf = type_next_leaf(signature, self->types.items[i], leaf + 1)) {
            const uint32_t key[] = {i, block_of[leaf]};
            has_overlap |= block_of[leaf] != 0;
            block_of[leaf] = pool_intern(&blocks, key, sizeof key) + 1;
        }
    bool *is_seen = mem_zeroed(blocks.items.count + 1, sizeof *is_seen);
    for (uint32_t leaf = 0; has_overlap && leaf < signature->leaves.count; leaf++) {
        if (block_of[leaf] && !is_seen[block_of[leaf]])
            array_push(&self->blocks, leaf);
        is_seen[block_of[leaf]] = true;
    }
    free(is_seen);
    free(block_of);
    pool_delete(&blocks);
}

void sorts_close(Sorts *self) {
    for (uint32_t i = 0; i < self->occurrences.items.count; i++) {
        const uint32_t *key = pool_get(&self->occurrences, i);
        Sort *sort = sorts_of(self, key[0]);
        sort->has_strings |= self->sorts[key[0]].has_strings;
        sort->has_features |= key[2] != 0;
        if (key[1] != TYPE_TOP && !sort_has_type(sort, key[1]))
            array_push(&sort->types, key[1]);
    }
    for (uint32_t i = 0; i <= sorts_category(self); i++) {
        while (drop_widest(&self->sorts[i], self->signature))
            continue;
        if (self->sorts[i].types.count > 1)
            find_blocks(&self->sorts[i], self->signature);
    }
    for (uint32_t i = 0; i < self->occurrences.items.count; i++) {
        const uint32_t *key = pool_get(&self->occurrences, i);
        Sort *sort = sorts_of(self, key[0]);
        sort->has_untyped |= key[2] && !sort_has_type(sort, key[1]);
    }
}
