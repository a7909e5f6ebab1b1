// What the names in descriptions stand for: types, templates, features, and strings that are
// leaves.
#ifndef LPCOMPILE_MODEL_NAMES_H
#define LPCOMPILE_MODEL_NAMES_H

#include "lpcompile/read/syntax.h"
#include "unify/signature.h"

typedef struct {
    struct Symbol *values, *features, *strings;
    Signature *signature;
    Arena arena;
    Type any;
    const Syntax *syntax; // for the names of faulty statements, which get no second error; or NULL
} Names;

// Takes the types and features of a signature.
Names names_new(Signature *signature);
void names_delete(Names *self);

// What names_type_of gives for a description that says more than a type.
#define NOT_A_TYPE (NONE - 1)

enum { TEMPLATE_DEPTH_LIMIT = 200 };

// The name must outlive `self`.
void names_add_type(Names *self, const char *name, Type type);

// The type that a description made of types alone stands for.
Type names_type_of(Names *self, const Description *description);

// The part of a type that can bear features.
Type names_without_built_ins(Names *self, Type type);

// Whether it has a variable, leaving aside those that are fresh in its templates.
bool description_has_variable(const Description *description);

// Adds a statement with a name, parameters and a description, which must outlive `self`. False,
// with an error, if the name is taken.
bool names_add_template(Names *self, const Statement *template, Diagnostics *diagnostics);

// TYPE_EMPTY, NULL or NONE where the name is no such thing.
Type names_type(const Names *self, const char *name);
const Statement *names_template(const Names *self, const char *name);
uint32_t names_feature(const Names *self, const char *name);

// Reports every undeclared name, wrong number of arguments and template that uses itself, in the
// description and, once, in the templates that it uses. True if it can be evaluated.
bool names_check(Names *self, const Description *description, Diagnostics *diagnostics);

// The same for a template that may be unused.
bool names_check_template(Names *self, const char *name, Diagnostics *diagnostics);

// As names_feature, with an error for an undeclared one.
uint32_t names_require_feature(Names *self, Name name, Diagnostics *diagnostics);

#endif
