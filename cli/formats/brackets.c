// One tree a line, in the Penn Treebank's brackets, which NLTK's Tree.fromstring reads. As there,
// a parenthesis in a word is written -LRB- or -RRB-.
#include "cli/format.h"
#include "cli/print/terminal.h"

// A label must be one token, so it loses its blanks.
static void add_escaped(Text *out, const char *text, bool is_label) {
    while (*text) {
        size_t length = strcspn(text, is_label ? "() " : "()");
        terminal_add_plain(out, text, length);
        text += length;
        if (*text == '(' || *text == ')')
            text_add(out, *text == '(' ? "-LRB-" : "-RRB-");
        text += *text != '\0';
    }
}

static void add_subtree(const Page *page, const Reading *reading, uint32_t number) {
    const TreeNode *nodes = reading->tree->nodes.items;
    const Value *value = reading->values[number];
    if (!value) {
        add_escaped(page->out, nodes[number].word, false);
        return;
    }
    text_add_char(page->out, '(');
    if (page->features)
        value_write(value, page->out);
    else
        add_escaped(page->out, reading_label(reading, number), true);
    if (nodes[number].word) {
        text_add_char(page->out, ' ');
        add_escaped(page->out, nodes[number].word, false);
    }
    for (uint32_t child = nodes[number].first_child; child != NONE;
         child = nodes[child].next_sibling) {
        text_add_char(page->out, ' ');
        add_subtree(page, reading, child);
    }
    text_add_char(page->out, ')');
}

static void add_reading(const Page *page, const Reading *reading) {
    add_subtree(page, reading, 0);
    text_add_char(page->out, '\n');
}

static const Format brackets = {.key = {"brackets", 10}, .reading = add_reading};
REGISTER(formats, brackets);
