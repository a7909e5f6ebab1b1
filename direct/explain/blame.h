// Traces the two values of a clash back to the words and rules that they come from.
#ifndef DIRECT_EXPLAIN_BLAME_H
#define DIRECT_EXPLAIN_BLAME_H

#include "direct/explain/explanation.h"
#include "direct/explain/survey.h"

typedef struct {
    Origin origin;
    uint32_t item;   // the phrase that has the value, or of which it is asked
    uint32_t source; // of the grammar; or NONE
    Path path;
    Spot value;
    bool is_split_off;   // the grammar leaves the value open, and only the compiler has narrowed it
    uint32_t extent;     // the dependent that `item` is the head of; else `item` itself
    uint32_t projection; // while it is traced: the highest item that it heads so far; else NONE
} Culprit;

typedef struct {
    uint32_t way;
    Path path;
    Culprit found, wanted;
    uint32_t compared; // features in that step; the more of them agree, the closer it came
} Blame;

typedef Array(Blame) Blames;

// Adds one for each clash of the step of the way with that number. `best` holds the way to follow
// into each item.
void blame_way(Survey *survey, const uint32_t *best, uint32_t number, Blames *blames);

// A clash with a value that was only split off is a stand-in: that class was chosen because
// something further up asks for it. If that is the way with this number, the blame is moved there.
void blame_lift(Survey *survey, const uint32_t *best, uint32_t number, Blame *blame);

#endif
