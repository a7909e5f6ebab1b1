#include "unify/base/memory.h"

#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static _Thread_local jmp_buf *innermost_guard;

_Noreturn void mem_exhausted(void) {
    if (!innermost_guard)
        abort();
    longjmp(*innermost_guard, 1);
}

bool mem_guard(void (*job)(void *context), void *context) {
    jmp_buf *outer = innermost_guard;
    jmp_buf guard;
    if (setjmp(guard)) {
        innermost_guard = outer;
        return false;
    }
    innermost_guard = &guard;
    job(context);
    innermost_guard = outer;
    return true;
}

void *mem_resize(void *block, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes))
        mem_exhausted();
    void *resized = realloc(block, bytes ? bytes : 1);
    if (!resized)
        mem_exhausted();
    return resized;
}

void *mem_alloc(size_t count, size_t size) {
    return mem_resize(NULL, count, size);
}

void *mem_zeroed(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size ? size : 1);
    if (!block)
        mem_exhausted();
    return block;
}

char *mem_string(const char *text, size_t length) {
    char *copy = mem_alloc(length + 1, 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}
