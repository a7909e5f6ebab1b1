// A public tree is a reading copied into an arena of its own.
#include "cli/library/library.h"
#include "cli/reading.h"

struct PrecedeNode {
    const PrecedeNode *parent;
    const PrecedeNode **children;
    uint32_t child_count, start, end, line;
    const char *label, *word, *rule, *file;
    bool is_head, is_filler, is_gap;
    const Value *value;
};

struct PrecedeTree {
    Arena arena;
    PrecedeNode *nodes;
    Cost cost;
};

typedef struct {
    Tree *source;
    const Grammar *grammar;
    PrecedeTree *tree;
    Array(const Value *) by_tag; // the values that were given in full
} Copier;

static const char *keep(Copier *self, const char *text) {
    return text ? arena_string(&self->tree->arena, text, strlen(text)) : NULL;
}

// Points each repeat at the parts that it leaves out, so that every path leads to its value.
static void fill_repeats(Copier *self, Value *value) {
    while (self->by_tag.count <= value->tag)
        array_push(&self->by_tag, NULL);
    const Value *whole = self->by_tag.items[value->tag];
    if (value->is_repeat && whole) {
        value->text = *whole->text ? whole->text : value->text;
        value->parts = whole->parts;
        value->part_count = whole->part_count;
        value->rest = whole->rest;
    }
    if (value->is_repeat)
        return;
    if (value->tag)
        self->by_tag.items[value->tag] = value;
    for (uint32_t i = 0; i < value->part_count; i++)
        fill_repeats(self, (Value *)&value->parts[i]);
    if (value->rest)
        fill_repeats(self, (Value *)value->rest);
}

static void copy_node(Copier *self, const Reading *reading, uint32_t number) {
    const TreeNode *sources = self->source->nodes.items;
    const TreeNode *source = &sources[number];
    PrecedeNode *nodes = self->tree->nodes;
    PrecedeNode *node = &nodes[number];
    *node = (PrecedeNode){.parent = source->parent == NONE ? NULL : &nodes[source->parent],
                          .start = source->start,
                          .end = source->end,
                          .label = reading_label(reading, number),
                          .word = keep(self, source->word),
                          .rule = keep(self, reading_rule(reading, self->grammar, number)),
                          .is_head = source->is_head,
                          .is_filler = source->is_filler,
                          .is_gap = source->is_gap,
                          .value = reading->values[number]};
    if (source->source != NONE) {
        const Source *statement = &self->grammar->sources.items[source->source];
        node->file = keep(self, grammar_string(self->grammar, statement->path));
        node->line = statement->line;
    }
    if (node->value)
        fill_repeats(self, (Value *)node->value);
    size_t count = 0;
    for (uint32_t child = source->first_child; child != NONE; child = sources[child].next_sibling)
        count++;
    node->children = arena_alloc(&self->tree->arena, count, sizeof *node->children);
    for (uint32_t child = source->first_child; child != NONE; child = sources[child].next_sibling)
        node->children[node->child_count++] = &nodes[child];
}

static void copy_tree(void *context) {
    Copier *self = context;
    PrecedeTree *tree = self->tree = mem_zeroed(1, sizeof *tree);
    Reading reading = reading_of_tree(self->source, false, &tree->arena);
    tree->cost = self->source->cost;
    tree->nodes = arena_alloc(&tree->arena, self->source->nodes.count, sizeof *tree->nodes);
    for (uint32_t i = 0; i < self->source->nodes.count; i++)
        copy_node(self, &reading, i);
}

PrecedeTree *library_tree_new(Tree *tree, const Grammar *grammar) {
    Copier copier = {.source = tree, .grammar = grammar};
    bool is_whole = mem_guard(copy_tree, &copier);
    array_delete(&copier.by_tag);
    if (is_whole)
        return copier.tree;
    precede_tree_delete(copier.tree);
    return NULL;
}

void precede_tree_delete(PrecedeTree *self) {
    if (self)
        arena_delete(&self->arena);
    free(self);
}

double precede_tree_cost(const PrecedeTree *self) {
    return cost_value(self->cost);
}

const PrecedeNode *precede_tree_root(const PrecedeTree *self) {
    return self->nodes;
}

const PrecedeNode *precede_node_parent(const PrecedeNode *self) {
    return self->parent;
}

size_t precede_node_child_count(const PrecedeNode *self) {
    return self->child_count;
}

const PrecedeNode *precede_node_child(const PrecedeNode *self, size_t index) {
    return index < self->child_count ? self->children[index] : NULL;
}

const char *precede_node_label(const PrecedeNode *self) {
    return self->label;
}

const char *precede_node_word(const PrecedeNode *self) {
    return self->word;
}

size_t precede_node_start(const PrecedeNode *self) {
    return self->start;
}

size_t precede_node_end(const PrecedeNode *self) {
    return self->end;
}

bool precede_node_is_head(const PrecedeNode *self) {
    return self->is_head;
}

bool precede_node_is_filler(const PrecedeNode *self) {
    return self->is_filler;
}

bool precede_node_is_gap(const PrecedeNode *self) {
    return self->is_gap;
}

const char *precede_node_rule(const PrecedeNode *self) {
    return self->rule;
}

const char *precede_node_file(const PrecedeNode *self) {
    return self->file;
}

uint32_t precede_node_line(const PrecedeNode *self) {
    return self->line;
}

const PrecedeValue *precede_node_value(const PrecedeNode *self) {
    return (const PrecedeValue *)self->value;
}

typedef struct {
    const Value *value;
    Text text;
} Describing;

static void describe(void *context) {
    Describing *self = context;
    value_write(self->value, &self->text);
}

size_t precede_node_describe(const PrecedeNode *self, char *buffer, size_t size) {
    Describing job = {.value = self->value};
    size_t length = self->value && mem_guard(describe, &job) ? job.text.count : 0;
    if (size) {
        size_t kept = length < size ? length : size - 1;
        array_fill(buffer, job.text.items, kept);
        buffer[kept] = '\0';
    }
    array_delete(&job.text);
    return length;
}
