// The default format: one node a line, with ^ at each head, and the rule's name in parentheses.
//
//     er schläft  (1 reading)
//     V  (clause)
//     ├─ NP  er
//     └─ ^V  schläft
#include "cli/format.h"
#include "cli/print/terminal.h"

typedef struct {
    const Page *page;
    const Reading *reading;
    Text margin; // the lines that lead down to later sisters
    Text raw, plain;
} Drawing;

// Makes users' text safe to print.
static const char *plain(Drawing *self, const char *text) {
    self->plain.count = 0;
    terminal_add_plain(&self->plain, text, strlen(text));
    return text_string(&self->plain);
}

static const char *written(Drawing *self, const Value *value) {
    self->raw.count = 0;
    value_write(value, &self->raw);
    return plain(self, text_string(&self->raw));
}

static void add_node(Drawing *self, uint32_t number) {
    const Page *page = self->page;
    const TreeNode *node = &self->reading->tree->nodes.items[number];
    const Value *value = self->reading->values[number];
    if (value)
        terminal_paint(page->out, page->colour, STYLE_ACCENT, "%s%s", node->is_head ? "^" : "",
                       page->features ? written(self, value)
                                      : plain(self, reading_label(self->reading, number)));
    if (value && (node->word || node->first_child == NONE))
        text_add(page->out, "  ");
    if (node->word)
        terminal_paint(page->out, page->colour, STYLE_STRONG, "%s", plain(self, node->word));
    else if (node->first_child == NONE)
        text_add(page->out, node->is_gap ? "_" : "ε");
    const char *rule = reading_rule(self->reading, page->loaded->grammar, number);
    if (rule && !node->word)
        terminal_paint(page->out, page->colour, STYLE_FAINT, "  (%s)", plain(self, rule));
    text_add_char(page->out, '\n');
}

static void add_subtree(Drawing *self, uint32_t number) {
    const Page *page = self->page;
    const TreeNode *nodes = self->reading->tree->nodes.items;
    add_node(self, number);
    if (self->reading->stores[number]) {
        text_format(page->out, "%s%s  ", text_string(&self->margin),
                    nodes[number].first_child == NONE ? " " : "│");
        terminal_paint(page->out, page->colour, STYLE_FAINT, "LP-STORE=%s",
                       written(self, self->reading->stores[number]));
        text_add_char(page->out, '\n');
    }
    uint32_t margin = self->margin.count;
    for (uint32_t child = nodes[number].first_child; child != NONE;
         child = nodes[child].next_sibling) {
        bool is_last = nodes[child].next_sibling == NONE;
        text_add(page->out, text_string(&self->margin));
        text_add(page->out, is_last ? "└─ " : "├─ ");
        text_add(&self->margin, is_last ? "   " : "│  ");
        add_subtree(self, child);
        self->margin.count = margin;
    }
}

static void add_heading(Drawing *self) {
    const Page *page = self->page;
    if (page->shown > 1)
        text_add_char(page->out, '\n');
    terminal_paint(page->out, page->colour, STYLE_STRONG, "%s",
                   plain(self, page->input->text.items));
    text_add(page->out, "  (");
    reading_add_rank(self->reading, page, page->out);
    text_add(page->out, ")\n");
}

static void add_reading(const Page *page, const Reading *reading) {
    Drawing drawing = {.page = page, .reading = reading};
    add_heading(&drawing);
    add_subtree(&drawing, 0);
    array_delete(&drawing.margin);
    array_delete(&drawing.raw);
    array_delete(&drawing.plain);
}

// An empty line parts this sentence from the next, unless none can follow.
static void end_sentence(const Page *page) {
    if (page->shown && !page->input->is_last)
        text_add_char(page->out, '\n');
}

static const Format tree = {
    .key = {"tree", 0}, .reading = add_reading, .end_sentence = end_sentence};
REGISTER(formats, tree);
