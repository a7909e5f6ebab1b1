// One object a line for each sentence. Its status comes last, since a limit may be reached while
// the readings are being written.
#include "cli/formats/json.h"

#include "cli/print/json.h"

typedef struct {
    Text *out;
    const Reading *reading;
    const Grammar *grammar;
    bool features;
} Writer;

void json_value(Text *out, const char *key, const Value *value) {
    json_open(out, key, '{');
    if (value->kind != VALUE_SET && (value->kind == VALUE_STRING || *value->text))
        json_string(out, value->kind == VALUE_STRING ? "string" : "type", value->text);
    if (value->tag)
        json_integer(out, "tag", value->tag);
    if (value->is_repeat)
        json_bool(out, "repeat", true);
    bool is_set = value->kind == VALUE_SET;
    if (!value->is_repeat && (is_set || value->part_count)) {
        json_open(out, is_set ? "set" : "features", is_set ? '[' : '{');
        for (uint32_t i = 0; i < value->part_count; i++)
            json_value(out, is_set ? NULL : value->parts[i].feature, &value->parts[i]);
        text_add_char(out, is_set ? ']' : '}');
    }
    if (value->rest)
        json_value(out, "rest", value->rest);
    text_add_char(out, '}');
}

void json_source(Text *out, const Grammar *grammar, uint32_t number) {
    if (number == NONE)
        return;
    const Source *source = &grammar->sources.items[number];
    if (source->name != NONE)
        json_string(out, "rule", grammar_string(grammar, source->name));
    if (source->path != NONE) {
        json_string(out, "file", grammar_string(grammar, source->path));
        json_integer(out, "line", source->line);
    }
}

static void add_node(const Writer *self, const char *key, uint32_t number) {
    Text *out = self->out;
    const TreeNode *nodes = self->reading->tree->nodes.items;
    const TreeNode *node = &nodes[number];
    json_open(out, key, '{');
    json_string(out, "label", reading_label(self->reading, number));
    json_integer(out, "start", node->start);
    json_integer(out, "end", node->end);
    json_source(out, self->grammar, node->source);
    if (node->is_head)
        json_bool(out, "head", true);
    if (node->is_filler)
        json_bool(out, "filler", true);
    if (node->is_gap)
        json_bool(out, "gap", true);
    if (self->features && self->reading->values[number])
        json_value(out, "value", self->reading->values[number]);
    if (self->features && self->reading->stores[number])
        json_value(out, "store", self->reading->stores[number]);
    if (node->word) {
        json_string(out, "word", node->word);
    } else {
        json_open(out, "children", '[');
        for (uint32_t child = node->first_child; child != NONE; child = nodes[child].next_sibling)
            add_node(self, NULL, child);
        text_add_char(out, ']');
    }
    text_add_char(out, '}');
}

// The tree, from its root down. With `features`, each node has its value and its LP-STORE.
static void json_tree(Text *out, const char *key, const Reading *reading, const Grammar *grammar,
                      bool features) {
    add_node(&(Writer){out, reading, grammar, features}, key, 0);
}

static void add_tokens(const Page *page) {
    static const char *const keys[] = {"tokens", "unknown", "guessed"};
    for (size_t list = 0; list < sizeof keys / sizeof *keys; list++) {
        json_open(page->out, keys[list], '[');
        for (uint32_t i = 0; page->tokenizer && i < page->tokenizer->tokens.count; i++) {
            const Token *token = &page->tokenizer->tokens.items[i];
            if ((bool[]){true, token->is_unknown, token->is_guessed}[list])
                json_string(page->out, NULL, token->text);
        }
        text_add_char(page->out, ']');
    }
}

static void begin_sentence(const Page *page) {
    json_open(page->out, NULL, '{');
    json_integer(page->out, "line", page->input->line);
    json_string(page->out, "sentence", page->input->text.items);
    add_tokens(page);
    json_string(page->out, "count", page->count);
    json_open(page->out, "readings", '[');
}

static void add_reading(const Page *page, const Reading *reading) {
    if (page->shown > 1)
        text_add_char(page->out, ','); // the reading before may have left `out` already
    json_open(page->out, NULL, '{');
    json_real(page->out, "cost", cost_value(reading->tree->cost));
    json_tree(page->out, "tree", reading, page->loaded->grammar, page->features);
    text_add_char(page->out, '}');
}

static void end_sentence(const Page *page) {
    static const char *const statuses[] = {[STATUS_OK] = "parsed",
                                           [STATUS_FAILED] = "rejected",
                                           [STATUS_ERROR] = "unreadable",
                                           [STATUS_LIMIT] = "limit"};
    text_add_char(page->out, ']');
    json_string(page->out, "status", statuses[page->status]);
    if (page->limit != LIMIT_NONE)
        json_string(page->out, "limit", limit_describe(page->limit));
    text_add(page->out, "}\n");
}

static const Format json = {.key = {"json", 20},
                            .begin_sentence = begin_sentence,
                            .reading = add_reading,
                            .end_sentence = end_sentence};
REGISTER(formats, json);
