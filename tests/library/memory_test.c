// Makes each allocation of a job fail in turn. What a failed job had begun may leak, so
// tests/scripts/test_library.py runs this file without the leak check.
#include <stdlib.h>

#include "tests/library/grammars.h"

// The allocation at which it reaches 0 fails, and so do all later ones; -1 for none.
static _Thread_local long countdown = -1;

static bool allows(void) {
    if (countdown <= 0)
        return countdown < 0;
    countdown--;
    return true;
}

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void *failing_malloc(size_t size) __asm__("__wrap_malloc");
void *failing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *failing_realloc(void *block, size_t size) __asm__("__wrap_realloc");

void *failing_malloc(size_t size) {
    return allows() ? real_malloc(size) : NULL;
}

void *failing_calloc(size_t count, size_t size) {
    return allows() ? real_calloc(count, size) : NULL;
}

void *failing_realloc(void *block, size_t size) {
    return allows() ? real_realloc(block, size) : NULL;
}

TEST_LOOP(loading_survives_each_failure, 3) {
    PrecedeLoader *loader = precede_loader_new();
    PrecedeGrammar *source = load_text(loader, "clauses.lpg", clauses);
    size_t length = 0;
    const void *image = precede_grammar_image(source, &length);
    precede_loader_set_domain(loader, PRECEDE_DOMAIN_SIBLING);
    precede_loader_set_start(loader, _i == 1 ? "S" : "NP");
    PrecedeGrammar *grammar = NULL;
    long allowed = 0;
    for (; !grammar; allowed++) {
        countdown = allowed;
        grammar = _i == 0   ? load_text(loader, "clauses.lpg", clauses)
                  : _i == 1 ? load_text(loader, "pairs.cfg", pairs)
                            : precede_loader_load_bytes(loader, "image", image, length);
        countdown = -1;
        ck_assert_int_eq(precede_loader_status(loader), grammar ? PRECEDE_OK : PRECEDE_NO_MEMORY);
        if (!grammar)
            ck_assert_str_eq(precede_diagnostic_message(precede_loader_diagnostic(loader, 0)),
                             "out of memory");
    }
    ck_assert_int_gt(allowed, 20);
    precede_grammar_delete(grammar);
    precede_grammar_delete(source);
    precede_loader_delete(loader);
}

static PrecedeStatus use(PrecedeParser *parser) {
    precede_parser_parse(parser, "er ihn hilft");
    if (precede_parser_status(parser) == PRECEDE_REJECTED)
        precede_parser_parse(parser, "Jörg ihm hilft.");
    const char *count = precede_parser_count(parser);
    bool is_right = count && strcmp(count, "1") == 0 && precede_parser_cost(parser) == 1.5;
    PrecedeTree *tree = precede_parser_next_tree(parser);
    is_right &= tree != NULL;
    precede_tree_delete(tree);
    if (precede_parser_status(parser) == PRECEDE_OK) {
        precede_parser_order(parser, "hilft ihm er");
        is_right &=
            precede_parser_next_order(parser, NULL) && !precede_parser_next_order(parser, NULL);
    }
    PrecedeStatus status = precede_parser_status(parser);
    return status == PRECEDE_OK && !is_right ? PRECEDE_ERROR : status;
}

TEST(a_parser_works_again_after_each_failure) {
    PrecedeParser *parser = parser_of("clauses.lpg", clauses);
    long allowed = 0;
    for (PrecedeStatus status = PRECEDE_NO_MEMORY; status != PRECEDE_OK; allowed++) {
        precede_parser_set_guess(parser, false); // so that it starts from nothing
        countdown = allowed;
        status = use(parser);
        countdown = -1;
        ck_assert(status == PRECEDE_OK || status == PRECEDE_NO_MEMORY);
        ck_assert_int_eq(use(parser), PRECEDE_OK);
    }
    ck_assert_int_gt(allowed, 20);
    precede_parser_delete(parser);
}

TEST(the_small_calls_survive_too) {
    PrecedeLoader *loader = precede_loader_new();
    PrecedeGrammar *grammar = load_text(loader, "pairs.cfg", pairs);
    PrecedeParser *parser = precede_parser_new(grammar);
    precede_parser_parse(parser, "a");
    PrecedeTree *tree = precede_parser_next_tree(parser);
    char line[] = "old";
    countdown = 0;
    bool all_failed = !precede_loader_new() && !precede_parser_new(grammar) &&
                      !precede_loader_set_start(loader, "S") &&
                      !precede_node_describe(precede_tree_root(tree), line, sizeof line);
    countdown = -1;
    ck_assert(all_failed && !*line);
    precede_tree_delete(tree);
    precede_parser_delete(parser);
    precede_grammar_delete(grammar);
    precede_loader_delete(loader);
}
