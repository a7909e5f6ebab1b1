// A large lexicon has millions of forms but only some hundreds of descriptions. So a form gets no
// description of its own, only the number of a list of cells; and each distinct set of cells is
// evaluated once, as their disjunction, to an entry that all of its forms share.
#include "lpcompile/lexicon/entries.h"

#include "lpcompile/text/unicode.h"

typedef struct {
    uint32_t before, cell; // `before` is NONE at the start of a list
} Link;

void entries_init(Entries *self, Model *model) {
    *self = (Entries){.model = model,
                      .diagnostics = model->diagnostics,
                      .store = &model->syntax,
                      .arena = &model->syntax.arena,
                      .names = declarations_new(&model->syntax)};
    self->paradigms = (Paradigms){.names = &self->names, .arena = self->arena};
}

void entries_delete(Entries *self) {
    declarations_delete(&self->names);
    paradigms_delete(&self->paradigms);
    array_delete(&self->cells);
    array_delete(&self->classes);
    pool_delete(&self->choices);
    pool_delete(&self->sets);
    array_delete(&self->set_of_choice);
    array_delete(&self->entry_of_set);
    pool_delete(&self->keys);
    array_delete(&self->gathered);
    array_delete(&self->key);
    array_delete(&self->normal);
}

static bool accept(void *context, Node roots) {
    (void)context;
    (void)roots;
    return true;
}

static Evaluation try_cell(Entries *self, const ParadigmCell *cell) {
    return evaluate(&self->model->evaluator, &(Part){&cell->description, false}, 1, accept, NULL);
}

// Drops the cells from `first` on that can never hold. False if one is faulty, or if none is left.
static bool sift_cells(Entries *self, uint32_t first, Position at, Diagnostics *diagnostics) {
    Evaluator *evaluator = &self->model->evaluator;
    bool is_sound = true;
    for (uint32_t i = first; i < self->cells.count; i++)
        is_sound &= names_check(&evaluator->names, &self->cells.items[i].description, diagnostics);
    if (!is_sound)
        return false;
    uint32_t kept = first;
    Evaluation outcome = EVALUATION_FAILED;
    for (uint32_t i = first; i < self->cells.count && outcome != EVALUATION_EXHAUSTED; i++) {
        outcome = try_cell(self, &self->cells.items[i]);
        if (outcome == EVALUATION_HELD)
            self->cells.items[kept++] = self->cells.items[i];
    }
    self->cells.count = kept;
    if (kept > first && outcome != EVALUATION_EXHAUSTED)
        return true;
    evaluator_report(evaluator, outcome, "entry", at, diagnostics);
    return false;
}

static bool add_cells(Entries *self, const Description *description, Diagnostics *diagnostics) {
    uint32_t first = self->cells.count;
    if (paradigms_expand(&self->paradigms, description, &self->cells, diagnostics) &&
        sift_cells(self, first, description->at, diagnostics))
        return true;
    self->cells.count = first;
    return false;
}

uint32_t entries_add_class(Entries *self, const Description *description,
                           Diagnostics *diagnostics) {
    WordClass class = {.first_cell = self->cells.count,
                       .inflects = paradigms_inflect(&self->paradigms, description)};
    if (!add_cells(self, description, diagnostics))
        return NONE;
    class.cell_count = self->cells.count - class.first_cell;
    for (uint32_t i = class.first_cell; i < self->cells.count; i++) {
        uint32_t count = pattern_stem_count(self->cells.items[i].pattern);
        class.stem_count = count > class.stem_count ? count : class.stem_count;
    }
    array_push(&self->classes, class);
    return self->classes.count - 1;
}

bool entries_admit(Entries *self, const Description *description) {
    uint32_t first = self->cells.count;
    Diagnostics unheard = {0};
    bool is_admitted = add_cells(self, description, &unheard);
    diagnostics_delete(&unheard);
    self->cells.count = first;
    return is_admitted;
}

// Most forms have neither white space nor marks, so that filling in the stems is all.
static bool needs_tidying(const Text *form) {
    for (uint32_t i = 0; i < form->count; i++) {
        unsigned char byte = (unsigned char)form->items[i];
        if (byte <= ' ' || byte == 0xC2 || byte >= 0xCC)
            return true;
    }
    return false;
}

// Sets self->key to the form. False if the word lacks it.
static bool spell(Entries *self, const ParadigmCell *cell, const Lexeme *lexeme, bool inflects) {
    self->key.count = 0;
    if (!inflects)
        text_add(&self->key, lexeme->stems[0]);
    else if (!pattern_fill(cell->pattern, lexeme->stems, &self->key))
        return false;
    if (needs_tidying(&self->key)) {
        self->normal.count = 0;
        unicode_add_normal(&self->normal, self->key.items, self->key.count);
        unicode_tidy_spaces(&self->normal);
        self->key.count = 0;
        text_add(&self->key, text_string(&self->normal));
    }
    if (!self->key.count)
        diagnostics_error(self->diagnostics, lexeme->at, "one of this word's forms is empty");
    return self->key.count > 0;
}

static void gather(Entries *self, uint32_t cell, const Lexeme *lexeme) {
    array_append(&self->key, (const char *)&lexeme->group, sizeof lexeme->group);
    uint32_t number = pool_intern(&self->keys, self->key.items, self->key.count);
    Position at = lexeme->at;
    if (number == self->gathered.count)
        array_push(&self->gathered, (Gathered){NONE, at.line, at.column, at.file});
    uint32_t *choice = &self->gathered.items[number].choice;
    if (*choice == NONE || ((const Link *)pool_get(&self->choices, *choice))->cell != cell)
        *choice = pool_intern(&self->choices, &(Link){*choice, cell}, sizeof(Link));
}

void entries_add_lexeme(Entries *self, const Lexeme *lexeme) {
    const WordClass *class = entries_class(self, lexeme->class);
    for (uint32_t i = class->first_cell; i < class->first_cell + class->cell_count; i++)
        if (spell(self, &self->cells.items[i], lexeme, class->inflects))
            gather(self, i, lexeme);
}

static int compare_numbers(const void *a, const void *b) {
    uint32_t x = *(const uint32_t *)a;
    uint32_t y = *(const uint32_t *)b;
    return (x > y) - (x < y);
}

static uint32_t intern_set(Entries *self, uint32_t choice) {
    IndexArray cells = {0};
    do {
        const Link *link = pool_get(&self->choices, choice);
        array_push(&cells, link->cell);
        choice = link->before;
    } while (choice != NONE);
    qsort(cells.items, cells.count, sizeof *cells.items, compare_numbers);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < cells.count; i++)
        if (cells.items[i] != cells.items[kept - 1])
            cells.items[kept++] = cells.items[i];
    uint32_t set = pool_intern(&self->sets, cells.items, kept * sizeof *cells.items);
    array_delete(&cells);
    return set;
}

static uint32_t evaluate_set(Entries *self, uint32_t set, Position at) {
    const uint32_t *cells = pool_get(&self->sets, set);
    uint32_t count = self->sets.items.items[set].length / sizeof *cells;
    Description *parts = mem_alloc(count, sizeof *parts);
    for (uint32_t i = 0; i < count; i++)
        parts[i] = self->cells.items[cells[i]].description;
    Description whole = {.kind = DESCRIPTION_OR, .at = at, .parts = parts, .part_count = count};
    uint32_t entry = model_add_entry(self->model, count == 1 ? parts : &whole, at);
    free(parts);
    return entry;
}

// `set_of_choice` holds a set's number plus one, or 0.
static uint32_t find_entry(Entries *self, const Gathered *form) {
    uint32_t *known = &self->set_of_choice.items[form->choice];
    if (!*known)
        *known = 1 + intern_set(self, form->choice);
    if (*known > self->entry_of_set.count) {
        Position at = {.file = form->file, .line = form->line, .column = form->column};
        uint32_t entry = evaluate_set(self, *known - 1, at);
        array_push(&self->entry_of_set, entry);
    }
    return self->entry_of_set.items[*known - 1];
}

static void add_guess(Entries *self, const char *pattern, size_t length, uint32_t entry) {
    Model *model = self->model;
    const char *text = arena_string(self->arena, pattern, length);
    Guess guess = {signature_intern(&model->signature, text), entry};
    array_push(&model->guesses, guess);
}

void entries_flush(Entries *self, FormKind kind) {
    uint32_t added = self->choices.items.count - self->set_of_choice.count;
    array_append(&self->set_of_choice, NULL, added);
    for (uint32_t i = 0; i < self->gathered.count && !self->diagnostics->limit_reached; i++) {
        uint32_t entry = find_entry(self, &self->gathered.items[i]);
        const PoolItem *key = &self->keys.items.items[i];
        size_t length = key->length - sizeof(uint32_t);
        if (entry != NONE && kind == FORMS_ARE_WORDS)
            word_list_add(&self->model->words, key->bytes, length, entry);
        else if (entry != NONE)
            add_guess(self, key->bytes, length, entry);
    }
    pool_delete(&self->keys);
    self->gathered.count = 0;
}
