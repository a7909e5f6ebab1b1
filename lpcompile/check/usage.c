// Projections may grow without end, so they are cut off at some depth. If there are too many even
// so, the analysis starts again with less of each.
#include "lpcompile/check/usage.h"

#include "unify/grammar.h"

// In cells that are copied or compared: a few seconds.
static const uint64_t MOST_WORK = 400000000;
static const uint32_t DEPTHS[] = {10, 3, 1, 0};

enum { MOST_DEEP_STEPS = 50000, WORK_OF_A_STEP = 400 };

bool usage_spend(Usage *self, uint64_t work) {
    self->work += work;
    return self->work < MOST_WORK;
}

static Type root_type(const Graph *graph, uint32_t root) {
    return cell_type(graph->cells[cells_follow(graph->cells, root)]);
}

// A quick look at the atomic features of two roots, which spares most unifications.
static bool may_meet(Usage *self, const Graph *a, uint32_t root, const Graph *b) {
    Signature *signature = self->heap.signature;
    self->work += 2;
    if (type_meet(signature, root_type(a, root), root_type(b, 0)) == TYPE_EMPTY)
        return false;
    uint32_t one = cells_follow(a->cells, root), other = cells_follow(b->cells, 0);
    if (cell_kind(a->cells[one]) != CELL_NODE || cell_kind(b->cells[other]) != CELL_NODE)
        return true;
    for (uint32_t i = 1; i <= cell_width(a->cells[one]) && i <= cell_width(b->cells[other]); i++) {
        self->work++;
        if (a->cells[one + i] && b->cells[other + i] &&
            type_meet(signature, root_type(a, one + i), root_type(b, other + i)) == TYPE_EMPTY)
            return false;
    }
    return true;
}

static bool meet(Usage *self, const Graph *graph, uint32_t root, const Graph *category) {
    if (!may_meet(self, graph, root, category))
        return false;
    self->work += graph->cell_count + category->cell_count;
    heap_clear(&self->heap);
    heap_thaw(&self->heap, graph);
    return heap_unify(&self->heap, root, heap_thaw(&self->heap, category));
}

bool usage_fill(Usage *self, uint32_t slot, uint32_t category) {
    return meet(self, pool_get(&self->slot_graphs, slot), 0,
                pool_get(&self->category_graphs, category));
}

// Forgets what lies more than `depth` features below a node.
static void cut_off(Usage *self, Node node, uint32_t depth) {
    Heap *heap = &self->heap;
    node = heap_follow(heap, node);
    Cell cell = heap->cells.items[node];
    for (uint32_t i = 1; cell_kind(cell) == CELL_NODE && i <= cell_width(cell); i++)
        if (!depth)
            heap->cells.items[node + i] = 0;
        else if (cell_kind(heap->cells.items[node + i]) == CELL_LINK && usage_spend(self, 1))
            cut_off(self, node + i, depth - 1);
}

static uint32_t freeze_into(Usage *self, Pool *pool, Node node) {
    const Graph *graph = heap_freeze(&self->heap, &node, 1);
    return graph ? graph_intern(pool, graph) : NONE;
}

// The production's roots are the first nodes of the heap.
static void add_step(Usage *self, uint32_t number, uint32_t head, uint32_t depth) {
    const Production *production = &self->productions.items[number];
    UsageStep step = {number, head, .first_slot = self->step_slots.count};
    self->work += WORK_OF_A_STEP;
    for (uint32_t slot = 0; slot < production->slot_count; slot++) {
        if (slot == production->head)
            continue;
        uint32_t graph = freeze_into(self, &self->slot_graphs, 1 + slot);
        if (graph == NONE)
            return;
        array_push(&self->step_slots, graph);
        step.slot_count++;
    }
    if (head != NONE)
        cut_off(self, 0, depth);
    step.mother = freeze_into(self, &self->category_graphs, 0);
    if (step.mother != NONE)
        array_push(&self->steps, step);
}

static bool project(Usage *self, uint32_t depth) {
    IndexArray headed = {0};
    for (uint32_t i = 0; i < self->productions.count; i++) {
        if (self->productions.items[i].head != NONE) {
            array_push(&headed, i);
            continue;
        }
        heap_clear(&self->heap);
        heap_thaw(&self->heap, self->productions.items[i].graph);
        add_step(self, i, NONE, depth);
    }
    self->work = 0;
    uint32_t most = depth > 1 ? self->steps.count + MOST_DEEP_STEPS : UINT32_MAX, next = 0;
    for (; next < self->category_graphs.items.count && self->steps.count < most &&
           usage_spend(self, 0);
         next++)
        for (uint32_t i = 0; i < headed.count; i++) {
            const Production *production = &self->productions.items[headed.items[i]];
            if (meet(self, production->graph, 1 + production->head,
                     pool_get(&self->category_graphs, next)))
                add_step(self, headed.items[i], next, depth);
        }
    array_delete(&headed);
    return next == self->category_graphs.items.count;
}

// The categories that have one type.
typedef struct {
    Type type;
    IndexArray categories;
} Bucket;

typedef Array(Bucket) Buckets;

static Buckets sort_categories(const Usage *self) {
    Buckets buckets = {0};
    Pool types = {0};
    array_reserve(&buckets, 1);
    for (uint32_t i = 0; i < self->category_graphs.items.count; i++) {
        Type type = root_type(pool_get(&self->category_graphs, i), 0);
        uint32_t number = pool_intern(&types, &type, sizeof type);
        if (number == buckets.count)
            array_push(&buckets, (Bucket){.type = type});
        array_push(&buckets.items[number].categories, i);
    }
    pool_delete(&types);
    return buckets;
}

static void fill_from(Usage *self, uint32_t slot, const Bucket *bucket) {
    Type type = root_type(pool_get(&self->slot_graphs, slot), 0);
    if (type_meet(self->heap.signature, type, bucket->type) == TYPE_EMPTY)
        return;
    for (uint32_t i = 0; i < bucket->categories.count; i++)
        if (usage_fill(self, slot, bucket->categories.items[i]))
            array_push(&self->slots.items[slot].fillers, bucket->categories.items[i]);
}

static bool find_fillers(Usage *self) {
    Buckets buckets = sort_categories(self);
    array_append(&self->slots, NULL, self->slot_graphs.items.count);
    for (uint32_t slot = 0; slot < self->slots.count && usage_spend(self, buckets.count); slot++)
        for (uint32_t i = 0; i < buckets.count; i++)
            fill_from(self, slot, &buckets.items[i]);
    for (uint32_t i = 0; i < buckets.count; i++)
        array_delete(&buckets.items[i].categories);
    array_delete(&buckets);
    return usage_spend(self, 0);
}

static bool is_built(const Usage *self, uint32_t category) {
    return self->categories.items[category].origin != NONE;
}

static bool can_be_taken(const Usage *self, const UsageStep *step) {
    for (uint32_t i = 0; i < step->slot_count; i++)
        if (!self->slots.items[self->step_slots.items[step->first_slot + i]].is_filled)
            return false;
    return step->head == NONE || is_built(self, step->head);
}

static void mark_live(Usage *self) {
    for (uint32_t i = 0; i < self->category_graphs.items.count; i++)
        array_push(&self->categories, (Category){NONE, false});
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (uint32_t i = 0; i < self->steps.count; i++) {
            UsageStep *step = &self->steps.items[i];
            if (step->is_live || !can_be_taken(self, step))
                continue;
            step->is_live = has_grown = true;
            if (!is_built(self, step->mother))
                self->categories.items[step->mother].origin =
                    step->head == NONE ? i : self->categories.items[step->head].origin;
        }
        for (uint32_t i = 0; i < self->slots.count; i++) {
            UsageSlot *slot = &self->slots.items[i];
            for (uint32_t k = 0; !slot->is_filled && k < slot->fillers.count; k++)
                slot->is_filled = is_built(self, slot->fillers.items[k]);
        }
    }
}

static void use_step(Usage *self, UsageStep *step) {
    step->is_used = true;
    if (step->head != NONE)
        self->categories.items[step->head].is_used = true;
    for (uint32_t i = 0; i < step->slot_count; i++) {
        UsageSlot *slot = &self->slots.items[self->step_slots.items[step->first_slot + i]];
        for (uint32_t k = 0; !slot->is_used && k < slot->fillers.count; k++)
            self->categories.items[slot->fillers.items[k]].is_used = true;
        slot->is_used = true;
    }
}

static void mark_used(Usage *self) {
    for (uint32_t i = 0; i < self->categories.count; i++)
        for (uint32_t k = 0; k < self->starts.count; k++)
            self->categories.items[i].is_used |=
                meet(self, self->starts.items[k], 0, pool_get(&self->category_graphs, i));
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (uint32_t i = self->steps.count; i--;) {
            UsageStep *step = &self->steps.items[i];
            if (step->is_live && !step->is_used && self->categories.items[step->mother].is_used) {
                use_step(self, step);
                has_grown = true;
            }
        }
    }
}

static void forget_results(Usage *self) {
    for (uint32_t i = 0; i < self->slots.count; i++)
        array_delete(&self->slots.items[i].fillers);
    pool_delete(&self->category_graphs);
    pool_delete(&self->slot_graphs);
    array_delete(&self->categories);
    array_delete(&self->slots);
    array_delete(&self->steps);
    array_delete(&self->step_slots);
}

bool usage_analyse(Usage *self) {
    for (size_t i = 0; i < sizeof DEPTHS / sizeof *DEPTHS; i++) {
        if (project(self, DEPTHS[i]) && find_fillers(self)) {
            mark_live(self);
            mark_used(self);
            self->work = 0;
            return true;
        }
        forget_results(self);
    }
    return false;
}

void usage_delete(Usage *self) {
    forget_results(self);
    heap_delete(&self->heap);
    array_delete(&self->productions);
    array_delete(&self->starts);
}
