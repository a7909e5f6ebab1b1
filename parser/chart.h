// The chart is filled from the last position to the first. So when an edge is made, everything
// that starts at its end is complete, and it is compared with those followers once for each of
// their states, not once for each edge. A rule that nothing could continue never becomes an edge.
#ifndef PARSER_CHART_H
#define PARSER_CHART_H

#include "parser/lattice.h"
#include "parser/openings.h"

// An edge that starts where another ends.
typedef struct {
    uint32_t edge, end;
} Follower;

// The followers at one position that have one state.
typedef struct {
    uint32_t state;
    Range followers;
} Group;

// Ranges of groups.
typedef struct {
    Range categories;
    Range leftward; // rules that need a daughter on their left
} Column;

// One way for a state that ends at some position to go on: with each of some followers, or, if
// there are none, with the blank part `followers.first`.
typedef struct {
    uint32_t state, cost;
    Range followers;
} Move;

typedef struct {
    uint64_t key; // the sentence's number, the position and the state
    Range moves;
} KnownMoves;

// Of a state at the position that is being filled.
typedef struct {
    uint32_t stamp;
    uint32_t row; // in `rows`, which hold its edge for each end, or 0
} StateNote;

// In derivations an arc is the second part, as a tag; a rule or a rule's edge is the first.
typedef struct {
    Openings openings;
    Automaton *automaton;
    Forest forest;
    Budget budget;
    bool is_ready; // the openings belong to the automaton's present states

    uint32_t length, start, stamp, sentence, work;
    uint64_t passive_edges, unifications_checked;
    Array(Column) columns;
    Array(Group) groups;
    Array(uint64_t) group_words; // the first word of each group's quick check
    Array(Follower) followers, agenda;
    Array(Move) moves, pending_moves;
    KnownMoves *known_moves;
    uint32_t known_count, known_capacity;
    Array(uint8_t) prospects; // for each position and beginning; see is_promising
    Array(StateNote) notes;
    IndexArray rows, noted_states, arc_order;
} Chart;

Chart *chart_new(const Grammar *grammar);
void chart_delete(Chart *self);

// Fills and closes the forest.
Limit chart_parse(Chart *self, const Lattice *lattice, Limits limits);

size_t chart_bytes(const Chart *self);

#endif
