// Open addressing with linear probing, at most half full.
#include "direct/memo.h"

enum { LEAST_CAPACITY = 256, MOST_CAPACITY = 1 << 30 };

static MemoEntry *place(Memo *self, MemoEntry entry) {
    uint32_t i = hash_word(entry.tag - 1);
    while (self->entries[i & (self->capacity - 1)].tag)
        i++;
    MemoEntry *placed = &self->entries[i & (self->capacity - 1)];
    *placed = entry;
    return placed;
}

static void grow(Memo *self) {
    if (self->capacity == MOST_CAPACITY)
        mem_exhausted();
    Memo old = *self;
    uint32_t capacity = old.capacity ? 2 * old.capacity : LEAST_CAPACITY;
    *self = (Memo){mem_zeroed(capacity, sizeof *self->entries), old.count, capacity};
    for (uint32_t i = 0; i < old.capacity; i++)
        if (old.entries[i].tag)
            place(self, old.entries[i]);
    free(old.entries);
}

const MemoEntry *memo_add(Memo *self, uint64_t key, uint32_t first, uint32_t second) {
    if (self->count >= self->capacity / 2)
        grow(self);
    self->count++;
    return place(self, (MemoEntry){key + 1, first, second});
}

void memo_clear(Memo *self) {
    if (self->capacity > 8 * LEAST_CAPACITY && self->count < self->capacity / 64)
        memo_delete(self);
    else if (self->count)
        memset(self->entries, 0, memo_bytes(self));
    self->count = 0;
}

void memo_delete(Memo *self) {
    free(self->entries);
    *self = (Memo){0};
}
