// What the formats and the library show of a tree.
#ifndef CLI_READING_H
#define CLI_READING_H

#include "parser/tree.h"
#include "unify/value.h"

// A tree with its values read out. Both arrays have one element for each node.
typedef struct {
    Tree *tree;
    const Value **values; // NULL for a bare word that a rule names as a daughter
    const Value **stores; // the LP-STORE; NULL where there is none, or it was not asked for
} Reading;

// It lives in `arena`.
Reading reading_of_tree(Tree *tree, bool with_stores, Arena *arena);

// A node's type; "[]" if nothing is known of it, and NULL for a bare word.
const char *reading_label(const Reading *self, uint32_t node);

// The name of the statement that a node comes from; NULL if it has none.
const char *reading_rule(const Reading *self, const Grammar *grammar, uint32_t node);

#endif
