// One metarule, and its application to one rule.
#ifndef LPCOMPILE_GPSG_METARULE_H
#define LPCOMPILE_GPSG_METARULE_H

#include "lpcompile/gpsg/bench.h"

typedef struct {
    const Statement *statement;
    IndexArray *patterns; // the graphs of the input's mother, then those of each of its daughters
    IndexArray graphs;    // with roots for both mothers, and then for all members
    bool is_used;
} Metarule;

// False, with errors, if it is faulty. Delete it either way.
bool metarule_read(Metarule *self, Model *model, const Statement *statement);
void metarule_delete(Metarule *self);

typedef Array(ModelRule) ModelRules;

// Adds the rules that it gives for `rule`, an unordered one with daughters. They have statements of
// their own but the source of `rule`. It gives up, with the bench exhausted, past
// DERIVED_RULE_LIMIT.
void metarule_apply(const Metarule *self, Bench *bench, const ModelRule *rule, ModelRules *out);

#endif
