#include "lpcompile/treebank/baseline.h"

typedef struct {
    double sum, count;
} Mean;

typedef struct {
    Array(Mean) means; // by DEPREL value
    IndexArray members;
} Baseline;

static void add_positions(Baseline *self, const DomainTree *tree, uint32_t head) {
    uint32_t head_place = domain_tree_ordered_members(tree, head, &self->members);
    for (uint32_t place = 0; place < self->members.count; place++) {
        uint32_t relation = tree->words.items[self->members.items[place]].relation;
        if (place != head_place && relation != NONE) {
            self->means.items[relation].sum += (double)place - head_place;
            self->means.items[relation].count++;
        }
    }
}

// A relation that was never seen ties with the head.
static double mean_position(const Baseline *self, uint32_t relation) {
    Mean mean = relation == NONE ? (Mean){0} : self->means.items[relation];
    return mean.count > 0 ? mean.sum / mean.count : 0;
}

static void judge_domain(Baseline *self, const DomainTree *tree, uint32_t head, OrderTally *sizes) {
    uint32_t head_place = domain_tree_ordered_members(tree, head, &self->members);
    uint32_t dependents = self->members.count - 1;
    if (!dependents)
        return;
    double share = 1;
    double last = -INFINITY;
    for (uint32_t place = 0, tied = 0; place <= dependents; place++) {
        const TreeWord *word = &tree->words.items[self->members.items[place]];
        double position = place == head_place ? 0 : mean_position(self, word->relation);
        tied = position == last ? tied + 1 : 1;
        share = position < last ? 0 : share / tied;
        last = position;
    }
    OrderTally *tally = &sizes[dependents < AUDIT_SIZES ? dependents : AUDIT_SIZES - 1];
    tally->domains++;
    tally->cheapest += share;
}

void baseline_judge(const DomainTrees *training, const DomainTrees *test,
                    const Vocabulary *vocabulary, OrderTally sizes[AUDIT_SIZES]) {
    Baseline baseline = {0};
    array_append(&baseline.means, NULL, vocabulary->values.count);
    for (uint32_t t = 0; t < training->count; t++)
        for (uint32_t head = 0; head < training->items[t].words.count; head++)
            add_positions(&baseline, &training->items[t], head);
    for (uint32_t t = 0; t < test->count; t++)
        for (uint32_t head = 0; head < test->items[t].words.count; head++)
            judge_domain(&baseline, &test->items[t], head, sizes);
    array_delete(&baseline.means);
    array_delete(&baseline.members);
}
