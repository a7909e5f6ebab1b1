// Sentences near a wrong one that do parse. Each repair sets a field of the explanation, or leaves
// it NULL.
#ifndef DIRECT_EXPLAIN_REPAIR_H
#define DIRECT_EXPLAIN_REPAIR_H

#include "direct/explain/explanation.h"
#include "direct/explain/rewording.h"
#include "lpcompile/model/model.h"

// The admitted order with the fewest pairs of tokens reversed, and of those the cheapest; and the
// reversal, unless a statement or a clash is to blame. `model` may be NULL. In nearest_order.c.
void repair_order(Reworder *reworder, const Model *model, Limits limits, Explanation *out);

// With a near spelling for each unknown word. Those that fit are put first in `unknown`.
void repair_spelling(Reworder *reworder, Explanation *out);

// Another form of a word, with which the sentence parses.
typedef struct {
    const char *sentence; // NULL if there is none
    uint32_t stem_change; // letters that differ before the ending
    Cost cost;
    bool is_listed;    // as a principal part
    size_t difference; // in spelling
} Change;

// The best change of each token, in the explanation's arena. `model` may be NULL.
const Change *repair_find_changes(Reworder *reworder, const Model *model, Explanation *out);

// With the change that is nearest to the clashes, or else without a phrase that one of them names.
void repair_clash(Reworder *reworder, const Change *changes, Explanation *out);

#endif
