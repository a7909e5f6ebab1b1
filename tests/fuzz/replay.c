// Runs a target without libFuzzer, for `make test`:  fuzz-replay TARGET MUTANTS FILE...
// Each file is taken as it is, and then, if it is an image, in so many seeded mutants.
#include <stdio.h>

#include "tests/fuzz/targets.h"

static bool read_whole(const char *path, Text *bytes) {
    FILE *file = fopen(path, "rb");
    char block[4096];
    for (size_t count; file && (count = fread(block, 1, sizeof block, file));)
        text_add_bytes(bytes, block, count);
    return file && fclose(file) == 0;
}

int main(int count, char **words) {
    Target *target = count > 3 ? target_named(words[1]) : NULL;
    if (!target)
        return 2;
    for (int i = 3; i < count; i++) {
        Text bytes = {0};
        if (!read_whole(words[i], &bytes))
            return 2;
        fprintf(stderr, "%s\n", words[i]);
        target(text_string(&bytes), bytes.count);
        for (uint64_t seed = strtoull(words[2], NULL, 10); seed; seed--) {
            char *mutant = mem_string(bytes.items, bytes.count);
            mutate_image((uint8_t *)mutant, bytes.count, &(Dice){seed});
            target(mutant, bytes.count);
            free(mutant);
        }
        array_delete(&bytes);
    }
    return 0;
}
