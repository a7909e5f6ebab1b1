#include "lpcompile/model/names.h"

#define uthash_fatal(message) mem_exhausted()
#include <uthash.h>

#include "lpcompile/text/suggest.h"
#include "lpcompile/text/unicode.h"
#include "unify/graph.h"

typedef struct Symbol {
    const char *name;
    uint32_t number;           // a type or a feature
    const Statement *template; // or NULL
    enum { UNCHECKED, BEING_CHECKED, SOUND, FAULTY } check;
    bool has_type; // of a template: `number` holds what names_type_of gives for it
    UT_hash_handle hh;
} Symbol;

static Symbol *find(Symbol *table, const char *name) {
    Symbol *symbol = NULL;
    HASH_FIND_STR(table, name, symbol);
    return symbol;
}

static Symbol *define(Names *self, Symbol **table, const char *name, uint32_t number) {
    Symbol *symbol = find(*table, name);
    if (!symbol) {
        symbol = arena_alloc(&self->arena, 1, sizeof *symbol);
        symbol->name = name;
        HASH_ADD_KEYPTR(hh, *table, name, (unsigned)strlen(name), symbol);
    }
    symbol->number = number;
    return symbol;
}

void names_add_type(Names *self, const char *name, Type type) {
    define(self, &self->values, name, type);
}

Names names_new(Signature *signature) {
    Names self = {.signature = signature, .any = type_of_visible(signature)};
    names_add_type(&self, "any", self.any);
    for (uint32_t i = 0; i < signature->leaves.count; i++) {
        const Leaf *leaf = &signature->leaves.items[i];
        if (!(leaf->traits & TRAIT_HIDDEN) && i != LEAF_EMPTY_SET && i != LEAF_SET)
            define(&self, leaf->traits & TRAIT_QUOTED ? &self.strings : &self.values,
                   signature_string(signature, leaf->name), type_of_leaf(i));
    }
    for (uint32_t i = 0; i < signature->named_types.count; i++)
        names_add_type(&self, signature_string(signature, signature->named_types.items[i].name),
                       signature->named_types.items[i].type);
    for (uint32_t i = 0; i < signature->features.count; i++)
        if (!(signature->features.items[i].traits & TRAIT_HIDDEN))
            define(&self, &self.features,
                   signature_string(signature, signature->features.items[i].name), i);
    return self;
}

void names_delete(Names *self) {
    HASH_CLEAR(hh, self->values);
    HASH_CLEAR(hh, self->features);
    HASH_CLEAR(hh, self->strings);
    arena_delete(&self->arena);
}

bool names_add_template(Names *self, const Statement *template, Diagnostics *diagnostics) {
    const Symbol *taken = find(self->values, template->name.text);
    if (!taken) {
        define(self, &self->values, template->name.text, TYPE_EMPTY)->template = template;
        return true;
    }
    diagnostics_error(diagnostics, template->name.at, "'%s' is already the name of a %s",
                      template->name.text, taken->template ? "template" : "type");
    if (taken->template)
        diagnostics_note(diagnostics, taken->template->name.at, "it is first defined here");
    return false;
}

Type names_type(const Names *self, const char *name) {
    const Symbol *symbol = find(self->values, name);
    return symbol && !symbol->template ? symbol->number : TYPE_EMPTY;
}

static Type names_string_leaf(const Names *self, const char *text) {
    const Symbol *symbol = find(self->strings, text);
    return symbol ? symbol->number : TYPE_EMPTY;
}

const Statement *names_template(const Names *self, const char *name) {
    const Symbol *symbol = find(self->values, name);
    return symbol ? symbol->template : NULL;
}

uint32_t names_feature(const Names *self, const char *name) {
    const Symbol *symbol = find(self->features, name);
    return symbol ? symbol->number : NONE;
}

static Type type_of_name(Names *self, const Description *description) {
    Symbol *symbol = find(self->values, description->name);
    if (!symbol || description->part_count)
        return NOT_A_TYPE;
    if (symbol->template && !symbol->has_type) {
        symbol->has_type = true;
        symbol->number = NOT_A_TYPE;
        symbol->number = names_type_of(self, &symbol->template->description);
    }
    return symbol->number;
}

static Type type_of_alternatives(Names *self, const Description *description) {
    IndexArray leaves = {0};
    Type type = TYPE_EMPTY;
    for (uint32_t i = 0; i < description->part_count && type != NOT_A_TYPE; i++) {
        type = names_type_of(self, &description->parts[i]);
        uint32_t leaf = type == NOT_A_TYPE ? NONE : type_next_leaf(self->signature, type, 0);
        for (; leaf != NONE; leaf = type_next_leaf(self->signature, type, leaf + 1))
            array_push(&leaves, leaf);
    }
    if (type != NOT_A_TYPE)
        type = type_of_leaves(self->signature, leaves.items, leaves.count);
    array_delete(&leaves);
    return type;
}

Type names_type_of(Names *self, const Description *description) {
    Type type = self->any;
    switch (description->kind) {
    case DESCRIPTION_ANY:
        return type;
    case DESCRIPTION_NAME:
        return type_of_name(self, description);
    case DESCRIPTION_STRING:
        type = names_string_leaf(self, description->name);
        return type == TYPE_EMPTY ? NOT_A_TYPE : type;
    case DESCRIPTION_NOT:
        type = names_type_of(self, description->parts);
        return type == NOT_A_TYPE ? type : type_minus(self->signature, self->any, type);
    case DESCRIPTION_OR:
        return type_of_alternatives(self, description);
    case DESCRIPTION_AND:
        for (uint32_t i = 0; i < description->part_count && type != NOT_A_TYPE; i++) {
            Type part = names_type_of(self, &description->parts[i]);
            type = part == NOT_A_TYPE ? part : type_meet(self->signature, type, part);
        }
        return type;
    case DESCRIPTION_SET:
        return description->part_count || description->rest ? NOT_A_TYPE
                                                            : type_of_leaf(LEAF_EMPTY_SET);
    default:
        return NOT_A_TYPE;
    }
}

Type names_without_built_ins(Names *self, Type type) {
    static const char *const plain[] = {"bool", "set", "string"};
    for (size_t i = 0; i < sizeof plain / sizeof *plain; i++)
        type = type_minus(self->signature, type, names_type(self, plain[i]));
    return type;
}

bool description_has_variable(const Description *description) {
    for (uint32_t i = 0; i < description->part_count; i++)
        if (description_has_variable(&description->parts[i]))
            return true;
    return description->kind == DESCRIPTION_VARIABLE ||
           (description->rest && description_has_variable(description->rest));
}

// Checking

static bool may_have_been_declared(const Names *self, const char *name) {
    for (uint32_t i = 0; self->syntax && i < self->syntax->broken_names.count; i++)
        if (strcmp(self->syntax->broken_names.items[i].text, name) == 0)
            return true;
    return self->syntax && self->syntax->lacks_a_file;
}

static bool is_paradigm(const Names *self, const char *name) {
    for (uint32_t i = 0; self->syntax && i < self->syntax->statements.count; i++) {
        const Statement *statement = &self->syntax->statements.items[i];
        if (statement->kind == STATEMENT_PARADIGM && strcmp(statement->name.text, name) == 0)
            return true;
    }
    return false;
}

static bool lacks_statement(const Names *self, StatementKind kind) {
    for (uint32_t i = 0; self->syntax && i < self->syntax->statements.count; i++)
        if (self->syntax->statements.items[i].kind == kind)
            return false;
    return self->syntax;
}

static void report_undeclared(const Names *self, Name name, bool is_feature,
                              Diagnostics *diagnostics) {
    if (may_have_been_declared(self, name.text) && diagnostics->error_count)
        return;
    Suggestion suggestion = suggestion_new(name.text);
    for (const Symbol *symbol = is_feature ? self->features : self->values;
         symbol && diagnostics->list.count < DIAGNOSTIC_LIMIT; symbol = symbol->hh.next)
        suggestion_offer(&suggestion, symbol->name);
    const char *best = suggestion_best(&suggestion);
    const char *kind = is_feature ? "feature" : "type or template";
    if (find(is_feature ? self->values : self->features, name.text) &&
        !(best && unicode_equal_ignoring_case(best, name.text)))
        diagnostics_error(diagnostics, name.at,
                          is_feature ? "'%s' is a type or template, not a feature"
                                     : "'%s' is a feature, so it needs a value, in brackets",
                          name.text);
    else if (!is_feature && diagnostics->list.count < DIAGNOSTIC_LIMIT &&
             is_paradigm(self, name.text))
        diagnostics_error(diagnostics, name.at,
                          "'%s' is a paradigm, which only a 'stem', 'table' or 'unknown' statement "
                          "can use, outside brackets",
                          name.text);
    else if (best)
        diagnostics_error(diagnostics, name.at, "undeclared %s '%s'; did you mean '%s'?", kind,
                          name.text, best);
    else if (!diagnostics->error_count &&
             lacks_statement(self, is_feature ? STATEMENT_FEATURE : STATEMENT_TYPE))
        diagnostics_error(diagnostics, name.at, "undeclared %s '%s'; %s", kind, name.text,
                          is_feature ? "declare features as in 'feature NUM: sg | pl on NP;'"
                                     : "declare categories as in 'type sign = S | NP | V;'");
    else
        diagnostics_error(diagnostics, name.at, "undeclared %s '%s'", kind, name.text);
}

uint32_t names_require_feature(Names *self, Name name, Diagnostics *diagnostics) {
    uint32_t feature = names_feature(self, name.text);
    if (feature == NONE)
        report_undeclared(self, name, true, diagnostics);
    return feature;
}

typedef struct {
    Names *names;
    Diagnostics *diagnostics;
    uint32_t template_depth, depth;
} Checker;

static bool check(Checker *self, const Description *description);

static bool check_template(Checker *self, Symbol *symbol, Position used_at) {
    if (symbol->check == BEING_CHECKED) {
        diagnostics_error(self->diagnostics, used_at, "the template '%s' uses itself",
                          symbol->name);
        return false;
    }
    if (symbol->check != UNCHECKED)
        return symbol->check == SOUND;
    if (self->template_depth == TEMPLATE_DEPTH_LIMIT || self->depth > GRAPH_DEPTH_LIMIT) {
        diagnostics_limit(self->diagnostics, used_at,
                          "templates use each other deeper than the limit of %d",
                          TEMPLATE_DEPTH_LIMIT);
        return false;
    }
    symbol->check = BEING_CHECKED;
    self->template_depth++;
    symbol->check = check(self, &symbol->template->description) ? SOUND : FAULTY;
    self->template_depth--;
    // Worked out now, while those that it uses are known, so that no chain is followed at once.
    if (symbol->check == SOUND)
        type_of_name(self->names, &(Description){DESCRIPTION_NAME, .name = symbol->name});
    return symbol->check == SOUND;
}

static bool check_name(Checker *self, const Description *description) {
    Symbol *symbol = find(self->names->values, description->name);
    if (!symbol) {
        report_undeclared(self->names, (Name){description->name, description->at}, false,
                          self->diagnostics);
        return false;
    }
    uint32_t wanted = symbol->template ? symbol->template->name_count : 0;
    if (description->part_count == wanted)
        return !symbol->template || check_template(self, symbol, description->at);
    if (symbol->template)
        diagnostics_error(self->diagnostics, description->at,
                          "the template '%s' takes %u argument%s, not %u", symbol->name, wanted,
                          wanted == 1 ? "" : "s", description->part_count);
    else
        diagnostics_error(self->diagnostics, description->at,
                          "'%s' is a type and takes no arguments; features go in [brackets]",
                          symbol->name);
    return false;
}

static bool check(Checker *self, const Description *description) {
    bool is_sound = true;
    self->depth++;
    if (description->kind == DESCRIPTION_NAME)
        is_sound = check_name(self, description);
    if (description->kind == DESCRIPTION_FEATURE)
        is_sound = names_require_feature(self->names, (Name){description->name, description->at},
                                         self->diagnostics) != NONE;
    for (uint32_t i = 0; i < description->part_count; i++)
        is_sound &= check(self, &description->parts[i]);
    if (description->rest)
        is_sound &= check(self, description->rest);
    self->depth--;
    if (is_sound && description->kind == DESCRIPTION_NOT &&
        names_type_of(self->names, description) == NOT_A_TYPE) {
        diagnostics_error(self->diagnostics, description->at,
                          "'~' applies to types alone; put it on a value, as in [CASE=~acc]");
        return false;
    }
    return is_sound;
}

bool names_check(Names *self, const Description *description, Diagnostics *diagnostics) {
    return check(&(Checker){.names = self, .diagnostics = diagnostics}, description);
}

bool names_check_template(Names *self, const char *name, Diagnostics *diagnostics) {
    Symbol *symbol = find(self->values, name);
    return symbol && symbol->template &&
           check_template(&(Checker){.names = self, .diagnostics = diagnostics}, symbol,
                          symbol->template->name.at);
}
