// Beta reduction by substitution. A bound variable keeps its name unless it would capture another.
#include "unify/formula.h"

#include <stdio.h>

bool formula_may_step(FormulaRoom *room, uint32_t depth) {
    room->is_exhausted |= ++room->steps > FORMULA_STEP_LIMIT || depth > FORMULA_DEPTH_LIMIT;
    return !room->is_exhausted;
}

const Formula *formula_of_name(FormulaRoom *room, const char *name) {
    Formula formula = {name, TERM_LOGIC, .size = 1, .depth = 1};
    return arena_copy(&room->arena, &formula, 1, sizeof formula);
}

const Formula *formula_new(FormulaRoom *room, TermOperator kind, const Formula *left,
                           const Formula *right) {
    Formula formula = {NULL,
                       kind,
                       left,
                       right,
                       left->size + (right ? right->size : 0) + 1,
                       (right && right->depth > left->depth ? right : left)->depth + 1};
    room->is_exhausted |= formula.size > FORMULA_STEP_LIMIT || formula.depth > FORMULA_DEPTH_LIMIT;
    if (room->is_exhausted)
        return left;
    return arena_copy(&room->arena, &formula, 1, sizeof formula);
}

static bool is_binder(const Formula *self) {
    return self->kind >= TERM_LAMBDA && self->kind <= TERM_EXISTS;
}

static bool is_named(const Formula *self, const char *name) {
    return self->name && name && strcmp(self->name, name) == 0;
}

static bool is_free(FormulaRoom *room, const char *name, const Formula *in) {
    if (!in || !formula_may_step(room, 0) || (is_binder(in) && is_named(in->left, name)))
        return false;
    return is_named(in, name) || is_free(room, name, in->left) || is_free(room, name, in->right);
}

// NLTK's variables are z1 for individuals, e01 for events and F1 for functions.
static const Formula *fresh_variable(FormulaRoom *room, const char *old, const Formula *a,
                                     const Formula *b) {
    const char *prefix = *old == 'e' ? "e0" : *old >= 'A' && *old <= 'Z' ? "F" : "z";
    char name[16];
    do
        snprintf(name, sizeof name, "%s%u", prefix, ++room->fresh_names);
    while (is_free(room, name, a) || is_free(room, name, b));
    return formula_of_name(room, arena_string(&room->arena, name, strlen(name)));
}

static const Formula *substitute(FormulaRoom *room, const Formula *in, const char *name,
                                 const Formula *value) {
    if (!formula_may_step(room, 0) || in->name)
        return is_named(in, name) ? value : in;
    const Formula *left = in->left, *right = in->right;
    if (!is_binder(in)) {
        left = substitute(room, left, name, value);
    } else if (is_named(left, name) || !is_free(room, name, right)) {
        return in;
    } else if (left->name && is_free(room, left->name, value)) {
        left = fresh_variable(room, left->name, right, value);
        right = substitute(room, right, in->left->name, left);
    }
    return formula_new(room, in->kind, left, right ? substitute(room, right, name, value) : NULL);
}

static const Formula *reduce(FormulaRoom *room, const Formula *self, uint32_t depth) {
    if (!formula_may_step(room, depth) || self->name)
        return self;
    const Formula *left = reduce(room, self->left, depth + 1);
    const Formula *right = self->right ? reduce(room, self->right, depth + 1) : NULL;
    if (self->kind == TERM_APPLY && left->kind == TERM_LAMBDA && right)
        return reduce(room, substitute(room, left->right, left->left->name, right), depth + 1);
    return left == self->left && right == self->right ? self
                                                      : formula_new(room, self->kind, left, right);
}

const Formula *formula_reduce(FormulaRoom *room, const Formula *formula) {
    return reduce(room, formula, 0);
}

typedef struct {
    bool is_canonical, is_flat;
    Array(const char *) bound;
    Text *out;
} FormulaWriter;

static void write_formula(FormulaWriter *self, const Formula *formula);

static void write_name(FormulaWriter *self, const char *name) {
    uint32_t level = self->is_canonical ? self->bound.count : 0;
    while (level && !(self->bound.items[level - 1] && !strcmp(self->bound.items[level - 1], name)))
        level--;
    if (level)
        text_format(self->out, "\\%u", level);
    else
        text_add(self->out, name);
}

static void write_binder(FormulaWriter *self, const Formula *formula) {
    TermOperator kind = formula->kind;
    uint32_t outer = self->bound.count;
    text_add(self->out, kind == TERM_LAMBDA ? "\\" : kind == TERM_ALL ? "all " : "exists ");
    for (; formula->kind == kind; formula = formula->right) {
        text_add(self->out, self->bound.count > outer ? " " : "");
        array_push(&self->bound, formula->left->name);
        write_formula(self, formula->left);
    }
    text_add_char(self->out, '.');
    write_formula(self, formula);
    self->bound.count = outer;
}

// All but the closing parenthesis, so that f(a)(b) comes out as f(a,b).
static void write_application(FormulaWriter *self, const Formula *formula) {
    const Formula *function = formula->left;
    if (function->kind == TERM_APPLY) {
        write_application(self, function);
        text_add_char(self->out, ',');
    } else {
        text_add(self->out, function->name ? "" : "(");
        write_formula(self, function);
        text_add(self->out, function->name ? "(" : ")(");
    }
    write_formula(self, formula->right);
}

static void write_operands(FormulaWriter *self, const Formula *formula) {
    static const char *const signs[] = {" & ", " | ", " -> ", " <-> ", " = "};
    bool is_flat = self->is_flat && formula->kind <= TERM_OR;
    (is_flat && formula->left->kind == formula->kind ? write_operands
                                                     : write_formula)(self, formula->left);
    text_add(self->out, signs[formula->kind - TERM_AND]);
    (is_flat && formula->right->kind == formula->kind ? write_operands
                                                      : write_formula)(self, formula->right);
}

static void write_formula(FormulaWriter *self, const Formula *formula) {
    if (formula->name) {
        write_name(self, formula->name);
    } else if (is_binder(formula)) {
        write_binder(self, formula);
    } else if (formula->kind == TERM_NOT) {
        text_add_char(self->out, '-');
        write_formula(self, formula->left);
    } else {
        text_add(self->out, formula->kind == TERM_APPLY ? "" : "(");
        (formula->kind == TERM_APPLY ? write_application : write_operands)(self, formula);
        text_add_char(self->out, ')');
    }
}

void formula_write(const Formula *self, bool is_canonical, bool is_flat, Text *out) {
    FormulaWriter writer = {is_canonical, is_flat, .out = out};
    write_formula(&writer, self);
    array_delete(&writer.bound);
}
