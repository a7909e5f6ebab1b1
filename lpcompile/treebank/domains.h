// A treebank sentence as head domains: each word with its dependents, and the feature values that
// statements may ask of them.
#ifndef LPCOMPILE_TREEBANK_DOMAINS_H
#define LPCOMPILE_TREEBANK_DOMAINS_H

#include "lpcompile/treebank/conllu.h"
#include "lpcompile/treebank/vocabulary.h"

typedef struct {
    uint32_t head;                  // the index of a word, or NONE
    uint32_t relation;              // its DEPREL value, or NONE
    uint32_t values, value_count;   // in `values`; the parts of Acc,Dat stand side by side
    uint32_t head_value_count;      // the first so many hold in its own domain too
    uint32_t members, member_count; // in `members`: itself and its dependents, left to right
    uint32_t size;                  // the words of its phrase, punctuation aside, up to 8
    bool is_punctuation;
} TreeWord;

// `DomainTree t = {0};` is empty and ready.
typedef struct {
    Array(TreeWord) words;
    IndexArray values;  // numbers from the vocabulary
    IndexArray members; // indices of words
} DomainTree;

// Sentences that are kept in memory.
typedef Array(DomainTree) DomainTrees;

// Replaces the contents. The sentence must be a tree.
void domain_tree_read(DomainTree *self, const ConlluSentence *sentence, Vocabulary *vocabulary);

// A copy that takes no more room than it needs.
DomainTree domain_tree_copy(const DomainTree *self);

void domain_tree_delete(DomainTree *self);

// Replaces `members` with those whose order is judged: the head and all but its punctuation.
// Returns the head's place among them.
uint32_t domain_tree_ordered_members(const DomainTree *self, uint32_t head, IndexArray *members);

#endif
