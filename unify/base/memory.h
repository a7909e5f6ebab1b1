// Allocation that never returns NULL. A failed allocation unwinds to the innermost mem_guard of
// its thread, so callers need no checks and the library still never exits.
#ifndef UNIFY_BASE_MEMORY_H
#define UNIFY_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

// Like malloc, calloc and realloc of `count` elements. Release the result with free.
void *mem_alloc(size_t count, size_t size);
void *mem_zeroed(size_t count, size_t size);
void *mem_resize(void *block, size_t count, size_t size);

// A NUL-terminated copy of `length` bytes.
char *mem_string(const char *text, size_t length);

// Unwinds as a failed allocation does. Without a guard it aborts, so every way into the program and
// the library sets one.
_Noreturn void mem_exhausted(void);

// Runs `job`, and returns false if it ran out of memory. What only `job` knew of then leaks.
bool mem_guard(void (*job)(void *context), void *context);

#endif
