// Writes down what the chart does, for teaching: each item with its pending constraints, as in
// figure 5 of Morawietz (1995), and each completion that a statement rules out.
#ifndef DIRECT_TRACE_H
#define DIRECT_TRACE_H

#include "direct/earley.h"
#include "parser/tree.h"

// A longer trace breaks off, and says so.
enum { TRACE_BYTE_LIMIT = 16 << 20 };

// `Tracer t = {chart};` is empty and ready.
typedef struct {
    Earley *chart;
    Text text;
    bool is_cut;
    Heap heap;
} Tracer;

// What to set as the chart's observer.
EarleyObserver tracer_observer(Tracer *self);

void tracer_clear(Tracer *self);

// Adds the edges that the chart has accepted.
void tracer_add_accepted(Tracer *self);

// Adds what the second pass found of its nth tree.
void tracer_add_judged(Tracer *self, uint32_t number, const Tree *tree, Cost cost);

void tracer_delete(Tracer *self);

// Adds a statement's name, or else its line: "case", "line 12".
void source_add_label(const Model *model, uint32_t source, Text *out);

#endif
