// What the files behind include/precede.h share. Each public function that allocates does so under
// mem_guard, so that a lack of memory comes back as a result.
#ifndef CLI_LIBRARY_LIBRARY_H
#define CLI_LIBRARY_LIBRARY_H

#include <stdatomic.h>

#include "include/precede.h"
#include "parser/tree.h"

struct PrecedeGrammar {
    Grammar *grammar;
    atomic_size_t users; // its owner and its parsers
};

// Takes the grammar, unless memory runs out.
PrecedeGrammar *library_grammar_new(Grammar *grammar);

// Adds a user, which leaves by precede_grammar_delete.
PrecedeGrammar *library_grammar_retain(const PrecedeGrammar *self);

// A copy that needs neither the parser nor the grammar. NULL if memory runs out.
PrecedeTree *library_tree_new(Tree *tree, const Grammar *grammar);

#endif
