// Tests LP statements against a treebank, one sentence at a time and in constant memory.
#ifndef LPCOMPILE_TREEBANK_AUDIT_H
#define LPCOMPILE_TREEBANK_AUDIT_H

#include "lpcompile/treebank/matcher.h"

// Two members of a domain that stand the wrong way round.
typedef struct {
    const char *sentence_id; // or NULL
    const char *path;
    uint32_t line; // of `early`
    const char *const *forms;
    uint32_t word_count;
    uint32_t early, late, head; // indices of `forms`: the B, the A behind it, and their head
} Counterexample;

// A pair is two different members of one domain, one taken as the A and one as the B of `A < B`.
typedef struct {
    uint64_t kept, broken;
    uint64_t both_ways; // twos of members that are each an A and a B: one kept and one broken pair
    Array(Counterexample) counterexamples; // the first ones, one for a sentence
    uint64_t last_sentence;                // that gave one
} StatementTally;

typedef struct {
    uint64_t domains;
    double cheapest; // how many are attested in a cheapest order; one of k such orders counts 1/k
} OrderTally;

// Domains of more dependents than ORDER_MOST_DEPENDENTS count as misses, in the last size.
enum { AUDIT_SIZES = ORDER_MOST_DEPENDENTS + 2 };

typedef struct {
    uint64_t sentences, words, skipped; // whoever reads the sentences counts the malformed ones
    Array(StatementTally) statements;
    OrderTally sizes[AUDIT_SIZES]; // by the number of dependents, punctuation aside
    Arena arena;
} AuditResult;

typedef struct {
    AuditResult result;

    const TreebankStatements *statements;
    Vocabulary *vocabulary;
    uint32_t most_examples;
    Matcher *matcher;
    DomainTree tree;
    IndexArray members;
    Tariff tariff;
    OrderLattice lattice;
    const char *const *forms; // of the sentence at hand, once a counterexample has them
} Audit;

// Keeps up to `most_examples` counterexamples for each statement.
void audit_init(Audit *self, const TreebankStatements *statements, Vocabulary *vocabulary,
                uint32_t most_examples);
void audit_delete(Audit *self);

// The sentence must be a tree.
void audit_add_sentence(Audit *self, const ConlluSentence *sentence);

// Adds a sentence that was read before. It gives no counterexamples.
void audit_add_tree(Audit *self, const DomainTree *tree);

// The sum of the sizes from `least` to `most` dependents.
OrderTally order_tally_sum(const OrderTally sizes[AUDIT_SIZES], uint32_t least, uint32_t most);

typedef struct {
    double rate, low, high;
} RateInterval;

// The share of kept pairs, with Wilson's 95% interval. All are NAN if there is no pair.
RateInterval statement_tally_rate(const StatementTally *self);

#endif
