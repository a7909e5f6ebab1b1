#include "unify/base/array.h"

void *array_regrow(void *items, uint32_t *capacity, size_t needed, size_t size) {
    if (needed > UINT32_MAX)
        mem_exhausted();
    size_t grown = (size_t)*capacity * 2;
    if (grown < needed)
        grown = needed;
    if (grown < 8)
        grown = 8;
    if (grown > UINT32_MAX)
        grown = UINT32_MAX;
    items = mem_resize(items, grown, size);
    *capacity = (uint32_t)grown;
    return items;
}
