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

static ArenaBlock *next_block(Arena *self, size_t bytes) {
    ArenaBlock *block = self->spare;
    if (block && block->size >= bytes) {
        self->spare = block->previous;
        return block;
    }
    size_t room = self->bytes < LARGEST_BLOCK ? self->bytes + FIRST_BLOCK : LARGEST_BLOCK;
    if (room < bytes)
        room = bytes;
    block = mem_alloc(1, sizeof *block + room);
    block->size = room;
    return block;
}

static void *take(Arena *self, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        mem_exhausted();
    bytes = (bytes + 7) & ~(size_t)7;
    ArenaBlock *block = self->blocks;
    if (!block || block->size - block->used < bytes) {
        block = next_block(self, bytes);
        *block = (ArenaBlock){.previous = self->blocks, .size = block->size};
        self->blocks = block;
        self->bytes += block->size;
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

static void free_spare(Arena *self) {
    while (self->spare) {
        ArenaBlock *previous = self->spare->previous;
        free(self->spare);
        self->spare = previous;
    }
}

// Blocks that went unused since the last time are released, so one large job holds nothing for
// long.
void arena_clear(Arena *self) {
    free_spare(self);
    while (self->blocks) {
        ArenaBlock *block = self->blocks;
        self->blocks = block->previous;
        block->previous = self->spare;
        self->spare = block;
    }
    self->bytes = 0;
}

void arena_delete(Arena *self) {
    arena_clear(self);
    free_spare(self);
}
