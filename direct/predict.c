// The restrictor is chosen from the grammar: the features that the most mothers fix, since only
// what a mother says can keep its rule from being predicted. All results are remembered.
#include "direct/predict.h"

static const Model *model_of(const Predictor *self) {
    return self->states->items.model;
}

// TYPE_TOP unless the node is sure to bear the feature, with less than all of its values.
static Type value_type(const Signature *signature, const Cell *cells, uint32_t at,
                       const Feature *feature) {
    Cell cell = cells[at];
    if (cell_kind(cell) != CELL_NODE || feature->slot >= cell_width(cell) ||
        !type_includes(signature, feature->bearers, cell_type(cell)))
        return TYPE_TOP;
    Type type = cell_type(cells[cells_follow(cells, at + 1 + feature->slot)]);
    return type == feature->values ? TYPE_TOP : type;
}

static Goal restrict_node(const Predictor *self, const Cell *cells, uint32_t at) {
    const Signature *signature = &self->states->items.signature;
    at = cells_follow(cells, at);
    Goal goal = {{cell_type(cells[at])}};
    for (uint32_t i = 0; i < self->feature_count; i++)
        goal.types[1 + i] =
            value_type(signature, cells, at, &signature->features.items[self->features[i]]);
    return goal;
}

static double share_that_fixes(const Model *model, const IndexArray *graphs, uint32_t feature) {
    uint32_t fixed = 0;
    for (uint32_t i = 0; i < graphs->count; i++) {
        const Cell *cells = model_graph(model, graphs->items[i])->cells;
        fixed += value_type(&model->signature, cells, cells_follow(cells, 0),
                            &model->signature.features.items[feature]) != TYPE_TOP;
    }
    return fixed ? (double)fixed / graphs->count : 0;
}

static void choose_restrictor(Predictor *self) {
    const Model *model = model_of(self);
    uint32_t count = model->signature.features.count;
    double *worths = mem_zeroed(count, sizeof *worths);
    for (uint32_t feature = 0; feature < count; feature++)
        for (uint32_t i = 0; i < model->rules.count; i++)
            worths[feature] += share_that_fixes(model, &model->rules.items[i].graphs, feature);
    while (self->feature_count < RESTRICTOR_SIZE) {
        uint32_t best = 0;
        for (uint32_t feature = 1; feature < count; feature++)
            best = worths[feature] > worths[best] ? feature : best;
        if (worths[best] <= 0)
            break;
        self->features[self->feature_count++] = best;
        worths[best] = 0;
    }
    free(worths);
}

Predictor predictor_new(States *states) {
    const Model *model = states->items.model;
    Predictor self = {states, .words = model->rules.count / 64 + 1};
    choose_restrictor(&self);
    for (uint32_t i = 0; i < model->rules.count; i++) {
        const IndexArray *graphs = &model->rules.items[i].graphs;
        for (uint32_t j = 0; j < graphs->count; j++) {
            Goal mother = restrict_node(&self, model_graph(model, graphs->items[j])->cells, 0);
            array_push(&self.mothers, mother);
        }
    }
    return self;
}

void predictor_reset(Predictor *self) {
    pool_delete(&self->goals);
    array_delete(&self->expansions);
    array_delete(&self->by_state);
    array_delete(&self->by_need);
    pool_delete(&self->sets);
    arena_delete(&self->lists);
}

void predictor_delete(Predictor *self) {
    predictor_reset(self);
    array_delete(&self->mothers);
}

size_t predictor_bytes(const Predictor *self) {
    return pool_bytes(&self->goals) + array_bytes(&self->expansions) +
           array_bytes(&self->by_state) + array_bytes(&self->by_need) + pool_bytes(&self->sets) +
           self->lists.bytes;
}

static uint32_t goal_at(Predictor *self, const Cell *cells, uint32_t at) {
    Goal goal = restrict_node(self, cells, at);
    uint32_t number = pool_intern(&self->goals, &goal, sizeof goal);
    if (number == self->expansions.count)
        array_push(&self->expansions, (Expansion){0});
    return number;
}

static bool goals_overlap(const Predictor *self, const Goal *a, const Goal *b) {
    for (uint32_t i = 0; i <= self->feature_count; i++)
        if (a->types[i] != TYPE_TOP && b->types[i] != TYPE_TOP &&
            !type_overlaps(&self->states->items.signature, a->types[i], b->types[i]))
            return false;
    return true;
}

// Thaws a rule's graph at the start of the heap, and narrows its mother to the goal.
static bool meet_goal(Predictor *self, const Goal *goal, const Graph *graph) {
    Heap *heap = &self->states->items.heap;
    heap_clear(heap);
    Node mother = heap_thaw(heap, graph);
    heap->unifications++;
    if (!heap_narrow(heap, mother, goal->types[0]))
        return false;
    for (uint32_t i = 0; i < self->feature_count; i++) {
        if (goal->types[1 + i] == TYPE_TOP)
            continue;
        Node value = heap_feature(heap, mother, self->features[i]);
        if (value == NONE || !heap_narrow(heap, value, goal->types[1 + i]))
            return false;
    }
    return true;
}

static void add_once(IndexArray *numbers, uint32_t number) {
    for (uint32_t i = numbers->count; i--;)
        if (numbers->items[i] == number)
            return;
    array_push(numbers, number);
}

static void expand(Predictor *self, uint32_t number) {
    const Model *model = model_of(self);
    const Goal *goal = pool_get(&self->goals, number), *mother = self->mothers.items;
    IndexArray rules = {0}, subgoals = {0};
    for (uint32_t i = 0; i < model->rules.count; i++) {
        const ModelRule *rule = &model->rules.items[i];
        uint32_t first_slots = rule->is_ordered && rule->slot_count ? 1 : rule->slot_count;
        for (uint32_t j = 0; j < rule->graphs.count; j++, mother++) {
            if (!goals_overlap(self, goal, mother) ||
                !meet_goal(self, goal, model_graph(model, rule->graphs.items[j])))
                continue;
            if (!rules.count || array_last(&rules) != i)
                array_push(&rules, i);
            for (uint32_t slot = 0; slot < first_slots; slot++)
                add_once(&subgoals, goal_at(self, self->states->items.heap.cells.items, 1 + slot));
        }
    }
    Expansion *expansion = &self->expansions.items[number];
    expansion->rules = arena_copy(&self->lists, rules.items, rules.count, sizeof(uint32_t));
    expansion->subgoals =
        arena_copy(&self->lists, subgoals.items, subgoals.count, sizeof(uint32_t));
    expansion->is_known = true;
    expansion->rule_count = rules.count;
    expansion->subgoal_count = subgoals.count;
    array_delete(&rules);
    array_delete(&subgoals);
}

static void add_all(const Predictor *self, uint64_t *rules, const uint64_t *more) {
    for (uint32_t i = 0; i < self->words; i++)
        rules[i] |= more[i];
}

// Takes the set, and returns one that stays.
static const uint64_t *keep_set(Predictor *self, uint64_t *rules) {
    uint32_t number = pool_intern(&self->sets, rules, self->words * sizeof *rules);
    free(rules);
    return pool_get(&self->sets, number);
}

static const uint64_t *closure_of(Predictor *self, uint32_t goal) {
    if (self->expansions.items[goal].closure)
        return self->expansions.items[goal].closure;
    uint64_t *rules = mem_zeroed(self->words, sizeof *rules);
    IndexArray agenda = {0};
    array_push(&agenda, goal);
    self->expansions.items[goal].stamp = ++self->stamp;
    while (agenda.count) {
        uint32_t next = array_pop(&agenda);
        if (!self->expansions.items[next].is_known)
            expand(self, next);
        const Expansion *expansion = &self->expansions.items[next];
        if (expansion->closure) {
            add_all(self, rules, expansion->closure);
            continue;
        }
        for (uint32_t i = 0; i < expansion->rule_count; i++)
            rules_add(rules, expansion->rules[i]);
        for (uint32_t i = 0; i < expansion->subgoal_count; i++) {
            uint32_t *stamp = &self->expansions.items[expansion->subgoals[i]].stamp;
            if (*stamp != self->stamp)
                array_push(&agenda, expansion->subgoals[i]);
            *stamp = self->stamp;
        }
    }
    array_delete(&agenda);
    return self->expansions.items[goal].closure = keep_set(self, rules);
}

// Remembers at `number` what so many needs of one state predict.
static const uint64_t *predict(Predictor *self, Predictions *known, uint32_t number,
                               uint32_t first_need, uint32_t count) {
    if (number < known->count && known->items[number])
        return known->items[number];
    const States *states = self->states;
    uint64_t *rules = mem_zeroed(self->words, sizeof *rules);
    for (uint32_t i = first_need; i < first_need + count; i++) {
        Need need = states->needs.items[i];
        const DirectState *state = &states->states.items[need.state];
        for (uint32_t way = 0; way < state->way_count; way++) {
            const Item *item = items_get(&states->items, state->ways[way].item);
            uint32_t goal =
                goal_at(self, items_graph(&states->items, item)->cells, item_root(item, need.slot));
            add_all(self, rules, closure_of(self, goal));
        }
    }
    while (known->count <= number)
        array_push(known, NULL);
    return known->items[number] = keep_set(self, rules);
}

const uint64_t *predictor_rules(Predictor *self, uint32_t number) {
    const DirectState *state = &self->states->states.items[number];
    return predict(self, &self->by_state, number, state->first_need, state->needs);
}

const uint64_t *predictor_rules_of_need(Predictor *self, uint32_t need) {
    return predict(self, &self->by_need, need, need, 1);
}
