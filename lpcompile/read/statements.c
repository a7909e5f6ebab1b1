// One reader for each statement, under the production that it reads. A statement's words are not
// reserved: two descriptions never stand side by side, so a name behind one can only be `on`, `in`,
// `weight` or `for`.
#include "lpcompile/read/statements.h"

#include "lpcompile/gpsg/notation.h"
#include "lpcompile/text/suggest.h"

static void push_name(Cursor *self, Name name) {
    array_push(&self->names, name);
}

static void push_member(Cursor *self, Member member) {
    array_push(&self->members, member);
}

static bool sees_end(const Cursor *self) {
    return self->symbol.kind == ';' || self->symbol.kind == SYMBOL_END;
}

// "type" name ("=" description)?
static void read_type(Cursor *self, Statement *statement) {
    statement->name = cursor_name(self, "the type's name");
    statement->description.at = statement->name.at;
    if (self->symbol.kind == ':')
        cursor_expected(self, "'='");
    statement->bare = !cursor_accept(self, '=');
    if (!statement->bare)
        statement->description = cursor_description(self);
    if (self->symbol.kind == ',' && !statement->bare)
        cursor_fail(self, self->symbol.at, "the members of a type are joined by '|'");
}

// "feature" name ":" description "on" description
static void read_feature(Cursor *self, Statement *statement) {
    statement->name = cursor_name(self, "the feature's name");
    cursor_expect(self, ':', "':' and the feature's values");
    statement->description = cursor_description(self);
    if (self->symbol.kind == ',')
        cursor_fail(self, self->symbol.at, "the values of a feature are joined by '|'");
    if (sees_end(self))
        cursor_fail(self, cursor_gap(self),
                    "say which types bear '%s': add 'on' and the types, as in 'on N | NP'",
                    statement->name.text);
    if (!cursor_accept_word(self, "on"))
        cursor_expected(self, "'on' and the types that bear the feature");
    statement->second = cursor_keep(self, cursor_description(self));
    if (self->symbol.kind == ',')
        cursor_fail(self, self->symbol.at, "the types that bear a feature are joined by '|'");
}

// ("head" | "foot" | "control") name ("," name)*
static void read_head(Cursor *self, Statement *statement) {
    (void)statement;
    do
        push_name(self, cursor_name(self, "a feature"));
    while (cursor_accept(self, ','));
}

// ("start" | "lexical") description
static void read_start(Cursor *self, Statement *statement) {
    statement->description = cursor_description(self);
}

// heading = name ("(" (variable ("," variable)*)? ")")? "="
static void read_heading(Cursor *self, Statement *statement) {
    statement->name = cursor_name(self, "a name");
    if (cursor_accept(self, '(') && !cursor_accept(self, ')')) {
        do
            push_name(self, cursor_variable(self, "a parameter such as ?x"));
        while (cursor_accept(self, ','));
        cursor_expect(self, ')', "',' or ')'");
    }
    cursor_expect(self, '=', "'='");
}

// "template" heading description
static void read_template(Cursor *self, Statement *statement) {
    read_heading(self, statement);
    statement->description = cursor_description(self);
}

// ("word" | "unknown") form ("|" form)* ":" description
static void read_word(Cursor *self, Statement *statement) {
    do
        push_name(self, cursor_form(self));
    while (cursor_accept(self, '|'));
    cursor_expect(self, ':', "'|' and another form, or ':' and a description");
    statement->description = cursor_description(self);
}

// side = "^"? description
static Member side(Cursor *self) {
    Member member = {.is_head = cursor_accept(self, '^')};
    if (self->symbol.kind == '^')
        cursor_fail(self, self->symbol.at, "one '^' is enough to mark the head");
    member.description = cursor_description(self);
    return member;
}

// Other notations have optional and repeated daughters, and mark the head behind its name.
static void catch_other_notations(Cursor *self, const Symbol *start, const Member *member) {
    if (start->kind == '(' && self->previous.kind == ')' &&
        member->description.kind != DESCRIPTION_OR && member->description.kind != DESCRIPTION_AND)
        diagnostics_warning(self->diagnostics, cursor_span(self, start->at),
                            "parentheses only group, so this daughter is not optional; write a "
                            "second rule without it");
    if (self->symbol.after_space || !self->symbol.at.length)
        return;
    char next = *symbol_text(&self->symbol);
    if (next == '?')
        cursor_fail(self, self->symbol.at,
                    "no daughter is optional; write a second rule without it");
    if (next == '*' || next == '+')
        cursor_fail(self, self->symbol.at,
                    "no daughter repeats; add one at a time, as in 'rule N -> A, ^N;'");
    if (next == '^')
        cursor_fail(self, self->symbol.at, "'^' stands before the head, not after it");
}

// daughter = "filler" description | side      where the description starts with a name or variable
static Member daughter(Cursor *self) {
    int next = symbol_is_word(&self->symbol, "filler") ? symbol_after(&self->symbol).kind : 0;
    if (next == '^')
        cursor_fail(self, self->symbol.at, "the head of a rule cannot be its filler");
    bool is_filler =
        (next == SYMBOL_NAME || next == SYMBOL_VARIABLE) && cursor_accept_word(self, "filler");
    Symbol start = self->symbol;
    Member member = side(self);
    member.is_filler = is_filler;
    catch_other_notations(self, &start, &member);
    const Description *first = &member.description;
    if (first->kind == DESCRIPTION_OR)
        first = first->parts;
    if (first->kind == DESCRIPTION_STRING)
        cursor_fail(self, first->at,
                    "a daughter cannot be a word; give it an entry: word \"%s\": CATEGORY;",
                    first->name);
    bool goes_on = cursor_sees_description(self) || self->symbol.kind == '^';
    if (goes_on && !self->symbol.starts_line && !statement_starts_at(&self->symbol) &&
        !(self->previous.starts_line && statement_starts_at(&self->previous)))
        cursor_fail(self, self->symbol.at,
                    "join daughters with ',' (any order) or with '<' (this order only)");
    return member;
}

// "rule" label description "->" daughter (("," daughter)* | ("<" daughter)*)
static void read_rule(Cursor *self, Statement *statement) {
    statement->name = cursor_label(self);
    statement->description = cursor_description(self);
    cursor_expect(self, SYMBOL_ARROW, "'->'");
    if (sees_end(self))
        cursor_fail(self, cursor_gap(self),
                    "a rule needs a daughter; for an empty category write 'empty DESCRIPTION;'");
    push_member(self, daughter(self));
    statement->is_ordered = self->symbol.kind == '<';
    while (cursor_accept(self, statement->is_ordered ? '<' : ','))
        push_member(self, daughter(self));
    if (self->symbol.kind == '<' || self->symbol.kind == ',')
        cursor_fail(self, self->symbol.at,
                    "a rule joins its daughters with ',' or with '<', not with both; use ',' and "
                    "order some of them with an 'lp' statement");
}

// A number is whatever stands together, since the scanner splits "0.5" into three symbols.
static Position take_number(Cursor *self) {
    Position start = self->symbol.at;
    if (self->symbol.kind != SYMBOL_NAME && self->symbol.kind != '.' && self->symbol.kind != '-')
        cursor_expected(self, "a weight such as 2 or 0.5");
    do
        cursor_take(self);
    while (!self->symbol.after_space && !sees_end(self));
    return cursor_span(self, start);
}

static Cost millionths(Cursor *self, Position at, const char *digits, size_t count) {
    Cost value = 0;
    size_t used = 0;
    for (Cost place = COST_UNIT / 10; place && used < count; place /= 10)
        value += place * (digits[used++] - '0');
    if (used + strspn(digits + used, "0") >= count)
        return value;
    diagnostics_warning(self->diagnostics, at, "the weight is rounded to six decimal places");
    return value + (digits[used] >= '5');
}

// weight = digit* ("." digit*)?      with at least one digit
static Cost weight(Cursor *self) {
    static const char digits[] = "0123456789";
    bool is_negative = self->symbol.kind == '-';
    Position at = take_number(self);
    const char *text = at.file->text + at.offset;
    size_t whole = strspn(text, digits);
    bool has_point = text[whole] == '.';
    size_t fraction = has_point ? strspn(text + whole + 1, digits) : 0;
    if (is_negative)
        cursor_fail(self, at, "a weight cannot be negative; turn the statement round instead");
    if (whole + fraction == 0 || whole + has_point + fraction != at.length)
        cursor_fail(self, at, "a weight is a plain decimal number%s, such as 2 or 0.5",
                    text[whole] == ',' ? " with a point" : "");
    Cost value = 0;
    for (size_t i = 0; i < whole && value <= COST_LARGEST_WEIGHT; i++)
        value = 10 * value + COST_UNIT * (text[i] - '0');
    value += millionths(self, at, text + whole + has_point, fraction);
    if (value > COST_LARGEST_WEIGHT) {
        diagnostics_limit(self->diagnostics, at, "the weight is above the limit of %d",
                          (int)(COST_LARGEST_WEIGHT / COST_UNIT));
        cursor_abandon(self);
    }
    return value;
}

// "lp" label side ("<" side)+ ("in" description)? ("weight" weight)?
static void read_lp(Cursor *self, Statement *statement) {
    statement->name = cursor_label(self);
    do
        push_member(self, side(self));
    while (cursor_accept(self, '<'));
    if (self->symbol.kind == ',')
        cursor_fail(self, self->symbol.at,
                    "the sides of an LP statement are joined by '<', and alternatives by '|'");
    if (self->members.count < 2)
        cursor_expected(self, "'<' and a second side, as in 'lp A < B;'");
    if (cursor_accept_word(self, "in"))
        statement->second = cursor_keep(self, cursor_description(self));
    statement->has_weight = cursor_accept_word(self, "weight");
    if (statement->has_weight)
        statement->weight = weight(self);
    if (statement->has_weight && !statement->second && symbol_is_word(&self->symbol, "in"))
        cursor_fail(self, self->symbol.at, "'in' comes before 'weight'");
}

// "fcr" description "=>" description
static void read_fcr(Cursor *self, Statement *statement) {
    statement->description = cursor_description(self);
    cursor_expect(self, SYMBOL_IMPLIES, "'=>'");
    statement->second = cursor_keep(self, cursor_description(self));
}

// "empty" label description
static void read_empty(Cursor *self, Statement *statement) {
    statement->name = cursor_label(self);
    statement->description = cursor_description(self);
}

// "gap" label description "for" description
static void read_gap(Cursor *self, Statement *statement) {
    read_empty(self, statement);
    if (!cursor_accept_word(self, "for"))
        cursor_expected(self, "'for' and the gap's filler (without one, write 'empty')");
    statement->second = cursor_keep(self, cursor_description(self));
}

// "option" name "=" (name | string)
static void read_option(Cursor *self, Statement *statement) {
    statement->name = cursor_name(self, "the option's name");
    cursor_expect(self, '=', "'=' and the option's value");
    bool is_string = self->symbol.kind == SYMBOL_STRING;
    push_name(self, (is_string ? cursor_string : cursor_name)(self, "the option's value"));
}

// "spelling" form "->" form ("," form "->" form)*
static void read_spelling(Cursor *self, Statement *statement) {
    (void)statement;
    do {
        push_name(self, cursor_form(self));
        cursor_expect(self, SYMBOL_ARROW, "'->'");
        push_name(self, cursor_form(self));
    } while (cursor_accept(self, ','));
}

// cell = string ("|" string)* ":" description
static void read_cell(Cursor *self) {
    do {
        Name form = cursor_string(self, "an ending");
        array_push(&self->forms, form);
    } while (cursor_accept(self, '|'));
    cursor_expect(self, ':', "':' and a description");
    Member member = {.description = cursor_description(self)};
    while (self->members.count < self->forms.count)
        push_member(self, member);
}

// "paradigm" heading cell ("," cell)*
static void read_paradigm(Cursor *self, Statement *statement) {
    read_heading(self, statement);
    do
        read_cell(self);
    while (cursor_accept(self, ','));
    if (self->symbol.kind == SYMBOL_STRING)
        cursor_fail(self, cursor_gap(self), "expected ',' between the cells of a paradigm");
}

// "stem" lexeme ("|" lexeme)* ":" description      lexeme = string ("," string)*
static void read_stem(Cursor *self, Statement *statement) {
    do {
        if (self->names.count)
            array_push(&self->breaks, self->names.count);
        do
            push_name(self, cursor_string(self, "a stem"));
        while (cursor_accept(self, ','));
    } while (cursor_accept(self, '|'));
    cursor_expect(self, ':', "':' and a paradigm");
    statement->description = cursor_description(self);
}

// "table" string (":" description)?
static void read_table(Cursor *self, Statement *statement) {
    push_name(self, cursor_path(self));
    statement->description.at = self->previous.at;
    statement->bare = !cursor_accept(self, ':');
    if (!statement->bare)
        statement->description = cursor_description(self);
}

static const StatementReader readers[] = {
    {"word", read_word, STATEMENT_WORD, DECLARES_NOTHING},
    {"rule", read_rule, STATEMENT_RULE, DECLARES_NOTHING},
    {"lp", read_lp, STATEMENT_LP, DECLARES_NOTHING},
    {"type", read_type, STATEMENT_TYPE, DECLARES_ALL_NAMES},
    {"feature", read_feature, STATEMENT_FEATURE, DECLARES_ALL_NAMES},
    {"head", read_head, STATEMENT_HEAD, DECLARES_NOTHING},
    {"start", read_start, STATEMENT_START, DECLARES_NOTHING},
    {"template", read_template, STATEMENT_TEMPLATE, DECLARES_FIRST_NAME},
    {"fcr", read_fcr, STATEMENT_FCR, DECLARES_NOTHING},
    {"empty", read_empty, STATEMENT_EMPTY, DECLARES_NOTHING},
    {"gap", read_gap, STATEMENT_GAP, DECLARES_NOTHING},
    {"option", read_option, STATEMENT_OPTION, DECLARES_NOTHING},
    {"spelling", read_spelling, STATEMENT_SPELLING, DECLARES_NOTHING},
    {"paradigm", read_paradigm, STATEMENT_PARADIGM, DECLARES_FIRST_NAME},
    {"stem", read_stem, STATEMENT_STEM, DECLARES_NOTHING},
    {"table", read_table, STATEMENT_TABLE, DECLARES_NOTHING},
    {"unknown", read_word, STATEMENT_UNKNOWN, DECLARES_NOTHING},
    {"foot", read_head, STATEMENT_FOOT, DECLARES_NOTHING},
    {"agreement", gpsg_read_agreement, STATEMENT_AGREEMENT, DECLARES_NOTHING},
    {"default", gpsg_read_default, STATEMENT_DEFAULT, DECLARES_NOTHING},
    {"lexical", read_start, STATEMENT_LEXICAL, DECLARES_NOTHING},
    {"semtype", gpsg_read_semtype, STATEMENT_SEMTYPE, DECLARES_NOTHING},
    {"control", read_head, STATEMENT_CONTROL, DECLARES_NOTHING},
    {"metarule", gpsg_read_metarule, STATEMENT_METARULE, DECLARES_NOTHING},
    {.word = "include"},
    {0},
};

const StatementReader *statement_reader_find(const Symbol *word) {
    for (const StatementReader *reader = readers; reader->word; reader++)
        if (symbol_is_word(word, reader->word))
            return reader;
    return NULL;
}

const StatementReader *statement_reader_suggest(const char *word) {
    Suggestion suggestion = suggestion_new(word);
    const StatementReader *best = NULL;
    for (const StatementReader *reader = readers; reader->word; reader++) {
        suggestion_offer(&suggestion, reader->word);
        if (suggestion_best(&suggestion) == reader->word)
            best = reader;
    }
    return best;
}

bool statement_starts_at(const Symbol *word) {
    if (!statement_reader_find(word))
        return false;
    Symbol next = symbol_after(word);
    if (next.kind == '[' || next.kind == '(')
        return next.after_space;
    return (next.kind >= SYMBOL_NAME && next.kind <= SYMBOL_OPEN_STRING) || next.kind == '^' ||
           next.kind == '~' || next.kind == '\'';
}
