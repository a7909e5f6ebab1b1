// The two baselines, which check the LP statements as written while they parse.
#include "direct/direct.h"

#include "cli/load.h"
#include "direct/prepare.h"
#include "lpcompile/text/file.h"

static void *prepare(const Loaded *loaded, Diagnostics *diagnostics) {
    Model *model = compile_recover_model(loaded->grammar, diagnostics);
    Text start = {0};
    if (loaded->options.start)
        text_add_decoded(&start, loaded->options.start);
    if (model && !direct_prepare(model, loaded->options.start ? text_string(&start) : NULL,
                                 "--start", diagnostics)) {
        model_delete(model);
        model = NULL;
    }
    array_delete(&start);
    return model;
}

static void release(void *model) {
    model_delete(model);
}

static void *create(const Loaded *loaded, Limits limits, bool is_two_pass) {
    DirectOptions options = {loaded->domain,
                             loaded->options.pending ? PENDING_ACCEPT : PENDING_INSTANTIATE,
                             is_two_pass, loaded->options.trace};
    return direct_new(loaded->prepared, options, limits);
}

static void *create_direct(const Loaded *loaded, Limits limits) {
    return create(loaded, limits, false);
}

static void *create_two_pass(const Loaded *loaded, Limits limits) {
    return create(loaded, limits, true);
}

static void destroy(void *parser) {
    direct_delete(parser);
}

static Limit parse(void *parser, const Lattice *lattice) {
    return direct_parse(parser, lattice);
}

static bool has_reading(void *parser) {
    return direct_has_reading(parser);
}

static const char *count(void *parser) {
    return direct_count(parser);
}

static Cost least_cost(void *parser) {
    return direct_least_cost(parser);
}

static Tree *next_tree(void *parser) {
    return direct_next_tree(parser);
}

static Limit limit(void *parser) {
    return direct_limit(parser);
}

static Statistics statistics(void *parser) {
    return direct_statistics(parser);
}

static const char *trace(void *parser) {
    return direct_trace(parser);
}

#define COMMON_TO_BOTH                                                                             \
    .reads_statements = true, .prepare = prepare, .release = release, .parser_delete = destroy,    \
    .parse = parse, .has_reading = has_reading, .count = count, .least_cost = least_cost,          \
    .next_tree = next_tree, .limit = limit, .statistics = statistics, .trace = trace

static const Engine direct = {.key = {"direct", 10}, .parser_new = create_direct, COMMON_TO_BOTH};
REGISTER(engines, direct);

static const Engine two_pass = {
    .key = {"two-pass", 20}, .parser_new = create_two_pass, COMMON_TO_BOTH};
REGISTER(engines, two_pass);
