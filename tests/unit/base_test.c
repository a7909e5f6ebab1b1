// The containers of unify/base/.
#include "tests/support/unit.h"
#include "unify/base/cost.h"
#include "unify/base/pool.h"
#include "unify/base/text.h"

TEST(an_array_keeps_its_elements_as_it_grows) {
    IndexArray squares = {0};
    for (uint32_t i = 0; i < 1000; i++)
        array_push(&squares, i * i);
    array_append(&squares, NULL, 2);
    ck_assert_uint_eq(squares.count, 1002);
    ck_assert_uint_eq(squares.items[999], 998001);
    ck_assert_uint_eq(array_last(&squares), 0);
    array_delete(&squares);
}

TEST(a_pool_numbers_equal_bytes_alike) {
    Pool pool = {0};
    ck_assert_uint_eq(pool_find(&pool, "a", 1), NONE);
    for (uint32_t round = 0; round < 2; round++)
        for (uint32_t i = 0; i < 1000; i++)
            ck_assert_uint_eq(pool_intern(&pool, &i, sizeof i), i);
    ck_assert_uint_eq(*(const uint32_t *)pool_get(&pool, 700), 700);
    pool_delete(&pool);
}

static const char *const quotations[][2] = {
    {"", "\"\""}, {"für", "\"für\""}, {"a\"b\\", "\"a\\\"b\\\\\""}};

TEST_LOOP(quoting_escapes_what_it_must, sizeof quotations / sizeof *quotations) {
    Text text = {0};
    text_add_quoted(&text, quotations[_i][0]);
    ck_assert_str_eq(text_string(&text), quotations[_i][1]);
    array_delete(&text);
}

TEST(costs_saturate) {
    ck_assert_int_eq(cost_add(COST_UNIT, COST_UNIT), 2 * COST_UNIT);
    ck_assert_int_eq(cost_add(COST_INFINITE - 1, 2), COST_INFINITE);
}
