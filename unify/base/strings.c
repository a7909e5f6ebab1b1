// Layout: count, bucket count, offsets, buckets, then the strings, each followed by a NUL.
#include "unify/base/strings.h"

#include "unify/base/hash.h"

enum { HEADER_WORDS = 2 };

void string_table_write(const Pool *pool, Text *out) {
    uint32_t header[HEADER_WORDS] = {pool->items.count, pool->bucket_count};
    text_add_bytes(out, (const char *)header, sizeof header);
    uint32_t offset = 0;
    for (uint32_t i = 0; i <= pool->items.count; i++) {
        text_add_bytes(out, (const char *)&offset, sizeof offset);
        if (i < pool->items.count)
            offset += pool->items.items[i].length + 1;
    }
    text_add_bytes(out, (const char *)pool->buckets, pool->bucket_count * sizeof(uint32_t));
    for (uint32_t i = 0; i < pool->items.count; i++)
        text_add_bytes(out, pool_get(pool, i), pool->items.items[i].length + 1);
}

bool string_table_open(StringTable *self, const void *bytes, size_t length) {
    const uint32_t *words = bytes;
    if (length < HEADER_WORDS * sizeof *words)
        return false;
    uint32_t count = words[0], bucket_count = words[1];
    uint64_t index_bytes = ((uint64_t)HEADER_WORDS + count + 1 + bucket_count) * sizeof *words;
    if (index_bytes > length || (bucket_count & (bucket_count - 1)))
        return false;
    const uint32_t *offsets = words + HEADER_WORDS;
    *self = (StringTable){count, bucket_count, offsets, offsets + count + 1,
                          (const char *)bytes + index_bytes};
    size_t text_bytes = length - index_bytes;
    if (offsets[count] != text_bytes || (count && (!text_bytes || self->bytes[text_bytes - 1])))
        return false;
    bool is_faulty = false;
    for (uint32_t i = 0; i < count; i++)
        is_faulty |= offsets[i] >= offsets[i + 1];
    return !is_faulty;
}

uint32_t string_table_find(const StringTable *self, const char *text, size_t length) {
    uint32_t at = (uint32_t)hash_bytes(text, length);
    for (uint32_t tried = 0; tried < self->bucket_count; tried++, at++) {
        uint32_t number = self->buckets[at & (self->bucket_count - 1)] - 1;
        if (number >= self->count)
            return NONE;
        if (self->offsets[number + 1] - self->offsets[number] == length + 1 &&
            memcmp(string_table_get(self, number), text, length) == 0)
            return number;
    }
    return NONE;
}
