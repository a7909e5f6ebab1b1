// Collects the members of a domain while a rule's daughters are found from left to right, and holds
// each new one against the statements. In the head domain the members go up the projection with the
// mother (Erbach 1991).
#ifndef DIRECT_DOMAIN_H
#define DIRECT_DOMAIN_H

#include "direct/draft.h"
#include "lpcompile/compile.h"

// Members by the key of a side: whether one of them matches it.
typedef struct {
    Formula *sides;
    uint64_t *filed; // a bit for each side that is not false
    Node filler;     // whose members, which are not known yet, belong here too; or NONE
} Members;

typedef struct {
    const Model *model;
    Domain domain;
    Logic *logic;
    uint32_t key_words; // in `filed`
    Members members, lefts, fillers;
    Node node;        // the daughter at hand
    Formula *matches; // for each test, what it takes for that daughter to match; else NONE
} Collector;

typedef struct {
    uint32_t slot;
    Node node;
    bool projects; // see ITEM_PROJECTS
    const Notes *notes;
} Newcomer;

Collector collector_new(const Model *model, Domain domain, Logic *logic);
void collector_delete(Collector *self);

// Adds a daughter to a draft whose head and roots are already as they will be with it.
void collector_attach(Collector *self, Draft *draft, const ModelRule *rule, Newcomer daughter);

// Makes the draft of a gap continue the domain of `filler`.
void collector_open_gap(Collector *self, Draft *draft, Node filler);

// Puts the members of each filler that has been found where they were missed. Settle it before.
void collector_fill_gaps(Collector *self, Draft *draft);

#endif
