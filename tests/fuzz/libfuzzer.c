// What libFuzzer calls. The variable PRECEDE_FUZZ names the target.
#include <stdio.h>

#include "tests/fuzz/targets.h"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t longest);

static Target *chosen(void) {
    const char *name = getenv("PRECEDE_FUZZ");
    Target *target = name ? target_named(name) : NULL;
    if (!target) {
        fputs("PRECEDE_FUZZ must name a target of tests/fuzz/targets.c\n", stderr);
        exit(2);
    }
    return target;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    chosen()((const char *)bytes, length);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t longest, unsigned seed) {
    Dice dice = {seed};
    if (chosen() != target_named("image") || !dice_roll(&dice, 10))
        return LLVMFuzzerMutate(bytes, length, longest);
    mutate_image(bytes, length, &dice);
    return length;
}
// NOLINTEND(readability-identifier-naming)
