// The admitted orders of a bag of words. Make one orderer for each thread, and keep it.
//
//     tokenizer_split(&tokenizer, "sieht er ihn");
//     orderer_start(orderer, &tokenizer);
//     for (const Ordering *each; (each = orderer_next(orderer));)
//         use(each->text, each->cost);
//     if (orderer_limit(orderer)) ...
#ifndef PARSER_GENERATE_ORDER_H
#define PARSER_GENERATE_ORDER_H

#include "parser/limits.h"
#include "parser/tokens.h"

// A larger bag reaches LIMIT_BAG.
enum { ORDER_WORD_LIMIT = 40 };

typedef struct Orderer Orderer;

typedef struct {
    const char *text;       // the sentence; if the bag began with a capital, so does this
    const uint32_t *tokens; // for each place, which of the tokenizer's; equal ones keep their order
    uint32_t token_count;
    Cost cost; // the least of its readings
} Ordering;

// The grammar must outlive it. The limits hold for each bag, its listing included.
Orderer *orderer_new(const Grammar *grammar, Limits limits);

// Accepts NULL.
void orderer_delete(Orderer *self);

// Takes the tokens of the tokenizer's last sentence, and fills the chart. It corrects their
// `is_unknown` and the `unknown_count`, since the parts of a form of several words may stand apart
// in a bag. The tokenizer is then free for other work.
Limit orderer_start(Orderer *self, Tokenizer *tokenizer);

// The next different sentence, valid until the next call: cheapest first, and at equal cost the one
// whose words came earlier in the bag. NULL when there are no more, or a limit was reached.
const Ordering *orderer_next(Orderer *self);

// What the last bag has reached so far.
Limit orderer_limit(const Orderer *self);
Statistics orderer_statistics(const Orderer *self);

#endif
