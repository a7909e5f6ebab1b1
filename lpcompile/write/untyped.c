// Three things that NLTK cannot say outright are spelt out. Every name that this adds begins with
// an underscore, which no name from the grammar does.
//
// Overlapping types are Colmerauer's chains. A sort of n blocks has the links _1 to _n-1, between
// a first that is always - and a last that is always +. A type equates the two links around each
// block that it lacks, so the ends meet just when no block is left.
//
// A vector has one boolean feature for each flag, and a tie is a variable.
//
// A variable cannot also be described. So every category has _same=_[_a=?s, _b=?s], and a rule's
// first daughter puts variables into _a and their descriptions into _b.
#include "lpcompile/write/untyped.h"

#include "lpcompile/text/unicode.h"
#include "unify/flags.h"

typedef enum { NAME_OF_TYPE, NAME_OF_SORT, NAME_OF_FEATURE, NAME_OF_FLAG } NameKind;

void untyped_delete(Untyped *self) {
    heap_delete(&self->heap);
    pool_delete(&self->name_keys);
    pool_delete(&self->spellings);
    pool_delete(&self->flag_variables);
    array_delete(&self->names);
    array_delete(&self->category_types);
    array_delete(&self->paths);
    array_delete(&self->numbers);
    array_delete(&self->postponed);
}

// Latin, Greek and Cyrillic letters and ASCII digits are word characters to every Python.
static void add_plainly(Text *out, const char *text) {
    enum { LENGTH_LIMIT = 40 };
    for (uint32_t code; out->count < LENGTH_LIMIT && (code = unicode_next(&text));) {
        bool is_safe =
            code < 0x80 || (code >= 0xC0 && code < 0x250) || (code >= 0x388 && code < 0x482);
        if (is_safe && unicode_is_alphanumeric(code))
            unicode_add(out, code);
        else if (out->count && array_last(out) != '_')
            text_add_char(out, '_');
    }
    if (out->count && array_last(out) == '_')
        out->count--;
}

static void describe_name(Untyped *self, NameKind kind, uint32_t number, Text *out) {
    const Signature *signature = self->heap.signature;
    static const char *const built_in[BUILT_IN_LEAVES] = {"plus",  "minus", "string",
                                                          "empty", "set",   "flags"};
    if (kind == NAME_OF_TYPE && type_is_leaf(number) && type_leaf(number) < BUILT_IN_LEAVES)
        text_add(out, built_in[type_leaf(number)]);
    else if (kind == NAME_OF_TYPE)
        type_write(signature, number, out);
    else if (kind == NAME_OF_SORT && number == sorts_category(self->sorts))
        text_add(out, "sign");
    else
        text_add(out, signature_string(signature,
                                       kind == NAME_OF_SORT ? signature->features.items[number].name
                                       : kind == NAME_OF_FLAG ? signature->flag_names.items[number]
                                                              : number));
}

// Features go by the numbers of their strings. No two of one kind are spelt alike.
static const char *name_of(Untyped *self, NameKind kind, uint32_t number) {
    const uint32_t key[] = {kind, number};
    uint32_t index = pool_intern(&self->name_keys, key, sizeof key);
    if (index == self->names.count) {
        Text given = {0}, name = {0};
        describe_name(self, kind, number, &given);
        add_plainly(&name, text_string(&given));
        text_add(&name, name.count ? "" : "x");
        uint32_t spelling = 0, taken = self->spellings.items.count;
        for (uint32_t copy = 1; copy == 1 || spelling < taken; copy++) {
            given.count = 0;
            text_format(&given, "%u%s", kind, text_string(&name));
            if (copy > 1)
                text_format(&given, "_%u", copy);
            spelling = pool_intern(&self->spellings, given.items, given.count);
        }
        array_push(&self->names, spelling);
        array_delete(&given);
        array_delete(&name);
    }
    return (const char *)pool_get(&self->spellings, self->names.items[index]) + 1;
}

static void write_string(const char *text, Text *out) {
    text_add_char(out, '\'');
    for (; *text; text++)
        if ((unsigned char)*text < ' ' || *text == '\'' || *text == '\\')
            text_format(out, "\\x%02x", (unsigned)*text);
        else
            text_add_char(out, *text);
    text_add_char(out, '\'');
}

static void write_symbol(const char *name, Text *out) {
    bool is_bare = *name > '9' && strcmp(name, "None") != 0 && strcmp(name, "True") != 0 &&
                   strcmp(name, "False") != 0;
    for (const char *c = name; *c; c++)
        is_bare &= (unsigned char)*c < 0x80;
    if (is_bare)
        text_add(out, name);
    else
        write_string(name, out);
}

// Begins a feature of the structure that is open at the end of `out`.
static void add_comma(Text *out) {
    text_add(out, array_last(out) == '[' ? "" : ", ");
}

static void write_chain(Untyped *self, const Sort *sort, Type type, Text *out) {
    uint32_t first = NONE, last = 0;
    for (uint32_t i = 0; i < sort->blocks.count; i++)
        if (type_has_leaf(self->heap.signature, type, sort->blocks.items[i])) {
            first = first == NONE ? i : first;
            last = i;
        }
    for (uint32_t link = 1; link < sort->blocks.count; link++) {
        bool is_new = type_has_leaf(self->heap.signature, type, sort->blocks.items[link - 1]);
        bool is_last = type_has_leaf(self->heap.signature, type, sort->blocks.items[link]);
        if (is_new && is_last)
            continue;
        add_comma(out);
        if (link <= first || link > last)
            text_format(out, "%c_%u", link <= first ? '-' : '+', link);
        else
            text_format(out, "_%u=?v%u", link, self->variable_count += is_new);
    }
}

static bool is_tied(const Heap *heap, Node vector, uint32_t flag) {
    for (uint32_t i = 0; i < heap->ties.count; i++) {
        const Tie *tie = &heap->ties.items[i];
        if ((tie->a == vector || tie->b == vector) && mask_has(heap->masks.items + tie->mask, flag))
            return true;
    }
    return false;
}

static void write_flags(Untyped *self, Node vector, Text *out) {
    const IndexArray *names = &self->heap.signature->flag_names;
    for (uint32_t flag = 0; flag < names->count; flag++) {
        FlagValue value = flags_get(&self->heap, vector, flag);
        if (value == FLAG_OPEN && !is_tied(&self->heap, vector, flag))
            continue;
        add_comma(out);
        text_add(out, value == FLAG_OPEN ? "" : value == FLAG_PLUS ? "+" : "-");
        text_add(out, name_of(self, NAME_OF_FLAG, flag));
        if (value != FLAG_OPEN)
            continue;
        const uint32_t key[] = {flags_representative(&self->heap, vector, flag), flag};
        text_format(out, "=?f%u", pool_intern(&self->flag_variables, key, sizeof key) + 1);
    }
}

static void write_feature(Untyped *self, const char *name, Node node, uint32_t feature, Text *out);

// With `is_named`, the name before the bracket has told the type.
static void write_features(Untyped *self, Node node, const Sort *sort, bool is_named, Text *out) {
    const Signature *signature = self->heap.signature;
    Cell cell = heap_cell(&self->heap, node);
    Type type = cell_type(cell);
    if (!is_named && sort_has_type(sort, type) && sort->blocks.count) {
        write_chain(self, sort, type, out);
    } else if (!is_named && sort_has_type(sort, type)) {
        text_add(out, "_type=");
        write_symbol(name_of(self, NAME_OF_TYPE, type), out);
    }
    if (cell_is_string(cell)) {
        add_comma(out);
        text_add(out, "_string=");
        write_string(signature_string(signature, cell >> 3), out);
    } else if (cell_is_flags(cell)) {
        write_flags(self, node, out);
    }
    for (uint32_t slot = 0; cell_kind(cell) == CELL_NODE && slot < cell_width(cell); slot++) {
        Node value = heap_peek(&self->heap, node, slot);
        uint32_t feature = value == NONE ? NONE : sorts_feature_in(self->sorts, type, slot);
        if (feature == NONE)
            continue;
        write_feature(self, name_of(self, NAME_OF_FEATURE, signature->features.items[feature].name),
                      value, feature, out);
    }
}

static bool names_types(const Sort *sort) {
    return !sort->blocks.count && !sort->has_untyped;
}

static void write_structure(Untyped *self, Node node, const Sort *sort, Text *out) {
    text_format(out, "%s[",
                names_types(sort) ? name_of(self, NAME_OF_TYPE, heap_type(&self->heap, node))
                                  : name_of(self, NAME_OF_SORT, sort->representative));
    write_features(self, node, sort, names_types(sort), out);
    text_add_char(out, ']');
}

static bool says_something(const Sort *sort, Cell cell) {
    if (cell_kind(cell) == CELL_NODE || cell_is_string(cell))
        return true;
    bool is_any_string = sort_is_atomic(sort) && sort->has_strings;
    return !is_any_string && sort_has_type(sort, cell_type(cell));
}

static void write_atom(Untyped *self, const char *name, Cell cell, Text *out) {
    Type type = cell_type(cell);
    if (type == type_of_leaf(LEAF_PLUS) || type == type_of_leaf(LEAF_MINUS)) {
        text_format(out, "%c%s", type == type_of_leaf(LEAF_PLUS) ? '+' : '-', name);
        return;
    }
    text_format(out, "%s=", name);
    if (cell_is_string(cell))
        write_string(signature_string(self->heap.signature, cell >> 3), out);
    else
        write_symbol(name_of(self, NAME_OF_TYPE, type), out);
}

static void write_shared(Untyped *self, const char *name, Node node, uint32_t feature, Text *out) {
    const Sort *sort = sorts_of(self->sorts, feature);
    bool is_described = says_something(sort, heap_cell(&self->heap, node));
    bool is_first = !self->numbers.items[node];
    if (is_first)
        self->numbers.items[node] = ++self->variable_count;
    bool is_tagged = is_described && self->may_tag;
    text_format(out,
                !is_tagged ? "%s=?v%u"
                : is_first ? "%s=(%u)"
                           : "%s->(%u)",
                name, self->numbers.items[node]);
    if (is_first && is_tagged) {
        write_structure(self, node, sort, out);
    } else if (is_first && is_described) {
        array_push(&self->postponed, node);
        array_push(&self->postponed, feature);
    }
}

static void write_feature(Untyped *self, const char *name, Node node, uint32_t feature, Text *out) {
    const Sort *sort = sorts_of(self->sorts, feature);
    Cell cell = heap_cell(&self->heap, node);
    bool is_shared = self->paths.items[node] > 1, is_described = says_something(sort, cell);
    if (!is_shared && !is_described)
        return;
    add_comma(out);
    if (is_described && sort_is_atomic(sort)) {
        write_atom(self, name, cell, out);
    } else if (is_shared) {
        write_shared(self, name, node, feature, out);
    } else {
        text_format(out, "%s=", name);
        write_structure(self, node, sort, out);
    }
}

// Joins the types of categories that overlap.
static void find_category_types(Untyped *self) {
    Signature *signature = self->heap.signature;
    IndexArray *types = &self->category_types;
    for (uint32_t i = 0; i < self->sorts->occurrences.items.count; i++) {
        const uint32_t *key = pool_get(&self->sorts->occurrences, i);
        if (key[0] != sorts_category(self->sorts))
            continue;
        Type joined = key[1];
        uint32_t kept = 0;
        for (uint32_t k = 0; k < types->count; k++)
            if (type_overlaps(signature, types->items[k], key[1]))
                joined = type_join(signature, joined, types->items[k]);
            else
                types->items[kept++] = types->items[k];
        types->count = kept;
        array_push(types, joined);
    }
}

// Leaves the bracket open.
static void write_category(Untyped *self, Node node, Text *out) {
    uint32_t category = sorts_category(self->sorts), i = 0;
    while (!type_overlaps(self->heap.signature, self->category_types.items[i],
                          heap_type(&self->heap, node)))
        i++;
    text_format(out, "%s[", name_of(self, NAME_OF_TYPE, self->category_types.items[i]));
    const Sort *sort = sorts_of(self->sorts, category);
    if (self->sorts->shares_categories)
        write_feature(self, "_sign", node, category, out);
    else
        write_features(self, node, sort, names_types(sort), out);
}

static void write_postponed(Untyped *self, Text *out) {
    add_comma(out);
    text_add(out, "_same=_[_b=_all[");
    for (uint32_t i = 0; i < self->postponed.count; i += 2) {
        add_comma(out);
        text_format(out, "_%u=", i / 2 + 1);
        write_structure(self, self->postponed.items[i],
                        sorts_of(self->sorts, self->postponed.items[i + 1]), out);
    }
    text_add(out, "], _a=_all[");
    for (uint32_t i = 0; i < self->postponed.count; i += 2) {
        add_comma(out);
        text_format(out, "_%u=?v%u", i / 2 + 1, self->numbers.items[self->postponed.items[i]]);
    }
    text_add(out, "]]");
}

static void count_paths(Untyped *self, Node node) {
    Cell cell = heap_cell(&self->heap, node);
    if (self->paths.items[node]++ || cell_kind(cell) != CELL_NODE)
        return;
    for (uint32_t slot = 0; slot < cell_width(cell); slot++)
        if (heap_peek(&self->heap, node, slot) != NONE)
            count_paths(self, heap_peek(&self->heap, node, slot));
}

static void begin_production(Untyped *self, const Graph *graph, uint32_t count) {
    if (!self->category_types.count)
        find_category_types(self);
    heap_clear(&self->heap);
    heap_thaw(&self->heap, graph);
    self->may_tag = count == 1;
    self->paths.count = self->numbers.count = self->postponed.count = self->variable_count = 0;
    array_append(&self->paths, NULL, graph->cell_count);
    array_append(&self->numbers, NULL, graph->cell_count);
    pool_delete(&self->flag_variables);
}

void untyped_write(Untyped *self, const Graph *graph, const uint32_t *roots, uint32_t count,
                   Text *out) {
    begin_production(self, graph, count);
    for (uint32_t i = roots[0] == NONE; i < count; i++)
        count_paths(self, heap_follow(&self->heap, roots[i]));
    if (roots[0] == NONE) {
        text_add(out, UNTYPED_START " ->");
    } else {
        write_category(self, heap_follow(&self->heap, roots[0]), out);
        add_comma(out);
        text_add(out, "_same=_[_a=?s, _b=?s]] ->");
    }
    Text rest = {0};
    for (uint32_t i = 1; i < count; i++) {
        text_add_char(i == 1 ? out : &rest, ' ');
        write_category(self, heap_follow(&self->heap, roots[i]), i == 1 ? out : &rest);
        text_add(&rest, "]");
    }
    if (self->postponed.count)
        write_postponed(self, out);
    text_add(out, text_string(&rest));
    array_delete(&rest);
}
