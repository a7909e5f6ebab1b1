// Interning: equal byte strings get one number, counted from 0, and one copy that never moves.
// `Pool p = {0};` is empty and ready.
#ifndef UNIFY_BASE_POOL_H
#define UNIFY_BASE_POOL_H

#include "unify/base/arena.h"
#include "unify/base/array.h"

// "No such index", wherever indices are 32 bits wide.
#define NONE UINT32_MAX

typedef struct {
    const void *bytes; // aligned to 8, and followed by a NUL
    uint32_t length, hash;
} PoolItem;

typedef struct {
    Array(PoolItem) items;
    uint32_t *buckets; // an item's number plus one, or 0
    uint32_t bucket_count;
    Arena copies;
} Pool;

uint32_t pool_intern(Pool *self, const void *bytes, size_t length);

// NONE if it was never interned.
uint32_t pool_find(const Pool *self, const void *bytes, size_t length);

static inline const void *pool_get(const Pool *self, uint32_t number) {
    return self->items.items[number].bytes;
}

size_t pool_bytes(const Pool *self);

// Forgets everything, but keeps most of the room.
void pool_clear(Pool *self);

// Releases everything. The pool may be used again.
void pool_delete(Pool *self);

#endif
