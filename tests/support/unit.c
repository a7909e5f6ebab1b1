// The main function of the unit tests. `unit-tests [tests/unit/NAME_test.c]` runs all tests, or
// those of one file, and prints the results in the Test Anything Protocol.
#include "tests/support/unit.h"

#include <stdio.h>

#include "unify/base/array.h"

// Generous, for a loaded machine under sanitizers: it is there to end a hang.
enum { TIMEOUT_SECONDS = 120 };

typedef struct {
    const TTest *test;
    int times;
} Registration;

static Array(Registration) registrations;

void unit_register(const TTest *test, int times) {
    array_push(&registrations, (Registration){test, times});
}

static Suite *suite_of_file(const char *file) {
    TCase *tests = tcase_create("unit");
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    for (uint32_t i = 0; i < registrations.count; i++) {
        Registration registration = registrations.items[i];
        if (!file || strcmp(file, registration.test->file) == 0)
            tcase_add_loop_test(tests, registration.test, 0, registration.times);
    }
    Suite *suite = suite_create("precede");
    suite_add_tcase(suite, tests);
    return suite;
}

int main(int argc, char **argv) {
    SRunner *runner = srunner_create(suite_of_file(argc > 1 ? argv[1] : NULL));
    array_delete(&registrations);
    srunner_set_tap(runner, "-");
    srunner_run_all(runner, CK_SILENT);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
