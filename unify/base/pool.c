#include "unify/base/pool.h"

#include "unify/base/hash.h"

static uint32_t *find_bucket(const Pool *self, const void *bytes, size_t length, uint32_t hash) {
    uint32_t mask = self->bucket_count - 1;
    for (uint32_t i = hash & mask;; i = (i + 1) & mask) {
        if (!self->buckets[i])
            return &self->buckets[i];
        const PoolItem *item = &self->items.items[self->buckets[i] - 1];
        if (item->hash == hash && item->length == length &&
            (!length || memcmp(item->bytes, bytes, length) == 0))
            return &self->buckets[i];
    }
}

static void grow(Pool *self) {
    if (self->bucket_count > UINT32_MAX / 2)
        mem_exhausted();
    uint32_t count = self->bucket_count ? self->bucket_count * 2 : 64;
    uint32_t *buckets = mem_zeroed(count, sizeof *buckets);
    for (uint32_t number = 0; number < self->items.count; number++) {
        uint32_t i = self->items.items[number].hash & (count - 1);
        while (buckets[i])
            i = (i + 1) & (count - 1);
        buckets[i] = number + 1;
    }
    free(self->buckets);
    self->buckets = buckets;
    self->bucket_count = count;
}

uint32_t pool_intern(Pool *self, const void *bytes, size_t length) {
    if (self->items.count >= self->bucket_count / 2)
        grow(self);
    uint32_t hash = (uint32_t)hash_bytes(bytes, length);
    uint32_t *bucket = find_bucket(self, bytes, length, hash);
    if (!*bucket) {
        PoolItem item = {arena_string(&self->copies, bytes, length), (uint32_t)length, hash};
        array_push(&self->items, item);
        *bucket = self->items.count;
    }
    return *bucket - 1;
}

uint32_t pool_find(const Pool *self, const void *bytes, size_t length) {
    if (!self->bucket_count)
        return NONE;
    return *find_bucket(self, bytes, length, (uint32_t)hash_bytes(bytes, length)) - 1;
}

size_t pool_bytes(const Pool *self) {
    return self->copies.bytes + array_bytes(&self->items) + self->bucket_count * sizeof(uint32_t);
}

void pool_clear(Pool *self) {
    free(self->buckets);
    self->buckets = NULL;
    self->items.count = self->bucket_count = 0;
    arena_clear(&self->copies);
}

void pool_delete(Pool *self) {
    array_delete(&self->items);
    free(self->buckets);
    arena_delete(&self->copies);
    *self = (Pool){0};
}
