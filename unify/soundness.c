// The checks of an image's records. Those of its graphs are in graphcheck.c.
#include "unify/soundness.h"

#include "unify/quickcheck.h"
#include "unify/terms.h"

static bool is_range(uint32_t first, uint32_t count, uint32_t size) {
    return first <= size && count <= size - first;
}

static bool is_string(const Signature *signature, uint32_t number) {
    return number < signature->stored_strings.count;
}

static bool is_type(const Signature *signature, Type type) {
    if (type == TYPE_EMPTY)
        return true;
    return type_is_leaf(type) ? type_leaf(type) < signature->leaves.count
                              : type / 2 <= signature->unions.items.count;
}

static bool check_leaves(const Signature *signature) {
    const Leaf *leaves = signature->leaves.items;
    uint32_t count = signature->leaves.count;
    if (count < BUILT_IN_LEAVES || count > TYPE_LIMIT || leaves[LEAF_FLAGS].traits != TRAIT_HIDDEN)
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (!is_string(signature, leaves[i].name) || leaves[i].width > SLOT_LIMIT ||
            (i < BUILT_IN_LEAVES && leaves[i].width != (i == LEAF_SET ? BUILT_IN_FEATURES : 0)))
            return false;
    return !terms_are_declared(signature) ||
           (count > LEAF_TERM + TERM_OPERATORS && leaves[LEAF_TERM].width == TERM_WIDTH);
}

static bool check_unions(const Signature *signature) {
    if (signature->unions.items.count >= TYPE_LIMIT)
        return false;
    for (uint32_t i = 0; i < signature->unions.items.count; i++) {
        Type type = 2 * i + 2;
        const uint64_t *words = pool_get(&signature->unions, i);
        if (!words[signature->unions.items.items[i].length / sizeof *words - 1] ||
            type_next_leaf(signature, type, signature->leaves.count) != NONE ||
            type_next_leaf(signature, type, type_next_leaf(signature, type, 0) + 1) == NONE)
            return false;
    }
    return true;
}

static bool check_feature(const Signature *signature, const Feature *feature) {
    if (!is_string(signature, feature->name) || !is_type(signature, feature->bearers) ||
        !is_type(signature, feature->values) || feature->slot >= SLOT_LIMIT)
        return false;
    for (uint32_t leaf = type_next_leaf(signature, feature->bearers, 0); leaf != NONE;
         leaf = type_next_leaf(signature, feature->bearers, leaf + 1))
        if (signature->leaves.items[leaf].width <= feature->slot)
            return false;
    return true;
}

static bool check_signature(const Signature *signature, uint32_t source_count) {
    if (!check_leaves(signature) || !check_unions(signature) ||
        signature->features.count < BUILT_IN_FEATURES || signature->flag_names.count > FLAG_LIMIT)
        return false;
    bool is_sound = true;
    for (uint32_t i = 0; i < BUILT_IN_FEATURES; i++)
        is_sound &= signature->features.items[i].slot == i &&
                    signature->features.items[i].bearers == type_of_leaf(LEAF_SET);
    for (uint32_t i = 0; i < signature->features.count; i++)
        is_sound &= check_feature(signature, &signature->features.items[i]);
    for (uint32_t i = 0; i < signature->named_types.count; i++) {
        const NamedType *named = &signature->named_types.items[i];
        is_sound &= is_string(signature, named->name) && is_type(signature, named->type);
    }
    for (uint32_t i = 0; i < signature->flag_names.count; i++)
        is_sound &= is_string(signature, signature->flag_names.items[i]);
    for (uint32_t i = 0; i < signature->marks.count; i++) {
        const Mark *mark = &signature->marks.items[i];
        is_sound &= mark->weight >= 0 && mark->weight <= COST_LARGEST_WEIGHT &&
                    mark->flag < signature->flag_names.count && mark->source < source_count;
    }
    return is_sound;
}

static bool check_texts(const Grammar *grammar) {
    const Signature *signature = &grammar->signature;
    bool is_sound = true;
    for (uint32_t i = 0; i < grammar->sources.count; i++) {
        const Source *source = &grammar->sources.items[i];
        is_sound &= (source->name == NONE || is_string(signature, source->name)) &&
                    (source->path == NONE || is_string(signature, source->path));
    }
    for (uint32_t i = 0; i < grammar->settings.count; i++) {
        const Setting *setting = &grammar->settings.items[i];
        is_sound &= is_string(signature, setting->key) && is_string(signature, setting->value);
    }
    for (uint32_t i = 0; i < grammar->guesses.count; i++) {
        const Guess *guess = &grammar->guesses.items[i];
        is_sound &= is_string(signature, guess->pattern) && guess->entry < grammar->entries.count;
    }
    return is_sound;
}

// In blocks of a fixed size, which compilers turn into vector instructions.
static bool check_words(const Grammar *grammar) {
    enum { BLOCK = 16 };
    const uint32_t *offsets = grammar->form_offsets.items, *entries = grammar->form_entries.items;
    size_t forms = grammar->forms.count, words = grammar->form_entries.count, at = 0;
    if (grammar->form_offsets.count != forms + 1 || offsets[forms] != words)
        return false;
    uint32_t faults = 0, entry_count = grammar->entries.count;
    for (; at + BLOCK <= forms; at += BLOCK)
        for (size_t i = 0; i < BLOCK; i++)
            faults |= offsets[at + i] > offsets[at + i + 1];
    for (; at < forms; at++)
        faults |= offsets[at] > offsets[at + 1];
    for (at = 0; at + BLOCK <= words; at += BLOCK)
        for (size_t i = 0; i < BLOCK; i++)
            faults |= entries[at + i] >= entry_count;
    for (; at < words; at++)
        faults |= entries[at] >= entry_count;
    return !faults;
}

static bool check_quick_check(const Grammar *grammar) {
    for (uint32_t i = 0; i < grammar->check_steps.count; i++) {
        const CheckStep *step = &grammar->check_steps.items[i];
        if ((i && step->parent >= i) ||
            (step->bit_count &&
             (step->first_bit / 64 >= CHECK_WORDS || step->bit_count >= 64 - step->first_bit % 64)))
            return false;
    }
    return true;
}

// Vectors and terms are read in ways of their own, so no other node may be narrowed to one.
static uint8_t use_of_type(const Signature *signature, Type type) {
    if (!is_type(signature, type))
        return TYPE_USE_NONE;
    if (type_has_leaf(signature, type, LEAF_FLAGS))
        return type_is_leaf(type) ? TYPE_USE_FLAGS : TYPE_USE_VALUE;
    if (terms_are_declared(signature) && type_has_leaf(signature, type, LEAF_TERM))
        return type_is_leaf(type) ? TYPE_USE_TERM : TYPE_USE_VALUE;
    return TYPE_USE_NODE;
}

static Vetting *vetting_new(const Grammar *grammar) {
    const Signature *signature = &grammar->signature;
    uint32_t leaves = signature->leaves.count, unions = signature->unions.items.count;
    uint32_t types = 2 * (leaves > unions ? leaves : unions) + 1;
    Vetting *self = mem_zeroed(1, sizeof *self + grammar->graph_offsets.count + types);
    uint8_t *uses = (uint8_t *)(self + 1) + grammar->graph_offsets.count;
    for (Type type = 0; type < types; type++)
        uses[type] = use_of_type(signature, type);
    self->type_uses = uses;
    self->type_count = types;
    self->string_count = signature->stored_strings.count;
    self->mark_count = signature->marks.count;
    self->flag_words = signature_flag_words(signature);
    return self;
}

// NULL if it is faulty.
static const Graph *vet(const Grammar *grammar, uint32_t number) {
    if (number >= grammar->graph_offsets.count)
        return NULL;
    uint32_t offset = grammar->graph_offsets.items[number], size = grammar->graph_words.count;
    if (!is_range(offset, sizeof(Graph) / sizeof(Cell), size))
        return NULL;
    const Graph *graph = (const Graph *)(grammar->graph_words.items + offset);
    _Atomic uint8_t *is_vetted = &grammar->vetting->is_vetted[number];
    if (atomic_load_explicit(is_vetted, memory_order_relaxed))
        return graph;
    bool fits = graph_bytes(graph) / sizeof(Cell) <= size - offset;
    return fits && soundness_check_graph(grammar->vetting, graph) ? graph : NULL;
}

// With `roots` of 0, any number will do.
static bool check_now(const Grammar *grammar, uint32_t number, uint32_t roots) {
    const Graph *graph = vet(grammar, number);
    if (!graph || (roots && graph->root_count != roots))
        return false;
    atomic_store_explicit(&grammar->vetting->is_vetted[number], true, memory_order_relaxed);
    return true;
}

const Graph *grammar_vet_graph(const Grammar *self, uint32_t number) {
    static const union {
        Graph graph;
        Cell room[sizeof(Graph) / sizeof(Cell) + 1]; // for its one cell, of which nothing is known
    } harmless = {.graph = {.cell_count = 1, .root_count = 1}};
    if (check_now(self, number, 1))
        return grammar_graph(self, number);
    atomic_store(&self->vetting->is_damaged, true);
    return &harmless.graph;
}

static bool check_alternative(const Grammar *grammar, const Alternative *alternative,
                              uint32_t roots, uint32_t written_roots) {
    return check_now(grammar, alternative->graph, roots) &&
           (alternative->written == NONE ||
            check_now(grammar, alternative->written, written_roots));
}

static bool is_source(const Grammar *grammar, uint32_t number) {
    return number < grammar->sources.count;
}

static bool check_rule(const Grammar *grammar, const Rule *rule) {
    if (!is_source(grammar, rule->source) || rule->daughter_count > DAUGHTER_LIMIT ||
        !is_range(rule->first_daughter, rule->daughter_count, grammar->daughters.count) ||
        !is_range(rule->first_alternative, rule->alternative_count, grammar->alternatives.count))
        return false;
    uint32_t roots = 1 + rule->daughter_count + (rule->traits & RULE_KEYED ? 1 : 0);
    for (uint32_t i = 0; i < rule->alternative_count; i++)
        if (!check_alternative(grammar, &grammar->alternatives.items[rule->first_alternative + i],
                               roots, 0))
            return false;
    return true;
}

// A graph that a rule has too is vetted already, so that its roots must be counted now.
static bool may_be_of_entry(const Grammar *grammar, uint32_t number) {
    return number < grammar->graph_offsets.count &&
           (!grammar->vetting->is_vetted[number] || check_now(grammar, number, 1));
}

static bool check_entry(const Grammar *grammar, const Entry *entry) {
    if (!is_source(grammar, entry->source) ||
        !is_range(entry->first_alternative, entry->alternative_count, grammar->alternatives.count))
        return false;
    for (uint32_t i = 0; i < entry->alternative_count; i++) {
        const Alternative *alternative = &grammar->alternatives.items[entry->first_alternative + i];
        if (!may_be_of_entry(grammar, alternative->graph) ||
            (alternative->written != NONE && !may_be_of_entry(grammar, alternative->written)))
            return false;
    }
    return true;
}

bool soundness_check(Grammar *grammar) {
    if (!check_signature(&grammar->signature, grammar->sources.count) || !check_texts(grammar) ||
        !check_words(grammar) || !check_quick_check(grammar))
        return false;
    grammar->vetting = vetting_new(grammar);
    grammar->owns_vetting = true;
    bool is_sound = true;
    for (uint32_t i = 0; i < grammar->daughters.count; i++) {
        const Daughter *daughter = &grammar->daughters.items[i];
        is_sound &= daughter->slot < DAUGHTER_LIMIT || daughter->traits & DAUGHTER_SPLICED;
    }
    for (uint32_t i = 0; i < grammar->starts.count; i++)
        is_sound = is_sound && check_alternative(grammar, &grammar->starts.items[i], 1, 1);
    for (uint32_t i = 0; i < grammar->rules.count; i++)
        is_sound = is_sound && check_rule(grammar, &grammar->rules.items[i]);
    for (uint32_t i = 0; i < grammar->entries.count; i++)
        is_sound = is_sound && check_entry(grammar, &grammar->entries.items[i]);
    return is_sound;
}

bool grammar_vet_all(const Grammar *self, const char *label, Diagnostics *diagnostics) {
    for (uint32_t i = 0; self->vetting && i < self->entries.count; i++) {
        const Entry *entry = &self->entries.items[i];
        for (uint32_t k = 0; k < entry->alternative_count && !grammar_is_damaged(self); k++) {
            const Alternative *alternative =
                &self->alternatives.items[entry->first_alternative + k];
            grammar_graph(self, alternative->graph);
            if (alternative->written != NONE)
                grammar_graph(self, alternative->written);
        }
    }
    if (grammar_is_damaged(self))
        diagnostics_error(diagnostics, (Position){.file = &(SourceFile){label, NULL}},
                          IMAGE_UNSOUND);
    return !grammar_is_damaged(self);
}
