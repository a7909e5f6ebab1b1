// The lint: finds what is probably a mistake in a grammar that compiles.
#ifndef LPCOMPILE_CHECK_CHECK_H
#define LPCOMPILE_CHECK_CHECK_H

#include "lpcompile/check/findings.h"
#include "lpcompile/compile.h"
#include "lpcompile/fcfg/syntax.h"

// Give the model of an .lpg grammar, or the syntax of an NLTK grammar's source, or, for the image
// of one, neither. `warnings` are those that compiling gave, and become findings too.
void check_grammar(const Grammar *grammar, const Model *model, const FcfgSyntax *fcfg,
                   const Diagnostics *warnings, Findings *findings);

#endif
