// Each level goes through all items again, and joins two neighbours only where their faults and
// those of the step add up to that level. So no way is found twice.
#include "direct/explain/survey.h"

// The work of one sentence, in pairs compared: about a second. It is counted and not timed, so
// that an explanation is the same on every machine.
enum {
    MOST_WORK = 20000000,
    WORK_OF_UNIFYING = 12,
    WORK_OF_A_WAY = 8,
    WORK_BETWEEN_CHECKS = 65536
};

typedef struct Opening {
    uint32_t rule, graph, written;
    Type type; // of its first daughter
} Opening;

bool survey_is_phrase(const Survey *self, const SurveyItem *item) {
    return item->key.daughter == NONE && !forcer_is_hidden(&self->forcer, item->type);
}

uint32_t survey_source(const Survey *self, const Way *way) {
    if (way->entry != NONE)
        return self->grammar->entries.items[way->entry].source;
    return way->rule == NONE ? NONE : self->grammar->rules.items[way->rule].source;
}

uint32_t survey_daughter(const Survey *self, const Way *way) {
    return way->before == NONE ? self->grammar->rules.items[way->rule].first_daughter
                               : self->items.items[way->before].key.daughter;
}

static bool goes_on(Survey *self) {
    if (self->work >= self->most_work && self->work < MOST_WORK) {
        self->most_work = self->work + WORK_BETWEEN_CHECKS;
        size_t bytes = pool_bytes(&self->graphs) + pool_bytes(&self->keys) +
                       pool_bytes(&self->step_keys) + array_bytes(&self->items) +
                       array_bytes(&self->ways);
        if (!budget_allows(&self->budget, self->items.count, bytes))
            self->work = MOST_WORK;
    }
    return self->work < MOST_WORK;
}

static void add_way(Survey *self, SurveyKey key, Way way) {
    self->work += WORK_OF_A_WAY;
    way.item = pool_intern(&self->keys, &key, sizeof key);
    if (way.item == self->items.count) {
        Type type = forcer_type(&self->forcer, survey_graph(self, key.graph), key.daughter != NONE);
        array_push(&self->items, (SurveyItem){key, way.rule, self->level, type, NONE});
    }
    SurveyItem *item = &self->items.items[way.item];
    if (item->faults < self->level)
        return;
    way.next = item->first_way;
    item->first_way = self->ways.count;
    array_push(&self->ways, way);
}

// The daughter that follows one in its rule; else NONE.
static uint32_t daughter_after(const Rule *rule, uint32_t daughter) {
    return daughter + 1 < rule->first_daughter + rule->daughter_count ? daughter + 1 : NONE;
}

static Step finish_step(Survey *self, Step step, uint32_t daughter) {
    const Rule *rule = &self->grammar->rules.items[step.rule];
    Heap *heap = &self->forcer.heap;
    Node roots[DAUGHTER_LIMIT + 1] = {0};
    uint32_t count = rule->first_daughter + rule->daughter_count - daughter;
    for (uint32_t i = 1; i < count; i++)
        roots[i] = i + 1;
    const Graph *graph = heap_is_acyclic(heap, 1) ? heap_freeze(heap, roots, count) : NULL;
    step.graph = graph ? graph_intern(&self->graphs, graph) : NONE;
    step.cost = heap->cost;
    self->work += heap->cells.count / 16;
    return step;
}

static Step force_step(Survey *self, Step step, uint32_t daughter, uint32_t category) {
    const Graph *rule = survey_graph(self, step.before), *phrase = survey_graph(self, category);
    const uint32_t key[] = {step.before, daughter, category, step.clashes};
    uint32_t number = pool_intern(&self->step_keys, key, sizeof key);
    if (number < self->steps.count)
        return self->steps.items[number];
    self->work += WORK_OF_UNIFYING;
    if (forcer_unify(&self->forcer, rule, 1, phrase, step.clashes))
        step = finish_step(self, step, daughter);
    array_push(&self->steps, step);
    return step;
}

static Step take_step(Survey *self, Step step, uint32_t daughter, uint32_t category,
                      uint32_t faults) {
    uint32_t most = self->grammar->daughters.items[daughter].traits & DAUGHTER_SPLICED ? 0 : faults;
    step.graph = NONE;
    self->work++;
    if (!forcer_compare(&self->forcer, survey_graph(self, step.before), 1,
                        survey_graph(self, category), most))
        return step;
    for (step.clashes = self->forcer.clash_count; step.clashes <= most; step.clashes++) {
        Step taken = force_step(self, step, daughter, category);
        if (taken.graph != NONE)
            return taken.clashes + breaches_in(taken.cost) == faults ? taken : step;
    }
    return step;
}

static Way way_of(Step step, uint32_t before, uint32_t daughter) {
    return (Way){0,
                 step.rule,
                 before,
                 daughter,
                 step.before,
                 step.written,
                 step.clashes,
                 .entry = NONE,
                 .cost = step.cost};
}

static void join(Survey *self, uint32_t before, uint32_t daughter) {
    SurveyItem rule = self->items.items[before], phrase = self->items.items[daughter];
    if (type_meet(&self->forcer.signature, rule.type, phrase.type) == TYPE_EMPTY)
        return;
    Step step =
        take_step(self, (Step){rule.rule, rule.key.graph, .written = NONE}, rule.key.daughter,
                  phrase.key.graph, self->level - rule.faults - phrase.faults);
    if (step.graph == NONE)
        return;
    SurveyKey key = {rule.key.start < phrase.key.start ? rule.key.start : phrase.key.start,
                     rule.key.end > phrase.key.end ? rule.key.end : phrase.key.end, step.graph,
                     daughter_after(&self->grammar->rules.items[rule.rule], rule.key.daughter)};
    add_way(self, key, way_of(step, before, daughter));
}

// The number of the list of steps with which rules take this category as their first daughter.
static uint32_t opened_by(Survey *self, const SurveyItem *phrase, uint32_t faults) {
    const uint32_t key[] = {phrase->key.graph, faults};
    uint32_t number = pool_intern(&self->opened_keys, key, sizeof key);
    if (number < self->opened_ends.count)
        return number;
    self->work += self->openings.count / 8;
    for (uint32_t i = 0; i < self->openings.count; i++) {
        Opening opening = self->openings.items[i];
        if (type_meet(&self->forcer.signature, opening.type, phrase->type) == TYPE_EMPTY)
            continue;
        Step step = take_step(self, (Step){opening.rule, opening.graph, .written = opening.written},
                              self->grammar->rules.items[opening.rule].first_daughter,
                              phrase->key.graph, faults);
        if (step.graph != NONE)
            array_push(&self->opened_steps, step);
    }
    array_push(&self->opened_ends, self->opened_steps.count);
    return number;
}

static void open_rules(Survey *self, uint32_t number) {
    SurveyItem phrase = self->items.items[number];
    uint32_t list = opened_by(self, &phrase, self->level - phrase.faults);
    for (uint32_t i = list ? self->opened_ends.items[list - 1] : 0;
         i < self->opened_ends.items[list]; i++) {
        Step step = self->opened_steps.items[i];
        const Rule *rule = &self->grammar->rules.items[step.rule];
        SurveyKey key = {phrase.key.start, phrase.key.end, step.graph,
                         daughter_after(rule, rule->first_daughter)};
        add_way(self, key, way_of(step, NONE, number));
    }
}

static void meet_start(Survey *self, uint32_t number, const Graph *start) {
    uint32_t faults = self->level - self->items.items[number].faults;
    Heap *heap = &self->forcer.heap;
    for (uint32_t clashes = 0; clashes <= faults; clashes++) {
        self->work++;
        if (!forcer_unify(&self->forcer, start, 0, survey_item_graph(self, number), clashes) ||
            !heap_freeze(heap, &(Node){0}, 1) || clashes + breaches_in(heap->cost) != faults)
            continue;
        Step step = {NONE, graph_intern(&self->graphs, start), NONE, NONE, clashes, heap->cost};
        array_push(&self->goals, self->ways.count);
        array_push(&self->ways, way_of(step, NONE, number));
        array_last(&self->ways).item = array_last(&self->ways).next = NONE;
    }
}

static void meet_starts(Survey *self, uint32_t number) {
    const SurveyItem *item = &self->items.items[number];
    if (item->key.start || item->key.end != self->length || !survey_is_phrase(self, item))
        return;
    for (uint32_t i = 0; i < self->grammar->starts.count; i++)
        meet_start(self, number,
                   grammar_graph(self->grammar, self->grammar->starts.items[i].graph));
}

static IndexArray *shelf(Survey *self, uint32_t position, uint32_t kind, uint32_t faults) {
    return &self->shelves.items[(position * SHELF_KINDS + kind) * SURVEY_LEVELS + faults];
}

static void join_all(Survey *self, uint32_t number, uint32_t position, uint32_t kind) {
    bool is_rule = kind == PHRASES_FROM || kind == PHRASES_TO;
    for (uint32_t faults = 0; faults + self->items.items[number].faults <= self->level; faults++) {
        const IndexArray *others = shelf(self, position, kind, faults);
        self->work += others->count / 8;
        for (uint32_t i = 0; i < others->count; i++)
            join(self, is_rule ? number : others->items[i], is_rule ? others->items[i] : number);
    }
}

static void shelve(Survey *self, uint32_t number, uint32_t position, uint32_t kind) {
    IndexArray *list = shelf(self, position, kind, self->items.items[number].faults);
    array_push(list, number);
}

static void take_up(Survey *self, uint32_t number) {
    SurveyKey key = self->items.items[number].key;
    if (key.daughter == NONE) {
        meet_starts(self, number);
        open_rules(self, number);
        join_all(self, number, key.start, RULES_TO);
        join_all(self, number, key.end, RULES_FROM);
        shelve(self, number, key.start, PHRASES_FROM);
        shelve(self, number, key.end, PHRASES_TO);
    } else if (self->grammar->daughters.items[key.daughter].traits & DAUGHTER_LEFT) {
        join_all(self, number, key.start, PHRASES_TO);
        shelve(self, number, key.start, RULES_FROM);
    } else {
        join_all(self, number, key.end, PHRASES_FROM);
        shelve(self, number, key.end, RULES_TO);
    }
}

bool survey_fill(Survey *self, uint32_t level) {
    self->level = level;
    for (uint32_t i = 0; i < self->shelves.count; i++)
        self->shelves.items[i].count = 0;
    for (uint32_t i = 0; i < self->items.count; i++) {
        if (!goes_on(self))
            return false;
        take_up(self, i);
    }
    return true;
}

static void add_empty(Survey *self, uint32_t rule, Alternative alternative) {
    Heap *heap = &self->forcer.heap;
    heap_clear(heap);
    Node mother = heap_thaw(heap, grammar_graph(self->grammar, alternative.graph));
    const Graph *graph = heap_freeze(heap, &mother, 1);
    Step step = {rule, graph ? graph_intern(&self->graphs, graph) : NONE,
                 .written = alternative.written};
    for (uint32_t at = 0; graph && at <= self->length; at++)
        add_way(self, (SurveyKey){at, at, step.before, NONE}, way_of(step, NONE, NONE));
}

static void add_rule(Survey *self, uint32_t number) {
    const Rule *rule = &self->grammar->rules.items[number];
    for (uint32_t i = 0; i < rule->alternative_count && !(rule->traits & RULE_OVERFLOW); i++) {
        Alternative alternative = self->grammar->alternatives.items[rule->first_alternative + i];
        const Graph *graph = grammar_graph(self->grammar, alternative.graph);
        if (rule->daughter_count)
            array_push(&self->openings,
                       (Opening){number, graph_intern(&self->graphs, graph), alternative.written,
                                 forcer_type(&self->forcer, graph, 1)});
        else
            add_empty(self, number, alternative);
    }
}

static void add_word(Survey *self, const Arc *arc) {
    const Entry *entry = &self->grammar->entries.items[arc->entry];
    for (uint32_t i = 0; i < entry->alternative_count; i++) {
        Alternative alternative = self->grammar->alternatives.items[entry->first_alternative + i];
        uint32_t graph =
            graph_intern(&self->graphs, grammar_graph(self->grammar, alternative.graph));
        Way way = way_of((Step){NONE, graph, .written = alternative.written}, NONE, NONE);
        way.entry = arc->entry;
        way.word = arc->text;
        add_way(self, (SurveyKey){arc->start, arc->end, graph, NONE}, way);
    }
}

Survey *survey_new(const Inquiry *inquiry) {
    const Lattice *lattice = inquiry->lattice;
    Survey *self = mem_zeroed(1, sizeof *self);
    self->inquiry = inquiry;
    self->grammar = inquiry->grammar;
    self->budget.limits = inquiry->limits;
    self->length = lattice->token_count;
    forcer_begin(&self->forcer, self->grammar);
    array_append(&self->shelves, NULL, (self->length + 1) * SHELF_KINDS * SURVEY_LEVELS);
    for (uint32_t i = 0; i < lattice->arcs.count; i++)
        add_word(self, &lattice->arcs.items[i]);
    for (uint32_t i = 0; i < self->grammar->rules.count; i++)
        add_rule(self, i);
    return self;
}

void survey_delete(Survey *self) {
    for (uint32_t i = 0; i < self->shelves.count; i++)
        array_delete(&self->shelves.items[i]);
    array_delete(&self->shelves);
    array_delete(&self->items);
    array_delete(&self->ways);
    array_delete(&self->goals);
    array_delete(&self->openings);
    array_delete(&self->steps);
    array_delete(&self->opened_steps);
    array_delete(&self->opened_ends);
    pool_delete(&self->graphs);
    pool_delete(&self->keys);
    pool_delete(&self->step_keys);
    pool_delete(&self->opened_keys);
    forcer_delete(&self->forcer);
    free(self);
}
