// Chooses the quick check's paths. A path is worth as much as the chance that two of the grammar's
// own categories clash there: the share that have a value there, times how varied the values are.
#include <stdlib.h>

#include "unify/quickcheck.h"

enum {
    PATH_LENGTH_LIMIT = 7,
    PATH_COUNT_LIMIT = 20000,
    FIELD_BITS_LIMIT = 24,
    ROOT_BITS_LIMIT = 47,
    SAMPLED_ENTRIES = 3000,
};

typedef struct {
    uint32_t parent, slot;
    uint32_t value_count;
    double seen, squares; // how often it had a value, and the sum of each value's count squared
    double worth;
    uint32_t first_bit, bit_count, step;
} Path;

typedef struct {
    Signature *signature;
    Pool path_keys, value_keys;
    Array(Path) paths;
    Array(double) value_counts;
} Planner;

static uint32_t path_of(Planner *self, uint32_t parent, uint32_t slot) {
    const uint32_t key[] = {parent, slot};
    if (self->paths.count == PATH_COUNT_LIMIT)
        return pool_find(&self->path_keys, key, sizeof key);
    uint32_t number = pool_intern(&self->path_keys, key, sizeof key);
    if (number == self->paths.count)
        array_push(&self->paths, (Path){.parent = parent, .slot = slot, .step = NONE});
    return number;
}

static void count_value(Planner *self, uint32_t number, Cell value, double weight) {
    const uint32_t key[] = {number, value};
    uint32_t index = pool_intern(&self->value_keys, key, sizeof key);
    Path *path = &self->paths.items[number];
    if (index == self->value_counts.count) {
        array_push(&self->value_counts, 0);
        path->value_count++;
    }
    double *count = &self->value_counts.items[index];
    path->squares += weight * (2 * *count + weight);
    path->seen += weight;
    *count += weight;
}

static void survey(Planner *self, const Graph *graph, uint32_t at, uint32_t path, uint32_t length,
                   double weight) {
    at = cells_follow(graph->cells, at);
    Cell cell = graph->cells[at];
    if (!cell || path == NONE || cell_is_flags(cell))
        return;
    Type type = cell_type(cell);
    if (cell_is_string(cell) || type_is_leaf(type)) {
        count_value(self, path, cell_is_string(cell) ? cell : type << 2, weight);
    } else if (!self->paths.items[path].value_count) {
        // An open value clashes with little, but its leaves need bits.
        uint32_t leaf = type_next_leaf(self->signature, type, 0);
        for (uint32_t i = 0; leaf != NONE && i < FIELD_BITS_LIMIT; i++) {
            count_value(self, path, type_of_leaf(leaf) << 2, 0);
            leaf = type_next_leaf(self->signature, type, leaf + 1);
        }
    }
    if (cell_kind(cell) != CELL_NODE || length == PATH_LENGTH_LIMIT)
        return;
    for (uint32_t slot = 0; slot < cell_width(cell); slot++)
        if (graph->cells[at + 1 + slot])
            survey(self, graph, at + 1 + slot, path_of(self, path, slot), length + 1, weight);
}

// The alternatives of one rule or entry count as one together.
static void survey_all(Planner *self, const GrammarBuilder *grammar, uint32_t first, uint32_t count,
                       uint32_t roots, double weight) {
    uint32_t stride = count / 4 + 1, sampled = (count + stride - 1) / stride;
    for (uint32_t i = 0; i < count; i += stride) {
        const Graph *graph =
            pool_get(&grammar->graphs, grammar->alternatives.items[first + i].graph);
        for (uint32_t root = 0; root < roots; root++)
            survey(self, graph, root, 0, 0, weight / sampled);
    }
}

static int compare_worth(const void *a, const void *b) {
    const Path *x = *(Path *const *)a, *y = *(Path *const *)b;
    return x->worth != y->worth ? (x->worth < y->worth) - (x->worth > y->worth) : (x > y) - (x < y);
}

static void assign_bits(Planner *self) {
    Path **ranking = mem_alloc(self->paths.count, sizeof(Path *));
    for (uint32_t i = 0; i < self->paths.count; i++) {
        Path *path = ranking[i] = &self->paths.items[i];
        path->worth = path->seen * path->seen - path->squares;
    }
    qsort((void *)ranking, self->paths.count, sizeof(Path *), compare_worth);
    uint32_t used[CHECK_WORDS] = {0};
    for (uint32_t i = 0; i < self->paths.count && ranking[i]->worth > 1e-6; i++) {
        uint32_t limit = i ? FIELD_BITS_LIMIT : ROOT_BITS_LIMIT;
        uint32_t bits = ranking[i]->value_count < limit ? ranking[i]->value_count : limit;
        uint32_t word = 0;
        while (word < CHECK_WORDS && used[word] + bits >= 64)
            word++;
        if (word == CHECK_WORDS)
            continue;
        ranking[i]->first_bit = 64 * word + used[word];
        ranking[i]->bit_count = bits;
        used[word] += bits + 1;
    }
    free((void *)ranking);
}

static uint32_t add_step(Planner *self, uint32_t number, CheckSteps *steps) {
    Path *path = &self->paths.items[number];
    if (path->step == NONE) {
        uint32_t parent = number ? add_step(self, path->parent, steps) : NONE;
        path->step = steps->count;
        array_push(steps, (CheckStep){parent, path->slot, path->first_bit, path->bit_count});
    }
    return path->step;
}

void quick_check_plan(GrammarBuilder *grammar, CheckSteps *steps) {
    Planner self = {.signature = &grammar->signature};
    path_of(&self, NONE, 0);
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        survey_all(&self, grammar, rule->first_alternative, rule->alternative_count,
                   1 + rule->daughter_count, 1);
    }
    // However large the lexicon is, it weighs as much as the rules.
    uint32_t stride = grammar->entries.count / SAMPLED_ENTRIES + 1;
    for (uint32_t i = 0; i < grammar->entries.count; i += stride) {
        const Entry *entry = &grammar->entries.items[i];
        survey_all(&self, grammar, entry->first_alternative, entry->alternative_count, 1,
                   (double)(grammar->rules.count + 1) * stride / grammar->entries.count);
    }
    assign_bits(&self);
    for (uint32_t i = 0; i < self.paths.count; i++)
        if (self.paths.items[i].bit_count)
            add_step(&self, i, steps);
    pool_delete(&self.path_keys);
    pool_delete(&self.value_keys);
    array_delete(&self.paths);
    array_delete(&self.value_counts);
}
