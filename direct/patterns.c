// Reads patterns off the model's graphs. Whatever is known of a node anyway, from the declaration
// of its feature or from the condition of an FCR, is left out, so that it is never asked.
#include "direct/patterns.h"

typedef struct {
    Patterns *patterns;
    const Model *model;
    Signature *signature;
    IndexArray stack;
} Reader;

// A value in a graph; `graph` is NULL where nothing is said of it.
typedef struct {
    const Graph *graph;
    uint32_t at;
} Place;

static Cell place_cell(Place self) {
    return self.graph ? self.graph->cells[cells_follow(self.graph->cells, self.at)] : 0;
}

static Place place_slot(Place self, uint32_t slot) {
    Cell cell = place_cell(self);
    if (cell_kind(cell) != CELL_NODE || slot >= cell_width(cell))
        return (Place){0};
    return (Place){self.graph, cells_follow(self.graph->cells, self.at) + 1 + slot};
}

// Unions may have other numbers in the two signatures; leaves do not.
static Type carry_type(Reader *self, Type type) {
    if (type == TYPE_TOP || type_is_leaf(type))
        return type;
    const Signature *own = &self->model->signature;
    IndexArray leaves = {0};
    for (uint32_t leaf = type_next_leaf(own, type, 0); leaf != NONE;
         leaf = type_next_leaf(own, type, leaf + 1))
        array_push(&leaves, leaf);
    type = type_of_leaves(self->signature, leaves.items, leaves.count);
    array_delete(&leaves);
    return type;
}

static uint32_t begin(Reader *self, PatternKind kind) {
    array_push(&self->stack, kind);
    array_push(&self->stack, 0);
    return self->stack.count - 2;
}

// Interns the pattern that was begun at `mark`, and leaves its number on the stack instead.
static void finish(Reader *self, uint32_t mark) {
    uint32_t *words = self->stack.items + mark, count = self->stack.count - mark - 2;
    words[1] = count;
    words[0] = words[0] >= PATTERN_ALL && count == 1
                   ? words[2]
                   : pool_intern(&self->patterns->pool, words, (count + 2) * sizeof *words);
    self->stack.count = mark + 1;
}

static bool asks_nothing(const Reader *self, uint32_t number) {
    const Pattern *pattern = patterns_get(self->patterns, number);
    return pattern->kind == PATTERN_ALL && !pattern->count;
}

// Pushes what `place` asks of a node that is of type `declared` and matches `given`.
static void push_pattern(Reader *self, Place place, Place given, Type declared) {
    const Signature *own = &self->model->signature;
    Cell cell = place_cell(place);
    Type type = cell_type(cell), known = cell_type(place_cell(given));
    uint32_t all = begin(self, PATTERN_ALL);
    if (!type_includes(own, type, declared) && !type_includes(own, type, known)) {
        uint32_t mark = begin(self, PATTERN_TYPE);
        Type carried = carry_type(self, type);
        array_push(&self->stack, carried);
        finish(self, mark);
    }
    for (uint32_t slot = 0; cell_kind(cell) == CELL_NODE && slot < cell_width(cell); slot++) {
        if (!place_cell(place_slot(place, slot)))
            continue;
        uint32_t number = signature_feature_in(own, type, slot);
        const Feature *feature = &own->features.items[number];
        bool is_given = type_includes(own, feature->bearers, known);
        uint32_t mark = begin(self, PATTERN_FEATURE);
        array_push(&self->stack, number);
        push_pattern(self, place_slot(place, slot), is_given ? place_slot(given, slot) : (Place){0},
                     feature->values);
        if (asks_nothing(self, array_last(&self->stack)))
            self->stack.count = mark;
        else
            finish(self, mark);
    }
    finish(self, all);
}

static uint32_t read_alternatives(Reader *self, const uint32_t *graphs, uint32_t count,
                                  Place given) {
    uint32_t mark = begin(self, PATTERN_ANY);
    for (uint32_t i = 0; i < count; i++)
        push_pattern(self, (Place){model_graph(self->model, graphs[i]), 0}, given, TYPE_TOP);
    finish(self, mark);
    return array_pop(&self->stack);
}

static void read_restriction(Reader *self, const Restriction *restriction) {
    const IndexArray *conditions = &self->model->tests.items[restriction->condition].graphs;
    for (uint32_t i = 0; i < conditions->count; i++) {
        Place given = {model_graph(self->model, conditions->items[i]), 0};
        Implication implication = {.source = restriction->source};
        implication.condition = read_alternatives(self, &conditions->items[i], 1, (Place){0});
        implication.consequence =
            read_alternatives(self, restriction->graphs.items, restriction->graphs.count, given);
        array_push(&self->patterns->implications, implication);
    }
}

Patterns patterns_new(const Model *model, Signature *signature) {
    Patterns self = {.visible = type_of_visible(signature)};
    Reader reader = {&self, model, signature, {0}};
    for (uint32_t i = 0; i < model->tests.count; i++) {
        const IndexArray *graphs = &model->tests.items[i].graphs;
        uint32_t pattern = read_alternatives(&reader, graphs->items, graphs->count, (Place){0});
        array_push(&self.tests, pattern);
    }
    for (uint32_t i = 0; i < model->restrictions.count; i++)
        read_restriction(&reader, &model->restrictions.items[i]);
    array_delete(&reader.stack);
    return self;
}

void patterns_delete(Patterns *self) {
    pool_delete(&self->pool);
    array_delete(&self->tests);
    array_delete(&self->implications);
}

void pattern_write(const Patterns *self, const Signature *signature, uint32_t number, Text *out) {
    const Pattern *pattern = patterns_get(self, number);
    if (pattern->kind == PATTERN_TYPE) {
        type_write(signature, pattern->parts[0], out);
    } else if (pattern->kind == PATTERN_FEATURE) {
        uint32_t name = signature->features.items[pattern->parts[0]].name;
        text_format(out, "[%s=", signature_string(signature, name));
        pattern_write(self, signature, pattern->parts[1], out);
        text_add_char(out, ']');
    } else if (!pattern->count) {
        text_add(out, pattern->kind == PATTERN_ALL ? "[]" : "~any");
    } else {
        for (uint32_t i = 0; i < pattern->count; i++) {
            const Pattern *part = patterns_get(self, pattern->parts[i]);
            bool is_union = pattern->kind == PATTERN_ALL && part->kind == PATTERN_TYPE &&
                            !type_is_leaf(part->parts[0]);
            text_add(out, !i ? "" : pattern->kind == PATTERN_ALL ? " & " : " | ");
            text_add(out, is_union ? "(" : "");
            pattern_write(self, signature, pattern->parts[i], out);
            text_add(out, is_union ? ")" : "");
        }
    }
}
