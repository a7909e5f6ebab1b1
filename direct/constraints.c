// Evaluation follows Weisweber's eval_lp and eval_fcr. The final instantiation does not try every
// leaf of every open value: it parts the constraints into groups that share no value, halves one
// value's leaves at a time, and remembers the groups that it has solved.
#include "direct/constraints.h"

enum { BRANCH_DEPTH_LIMIT = 4000, BRANCHES_PER_LOOK = 64 };

typedef struct KnownChoice {
    Cost cost;
    Node node; // the first narrowing of the best way
    Type type;
} KnownChoice;

void constraints_add(Constraints *self, Constraint constraint) {
    if (constraint.formula == FORMULA_FALSE || !constraint.weight || self->paid == COST_INFINITE)
        return;
    if (constraint.formula != FORMULA_TRUE) {
        array_push(&self->open, constraint);
        return;
    }
    self->paid = cost_add(self->paid, constraint.weight);
    self->broken = constraint.source;
}

void constraints_add_restrictions(Constraints *self, Logic *logic, Node node, Cost weight) {
    for (uint32_t i = 0; i < logic->patterns.implications.count; i++) {
        const Implication *implication = &logic->patterns.implications.items[i];
        Formula breach = formula_breach(logic, node, implication);
        constraints_add(self, (Constraint){breach, implication->source, weight});
    }
}

// Narrows a node so that a literal, which must not come true, gets nearer to being false.
static bool refute(Logic *logic, Formula literal, bool excludes) {
    const Term *term = formula_term(logic, literal);
    if (term->kind == TERM_IS_NOT)
        return heap_narrow(logic->heap, term->parts[0], literal_inside(logic, literal));
    return excludes && term->kind == TERM_IS &&
           patterns_get(&logic->patterns, term->parts[1])->kind == PATTERN_TYPE &&
           heap_narrow(logic->heap, term->parts[0], literal_outside(logic, literal));
}

// Whether it narrowed anything.
static bool settle_once(Constraints *self, Logic *logic, bool excludes) {
    bool has_narrowed = false;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < self->open.count && self->paid != COST_INFINITE; i++) {
        Constraint constraint = self->open.items[i];
        constraint.formula = formula_settle(logic, constraint.formula, 0);
        logic->checks++;
        const Term *term = formula_term(logic, constraint.formula);
        bool is_absolute = constraint.weight == COST_INFINITE;
        if (constraint.formula <= FORMULA_TRUE) {
            constraints_add(self, constraint);
        } else if (is_absolute && term->kind == TERM_ANY) {
            for (uint32_t part = 0; part < term->count; part++)
                array_push(&self->open,
                           (Constraint){term->parts[part], constraint.source, COST_INFINITE});
        } else {
            has_narrowed |= is_absolute && refute(logic, constraint.formula, excludes);
            self->open.items[kept++] = constraint;
        }
    }
    self->open.count = kept;
    return has_narrowed;
}

void constraints_settle(Constraints *self, Logic *logic, bool excludes) {
    // A match may move a node to give it slots, which leaves earlier literals one link behind.
    for (uint32_t cells = NONE; self->open.count && cells != logic->heap->cells.count;) {
        cells = logic->heap->cells.count;
        if (settle_once(self, logic, excludes))
            cells = NONE;
    }
}

static int compare_constraints(const void *first, const void *second) {
    const Constraint *a = first, *b = second;
    if (a->formula != b->formula)
        return a->formula < b->formula ? -1 : 1;
    return (a->source > b->source) - (a->source < b->source);
}

void constraints_merge(Constraints *self) {
    if (self->open.count < 2)
        return;
    Constraint *items = self->open.items;
    qsort(items, self->open.count, sizeof *items, compare_constraints);
    uint32_t last = 0;
    for (uint32_t i = 1; i < self->open.count; i++)
        if (compare_constraints(&items[last], &items[i]))
            items[++last] = items[i];
        else
            items[last].weight = cost_add(items[last].weight, items[i].weight);
    self->open.count = last + 1;
}

static uint32_t find_leader(uint32_t *leaders, uint32_t at) {
    while (leaders[at] != at)
        at = leaders[at] = leaders[leaders[at]];
    return at;
}

// For each constraint, the first of those that it is linked to by shared nodes.
static uint32_t *find_groups(const Logic *logic, const Constraints *constraints) {
    uint32_t *leaders = mem_alloc(constraints->open.count, sizeof *leaders);
    uint32_t *users = mem_zeroed(logic->heap->cells.count, sizeof *users); // a constraint plus 1
    Formulas literals = {0};
    for (uint32_t i = 0; i < constraints->open.count; i++) {
        leaders[i] = i;
        literals.count = 0;
        formula_literals(logic, constraints->open.items[i].formula, &literals);
        for (uint32_t j = 0; j < literals.count; j++) {
            uint32_t *user = &users[literal_node(logic, literals.items[j])];
            if (!*user)
                *user = i + 1;
            uint32_t a = find_leader(leaders, *user - 1), b = find_leader(leaders, i);
            leaders[a > b ? a : b] = a > b ? b : a;
        }
    }
    for (uint32_t i = 0; i < constraints->open.count; i++)
        leaders[i] = leaders[leaders[i]];
    array_delete(&literals);
    free(users);
    return leaders;
}

bool narrower_may_branch(Narrower *self, uint32_t depth) {
    Budget *budget = self->budget;
    if (budget && depth > BRANCH_DEPTH_LIMIT && !budget->reached)
        budget->reached = LIMIT_GROWTH;
    if (budget && ++self->branches % BRANCHES_PER_LOOK == 0)
        budget_allows(budget, 0, pool_bytes(&self->known_keys) + pool_bytes(&self->logic->terms));
    return depth <= BRANCH_DEPTH_LIMIT && !(budget && budget->reached);
}

static Cost solve(Narrower *self, const Constraints *given, uint32_t depth, bool applies);

// The number of a group in `known`: the same constraints over values of the same types.
static uint32_t group_number(Narrower *self, const Constraints *group, const Formulas *literals) {
    IndexArray key = {0};
    array_push(&key, group->open.count);
    array_append(&key, (const uint32_t *)group->open.items,
                 array_bytes(&group->open) / sizeof(uint32_t));
    for (uint32_t i = 0; i < literals->count; i++) {
        Node node = literal_node(self->logic, literals->items[i]);
        array_push(&key, heap_type(self->logic->heap, node));
    }
    uint32_t number = pool_intern(&self->known_keys, key.items, array_bytes(&key));
    if (number == self->known.count)
        array_push(&self->known, (KnownChoice){COST_INFINITE, NONE, TYPE_EMPTY});
    array_delete(&key);
    return number;
}

static KnownChoice try_choices(Narrower *self, const Constraints *group, const Formulas *literals,
                               uint32_t depth) {
    Logic *logic = self->logic;
    Formula first = literals->items[0];
    KnownChoice best = {COST_INFINITE, literal_node(logic, first), TYPE_EMPTY};
    uint32_t count = 1;
    while (count < literals->count && literal_node(logic, literals->items[count]) == best.node)
        count++;
    Type choices[] = {literals_escape(logic, literals->items, count), TYPE_EMPTY};
    if (choices[0] == TYPE_EMPTY) {
        choices[0] = literal_outside(logic, first);
        choices[1] = literal_inside(logic, first);
    }
    Snapshot snapshot = {0};
    snapshot_take(&snapshot, logic->heap);
    for (uint32_t i = 0; i < 2 && best.cost && narrower_may_branch(self, depth); i++) {
        if (!heap_narrow(logic->heap, best.node, choices[i]))
            continue;
        Cost cost = solve(self, group, depth + 1, false);
        if (cost < best.cost)
            best = (KnownChoice){cost, best.node, choices[i]};
        snapshot_restore(&snapshot, logic->heap);
    }
    array_delete(&snapshot);
    return best;
}

static KnownChoice choose(Narrower *self, const Constraints *group, uint32_t depth) {
    Formulas literals = {0};
    for (uint32_t i = 0; i < group->open.count; i++)
        formula_literals(self->logic, group->open.items[i].formula, &literals);
    literals_sort(self->logic, &literals);
    uint32_t number = group_number(self, group, &literals);
    if (self->known.items[number].node == NONE) {
        KnownChoice best = try_choices(self, group, &literals, depth);
        self->known.items[number] = best;
    }
    array_delete(&literals);
    return self->known.items[number];
}

// What the open constraints cost at least. It narrows the heap by what they entail, and with
// `applies` by the best choices too.
static Cost solve(Narrower *self, const Constraints *given, uint32_t depth, bool applies) {
    Constraints all = {0}, group = {0};
    for (uint32_t i = 0; i < given->open.count; i++) {
        const Constraint *constraint = &given->open.items[i];
        array_push(&all.open, (Constraint){constraint->formula, NONE, constraint->weight});
    }
    constraints_settle(&all, self->logic, true);
    constraints_merge(&all);
    uint32_t *leaders = all.open.count ? find_groups(self->logic, &all) : NULL;
    for (uint32_t i = 0; leaders && i < all.open.count && all.paid != COST_INFINITE; i++) {
        if (leaders[i] != i)
            continue;
        group.open.count = 0;
        for (uint32_t j = i; j < all.open.count; j++)
            if (leaders[j] == i)
                array_push(&group.open, all.open.items[j]);
        KnownChoice choice = choose(self, &group, depth);
        all.paid = cost_add(all.paid, choice.cost);
        if (applies && heap_narrow(self->logic->heap, choice.node, choice.type))
            solve(self, &group, depth + 1, true);
    }
    free(leaders);
    array_delete(&all.open);
    array_delete(&group.open);
    return all.paid;
}

static Cost search(Narrower *self, const Constraints *constraints, bool applies) {
    if (!constraints->open.count || constraints->paid == COST_INFINITE)
        return constraints->paid;
    Snapshot snapshot = {0};
    snapshot_take(&snapshot, self->logic->heap);
    Cost cost = solve(self, constraints, 0, applies);
    if (self->budget && self->budget->reached)
        cost = COST_INFINITE;
    if (!applies || cost == COST_INFINITE)
        snapshot_restore(&snapshot, self->logic->heap);
    array_delete(&snapshot);
    pool_delete(&self->known_keys);
    self->known.count = 0;
    return cost_add(cost, constraints->paid);
}

Cost narrower_least_cost(Narrower *self, const Constraints *constraints) {
    return search(self, constraints, false);
}

Cost narrower_apply(Narrower *self, const Constraints *constraints) {
    return search(self, constraints, true);
}

void narrower_delete(Narrower *self) {
    pool_delete(&self->known_keys);
    array_delete(&self->known);
}
