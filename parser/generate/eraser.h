// A feature that only records what a phrase is made of, such as a lemma or a meaning, gives every
// phrase a state of its own. Erasing it lets them share one again. That can only admit more, so no
// sentence is lost, and those that are gained fall out when they are parsed.
#ifndef PARSER_GENERATE_ERASER_H
#define PARSER_GENERATE_ERASER_H

#include "parser/automaton.h"
#include "parser/generate/slots.h"

typedef struct {
    Automaton *automaton;
    uint32_t meaning;    // the name of a feature; or NONE
    bool keeps_meaning;  // else its structures go, whatever looks at them
    bool has_erased;     // something that a step might have failed on
    Array(bool) is_read; // for each string: some rule looks at a feature of that name
    Slots slots;
    Heap heap;
    Array(struct Arrival) arrivals;
} Eraser;

// Works out which features no rule or start looks at.
Eraser eraser_new(Automaton *automaton, uint32_t meaning, bool keeps_meaning);
void eraser_delete(Eraser *self);

// The graph without them, valid until the next call.
const Graph *eraser_apply(Eraser *self, const Graph *graph, uint32_t daughters);

#endif
