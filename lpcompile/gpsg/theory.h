// What a grammar's GPSG statements declare, with their names resolved, and the account of what the
// principles then added to each rule.
#ifndef LPCOMPILE_GPSG_THEORY_H
#define LPCOMPILE_GPSG_THEORY_H

#include "lpcompile/gpsg/equation.h"
#include "lpcompile/model/model.h"

typedef enum { SYSTEM_SHIEBER, SYSTEM_BERLIN } System;

typedef struct {
    IndexArray features;
    uint32_t marker; // NONE if every category of a local tree agrees
} Agreement;

typedef struct {
    IndexArray conditions; // graphs; none if it holds of every category
    Equations values;      // from root 0
} Default;

// A semantic type is a number in `semantic_types`. A basic one has no argument, and its `result`
// is its name, as a string of the signature.
typedef struct {
    uint32_t argument, result;
} SemanticType;

typedef struct {
    IndexArray graphs;
    uint32_t type;
} Typing;

// An entry, a rule's mother or an FCR that gives a value to `feature`, which the AP must heed.
typedef struct {
    uint32_t feature, graph;
    Type value;
    bool is_restriction;
} Witness;

// Equations that were added one after another form a chain, whose beginning variants share.
typedef struct {
    Equation equation;
    uint32_t previous; // or NONE
} Addition;

// One way in which the principles instantiate a rule.
typedef struct {
    uint32_t stated; // the graph of the ID rule, in the model
    uint32_t last;   // an addition; or NONE
} Variant;

typedef Array(Variant) Variants;

typedef struct Theory {
    System system;
    Type undefined;  // TYPE_EMPTY if no feature takes it
    Type categories; // all that entries and mothers can be
    IndexArray head_features, foot_features, control_features;
    Array(Agreement) agreements;
    Array(Default) defaults;
    IndexArray lexical; // graphs; if there are none, see `mothers`
    IndexArray mothers; // graphs of the mothers of ID rules
    Array(Typing) typings;
    Pool semantic_types;
    Array(Witness) witnesses;

    Pool paths;
    Array(Addition) additions;
    Array(Variants) variants; // of each rule of the model, one for each of its graphs
} Theory;

// Resolves the statements of a model. False if it reported an error.
bool theory_read(Theory *self, Model *model);

// Adds the equations of a variant, in the order in which the principles added them.
void theory_list(const Theory *self, Variant variant, Equations *out);

bool features_have(const IndexArray *features, uint32_t feature);

#endif
