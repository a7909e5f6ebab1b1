// The one growable array. `Array(T) a = {0};` is empty and ready. The macros evaluate `self`
// more than once, and a pushed value must not itself grow the array.
#ifndef UNIFY_BASE_ARRAY_H
#define UNIFY_BASE_ARRAY_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "unify/base/memory.h"

#define Array(T)                                                                                   \
    struct {                                                                                       \
        T *items; /* NOLINT(bugprone-macro-parentheses): a type */                                 \
        uint32_t count;                                                                            \
        uint32_t capacity;                                                                         \
    }

typedef Array(uint32_t) IndexArray;

// Makes room for `extra` more elements.
#define array_reserve(self, extra)                                                                 \
    ((void)((self)->items && (size_t)(self)->count + (extra) <= (self)->capacity                   \
                ? NULL                                                                             \
                : ((self)->items =                                                                 \
                       array_regrow((self)->items, &(self)->capacity,                              \
                                    (size_t)(self)->count + (extra), sizeof *(self)->items))))

#define array_push(self, ...)                                                                      \
    (array_reserve(self, 1), (self)->items[(self)->count] = (__VA_ARGS__), (void)(self)->count++)

// Appends `length` elements from `source`, or zeroed ones if it is NULL.
#define array_append(self, source, length)                                                         \
    (array_reserve(self, length),                                                                  \
     array_fill((self)->items + (self)->count, source, (length) * sizeof *(self)->items),          \
     (void)((self)->count += (uint32_t)(length)))

#define array_pop(self) ((self)->items[--(self)->count])
#define array_last(self) ((self)->items[(self)->count - 1])
#define array_bytes(self) ((size_t)(self)->count * sizeof *(self)->items)
#define array_delete(self)                                                                         \
    (free((void *)(self)->items), (self)->items = NULL,                                            \
     (void)((self)->count = (self)->capacity = 0))

// For the macros above.
void *array_regrow(void *items, uint32_t *capacity, size_t needed, size_t size);
static inline void array_fill(void *target, const void *source, size_t bytes) {
    if (source)
        memcpy(target, source, bytes);
    else
        memset(target, 0, bytes);
}

#endif
