#include "parser/sieve.h"

uint32_t sift_portably(const uint64_t *words, uint32_t count, uint64_t probe, uint64_t fields,
                       uint64_t guards, uint32_t *passed) {
    uint32_t found = 0;
    for (uint32_t i = 0; i < count; i++) {
        passed[found] = i;
        found += (((words[i] & probe) + fields) & guards) == guards;
    }
    return found;
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

__attribute__((target("avx2"))) static uint32_t sift_avx2(const uint64_t *words, uint32_t count,
                                                          uint64_t probe, uint64_t fields,
                                                          uint64_t guards, uint32_t *passed) {
    const __m256i probes = _mm256_set1_epi64x((long long)probe);
    const __m256i ones = _mm256_set1_epi64x((long long)fields);
    const __m256i carries = _mm256_set1_epi64x((long long)guards);
    uint32_t found = 0, done = 0;
    // A branch for every 32 words, not for every 4: which words pass cannot be predicted.
    while (count - done >= 4) {
        uint32_t base = done, hits = 0;
        for (; count - done >= 4 && done - base < 32; done += 4) {
            __m256i met =
                _mm256_and_si256(_mm256_loadu_si256((const void *)(words + done)), probes);
            met = _mm256_and_si256(_mm256_add_epi64(met, ones), carries);
            met = _mm256_cmpeq_epi64(met, carries);
            hits |= (uint32_t)_mm256_movemask_pd(_mm256_castsi256_pd(met)) << (done - base);
        }
        for (; hits; hits &= hits - 1)
            passed[found++] = base + (uint32_t)__builtin_ctz(hits);
    }
    for (; done < count; done++) {
        passed[found] = done;
        found += (((words[done] & probe) + fields) & guards) == guards;
    }
    return found;
}

Sift *sift_choose(void) {
    return __builtin_cpu_supports("avx2") && !getenv("PRECEDE_PORTABLE") ? sift_avx2
                                                                         : sift_portably;
}
#else
Sift *sift_choose(void) {
    return sift_portably;
}
#endif
