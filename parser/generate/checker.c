#include "parser/generate/checker.h"

Cost checker_parse(Checker *self) {
    if (!self->parser)
        self->parser = parser_new(self->phrases->automaton->grammar, self->limits);
    Limit limit = parser_parse(self->parser, &self->lattice);
    Statistics work = parser_statistics(self->parser);
    phrases_may_go_on(self->phrases,
                      (uint32_t)(work.edges + PHRASES_UNIFICATION_WORK * work.unifications));
    if (limit && !(limit == LIMIT_SET && self->passes_over_sets))
        self->phrases->budget.reached = limit;
    return limit ? COST_INFINITE : parser_least_cost(self->parser);
}

void checker_delete(Checker *self) {
    parser_delete(self->parser);
    array_delete(&self->lattice.arcs);
}
