// Learns from a treebank: weights for given statements, or statements and weights from nothing.
#ifndef LPCOMPILE_TREEBANK_LEARN_H
#define LPCOMPILE_TREEBANK_LEARN_H

#include "lpcompile/treebank/audit.h"
#include "lpcompile/treebank/propose.h"

// How well attested orders are predicted, by the number of dependents.
typedef struct {
    uint64_t sentences;
    OrderTally learnt[AUDIT_SIZES], baseline[AUDIT_SIZES];
} LearningScore;

typedef struct {
    Vocabulary vocabulary;
    DomainTrees training, test;
    uint32_t hold_out; // every such sentence is for the test: 0 for none, 1 for all
    DomainTree tree;

    // Given statements are read into these two before any sentence is added.
    Syntax syntax;
    TreebankStatements statements;
    Estimates estimates;
    bool is_proposed;

    // Set by learning_fit.
    Audit audit;      // of the training sentences, with the learnt weights
    uint64_t domains; // that the weights were fitted to
} Learning;

// It must not move afterwards.
void learning_init(Learning *self);
void learning_delete(Learning *self);

// The sentence must be a tree.
void learning_add_sentence(Learning *self, const ConlluSentence *sentence);

// Where no statements are given: makes up to `most`, from the training sentences.
bool learning_propose(Learning *self, uint32_t most, ProposalProgress progress,
                      Diagnostics *diagnostics);

// Gives every statement its weight, to two decimal places. Once only.
void learning_fit(Learning *self);

// After learning_fit. `trees` are the training or the test sentences.
LearningScore learning_score(Learning *self, const DomainTrees *trees);

// After learning_fit: adds an .lpg file.
void learning_write(const Learning *self, Text *out);

#endif
