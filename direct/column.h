// What earley.c and column.c share.
#ifndef DIRECT_COLUMN_H
#define DIRECT_COLUMN_H

#include "direct/earley.h"

// A step is as much work as many derivations.
enum { WORK_PER_LOOK = 16384, WORK_PER_STEP = 64 };

bool earley_look_at_budget(Earley *self);

static inline bool earley_may_go_on(Earley *self) {
    return self->work < WORK_PER_LOOK ? !self->budget.reached : earley_look_at_budget(self);
}

MemoEntry earley_compute_step(Earley *self, uint32_t need, uint32_t category);

static inline MemoEntry earley_take_step(Earley *self, uint32_t need, uint32_t category) {
    const MemoEntry *known = memo_find(&self->steps, memo_key(need, category));
    return known ? *known : earley_compute_step(self, need, category);
}

static inline void earley_report_refusal(Earley *self, MemoEntry step, uint32_t first_part,
                                         uint32_t edge) {
    if (self->observer.refused && step.second != NONE)
        self->observer.refused(self->observer.context, first_part, edge, step.second);
}

// Makes all edges that end at the chart's position, and returns the first of them.
uint32_t column_fill(Earley *self);

#endif
