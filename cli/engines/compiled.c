// The default engine: the plain parser, on a grammar that has its order compiled in.
#include "cli/load.h"

static void *create(const Loaded *loaded, Limits limits) {
    return parser_new(loaded->grammar, limits);
}

static void destroy(void *parser) {
    parser_delete(parser);
}

static Limit parse(void *parser, const Lattice *lattice) {
    return parser_parse(parser, lattice);
}

static bool has_reading(void *parser) {
    return parser_has_reading(parser);
}

static const char *count(void *parser) {
    return parser_count(parser);
}

static Cost least_cost(void *parser) {
    return parser_least_cost(parser);
}

static Tree *next_tree(void *parser) {
    return parser_next_tree(parser);
}

static Limit limit(void *parser) {
    return parser_limit(parser);
}

static Statistics statistics(void *parser) {
    return parser_statistics(parser);
}

static const Engine compiled = {
    .key = {"compiled", 0},
    .parser_new = create,
    .parser_delete = destroy,
    .parse = parse,
    .has_reading = has_reading,
    .count = count,
    .least_cost = least_cost,
    .next_tree = next_tree,
    .limit = limit,
    .statistics = statistics,
};
REGISTER(engines, compiled);
