// A production of one word becomes an entry, and any other a rule that attaches its daughters from
// left to right. A word among other daughters is a hidden entry whose category is its own string.
#include "lpcompile/fcfg/fcfg.h"

#include "lpcompile/fcfg/coincide.h"
#include "lpcompile/fcfg/structures.h"
#include "lpcompile/text/unicode.h"

typedef struct {
    const FcfgSyntax *syntax;
    Diagnostics *diagnostics;
    GrammarBuilder builder;
    WordList words;
    FcfgStructures structures;
    const Kinship *kin;
    bool *has_hidden_entry;        // for each name
    const FcfgValue *entry_mother; // of the last entry, which the other words of its line share
    uint32_t entry;
    Text form;
} Compiler;

// NULL, with a message, if the structures that were built are cyclic or too large.
static const Graph *freeze(FcfgStructures *structures, const Node *roots, uint32_t count,
                           Position at) {
    const Graph *graph = heap_freeze(&structures->heap, roots, count);
    if (!graph && structures->heap.too_large)
        diagnostics_limit(structures->diagnostics, at,
                          "this is too large: a production holds at most %d values, and no path "
                          "through them or list of them is longer than %d",
                          GRAPH_CELL_LIMIT, GRAPH_DEPTH_LIMIT);
    else if (!graph)
        diagnostics_error(structures->diagnostics, at, "a structure here contains itself");
    return graph;
}

// Trees show the very graph that the parser unifies.
static Alternative intern(Compiler *self, const Node *roots, uint32_t count, Position at) {
    const Graph *graph = freeze(&self->structures, roots, count, at);
    uint32_t number = graph ? graph_intern(&self->builder.graphs, graph) : NONE;
    return (Alternative){number, number};
}

static Alternative category_alternative(Compiler *self, const FcfgValue *category, Position at) {
    fcfg_structures_clear(&self->structures);
    Node root = fcfg_structures_add(&self->structures, category);
    return intern(self, &root, 1, at);
}

static uint32_t add_entry(Compiler *self, const FcfgValue *category, Position at, uint32_t traits) {
    GrammarBuilder *builder = &self->builder;
    Entry entry = {builder_add_source(builder, NULL, at), traits, builder->alternatives.count, 1};
    Alternative alternative = category_alternative(self, category, at);
    array_push(&builder->alternatives, alternative);
    array_push(&builder->entries, entry);
    return builder->entries.count - 1;
}

static void add_word(Compiler *self, const FcfgValue *word, uint32_t entry) {
    self->form.count = 0;
    text_add(&self->form, fcfg_name(self->syntax, word->name));
    unicode_tidy_spaces(&self->form);
    if (self->form.count)
        word_list_add(&self->words, self->form.items, self->form.count, entry);
    else
        diagnostics_warning(self->diagnostics,
                            fcfg_position(self->syntax, word->offset, word->length),
                            "an empty word matches nothing; an empty production has no quotes");
}

static void add_lexical(Compiler *self, const FcfgProduction *production) {
    if (self->entry_mother != production->mother)
        self->entry = add_entry(self, production->mother, production->at, 0);
    self->entry_mother = production->mother;
    add_word(self, production->daughters, self->entry);
}

static void add_hidden_entries(Compiler *self, const FcfgProduction *production) {
    for (uint32_t i = 0; i < production->daughter_count; i++) {
        const FcfgValue *word = &production->daughters[i];
        if (word->kind != FCFG_TERMINAL || self->has_hidden_entry[word->name])
            continue;
        self->has_hidden_entry[word->name] = true;
        add_word(self, word, add_entry(self, word, production->at, ENTRY_HIDDEN));
    }
}

// A second copy of the production, as a list. Unification reaches it only through its variables.
static Node add_key(Compiler *self, const FcfgProduction *production) {
    Heap *heap = &self->structures.heap;
    Node key = heap_add(heap, TYPE_TOP), rest = key;
    for (uint32_t i = 0; i <= production->daughter_count; i++) {
        Node category = fcfg_structures_add(&self->structures, fcfg_category(production, i));
        heap_unify(heap, category, heap_feature(heap, rest, FEATURE_FIRST));
        rest = heap_feature(heap, rest, FEATURE_REST);
    }
    return key;
}

static void add_alternative(Compiler *self, const FcfgProduction *production, bool is_keyed) {
    Node roots[DAUGHTER_LIMIT + 2];
    uint32_t count = 0;
    fcfg_structures_clear(&self->structures);
    for (; count <= production->daughter_count; count++)
        roots[count] = fcfg_structures_add(&self->structures, fcfg_category(production, count));
    if (is_keyed)
        roots[count++] = add_key(self, production);
    Alternative alternative = intern(self, roots, count, production->at);
    array_push(&self->builder.alternatives, alternative);
}

static void add_rule(Compiler *self, uint32_t first) {
    GrammarBuilder *builder = &self->builder;
    const FcfgProduction *production = &self->syntax->productions.items[first];
    if (production->daughter_count > DAUGHTER_LIMIT) {
        diagnostics_limit(self->diagnostics, production->at,
                          "a production has at most %d daughters", DAUGHTER_LIMIT);
        return;
    }
    add_hidden_entries(self, production);
    bool is_keyed = self->kin[first].next != NONE;
    Rule rule = {.source = builder_add_source(builder, NULL, production->at),
                 .traits = is_keyed ? RULE_KEYED : 0,
                 .first_alternative = builder->alternatives.count,
                 .first_daughter = builder->daughters.count,
                 .daughter_count = production->daughter_count};
    for (uint32_t i = first; i != NONE; i = self->kin[i].next, rule.alternative_count++)
        add_alternative(self, &self->syntax->productions.items[i], is_keyed);
    for (uint32_t slot = 0; slot < rule.daughter_count; slot++)
        array_push(&builder->daughters, (Daughter){slot, 0});
    array_push(&builder->rules, rule);
}

static void add_start(Compiler *self) {
    const FcfgSyntax *syntax = self->syntax;
    Position at = fcfg_position(syntax, syntax->start->offset, syntax->start->length);
    Alternative start = category_alternative(self, syntax->start, at);
    array_push(&self->builder.starts, start);
    for (uint32_t i = 0; i < syntax->productions.count; i++) {
        uint32_t name = syntax->productions.items[i].mother->name;
        if (name == syntax->start->name || name == NONE || syntax->start->name == NONE)
            return;
    }
    diagnostics_warning(self->diagnostics, at, "no production has the start category '%s'",
                        fcfg_name(syntax, syntax->start->name));
}

static void add_productions(Compiler *self, Layout *layout) {
    Kinship *kin = fcfg_find_kin(layout);
    self->kin = kin;
    self->has_hidden_entry = mem_zeroed(self->syntax->names.items.count, sizeof(bool));
    for (uint32_t i = 0; i < self->syntax->productions.count; i++) {
        const FcfgProduction *production = &self->syntax->productions.items[i];
        if (kin[i].is_repeat || kin[i].first != i)
            continue;
        if (production->daughter_count == 1 && production->daughters->kind == FCFG_TERMINAL)
            add_lexical(self, production);
        else
            add_rule(self, i);
    }
    free(self->has_hidden_entry);
    free(kin);
}

static Grammar *compile_syntax(const FcfgSyntax *syntax, Diagnostics *diagnostics) {
    Compiler self = {syntax, diagnostics, .builder = {.signature = signature_new()}};
    Signature *signature = &self.builder.signature;
    uint32_t known_errors = diagnostics->error_count;
    Layout layout;
    if (layout_plan(&layout, syntax, signature, fcfg_path_has_features(syntax->file->path),
                    diagnostics)) {
        self.structures =
            (FcfgStructures){&layout, {.signature = signature}, .diagnostics = diagnostics};
        add_productions(&self, &layout);
        add_start(&self);
    }
    builder_add_setting(&self.builder, "notation", "fcfg");
    text_add_bytes(&self.builder.annex, (const char *)&layout.plan, sizeof layout.plan);
    Grammar *grammar = diagnostics->error_count == known_errors
                           ? builder_finish(&self.builder, &self.words)
                           : NULL;
    fcfg_structures_delete(&self.structures);
    layout_delete(&layout);
    builder_delete(&self.builder);
    word_list_delete(&self.words);
    array_delete(&self.form);
    return grammar;
}

Grammar *fcfg_compile(const char *path, const char *bytes, size_t length,
                      Diagnostics *diagnostics) {
    FcfgSyntax syntax = {0};
    Grammar *grammar = fcfg_read(&syntax, path, bytes, length, diagnostics)
                           ? compile_syntax(&syntax, diagnostics)
                           : NULL;
    fcfg_syntax_delete(&syntax);
    return grammar;
}

static bool replace_start(Grammar *grammar, const FcfgSyntax *syntax, const LayoutPlan *plan,
                          Diagnostics *diagnostics) {
    uint32_t known_errors = diagnostics->error_count;
    Layout layout;
    layout_recover(&layout, syntax, &grammar->signature, plan);
    FcfgStructures structures = {
        &layout, {.signature = &grammar->signature}, .diagnostics = diagnostics};
    Node root = fcfg_structures_add(&structures, syntax->start);
    const Graph *graph = freeze(&structures, &root, 1, fcfg_position(syntax, 0, 0));
    bool is_sound = diagnostics->error_count == known_errors;
    if (is_sound) {
        uint32_t number = grammar_add_graph(grammar, graph);
        grammar_set_starts(grammar, &(Alternative){number, number}, 1);
    }
    fcfg_structures_delete(&structures);
    layout_delete(&layout);
    return is_sound;
}

bool fcfg_set_start(Grammar *grammar, const char *description, const char *label,
                    Diagnostics *diagnostics) {
    LayoutPlan plan;
    if (grammar->annex.count != sizeof plan) {
        diagnostics_error(diagnostics, (Position){0}, "this is not a compiled NLTK grammar");
        return false;
    }
    memcpy(&plan, grammar->annex.items, sizeof plan);
    FcfgSyntax syntax = {0};
    bool is_set = fcfg_read_start(&syntax, description, label, plan.has_features, diagnostics) &&
                  replace_start(grammar, &syntax, &plan, diagnostics);
    fcfg_syntax_delete(&syntax);
    return is_set;
}
