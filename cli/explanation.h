// A way to show explanations, chosen by `explain --format`. Each is one file in cli/explanations/
// that ends with REGISTER(explanation_formats, name).
#ifndef CLI_EXPLANATION_H
#define CLI_EXPLANATION_H

#include "cli/input.h"
#include "cli/load.h"
#include "direct/explain/explainer.h"

// Only the first three are set for `begin` and `end`.
typedef struct {
    Text *out;
    const Loaded *loaded;
    bool colour;
    uint64_t shown; // sentences before this one
    const InputLine *input;
    const Tokenizer *tokenizer;
    const Explanation *explanation;
} ExplainedPage;

typedef struct {
    Key key;
    void (*begin)(const ExplainedPage *page); // may be NULL
    void (*sentence)(const ExplainedPage *page);
    void (*end)(const ExplainedPage *page); // may be NULL
} ExplanationFormat;

// Adds the lines of the text format that follow the sentence. In cli/explanations/text.c.
void explanation_add_lines(const ExplainedPage *page);

typedef Array(Phrase) Phrases;

// Adds the phrases at fault, none of which overlap. In the same file.
void explanation_mark_phrases(const Explanation *explanation, Phrases *marked);

#endif
