/* The mixing step of the hash tables. */
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include <stdint.h>

/* A bijection whose low bits depend on all the bits of its argument. */
static inline uint64_t Hash_mix(uint64_t bits) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    const int half = 32;

    bits = (bits ^ bits >> half) * golden_ratio;
    bits = (bits ^ bits >> half) * golden_ratio;
    return bits ^ bits >> half;
}

#endif
