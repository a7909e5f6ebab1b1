// A structure only grows as it is unified, so it must already agree with the part that it is to be.
// A formula changes as it is reduced, but whatever has a constant or a connective at its head
// stays, with other formulas in the place of its variables.
#include "parser/generate/goal.h"

#include <ctype.h>

// Finding it

static uint32_t slot_named(Goal *self, const Cell *cells, uint32_t node, uint32_t name) {
    node = cells_follow(cells, node);
    for (uint32_t slot = 0;
         slots_is_structure(&self->slots, cells[node]) && slot < cell_width(cells[node]); slot++) {
        const Feature *feature = slots_feature(&self->slots, cells[node], slot);
        if (feature && feature->name == name)
            return node + 1 + slot;
    }
    return NONE;
}

uint32_t goal_slot_of(Goal *self, const Cell *cells, uint32_t root) {
    for (uint32_t i = 0; i < self->path.count && root != NONE; i++)
        root = slot_named(self, cells, root, self->path.items[i]);
    return root;
}

// Leaves in `path` a way to a meaning that takes `depth` steps from `node`.
static bool find_path(Goal *self, Node node, uint32_t name, uint32_t depth) {
    Cell cell = heap_cell(&self->heap, node);
    if (!depth)
        return name == NONE ? cell_is_term(self->heap.signature, cell)
                            : array_last(&self->path) == name && cell_kind(cell) == CELL_NODE;
    for (uint32_t slot = 0; slots_is_structure(&self->slots, cell) && slot < cell_width(cell);
         slot++) {
        const Feature *feature = slots_feature(&self->slots, cell, slot);
        Node value = heap_peek(&self->heap, node, slot);
        if (!feature || value == NONE)
            continue;
        array_push(&self->path, feature->name);
        if (find_path(self, value, name, depth - 1))
            return true;
        self->path.count--;
    }
    return false;
}

static void write_hole(void *context, Node node, Text *out) {
    (void)context, (void)node;
    text_add_char(out, '?');
}

static void add_formulas(Goal *self, const Formula *formula) {
    if (!formula)
        return;
    array_push(&self->formulas, formula);
    add_formulas(self, formula->left);
    add_formulas(self, formula->right);
}

static void add_parts(Goal *self, Node node) {
    const Heap *heap = &self->heap;
    if (node == NONE || !slots_visit(&self->slots, node))
        return;
    array_push(&self->parts, node);
    TermOperator kind = terms_kind(heap, node);
    if (kind <= TERM_LOGIC)
        self->has_open_term |= terms_compare(heap, node, node) != TERMS_EQUAL;
    if (kind == TERM_LOGIC)
        add_formulas(self, terms_formula(heap, node, write_hole, &self->room));
    else if (kind < TERM_LOGIC)
        terms_write(heap, node, NULL, NULL, &self->sequences);
    Cell cell = heap_cell(heap, node);
    for (uint32_t slot = 0; cell_kind(cell) == CELL_NODE && slot < cell_width(cell); slot++)
        add_parts(self, heap_peek(heap, node, slot));
}

Goal goal_new(const Grammar *grammar, Signature *signature, uint32_t name) {
    enum { DEEPEST = 8 };
    Goal self = {.slots.signature = signature,
                 .heap.signature = signature,
                 .feature = NONE,
                 .least_unsaid = NONE};
    for (uint32_t i = 0; i < grammar->starts.count; i++) {
        Node root = heap_thaw(&self.heap, grammar_graph(grammar, grammar->starts.items[i].graph));
        array_push(&self.wholes, root);
    }
    for (uint32_t i = 0; self.wholes.count && i < 2 * DEEPEST && !self.path.count; i++)
        find_path(&self, self.wholes.items[0], i < DEEPEST ? name : NONE, 1 + i % DEEPEST);
    slots_begin(&self.slots, self.heap.cells.count);
    for (uint32_t i = 0; self.path.count && i < self.wholes.count; i++) {
        Node slot = goal_slot_of(&self, self.heap.cells.items, self.wholes.items[i]);
        if (slot == NONE || !heap_cell(&self.heap, slot))
            return self;
        add_parts(&self, self.wholes.items[i] = heap_follow(&self.heap, slot));
    }
    if (self.path.count)
        self.feature = array_last(&self.path);
    return self;
}

void goal_delete(Goal *self) {
    slots_delete(&self->slots);
    heap_delete(&self->heap);
    array_delete(&self->path);
    array_delete(&self->wholes);
    array_delete(&self->parts);
    array_delete(&self->formulas);
    arena_delete(&self->room.arena);
    array_delete(&self->sequences);
}

// Formulas

typedef struct Scope {
    const char *name;
    const struct Scope *outer;
} Scope;

// A rule may yet bind what NLTK takes for a variable: a letter, and digits.
static bool is_variable(const char *name, const Scope *scope) {
    for (; scope; scope = scope->outer)
        if (scope->name && strcmp(scope->name, name) == 0)
            return true;
    return (*name == '?' || isalpha((unsigned char)*name)) &&
           !name[1 + strspn(name + 1, "0123456789")];
}

static bool is_flexible(const Formula *formula, const Scope *scope) {
    while (formula->kind == TERM_APPLY)
        formula = formula->left;
    return formula->name && is_variable(formula->name, scope);
}

static bool may_occur(const Goal *self, const Formula *formula, const Scope *scope);

static bool may_become(const Goal *self, const Formula *formula, const Formula *wanted,
                       const Scope *scope);

typedef Array(const Formula *) Operands;

static void add_operands(Operands *operands, const Formula *formula, TermOperator kind) {
    if (formula->kind != kind) {
        array_push(operands, formula);
        return;
    }
    add_operands(operands, formula->left, kind);
    add_operands(operands, formula->right, kind);
}

// However they are bracketed, each operand needs one of those that are wanted, in their order.
static bool may_join(const Goal *self, const Formula *formula, const Formula *wanted,
                     const Scope *scope) {
    Operands given = {0}, needed = {0};
    add_operands(&given, formula, formula->kind);
    add_operands(&needed, wanted, wanted->kind);
    uint32_t placed = 0;
    for (uint32_t i = 0; i < needed.count && placed < given.count; i++)
        placed += may_become(self, given.items[placed], needed.items[i], scope);
    bool may = placed == given.count;
    array_delete(&given);
    array_delete(&needed);
    return may;
}

static bool may_become(const Goal *self, const Formula *formula, const Formula *wanted,
                       const Scope *scope) {
    if (is_flexible(formula, scope))
        return may_occur(self, formula, scope);
    if (wanted->name)
        return *wanted->name == '?' || (formula->name && strcmp(formula->name, wanted->name) == 0);
    if (formula->kind != wanted->kind)
        return false;
    if (formula->kind == TERM_AND || formula->kind == TERM_OR)
        return may_join(self, formula, wanted, scope);
    if (formula->kind >= TERM_LAMBDA && formula->kind <= TERM_EXISTS)
        return may_become(self, formula->right, wanted->right,
                          &(Scope){formula->left->name, scope});
    return may_become(self, formula->left, wanted->left, scope) &&
           (!formula->right || may_become(self, formula->right, wanted->right, scope));
}

static bool may_occur(const Goal *self, const Formula *formula, const Scope *scope) {
    if (formula->kind == TERM_LAMBDA)
        return may_occur(self, formula->right, &(Scope){formula->left->name, scope});
    if (is_flexible(formula, scope)) {
        for (; !formula->name; formula = formula->left)
            if (!may_occur(self, formula->right, scope))
                return false;
        return true;
    }
    for (uint32_t i = 0; i < self->formulas.count; i++)
        if (may_become(self, formula, self->formulas.items[i], scope))
            return true;
    return false;
}

// Values

static bool is_in_a_sequence(Goal *self, const Heap *heap, Node tuple) {
    Text text = {0};
    terms_write(heap, tuple, NULL, NULL, &text);
    text.count--; // its brackets
    bool is_found = strstr(text_string(&self->sequences), text_string(&text) + 1);
    array_delete(&text);
    return is_found;
}

static bool admits_anywhere(Goal *self, const Heap *heap, Node value);

static bool admits_term(Goal *self, const Heap *heap, Node term) {
    TermOperator kind = terms_kind(heap, term);
    if (kind >= TERM_LOGIC) {
        FormulaRoom room = {0};
        const Formula *formula = terms_formula(heap, term, write_hole, &room);
        bool may = !room.is_exhausted && may_occur(self, formula, NULL);
        arena_delete(&room.arena);
        return may;
    }
    if ((kind == TERM_TUPLE || kind == TERM_CONCATENATION) && !self->has_open_term &&
        terms_compare(heap, term, term) == TERMS_EQUAL)
        return is_in_a_sequence(self, heap, term);
    for (Node list = terms_members(heap, term); heap_type(heap, list) == type_of_leaf(LEAF_SET);
         list = heap_peek(heap, list, FEATURE_REST))
        if (!admits_anywhere(self, heap, heap_peek(heap, list, FEATURE_FIRST)))
            return false;
    return true;
}

static bool admits_anywhere(Goal *self, const Heap *heap, Node value) {
    if (value == NONE)
        return true;
    if (terms_kind(heap, value) != TERM_OPERATORS)
        return admits_term(self, heap, value);
    for (uint32_t i = 0; i < self->parts.count; i++)
        if (goal_admits(self, heap, value, self->parts.items[i]))
            return true;
    return false;
}

bool goal_admits(Goal *self, const Heap *heap, Node value, Node part) {
    Cell cell = heap_cell(heap, value), wanted = heap_cell(&self->heap, part);
    if (cell_kind(cell) == CELL_ATOM && cell_kind(wanted) == CELL_ATOM)
        return cell == wanted;
    if (!type_overlaps(heap->signature, cell_type(cell), cell_type(wanted)))
        return false;
    if (cell_kind(cell) != CELL_NODE || cell_kind(wanted) != CELL_NODE)
        return true;
    if (cell_is_term(heap->signature, cell))
        return admits_term(self, heap, value);
    for (uint32_t slot = 0; slot < cell_width(cell); slot++) {
        Node inner = heap_peek(heap, value, slot), inner_part = heap_peek(&self->heap, part, slot);
        if (inner == NONE)
            continue;
        if (inner_part != NONE
                ? !goal_admits(self, heap, inner, inner_part)
                : self->match == MATCH_EXACT &&
                      !slots_is_silent(&self->slots, slots_feature(&self->slots, cell, slot),
                                       heap_cell(heap, inner)))
            return false;
    }
    return true;
}

// How many atomic values of `part` are left open by `value`, which may be NONE and unifies with it.
// NONE if more than atoms are missing.
static uint32_t count_unsaid(Goal *self, const Heap *heap, Node value, Node part,
                             const Feature *feature) {
    Cell cell = value == NONE ? 0 : heap_cell(heap, value), wanted = heap_cell(&self->heap, part);
    if (cell_kind(wanted) != CELL_NODE)
        return !slots_is_silent(&self->slots, feature, wanted) && cell_kind(cell) != CELL_ATOM &&
               !(cell_kind(wanted) == CELL_OPEN &&
                 type_includes(heap->signature, cell_type(wanted), cell_type(cell)));
    if (!slots_is_structure(&self->slots, wanted))
        return cell_kind(cell) == CELL_NODE ? 0 : NONE;
    if (slots_is_silent(&self->slots, feature, cell))
        return NONE;
    uint32_t sum = 0;
    for (uint32_t slot = 0; slot < cell_width(wanted); slot++) {
        Node inner_part = heap_peek(&self->heap, part, slot);
        if (inner_part == NONE)
            continue;
        uint32_t count = count_unsaid(self, heap, heap_peek(heap, value, slot), inner_part,
                                      slots_feature(&self->slots, wanted, slot));
        if (count == NONE)
            return NONE;
        sum += count;
    }
    return sum;
}

bool goal_is_met(Goal *self, const Heap *heap, Node category) {
    Node value = goal_slot_of(self, heap->cells.items, category);
    for (uint32_t i = 0; value != NONE && i < self->wholes.count; i++) {
        if (!goal_admits(self, heap, value, self->wholes.items[i]))
            continue;
        uint32_t unsaid = count_unsaid(self, heap, value, self->wholes.items[i], NULL);
        if (unsaid <= (self->match == MATCH_LESS ? self->least_unsaid : 0))
            return true;
        self->least_unsaid = unsaid < self->least_unsaid ? unsaid : self->least_unsaid;
    }
    return false;
}
