// Which members can share a domain, as far as the usage tells. Members that the LP statements
// cannot tell apart count as one.
#ifndef LPCOMPILE_CHECK_MEMBERS_H
#define LPCOMPILE_CHECK_MEMBERS_H

#include "lpcompile/check/checker.h"

typedef struct {
    const uint8_t *verdicts; // for each of the model's tests
    bool is_head;
    uint32_t origin; // the usage's step of a word or a rule that it may come from
} DomainMember;

// Two members and the head of their domain, which may be one of them, or NONE.
typedef struct {
    uint32_t head, one, other;
} Company;

// `Members m = {0};` is empty and ready.
typedef struct Members {
    Pool keys;
    Array(DomainMember) list;
    Pool companies;
} Members;

// False if the grammar is too large.
bool members_find(Members *self, Checker *checker);

// `member` may be NONE, and so may the side's test, which everything passes then.
Verdict members_match(const Members *self, uint32_t member, Side side);

// Whether some domain may have one member for each of two sides.
bool members_may_meet(const Members *self, Side one, Side other);

void members_delete(Members *self);

#endif
