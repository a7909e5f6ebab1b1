// GPSG as passes over a model, ahead of the encoding of order. A grammar opts in with
// `option gpsg = shieber;` or `option gpsg = berlin;`, and comes out with plain rules.
#ifndef LPCOMPILE_GPSG_GPSG_H
#define LPCOMPILE_GPSG_GPSG_H

#include "lpcompile/model/model.h"

enum {
    METARULE_LIMIT = 64,       // metarules in a grammar
    DERIVED_RULE_LIMIT = 1024, // derivations by metarules from one written rule
    VARIANT_LIMIT = 4096,      // ways in which the principles instantiate one rule
    CLOSURE_LIMIT = 4096,      // pairs that the transitive closure adds
};

// Call it before names are resolved. If the grammar opts in, this sets `model->theory`, and lets
// foot features and agreement markers take the value `undefined`. If not, GPSG statements are
// errors.
void gpsg_prepare(Model *model);

// Call it on a whole model without errors. Expands the metarules and applies the principles.
// The model itself has no head features, since the HFC is only a default.
void gpsg_compile(Model *model);

// Adds the pairs of Weisweber's transitive LP relation.
void gpsg_close_precedences(Model *model);

// Adds each rule, with the equations that each principle added to it.
void gpsg_write_text(Model *model, Text *out);

// Accepts NULL.
void theory_delete(struct Theory *self);

#endif
