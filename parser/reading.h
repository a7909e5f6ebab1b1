// Turns one unpacking of the forest into a tree of the grammar as written.
#ifndef PARSER_READING_H
#define PARSER_READING_H

#include "parser/automaton.h"
#include "parser/forest.h"
#include "parser/lattice.h"
#include "parser/tree.h"

// Steps in the derivation of one tree.
enum { TREE_SIZE_LIMIT = 20000 };

// Builds the root's unpacking with that rank, which must exist, from a forest as chart.h fills it.
// The tree's heap must have the automaton's signature. False if its values are too large.
bool reading_build(Automaton *automaton, Forest *forest, const Lattice *lattice, uint32_t rank,
                   Tree *tree);

#endif
