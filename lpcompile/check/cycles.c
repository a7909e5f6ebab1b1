// The sides of the absolute statements are the nodes of a graph, with an arc from each to those
// that must follow it. A domain has one head, so there is a graph for each way to describe that.
#include "lpcompile/check/members.h"

enum { MOST_SIDES = 1000, MOST_STEPS = 1000000000 };

typedef struct {
    Checker *checker;
    const Members *members;
    Pool asked;           // two sides,
    Array(bool) can_meet; // and whether they may share a domain
    Array(Side) sides;    // those of dependents, then the head's if there is one
    uint32_t *arcs;       // by two sides: the pair that orders them; else NONE
} Precedences;

static bool is_same(Side a, Side b) {
    return a.test == b.test && a.is_head == b.is_head;
}

static void add_side(Precedences *self, Side side) {
    for (uint32_t i = 0; i < self->sides.count; i++)
        if (is_same(self->sides.items[i], side))
            return;
    array_push(&self->sides, side);
}

static void find_matches(Precedences *self, Side side, IndexArray *matches) {
    matches->count = 0;
    for (uint32_t i = 0; i < self->sides.count; i++)
        if ((!side.is_head || self->sides.items[i].is_head) &&
            checker_includes(self->checker, side.test, self->sides.items[i].test))
            array_push(matches, i);
}

static bool holds(const IndexArray *list, uint32_t number) {
    for (uint32_t i = 0; i < list->count; i++)
        if (list->items[i] == number)
            return true;
    return false;
}

// `A < []` and `B < []` are no cycle worth a word unless an A and a B can share a domain. But a
// cycle that is written out is a slip even where it does no harm.
static bool is_in_force(Precedences *self, const Precedence *pair, Side first, Side second) {
    if (is_same(pair->before, first) && is_same(pair->after, second))
        return true;
    if (!self->members)
        return false;
    const uint32_t key[] = {first.test, first.is_head, second.test, second.is_head};
    uint32_t number = pool_intern(&self->asked, key, sizeof key);
    if (number == self->can_meet.count)
        array_push(&self->can_meet, members_may_meet(self->members, first, second));
    return self->can_meet.items[number];
}

// What one pair forbids in both orders, as `A < A` does, is no cycle of statements.
static void add_arcs(Precedences *self, uint32_t head) {
    const Model *model = self->checker->model;
    size_t count = self->sides.count;
    memset(self->arcs, 0xFF, count * count * sizeof *self->arcs);
    IndexArray firsts = {0}, seconds = {0};
    for (uint32_t number = model->precedences.count; number--;) {
        const Precedence *pair = &model->precedences.items[number];
        if (pair->has_weight || !checker_includes(self->checker, pair->scope, head))
            continue;
        find_matches(self, pair->before, &firsts);
        find_matches(self, pair->after, &seconds);
        for (uint32_t i = 0; i < firsts.count; i++)
            for (uint32_t k = 0; k < seconds.count; k++)
                if ((!holds(&seconds, firsts.items[i]) || !holds(&firsts, seconds.items[k])) &&
                    is_in_force(self, pair, self->sides.items[firsts.items[i]],
                                self->sides.items[seconds.items[k]]))
                    self->arcs[firsts.items[i] * count + seconds.items[k]] = number;
    }
    array_delete(&firsts);
    array_delete(&seconds);
}

// The shortest way from a side back to it, as pairs from the last to the first.
static bool find_cycle(const Precedences *self, uint32_t origin, IndexArray *pairs) {
    size_t count = self->sides.count;
    uint32_t previous[MOST_SIDES + 1], queue[MOST_SIDES + 2] = {origin}, length = 1;
    memset(previous, 0xFF, sizeof previous);
    for (uint32_t i = 0; i < length && previous[origin] == NONE; i++)
        for (uint32_t next = 0; next < count; next++)
            if (self->arcs[queue[i] * count + next] != NONE && previous[next] == NONE) {
                previous[next] = queue[i];
                queue[length++] = next;
            }
    pairs->count = 0;
    for (uint32_t at = origin; previous[origin] != NONE && (at != origin || !pairs->count);
         at = previous[at])
        array_push(pairs, self->arcs[previous[at] * count + at]);
    return pairs->count;
}

// Whether no earlier cycle has two of its statements, and notes that this one does.
static bool is_news(Checker *checker, const IndexArray *pairs) {
    const Precedence *all = checker->model->precedences.items;
    uint32_t known = checker->cycles.items.count;
    bool is_new = true;
    for (uint32_t i = 0; i < pairs->count; i++)
        for (uint32_t k = 0; k < pairs->count; k++) {
            const uint32_t key[] = {all[pairs->items[i]].source, all[pairs->items[k]].source};
            if (i != k && key[0] <= key[1])
                is_new &= pool_intern(&checker->cycles, key, sizeof key) >= known;
        }
    return is_new;
}

static void report(Checker *checker, const IndexArray *pairs) {
    const Precedence *all = checker->model->precedences.items;
    findings_add(checker->findings, FINDING_CYCLE, all[array_last(pairs)].statement->at,
                 "%u pairs form a cycle, so a domain with a member for each has no order",
                 pairs->count);
    for (uint32_t i = pairs->count; i--;)
        checker_note_pair(checker, "", &all[pairs->items[i]]);
}

static void search(Precedences *self, uint32_t head) {
    if (head != NONE)
        array_push(&self->sides, (Side){head, true});
    add_arcs(self, head);
    IndexArray pairs = {0};
    for (uint32_t origin = 0; origin < self->sides.count; origin++)
        if (find_cycle(self, origin, &pairs) && is_news(self->checker, &pairs))
            report(self->checker, &pairs);
    array_delete(&pairs);
    self->sides.count -= head != NONE;
}

void check_cycles(Checker *checker, const Members *members) {
    const Model *model = checker->model;
    Precedences self = {.checker = checker, .members = members};
    IndexArray heads = {0};
    array_push(&heads, NONE);
    for (uint32_t i = 0; i < model->precedences.count; i++) {
        const Precedence *pair = &model->precedences.items[i];
        const Side sides[] = {pair->before, pair->after, {pair->scope, true}};
        for (int k = 0; k < 3 && !pair->has_weight; k++)
            if (!sides[k].is_head)
                add_side(&self, sides[k]);
            else if (!holds(&heads, sides[k].test))
                array_push(&heads, sides[k].test);
    }
    uint64_t count = self.sides.count + 1;
    if (count > MOST_SIDES ||
        heads.count * count * (count * count + model->precedences.count) > MOST_STEPS) {
        checker->findings->is_cut_short = true;
    } else {
        self.arcs = mem_alloc(count * count, sizeof *self.arcs);
        for (uint32_t i = 0; i < heads.count; i++)
            search(&self, heads.items[i]);
    }
    free(self.arcs);
    pool_delete(&self.asked);
    array_delete(&self.can_meet);
    array_delete(&self.sides);
    array_delete(&heads);
}
