// In the head domain, a projection hands the members that it may hold on to the next one. That is
// done fact by fact: this category, under this head, may hold this member.
#include "lpcompile/check/members.h"

enum { WORK_OF_A_FACT = 20 };

typedef struct {
    uint32_t category, head;
    uint32_t member; // the head itself, or a dependent
} Fact;

typedef struct {
    Members *members;
    Checker *checker;
    Usage *usage;
    Text key;
    IndexArray *slot_members;   // for each slot
    IndexArray *category_steps; // for each category, the used steps that it heads
    Pool facts, joined;
} Finder;

static uint32_t add_member(Finder *self, const Graph *graph, bool is_head, uint32_t origin) {
    Members *members = self->members;
    self->key.count = 0;
    for (uint32_t test = 0; test < self->checker->model->tests.count; test++)
        text_add_char(&self->key, (char)checker_verdict(self->checker, graph, 0, test));
    text_add_char(&self->key, is_head);
    usage_spend(self->usage, 4 * self->key.count);
    uint32_t number = pool_intern(&members->keys, self->key.items, self->key.count);
    if (number == members->list.count)
        array_push(&members->list,
                   (DomainMember){pool_get(&members->keys, number), is_head, origin});
    return number;
}

static uint32_t add_head(Finder *self, uint32_t category, uint32_t origin) {
    return add_member(self, pool_get(&self->usage->category_graphs, category), true, origin);
}

static void find_slot_members(Finder *self, uint32_t slot) {
    Usage *usage = self->usage;
    const IndexArray *fillers = &usage->slots.items[slot].fillers;
    IndexArray *found = &self->slot_members[slot];
    for (uint32_t i = 0; i < fillers->count && usage_spend(usage, found->count); i++) {
        uint32_t origin = usage->categories.items[fillers->items[i]].origin;
        const Graph *graph = origin != NONE && usage_fill(usage, slot, fillers->items[i])
                                 ? heap_freeze(&usage->heap, &(Node){0}, 1)
                                 : NULL;
        if (!graph)
            continue;
        uint32_t member = add_member(self, graph, false, origin), place = 0;
        while (place < found->count && found->items[place] != member)
            place++;
        if (place == found->count)
            array_push(found, member);
    }
}

static uint32_t slot_of(const Finder *self, const UsageStep *step, uint32_t place) {
    return self->usage->step_slots.items[step->first_slot + place];
}

static bool is_new(Finder *self, Pool *pool, const void *key, size_t size) {
    uint32_t known = pool->items.count;
    usage_spend(self->usage, WORK_OF_A_FACT);
    return pool_intern(pool, key, size) == known;
}

static void join_slot(Finder *self, uint32_t head, uint32_t member, uint32_t slot) {
    const IndexArray *others = &self->slot_members[slot];
    if (!is_new(self, &self->joined, (const uint32_t[]){head, member, slot}, 3 * sizeof(uint32_t)))
        return;
    for (uint32_t i = 0; i < others->count; i++)
        is_new(self, &self->members->companies, &(Company){head, member, others->items[i]},
               sizeof(Company));
}

static void add_fact(Finder *self, Fact fact) {
    is_new(self, &self->facts, &fact, sizeof fact);
}

// Joins the dependents of one step with each other. With `hands_on`, its mother then holds them.
static void join_sisters(Finder *self, const UsageStep *step, uint32_t head, bool hands_on) {
    for (uint32_t place = 0; place < step->slot_count; place++) {
        const IndexArray *members = &self->slot_members[slot_of(self, step, place)];
        for (uint32_t i = 0; i < members->count; i++) {
            for (uint32_t later = place + 1; later < step->slot_count; later++)
                join_slot(self, head, members->items[i], slot_of(self, step, later));
            if (hands_on)
                add_fact(self, (Fact){step->mother, head, members->items[i]});
        }
    }
}

static void join_step(Finder *self, const UsageStep *step, Fact fact, bool hands_on) {
    for (uint32_t place = 0; place < step->slot_count; place++)
        join_slot(self, fact.head, fact.member, slot_of(self, step, place));
    if (fact.member == fact.head)
        join_sisters(self, step, fact.head, hands_on);
    if (hands_on)
        add_fact(self, (Fact){step->mother, fact.head, fact.member});
}

static void take_step(Finder *self, uint32_t number, bool is_head_domain) {
    const UsageStep *step = &self->usage->steps.items[number];
    if (step->head == NONE) {
        if (!self->usage->productions.items[step->production].is_ordered)
            join_sisters(self, step, NONE, false);
        uint32_t head = add_head(self, step->mother, number);
        add_fact(self, (Fact){step->mother, head, head});
    } else if (is_head_domain) {
        array_push(&self->category_steps[step->head], number);
    } else {
        uint32_t head =
            add_head(self, step->head, self->usage->categories.items[step->head].origin);
        join_step(self, step, (Fact){step->head, head, head}, false);
    }
}

static void release_lists(IndexArray *lists, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        array_delete(&lists[i]);
    free(lists);
}

bool members_find(Members *members, Checker *checker) {
    Usage *usage = &checker->usage;
    Finder self = {members, checker, usage,
                   .slot_members = mem_zeroed(usage->slots.count + 1, sizeof(IndexArray)),
                   .category_steps = mem_zeroed(usage->categories.count + 1, sizeof(IndexArray))};
    for (uint32_t slot = 0; slot < usage->slots.count; slot++)
        if (usage->slots.items[slot].is_used)
            find_slot_members(&self, slot);
    for (uint32_t i = 0; i < usage->steps.count && usage_spend(usage, 0); i++)
        if (usage->steps.items[i].is_used)
            take_step(&self, i, compiled_domain(checker->grammar) == DOMAIN_HEAD);
    for (uint32_t i = 0; i < self.facts.items.count && usage_spend(usage, 0); i++) {
        Fact fact = *(const Fact *)pool_get(&self.facts, i);
        const IndexArray *steps = &self.category_steps[fact.category];
        for (uint32_t k = 0; k < steps->count; k++)
            join_step(&self, &usage->steps.items[steps->items[k]], fact, true);
    }
    release_lists(self.slot_members, usage->slots.count);
    release_lists(self.category_steps, usage->categories.count);
    array_delete(&self.key);
    pool_delete(&self.facts);
    pool_delete(&self.joined);
    return usage_spend(usage, 0);
}

Verdict members_match(const Members *self, uint32_t member, Side side) {
    if (side.test == NONE)
        return VERDICT_YES;
    if (member == NONE || (side.is_head && !self->list.items[member].is_head))
        return VERDICT_NO;
    return (Verdict)self->list.items[member].verdicts[side.test];
}

bool members_may_meet(const Members *self, Side one, Side other) {
    for (uint32_t i = 0; i < self->companies.items.count; i++) {
        const Company *pair = pool_get(&self->companies, i);
        if ((members_match(self, pair->one, one) && members_match(self, pair->other, other)) ||
            (members_match(self, pair->one, other) && members_match(self, pair->other, one)))
            return true;
    }
    return false;
}

void members_delete(Members *self) {
    pool_delete(&self->keys);
    pool_delete(&self->companies);
    array_delete(&self->list);
}
