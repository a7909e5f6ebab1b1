// Hashing for the flat tables. Images store tables laid out by hash_bytes, and their checksums,
// so its values are part of the image format and must never change.
#ifndef UNIFY_BASE_HASH_H
#define UNIFY_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

uint64_t hash_bytes(const void *bytes, size_t length);

// Spreads a key of up to 64 bits over 32.
static inline uint32_t hash_word(uint64_t key) {
    key *= 0x9E3779B97F4A7C15U;
    return (uint32_t)(((key ^ key >> 32) * 0xD6E8FEB86659FD93U) >> 32);
}

#endif
