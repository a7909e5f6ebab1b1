#include <math.h>

#include "tests/library/grammars.h"

static const char *text_at(const PrecedeNode *node, const char *path) {
    const PrecedeValue *value = precede_value_find(precede_node_value(node), path);
    return value ? precede_value_text(value) : "(none)";
}

TEST(a_tree_outlives_its_parser_and_its_grammar) {
    PrecedeParser *parser = parser_of("clauses.lpg", clauses);
    ck_assert_int_eq(precede_parser_parse(parser, "Jo\xCC\x88rg ihm hilft."), PRECEDE_OK);
    ck_assert_str_eq(precede_parser_message(parser), "");
    ck_assert_uint_eq(precede_parser_token_count(parser), 3);
    ck_assert_str_eq(precede_parser_count(parser), "1");
    ck_assert_double_eq(precede_parser_cost(parser), 1.5);
    PrecedeTree *tree = precede_parser_next_tree(parser);
    ck_assert_ptr_null(precede_parser_next_tree(parser));
    precede_parser_delete(parser);

    ck_assert_double_eq(precede_tree_cost(tree), 1.5);
    const PrecedeNode *root = precede_tree_root(tree);
    const PrecedeNode *subject = precede_node_child(root, 0);
    const PrecedeNode *phrase = precede_node_child(root, 1);
    ck_assert_uint_eq(precede_node_child_count(root), 2);
    ck_assert(!precede_node_parent(root) && !precede_node_child(root, 2));
    ck_assert_ptr_eq(precede_node_parent(phrase), root);
    ck_assert_str_eq(precede_node_label(root), "V");
    ck_assert_str_eq(precede_node_rule(root), "complement");
    ck_assert_str_eq(precede_node_word(subject), "Jörg");
    ck_assert_str_eq(precede_node_file(subject), "clauses.lpg");
    ck_assert_uint_eq(precede_node_line(subject), 7);
    ck_assert(precede_node_is_head(phrase) && !precede_node_is_head(subject));
    ck_assert(!precede_node_word(phrase) && !precede_node_rule(subject));
    ck_assert(precede_node_start(phrase) == 1 && precede_node_end(phrase) == 3);
    ck_assert_str_eq(text_at(subject, "CASE"), "nom"); // from the verb
    precede_tree_delete(tree);
}

TEST(every_path_leads_to_its_value) {
    PrecedeParser *parser = parser_of("clauses.lpg", clauses);
    precede_parser_parse(parser, "er ihm hilft");
    PrecedeTree *tree = precede_parser_next_tree(parser);
    const PrecedeNode *root = precede_tree_root(tree);
    const PrecedeNode *verb = precede_node_child(precede_node_child(root, 1), 1);
    const PrecedeValue *value = precede_node_value(verb);
    ck_assert_str_eq(text_at(verb, "AGR.NUM"), "sg");
    ck_assert_str_eq(text_at(verb, "ALSO.NUM"), "sg");
    ck_assert_str_eq(text_at(verb, "AG"), "(none)");
    ck_assert_str_eq(text_at(verb, "AGR."), "(none)");
    ck_assert_ptr_null(precede_value_find(NULL, "AGR"));
    uint32_t tag = precede_value_tag(precede_value_find(value, "ALSO"));
    ck_assert_uint_ne(tag, 0);
    ck_assert_uint_eq(precede_value_tag(precede_value_find(precede_node_value(root), "AGR")), tag);

    const PrecedeValue *form = precede_value_find(value, "FORM");
    ck_assert_int_eq(precede_value_kind(form), PRECEDE_VALUE_STRING);
    ck_assert_str_eq(precede_value_text(form), "helfen");
    ck_assert_str_eq(precede_value_feature(form), "FORM");
    const PrecedeValue *set = precede_value_find(value, "SUBCAT");
    ck_assert_int_eq(precede_value_kind(set), PRECEDE_VALUE_SET);
    ck_assert_uint_eq(precede_value_part_count(set), 2);
    ck_assert(!precede_value_part(set, 2) && !precede_value_rest(set));
    ck_assert_str_eq(precede_value_text(precede_value_find(precede_value_part(set, 1), "CASE")),
                     "dat");

    char line[64];
    size_t length = precede_node_describe(precede_node_child(root, 0), line, sizeof line);
    ck_assert_ptr_nonnull(strstr(line, "NP[CASE=nom, +PRO]"));
    ck_assert_uint_eq(precede_node_describe(precede_node_child(root, 0), NULL, 0), length);
    ck_assert_uint_eq(precede_node_describe(precede_node_child(root, 0), line, 3), length);
    ck_assert_uint_eq(strlen(line), 2);
    precede_tree_delete(tree);
    precede_parser_delete(parser);
}

TEST(gaps_and_fillers_are_marked) {
    PrecedeParser *parser = parser_of("gap.lpg", "type sign = S | VP | N | V;  start S;\n"
                                                 "rule S -> filler N < ^VP;  rule VP -> ^V < N;\n"
                                                 "gap N for N;  word \"n\": N;  word \"v\": V;");
    ck_assert_int_eq(precede_parser_parse(parser, "n v"), PRECEDE_OK);
    PrecedeTree *tree = precede_parser_next_tree(parser);
    const PrecedeNode *filler = precede_node_child(precede_tree_root(tree), 0);
    const PrecedeNode *gap = precede_node_child(precede_node_child(precede_tree_root(tree), 1), 1);
    ck_assert(precede_node_is_filler(filler) && !precede_node_is_gap(filler));
    ck_assert(precede_node_is_gap(gap) && !precede_node_is_filler(gap));
    precede_tree_delete(tree);
    precede_parser_delete(parser);
}

TEST(a_rejected_sentence_says_why) {
    PrecedeParser *parser = parser_of("clauses.lpg", clauses);
    ck_assert_ptr_null(precede_parser_next_tree(parser));
    ck_assert_int_eq(precede_parser_parse(parser, "er ihn hilft"), PRECEDE_REJECTED);
    ck_assert_str_eq(precede_parser_message(parser), "unknown word 'ihn'; did you mean 'ihm'?");
    ck_assert_str_eq(precede_parser_token(parser, 1), "ihn");
    for (size_t i = 0; i < 4; i++)
        ck_assert(precede_parser_token_is_unknown(parser, i) == (i == 1));
    ck_assert_ptr_null(precede_parser_token(parser, 3));
    const char *rejected[] = {"ihm er hilft", ""};
    for (size_t i = 0; i < 2; i++) {
        ck_assert_int_eq(precede_parser_parse(parser, rejected[i]), PRECEDE_REJECTED);
        ck_assert_str_eq(precede_parser_message(parser), "no reading");
        ck_assert_str_eq(precede_parser_count(parser), "0");
        ck_assert(isinf(precede_parser_cost(parser)) && !precede_parser_next_tree(parser));
    }
    precede_parser_delete(parser);
}

TEST(settings_take_effect_between_sentences) {
    PrecedeParser *parser = parser_of("clauses.lpg", clauses);
    ck_assert_int_eq(precede_parser_parse(parser, "Er Gretchen hilft!"), PRECEDE_REJECTED);
    precede_parser_set_guess(parser, true);
    ck_assert_uint_eq(precede_parser_token_count(parser), 0);
    ck_assert_int_eq(precede_parser_parse(parser, "Er Gretchen hilft!"), PRECEDE_OK);
    ck_assert(!precede_parser_set_tokens(parser, (PrecedeTokens)3));
    ck_assert(precede_parser_set_tokens(parser, PRECEDE_TOKENS_SPACES));
    ck_assert_int_eq(precede_parser_parse(parser, "Er Gretchen hilft!"), PRECEDE_REJECTED);
    precede_parser_delete(parser);
}

TEST(a_bag_has_orders_and_a_sentence_has_trees) {
    PrecedeParser *parser = parser_of("clauses.lpg", clauses);
    double cost = -1;
    ck_assert_int_eq(precede_parser_order(parser, "hilft ihm Jörg"), PRECEDE_OK);
    ck_assert(!precede_parser_count(parser) && !precede_parser_next_tree(parser));
    ck_assert_str_eq(precede_parser_next_order(parser, &cost), "Jörg ihm hilft");
    ck_assert_double_eq(cost, 1.5);
    ck_assert(!precede_parser_next_order(parser, &cost) &&
              !precede_parser_next_order(parser, NULL));
    ck_assert_int_eq(precede_parser_status(parser), PRECEDE_OK);

    precede_parser_order(parser, "hilft ihm er");
    ck_assert_int_eq(precede_parser_parse(parser, precede_parser_next_order(parser, NULL)),
                     PRECEDE_OK);
    ck_assert_ptr_null(precede_parser_next_order(parser, NULL));
    ck_assert_str_eq(precede_parser_count(parser), "1");

    ck_assert_int_eq(precede_parser_order(parser, "er er hilft"), PRECEDE_REJECTED);
    ck_assert_str_eq(precede_parser_message(parser), "no order is admitted");
    ck_assert_int_eq(precede_parser_order(parser, "zzz hilft"), PRECEDE_REJECTED);
    ck_assert_str_eq(precede_parser_message(parser), "unknown word 'zzz'");
    char row[2 * 100];
    ck_assert_int_eq(precede_parser_order(parser, row_of(row, 100)), PRECEDE_LIMIT);
    precede_parser_delete(parser);
}

static void assert_limit(PrecedeParser *parser, size_t words, const char *message) {
    char row[2 * 2001];
    ck_assert_int_eq(precede_parser_parse(parser, row_of(row, words)), PRECEDE_LIMIT);
    ck_assert_str_eq(precede_parser_message(parser), message);
    ck_assert(!precede_parser_count(parser) && !precede_parser_next_tree(parser));
}

TEST(each_limit_is_told_and_can_be_lifted) {
    PrecedeParser *parser = parser_of("pairs.cfg", pairs);
    assert_limit(parser, 2001, "the limit of 2000 words in a sentence was reached");
    precede_parser_set_max_edges(parser, 100);
    assert_limit(parser, 100, "the limit on edges was reached");
    precede_parser_set_max_edges(parser, 0);
    precede_parser_set_max_memory(parser, 10000);
    assert_limit(parser, 100, "the limit on memory was reached");
    precede_parser_set_max_memory(parser, 0);
    precede_parser_set_max_time(parser, 0.001);
    assert_limit(parser, 400, "the limit on time was reached");
    precede_parser_set_max_time(parser, 0);
    char row[2 * 41];
    ck_assert_int_eq(precede_parser_parse(parser, row_of(row, 41)), PRECEDE_OK);
    const char *count = precede_parser_count(parser);
    precede_tree_delete(precede_parser_next_tree(parser));
    ck_assert_str_eq(count, "2622127042276492108820");
    precede_parser_delete(parser);
}
