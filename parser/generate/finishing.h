// At the greatest length that is asked for, only sentences count. A rule need take no category
// there unless its mother, as far as it is known, can become a start without another word.
#ifndef PARSER_GENERATE_FINISHING_H
#define PARSER_GENERATE_FINISHING_H

#include "parser/openings.h"

// `Finishing f = {0};` is empty and ready.
typedef struct {
    Array(uint8_t) verdicts; // for each state
    IndexArray queue;
    Array(bool) beginnings; // of the openings, as far as they are judged
} Finishing;

// False only if no sentence is complete once the rule's state has taken its next daughter.
bool finishing_is_possible(Finishing *self, Openings *openings, uint32_t rule);

void finishing_judge_beginnings(Finishing *self, Openings *openings);

// False if one of the state's openings is a beginning that was judged, and found hopeless.
static inline bool finishing_may_open(const Finishing *self, const Openings *openings,
                                      uint32_t state, uint32_t opening) {
    uint32_t blank = openings->openings.items[opening].blank;
    return blank >= self->beginnings.count || self->beginnings.items[blank] ||
           openings->automaton->states.items[state].remaining;
}

// It is then empty and ready.
void finishing_delete(Finishing *self);

#endif
