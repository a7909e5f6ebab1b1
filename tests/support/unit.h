// Check tests that register themselves: each file in tests/unit/ is a suite, with no list to keep.
//
//     TEST(an_empty_pool_finds_nothing) {
//         ck_assert_uint_eq(pool_find(&(Pool){0}, "a", 1), NONE);
//     }
#ifndef TESTS_SUPPORT_UNIT_H
#define TESTS_SUPPORT_UNIT_H

#include <check.h>

// A test that runs `times` times, with `_i` counting from 0: for a table of cases, or for seeds.
#define TEST_LOOP(name, times)                                                                     \
    static const TTest *test_##name;                                                               \
    __attribute__((constructor)) static void register_##name(void) {                               \
        unit_register(test_##name, (int)(times));                                                  \
    }                                                                                              \
    UNIT_START(test_##name)

#define TEST(name) TEST_LOOP(name, 1)

// For the macros above.
#define UNIT_START(name) START_TEST(name)
void unit_register(const TTest *test, int times);

#endif
