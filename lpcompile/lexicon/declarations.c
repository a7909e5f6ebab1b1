// An index of the syntax tree's declarations. Whether they are sound is the model's business.
#include "lpcompile/lexicon/declarations.h"

#include "lpcompile/text/suggest.h"
#include "lpcompile/text/unicode.h"

static void declare(NameSpace *self, const char *name, const Statement *statement) {
    uint32_t number = pool_intern(&self->names, name, strlen(name));
    if (number == self->statements.count)
        array_push(&self->statements, statement);
    else if (!self->statements.items[number])
        self->statements.items[number] = statement;
}

static void declare_leaves(NameSpace *self, const Description *description) {
    if (description->kind == DESCRIPTION_NAME)
        declare(self, description->name, NULL);
    for (uint32_t i = 0; i < description->part_count; i++)
        declare_leaves(self, &description->parts[i]);
}

Declarations declarations_new(const Syntax *syntax) {
    Declarations self = {0};
    for (uint32_t i = 0; i < syntax->statements.count; i++) {
        const Statement *statement = &syntax->statements.items[i];
        StatementKind kind = statement->kind;
        if (kind == STATEMENT_TYPE || kind == STATEMENT_TEMPLATE || kind == STATEMENT_PARADIGM)
            declare(&self.values, statement->name.text, statement);
        if (kind == STATEMENT_TYPE || kind == STATEMENT_FEATURE)
            declare_leaves(&self.values, &statement->description);
        if (kind == STATEMENT_FEATURE) {
            declare(&self.features, statement->name.text, statement);
            declare_leaves(&self.values, statement->second);
        }
    }
    return self;
}

void declarations_delete(Declarations *self) {
    pool_delete(&self->features.names);
    pool_delete(&self->values.names);
    array_delete(&self->features.statements);
    array_delete(&self->values.statements);
}

const Statement *name_space_find(const NameSpace *self, const char *name) {
    uint32_t number = pool_find(&self->names, name, strlen(name));
    return number == NONE ? NULL : self->statements.items[number];
}

const char *name_space_match(const NameSpace *self, const char *name) {
    uint32_t number = pool_find(&self->names, name, strlen(name));
    if (number != NONE)
        return pool_get(&self->names, number);
    const char *match = NULL;
    for (uint32_t i = 0; i < self->statements.count; i++) {
        if (!unicode_equal_ignoring_case(pool_get(&self->names, i), name))
            continue;
        if (match)
            return NULL;
        match = pool_get(&self->names, i);
    }
    return match;
}

const char *name_space_suggest(const NameSpace *self, const char *name) {
    Suggestion suggestion = suggestion_new(name);
    for (uint32_t i = 0; i < self->statements.count; i++)
        suggestion_offer(&suggestion, pool_get(&self->names, i));
    return suggestion_best(&suggestion);
}

bool declarations_feature_takes(const Declarations *self, const char *feature,
                                const char *built_in) {
    const Statement *statement = name_space_find(&self->features, feature);
    // Through types that only rename another; the count ends a cycle.
    for (uint32_t i = 0; statement && i <= self->values.statements.count; i++) {
        if (statement->description.kind != DESCRIPTION_NAME)
            return false;
        if (strcmp(statement->description.name, built_in) == 0)
            return true;
        statement = name_space_find(&self->values, statement->description.name);
    }
    return false;
}
