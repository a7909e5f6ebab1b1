// Each subtree is pushed against its left sisters until their outlines touch. A leaf's outline goes
// on down to its word, so that nothing stands in the way of the line between them.
#include "cli/pictures/layout.h"

#include <limits.h>

enum { NODE_SPACE = 16, ROW_SPACE = 20, LARGEST_ROW_SPACE = 60, SLOPE = 14 };

// The room that a subtree takes in one row.
typedef struct {
    int left, right;
} Extent;

typedef struct {
    const TreeNode *nodes;
    Place *places;
    uint32_t word_row;
} Placer;

static int larger(int a, int b) {
    return a > b ? a : b;
}

static Extent centred(int width) {
    return (Extent){-width / 2, width - width / 2};
}

static Extent *place_subtree(const Placer *self, uint32_t number);

// Returns their outline in `rows` rows, around the middle between the first and the last.
static Extent *place_daughters(const Placer *self, uint32_t mother, uint32_t rows) {
    uint32_t first = self->nodes[mother].first_child, last = first;
    Extent *outline = place_subtree(self, first);
    while (self->nodes[last].next_sibling != NONE) {
        last = self->nodes[last].next_sibling;
        Extent *next = place_subtree(self, last);
        int x = INT_MIN;
        for (uint32_t row = 0; row < rows; row++)
            x = larger(x, outline[row].right + NODE_SPACE - next[row].left);
        for (uint32_t row = 0; row < rows; row++)
            outline[row].right = next[row].right + x;
        self->places[last].x = x;
        free(next);
    }
    int middle = self->places[last].x / 2;
    for (uint32_t child = first; child != NONE; child = self->nodes[child].next_sibling)
        self->places[child].x -= middle;
    for (uint32_t row = 0; row < rows; row++)
        outline[row] = (Extent){outline[row].left - middle, outline[row].right - middle};
    self->places[mother].first_leaf = self->places[first].first_leaf;
    self->places[mother].last_leaf = self->places[last].last_leaf;
    return outline;
}

// Gives each node below an `x` from its mother's. Returns the outline from the words' row up to the
// node's own, with room for the rows above.
static Extent *place_subtree(const Placer *self, uint32_t number) {
    Place *place = &self->places[number];
    uint32_t rows_below = self->word_row - place->row;
    Extent *outline;
    if (self->nodes[number].first_child == NONE) {
        outline = mem_zeroed((size_t)self->word_row + 1, sizeof *outline);
        outline[0] = centred(place->boxes.word.width);
        place->first_leaf = place->last_leaf = number;
    } else {
        outline = place_daughters(self, number, rows_below);
    }
    outline[rows_below] = centred(place->width);
    return outline;
}

static void size_node(Place *place) {
    const Box *parts[] = {&place->boxes.label, &place->rule, &place->boxes.matrix};
    for (size_t i = 0; i < sizeof parts / sizeof(const Box *); i++) {
        place->width = larger(place->width, parts[i]->width);
        place->height += parts[i]->height;
    }
}

// Rows lie further apart where the lines between them are long. Returns the top of the words.
static int place_rows(const Placer *self, uint32_t count, Arena *arena) {
    struct {
        int y, height, reach;
    } *rows = arena_alloc(arena, (size_t)self->word_row + 1, sizeof *rows);
    for (uint32_t i = 0; i < count; i++) {
        const Place *place = &self->places[i];
        rows[place->row].height = larger(rows[place->row].height, place->height);
        if (i)
            rows[place->row].reach = larger(rows[place->row].reach,
                                            abs(place->x - self->places[self->nodes[i].parent].x));
    }
    for (uint32_t row = 1; row <= self->word_row; row++) {
        int space = ROW_SPACE + rows[row].reach / SLOPE;
        rows[row].y = rows[row - 1].y + rows[row - 1].height +
                      (space < LARGEST_ROW_SPACE ? space : LARGEST_ROW_SPACE);
    }
    for (Place *place = self->places; place < self->places + count; place++) {
        place->y = rows[place->row].y;
        place->fork = place->y + rows[place->row].height;
    }
    return rows[self->word_row].y;
}

Layout layout_reading(const Reading *reading, const Grammar *grammar, bool with_matrices,
                      Arena *arena) {
    const uint32_t count = reading->tree->nodes.count;
    Placer self = {reading->tree->nodes.items, arena_alloc(arena, count, sizeof(Place)), 0};
    const NodeBoxes *boxes = boxes_of_reading(reading, with_matrices, arena);
    for (uint32_t i = 0; i < count; i++) {
        Place *place = &self.places[i];
        place->boxes = boxes[i];
        const char *rule = self.nodes[i].word ? NULL : reading_rule(reading, grammar, i);
        if (rule)
            place->rule = box_of_text(FACE_RULE, rule);
        size_node(place);
        place->row = i ? self.places[self.nodes[i].parent].row + 1 : 0;
        if (place->row >= self.word_row)
            self.word_row = place->row + 1;
    }
    Extent *outline = place_subtree(&self, 0);
    int left = 0, right = 0;
    for (uint32_t row = 0; row <= self.word_row; row++) {
        left = larger(left, -outline[row].left);
        right = larger(right, outline[row].right);
    }
    free(outline);
    for (uint32_t i = 0; i < count; i++)
        self.places[i].x += i ? self.places[self.nodes[i].parent].x : left;
    return (Layout){self.places, left + right, place_rows(&self, count, arena)};
}
