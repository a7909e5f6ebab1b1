#include "cli/pages/viewer.h"

#include "cli/formats/json.h"
#include "cli/pictures/domains.h"
#include "cli/pictures/drawing.h"
#include "cli/pictures/markup.h"
#include "cli/print/json.h"

static void add_part(Text *out, const char *start, const char *end) {
    char *part = mem_string(start, (size_t)(end - start));
    markup_add_text(out, part);
    free(part);
}

void viewer_begin(Text *out, const char *sentence, const Tokenizer *tokenizer,
                  const bool *is_culprit, const char *count) {
    markup_format(out, "<div class=\"viewer\" data-count=\"%s\"><p class=\"sentence\">", count);
    const char *done = sentence;
    for (uint32_t i = 0; tokenizer && i < tokenizer->tokens.count; i++) {
        const Token *token = &tokenizer->tokens.items[i];
        add_part(out, done, sentence + token->offset);
        text_add(out, token->is_unknown ? "<span class=\"token unknown\" title=\"unknown word\">"
                      : is_culprit && is_culprit[i] ? "<span class=\"token culprit\">"
                                                    : "<span class=\"token\">");
        done = sentence + token->offset + token->length;
        add_part(out, sentence + token->offset, done);
        text_add(out, "</span>");
    }
    markup_format(out, "%s</p>\n", done);
}

static void add_link(Text *out, const char *key, uint32_t number) {
    if (number != NONE)
        json_integer(out, key, number);
}

static void add_node(Text *out, const Reading *reading, const Grammar *grammar, uint32_t number,
                     const NodeRole *role) {
    const TreeNode *node = &reading->tree->nodes.items[number];
    json_open(out, NULL, '{');
    json_string(out, "label", reading_label(reading, number));
    json_integer(out, "start", node->start);
    json_integer(out, "end", node->end);
    json_source(out, grammar, node->source);
    add_link(out, "parent", node->parent);
    add_link(out, "head", role->head);
    add_link(out, "filler", role->filler);
    add_link(out, "projects", role->projects);
    add_link(out, "dependsIn", role->depends_in);
    if (reading->values[number])
        json_value(out, "value", reading->values[number]);
    const Value *store = reading->stores[number];
    if (store) {
        json_open(out, "store", '[');
        for (uint32_t i = 0; i < store->part_count; i++)
            if (*store->parts[i].text == '+')
                json_string(out, NULL, store->parts[i].feature);
        text_add_char(out, ']');
    }
    text_add_char(out, '}');
}

static void add_data(Text *out, const Reading *reading, const ViewerStyle *style) {
    Arena arena = {0};
    const NodeRole *roles = tree_domains(reading->tree, style->loaded->domain, &arena).roles;
    text_add(out, "<script type=\"application/json\">\n");
    json_open(out, NULL, '{');
    json_string(out, "domain", domain_name(style->loaded->domain));
    json_open(out, "culprits", '[');
    for (uint32_t i = 0; i < style->culprits.count; i++)
        json_integer(out, NULL, style->culprits.items[i]);
    text_add_char(out, ']');
    json_open(out, "nodes", '[');
    for (uint32_t i = 0; i < reading->tree->nodes.count; i++)
        add_node(out, reading, style->loaded->grammar, i, &roles[i]);
    text_add(out, "]}</script>");
    arena_delete(&arena);
}

void viewer_add_reading(Text *out, const Reading *reading, const ViewerStyle *style) {
    markup_format(out, "<figure class=\"reading\"><figcaption>%s</figcaption>", style->caption);
    drawing_add_reading(out, reading, style->loaded, style->with_matrices, "");
    add_data(out, reading, style);
    text_add(out, "</figure>\n");
}

void viewer_add_remark(Text *out, const char *remark) {
    markup_format(out, "<p class=\"remark\">%s</p>", remark);
}

void viewer_end(Text *out) {
    text_add(out, "</div>\n");
}

void viewer_add_analysis(Text *out, Analyser *analyser, const char *sentence, uint64_t most) {
    // A copy, since unpacking may change what the engine's own string points to.
    Text count = {0}, note = {0};
    text_add(&count, analyser_count(analyser));
    Page page = {.tokenizer = &analyser->tokenizer, .count = text_string(&count)};
    viewer_begin(out, sentence, page.tokenizer, NULL, page.count);
    for (Tree *tree; page.shown < most && (tree = analyser_next_tree(analyser)); note.count = 0) {
        Arena arena = {0};
        Reading reading = reading_of_tree(tree, true, &arena);
        page.shown++;
        reading_add_rank(&reading, &page, &note);
        viewer_add_reading(out, &reading,
                           &(ViewerStyle){analyser->loaded, .caption = text_string(&note)});
        arena_delete(&arena);
    }
    page.limit = analyser_limit(analyser);
    if (!page.shown || page.limit != LIMIT_NONE) {
        page_add_failure(&page, &note);
        viewer_add_remark(out, text_string(&note));
    }
    viewer_end(out);
    array_delete(&count);
    array_delete(&note);
}
