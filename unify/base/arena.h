// Memory that is released all at once. `Arena a = {0};` is empty and ready.
#ifndef UNIFY_BASE_ARENA_H
#define UNIFY_BASE_ARENA_H

#include <stddef.h>

typedef struct {
    struct ArenaBlock *blocks, *spare;
    size_t bytes; // of the blocks in use
} Arena;

// Zeroed room for `count` elements, aligned to 8 bytes. It never moves.
void *arena_alloc(Arena *self, size_t count, size_t size);
void *arena_copy(Arena *self, const void *items, size_t count, size_t size);
char *arena_string(Arena *self, const char *text, size_t length);

// Forgets everything, but keeps the blocks, which spares the system from mapping them again.
void arena_clear(Arena *self);

// Releases everything. The arena may be used again.
void arena_delete(Arena *self);

#endif
