// Reads descriptions by recursive descent. The parts of a list gather on the cursor's stack and
// move to the arena when the list closes. Conjunctions and disjunctions come out flat, so that
// NP[F=a] & [G=b] and NP[F=a, G=b] are one tree.
#include "lpcompile/read/cursor.h"

static void descend(Cursor *self) {
    if (++self->depth <= READER_NESTING_LIMIT)
        return;
    diagnostics_limit(self->diagnostics, self->symbol.at,
                      "the description is nested deeper than the limit of %d levels",
                      READER_NESTING_LIMIT);
    cursor_abandon(self);
}

static void push(Cursor *self, Description part) {
    array_push(&self->parts, part);
}

// Gives `whole` the parts that were pushed since `mark`.
static Description with_parts(Cursor *self, Description whole, uint32_t mark) {
    whole.part_count = self->parts.count - mark;
    if (whole.part_count)
        whole.parts = arena_copy(&self->syntax->arena, self->parts.items + mark, whole.part_count,
                                 sizeof *whole.parts);
    self->parts.count = mark;
    return whole;
}

static void push_operand(Cursor *self, DescriptionKind kind, Description operand) {
    if (operand.kind == kind)
        array_append(&self->parts, operand.parts, operand.part_count);
    else
        push(self, operand);
}

static Description join(Cursor *self, DescriptionKind kind, Position start, uint32_t mark) {
    uint32_t count = self->parts.count - mark;
    if (count == 1)
        return array_pop(&self->parts);
    Description whole = {.kind = count ? kind : DESCRIPTION_ANY, .at = cursor_span(self, start)};
    return with_parts(self, whole, mark);
}

static Description named(DescriptionKind kind, Name name) {
    return (Description){.kind = kind, .at = name.at, .name = name.text};
}

static Description with_part(Cursor *self, Description whole, Description part) {
    whole.parts = cursor_keep(self, part);
    whole.part_count = 1;
    return whole;
}

static bool sees_sign(const Cursor *self) {
    return self->symbol.kind == '+' || self->symbol.kind == '-';
}

// sign = "+" | "-"
static Description sign(Cursor *self) {
    Symbol symbol = cursor_take(self);
    return named(DESCRIPTION_NAME, (Name){symbol.kind == '+' ? "+" : "-", symbol.at});
}

// path = name ("." path | "=" description)      after a sign, without the "=" part
static Description path(Cursor *self, const Description *value) {
    descend(self);
    Name name = cursor_name(self, "a feature");
    Description part;
    if (cursor_accept(self, '.')) {
        part = path(self, value);
    } else if (value) {
        part = *value;
    } else if (self->symbol.kind == ',' || self->symbol.kind == ']') {
        cursor_fail(self, name.at, "'%s' has no value; write FEATURE=value, +FEATURE or -FEATURE",
                    name.text);
    } else {
        cursor_expect(self, '=', "'=' after the feature");
        part = cursor_description(self);
    }
    self->depth--;
    return with_part(self, named(DESCRIPTION_FEATURE, name), part);
}

// constraint = sign path | path
static Description constraint(Cursor *self) {
    if (!sees_sign(self))
        return path(self, NULL);
    Description value = sign(self);
    return path(self, &value);
}

// brackets = "[" (constraint ("," constraint)* ","?)? "]"
static void push_brackets(Cursor *self) {
    cursor_take(self);
    while (!cursor_accept(self, ']')) {
        push(self, constraint(self));
        if (self->symbol.kind != ']')
            cursor_expect(self, ',', "',' or ']'");
    }
}

// set = "{" (description ",")* (description | "..." variable)? "}"
static Description set(Cursor *self) {
    descend(self);
    Position start = cursor_take(self).at;
    uint32_t mark = self->parts.count;
    Description whole = {.kind = DESCRIPTION_SET};
    while (self->symbol.kind != '}' && !whole.rest) {
        if (cursor_accept(self, SYMBOL_ELLIPSIS)) {
            Name rest = cursor_variable(self, "a variable for the rest of the set");
            whole.rest = cursor_keep(self, named(DESCRIPTION_VARIABLE, rest));
        } else {
            push(self, cursor_description(self));
            if (self->symbol.kind != '}')
                cursor_expect(self, ',', "',' or '}'");
        }
    }
    cursor_expect(self, '}', "'}', since the rest of a set comes last");
    whole.at = cursor_span(self, start);
    self->depth--;
    return with_parts(self, whole, mark);
}

// call = name ("(" (description ("," description)*)? ")")?
static Description call(Cursor *self) {
    Description whole = named(DESCRIPTION_NAME, cursor_name(self, "a description"));
    uint32_t mark = self->parts.count;
    if (!cursor_accept(self, '(') || cursor_accept(self, ')'))
        return whole;
    descend(self);
    do
        push(self, cursor_description(self));
    while (cursor_accept(self, ','));
    cursor_expect(self, ')', "',' or ')'");
    self->depth--;
    return with_parts(self, whole, mark);
}

// group = "(" description ")"
static Description group(Cursor *self) {
    descend(self);
    cursor_take(self);
    Description inner = cursor_description(self);
    cursor_expect(self, ')', "')'");
    self->depth--;
    return inner;
}

static Description boolean(Cursor *self) {
    Description value = sign(self);
    if (self->symbol.kind == SYMBOL_NAME && !self->symbol.after_space) {
        Name feature = cursor_name(self, "a feature");
        cursor_fail(self, cursor_span(self, value.at), "a feature stands in brackets: [%s%s]",
                    value.name, feature.text);
    }
    return value;
}

// primary = call | variable | string | sign | set | group
static Description primary(Cursor *self) {
    switch (self->symbol.kind) {
    case SYMBOL_VARIABLE:
        return named(DESCRIPTION_VARIABLE, cursor_variable(self, "a variable"));
    case SYMBOL_STRING:
        return named(DESCRIPTION_STRING, cursor_string(self, "a string"));
    case '+':
    case '-':
        return boolean(self);
    case '{':
        return set(self);
    case '(':
        return group(self);
    default:
        return call(self);
    }
}

// term = "~" term | primary brackets* | brackets+
static Description term(Cursor *self) {
    Position start = self->symbol.at;
    if (cursor_accept(self, '~')) {
        descend(self);
        Description negated = term(self);
        self->depth--;
        Description whole = {.kind = DESCRIPTION_NOT, .at = cursor_span(self, start)};
        return with_part(self, whole, negated);
    }
    uint32_t mark = self->parts.count;
    if (self->symbol.kind != '[') {
        Description first = primary(self);
        if (self->symbol.kind != '[')
            return first;
        push_operand(self, DESCRIPTION_AND, first);
    }
    while (self->symbol.kind == '[')
        push_brackets(self);
    return join(self, DESCRIPTION_AND, start, mark);
}

static Description chain(Cursor *self, DescriptionKind kind, int joint,
                         Description (*operand)(Cursor *)) {
    Position start = self->symbol.at;
    Description first = operand(self);
    if (self->symbol.kind != joint)
        return first;
    uint32_t mark = self->parts.count;
    push_operand(self, kind, first);
    while (cursor_accept(self, joint))
        push_operand(self, kind, operand(self));
    return join(self, kind, start, mark);
}

// conjunction = term ("&" term)*
static Description conjunction(Cursor *self) {
    return chain(self, DESCRIPTION_AND, '&', term);
}

// description = conjunction ("|" conjunction)*
Description cursor_description(Cursor *self) {
    return chain(self, DESCRIPTION_OR, '|', conjunction);
}

bool cursor_sees_description(const Cursor *self) {
    int kind = self->symbol.kind;
    return kind == SYMBOL_NAME || kind == SYMBOL_VARIABLE || kind == SYMBOL_STRING || kind == '[' ||
           kind == '(' || kind == '{' || kind == '~';
}
