// Turns a draft into items. A value that neither the mother nor a remaining daughter reaches is
// dead: no later step can instantiate it. So what the root would do with it is done at once, and an
// item's store speaks only of values that it shares. That is what lets items pack.
#include "direct/items.h"

// Splits that deep may meet again.
enum { SHALLOW_BRANCHES = 2 };

// `places` numbers the nodes that are alive from 1, in an order that is the same in equal graphs.
static void number_from(Items *self, Node node, uint32_t *last, uint32_t depth) {
    const Cell *cells = self->heap.cells.items;
    node = cells_follow(cells, node);
    if (self->places.items[node] || depth > GRAPH_DEPTH_LIMIT)
        return;
    self->places.items[node] = ++*last;
    for (uint32_t i = 1; cell_kind(cells[node]) == CELL_NODE && i <= cell_width(cells[node]); i++)
        if (cell_kind(cells[node + i]) == CELL_LINK)
            number_from(self, node + i, last, depth + 1);
}

static bool is_alive(const Items *self, Formula literal) {
    return self->places.items[literal_node(&self->logic, literal)];
}

// Leaves the formula's literals in `literals`.
static bool has_living_literal(const Items *self, Formula formula, Formulas *literals) {
    literals->count = 0;
    formula_literals(&self->logic, formula, literals);
    for (uint32_t i = 0; i < literals->count; i++)
        if (is_alive(self, literals->items[i]))
            return true;
    return false;
}

// Where open constraints are accepted, only an FCR can still instantiate a value that is out of
// reach, and it does so only once its condition holds.
static void number_consequences(Items *self, const Draft *draft, uint32_t *last) {
    Formulas literals = {0};
    for (uint32_t before = 0; before != *last;) {
        before = *last;
        for (uint32_t i = 0; i < draft->constraints.open.count; i++) {
            bool may_change =
                has_living_literal(self, draft->constraints.open.items[i].formula, &literals);
            for (uint32_t j = 0; may_change && j < literals.count; j++)
                if (formula_term(&self->logic, literals.items[j])->kind == TERM_IS_NOT)
                    number_from(self, literal_node(&self->logic, literals.items[j]), last, 0);
        }
    }
    array_delete(&literals);
}

// Returns the last place that it gave.
static uint32_t number_roots(Items *self, const Draft *draft, uint32_t first) {
    self->places.count = 0;
    array_append(&self->places, NULL, self->heap.cells.count);
    uint32_t last = 0;
    for (uint32_t i = first; i < draft->root_count; i++)
        number_from(self, draft->roots[i], &last, 0);
    return last;
}

static void number_living(Items *self, const Draft *draft) {
    uint32_t last = number_roots(self, draft, 0);
    if (self->options.policy == PENDING_ACCEPT && !self->options.is_two_pass)
        number_consequences(self, draft, &last);
}

// Appends the nodes of the literals to the roots: the living by their places, then the dead.
static void add_pending_roots(Items *self) {
    IndexArray *roots = &self->roots;
    const uint32_t *places = self->places.items, first = roots->count;
    for (uint32_t i = 0; i < self->literals.count; i++) {
        Node node = literal_node(&self->logic, self->literals.items[i]);
        if (i && node == literal_node(&self->logic, self->literals.items[i - 1]))
            continue;
        uint32_t at = roots->count;
        array_push(roots, node);
        for (; at > first && places[roots->items[at - 1]] - 1 > places[node] - 1; at--)
            roots->items[at] = roots->items[at - 1];
        roots->items[at] = node;
    }
    for (uint32_t i = first; i < roots->count; i++)
        self->places.items[roots->items[i]] = i;
}

static Formula point_at_root(void *context, Formula literal) {
    Items *self = context;
    const Term *term = formula_term(&self->logic, literal);
    return formula_literal(&self->logic, term->kind, self->places.items[term->parts[0]],
                           term->parts[1]);
}

static void record(Items *self, const void *bytes, size_t length) {
    array_append(&self->record, bytes, length / sizeof(uint64_t));
}

// Interns the draft, which it uses up with `places`. NONE if its graph is cyclic or too large.
static uint32_t freeze(Items *self, Draft *draft, Pool *pool) {
    self->roots.count = 0;
    array_append(&self->roots, draft->roots, draft->root_count);
    if (self->literals.count) {
        add_pending_roots(self);
        draft_rewrite(draft, &self->logic, point_at_root, self);
    }
    self->heap.too_large |= self->roots.count > UINT16_MAX;
    const Graph *graph = heap_freeze(&self->heap, self->roots.items, self->roots.count);
    if (!graph || self->heap.too_large)
        return NONE;
    for (uint32_t i = 0; !self->options.is_traced && i < draft->constraints.open.count; i++)
        draft->constraints.open.items[i].source = NONE;
    draft_tidy(draft, &self->logic);
    Item item = {draft->head, graph_intern(&self->graphs, graph), draft->root_count,
                 draft->constraints.open.count, draft->notes.count};
    self->record.count = 0;
    record(self, &item, sizeof item);
    record(self, draft->constraints.open.items, array_bytes(&draft->constraints.open));
    record(self, draft->notes.items, array_bytes(&draft->notes));
    return pool_intern(pool, self->record.items, array_bytes(&self->record));
}

// A filler that was not found has no members. Of other dead values, the first pass of two knows
// nothing, and where open constraints are accepted they break nothing.
static Formula bury_literal(void *context, Formula literal) {
    const Items *self = context;
    if (is_alive(self, literal))
        return literal;
    if (formula_term(&self->logic, literal)->kind == TERM_FILLER_HAS)
        return FORMULA_FALSE;
    if (self->options.is_two_pass)
        return FORMULA_UNKNOWN;
    return self->options.policy == PENDING_ACCEPT ? FORMULA_FALSE : literal;
}

static bool bury(Items *self, Draft *draft) {
    for (uint32_t i = 0; i < self->literals.count; i++)
        if (bury_literal(self, self->literals.items[i]) != self->literals.items[i]) {
            draft_rewrite(draft, &self->logic, bury_literal, self);
            return true;
        }
    return false;
}

// Narrows each dead value that has leaves which break nothing.
static bool escape(Items *self) {
    Logic *logic = &self->logic;
    const Formula *literals = self->literals.items;
    bool has_narrowed = false;
    for (uint32_t i = 0, end = 0; i < self->literals.count; i = end) {
        Node node = literal_node(logic, literals[i]);
        while (end < self->literals.count && literal_node(logic, literals[end]) == node)
            end++;
        if (!is_alive(self, literals[i]))
            has_narrowed |=
                heap_narrow(&self->heap, node, literals_escape(logic, literals + i, end - i));
    }
    return has_narrowed;
}

// Whether a formula speaks of a node that has a place; then all of its nodes get one.
static bool spread_places(Items *self, Formula formula, Formulas *literals, bool *has_spread) {
    literals->count = 0;
    formula_literals(&self->logic, formula, literals);
    uint32_t placed = 0;
    for (uint32_t i = 0; i < literals->count; i++)
        placed += is_alive(self, literals->items[i]);
    for (uint32_t i = 0; placed && i < literals->count; i++)
        self->places.items[literal_node(&self->logic, literals->items[i])] = 1;
    *has_spread |= placed && placed < literals->count;
    return placed;
}

// Pays for the constraints that nothing links to a living value or a note. It uses up `places`.
static bool solve_isolated(Items *self, Draft *draft) {
    Constraints *all = &draft->constraints, isolated = {0};
    Formulas literals = {0};
    draft_literals(draft, &self->logic, false, &literals);
    for (uint32_t i = 0; i < literals.count; i++)
        self->places.items[literal_node(&self->logic, literals.items[i])] = 1;
    bool has_spread = true;
    while (has_spread) {
        has_spread = false;
        for (uint32_t i = 0; i < all->open.count; i++)
            spread_places(self, all->open.items[i].formula, &literals, &has_spread);
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < all->open.count; i++)
        if (spread_places(self, all->open.items[i].formula, &literals, &has_spread))
            all->open.items[kept++] = all->open.items[i];
        else
            array_push(&isolated.open, all->open.items[i]);
    all->open.count = kept;
    bool has_solved = isolated.open.count;
    if (has_solved) {
        all->paid = cost_add(all->paid, narrower_least_cost(&self->narrower, &isolated));
        all->broken = isolated.open.items[0].source;
    }
    array_delete(&isolated.open);
    array_delete(&literals);
    return has_solved;
}

// Whether an equal draft has been split before, at no higher cost.
static bool was_split(Items *self, const Draft *draft) {
    number_living(self, draft);
    Draft copy = draft_copy(draft);
    uint32_t number = freeze(self, &copy, &self->branches);
    draft_delete(&copy);
    if (number == self->branch_costs.count)
        array_push(&self->branch_costs, COST_INFINITE);
    if (number == NONE || self->branch_costs.items[number] <= draft->constraints.paid)
        return true;
    self->branch_costs.items[number] = draft->constraints.paid;
    return false;
}

static void conclude(Items *self, Draft *draft, uint32_t depth);

static void split(Items *self, const Draft *draft, Formula literal, uint32_t depth) {
    if (depth >= SHALLOW_BRANCHES && was_split(self, draft))
        return;
    const Type halves[] = {literal_outside(&self->logic, literal),
                           literal_inside(&self->logic, literal)};
    Snapshot snapshot = {0};
    snapshot_take(&snapshot, &self->heap);
    for (int i = 0; i < 2 && narrower_may_branch(&self->narrower, depth); i++) {
        snapshot_restore(&snapshot, &self->heap);
        Draft half = draft_copy(draft);
        if (heap_narrow(&self->heap, literal_node(&self->logic, literal), halves[i]))
            conclude(self, &half, depth + 1);
        draft_delete(&half);
    }
    array_delete(&snapshot);
}

// The first pass of two keeps a constraint only while a daughter that is still to be found may
// decide it, and so never past its local tree.
static void leave_to_second_pass(Items *self, Draft *draft) {
    Constraints *constraints = &draft->constraints;
    if (!constraints->open.count)
        return;
    number_roots(self, draft, draft->head.rule != RULE_OF_START);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < constraints->open.count; i++)
        if (has_living_literal(self, constraints->open.items[i].formula, &self->literals))
            constraints->open.items[kept++] = constraints->open.items[i];
        else
            draft->head.traits |= ITEM_DOUBTFUL;
    constraints->open.count = kept;
}

// Settles the draft and lists its literals. False if it breaks something absolute.
static bool settle(Items *self, Draft *draft) {
    const DirectOptions *options = &self->options;
    bool excludes =
        options->policy == PENDING_INSTANTIATE && !options->is_two_pass && !options->is_traced;
    draft_settle(draft, &self->logic, excludes);
    if (draft->constraints.paid == COST_INFINITE) {
        self->broken = draft->constraints.broken;
        return false;
    }
    if (options->is_two_pass)
        leave_to_second_pass(self, draft);
    draft_literals(draft, &self->logic, true, &self->literals);
    return true;
}

static Formula first_dead_literal(Items *self, const Draft *draft) {
    if (self->literals.count)
        number_living(self, draft);
    for (uint32_t i = 0; i < self->literals.count; i++)
        if (!is_alive(self, self->literals.items[i]))
            return self->literals.items[i];
    return NONE;
}

static void conclude(Items *self, Draft *draft, uint32_t depth) {
    while (settle(self, draft)) {
        Formula dead = first_dead_literal(self, draft);
        if (dead == NONE) {
            uint32_t item = freeze(self, draft, &self->items);
            if (item != NONE)
                array_push(&self->outcomes, (Outcome){item, 0, draft->constraints.paid});
            return;
        }
        if (!bury(self, draft) && !escape(self) && !solve_isolated(self, draft)) {
            split(self, draft, dead, depth);
            return;
        }
    }
}

static bool has_filler(const Draft *draft) {
    for (uint32_t i = 0; i < draft->notes.count; i++)
        if (draft->notes.items[i].kind == NOTE_FILLER)
            return true;
    return false;
}

void items_conclude(Items *self, Draft *draft) {
    if (has_filler(draft)) {
        draft_settle(draft, &self->logic, false);
        collector_fill_gaps(&self->collector, draft);
    }
    conclude(self, draft, 0);
    if (self->branch_costs.count) {
        pool_delete(&self->branches);
        self->branch_costs.count = 0;
    }
}
