// Keeps the chart small while a meaning is sought. Phrases whose meanings cannot be a part of the
// goal are not thrown away, since a rule may yet drop such a meaning, as that of an expletive or of
// an idiom's object. But those that differ in nothing else are merged: the first stands for all.
#ifndef PARSER_GENERATE_MERGER_H
#define PARSER_GENERATE_MERGER_H

#include "parser/automaton.h"
#include "parser/generate/goal.h"

typedef Array(Cell) CellArray;

typedef struct {
    Automaton *automaton;
    Goal *goal;
    Slots slots;
    Heap heap;

    // The places within a meaning that the grammar looks at. Place 0 is the meaning itself.
    Pool places;              // a place and a feature's name, for the place that they lead to
    Pool known_demands;       // a place and a cell
    Array(CellArray) demands; // for each place, the values that are asked for there

    Pool keys, texts;
    IndexArray firsts; // for each key
    IndexArray meanings, roots, key, candidates, ordinals;
    uint32_t ordinal_count;
} Merger;

Merger merger_new(Automaton *automaton, Goal *goal);
void merger_delete(Merger *self);

// Forgets the states, for another chart.
void merger_reset(Merger *self);

// The state that stands for the one with that number, which has one variant.
uint32_t merger_apply(Merger *self, uint32_t number);

// Whether some variant of a category has the meaning that is sought.
bool merger_meets_goal(Merger *self, uint32_t category);

size_t merger_bytes(const Merger *self);

#endif
