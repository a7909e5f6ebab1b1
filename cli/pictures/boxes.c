#include "cli/pictures/boxes.h"

#include <stdio.h>

// Sets and unions are broken into lines of about this width.
enum { LINE_WIDTH = 190, TAG_PADDING = 7 };

typedef Array(Box) Boxes;

typedef struct {
    Arena *arena;
    Array(bool) is_given; // for each tag: its value stands in full elsewhere
} Setter;

static int larger(int a, int b) {
    return a > b ? a : b;
}

Box box_of_text(Face face, const char *text) {
    TextSize size = face_measure(face, text);
    return (Box){BOX_TEXT, face, text, .width = size.width, size.height, size.is_exact};
}

static Box tag_box(Setter *self, uint32_t tag) {
    char digits[sizeof "4294967295"];
    int length = snprintf(digits, sizeof digits, "%u", tag);
    Box box = box_of_text(FACE_TAG, arena_string(self->arena, digits, (size_t)length));
    box.kind = BOX_TAG;
    box.width += TAG_PADDING;
    return box;
}

static void measure(Box *box) {
    const Box *parts = box->parts;
    for (uint32_t i = 0; i < box->count; i++) {
        if (box->kind == BOX_ROW) {
            box->width += parts[i].width + (i ? BOX_SPACE : 0);
            box->height = larger(box->height, parts[i].height);
        } else if (box->kind == BOX_TABLE && i % 2 == 0) {
            box->indent = larger(box->indent, parts[i].width + BOX_TABLE_SPACE);
        } else {
            box->width = larger(box->width, parts[i].width);
            box->height += parts[i].height;
        }
    }
    box->width += box->indent;
    if (box->kind == BOX_BRACKETS || box->kind == BOX_BRACES) {
        box->width += 2 * BOX_FENCE_WIDTH;
        box->height += 2 * BOX_FENCE_MARGIN;
    }
}

static Box group(Setter *self, BoxKind kind, const Box *parts, uint32_t count) {
    if (count == 1 && (kind == BOX_ROW || kind == BOX_COLUMN))
        return parts[0];
    Box box = {kind, .parts = arena_copy(self->arena, parts, count, sizeof *parts), count};
    measure(&box);
    return box;
}

static Box pair(Setter *self, BoxKind kind, Box first, Box second) {
    if (!first.height || !second.height)
        return first.height ? first : second;
    return group(self, kind, (Box[]){first, second}, 2);
}

// Adds a sign such as a comma, as a part of the text before it where there is one.
static Box followed_by(Setter *self, Box box, const char *sign) {
    if (box.kind != BOX_TEXT || *sign != ',')
        return pair(self, BOX_ROW, box, box_of_text(FACE_SIGN, sign));
    size_t length = strlen(box.text);
    char *text = arena_alloc(self->arena, length + 2, 1);
    memcpy(text, box.text, length);
    text[length] = *sign;
    return box_of_text(box.face, text);
}

// Fills lines with the items, which it deletes.
static Box flow(Setter *self, Boxes *items, const char *separator) {
    Boxes lines = {0};
    uint32_t first = 0;
    int width = 0;
    for (uint32_t i = 0; i < items->count; i++) {
        if (i + 1 < items->count)
            items->items[i] = followed_by(self, items->items[i], separator);
        if (i > first && width + items->items[i].width > LINE_WIDTH) {
            array_push(&lines, group(self, BOX_ROW, items->items + first, i - first));
            first = i;
            width = 0;
        }
        width += items->items[i].width + BOX_SPACE;
    }
    array_push(&lines, items->count
                           ? group(self, BOX_ROW, items->items + first, items->count - first)
                           : box_of_text(FACE_SIGN, ""));
    Box box = group(self, BOX_COLUMN, lines.items, lines.count);
    array_delete(&lines);
    array_delete(items);
    return box;
}

static Box type_box(Setter *self, Face face, const char *text) {
    if (!*text)
        return (Box){0};
    if (strcmp(text, "+") == 0 || strcmp(text, "-") == 0)
        return box_of_text(FACE_SIGN, *text == '+' ? "+" : "−");
    Boxes names = {0};
    for (const char *bar; (bar = strstr(text, " | ")); text = bar + strlen(" | "))
        array_push(&names,
                   box_of_text(face, arena_string(self->arena, text, (size_t)(bar - text))));
    array_push(&names, box_of_text(face, text));
    return flow(self, &names, "|");
}

static Box string_box(Setter *self, const char *string) {
    Text text = {0};
    text_add_quoted(&text, string);
    Box box = box_of_text(FACE_SIGN, arena_string(self->arena, text.items, text.count));
    array_delete(&text);
    return box;
}

static bool *is_given(Setter *self, uint32_t tag) {
    if (tag >= self->is_given.count)
        array_append(&self->is_given, NULL, (size_t)tag + 1 - self->is_given.count);
    return &self->is_given.items[tag];
}

static Box value_box(Setter *self, const Value *value);

static Box braced(Setter *self, Boxes *members) {
    Box inside = flow(self, members, ",");
    return group(self, BOX_BRACES, &inside, 1);
}

static Box set_box(Setter *self, const Value *set) {
    Boxes members = {0};
    for (uint32_t i = 0; i < set->part_count; i++)
        array_push(&members, value_box(self, &set->parts[i]));
    if (set->rest)
        array_push(&members,
                   pair(self, BOX_ROW, box_of_text(FACE_SIGN, "…"), value_box(self, set->rest)));
    return braced(self, &members);
}

static Box store_box(Setter *self, const Value *store) {
    Boxes names = {0};
    for (uint32_t i = 0; i < store->part_count; i++)
        if (*store->parts[i].text == '+')
            array_push(&names, box_of_text(FACE_STORE, store->parts[i].feature));
    return braced(self, &names);
}

// `heading` stands in the first line, and `store` in the last. Either may be missing.
static Box matrix_box(Setter *self, Box heading, const Value *value, const Value *store) {
    Boxes cells = {0};
    for (uint32_t i = 0; i < value->part_count; i++) {
        array_push(&cells, box_of_text(FACE_FEATURE, value->parts[i].feature));
        array_push(&cells, value_box(self, &value->parts[i]));
    }
    if (store) {
        array_push(&cells, box_of_text(FACE_FEATURE, "LP-STORE"));
        array_push(&cells, store_box(self, store));
    }
    if (!cells.count)
        return heading;
    Box inside = pair(self, BOX_COLUMN, heading, group(self, BOX_TABLE, cells.items, cells.count));
    array_delete(&cells);
    return group(self, BOX_BRACKETS, &inside, 1);
}

static Box content_box(Setter *self, const Value *value) {
    if (value->kind == VALUE_STRING)
        return string_box(self, value->text);
    if (value->kind == VALUE_SET)
        return set_box(self, value);
    return matrix_box(self, type_box(self, FACE_TYPE, value->text), value, NULL);
}

static Box value_box(Setter *self, const Value *value) {
    if (!value->tag) {
        Box box = content_box(self, value);
        return box.height ? box : box_of_text(FACE_SIGN, "[ ]");
    }
    Box tag = tag_box(self, value->tag);
    if (value->is_repeat || *is_given(self, value->tag))
        return tag;
    *is_given(self, value->tag) = true;
    return pair(self, BOX_ROW, tag, content_box(self, value));
}

static NodeBoxes node_boxes(Setter *self, const Reading *reading, uint32_t number,
                            bool with_matrix) {
    const TreeNode *node = &reading->tree->nodes.items[number];
    const Value *value = reading->values[number];
    NodeBoxes boxes = {0};
    if (node->first_child == NONE)
        boxes.word = box_of_text(FACE_WORD, node->word ? node->word : node->is_gap ? "_" : "ε");
    if (!value)
        return boxes;
    boxes.label = type_box(self, FACE_LABEL, reading_label(reading, number));
    if (with_matrix && value->tag)
        boxes.label = pair(self, BOX_ROW, tag_box(self, value->tag), boxes.label);
    if (with_matrix && value->kind == VALUE_TYPE)
        boxes.matrix = matrix_box(self, (Box){0}, value, reading->stores[number]);
    else if (with_matrix)
        boxes.matrix = content_box(self, value);
    return boxes;
}

NodeBoxes *boxes_of_reading(const Reading *reading, bool with_matrices, Arena *arena) {
    Setter self = {.arena = arena};
    const uint32_t count = reading->tree->nodes.count;
    for (uint32_t i = 0; i < count; i++)
        if (reading->values[i])
            *is_given(&self, reading->values[i]->tag) = true;
    NodeBoxes *boxes = arena_alloc(arena, count, sizeof *boxes);
    for (uint32_t i = 0; i < count; i++)
        boxes[i] = node_boxes(&self, reading, i, with_matrices);
    array_delete(&self.is_given);
    return boxes;
}
