// Each reading as a dependency tree in CoNLL-U. A phrase is led by the word that leads its head
// daughter, or else its first daughter that has one; the words that lead its other daughters depend
// on that word. A filler counts as standing at its gap.
#include <inttypes.h>
#include <strings.h>

#include "cli/format.h"
#include "cli/pictures/domains.h"
#include "cli/print/terminal.h"
#include "lpcompile/text/unicode.h"
#include "lpcompile/treebank/conllu.h"

typedef struct {
    uint32_t id;
    uint32_t head;     // the node of the word that it depends on; NONE for the root
    uint32_t phrase;   // the highest node that it leads
    uint32_t attached; // the node at which it depends on that word
} Row;

typedef struct {
    const Page *page;
    const Reading *reading;
    const TreeNode *nodes;
    const NodeRole *roles;
    Row *words; // by node
} Converter;

static bool has_moved(const Converter *self, uint32_t node) {
    return self->roles[node].gap != NONE && !self->nodes[node].is_head;
}

static uint32_t attach_words(Converter *self, uint32_t number);

// Returns the word that leads the daughters.
static uint32_t attach_daughters(Converter *self, uint32_t mother) {
    uint32_t head = self->roles[mother].head;
    uint32_t leader = head == NONE ? NONE : attach_words(self, head);
    IndexArray others = {0};
    for (uint32_t child = self->nodes[mother].first_child; child != NONE;
         child = self->nodes[child].next_sibling) {
        uint32_t word = child == head || has_moved(self, child) ? NONE : attach_words(self, child);
        if (word != NONE && leader == NONE && !self->nodes[child].is_filler)
            leader = word;
        else if (word != NONE)
            array_push(&others, word);
    }
    if (leader == NONE && others.count)
        leader = others.items[0];
    for (uint32_t i = 0; i < others.count; i++)
        if (others.items[i] != leader) {
            self->words[others.items[i]].head = leader;
            self->words[others.items[i]].attached = mother;
        }
    array_delete(&others);
    return leader;
}

// Returns the word that leads the node; NONE if it has no words.
static uint32_t attach_words(Converter *self, uint32_t number) {
    uint32_t filler = self->roles[number].filler, leader = number;
    if (self->nodes[number].word)
        self->words[number].head = NONE;
    else if (filler != NONE && self->roles[filler].gap == number && has_moved(self, filler))
        leader = attach_words(self, filler);
    else
        leader = attach_daughters(self, number);
    if (leader != NONE)
        self->words[leader].phrase = number;
    return leader;
}

// White space and the `reserved` signs become '_'.
static void add_name(Text *out, const char *name, const char *reserved) {
    while (*name) {
        uint32_t code = unicode_next(&name);
        bool is_reserved = code <= '~' && (code < ' ' || strchr(reserved, (int)code));
        unicode_add(out, is_reserved || unicode_is_space(code) ? '_' : code);
    }
}

static int by_name(const void *a, const void *b) {
    return strcasecmp(*(const char *const *)a, *(const char *const *)b);
}

// The parts of a union are sorted, and joined by commas.
static void add_atom(Text *out, const Value *value) {
    const char *text = value->text;
    if (value->kind == VALUE_TYPE && (strcmp(text, "+") == 0 || strcmp(text, "-") == 0))
        text = *text == '+' ? "Yes" : "No";
    Arena arena = {0};
    StringList parts = {0};
    for (const char *bar; value->kind == VALUE_TYPE && (bar = strstr(text, " | "));
         text = bar + strlen(" | "))
        array_push(&parts, arena_string(&arena, text, (size_t)(bar - text)));
    array_push(&parts, text);
    qsort((void *)parts.items, parts.count, sizeof *parts.items, by_name);
    for (uint32_t i = 0; i < parts.count; i++) {
        text_add(out, i ? "," : "");
        add_name(out, parts.items[i], "=,|");
    }
    array_delete(&parts);
    arena_delete(&arena);
}

static bool is_atom(const Value *value) {
    return value && value->kind != VALUE_SET && !value->part_count && *value->text;
}

// The value of a feature that is named as a column.
static const char *column_value(const Value *value, const char *column) {
    const Value *found = value ? value_find(value, column) : NULL;
    return is_atom(found) && !strstr(found->text, " | ") ? found->text : NULL;
}

static int by_feature(const void *a, const void *b) {
    return strcasecmp(((const Value *)a)->feature, ((const Value *)b)->feature);
}

static void add_features(Text *out, const Value *value) {
    Array(Value) atoms = {0};
    for (uint32_t i = 0; value && value->kind == VALUE_TYPE && i < value->part_count; i++) {
        const char *name = value->parts[i].feature;
        if (is_atom(&value->parts[i]) && strcmp(name, "LEMMA") != 0 && strcmp(name, "UPOS") != 0 &&
            strcmp(name, "DEPREL") != 0)
            array_push(&atoms, value->parts[i]);
    }
    if (atoms.count)
        qsort(atoms.items, atoms.count, sizeof(Value), by_feature);
    for (uint32_t i = 0; i < atoms.count; i++) {
        text_add(out, i ? "|" : "");
        add_name(out, atoms.items[i].feature, "=,|");
        text_add_char(out, '=');
        add_atom(out, &atoms.items[i]);
    }
    text_add(out, atoms.count ? "\t" : "_\t");
    array_delete(&atoms);
}

static void add_free_column(Text *out, const char *text) {
    text = text ? text : "_";
    terminal_add_plain(out, text, strlen(text));
    text_add_char(out, '\t');
}

static void add_name_column(Text *out, const char *name) {
    name = name ? name : "_";
    add_name(out, name, "");
    text_add_char(out, '\t');
}

static const char *relation_of(const Converter *self, const Row *word) {
    if (word->head == NONE)
        return "root";
    const char *name = column_value(self->reading->values[word->phrase], "DEPREL");
    name = name ? name : reading_rule(self->reading, self->page->loaded->grammar, word->attached);
    return name ? name : "dep";
}

static void add_remarks(const Converter *self, uint32_t number) {
    Text *out = self->page->out;
    const uint32_t start = out->count, end = self->nodes[number].end;
    const Value *phrase = self->reading->values[self->words[number].phrase];
    if (self->words[number].phrase != number && phrase && *phrase->text) {
        text_add(out, "Phrase=");
        add_atom(out, phrase);
    }
    const Tokenizer *tokenizer = self->page->tokenizer;
    const Token *last = &tokenizer->tokens.items[end - 1];
    if (end < tokenizer->tokens.count && last->offset + last->length == last[1].offset)
        text_add(out, out->count > start ? "|SpaceAfter=No" : "SpaceAfter=No");
    text_add(out, out->count > start ? "\n" : "_\n");
}

static void add_word(const Converter *self, uint32_t number) {
    Text *out = self->page->out;
    const Row *word = &self->words[number];
    const Value *value = self->reading->values[number];
    const char *label = value && *value->text ? value->text : NULL;
    const char *tag = column_value(value, "UPOS");
    text_format(out, "%u\t", word->id);
    add_free_column(out, self->nodes[number].word);
    add_free_column(out, column_value(value, "LEMMA"));
    add_name_column(out, tag ? tag : label && conllu_is_universal_tag(label) ? label : NULL);
    if (label)
        add_atom(out, value);
    text_add(out, label ? "\t" : "_\t");
    add_features(out, value);
    text_format(out, "%u\t", word->head == NONE ? 0 : self->words[word->head].id);
    add_name_column(out, relation_of(self, word));
    text_add(out, "_\t");
    add_remarks(self, number);
}

static void add_reading(const Page *page, const Reading *reading) {
    const Tree *tree = reading->tree;
    Arena arena = {0};
    Converter self = {page, reading, tree->nodes.items,
                      tree_domains(tree, DOMAIN_NONE, &arena).roles,
                      arena_alloc(&arena, tree->nodes.count, sizeof(Row))};
    if (attach_words(&self, 0) != NONE) { // CoNLL-U has no sentence without words
        text_format(page->out, "# sent_id = %u-%" PRIu64 "\n# text = ", page->input->line,
                    page->shown);
        terminal_add_plain(page->out, page->input->text.items, strlen(page->input->text.items));
        text_format(page->out, "\n# readings = %s\n# cost = %g\n", page->count,
                    cost_value(tree->cost));
        for (uint32_t i = 0, id = 0; i < tree->nodes.count; i++)
            self.words[i].id = self.nodes[i].word ? ++id : 0;
        for (uint32_t i = 0; i < tree->nodes.count; i++)
            if (self.nodes[i].word)
                add_word(&self, i);
        text_add_char(page->out, '\n');
    }
    arena_delete(&arena);
}

static const Format conllu = {.key = {"conllu", 30}, .reading = add_reading};
REGISTER(formats, conllu);
