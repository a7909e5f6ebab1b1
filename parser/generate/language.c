#include "parser/generate/language.h"

#include "parser/generate/thinning.h"

// No readings are counted here, so each variant is a state of its own. There are far fewer of them
// than of their sets.
static void pack(void *context, uint32_t number, StepArray *out) {
    Language *self = context;
    Automaton *automaton = self->phrases->automaton;
    State state = automaton->states.items[number];
    uint32_t first = out->count;
    for (uint32_t i = 0; i < state.variant_count; i++) {
        const Graph *graph = eraser_apply(
            &self->eraser, automaton_graph(automaton, state.variants[i]), state.remaining);
        if (!graph)
            continue;
        Step step = {automaton_state_like(automaton, number, graph), state.variants[i].extra};
        if (self->has_goal)
            step.state = merger_apply(&self->merger, step.state);
        uint32_t at = first;
        while (at < out->count && out->items[at].state != step.state)
            at++;
        if (at == out->count)
            array_push(out, step);
        else if (step.cost < out->items[at].cost)
            out->items[at] = step;
    }
    self->phrases->packing_bytes = merger_bytes(&self->merger);
}

static uint32_t count_words(const char *form) {
    uint32_t count = 1;
    for (; (form = strchr(form, ' ')); form++)
        count++;
    return count;
}

Language *language_new(const Grammar *grammar, const Generation *how) {
    static const char *const usual[] = {"SEM",     "SEMANTICS", "CONT", "CONTENT",
                                        "MEANING", "LF",        NULL};
    Language *self = mem_zeroed(1, sizeof *self);
    self->grammar = grammar;
    self->phrases = phrases_new(grammar);
    self->phrases->pack = pack;
    self->phrases->pack_context = self;
    Automaton *automaton = self->phrases->automaton;
    uint32_t meaning = slots_find_name(&automaton->signature,
                                       how->meaning ? (const char *[]){how->meaning, NULL} : usual);
    if (how->seeks_meaning) {
        self->goal = goal_new(grammar, &automaton->signature, meaning);
        self->has_goal = self->goal.feature != NONE;
    }
    if (self->has_goal)
        self->merger = merger_new(automaton, &self->goal);
    else
        self->last_length = how->most_words;
    self->eraser =
        eraser_new(automaton, self->has_goal ? self->goal.feature : meaning, self->has_goal);
    for (uint32_t form = 0; form < grammar->forms.count; form++) {
        uint32_t words = count_words(string_table_get(&grammar->forms, form));
        self->longest_form = words > self->longest_form ? words : self->longest_form;
    }
    return self;
}

void language_delete(Language *self) {
    eraser_delete(&self->eraser);
    merger_delete(&self->merger);
    goal_delete(&self->goal);
    phrases_delete(self->phrases);
    pool_delete(&self->parts);
    array_delete(&self->form);
    free(self);
}

void language_begin(Language *self, Limits limits) {
    double deadline = self->phrases->budget.deadline;
    merger_reset(&self->merger);
    phrases_begin(self->phrases, limits, NULL);
    self->phrases->budget.deadline = deadline;
    self->shortest = 0;
}

const char *language_word(const Language *self, uint32_t word) {
    const StringTable *forms = &self->grammar->forms;
    return word < forms->count ? string_table_get(forms, word)
                               : pool_get(&self->parts, word - forms->count);
}

static uint32_t add_words(Language *self, const char *form) {
    const StringTable *forms = &self->grammar->forms;
    self->form.count = 0;
    for (size_t length = 0;; form += length + 1) {
        length = strcspn(form, " ");
        uint32_t word = string_table_find(forms, form, length);
        if (word == NONE)
            word = forms->count + pool_intern(&self->parts, form, length);
        array_push(&self->form, word);
        if (!form[length])
            return phrases_add_words(self->phrases, self->form.items, self->form.count);
    }
}

static void add_forms(Language *self) {
    const Grammar *grammar = self->grammar;
    Phrases *phrases = self->phrases;
    for (uint32_t form = 0; form < grammar->forms.count && phrases_may_go_on(phrases, 1); form++) {
        const char *text = string_table_get(&grammar->forms, form);
        if (count_words(text) != phrases->length)
            continue;
        uint32_t place = add_words(self, text);
        IndexSpan entries = grammar_form_entries(grammar, form);
        for (uint32_t i = 0; i < entries.count; i++)
            phrases_add_entry(phrases, entries.items[i], place, 0);
    }
}

static bool is_sentence(Language *self, uint32_t state) {
    Automaton *automaton = self->phrases->automaton;
    return !automaton->states.items[state].remaining &&
           automaton_accept(automaton, state).state != NONE &&
           (!self->has_goal || merger_meets_goal(&self->merger, state));
}

static void accept(Language *self, uint32_t edge) {
    Phrases *phrases = self->phrases;
    if (is_sentence(self, phrases->forest.edges.items[edge].state) &&
        phrases_accept(phrases, edge) && !self->shortest)
        self->shortest = phrases->length;
}

bool language_has_empty_sentence(Language *self) {
    const BlankList *empties = &self->phrases->openings.empties;
    for (uint32_t i = 0; i < empties->blanks.count; i++)
        if (is_sentence(self, empties->blanks.items[i].state))
            return true;
    return false;
}

void language_grow(Language *self) {
    Phrases *phrases = self->phrases;
    if (phrases->length <= self->longest_form)
        add_forms(self);
    if (phrases->length == self->last_length)
        phrases_keep_finishing_rules(phrases);
    phrases_fill(phrases);
    for (uint32_t i = 0; i < phrases->new_edges.count && phrases_may_go_on(phrases, 1); i++)
        accept(self, phrases->new_edges.items[i]);
    if (self->chance)
        thinning_apply(phrases, self->chance);
    phrases_shelve(phrases);
}

static uint32_t longest_of(const Phrases *phrases, const uint32_t *lengths, uint32_t edge) {
    const Forest *forest = &phrases->forest;
    uint32_t longest = 0;
    for (uint32_t next = forest->edges.items[edge].first; next != NONE;
         next = forest->derivations.items[next].next) {
        const uint32_t *parts = forest->derivations.items[next].parts;
        uint32_t length = forest_is_edge(parts[0]) ? lengths[parts[0]]
                                                   : phrases->words.items[parts[0] - FOREST_TAG];
        length += forest_is_edge(parts[1]) ? lengths[parts[1]] : 0;
        longest = length > longest ? length : longest;
    }
    return longest;
}

uint32_t language_longest(Language *self, uint32_t bound) {
    Phrases *phrases = self->phrases;
    Forest *forest = &phrases->forest;
    forest_close(forest, PHRASES_ROOT);
    uint32_t *lengths = mem_zeroed(forest->edges.count, sizeof *lengths);
    uint32_t longest = 0;
    for (bool has_grown = true; has_grown && longest <= bound;) {
        has_grown = false;
        for (uint32_t i = 0; i < forest->order.count && longest <= bound; i++) {
            uint32_t edge = forest->order.items[i], length = longest_of(phrases, lengths, edge);
            has_grown |= length > lengths[edge] && phrases_may_go_on(phrases, 10);
            lengths[edge] = length;
            longest = length > longest ? length : longest;
        }
    }
    free(lengths);
    return longest;
}
