// Linked into a copy of the program with --wrap, it lets the allocation fail whose number the
// variable PRECEDE_STARVE gives. With 0 none fails, and their number is printed at the end.
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static atomic_ulong made;

static unsigned long chosen(void) {
    const char *number = getenv("PRECEDE_STARVE");
    return number ? strtoul(number, NULL, 10) : 0;
}

static bool fails(void) {
    return ++made == chosen();
}

__attribute__((destructor)) static void print_count(void) {
    if (!chosen())
        fprintf(stderr, "%lu\n", (unsigned long)made);
}

// NOLINTBEGIN: the linker's names
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size) {
    return fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return fails() ? NULL : __real_realloc(block, size);
}
// NOLINTEND
