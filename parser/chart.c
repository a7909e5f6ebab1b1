#include "parser/chart.h"

#include "unify/base/hash.h"

enum {
    REMEMBERED_BYTES = 12 << 20, // past this the automaton is forgotten between sentences
    WORK_BETWEEN_CHECKS = 20000,
    WORK_OF_A_UNIFICATION = 20,
    FIRST_KNOWN_CAPACITY = 1024,
    POSITION_BITS = 12,
    SENTENCE_LIMIT = 1 << (32 - POSITION_BITS),
};

_Static_assert(LATTICE_TOKEN_LIMIT < 1 << POSITION_BITS, "a position fits its bits in a key");

Chart *chart_new(const Grammar *grammar) {
    Chart *self = mem_zeroed(1, sizeof *self);
    self->automaton = automaton_new(grammar);
    self->automaton->budget = &self->budget;
    self->openings = (Openings){self->automaton, &self->forest, .sift = sift_choose()};
    forest_close(&self->forest, NONE);
    return self;
}

void chart_delete(Chart *self) {
    if (!self)
        return;
    openings_delete(&self->openings);
    automaton_delete(self->automaton);
    forest_delete(&self->forest);
    array_delete(&self->columns);
    array_delete(&self->groups);
    array_delete(&self->group_words);
    array_delete(&self->followers);
    array_delete(&self->agenda);
    array_delete(&self->moves);
    array_delete(&self->pending_moves);
    free(self->known_moves);
    array_delete(&self->prospects);
    array_delete(&self->notes);
    array_delete(&self->rows);
    array_delete(&self->noted_states);
    array_delete(&self->arc_order);
    free(self);
}

size_t chart_bytes(const Chart *self) {
    return openings_bytes(&self->openings) + forest_bytes(&self->forest) +
           array_bytes(&self->groups) + array_bytes(&self->group_words) +
           array_bytes(&self->followers) + array_bytes(&self->moves) +
           2 * (size_t)self->known_count * sizeof(KnownMoves) + array_bytes(&self->prospects) +
           array_bytes(&self->rows);
}

static bool check_budget(Chart *self) {
    uint32_t edges = self->forest.edges.count - self->openings.edge_count;
    if (self->automaton->heap.too_large && !self->budget.reached)
        self->budget.reached = LIMIT_GROWTH;
    if (self->forest.edges.count >= FOREST_TAG / 2 || self->forest.derivations.count >= FOREST_TAG)
        self->budget.reached = LIMIT_EDGES;
    self->work = 0;
    self->unifications_checked = self->automaton->heap.unifications;
    return budget_allows(&self->budget, edges, chart_bytes(self));
}

static inline bool may_go_on(Chart *self) {
    const Heap *heap = &self->automaton->heap;
    uint64_t unifications = heap->unifications - self->unifications_checked;
    if (self->work + WORK_OF_A_UNIFICATION * unifications > WORK_BETWEEN_CHECKS || heap->too_large)
        return check_budget(self);
    return !self->budget.reached;
}

// Moves

static inline KnownMoves *find_known(const Chart *self, uint64_t key) {
    for (uint32_t i = hash_word(key);; i++) {
        KnownMoves *known = &self->known_moves[i & (self->known_capacity - 1)];
        if (known->key == key || known->key >> (32 + POSITION_BITS) != self->sentence)
            return known;
    }
}

static void grow_known(Chart *self) {
    KnownMoves *old = self->known_moves;
    uint32_t old_capacity = self->known_capacity;
    if (old_capacity > UINT32_MAX / 2)
        mem_exhausted();
    uint32_t capacity = old_capacity ? 2 * old_capacity : FIRST_KNOWN_CAPACITY;
    self->known_moves = mem_zeroed(capacity, sizeof *old);
    self->known_capacity = capacity;
    for (uint32_t i = 0; old && i < old_capacity; i++)
        if (old[i].key >> (32 + POSITION_BITS) == self->sentence)
            *find_known(self, old[i].key) = old[i];
    free(old);
}

// Whether some category at `position` might be the daughter that follows a beginning's next one.
static bool is_promising(Chart *self, uint32_t beginning, uint32_t position) {
    enum { UNKNOWN, HOPELESS, PROMISING };
    const Outlook *outlook = &self->openings.outlooks.items[beginning];
    uint8_t *prospect =
        &self->prospects.items[(size_t)position * self->openings.outlooks.count + beginning];
    if (*prospect != UNKNOWN)
        return *prospect == PROMISING;
    *prospect = outlook->needs_follower ? HOPELESS : PROMISING;
    if (!outlook->needs_follower)
        return true;
    const Automaton *automaton = self->automaton;
    Range groups = self->columns.items[position].categories;
    uint32_t count = openings_sift(&self->openings, self->group_words.items + groups.first,
                                   groups.count, &outlook->bits);
    for (uint32_t i = 0; i < count && *prospect == HOPELESS; i++) {
        uint32_t state = self->groups.items[groups.first + self->openings.passed.items[i]].state;
        if (quick_check_passes(&automaton->check, &outlook->bits, &automaton->bits.items[state]))
            *prospect = PROMISING;
    }
    return *prospect == PROMISING;
}

static Range moves_of(Chart *self, uint32_t state, uint32_t position);

static inline bool is_dead_end(Chart *self, uint32_t number, uint32_t position) {
    const State *state = &self->automaton->states.items[number];
    return state->remaining && !(state->lefts & 1) && !moves_of(self, number, position).count;
}

static void add_blank_moves(Chart *self, uint32_t state, uint32_t position, bool is_category) {
    Openings *openings = &self->openings;
    const BlankList *blanks = is_category ? &openings->beginnings : &openings->empties;
    Range range = openings_of(openings, state);
    for (uint32_t i = range.first; i < range.first + range.count; i++) {
        Opening opening = openings->openings.items[i];
        if (opening.state == NONE || (is_category && !is_promising(self, opening.blank, position)))
            continue;
        if (opening.state == OPENING_UNTRIED) {
            if (!may_go_on(self))
                return;
            opening = openings_try(openings, state, i);
        }
        if (opening.state != NONE && !is_dead_end(self, opening.state, position))
            array_push(
                &self->pending_moves,
                (Move){opening.state, opening.cost, {blanks->blanks.items[opening.blank].part, 0}});
    }
}

static void add_follower_moves(Chart *self, uint32_t state, Range groups, bool is_category) {
    Automaton *automaton = self->automaton;
    uint32_t count = openings_sift(&self->openings, self->group_words.items + groups.first,
                                   groups.count, &automaton->bits.items[state]);
    self->work += groups.count / 8;
    for (uint32_t i = 0; i < count; i++) {
        const Group *group = &self->groups.items[groups.first + self->openings.passed.items[i]];
        if (!automaton_may_step(automaton, state, group->state))
            continue;
        self->work++;
        if (!may_go_on(self))
            return;
        Step step = is_category ? automaton_step(automaton, group->state, state)
                                : automaton_step(automaton, state, group->state);
        if (step.state != NONE)
            array_push(
                &self->pending_moves,
                (Move){step.state, forest_cost_number(&self->forest, step.cost), group->followers});
    }
}

static Range compute_moves(Chart *self, uint32_t number, uint32_t position) {
    State state = self->automaton->states.items[number];
    Column column = self->columns.items[position];
    uint32_t mark = self->pending_moves.count;
    add_blank_moves(self, number, position, !state.remaining);
    if (!state.remaining && column.leftward.count)
        add_follower_moves(self, number, column.leftward, true);
    if (state.remaining && !(state.lefts & 1) && column.categories.count)
        add_follower_moves(self, number, column.categories, false);
    Range moves = {self->moves.count, self->pending_moves.count - mark};
    if (moves.count)
        array_append(&self->moves, self->pending_moves.items + mark, moves.count);
    self->pending_moves.count = mark;
    return moves;
}

static Range moves_of(Chart *self, uint32_t state, uint32_t position) {
    uint64_t key = (uint64_t)(self->sentence << POSITION_BITS | position) << 32 | state;
    const KnownMoves *known = find_known(self, key);
    if (known->key == key)
        return known->moves;
    Range moves = compute_moves(self, state, position);
    if (++self->known_count > self->known_capacity / 2)
        grow_known(self);
    *find_known(self, key) = (KnownMoves){key, moves};
    return moves;
}

// Edges

// The state's edges that start here, by their ends. Edge 0 is never among them; see begin_sentence.
static uint32_t *row_of(Chart *self, uint32_t state) {
    if (self->notes.count <= state)
        array_append(&self->notes, NULL, self->automaton->states.count - self->notes.count);
    StateNote *note = &self->notes.items[state];
    if (note->stamp != self->stamp) {
        *note = (StateNote){self->stamp, self->rows.count};
        array_append(&self->rows, NULL, self->length - self->start);
        array_push(&self->noted_states, state);
    }
    return self->rows.items + note->row;
}

static void derive(Chart *self, uint32_t number, uint32_t end, Derivation derivation);

static void derive_keyed(Chart *self, uint32_t number, uint32_t end, Derivation derivation) {
    Cost cost = forest_cost(&self->forest, derivation.cost);
    for (uint32_t i = 0; i < self->automaton->states.items[number].variant_count; i++) {
        Step step = automaton_keyed_category(self->automaton, number, i);
        derivation.cost = forest_cost_number(&self->forest, cost_add(cost, step.cost));
        if (step.state != NONE)
            derive(self, step.state, end, derivation);
    }
}

static void derive(Chart *self, uint32_t number, uint32_t end, Derivation derivation) {
    const State *state = &self->automaton->states.items[number];
    if (state->is_keyed && !state->remaining) {
        derive_keyed(self, number, end, derivation);
        return;
    }
    bool is_passive = !state->remaining;
    uint32_t column = end - self->start - 1, edge = 0;
    if (number < self->notes.count && self->notes.items[number].stamp == self->stamp)
        edge = self->rows.items[self->notes.items[number].row + column];
    if (!edge) {
        if (is_dead_end(self, number, end))
            return;
        edge = row_of(self, number)[column] = forest_add_edge(&self->forest, number);
        array_push(&self->agenda, (Follower){edge, end});
        self->passive_edges += is_passive;
    }
    forest_derive(&self->forest, edge, derivation.parts[0], derivation.parts[1], derivation.cost);
}

static void make_moves(Chart *self, Follower item) {
    uint32_t state = self->forest.edges.items[item.edge].state;
    int own = !self->automaton->states.items[state].remaining;
    Range moves = moves_of(self, state, item.end);
    for (uint32_t i = moves.first; i < moves.first + moves.count; i++) {
        Move move = self->moves.items[i];
        Derivation derivation = {.cost = move.cost};
        derivation.parts[own] = item.edge;
        derivation.parts[!own] = move.followers.first;
        if (!move.followers.count)
            derive(self, move.state, item.end, derivation);
        for (uint32_t k = 0; k < move.followers.count; k++) {
            Follower follower = self->followers.items[move.followers.first + k];
            derivation.parts[!own] = follower.edge;
            derive(self, move.state, follower.end, derivation);
        }
        self->work += 1 + move.followers.count;
    }
}

static Range add_groups(Chart *self, bool are_categories) {
    uint32_t first = self->groups.count;
    for (uint32_t i = 0; i < self->noted_states.count; i++) {
        uint32_t number = self->noted_states.items[i];
        const State *state = &self->automaton->states.items[number];
        if (are_categories ? state->remaining : !(state->lefts & 1))
            continue;
        const uint32_t *row = row_of(self, number);
        Group group = {number, {self->followers.count, 0}};
        for (uint32_t k = 0; k < self->length - self->start; k++)
            if (row[k])
                array_push(&self->followers, (Follower){row[k], self->start + 1 + k});
        group.followers.count = self->followers.count - group.followers.first;
        array_push(&self->groups, group);
        array_push(&self->group_words, self->automaton->bits.items[number].words[0]);
    }
    return (Range){first, self->groups.count - first};
}

// `arc` is the first that starts here; arc_order links it to the others.
static void fill_column(Chart *self, const Lattice *lattice, uint32_t arc) {
    if (++self->stamp == 0) {
        self->notes.count = 0;
        self->stamp = 1;
    }
    self->rows.count = self->noted_states.count = self->agenda.count = 0;
    for (; arc != NONE; arc = self->arc_order.items[self->length + arc]) {
        uint32_t state = automaton_entry(self->automaton, lattice->arcs.items[arc].entry);
        if (state != NONE)
            derive(self, state, lattice->arcs.items[arc].end,
                   (Derivation){.parts = {NONE, FOREST_TAG | arc}});
    }
    // Last in, first out: a category that grows without end meets its limit soon.
    while (self->agenda.count && may_go_on(self))
        make_moves(self, array_pop(&self->agenda));
    Column *column = &self->columns.items[self->start];
    column->categories = add_groups(self, true);
    column->leftward = add_groups(self, false);
}

// Sentences

static void begin_sentence(Chart *self, const Lattice *lattice) {
    if (++self->sentence == SENTENCE_LIMIT) {
        memset(self->known_moves, 0, self->known_capacity * sizeof(KnownMoves));
        self->sentence = 1;
    }
    if (!self->known_moves)
        grow_known(self);
    self->length = lattice->token_count;
    self->known_count = self->work = 0;
    self->unifications_checked = self->automaton->heap.unifications;
    self->columns.count = self->groups.count = self->group_words.count = self->followers.count = 0;
    self->moves.count = self->pending_moves.count = self->prospects.count = 0;
    array_append(&self->columns, NULL, (size_t)self->length + 1);
    array_append(&self->prospects, NULL,
                 ((size_t)self->length + 1) * self->openings.outlooks.count);
    array_reserve(&self->group_words, 1);
    // The root comes first, so that no other edge of the sentence has the number 0.
    forest_add_edge(&self->forest, NONE);

    self->arc_order.count = 0;
    array_append(&self->arc_order, NULL, (size_t)self->length + lattice->arcs.count);
    uint32_t *order = self->arc_order.items;
    memset(order, 0xFF, array_bytes(&self->arc_order));
    for (uint32_t arc = lattice->arcs.count; arc--;) {
        order[self->length + arc] = order[lattice->arcs.items[arc].start];
        order[lattice->arcs.items[arc].start] = arc;
    }
}

static void accept(Chart *self, uint32_t edge) {
    Step step = automaton_accept(self->automaton, self->forest.edges.items[edge].state);
    if (step.state != NONE)
        forest_derive(&self->forest, self->openings.edge_count, NONE, edge,
                      forest_cost_number(&self->forest, step.cost));
}

static void accept_all(Chart *self) {
    for (uint32_t i = 0; !self->length && i < self->openings.empties.blanks.count; i++)
        accept(self, self->openings.empties.blanks.items[i].part);
    Range groups = self->columns.items[0].categories;
    for (uint32_t i = groups.first; i < groups.first + groups.count; i++) {
        Range followers = self->groups.items[i].followers;
        Follower longest = self->followers.items[followers.first + followers.count - 1];
        if (longest.end == self->length)
            accept(self, longest.edge);
    }
}

static void fill(Chart *self, const Lattice *lattice) {
    begin_sentence(self, lattice);
    for (self->start = self->length; self->start-- && !self->budget.reached;)
        fill_column(self, lattice, self->arc_order.items[self->start]);
    if (!self->budget.reached)
        accept_all(self);
    // The clock is read only where much was done, but the other limits hold exactly.
    self->budget.limits.seconds = 0;
    check_budget(self);
}

Limit chart_parse(Chart *self, const Lattice *lattice, Limits limits) {
    Openings *openings = &self->openings;
    bool is_ready = self->is_ready && openings_bytes(openings) < REMEMBERED_BYTES &&
                    openings_bytes(openings) < limits.bytes / 4;
    self->budget = (Budget){.limits = limits};
    self->passive_edges = 0;
    // Until the sentence is through, a limit or a failed allocation leaves the states unreliable.
    self->is_ready = false;
    if (!is_ready && !openings_restart(openings, &self->budget))
        return self->budget.reached;
    forest_truncate(&self->forest, openings->edge_count, openings->derivation_count);
    if (lattice->token_count > LATTICE_TOKEN_LIMIT)
        return LIMIT_TOKENS;
    fill(self, lattice);
    self->is_ready = !self->budget.reached;
    uint32_t root = openings->edge_count;
    if (self->is_ready && self->forest.edges.items[root].first != NONE)
        forest_close(&self->forest, root);
    return self->budget.reached;
}
