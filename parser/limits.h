// What one sentence may take, and what it took.
#ifndef PARSER_LIMITS_H
#define PARSER_LIMITS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t edges;
    size_t bytes;
    double seconds;          // of this thread's processor time; 0 for no limit
    const atomic_bool *stop; // or NULL; set it from anywhere to end the sentence
} Limits;

#define LIMITS_DEFAULT ((Limits){.edges = 5000000, .bytes = (size_t)512 << 20, .seconds = 60})

typedef enum {
    LIMIT_NONE,
    LIMIT_EDGES,
    LIMIT_MEMORY,
    LIMIT_TIME,
    LIMIT_STOPPED,
    LIMIT_TOKENS,
    LIMIT_GROWTH, // a category or a tree outgrew its limit
    LIMIT_SET,    // see RULE_OVERFLOW
    LIMIT_BAG,    // see ORDER_WORD_LIMIT
    LIMIT_DAMAGE, // see grammar_is_damaged
    LIMIT_LENGTH, // see GENERATE_WORD_LIMIT
    LIMIT_DRAWS,  // too many random sentences in a row were turned down
} Limit;

// What was reached and what to do about it, as a phrase for a message.
const char *limit_describe(Limit limit);

// Watches one sentence. A limit that was reached stays so.
typedef struct {
    Limits limits;
    double deadline; // 0 until the clock is first read
    Limit reached;
} Budget;

// Whether to go on. It may read a clock, so call it once in a thousand steps or so.
bool budget_allows(Budget *self, uint64_t edges, size_t bytes);

typedef struct {
    uint64_t edges, passive_edges;
    uint64_t unifications; // really done, not remembered
    uint64_t order_checks; // by an engine that makes any; this parser makes none
    size_t bytes;          // of the chart and the remembered steps
} Statistics;

#endif
