// The statements that GPSG adds to the notation, each under the production that it reads. As in the
// core, their words are not reserved.
#include "lpcompile/gpsg/notation.h"

// "agreement" name ("," name)* ("by" name)?
void gpsg_read_agreement(Cursor *self, Statement *statement) {
    do {
        Name feature = cursor_name(self, "a feature");
        array_push(&self->names, feature);
    } while (cursor_accept(self, ','));
    if (cursor_accept_word(self, "by"))
        statement->name = cursor_name(self, "the feature that marks a category for agreement");
}

// "default" (description "=>")? description
void gpsg_read_default(Cursor *self, Statement *statement) {
    statement->description = cursor_description(self);
    if (self->symbol.kind == '=')
        cursor_fail(self, self->symbol.at, "a default stands in brackets: default [CASE=acc];");
    if (!cursor_accept(self, SYMBOL_IMPLIES))
        return;
    statement->second = cursor_keep(self, statement->description);
    statement->description = cursor_description(self);
}

// semantic type = (name | "(" semantic type ")") ("->" semantic type)?
static void semantic_type(Cursor *self) {
    if (++self->depth > READER_NESTING_LIMIT) {
        diagnostics_limit(self->diagnostics, self->symbol.at,
                          "the semantic type is nested deeper than the limit of %d levels",
                          READER_NESTING_LIMIT);
        cursor_abandon(self);
    }
    if (cursor_accept(self, '(')) {
        semantic_type(self);
        cursor_expect(self, ')', "'->' or ')'");
    } else {
        Name name = cursor_name(self, "a semantic type, such as e or e -> t");
        array_push(&self->names, name);
    }
    Name arrow = {SEMTYPE_ARROW, self->symbol.at};
    if (cursor_accept(self, SYMBOL_ARROW)) {
        semantic_type(self);
        array_push(&self->names, arrow);
    }
    self->depth--;
}

// "semtype" description ":" semantic type
void gpsg_read_semtype(Cursor *self, Statement *statement) {
    statement->description = cursor_description(self);
    cursor_expect(self, ':', "':' and a semantic type");
    semantic_type(self);
}

static bool accept_marker(Cursor *self, const char *word) {
    Symbol next = symbol_after(&self->symbol);
    bool begins = next.kind == SYMBOL_NAME || next.kind == SYMBOL_VARIABLE || next.kind == '^' ||
                  ((next.kind == '[' || next.kind == '(') && next.after_space);
    return begins && cursor_accept_word(self, word);
}

// daughters = item ("," item)*      item = "..." | "optional"? "^"? description
// Returns whether "..." is among them.
static bool daughters(Cursor *self, bool is_output) {
    bool has_rest = false;
    cursor_expect(self, SYMBOL_ARROW, "'->'");
    do {
        Position at = self->symbol.at;
        if (cursor_accept(self, SYMBOL_ELLIPSIS)) {
            if (has_rest)
                cursor_fail(self, at, "one '...' stands for all the other daughters");
            has_rest = true;
            continue;
        }
        Member member = {.is_optional = accept_marker(self, "optional")};
        if (member.is_optional && !is_output)
            cursor_fail(self, at, "only a daughter after '=>' can be optional");
        member.is_head = cursor_accept(self, '^');
        member.description = cursor_description(self);
        array_push(&self->members, member);
    } while (cursor_accept(self, ','));
    if (self->symbol.kind == '<')
        cursor_fail(self, self->symbol.at,
                    "metarules work on rules without order; join the daughters with ','");
    return has_rest;
}

// "metarule" name ":" description "->" daughters "=>" description "->" daughters
void gpsg_read_metarule(Cursor *self, Statement *statement) {
    statement->name = cursor_label(self);
    if (!statement->name.text)
        cursor_expected(self, "the metarule's name and ':', by which its rules are called");
    statement->description = cursor_description(self);
    statement->bare = !daughters(self, false);
    statement->input_count = self->members.count;
    Position implies = self->symbol.at;
    cursor_expect(self, SYMBOL_IMPLIES, "',' or '=>' and the rule that the metarule gives");
    statement->second = cursor_keep(self, cursor_description(self));
    if (daughters(self, true) == statement->bare)
        cursor_fail(self, implies, "write '...' on both sides of '=>', or on neither");
}
