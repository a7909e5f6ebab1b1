// An item while it is being made: its feature structures are in the heap, and its formulas speak of
// the heap's nodes.
#ifndef DIRECT_DRAFT_H
#define DIRECT_DRAFT_H

#include "direct/constraints.h"

// What an item remembers of the domain that it is collecting. Members are filed under the sides of
// statements that they match or may match, since nothing else about them can matter later.
typedef enum {
    NOTE_MEMBER,  // `formula`: some member matches the side `key`
    NOTE_LEFT,    // the same for those left of the head in this rule, which join the others last
    NOTE_WAITING, // `formula`: such a member is the second side of the precedence `key`, and
                  // `other`: a member after it is the first side
    NOTE_GAP,     // the domain continues that of the filler that `other` points to
    NOTE_FILLER,  // a NOTE_MEMBER of the filler that `other` points to. Each filler that has been
                  // found has one more, with the key NONE.
} NoteKind;

typedef struct {
    uint32_t kind, key;
    Formula formula, other;
    Cost weight; // of a NOTE_WAITING; else 0
} Note;

typedef Array(Note) Notes;

// The key of a side.
static inline uint32_t side_key(Side side) {
    return 2 * side.test + side.is_head;
}

enum {
    ITEM_PROJECTS = 1, // it has a head domain in its notes; else it acts as a lexical head
    ITEM_DOUBTFUL = 2, // a check was left undecided, for the second pass
};

// Items of these have no rule of the model.
enum { RULE_OF_CATEGORY = -1, RULE_OF_START = -2 };

typedef struct {
    uint64_t remaining; // a bit for each slot that is still to be filled
    int32_t rule;
    uint32_t traits;
} ItemHead;

typedef struct {
    ItemHead head;
    const Node *roots; // the mother, but for a start; then the remaining slots
    uint32_t root_count;
    Constraints constraints;
    Notes notes;
} Draft;

// A deep copy, but for the roots.
Draft draft_copy(const Draft *self);
void draft_delete(Draft *self);

// Rewrites every formula.
void draft_rewrite(Draft *self, Logic *logic, Rewriter *rewrite, void *context);

// Evaluates every formula by what the heap now holds; see constraints_settle.
void draft_settle(Draft *self, Logic *logic, bool excludes);

// Drops what can never hold, joins what belongs together, and puts all in a canonical order.
void draft_tidy(Draft *self, Logic *logic);

// Replaces `literals` by those of the notes, and with `constraints` by those of the constraints
// too, in the order of literals_sort.
void draft_literals(const Draft *self, const Logic *logic, bool constraints, Formulas *literals);

#endif
