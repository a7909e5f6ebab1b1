// Reading takes two passes: one counts the paths to each value, and one builds the tree.
#include "unify/value.h"

#include "unify/flags.h"
#include "unify/terms.h"

typedef struct {
    uint32_t paths, tag;
    uint32_t shown_in; // the round in which it was given in full
} Sighting;

typedef struct {
    Heap *heap;
    Signature *signature;
    uint32_t options;
    Arena *arena;
    Pool keys; // a node, and for one flag of a vector its number
    Array(Sighting) sightings;
    uint32_t tag_count, round;
    Type visible;
} ValueReader;

typedef Array(Value) Values;

static Sighting *sighting_of(ValueReader *self, Node node, uint32_t flag) {
    const uint32_t key[] = {node, flag};
    uint32_t number = pool_intern(&self->keys, key, sizeof key);
    if (number == self->sightings.count)
        array_push(&self->sightings, (Sighting){0});
    return &self->sightings.items[number];
}

// The feature in a slot, if it has a value that may be shown; else NONE.
static uint32_t shown_feature(const ValueReader *self, Node node, uint32_t slot) {
    if (heap_peek(self->heap, node, slot) == NONE)
        return NONE;
    uint32_t number = signature_feature_in(self->signature, heap_type(self->heap, node), slot);
    if (number == NONE)
        return NONE;
    Type type = heap_type(self->heap, heap_peek(self->heap, node, slot));
    if (type_is_leaf(type) && self->signature->leaves.items[type_leaf(type)].traits & TRAIT_ABSENT)
        return NONE;
    const Feature *feature = &self->signature->features.items[number];
    bool is_hidden = number >= BUILT_IN_FEATURES && feature->traits & TRAIT_HIDDEN;
    return is_hidden && !(self->options & VALUES_HIDDEN) ? NONE : number;
}

static void count_paths(ValueReader *self, Node node) {
    Cell cell = heap_cell(self->heap, node);
    if (cell_kind(cell) == CELL_ATOM || sighting_of(self, node, NONE)->paths++ ||
        cell_kind(cell) != CELL_NODE)
        return;
    if (cell_is_flags(cell)) {
        for (uint32_t flag = 0; flag < self->signature->flag_names.count; flag++)
            if (flags_get(self->heap, node, flag) == FLAG_OPEN)
                sighting_of(self, flags_representative(self->heap, node, flag), flag)->paths++;
        return;
    }
    for (uint32_t slot = 0; slot < cell_width(cell); slot++)
        if (shown_feature(self, node, slot) != NONE)
            count_paths(self, heap_peek(self->heap, node, slot));
}

static uint32_t tag_of(ValueReader *self, Sighting *sighting) {
    if (sighting->paths > 1 && !sighting->tag)
        sighting->tag = ++self->tag_count;
    return sighting->tag;
}

static void set_parts(ValueReader *self, Value *value, Values *parts) {
    value->parts = arena_copy(self->arena, parts->items, parts->count, sizeof(Value));
    value->part_count = parts->count;
    array_delete(parts);
}

static const char *keep(ValueReader *self, uint32_t string) {
    const char *text = signature_string(self->signature, string);
    return arena_string(self->arena, text, strlen(text));
}

static void read_flags(ValueReader *self, Node vector, Value *value) {
    Values parts = {0};
    for (uint32_t flag = 0; flag < self->signature->flag_names.count; flag++) {
        FlagValue state = flags_get(self->heap, vector, flag);
        Value part = {.text = state == FLAG_OPEN ? "" : state == FLAG_PLUS ? "+" : "-"};
        if (state == FLAG_OPEN)
            part.tag = tag_of(
                self, sighting_of(self, flags_representative(self->heap, vector, flag), flag));
        if (state == FLAG_OPEN && !part.tag)
            continue;
        part.feature = keep(self, self->signature->flag_names.items[flag]);
        array_push(&parts, part);
    }
    set_parts(self, value, &parts);
}

static Value read_value(ValueReader *self, Node node, Type declared);

static bool says_nothing(const Value *value) {
    return value->kind == VALUE_TYPE && !*value->text && !value->tag && !value->part_count;
}

static void read_set(ValueReader *self, Node node, Value *value) {
    const Type set = self->signature->features.items[FEATURE_REST].values;
    Values members = {0};
    do {
        Value member = read_value(self, heap_peek(self->heap, node, FEATURE_FIRST), TYPE_TOP);
        array_push(&members, member);
        node = heap_peek(self->heap, node, FEATURE_REST);
    } while (node != NONE && heap_type(self->heap, node) == type_of_leaf(LEAF_SET) &&
             sighting_of(self, node, NONE)->paths == 1);
    set_parts(self, value, &members);
    if (node == NONE || heap_type(self->heap, node) != type_of_leaf(LEAF_EMPTY_SET)) {
        Value rest = read_value(self, node, set);
        value->rest = arena_copy(self->arena, &rest, 1, sizeof rest);
    }
}

// Returns the type that its features alone imply.
static Type read_features(ValueReader *self, Node node, Value *value) {
    Values parts = {0};
    Type implied = self->visible;
    for (uint32_t i = 0; i < self->signature->features.count; i++) {
        const Feature *feature = &self->signature->features.items[i];
        if (!type_includes(self->signature, feature->bearers, heap_type(self->heap, node)) ||
            shown_feature(self, node, feature->slot) != i)
            continue;
        Value part = read_value(self, heap_peek(self->heap, node, feature->slot), feature->values);
        if (says_nothing(&part))
            continue;
        if (feature->traits & TRAIT_NAMING && *part.text && !part.tag && !part.part_count) {
            value->text = part.text;
            continue;
        }
        part.feature = keep(self, feature->name);
        array_push(&parts, part);
        implied = type_meet(self->signature, implied, feature->bearers);
    }
    set_parts(self, value, &parts);
    return implied;
}

// Of a union that the context implies, only a single name is worth showing.
static const char *type_text(ValueReader *self, Type type, Type declared, Type implied) {
    bool is_declared = type_includes(self->signature, type, declared) &&
                       cell_kind(cell_of_type(self->signature, type)) != CELL_ATOM;
    if (is_declared || type_includes(self->signature, type, self->visible))
        return "";
    Text text = {0};
    type_write(self->signature, type, &text);
    if (strstr(text_string(&text), " | ") && type == type_meet(self->signature, implied, declared))
        text.count = 0;
    const char *kept = arena_string(self->arena, text.items, text.count);
    array_delete(&text);
    return kept;
}

static void write_term_part(void *reader, Node node, Text *out) {
    Value part = read_value(reader, node, TYPE_TOP);
    if (says_nothing(&part))
        text_add_char(out, '?');
    else
        value_write(&part, out);
}

static Value read_term(ValueReader *self, Node node) {
    Text text = {0};
    terms_write(self->heap, node, write_term_part, self, &text);
    Value value = {.text = arena_string(self->arena, text.items, text.count)};
    array_delete(&text);
    return value;
}

static Value read_value(ValueReader *self, Node node, Type declared) {
    Value value = {.text = ""};
    if (node == NONE)
        return value;
    Cell cell = heap_cell(self->heap, node);
    Type type = cell_type(cell), implied = self->visible;
    if (cell_is_term(self->signature, cell))
        return read_term(self, node);
    if (cell_is_string(cell))
        return (Value){VALUE_STRING, .text = keep(self, cell >> 3)};
    if (type_is_leaf(type) && self->signature->leaves.items[type_leaf(type)].traits & TRAIT_QUOTED)
        return (Value){VALUE_STRING,
                       .text = keep(self, self->signature->leaves.items[type_leaf(type)].name)};
    if (type == type_of_leaf(LEAF_EMPTY_SET) || type == type_of_leaf(LEAF_SET))
        value.kind = VALUE_SET;
    if (cell_kind(cell) != CELL_ATOM) {
        Sighting *sighting = sighting_of(self, node, NONE);
        value.tag = tag_of(self, sighting);
        value.is_repeat = sighting->shown_in == self->round;
        sighting->shown_in = self->round;
    }
    if (cell_is_flags(cell) && !value.is_repeat)
        read_flags(self, node, &value);
    else if (type == type_of_leaf(LEAF_SET) && !value.is_repeat)
        read_set(self, node, &value);
    else if (cell_kind(cell) == CELL_NODE && !value.is_repeat)
        implied = read_features(self, node, &value);
    if (value.kind == VALUE_TYPE && !cell_is_flags(cell) && !*value.text)
        value.text = type_text(self, type, declared, implied);
    return value;
}

const Value *values_read(Heap *heap, const Node *roots, uint32_t count, uint32_t options,
                         Arena *arena) {
    ValueReader self = {heap, heap->signature, options, arena, .round = 1};
    self.visible = type_of_visible(heap->signature);
    for (uint32_t i = 0; i < count; i++)
        count_paths(&self, heap_follow(heap, roots[i]));
    Value *values = arena_alloc(arena, count, sizeof *values);
    for (uint32_t i = 0; i < count; i++) {
        self.round += (options & VALUES_EACH_WHOLE) != 0;
        values[i] = read_value(&self, heap_follow(heap, roots[i]), TYPE_TOP);
    }
    pool_delete(&self.keys);
    array_delete(&self.sightings);
    return values;
}

const Value *value_find(const Value *self, const char *feature) {
    for (uint32_t i = 0; self->kind == VALUE_TYPE && i < self->part_count; i++)
        if (strcmp(self->parts[i].feature, feature) == 0)
            return &self->parts[i];
    return NULL;
}

static void write_feature(const Value *value, Text *out) {
    if (value->kind == VALUE_TYPE && !value->tag && !value->part_count &&
        (strcmp(value->text, "+") == 0 || strcmp(value->text, "-") == 0)) {
        text_format(out, "%s%s", value->text, value->feature);
        return;
    }
    text_format(out, "%s=", value->feature);
    value_write(value, out);
}

static void write_set(const Value *self, Text *out) {
    text_add_char(out, '{');
    for (uint32_t i = 0; i < self->part_count; i++) {
        text_add(out, i ? ", " : "");
        value_write(&self->parts[i], out);
    }
    if (self->rest) {
        text_add(out, ", ...");
        value_write(self->rest, out);
    }
    text_add_char(out, '}');
}

void value_write(const Value *self, Text *out) {
    if (self->tag) {
        text_format(out, "?%u", self->tag);
        if (self->is_repeat || (self->kind == VALUE_TYPE && !*self->text && !self->part_count))
            return;
        text_add(out, " & ");
    }
    if (self->kind == VALUE_STRING) {
        text_add_quoted(out, self->text);
    } else if (self->kind == VALUE_SET) {
        write_set(self, out);
    } else {
        bool is_grouped = (self->tag || self->part_count) && strstr(self->text, " | ");
        text_format(out, is_grouped ? "(%s)%s" : "%s%s", self->text,
                    is_grouped && self->part_count ? " & " : "");
        if (*self->text && !self->part_count)
            return;
        text_add_char(out, '[');
        for (uint32_t i = 0; i < self->part_count; i++) {
            text_add(out, i ? ", " : "");
            write_feature(&self->parts[i], out);
        }
        text_add_char(out, ']');
    }
}
