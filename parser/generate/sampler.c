// Weights are kept as logarithms, since the sentences of a few hundred words outnumber a double.
#include "parser/generate/sampler.h"

#include <math.h>

typedef struct SortWeight {
    double log; // -INFINITY without a phrase
    bool is_known;
    Range shares; // once it was drawn from
} SortWeight;

typedef struct Share {
    Cut cut;
    double end; // the chance of this cut or an earlier one
} Share;

static double weight_of_sort(Sampler *self, uint32_t sort);

static double weight_of_cut(Sampler *self, Cut cut) {
    if (cut.left == NONE)
        return -cost_value(cut.cost);
    double left = weight_of_sort(self, cut.left);
    if (isinf(left))
        return left;
    double power = self->is_damped ? 0.3 : 1;
    return power * (left + weight_of_sort(self, cut.right)) - cost_value(cut.cost);
}

static bool may_go_on(Sampler *self) {
    Phrases *phrases = self->cuts.phrases;
    phrases->other_bytes =
        array_bytes(&self->weights) + array_bytes(&self->shares) + pool_bytes(&self->cuts.sorts);
    return phrases_may_go_on(phrases, 4);
}

static double weight_of_sort(Sampler *self, uint32_t sort) {
    if (self->weights.count <= sort)
        array_append(&self->weights, NULL, self->cuts.sorts.items.count - self->weights.count);
    if (self->weights.items[sort].is_known)
        return self->weights.items[sort].log;
    CutArray cuts = {0};
    cuts_find(&self->cuts, sort, &cuts);
    double sum = -INFINITY;
    for (uint32_t i = 0; i < cuts.count && may_go_on(self); i++) {
        double weight = weight_of_cut(self, cuts.items[i]);
        if (!isinf(weight))
            sum = fmax(sum, weight) + log1p(exp(-fabs(sum - weight)));
    }
    array_delete(&cuts);
    self->weights.items[sort] = (SortWeight){sum, true, {0, 0}};
    return sum;
}

static Range shares_of(Sampler *self, uint32_t sort) {
    double whole = weight_of_sort(self, sort), end = 0;
    if (self->weights.items[sort].shares.count)
        return self->weights.items[sort].shares;
    CutArray cuts = {0};
    cuts_find(&self->cuts, sort, &cuts);
    uint32_t first = self->shares.count;
    for (uint32_t i = 0; i < cuts.count; i++) {
        double weight = weight_of_cut(self, cuts.items[i]);
        end += exp(weight - whole);
        if (!isinf(weight))
            array_push(&self->shares, (Share){cuts.items[i], end});
    }
    array_delete(&cuts);
    return self->weights.items[sort].shares = (Range){first, self->shares.count - first};
}

static bool draw(Sampler *self, uint32_t sort, uint64_t *chance, IndexArray *words) {
    Range shares = shares_of(self, sort);
    if (!may_go_on(self))
        return false;
    double point = chance_fraction(chance);
    uint32_t low = shares.first, high = shares.first + shares.count - 1;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (self->shares.items[middle].end > point)
            high = middle;
        else
            low = middle + 1;
    }
    Cut cut = self->shares.items[low].cut;
    if (cut.left != NONE)
        return draw(self, cut.left, chance, words) && draw(self, cut.right, chance, words);
    const uint32_t *form = self->cuts.phrases->words.items + cut.right;
    array_append(words, form + 1, *form);
    return true;
}

bool sampler_has(Sampler *self, uint32_t length) {
    return !isinf(weight_of_sort(self, cuts_sort(&self->cuts, (Sort){PHRASES_ROOT, length})));
}

bool sampler_draw(Sampler *self, uint32_t length, uint64_t *chance, IndexArray *words) {
    return draw(self, cuts_sort(&self->cuts, (Sort){PHRASES_ROOT, length}), chance, words);
}

void sampler_delete(Sampler *self) {
    cuts_delete(&self->cuts);
    array_delete(&self->weights);
    array_delete(&self->shares);
}
