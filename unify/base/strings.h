// A Pool of strings, laid out flat so that an image can hold it and use it in place.
#ifndef UNIFY_BASE_STRINGS_H
#define UNIFY_BASE_STRINGS_H

#include "unify/base/pool.h"
#include "unify/base/text.h"

// A view of bytes that belong to someone else. `StringTable t = {0};` is empty.
typedef struct {
    uint32_t count, bucket_count;
    const uint32_t *offsets; // count + 1 of them, into `bytes`
    const uint32_t *buckets; // a string's number plus one, or 0
    const char *bytes;
} StringTable;

// Adds the flat form of `pool`, in which every string keeps its number.
void string_table_write(const Pool *pool, Text *out);

// False if the bytes, which must be aligned to 4, are not a whole table.
bool string_table_open(StringTable *self, const void *bytes, size_t length);

// NONE if it is not there.
uint32_t string_table_find(const StringTable *self, const char *text, size_t length);

static inline const char *string_table_get(const StringTable *self, uint32_t number) {
    return self->bytes + self->offsets[number];
}

#endif
