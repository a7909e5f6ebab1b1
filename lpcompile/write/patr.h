// A grammar as PATR-II rules, in the ID/LP variant into which Shieber (1986) compiles GPSG.
#ifndef LPCOMPILE_WRITE_PATR_H
#define LPCOMPILE_WRITE_PATR_H

#include "lpcompile/model/model.h"

// Adds a rule for each alternative of each rule, and a word for each alternative of each entry.
// LP statements, FCRs and the start are added as comments.
void model_write_patr(Model *model, Text *out);

#endif
