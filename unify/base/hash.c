#include "unify/base/hash.h"

#include <string.h>

enum { LANES = 4 };

static inline uint64_t absorb(uint64_t state, const unsigned char *bytes, size_t length) {
    uint64_t word = 0;
    memcpy(&word, bytes, length);
    state = (state ^ word) * 0x9E3779B97F4A7C15U;
    return state ^ state >> 29;
}

uint64_t hash_bytes(const void *bytes, size_t length) {
    const unsigned char *next = bytes;
    uint64_t state = absorb(0x243F6A8885A308D3U + length, (const unsigned char *)"", 1);
    const size_t stride = LANES * sizeof(uint64_t);
    if (length >= stride) {
        // Independent lanes keep the multiplier busy.
        uint64_t lanes[LANES] = {state, state + 1, state + 2, state + 3};
        for (; length >= stride; next += stride, length -= stride)
            for (size_t i = 0; i < LANES; i++)
                lanes[i] = absorb(lanes[i], next + 8 * i, 8);
        for (size_t i = 0; i < LANES; i++)
            state = absorb(state, (const unsigned char *)&lanes[i], 8);
    }
    for (; length >= 8; next += 8, length -= 8)
        state = absorb(state, next, 8);
    if (length >= 4) {
        state = absorb(state, next, 4);
        next += 4;
        length -= 4;
    }
    for (; length; length--)
        state = absorb(state, next++, 1);
    state *= 0xD6E8FEB86659FD93U;
    return state ^ state >> 32;
}
