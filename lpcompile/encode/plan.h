// Which booleans a grammar's LP statements need, and who sets and who checks each of them.
// docs/encoding.md explains the whole.
#ifndef LPCOMPILE_ENCODE_PLAN_H
#define LPCOMPILE_ENCODE_PLAN_H

#include "lpcompile/compile.h"

// "The domain holds a member that is `side`". A boolean is either inherited from the head or worked
// out on the mother, so checkers of the two kinds cannot share one.
typedef struct {
    Side side;
    uint32_t scope; // it is + only in domains whose head passes this test; or NONE
    bool has_lexical_checkers;
} Boolean;

// "A dependent that passes `test` must not have `boolean` on that side".
typedef struct {
    uint32_t test, boolean;
    bool is_left;
    const Precedence *precedence;
    Cost weight; // 0 where it is absolute
} Check;

typedef struct {
    const Model *model;
    Array(Boolean) booleans;
    Array(Check) checks;
    bool *is_lexical; // for each test: every mother passes it just if its head does
    bool has_scopes;  // a dependent has to learn something of its domain's head
} Plan;

// `signature` is the model's, or a copy.
Plan plan_new(const Model *model, Signature *signature, const CompileOptions *options);
void plan_delete(Plan *self);

// Whether a mother always obeys an FCR that its head obeys.
bool plan_is_lexical_restriction(const Plan *self, Signature *signature,
                                 const Restriction *restriction);

// Adds a name such as NOM, NON-PRO or HEAD-V. Different booleans may get the same one.
void plan_write_name(const Plan *self, Boolean boolean, Text *out);

#endif
