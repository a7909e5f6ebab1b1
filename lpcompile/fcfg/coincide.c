// Productions with the same outline (categories, and the names of their features) are compared in
// pairs, with a variable standing for any value. A group may be too large but never too small,
// since the parser compares the finished instances anyway.
#include "lpcompile/fcfg/coincide.h"

// An outline with more pairs than this is one group.
enum { PAIR_LIMIT = 1 << 20 };

typedef struct {
    Layout *layout;
    const FcfgProduction *productions;
    Kinship *kin;
    IndexArray words;
    bool has_variable;
} Comparer;

typedef struct {
    IndexArray open, closed; // its productions with variables, and without
} Outline;

static bool is_atom(const FcfgValue *value) {
    return value->kind >= FCFG_STRING && value->kind <= FCFG_NONE;
}

static void spell_out(Comparer *self, const FcfgValue *value) {
    self->has_variable |= value->kind == FCFG_VARIABLE;
    array_push(&self->words, value->feature);
    if (is_atom(value)) {
        array_push(&self->words, FCFG_STRING);
        array_push(&self->words, layout_atom(self->layout, value, value->feature));
        return;
    }
    const uint32_t words[] = {value->kind, value->name, value->tag, value->part_count};
    array_append(&self->words, words, sizeof words / sizeof *words);
    for (uint32_t i = 0; i < value->part_count; i++)
        spell_out(self, &value->parts[i]);
}

static void spell_outline(Comparer *self, const FcfgValue *category) {
    bool has_names = !self->layout->plan.has_type_feature[FAMILY_CATEGORIES];
    array_push(&self->words, category->kind);
    array_push(&self->words, has_names || category->kind == FCFG_TERMINAL ? category->name : NONE);
    for (uint32_t i = 0; i < category->part_count; i++)
        if (category->parts[i].feature != FCFG_NAME_TYPE)
            array_push(&self->words, category->parts[i].feature);
    array_push(&self->words, NONE);
}

static uint32_t intern_spelling(Comparer *self, Pool *pool, const FcfgProduction *production,
                                void (*spell)(Comparer *self, const FcfgValue *category)) {
    self->words.count = 0;
    for (uint32_t i = 0; i <= production->daughter_count; i++)
        spell(self, fcfg_category(production, i));
    return pool_intern(pool, self->words.items, array_bytes(&self->words));
}

static uint32_t has_variable_name(const FcfgValue *structure) {
    return structure->part_count && structure->parts[0].feature == FCFG_NAME_TYPE;
}

static bool may_coincide(Comparer *self, const FcfgValue *a, const FcfgValue *b) {
    if (a->kind == FCFG_VARIABLE || b->kind == FCFG_VARIABLE || a->kind == FCFG_REFERENCE ||
        b->kind == FCFG_REFERENCE)
        return true;
    if (is_atom(a) && is_atom(b))
        return layout_atom(self->layout, a, a->feature) == layout_atom(self->layout, b, b->feature);
    if (a->kind != b->kind || a->kind == FCFG_TERM)
        return a->kind == b->kind;
    uint32_t i = has_variable_name(a), k = has_variable_name(b);
    if ((!i && !k && a->name != b->name) || a->part_count - i != b->part_count - k)
        return false;
    for (; i < a->part_count; i++, k++)
        if (a->parts[i].feature != b->parts[k].feature ||
            !may_coincide(self, &a->parts[i], &b->parts[k]))
            return false;
    return true;
}

static uint32_t first_of(Comparer *self, uint32_t number) {
    while (self->kin[number].first != number)
        number = self->kin[number].first = self->kin[self->kin[number].first].first;
    return number;
}

static void join(Comparer *self, uint32_t a, uint32_t b) {
    a = first_of(self, a);
    b = first_of(self, b);
    self->kin[a > b ? a : b].first = a > b ? b : a;
}

static void compare(Comparer *self, uint32_t a, uint32_t b) {
    for (uint32_t i = 0; i <= self->productions[a].daughter_count; i++)
        if (!may_coincide(self, fcfg_category(&self->productions[a], i),
                          fcfg_category(&self->productions[b], i)))
            return;
    join(self, a, b);
}

static void group_outline(Comparer *self, Outline *outline) {
    uint32_t open_count = outline->open.count;
    IndexArray *all = &outline->open;
    if (open_count)
        array_append(all, outline->closed.items, outline->closed.count);
    if ((uint64_t)open_count * all->count > PAIR_LIMIT)
        for (uint32_t k = 1; k < all->count; k++)
            join(self, all->items[0], all->items[k]);
    else
        for (uint32_t i = 0; i < open_count; i++)
            for (uint32_t k = i + 1; k < all->count; k++)
                compare(self, all->items[i], all->items[k]);
    array_delete(&outline->open);
    array_delete(&outline->closed);
}

// Only a daughter that is a category can fill in a variable.
static bool has_category_daughter(const FcfgProduction *production) {
    for (uint32_t i = 0; i < production->daughter_count; i++)
        if (production->daughters[i].kind == FCFG_STRUCTURE)
            return true;
    return false;
}

static void link_groups(Comparer *self, uint32_t count) {
    for (uint32_t i = count; i--;) {
        uint32_t first = self->kin[i].first = first_of(self, i);
        if (first != i) {
            self->kin[i].next = self->kin[first].next;
            self->kin[first].next = i;
        }
    }
}

Kinship *fcfg_find_kin(Layout *layout) {
    uint32_t count = layout->syntax->productions.count;
    Comparer self = {layout, layout->syntax->productions.items,
                     .kin = mem_alloc(count, sizeof(Kinship))};
    Pool spellings = {0}, outline_keys = {0};
    Array(Outline) outlines = {0};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t known = spellings.items.count;
        self.has_variable = false;
        bool is_repeat =
            intern_spelling(&self, &spellings, &self.productions[i], spell_out) < known;
        self.kin[i] = (Kinship){is_repeat, i, NONE};
        if (is_repeat || !has_category_daughter(&self.productions[i]))
            continue;
        uint32_t key = intern_spelling(&self, &outline_keys, &self.productions[i], spell_outline);
        if (key >= outlines.count)
            array_push(&outlines, (Outline){0});
        array_push(self.has_variable ? &outlines.items[key].open : &outlines.items[key].closed, i);
    }
    for (uint32_t i = 0; i < outlines.count; i++)
        group_outline(&self, &outlines.items[i]);
    link_groups(&self, count);
    pool_delete(&spellings);
    pool_delete(&outline_keys);
    array_delete(&outlines);
    array_delete(&self.words);
    return self.kin;
}
