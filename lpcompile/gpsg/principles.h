// The principles, each a Pass over the drafts of a rule. gpsg.c puts them in order.
#ifndef LPCOMPILE_GPSG_PRINCIPLES_H
#define LPCOMPILE_GPSG_PRINCIPLES_H

#include "lpcompile/gpsg/bench.h"

// The Control Agreement Principle.
void control_apply(Bench *bench, Draft draft, const void *unused);

// The Foot Feature Principle, for the foot feature that `argument` points to.
void foot_apply(Bench *bench, Draft draft, const void *argument);

// The Agreement Principle takes several passes, which agreement_run runs. Find the witnesses once,
// before any rule is changed.
void agreement_find_witnesses(Bench *bench);
void agreement_run(Bench *bench, const Agreement *agreement);

// The Head Feature Convention, for the head feature that `argument` points to.
void heads_apply(Bench *bench, Draft draft, const void *argument);

// The feature specification defaults. `argument` points to PRINCIPLE_LEXICAL_FSD for the lexical
// daughters, or to PRINCIPLE_FSD for all other categories.
void defaults_apply(Bench *bench, Draft draft, const void *argument);

// Makes `undefined` each foot feature that a category bears and the draft does not mention.
void foot_close(Bench *bench, Draft *draft, uint32_t root, Principle principle);

#endif
