// The passes that build a model, in the order in which they run. Each reports to the model's
// diagnostics and goes on, so that one run finds every error.
#ifndef LPCOMPILE_MODEL_PASSES_H
#define LPCOMPILE_MODEL_PASSES_H

#include "lpcompile/model/model.h"

// Makes the signature from the `type` and `feature` statements.
void model_declare(Model *model);

void model_apply_options(Model *self);

// Adds the hidden features of fillers. It must come before any graph is kept.
void model_declare_fillers(Model *model);

// For `rule`, `empty` and `gap` statements.
void model_add_rule(Model *model, const Statement *statement);

void model_add_precedences(Model *self, const Statement *statement);
void model_add_restriction(Model *self, const Statement *statement);

// Calls `visit` for the description, the second one and each member of a statement.
void statement_visit(const Statement *statement,
                     void (*visit)(void *context, const Description *description), void *context);

#endif
