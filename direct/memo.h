// A flat hash table from 64 bits to two numbers. `Memo m = {0};` is empty and ready.
#ifndef DIRECT_MEMO_H
#define DIRECT_MEMO_H

#include <stdbool.h>

#include "unify/base/array.h"
#include "unify/base/hash.h"

typedef struct {
    uint64_t tag; // the key plus one; 0 in a free place
    uint32_t first, second;
} MemoEntry;

typedef struct {
    MemoEntry *entries;
    uint32_t capacity;
    IndexArray filled; // the places that are taken
} Memo;

static inline uint64_t memo_key(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

// NULL if the key was never added. The entry moves when another is added.
static inline const MemoEntry *memo_find(const Memo *self, uint64_t key) {
    if (!self->filled.count)
        return NULL;
    for (uint32_t i = hash_word(key);; i++) {
        const MemoEntry *entry = &self->entries[i & (self->capacity - 1)];
        if (entry->tag == key + 1)
            return entry;
        if (!entry->tag)
            return NULL;
    }
}

// The key must be new, and not UINT64_MAX.
const MemoEntry *memo_add(Memo *self, uint64_t key, uint32_t first, uint32_t second);

// Takes time in proportion to the entries that it had.
void memo_clear(Memo *self);

static inline size_t memo_bytes(const Memo *self) {
    return self->capacity * sizeof *self->entries + array_bytes(&self->filled);
}

void memo_delete(Memo *self);

#endif
