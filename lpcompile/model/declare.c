// Makes the signature: first all leaves, so that `any` and `~` are complete, then the named types,
// then the features. A string that something is told apart by becomes a leaf of its own, so that
// "any other string" is a type too.
#include "lpcompile/model/passes.h"

enum { TYPE_DEPTH_LIMIT = 500, FEATURE_LIMIT = 5000 };

typedef struct {
    const Statement *statement;
    enum { UNSEEN, UNDER_WAY, SEEN } state;
} Definition;

typedef struct {
    Model *model;
    Pool defined; // the names of types and templates
    Array(Definition) definitions;
    Pool leaves, strings;
    Array(const Description *) agenda; // in which every string is told apart
    Names names;
} Declarer;

static const char *const built_in[] = {"bool", "set", "string", "any", "+", "-"};

static bool is_built_in(const char *name) {
    for (size_t i = 0; i < sizeof built_in / sizeof *built_in; i++)
        if (strcmp(name, built_in[i]) == 0)
            return true;
    return false;
}

static Definition *definition_of(const Declarer *self, const char *name) {
    uint32_t number = pool_find(&self->defined, name, strlen(name));
    return number == NONE ? NULL : &self->definitions.items[number];
}

static void note_definition(Declarer *self, const Statement *statement) {
    Diagnostics *diagnostics = self->model->diagnostics;
    Name name = statement->name;
    const Definition *earlier = definition_of(self, name.text);
    bool is_type = statement->kind == STATEMENT_TYPE;
    if (is_type && is_built_in(name.text)) {
        diagnostics_error(diagnostics, name.at, "the type '%s' is built in", name.text);
    } else if (!earlier) {
        pool_intern(&self->defined, name.text, strlen(name.text));
        array_push(&self->definitions, (Definition){statement, UNSEEN});
    } else if (is_type && !(statement->bare && earlier->statement->bare)) {
        diagnostics_error(diagnostics, name.at, "the type '%s' is defined twice", name.text);
        diagnostics_note(diagnostics, earlier->statement->name.at, "it is first defined here");
    }
}

static void add_leaf(Declarer *self, Pool *known, const char *name, Position at) {
    uint32_t count = known->items.count;
    if (pool_intern(known, name, strlen(name)) < count)
        return;
    if (self->model->signature.leaves.count < TYPE_LIMIT / 8)
        signature_add_leaf(&self->model->signature, name,
                           known == &self->strings ? TRAIT_QUOTED : 0);
    else
        diagnostics_limit(self->model->diagnostics, at,
                          "the grammar has more than the limit of %d leaves", TYPE_LIMIT / 8);
}

static void add_leaves(void *context, const Description *description) {
    Declarer *self = context;
    if (description->kind == DESCRIPTION_NAME && !is_built_in(description->name)) {
        const Definition *definition = definition_of(self, description->name);
        if (!definition || definition->statement->kind != STATEMENT_TYPE)
            add_leaf(self, &self->leaves, description->name, description->at);
    }
    for (uint32_t i = 0; i < description->part_count; i++)
        add_leaves(self, &description->parts[i]);
}

static void tell_apart(void *context, const Description *description) {
    Declarer *self = context;
    array_push(&self->agenda, description);
}

static void find_negations(void *context, const Description *description) {
    if (description->kind == DESCRIPTION_NOT) {
        tell_apart(context, description);
        return;
    }
    for (uint32_t i = 0; i < description->part_count; i++)
        find_negations(context, &description->parts[i]);
    if (description->rest)
        find_negations(context, description->rest);
}

static void add_string_leaves(Declarer *self) {
    while (self->agenda.count) {
        const Description *description = array_pop(&self->agenda);
        if (description->kind == DESCRIPTION_STRING)
            add_leaf(self, &self->strings, description->name, description->at);
        Definition *used =
            description->kind == DESCRIPTION_NAME ? definition_of(self, description->name) : NULL;
        if (used && used->statement->kind == STATEMENT_TEMPLATE && used->state == UNSEEN) {
            used->state = SEEN;
            tell_apart(self, &used->statement->description);
        }
        for (uint32_t i = description->part_count; i--;)
            tell_apart(self, &description->parts[i]);
        if (description->rest)
            tell_apart(self, description->rest);
    }
}

static void add_all_leaves(Declarer *self) {
    const Syntax *syntax = &self->model->syntax;
    Signature *signature = &self->model->signature;
    for (uint32_t i = 0; i < syntax->statements.count; i++) {
        const Statement *statement = &syntax->statements.items[i];
        bool declares = statement->kind == STATEMENT_TYPE || statement->kind == STATEMENT_FEATURE;
        if (statement->kind == STATEMENT_TYPE && statement->bare &&
            !is_built_in(statement->name.text))
            add_leaf(self, &self->leaves, statement->name.text, statement->name.at);
        if (declares)
            statement_visit(statement, add_leaves, self);
        bool tests = statement->kind == STATEMENT_LP || statement->kind == STATEMENT_FCR;
        statement_visit(statement, declares || tests ? tell_apart : find_negations, self);
    }
    IndexArray strings = {0};
    array_push(&strings, LEAF_STRING);
    uint32_t first = signature->leaves.count;
    add_string_leaves(self);
    for (uint32_t leaf = first; leaf < signature->leaves.count; leaf++)
        array_push(&strings, leaf);
    NamedType string = {signature_intern(signature, "string"),
                        type_of_leaves(signature, strings.items, strings.count)};
    array_push(&signature->named_types, string);
    array_delete(&strings);
}

// After an error it is `any`, which causes no further ones.
static Type require_type(Declarer *self, const Description *description) {
    Type type = names_type_of(&self->names, description);
    if (type == NOT_A_TYPE)
        diagnostics_error(self->model->diagnostics, description->at,
                          "only types can stand here: names and strings, with '|', '&' and '~'");
    if (type == TYPE_EMPTY)
        diagnostics_error(self->model->diagnostics, description->at, "no leaf is of this type");
    return type == NOT_A_TYPE || type == TYPE_EMPTY ? self->names.any : type;
}

static void define_type(Declarer *self, Definition *definition, uint32_t depth);

static void define_used_types(Declarer *self, const Description *description, uint32_t depth) {
    for (uint32_t i = 0; i < description->part_count; i++)
        define_used_types(self, &description->parts[i], depth + 1);
    Definition *used =
        description->kind == DESCRIPTION_NAME ? definition_of(self, description->name) : NULL;
    if (!used || used->statement->kind != STATEMENT_TYPE || used->state == SEEN)
        return;
    if (used->state == UNSEEN && depth <= TYPE_DEPTH_LIMIT) {
        define_type(self, used, depth + 1);
        return;
    }
    names_add_type(&self->names, description->name, self->names.any);
    if (used->state == UNDER_WAY)
        diagnostics_error(self->model->diagnostics, description->at,
                          "the type '%s' is defined by itself", description->name);
    else
        diagnostics_limit(self->model->diagnostics, description->at,
                          "types are defined by each other deeper than the limit of %d",
                          TYPE_DEPTH_LIMIT);
}

static void define_type(Declarer *self, Definition *definition, uint32_t depth) {
    const Statement *statement = definition->statement;
    if (statement->kind != STATEMENT_TYPE || statement->bare || definition->state != UNSEEN)
        return;
    definition->state = UNDER_WAY;
    define_used_types(self, &statement->description, depth);
    definition->state = SEEN;
    Signature *signature = &self->model->signature;
    NamedType named = {.name = signature_intern(signature, statement->name.text)};
    named.type = require_type(self, &statement->description);
    array_push(&signature->named_types, named);
    names_add_type(&self->names, statement->name.text, named.type);
}

static void define_feature(Declarer *self, const Statement *statement) {
    Diagnostics *diagnostics = self->model->diagnostics;
    Signature *signature = &self->model->signature;
    Name name = statement->name;
    Type values = require_type(self, &statement->description);
    Type bearers = names_without_built_ins(
        &self->names, statement->second ? require_type(self, statement->second) : self->names.any);
    if (signature_find_feature(signature, name.text) != NONE)
        diagnostics_error(
            diagnostics, name.at,
            "the feature '%s' is declared twice; list all that bear it after one 'on'", name.text);
    else if (bearers == TYPE_EMPTY)
        diagnostics_error(diagnostics, name.at,
                          "nothing can bear '%s': booleans, sets and strings have no features",
                          name.text);
    else if (signature->features.count >= FEATURE_LIMIT ||
             signature_add_feature(signature, name.text, bearers, values, 0) == NONE)
        diagnostics_limit(diagnostics, name.at,
                          "the limits are %d features on one type and %d in a grammar", SLOT_LIMIT,
                          FEATURE_LIMIT);
}

void model_declare(Model *model) {
    Declarer self = {.model = model};
    const Statement *first = model->syntax.statements.items;
    const uint32_t count = model->syntax.statements.count;
    for (uint32_t i = 0; i < count; i++)
        if (first[i].kind == STATEMENT_TYPE)
            note_definition(&self, &first[i]);
    for (uint32_t i = 0; i < count; i++)
        if (first[i].kind == STATEMENT_TEMPLATE)
            note_definition(&self, &first[i]);
    add_all_leaves(&self);
    self.names = names_new(&model->signature);
    for (uint32_t i = 0; i < self.definitions.count; i++)
        define_type(&self, &self.definitions.items[i], 0);
    for (uint32_t i = 0; i < count; i++)
        if (first[i].kind == STATEMENT_FEATURE)
            define_feature(&self, &first[i]);
    names_delete(&self.names);
    pool_delete(&self.defined);
    pool_delete(&self.leaves);
    pool_delete(&self.strings);
    array_delete(&self.definitions);
    array_delete(&self.agenda);
}
