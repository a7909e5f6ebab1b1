// Says why a sentence has no reading, or what it pays for. Make one for each thread.
#ifndef DIRECT_EXPLAIN_EXPLAINER_H
#define DIRECT_EXPLAIN_EXPLAINER_H

#include "direct/explain/explanation.h"
#include "parser/tokens.h"

typedef struct {
    Splitting splitting;
    bool guess;
    const char *start; // the description that has replaced the grammar's starts; or NULL
    Limits limits;     // of each parse and each search

    // Adds words of the lexicon that an unknown one may stand for. May be NULL.
    void (*find_near)(void *context, const char *word, Strings *near);
    void *context;
} ExplainOptions;

typedef struct Explainer Explainer;

// The grammar is one that has its order compiled in. It and the options' strings must outlive the
// explainer.
Explainer *explainer_new(const Grammar *grammar, ExplainOptions options);
void explainer_delete(Explainer *self);

// Takes UTF-8 in NFC. The result is valid until the next call. The statements as written are read
// when they are first needed; if that fails, it says so in `diagnostics` and does without them.
const Explanation *explainer_explain(Explainer *self, const char *sentence,
                                     Diagnostics *diagnostics);

// With the tokens of the last sentence.
const Tokenizer *explainer_tokenizer(const Explainer *self);

#endif
