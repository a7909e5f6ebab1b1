// What is done to a model, once, before any direct parser is made for it.
#ifndef DIRECT_PREPARE_H
#define DIRECT_PREPARE_H

#include "lpcompile/model/model.h"

// `start` replaces the model's starts, unless it is NULL; `label` names it in errors. False if
// there are any.
bool direct_prepare(Model *model, const char *start, const char *label, Diagnostics *diagnostics);

#endif
