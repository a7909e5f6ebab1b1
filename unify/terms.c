// The members of a term are a list in its left operand. Working a term out gives a text: nested
// concatenations are flattened, sets are sorted, and formulas are reduced. Two terms are equal if
// their texts are.
#include "unify/terms.h"

#include "unify/formula.h"

enum { SLOT_OPERATOR, SLOT_LEFT, SLOT_RIGHT };

typedef struct {
    const Heap *heap;
    TermPartWriter *write_part; // NULL when the text is only to be compared
    void *context;
    FormulaRoom room;
    bool is_open; // it holds an open value or a structure
} Evaluator;

typedef struct {
    Array(const char *) texts;
    bool has_gap; // a concatenation has a part that is still open
} Members;

void terms_declare(Signature *signature) {
    static const char *const operators[TERM_OPERATORS] = {
        "list",   "tuple", "set", "concatenation", "union", "logic",   "lambda", "all",
        "exists", "apply", "not", "and",           "or",    "implies", "iff",    "equals"};
    static const char *const slots[TERM_WIDTH] = {"*operator*", "*left*", "*right*"};
    Type term = signature_add_leaf(signature, "term", TRAIT_TERM);
    for (uint32_t i = 0; i < TERM_OPERATORS; i++)
        signature_add_leaf(signature, operators[i], TRAIT_HIDDEN);
    for (uint32_t i = 0; i < TERM_WIDTH; i++)
        signature_add_feature(signature, slots[i], term, TYPE_TOP, 0);
}

static void set_feature(Heap *heap, Node node, uint32_t feature, Node value) {
    heap_unify(heap, value, heap_feature(heap, node, feature));
}

static Node add_list(Heap *heap, const Node *members, uint32_t count) {
    Node list = heap_add(heap, type_of_leaf(LEAF_EMPTY_SET));
    while (count--) {
        Node rest = list;
        list = heap_add(heap, type_of_leaf(LEAF_SET));
        set_feature(heap, list, FEATURE_FIRST, members[count]);
        set_feature(heap, list, FEATURE_REST, rest);
    }
    return list;
}

Node terms_add(Heap *heap, TermOperator kind, const Node *operands, uint32_t count) {
    Node term = heap_add(heap, type_of_leaf(LEAF_TERM));
    set_feature(heap, term, BUILT_IN_FEATURES + SLOT_OPERATOR,
                heap_add(heap, type_of_leaf(LEAF_TERM + 1 + kind)));
    if (kind < TERM_LOGIC)
        set_feature(heap, term, BUILT_IN_FEATURES + SLOT_LEFT, add_list(heap, operands, count));
    for (uint32_t i = 0; kind >= TERM_LOGIC && i < count; i++)
        set_feature(heap, term, BUILT_IN_FEATURES + SLOT_LEFT + i, operands[i]);
    return term;
}

TermOperator terms_kind(const Heap *heap, Node node) {
    if (node == NONE || !cell_is_term(heap->signature, heap_cell(heap, node)))
        return TERM_OPERATORS;
    return type_leaf(heap_type(heap, heap_peek(heap, node, SLOT_OPERATOR))) - LEAF_TERM - 1;
}

Node terms_members(const Heap *heap, Node term) {
    return heap_peek(heap, term, SLOT_LEFT);
}

static void write_value(Evaluator *self, Node node, uint32_t depth, Text *out);

static const char *text_of(Evaluator *self, Node node, uint32_t depth) {
    Text text = {0};
    write_value(self, node, depth + 1, &text);
    self->room.steps += text.count / 64;
    const char *kept = arena_string(&self->room.arena, text_string(&text), text.count);
    array_delete(&text);
    return kept;
}

static const Formula *formula_of(Evaluator *self, Node node, uint32_t depth) {
    TermOperator kind = terms_kind(self->heap, node);
    if (kind < TERM_LOGIC || kind == TERM_OPERATORS || !formula_may_step(&self->room, depth))
        return formula_of_name(&self->room, text_of(self, node, depth));
    const Formula *left = formula_of(self, heap_peek(self->heap, node, SLOT_LEFT), depth + 1);
    if (kind == TERM_LOGIC)
        return left;
    const Formula *right =
        kind == TERM_NOT ? NULL
                         : formula_of(self, heap_peek(self->heap, node, SLOT_RIGHT), depth + 1);
    return formula_new(&self->room, kind, left, right);
}

// A formula without a normal form is shown as it was put together.
static void write_logic(Evaluator *self, Node node, uint32_t depth, Text *out) {
    const Formula *formula = formula_of(self, node, depth);
    FormulaRoom room = {0};
    const Formula *reduced = self->room.is_exhausted ? formula : formula_reduce(&room, formula);
    self->room.steps += room.steps / 16;
    text_add_char(out, '<');
    formula_write(room.is_exhausted ? formula : reduced, !self->write_part,
                  self->write_part || self->heap->signature->regroups, out);
    text_add_char(out, '>');
    arena_delete(&room.arena);
}

static void collect(Evaluator *self, Node term, uint32_t depth, Members *members) {
    const Heap *heap = self->heap;
    TermOperator kind = terms_kind(heap, term);
    bool is_joining = kind == TERM_CONCATENATION || kind == TERM_UNION;
    TermOperator whole = kind == TERM_UNION ? TERM_SET : TERM_TUPLE;
    for (Node list = terms_members(heap, term);
         list != NONE && heap_type(heap, list) == type_of_leaf(LEAF_SET) &&
         formula_may_step(&self->room, depth);
         list = heap_peek(heap, list, FEATURE_REST)) {
        Node member = heap_peek(heap, list, FEATURE_FIRST);
        if (is_joining && (terms_kind(heap, member) == kind || terms_kind(heap, member) == whole)) {
            collect(self, member, depth + 1, members);
            continue;
        }
        members->has_gap |= is_joining && (member == NONE || !heap_cell(heap, member));
        const char *text = text_of(self, member, depth);
        array_push(&members->texts, text);
    }
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void write_members(Evaluator *self, Node term, uint32_t depth, Text *out) {
    TermOperator kind = terms_kind(self->heap, term);
    bool is_set = kind == TERM_SET || kind == TERM_UNION;
    Members members = {0};
    collect(self, term, depth, &members);
    const char **texts = members.texts.items;
    if (is_set && members.texts.count)
        qsort((void *)texts, members.texts.count, sizeof *texts, compare_texts);
    text_add(out, is_set ? "{" : kind == TERM_LIST ? "[" : "(");
    for (uint32_t i = 0; i < members.texts.count; i++)
        if (!is_set || !i || strcmp(texts[i - 1], texts[i]) != 0)
            text_format(out, "%s%s", !i ? "" : members.has_gap ? "+" : ", ", texts[i]);
    text_add(out, is_set && !members.texts.count ? "/" : "");
    text_add(out, is_set ? "}" : kind == TERM_LIST ? "]" : ")");
    array_delete(&members.texts);
}

static void write_atom(const Evaluator *self, Cell cell, Text *out) {
    const Signature *signature = self->heap->signature;
    uint32_t leaf = type_leaf(cell_type(cell));
    if (!self->write_part)
        text_format(out, "#%u", cell);
    else if (cell_is_string(cell))
        text_add(out, signature_string(signature, cell >> 3));
    else if (leaf == LEAF_PLUS || leaf == LEAF_MINUS)
        text_add(out, leaf == LEAF_PLUS ? "True" : "False");
    else
        text_add(out, signature_string(signature, signature->leaves.items[leaf].name));
}

static void write_value(Evaluator *self, Node node, uint32_t depth, Text *out) {
    TermOperator kind = terms_kind(self->heap, node);
    Cell cell = node == NONE ? 0 : heap_cell(self->heap, node);
    if (!formula_may_step(&self->room, depth)) {
        text_add(out, "...");
    } else if (kind < TERM_LOGIC) {
        write_members(self, node, depth, out);
    } else if (kind != TERM_OPERATORS) {
        write_logic(self, node, depth, out);
    } else if (cell_kind(cell) == CELL_ATOM) {
        write_atom(self, cell, out);
    } else {
        self->is_open = true;
        if (self->write_part)
            self->write_part(self->context, node, out);
    }
}

TermComparison terms_compare(const Heap *heap, Node a, Node b) {
    if (terms_kind(heap, a) > TERM_LOGIC || terms_kind(heap, b) > TERM_LOGIC)
        return TERMS_UNDECIDED;
    Evaluator self = {.heap = heap};
    const char *first = text_of(&self, a, 0);
    bool is_equal = !self.is_open && strcmp(first, text_of(&self, b, 0)) == 0;
    arena_delete(&self.room.arena);
    if (self.is_open || self.room.is_exhausted)
        return TERMS_UNDECIDED;
    return is_equal ? TERMS_EQUAL : TERMS_DIFFERENT;
}

void terms_write(const Heap *heap, Node term, TermPartWriter *write_part, void *context,
                 Text *out) {
    Evaluator self = {heap, write_part, .context = context};
    write_value(&self, term, 0, out);
    arena_delete(&self.room.arena);
}

const Formula *terms_formula(const Heap *heap, Node term, TermPartWriter *write_part,
                             FormulaRoom *room) {
    Evaluator self = {heap, write_part, .room = *room};
    const Formula *formula = formula_of(&self, term, 0);
    *room = self.room;
    return formula_reduce(room, formula);
}
