// The meaning that sentences are to express, and which values can still become a part of it.
#ifndef PARSER_GENERATE_GOAL_H
#define PARSER_GENERATE_GOAL_H

#include "parser/generate/generate.h"
#include "parser/generate/slots.h"
#include "unify/formula.h"

typedef struct {
    Slots slots;
    Heap heap;         // holds the starts
    uint32_t feature;  // the name under which meanings stand; NONE if the starts have none
    IndexArray path;   // the names that lead to it from a root, its own included
    IndexArray wholes; // the meaning of each start
    IndexArray parts;  // every value within those
    Array(const Formula *) formulas; // every part of their formulas
    FormulaRoom room;
    Text sequences; // their tuples, as text
    bool has_open_term;
    Match match;
    uint32_t least_unsaid; // values, by any sentence so far; MATCH_LESS allows that many
} Goal;

// Finds the starts' meaning: the value of the feature called `name`, which may be NONE, or else a
// term. An atom is none, since nothing is put together to make it.
Goal goal_new(const Grammar *grammar, Signature *signature, uint32_t name);
void goal_delete(Goal *self);

// The slot that holds the meaning of the category `root`; NONE if it has none.
uint32_t goal_slot_of(Goal *self, const Cell *cells, uint32_t root);

// Whether a value of `heap` may yet turn out as `part`. A term may, if it can go into any of them.
bool goal_admits(Goal *self, const Heap *heap, Node value, Node part);

// Whether a sentence's meaning is one of `wholes`, as closely as `match` asks.
bool goal_is_met(Goal *self, const Heap *heap, Node category);

#endif
