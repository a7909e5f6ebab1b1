#include "unify/base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "unify/base/memory.h"

enum { FIRST_BLOCK = 4096, LARGEST_BLOCK = 1 << 20 };

typedef struct ArenaBlock {
    struct ArenaBlock *previous;
    size_t used, size;
    uint64_t data[];
} ArenaBlock;

static void *take(Arena *self, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        mem_exhausted();
    bytes = (bytes + 7) & ~(size_t)7;
    ArenaBlock *block = self->blocks;
    if (!block || block->size - block->used < bytes) {
        size_t room = self->bytes < LARGEST_BLOCK ? self->bytes + FIRST_BLOCK : LARGEST_BLOCK;
        if (room < bytes)
            room = bytes;
        block = mem_alloc(1, sizeof *block + room);
        *block = (ArenaBlock){.previous = self->blocks, .size = room};
        self->blocks = block;
        self->bytes += room;
    }
    void *result = (char *)block->data + block->used;
    block->used += bytes;
    return result;
}

void *arena_alloc(Arena *self, size_t count, size_t size) {
    return memset(take(self, count, size), 0, count * size);
}

void *arena_copy(Arena *self, const void *items, size_t count, size_t size) {
    void *copy = take(self, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

char *arena_string(Arena *self, const char *text, size_t length) {
    char *copy = take(self, length + 1, 1);
    copy[length] = '\0';
    return length ? memcpy(copy, text, length) : copy;
}

void arena_delete(Arena *self) {
    while (self->blocks) {
        ArenaBlock *previous = self->blocks->previous;
        free(self->blocks);
        self->blocks = previous;
    }
    self->bytes = 0;
}
