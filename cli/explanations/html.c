// A card for each sentence: the findings of the text format, and the tree that they speak of.
#include "cli/explanation.h"
#include "cli/pages/page.h"
#include "cli/pages/viewer.h"

static void begin(const ExplainedPage *page) {
    page_begin(page->out, "explain", page->loaded->name, page->loaded);
}

// A finding is the line "  label: text", and perhaps a more deeply indented one with its source.
static void add_findings(const ExplainedPage *page) {
    Text lines = {0};
    ExplainedPage plain = *page;
    plain.out = &lines;
    plain.colour = false;
    explanation_add_lines(&plain);
    text_add_char(&lines, '\0');
    text_add(page->out, "<dl class=\"explanation\">\n");
    char *rest = NULL;
    for (char *line = strtok_r(lines.items, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        size_t indent = strspn(line, " ");
        char *colon = indent > 2 ? NULL : strstr(line, ": ");
        if (colon) {
            *colon = '\0';
            markup_format(page->out, "<dt>%s</dt><dd>%s</dd>\n", line + indent, colon + 2);
        } else {
            markup_format(page->out, "<dd class=\"place\">%s</dd>\n", line + indent);
        }
    }
    text_add(page->out, "</dl>\n");
    array_delete(&lines);
}

// The highest node that is the phrase.
static void add_culprit(const Reading *reading, Phrase phrase, IndexArray *culprits) {
    for (uint32_t i = 0; i < reading->tree->nodes.count; i++) {
        const TreeNode *node = &reading->tree->nodes.items[i];
        if (node->start == phrase.start && node->end == phrase.end && reading->values[i] &&
            (!*phrase.category || strcmp(reading->values[i]->text, phrase.category) == 0)) {
            array_push(culprits, i);
            return;
        }
    }
}

static void add_tree(const ExplainedPage *page) {
    const Explanation *explanation = page->explanation;
    Arena arena = {0};
    Reading reading = reading_of_tree(explanation->tree, true, &arena);
    Text caption = {0};
    if (explanation->cause == CAUSE_NONE)
        reading_add_rank(&reading, &(Page){.count = explanation->count, .shown = 1}, &caption);
    else
        text_add(&caption, "a tree that is ruled out");
    ViewerStyle style = {page->loaded, .caption = text_string(&caption)};
    for (uint32_t i = 0; i < explanation->broken.count; i++) {
        add_culprit(&reading, explanation->broken.items[i].early, &style.culprits);
        add_culprit(&reading, explanation->broken.items[i].late, &style.culprits);
    }
    for (uint32_t i = 0; i < explanation->fcrs.count; i++)
        add_culprit(&reading, explanation->fcrs.items[i].phrase, &style.culprits);
    viewer_add_reading(page->out, &reading, &style);
    array_delete(&style.culprits);
    array_delete(&caption);
    arena_delete(&arena);
}

static void add_sentence(const ExplainedPage *page) {
    const Explanation *explanation = page->explanation;
    Phrases marked = {0};
    explanation_mark_phrases(explanation, &marked);
    bool *is_culprit = mem_zeroed(page->tokenizer->tokens.count, sizeof *is_culprit);
    for (uint32_t i = 0; i < marked.count; i++)
        for (uint32_t token = marked.items[i].start; token < marked.items[i].end; token++)
            is_culprit[token] = true;
    text_add(page->out, "<article class=\"card\">");
    viewer_begin(page->out, page->input->text.items, page->tokenizer, is_culprit,
                 explanation->cause == CAUSE_NONE ? explanation->count : "0");
    if (explanation->cause != CAUSE_NONE && explanation->cause != CAUSE_LIMIT)
        viewer_add_remark(page->out, "no reading");
    add_findings(page);
    if (explanation->tree)
        add_tree(page);
    viewer_end(page->out);
    text_add(page->out, "</article>\n");
    free(is_culprit);
    array_delete(&marked);
}

static void end(const ExplainedPage *page) {
    page_end(page->out);
}

static const ExplanationFormat html = {{"html", 20}, begin, add_sentence, end};
REGISTER(explanation_formats, html);
