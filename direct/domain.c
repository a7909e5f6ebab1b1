// A dependent right of the head is checked at once against the members before it. One left of the
// head has to wait: it is judged against the head and all that follows, and `in` asks for the head.
// This charges preferences just as attaching from the head outward would.
#include "direct/domain.h"

static Members members_new(uint32_t words) {
    return (Members){mem_zeroed((size_t)64 * words, sizeof(Formula)),
                     mem_zeroed(words, sizeof(uint64_t)), NONE};
}

static void members_delete(Members *self) {
    free(self->sides);
    free(self->filed);
}

// The first key from `key` on under which a member is filed; else NONE.
static uint32_t next_key(const Collector *self, const Members *members, uint32_t key) {
    for (; key / 64 < self->key_words; key += 64 - key % 64) {
        uint64_t bits = members->filed[key / 64] >> key % 64;
        if (bits)
            return key + (uint32_t)__builtin_ctzll(bits);
    }
    return NONE;
}

static void members_set(Members *self, uint32_t key, Formula formula) {
    self->sides[key] = formula;
    self->filed[key / 64] |= (uint64_t)(formula != FORMULA_FALSE) << key % 64;
}

Collector collector_new(const Model *model, Domain domain, Logic *logic) {
    uint32_t words = 2 * model->tests.count / 64 + 1;
    return (Collector){model,
                       domain,
                       logic,
                       words,
                       members_new(words),
                       members_new(words),
                       members_new(words),
                       NONE,
                       mem_alloc(model->tests.count, sizeof(Formula))};
}

void collector_delete(Collector *self) {
    members_delete(&self->members);
    members_delete(&self->lefts);
    members_delete(&self->fillers);
    free(self->matches);
}

#define FOR_EACH_PRECEDENCE(self, name)                                                            \
    for (const Precedence *(name) = (self)->model->precedences.items;                              \
         (name) < (self)->model->precedences.items + (self)->model->precedences.count; (name)++)

static Formula daughter_matches(Collector *self, uint32_t test) {
    if (self->matches[test] == NONE)
        self->matches[test] = formula_test(self->logic, self->node, test);
    return self->matches[test];
}

static Formula dependent_is(Collector *self, Side side) {
    return side.is_head ? FORMULA_FALSE : daughter_matches(self, side.test);
}

static Formula members_have(Collector *self, const Members *members, uint32_t key) {
    if (members->filler == NONE || members->sides[key] == FORMULA_TRUE)
        return members->sides[key];
    return formula_or(self->logic, members->sides[key],
                      formula_literal(self->logic, TERM_FILLER_HAS, members->filler, key));
}

static Formula scope_holds(Collector *self, const Precedence *precedence) {
    if (precedence->scope == NONE)
        return FORMULA_TRUE;
    return members_have(self, &self->members, side_key((Side){precedence->scope, true}));
}

static void file_under(Collector *self, Members *members, Side side, Formula formula) {
    uint32_t key = side_key(side);
    if (formula)
        members_set(members, key, formula_or(self->logic, members->sides[key], formula));
}

static void read_members(Collector *self, Members *members, const Notes *notes, NoteKind kind) {
    for (uint32_t i = 0; i < self->key_words; i++)
        for (uint64_t *bits = &members->filed[i]; *bits; *bits &= *bits - 1)
            members->sides[64 * i + (uint32_t)__builtin_ctzll(*bits)] = FORMULA_FALSE;
    members->filler = NONE;
    for (uint32_t i = 0; i < notes->count; i++) {
        const Note *note = &notes->items[i];
        if (note->kind == kind)
            members_set(members, note->key, note->formula);
        else if (note->kind == NOTE_GAP && kind == NOTE_MEMBER)
            members->filler = literal_node(self->logic, note->other);
    }
}

static Formula pointer_to(Collector *self, Node filler) {
    return formula_literal(self->logic, TERM_FILLER_HAS, heap_follow(self->logic->heap, filler),
                           NONE);
}

static void write_members(Collector *self, const Members *members, Notes *notes, NoteKind kind) {
    for (uint32_t key = 0; (key = next_key(self, members, key)) != NONE; key++)
        array_push(notes, (Note){kind, key, members->sides[key], FORMULA_FALSE, 0});
    if (members->filler != NONE)
        array_push(notes, (Note){NOTE_GAP, 0, FORMULA_TRUE, pointer_to(self, members->filler), 0});
}

// The domain that a head daughter or a filler brings. A side is filed only if a dependent could
// match the other one.
static void read_projection(Collector *self, Members *members, Newcomer daughter) {
    read_members(self, members, daughter.notes, NOTE_MEMBER);
    if (daughter.projects)
        return;
    FOR_EACH_PRECEDENCE(self, precedence) {
        if (precedence->scope != NONE) {
            Formula scope = daughter_matches(self, precedence->scope);
            file_under(self, members, (Side){precedence->scope, true}, scope);
            if (!scope)
                continue;
        }
        Side before = precedence->before, after = precedence->after;
        if (!after.is_head)
            file_under(self, members, before, daughter_matches(self, before.test));
        if (!before.is_head)
            file_under(self, members, after, daughter_matches(self, after.test));
    }
}

static void add_filler(Collector *self, Draft *draft, Newcomer daughter) {
    read_projection(self, &self->fillers, daughter);
    Formula pointer = pointer_to(self, daughter.node);
    array_push(&draft->notes, (Note){NOTE_FILLER, NONE, FORMULA_TRUE, pointer, 0});
    for (uint32_t key = 0; key < 2 * self->model->tests.count; key++) {
        Formula has = members_have(self, &self->fillers, key);
        if (has)
            array_push(&draft->notes, (Note){NOTE_FILLER, key, has, pointer, 0});
    }
}

static const Precedence *awaited(const Collector *self, const Note *note) {
    return note->kind == NOTE_WAITING ? &self->model->precedences.items[note->key] : NULL;
}

static void add_head(Collector *self, Draft *draft, Newcomer daughter) {
    read_projection(self, &self->members, daughter);
    for (uint32_t i = 0; i < draft->notes.count; i++) {
        Note *note = &draft->notes.items[i];
        const Precedence *precedence = awaited(self, note);
        if (!precedence)
            continue;
        self->logic->checks++;
        note->formula = formula_and(self->logic, note->formula, scope_holds(self, precedence));
        note->other = formula_or(self->logic, note->other,
                                 members_have(self, &self->members, side_key(precedence->before)));
    }
}

static void show_to_waiting(Collector *self, Draft *draft) {
    for (uint32_t i = 0; i < draft->notes.count; i++) {
        Note *note = &draft->notes.items[i];
        const Precedence *precedence = awaited(self, note);
        if (!precedence)
            continue;
        self->logic->checks++;
        note->other = formula_or(self->logic, note->other, dependent_is(self, precedence->before));
    }
}

static bool orders_dependents(const Precedence *precedence) {
    return !precedence->before.is_head && !precedence->after.is_head;
}

static void add_left_dependent(Collector *self, Draft *draft) {
    FOR_EACH_PRECEDENCE(self, precedence) {
        self->logic->checks++;
        Formula after = dependent_is(self, precedence->after);
        uint32_t number = (uint32_t)(precedence - self->model->precedences.items);
        if (after)
            array_push(&draft->notes, (Note){NOTE_WAITING, number, after, FORMULA_FALSE,
                                             precedence_weight(precedence)});
        if (self->domain == DOMAIN_HEAD && orders_dependents(precedence)) {
            file_under(self, &self->lefts, precedence->after, after);
            file_under(self, &self->lefts, precedence->before,
                       dependent_is(self, precedence->before));
        }
    }
}

static void add_right_dependent(Collector *self, Draft *draft, bool goes_on) {
    Logic *logic = self->logic;
    FOR_EACH_PRECEDENCE(self, precedence) {
        logic->checks++;
        Formula scope = precedence->before.is_head ? FORMULA_FALSE : scope_holds(self, precedence);
        Formula breaks =
            scope ? members_have(self, &self->members, side_key(precedence->after)) : FORMULA_FALSE;
        if (!breaks)
            continue;
        breaks = formula_and(logic, breaks, dependent_is(self, precedence->before));
        constraints_add(&draft->constraints,
                        (Constraint){formula_and(logic, breaks, scope), precedence->source,
                                     precedence_weight(precedence)});
    }
    FOR_EACH_PRECEDENCE(self, precedence) {
        if (!orders_dependents(precedence) || !scope_holds(self, precedence))
            continue;
        file_under(self, &self->members, precedence->after, dependent_is(self, precedence->after));
        if (goes_on)
            file_under(self, &self->members, precedence->before,
                       dependent_is(self, precedence->before));
    }
}

// Whether a slot that is still to be filled is sure to be the first side of the precedence.
static bool must_follow(const Collector *self, const Draft *draft, const ModelRule *rule,
                        const Precedence *precedence) {
    if (precedence->has_weight || precedence->before.is_head)
        return false;
    const Node *root = draft->roots + 1;
    for (uint64_t slots = draft->head.remaining; slots; slots &= slots - 1, root++) {
        uint32_t slot = (uint32_t)__builtin_ctzll(slots);
        bool is_member = slot != rule->head || self->domain == DOMAIN_SIBLING;
        self->logic->checks++;
        if (is_member && logic_applies(self->logic, *root, precedence->before.test))
            return true;
    }
    return false;
}

// Shieber's test: what has been found must be able to precede the rest of the multiset.
static void look_ahead(Collector *self, Draft *draft, const ModelRule *rule) {
    FOR_EACH_PRECEDENCE(self, precedence) {
        if (self->members.sides[side_key(precedence->after)] == FORMULA_TRUE &&
            scope_holds(self, precedence) == FORMULA_TRUE &&
            must_follow(self, draft, rule, precedence))
            constraints_add(&draft->constraints,
                            (Constraint){FORMULA_TRUE, precedence->source, COST_INFINITE});
    }
}

// Turns into a constraint as much of a waiting note as can be. False if nothing of it is left.
static bool release(Collector *self, Draft *draft, const ModelRule *rule, Note *note,
                    bool has_head) {
    const Precedence *precedence = awaited(self, note);
    if (!has_head && precedence->scope != NONE)
        return true;
    if (note->formula == FORMULA_TRUE && must_follow(self, draft, rule, precedence))
        note->other = FORMULA_TRUE;
    bool is_final = !draft->head.remaining || note->other == FORMULA_TRUE ||
                    (has_head && precedence->before.is_head);
    if (is_final || !precedence->has_weight) {
        Formula breaks = formula_and(self->logic, note->formula, note->other);
        constraints_add(&draft->constraints,
                        (Constraint){breaks, precedence->source, note->weight});
        note->other = FORMULA_FALSE;
    }
    return !is_final;
}

// Leaves the notes that are not about `members` and `lefts`.
static void sift_notes(Collector *self, Draft *draft, const ModelRule *rule, bool has_head) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < draft->notes.count; i++) {
        Note note = draft->notes.items[i];
        if (note.kind == NOTE_FILLER ||
            (note.kind == NOTE_WAITING && release(self, draft, rule, &note, has_head)))
            draft->notes.items[kept++] = note;
    }
    draft->notes.count = kept;
}

static void join_lefts(Collector *self) {
    FOR_EACH_PRECEDENCE(self, precedence) {
        if (!orders_dependents(precedence) || !scope_holds(self, precedence))
            continue;
        Side before = precedence->before, after = precedence->after;
        file_under(self, &self->members, before, self->lefts.sides[side_key(before)]);
        file_under(self, &self->members, after, self->lefts.sides[side_key(after)]);
    }
}

void collector_attach(Collector *self, Draft *draft, const ModelRule *rule, Newcomer daughter) {
    if (self->domain == DOMAIN_NONE || !self->model->precedences.count)
        return;
    self->node = daughter.node;
    memset(self->matches, 0xFF, self->model->tests.count * sizeof(Formula));
    if (rule->slots[daughter.slot].is_filler && self->domain == DOMAIN_HEAD)
        add_filler(self, draft, daughter);
    if (rule->head == NONE && rule->is_ordered)
        return;

    bool awaits_head = rule->head != NONE && draft->head.remaining >> rule->head & 1;
    bool goes_on = rule->head != NONE && self->domain == DOMAIN_HEAD;
    read_members(self, &self->members, &draft->notes, NOTE_MEMBER);
    read_members(self, &self->lefts, &draft->notes, NOTE_LEFT);
    if (daughter.slot == rule->head) {
        add_head(self, draft, daughter);
    } else {
        show_to_waiting(self, draft);
        if (awaits_head)
            add_left_dependent(self, draft);
        else
            add_right_dependent(self, draft, goes_on);
    }
    sift_notes(self, draft, rule, !awaits_head);

    if (draft->head.remaining) {
        look_ahead(self, draft, rule);
        write_members(self, &self->members, &draft->notes, NOTE_MEMBER);
        write_members(self, &self->lefts, &draft->notes, NOTE_LEFT);
    } else if (goes_on) {
        join_lefts(self);
        write_members(self, &self->members, &draft->notes, NOTE_MEMBER);
        draft->head.traits |= ITEM_PROJECTS;
    }
}

void collector_open_gap(Collector *self, Draft *draft, Node filler) {
    if (self->domain != DOMAIN_HEAD || !self->model->precedences.count)
        return;
    array_push(&draft->notes, (Note){NOTE_GAP, 0, FORMULA_TRUE, pointer_to(self, filler), 0});
    draft->head.traits |= ITEM_PROJECTS;
}

typedef struct {
    Collector *collector;
    const Notes *notes;
} Filling;

static const Note *find_filler_note(const Notes *notes, Formula pointer, uint32_t key) {
    for (uint32_t i = 0; i < notes->count; i++) {
        const Note *note = &notes->items[i];
        if (note->kind == NOTE_FILLER && note->other == pointer && note->key == key)
            return note;
    }
    return NULL;
}

static Formula fill_literal(void *context, Formula literal) {
    const Filling *filling = context;
    const Term *term = formula_term(filling->collector->logic, literal);
    if (term->kind != TERM_FILLER_HAS || term->parts[1] == NONE)
        return literal;
    Formula pointer = pointer_to(filling->collector, term->parts[0]);
    if (!find_filler_note(filling->notes, pointer, NONE))
        return literal;
    const Note *note = find_filler_note(filling->notes, pointer, term->parts[1]);
    return note ? note->formula : FORMULA_FALSE;
}

static void close_gap(Notes *notes, uint32_t gap) {
    Formula pointer = notes->items[gap].other;
    for (uint32_t i = 0; i < notes->count; i++) {
        Note note = notes->items[i];
        if (note.kind != NOTE_FILLER || note.other != pointer)
            continue;
        if (note.key == NONE)
            notes->items[gap].formula = FORMULA_FALSE;
        else
            array_push(notes, (Note){NOTE_MEMBER, note.key, note.formula, FORMULA_FALSE, 0});
    }
}

void collector_fill_gaps(Collector *self, Draft *draft) {
    uint32_t fillers = 0;
    for (uint32_t i = 0; i < draft->notes.count; i++) {
        fillers += draft->notes.items[i].kind == NOTE_FILLER && draft->notes.items[i].key == NONE;
        if (draft->notes.items[i].kind == NOTE_GAP)
            close_gap(&draft->notes, i);
    }
    // A filler may end in a gap for another.
    for (uint32_t round = 0; round < fillers; round++)
        draft_rewrite(draft, self->logic, fill_literal, &(Filling){self, &draft->notes});
}
