// Open addressing with linear probing, at most half full.
#include "direct/memo.h"

enum { LEAST_CAPACITY = 256, MOST_CAPACITY = 1 << 30 };

static uint32_t place(Memo *self, MemoEntry entry) {
    uint32_t mask = self->capacity - 1, i = hash_word(entry.tag - 1) & mask;
    while (self->entries[i].tag)
        i = (i + 1) & mask;
    self->entries[i] = entry;
    return i;
}

// In the order of the old places, so that both tables are gone through from front to back.
static void grow(Memo *self) {
    if (self->capacity == MOST_CAPACITY)
        mem_exhausted();
    Memo old = *self;
    uint32_t capacity = old.capacity ? 2 * old.capacity : LEAST_CAPACITY;
    self->entries = mem_zeroed(capacity, sizeof *self->entries);
    self->capacity = capacity;
    for (uint32_t i = 0, count = 0; i < old.capacity; i++)
        if (old.entries[i].tag)
            self->filled.items[count++] = place(self, old.entries[i]);
    free(old.entries);
}

const MemoEntry *memo_add(Memo *self, uint64_t key, uint32_t first, uint32_t second) {
    if (self->filled.count >= self->capacity / 2)
        grow(self);
    array_push(&self->filled, place(self, (MemoEntry){key + 1, first, second}));
    return &self->entries[array_last(&self->filled)];
}

void memo_clear(Memo *self) {
    while (self->filled.count)
        self->entries[array_pop(&self->filled)].tag = 0;
}

void memo_delete(Memo *self) {
    free(self->entries);
    array_delete(&self->filled);
    *self = (Memo){0};
}
