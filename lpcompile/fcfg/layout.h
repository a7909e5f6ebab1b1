// Where NLTK's untyped structures lie in a typed signature. Structures come in two families that
// never meet: the categories of productions, and those nested in them. In each family a name is a
// leaf with slots for just its own features. A structure without a name has the union of its
// family as its type, so its features are borne by the whole family.
#ifndef LPCOMPILE_FCFG_LAYOUT_H
#define LPCOMPILE_FCFG_LAYOUT_H

#include "lpcompile/fcfg/syntax.h"
#include "unify/builder.h"

typedef enum { FAMILY_CATEGORIES, FAMILY_NESTED, FAMILY_COUNT } Family;

// What the signature alone does not tell. It is the grammar's annex.
typedef struct {
    // A family's leaves begin with a nameless one, and those of the next family or the atoms
    // follow.
    uint32_t first_leaves[FAMILY_COUNT + 1];
    uint32_t has_features; // the file's notation has them
    uint32_t slash_name;   // the string that *slash* is shown as; NONE if there are no slashes
    uint32_t has_type_feature[FAMILY_COUNT]; // some name is a variable, so each is in *type* too
} LayoutPlan;

typedef struct {
    LayoutPlan plan;
    Signature *signature;
    const FcfgSyntax *syntax;
    Type unions[FAMILY_COUNT];
    IndexArray strings;              // for each name of the syntax, on demand
    IndexArray leaves[FAMILY_COUNT]; // for each name of the syntax; NONE if it has none
    IndexArray atoms[2];             // the cells of its strings, and of its numbers; or 0
    Pool feature_keys;               // a leaf, or for all of a family its first, and a name
    IndexArray features;             // for each key
    IndexArray boolean_features;     // for each name: it has truth values, so 1 and 0 are these
} Layout;

// Declares all that `syntax` needs in a new signature. False, with an error, past a limit.
bool layout_plan(Layout *self, const FcfgSyntax *syntax, Signature *signature, bool has_features,
                 Diagnostics *diagnostics);

// The layout of a compiled grammar, for the names of another syntax.
void layout_recover(Layout *self, const FcfgSyntax *syntax, Signature *signature,
                    const LayoutPlan *plan);

void layout_delete(Layout *self);

// Nested names are no leaves once one of them is a variable, so that equal ones look the same.
static inline bool layout_names_leaves(const Layout *self, Family family) {
    return family == FAMILY_CATEGORIES || !self->plan.has_type_feature[family];
}

// The type of a structure; TYPE_EMPTY if the grammar has none of that name.
Type layout_type(const Layout *self, Family family, uint32_t name);

// The feature of that name on a structure of `type`; NONE if it bears none.
uint32_t layout_feature(const Layout *self, Family family, Type type, uint32_t name);

// The cell of an atomic value of `feature`, which is NONE within a term.
Cell layout_atom(Layout *self, const FcfgValue *value, uint32_t feature);

// The value of *slash* where there is no slash.
Type layout_no_slash(const Layout *self);

// The signature's string for a name of the syntax.
uint32_t layout_string(Layout *self, uint32_t name);

#endif
