// A chart without positions, filled from short phrases to long ones by the parser's own steps. An
// edge is a state and a cover: the words of a bag that it uses up. Without a bag all covers are 0,
// so an edge stands for all phrases of its state, and is filed under the length of the shortest.
// Once automaton->has_roughened, its sentences need checker.h.
#ifndef PARSER_GENERATE_PHRASES_H
#define PARSER_GENERATE_PHRASES_H

#include "parser/generate/finishing.h"
#include "parser/generate/usable.h"

// How often each word of a bag is used, in fields of bits, so that covers are joined by adding.
typedef uint64_t Cover;

// The phrase holds a word that is read so only at the start of a sentence.
#define COVER_INITIAL ((Cover)1 << 63)

typedef struct {
    Cover singles;      // fields of one bit
    Cover bias, guards; // adding `bias` carries into a guard where a wider field is overdrawn
} CoverLayout;

// In `forest` a derivation has two edges, left and right; or one edge and a tag, where all else is
// empty; or two tags, of which the first is the place of its words in `words`, behind their number.
enum { PHRASES_ROOT };
#define PHRASES_OVERFLOW (NONE - 1) // the second tag, where a RULE_OVERFLOW was used

typedef struct {
    Cover cover;
    uint32_t length; // of its shortest phrase
    bool is_bundle; // it only hands its derivations on to the several states that `pack` made of it
} EdgeExtent;

// The edges of one length and cover, as ranges of `members`.
typedef struct {
    Cover cover;
    Range categories, rules;
} Shelf;

typedef struct {
    Cost cost;
    bool overflows;
} BlankPrice;

typedef Array(Step) StepArray;

// Adds the states that together are to stand for `state`, and what each adds to the cost.
typedef void Packing(void *context, uint32_t state, StepArray *out);

typedef struct Phrases {
    Automaton *automaton;
    Budget budget;
    CoverLayout layout;
    bool has_bag;  // each edge has phrases of one length only
    Packing *pack; // or NULL
    void *pack_context;

    Forest forest;
    Array(EdgeExtent) extents;
    IndexArray words;
    uint32_t length;      // that is being filled
    uint32_t longest;     // at which an edge was last made
    IndexArray new_edges; // of that length, without bundles
    uint64_t passive_edges;
    size_t packing_bytes, other_bytes; // that `pack` and its readers hold, for the budget

    Openings openings;
    Usable usable;
    Array(bool) is_usable; // for each beginning; empty if all are
    Finishing finishing;
    Forest blank_forest;
    Array(BlankPrice) blank_prices;
    bool is_ready;
    uint32_t *edge_table, edge_capacity;
    uint32_t work;
    uint64_t unifications_checked;
    IndexArray agenda;
    Array(Range) packings; // of `packed`, for each state; `first` is NONE until it is known
    StepArray packed;
    Array(Range) levels; // of shelves, by length
    Array(Shelf) shelves;
    Array(Blank) members;
    Array(uint64_t) member_words; // the first word of each member's quick check
} Phrases;

Phrases *phrases_new(const Grammar *grammar);
void phrases_delete(Phrases *self);

// Empties the chart, for phrases of one word. `layout` is NULL without a bag. False at a limit.
bool phrases_begin(Phrases *self, Limits limits, const CoverLayout *layout);

// Promises that no entry with another category than these will be added.
void phrases_expect(Phrases *self, const IndexArray *categories);

// Keeps words, which are numbers of the caller's, and returns their place.
uint32_t phrases_add_words(Phrases *self, const uint32_t *words, uint32_t count);

// Adds an entry for the words at `place`, which must be `length` many.
void phrases_add_entry(Phrases *self, uint32_t entry, uint32_t place, Cover cover);

// Takes off the shelves the rules that no sentence of the present length can end with. No longer
// length can be filled then.
void phrases_keep_finishing_rules(Phrases *self);

// Makes all phrases of the present length.
void phrases_fill(Phrases *self);

// Lets `new_edges` be parts of longer phrases, and goes on to the next length.
void phrases_shelve(Phrases *self);

// Makes the edge's phrases sentences, if its state is a category that meets a start.
bool phrases_accept(Phrases *self, uint32_t edge);

enum { PHRASES_UNIFICATION_WORK = 20 };

// Counts work, and now and then looks at the limits. Once false, it stays so.
bool phrases_may_go_on(Phrases *self, uint32_t work);

Statistics phrases_statistics(const Phrases *self);

static inline const State *phrases_state(const Phrases *self, uint32_t edge) {
    return &self->automaton->states.items[self->forest.edges.items[edge].state];
}

#endif
