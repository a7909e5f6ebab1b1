// Matches nodes against patterns. A first look, which builds nothing, decides most matches; only
// what stays open becomes a formula, whose literals lie as deep in the node as its type allows. So
// literals of different nodes can be made true or false independently.
#include "direct/formula.h"

enum { TERM_HEADER = sizeof(Term) / sizeof(uint32_t) };

void logic_reset(Logic *self) {
    pool_delete(&self->terms);
    for (uint32_t i = 0; i < FORMULA_CONSTANTS; i++) {
        const uint32_t words[] = {TERM_CONSTANT, 1, i};
        pool_intern(&self->terms, words, sizeof words);
    }
}

Logic logic_new(const Model *model, Signature *signature) {
    Logic self = {.patterns = patterns_new(model, signature)};
    logic_reset(&self);
    return self;
}

void logic_delete(Logic *self) {
    patterns_delete(&self->patterns);
    pool_delete(&self->terms);
    array_delete(&self->stack);
}

Formula formula_literal(Logic *self, TermKind kind, Node node, uint32_t second) {
    const uint32_t words[] = {kind, 2, node, second};
    return pool_intern(&self->terms, words, sizeof words);
}

// A conjunction or disjunction that is being collected on the stack.
typedef struct {
    uint32_t mark;
    Formula decisive; // the part that decides the whole: false for ALL, true for ANY
    bool is_decided;
} Junction;

static Junction junction_begin(Logic *self, TermKind kind) {
    array_push(&self->stack, kind);
    array_push(&self->stack, 0);
    return (Junction){self->stack.count - TERM_HEADER, kind == TERM_ANY, false};
}

static void insert_part(Logic *self, uint32_t first, Formula part) {
    uint32_t at = self->stack.count;
    while (at > first && self->stack.items[at - 1] > part)
        at--;
    if (at > first && self->stack.items[at - 1] == part)
        return;
    array_push(&self->stack, 0);
    uint32_t *place = self->stack.items + at;
    memmove(place + 1, place, (self->stack.count - 1 - at) * sizeof *place);
    *place = part;
}

static void junction_add(Logic *self, Junction *junction, Formula part) {
    if (part <= FORMULA_TRUE) {
        junction->is_decided |= part == junction->decisive;
        return;
    }
    const Term *term = formula_term(self, part);
    if (term->kind != self->stack.items[junction->mark])
        insert_part(self, junction->mark + TERM_HEADER, part);
    else
        for (uint32_t i = 0; i < term->count; i++)
            insert_part(self, junction->mark + TERM_HEADER, term->parts[i]);
}

// The type that a formula asks its node to have; TYPE_TOP unless it is such a literal.
static Type type_asked(const Logic *self, Formula formula) {
    const Term *term = formula_term(self, formula);
    if (term->kind != TERM_IS)
        return TYPE_TOP;
    const Pattern *pattern = patterns_get(&self->patterns, term->parts[1]);
    return pattern->kind == PATTERN_TYPE ? pattern->parts[0] : TYPE_TOP;
}

// Two members that agree in an open value cannot be the two sides of a statement about it.
static bool asks_disjoint_types(const Logic *self, const Formula *parts, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        Type type = type_asked(self, parts[i]);
        for (uint32_t j = 0; type != TYPE_TOP && j < i; j++) {
            Type other = type_asked(self, parts[j]);
            if (other != TYPE_TOP && literal_node(self, parts[i]) == literal_node(self, parts[j]) &&
                !type_overlaps(self->heap->signature, type, other))
                return true;
        }
    }
    return false;
}

static Formula junction_end(Logic *self, const Junction *junction) {
    uint32_t *words = self->stack.items + junction->mark;
    uint32_t count = words[1] = self->stack.count - junction->mark - TERM_HEADER;
    self->stack.count = junction->mark;
    if (junction->is_decided)
        return junction->decisive;
    if (count < 2)
        return count ? words[TERM_HEADER] : !junction->decisive;
    if (words[0] == TERM_ALL && asks_disjoint_types(self, words + TERM_HEADER, count))
        return FORMULA_FALSE;
    return pool_intern(&self->terms, words, (TERM_HEADER + count) * sizeof *words);
}

Formula formula_join(Logic *self, TermKind kind, Formula a, Formula b) {
    Junction junction = junction_begin(self, kind);
    junction_add(self, &junction, a);
    junction_add(self, &junction, b);
    return junction_end(self, &junction);
}

// `node` is NONE for a value of which only its declaration is known.
static Type type_at(const Logic *self, Node node, Type declared) {
    Type type = node == NONE ? TYPE_TOP : heap_type(self->heap, node);
    if (type == TYPE_TOP)
        type = declared;
    return type == TYPE_TOP ? self->patterns.visible : type;
}

static Formula look_at_type(const Signature *signature, Type wanted, Type type) {
    if (type_includes(signature, wanted, type))
        return FORMULA_TRUE;
    return type_overlaps(signature, type, wanted) ? FORMULA_UNKNOWN : FORMULA_FALSE;
}

// True, false or unknown.
static Formula look(const Logic *self, Node node, Type declared, uint32_t number) {
    const Signature *signature = self->heap->signature;
    const Pattern *pattern = patterns_get(&self->patterns, number);
    if (pattern->kind == PATTERN_TYPE)
        return look_at_type(signature, pattern->parts[0], type_at(self, node, declared));
    if (pattern->kind == PATTERN_FEATURE) {
        const Feature *feature = &signature->features.items[pattern->parts[0]];
        Formula bears = look_at_type(signature, feature->bearers, type_at(self, node, declared));
        if (!bears || (node != NONE && cell_kind(heap_cell(self->heap, node)) == CELL_ATOM))
            return FORMULA_FALSE;
        bool has_slots = bears == FORMULA_TRUE && node != NONE;
        Node value = has_slots ? heap_peek(self->heap, node, feature->slot) : NONE;
        Formula matches = look(self, value, feature->values, pattern->parts[1]);
        return matches == FORMULA_TRUE ? bears : matches;
    }
    Formula decisive = pattern->kind == PATTERN_ANY, result = !decisive;
    for (uint32_t i = 0; i < pattern->count && result != decisive; i++) {
        Formula part = look(self, node, declared, pattern->parts[i]);
        if (part == decisive || part == FORMULA_UNKNOWN)
            result = part;
    }
    return result;
}

static Formula match(Logic *self, Node node, uint32_t number, bool is_negated) {
    Formula seen = look(self, node, TYPE_TOP, number);
    if (seen != FORMULA_UNKNOWN)
        return seen ^ is_negated;
    const Pattern *pattern = patterns_get(&self->patterns, number);
    if (pattern->kind >= PATTERN_ALL) {
        bool is_all = (pattern->kind == PATTERN_ALL) != is_negated;
        Junction junction = junction_begin(self, is_all ? TERM_ALL : TERM_ANY);
        for (uint32_t i = 0; i < pattern->count; i++)
            junction_add(self, &junction, match(self, node, pattern->parts[i], is_negated));
        return junction_end(self, &junction);
    }
    Heap *heap = self->heap;
    if (pattern->kind == PATTERN_FEATURE &&
        type_includes(heap->signature, heap->signature->features.items[pattern->parts[0]].bearers,
                      type_at(self, node, TYPE_TOP))) {
        Node value = heap_feature(heap, node, pattern->parts[0]);
        return value == NONE ? is_negated : match(self, value, pattern->parts[1], is_negated);
    }
    return formula_literal(self, is_negated ? TERM_IS_NOT : TERM_IS, heap_follow(heap, node),
                           number);
}

Formula formula_test(Logic *self, Node node, uint32_t test) {
    return match(self, node, self->patterns.tests.items[test], false);
}

bool logic_applies(const Logic *self, Node node, uint32_t test) {
    return look(self, node, TYPE_TOP, self->patterns.tests.items[test]) == FORMULA_TRUE;
}

Formula formula_breach(Logic *self, Node node, const Implication *implication) {
    if (look(self, node, TYPE_TOP, implication->condition) == FORMULA_FALSE)
        return FORMULA_FALSE;
    Formula fails = match(self, node, implication->consequence, true);
    return fails ? formula_and(self, fails, match(self, node, implication->condition, false))
                 : FORMULA_FALSE;
}

Formula formula_rewrite(Logic *self, Formula formula, Rewriter *rewrite, void *context) {
    if (formula_is_constant(formula))
        return formula;
    const Term *term = formula_term(self, formula);
    if (term->kind >= TERM_IS)
        return rewrite(context, formula);
    Junction junction = junction_begin(self, term->kind);
    for (uint32_t i = 0; i < term->count && !junction.is_decided; i++)
        junction_add(self, &junction, formula_rewrite(self, term->parts[i], rewrite, context));
    return junction_end(self, &junction);
}

typedef struct {
    Logic *logic;
    Node offset;
} Settling;

static Formula settle_literal(void *context, Formula literal) {
    const Settling *settling = context;
    Logic *self = settling->logic;
    const Term *term = formula_term(self, literal);
    Node node = heap_follow(self->heap, term->parts[0] + settling->offset);
    if (term->kind != TERM_FILLER_HAS)
        return match(self, node, term->parts[1], term->kind == TERM_IS_NOT);
    return node == term->parts[0] ? literal
                                  : formula_literal(self, TERM_FILLER_HAS, node, term->parts[1]);
}

Formula formula_settle_open(Logic *self, Formula formula, Node offset) {
    return formula_rewrite(self, formula, settle_literal, &(Settling){self, offset});
}

void formula_literals(const Logic *self, Formula formula, Formulas *literals) {
    if (formula_is_constant(formula))
        return;
    const Term *term = formula_term(self, formula);
    if (term->kind >= TERM_IS)
        array_push(literals, formula);
    else
        for (uint32_t i = 0; i < term->count; i++)
            formula_literals(self, term->parts[i], literals);
}

static int compare_literals(const Logic *self, Formula first, Formula second) {
    const Term *a = formula_term(self, first), *b = formula_term(self, second);
    for (uint32_t i = 0; i < 2; i++)
        if (a->parts[i] != b->parts[i])
            return a->parts[i] < b->parts[i] ? -1 : 1;
    return (int)a->kind - (int)b->kind;
}

void literals_sort(const Logic *self, Formulas *literals) {
    // Most are repeats, so each is looked up in those that are kept.
    Formula *items = literals->items;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < literals->count; i++) {
        Formula literal = items[i];
        uint32_t low = 0, high = kept;
        while (low < high) {
            uint32_t middle = (low + high) / 2;
            if (compare_literals(self, items[middle], literal) < 0)
                low = middle + 1;
            else
                high = middle;
        }
        if (low < kept && items[low] == literal)
            continue;
        memmove(items + low + 1, items + low, (kept++ - low) * sizeof *items);
        items[low] = literal;
    }
    literals->count = kept;
}

static const Pattern *literal_pattern(const Logic *self, Formula literal) {
    return patterns_get(&self->patterns, formula_term(self, literal)->parts[1]);
}

static Type literal_type(const Logic *self, Formula literal) {
    const Pattern *pattern = literal_pattern(self, literal);
    if (pattern->kind == PATTERN_TYPE)
        return pattern->parts[0];
    return self->heap->signature->features.items[pattern->parts[0]].bearers;
}

Type literal_inside(Logic *self, Formula literal) {
    return type_meet(self->heap->signature, type_at(self, literal_node(self, literal), TYPE_TOP),
                     literal_type(self, literal));
}

Type literal_outside(Logic *self, Formula literal) {
    return type_minus(self->heap->signature, type_at(self, literal_node(self, literal), TYPE_TOP),
                      literal_type(self, literal));
}

Type literals_escape(Logic *self, const Formula *literals, uint32_t count) {
    Type escape = TYPE_TOP;
    for (uint32_t i = 0; i < count && escape != TYPE_EMPTY; i++) {
        Type falsifying = TYPE_EMPTY;
        if (formula_term(self, literals[i])->kind == TERM_IS)
            falsifying = literal_outside(self, literals[i]);
        else if (literal_pattern(self, literals[i])->kind == PATTERN_TYPE)
            falsifying = literal_inside(self, literals[i]);
        escape = type_meet(self->heap->signature, escape, falsifying);
    }
    return escape;
}
