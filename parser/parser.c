#include "parser/parser.h"

#include "parser/chart.h"
#include "parser/reading.h"
#include "parser/rough.h"

struct Parser {
    Chart *chart;
    Forest refined;
    Forest *forest; // of the last sentence: the chart's own, or the refined one
    Limits limits;
    const Lattice *lattice;
    Limit limit;
    bool has_overflow_rules;
    uint32_t next_rank;
    Statistics statistics;
    Tree tree;
};

Parser *parser_new(const Grammar *grammar, Limits limits) {
    Parser *self = mem_zeroed(1, sizeof *self);
    self->chart = chart_new(grammar);
    self->forest = &self->chart->forest;
    self->limits = limits;
    self->tree.heap.signature = &self->chart->automaton->signature;
    self->has_overflow_rules = grammar_has_overflow_rules(grammar);
    return self;
}

void parser_delete(Parser *self) {
    if (!self)
        return;
    tree_delete(&self->tree);
    forest_delete(&self->refined);
    chart_delete(self->chart);
    free(self);
}

static bool uses_overflow_rule(const Forest *forest, const Grammar *grammar) {
    for (uint32_t i = 0; i < forest->order.count; i++)
        for (uint32_t next = forest->edges.items[forest->order.items[i]].first; next != NONE;
             next = forest->derivations.items[next].next) {
            uint32_t part = forest->derivations.items[next].parts[0];
            if (part != NONE && !forest_is_edge(part) &&
                grammar->rules.items[part - FOREST_TAG].traits & RULE_OVERFLOW)
                return true;
        }
    return false;
}

static void refine(Parser *self) {
    Chart *chart = self->chart;
    Automaton *automaton = chart->automaton;
    chart->budget.limits = self->limits;
    chart->is_ready = automaton->may_roughen = false;
    self->forest = &self->refined;
    forest_refine(&chart->forest, automaton, self->lattice,
                  chart_bytes(chart) - automaton_bytes(automaton), self->forest);
    self->limit = chart->budget.reached;
    chart->is_ready = !self->limit;
}

Limit parser_parse(Parser *self, const Lattice *lattice) {
    Chart *chart = self->chart;
    chart->automaton->heap.unifications = 0;
    self->lattice = lattice;
    self->next_rank = 0;
    self->forest = &chart->forest;
    forest_truncate(&self->refined, 0, 0);
    chart->automaton->may_roughen = self->has_overflow_rules;
    self->limit = chart_parse(chart, lattice, self->limits);
    if (chart->automaton->has_roughened && parser_has_reading(self))
        refine(self);
    if (self->has_overflow_rules && uses_overflow_rule(self->forest, chart->automaton->grammar)) {
        self->limit = LIMIT_SET;
        forest_close(self->forest, NONE);
    }
    if (grammar_is_damaged(chart->automaton->grammar)) {
        self->limit = LIMIT_DAMAGE;
        forest_close(self->forest, NONE);
    }
    uint32_t edges = chart->forest.edges.count - chart->openings.edge_count;
    self->statistics = (Statistics){.edges = (edges ? edges - 1 : 0) + self->refined.edges.count,
                                    .passive_edges = chart->passive_edges,
                                    .unifications = chart->automaton->heap.unifications,
                                    .bytes = chart_bytes(chart) + forest_bytes(&self->refined)};
    return self->limit;
}

bool parser_has_reading(const Parser *self) {
    return self->forest->root != NONE;
}

const char *parser_count(Parser *self) {
    return forest_count(self->forest);
}

Cost parser_least_cost(Parser *self) {
    Forest *forest = self->forest;
    Unpacking best;
    return parser_has_reading(self) && forest_unpack(forest, forest->root, 0, &best)
               ? best.cost
               : COST_INFINITE;
}

Tree *parser_next_tree(Parser *self) {
    Chart *chart = self->chart;
    Unpacking next;
    if (self->limit || !parser_has_reading(self) ||
        !forest_unpack(self->forest, self->forest->root, self->next_rank, &next))
        return NULL;
    if (next.size > TREE_SIZE_LIMIT || !reading_build(chart->automaton, self->forest, self->lattice,
                                                      self->next_rank++, &self->tree))
        self->limit = LIMIT_GROWTH;
    if (grammar_is_damaged(chart->automaton->grammar))
        self->limit = LIMIT_DAMAGE;
    return self->limit ? NULL : &self->tree;
}

Limit parser_limit(const Parser *self) {
    return self->limit;
}

Statistics parser_statistics(const Parser *self) {
    return self->statistics;
}
