// One reading, as a tree of the grammar as written, with the values of the finished tree.
#ifndef PARSER_TREE_H
#define PARSER_TREE_H

#include "unify/grammar.h"
#include "unify/heap.h"

typedef struct {
    uint32_t source;                            // of its rule or entry, in the grammar
    uint32_t entry;                             // of a lexical node; else NONE
    const char *word;                           // of a lexical node; else NULL
    uint32_t start, end;                        // tokens; equal for an empty category
    uint32_t parent, first_child, next_sibling; // or NONE; children stand left to right
    uint32_t slot;                              // that it fills in its parent's rule
    bool is_head, is_filler, is_gap;
    Node value;    // in the tree's heap; NONE for a bare word that a rule names as a daughter
    Node compiled; // the same node as the parser saw it, with all hidden features; or NONE
} TreeNode;

// `Tree t = {.heap.signature = s};` is empty and ready. Read its values with values_read.
typedef struct {
    Array(TreeNode) nodes; // in preorder, so the root is the first
    Heap heap;             // settled; heap.paid holds the marks that the reading pays for
    Cost cost;
} Tree;

void tree_delete(Tree *self);

#endif
