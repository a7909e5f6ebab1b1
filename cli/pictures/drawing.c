#include "cli/pictures/drawing.h"

#include "cli/pictures/domains.h"
#include "cli/pictures/layout.h"
#include "cli/pictures/markup.h"

enum { MARGIN = 14, CAPTION_SPACE = 8, WORD_ROW = 27, BAR_ROW = 12, BAR_HEIGHT = 7 };

// The first domain keeps its colour to itself, and the others take turns.
enum { COLOURS = 5 };

// A domain's line under the words.
typedef struct {
    uint32_t first_leaf, last_leaf;
    int row;
} DomainLine;

typedef struct {
    Text *out;
    const TreeNode *nodes;
    uint32_t count;
    Layout layout;
    TreeDomains domains;
    bool are_siblings;
    DomainLine *lines;
} Drawing;

// Where the width is known the text is held to it, so that another font overlaps nothing.
static void draw_text(Text *out, const Box *box, int x, int y) {
    if (!*box->text)
        return;
    markup_format(
        out, "<text class=\"%s\" x=\"%d\" y=\"%d\"", face_name(box->face), x,
        y + (box->face == FACE_FEATURE || box->face == FACE_STORE ? 12 : box->height * 3 / 4));
    if (box->is_exact && box->text[1])
        text_format(out, " textLength=\"%d\" lengthAdjust=\"spacingAndGlyphs\"", box->width);
    markup_format(out, ">%s</text>", box->text);
}

static void draw_tag(Text *out, const Box *box, int x, int y) {
    markup_format(out,
                  "<rect class=\"frame\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"13\" rx=\"2\"/>"
                  "<text class=\"tag\" x=\"%g\" y=\"%d\">%s</text>",
                  x, y + 1, box->width, x + box->width / 2.0, y + 11, box->text);
}

// `inward` is 1 for the left one, and -1 for the right.
static void draw_fence(Text *out, const Box *box, int x, int y, int inward) {
    int height = box->height - 2, d = 2 * inward;
    if (box->kind == BOX_BRACKETS)
        text_format(out, "M%d %dh%dv%dh%d", x + 3 * d, y + 1, -2 * d, height, 2 * d);
    else
        text_format(out, "M%d %dq%d 0 %d 3v%gq0 3 %d 3q%d 0 %d 3v%gq0 3 %d 3", x + 5 * inward,
                    y + 2, -d, -d, height / 2.0 - 7, -d, d, d, height / 2.0 - 7, d);
}

static void draw_box(Text *out, const Box *box, int x, int y) {
    if (box->kind == BOX_TEXT) {
        draw_text(out, box, x, y);
    } else if (box->kind == BOX_TAG) {
        draw_tag(out, box, x, y);
    } else if (box->kind == BOX_BRACKETS || box->kind == BOX_BRACES) {
        text_add(out, "<path class=\"fence\" d=\"");
        draw_fence(out, box, x, y, 1);
        draw_fence(out, box, x + box->width, y, -1);
        text_add(out, "\"/>");
        x += BOX_FENCE_WIDTH;
        y += BOX_FENCE_MARGIN;
    }
    for (uint32_t i = 0; i < box->count; i++) {
        const Box *part = &box->parts[i];
        if (box->kind == BOX_ROW) {
            draw_box(out, part, x, y + (box->height - part->height) / 2);
            x += part->width + BOX_SPACE;
        } else if (box->kind == BOX_TABLE && i % 2 == 0) {
            draw_box(out, part, x, y + (part[1].height - part->height) / 2);
        } else {
            draw_box(out, part, x + box->indent, y);
            y += part->height;
        }
    }
}

// Returns where it ends below.
static int draw_centred(Text *out, const Box *box, int x, int y) {
    if (box->height)
        draw_box(out, box, x - box->width / 2, y);
    return y + box->height;
}

// Opens an element, and leaves its tag open.
static void open_element(Text *out, const char *name, const char *kind, uint32_t domain) {
    if (domain == NONE)
        text_format(out, "<%s class=\"%s\"", name, kind);
    else
        text_format(out, "<%s class=\"%s c%u\" data-domain=\"%u\"", name, kind,
                    domain ? 1 + (domain - 1) % (COLOURS - 1) : 0, domain);
}

static void draw_lines_below(const Drawing *self, uint32_t number) {
    const Place *places = self->layout.places, *place = &places[number];
    int bottom = place->y + place->height + (place->height ? 2 : 0);
    if (self->nodes[number].first_child == NONE)
        text_format(self->out, "<path class=\"%s\" d=\"M%d %dV%d\"/>",
                    place->height ? "drop" : "edge", place->x, bottom, self->layout.words);
    for (uint32_t child = self->nodes[number].first_child; child != NONE;
         child = self->nodes[child].next_sibling) {
        bool is_head = self->nodes[child].is_head;
        // A short way down needs no stem.
        int fork = place->fork - bottom > BAR_ROW ? place->fork : bottom;
        open_element(self->out, "path", is_head ? "edge head" : "edge",
                     is_head ? self->domains.roles[number].projects : NONE);
        text_format(self->out, " d=\"M%d %dV%dL%d %d\"/>", place->x, bottom, fork, places[child].x,
                    places[child].y - (places[child].height ? 1 : 0));
    }
}

static void draw_node(const Drawing *self, uint32_t number) {
    const Place *place = &self->layout.places[number];
    Text *out = self->out;
    open_element(out, "g", "node", self->domains.roles[number].projects);
    const Box *word = &place->boxes.word;
    int width = place->height ? place->width : word->width;
    text_format(out, "><rect class=\"pad\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"5\"/>",
                place->x - width / 2 - 6, (place->height ? place->y : self->layout.words) - 1,
                width + 12, (place->height ? place->height : word->height) + 3);
    int y = draw_centred(out, &place->boxes.label, place->x, place->y);
    y = draw_centred(out, &place->rule, place->x, y);
    draw_centred(out, &place->boxes.matrix, place->x, y);
    draw_centred(out, word, place->x, self->layout.words);
    text_add(out, "</g>\n");
}

// The domain whose head the node is; else NONE.
static uint32_t heads(const Drawing *self, uint32_t number) {
    const NodeRole *roles = self->domains.roles;
    if (self->are_siblings)
        return self->nodes[number].is_head ? roles[self->nodes[number].parent].projects : NONE;
    return roles[number].head == NONE ? roles[number].projects : NONE;
}

static void stretch_line(Drawing *self, uint32_t domain, const Place *member) {
    if (domain == NONE)
        return;
    DomainLine *line = &self->lines[domain];
    if (!line->last_leaf || member->first_leaf < line->first_leaf)
        line->first_leaf = member->first_leaf;
    if (member->last_leaf > line->last_leaf)
        line->last_leaf = member->last_leaf;
}

// Inner domains lie nearer to the words. Returns the number of rows.
static int place_lines(Drawing *self, Arena *arena) {
    self->lines = arena_alloc(arena, self->domains.count, sizeof *self->lines);
    for (uint32_t i = 0; i < self->count; i++) {
        stretch_line(self, self->domains.roles[i].depends_in, &self->layout.places[i]);
        stretch_line(self, heads(self, i), &self->layout.places[i]);
    }
    int *taken = arena_alloc(arena, self->count, sizeof *taken), rows = 0;
    for (uint32_t span = 0; span < self->count; span++)
        for (DomainLine *line = self->lines; line < self->lines + self->domains.count; line++) {
            if (line->last_leaf - line->first_leaf != span)
                continue;
            for (uint32_t leaf = line->first_leaf; leaf <= line->last_leaf; leaf++)
                line->row = taken[leaf] > line->row ? taken[leaf] : line->row;
            for (uint32_t leaf = line->first_leaf; leaf <= line->last_leaf; leaf++)
                taken[leaf] = line->row + 1;
            rows = line->row >= rows ? line->row + 1 : rows;
        }
    return rows;
}

static int word_edge(const Drawing *self, uint32_t leaf, int side) {
    const Place *place = &self->layout.places[leaf];
    return place->x + side * (place->boxes.word.width / 2 + 3);
}

static void draw_bar(const Drawing *self, const char *kind, uint32_t member, int y) {
    const Place *place = &self->layout.places[member];
    int left = word_edge(self, place->first_leaf, -1);
    text_format(self->out,
                "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"3\"/>", kind,
                left, y, word_edge(self, place->last_leaf, 1) - left, BAR_HEIGHT);
}

static void draw_domain(const Drawing *self, uint32_t domain) {
    const DomainLine *line = &self->lines[domain];
    int y = self->layout.words + WORD_ROW + line->row * BAR_ROW;
    open_element(self->out, "g", "domain", domain);
    text_format(self->out, "><path d=\"M%d %gH%d\"/>", word_edge(self, line->first_leaf, -1),
                y + BAR_HEIGHT / 2.0, word_edge(self, line->last_leaf, 1));
    for (uint32_t i = 0; i < self->count; i++) {
        if (self->domains.roles[i].depends_in == domain)
            draw_bar(self, "dependent", i, y);
        else if (heads(self, i) == domain)
            draw_bar(self, "head", i, y);
    }
    text_add(self->out, "</g>\n");
}

// Leaves a group open, in which the content has its own corner at 0, 0.
static void open_picture(Text *out, int width, int height, const char *caption) {
    Box box = box_of_text(FACE_CAPTION, caption);
    int top = MARGIN + (*caption ? box.height + (height ? CAPTION_SPACE : 0) : 0);
    width = 2 * MARGIN + (box.width > width ? box.width : width);
    height += top + MARGIN;
    text_format(out, DRAWING_START "%d" DRAWING_HEIGHT "%d\" viewBox=\"0 0 %d %d\" class=\"tree\">",
                width, height, width, height);
    draw_text(out, &box, MARGIN, MARGIN);
    text_format(out, "<g transform=\"translate(%d %d)\">\n", MARGIN, top);
}

void drawing_add_reading(Text *out, const Reading *reading, const Loaded *loaded,
                         bool with_matrices, const char *caption) {
    Arena arena = {0};
    Drawing self = {out,
                    reading->tree->nodes.items,
                    reading->tree->nodes.count,
                    layout_reading(reading, loaded->grammar, with_matrices, &arena),
                    tree_domains(reading->tree, loaded->domain, &arena),
                    .are_siblings = loaded->domain == DOMAIN_SIBLING};
    int height = self.layout.words + WORD_ROW + place_lines(&self, &arena) * BAR_ROW;
    open_picture(out, self.layout.width, height, caption);
    for (uint32_t i = 0; i < self.count; i++)
        draw_lines_below(&self, i);
    text_add_char(out, '\n');
    for (uint32_t i = 0; i < self.count; i++)
        draw_node(&self, i);
    for (uint32_t domain = 0; domain < self.domains.count; domain++)
        draw_domain(&self, domain);
    text_add(out, "</g></svg>\n");
    arena_delete(&arena);
}

void drawing_add_caption(Text *out, const char *caption) {
    open_picture(out, 0, 0, caption);
    text_add(out, "</g></svg>\n");
}
