// What the checks share. Each of them is one file.
#ifndef LPCOMPILE_CHECK_CHECKER_H
#define LPCOMPILE_CHECK_CHECKER_H

#include "lpcompile/check/check.h"
#include "lpcompile/check/usage.h"
#include "lpcompile/model/split.h"

struct Members;

typedef struct {
    const Grammar *grammar;
    const Model *model;     // NULL for an NLTK grammar
    const FcfgSyntax *fcfg; // of an NLTK grammar's source; else NULL
    Findings *findings;
    Signature signature;
    Usage usage;
    IndexArray entry_forms; // for each entry, the first form that has it; or NONE
    Pool cycles;            // pairs of sources, the lower first, that a reported cycle holds
    SourceFile file;        // for positions in an image
} Checker;

// Valid until the next call.
Position checker_position(Checker *self, uint32_t source);

// Adds "'word'", "rule NAME" or "the rule at line N".
void checker_add_name(const Checker *self, uint32_t source, uint32_t entry, Text *out);

// Whether a root of a graph passes one of the model's tests.
Verdict checker_verdict(Checker *self, const Graph *graph, uint32_t root, uint32_t test);

// Whether all that passes `inner` passes `outer`. NONE stands for a test that everything passes.
bool checker_includes(Checker *self, uint32_t outer, uint32_t inner);

// Adds a note that cites one pair of an LP statement, after some words.
void checker_note_pair(Checker *self, const char *words, const Precedence *pair);

void check_redundancy(Checker *self);
void check_splitting(Checker *self);
void check_nltk_source(Checker *self);

// These two need the usage.
void check_reach(Checker *self);
void check_domains(Checker *checker, const struct Members *members);

// Call it before check_domains. `members` is NULL if they are not known.
void check_cycles(Checker *checker, const struct Members *members);

#endif
