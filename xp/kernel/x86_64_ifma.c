/* Montgomery's product on limbs of 52 bits, eight at a time, with AVX-512 IFMA.
 *
 * Each round adds x times a limb of y, and the multiple q m that clears the lowest limb, which it
 * drops. A lane gains four halves of products in a round, each below 2^52, so it cannot overflow in
 * fewer than 2^10 rounds, and the carries wait until the end. The next q depends on the lowest
 * lane, so that one is worked out in a scalar register, where it is ready sooner. */
#include "xp/kernel/x86_64_ifma.h"

#ifdef KERNEL_X86_64

#include <immintrin.h>

#include "xp/digit.h"

#define IFMA __attribute__((target("avx512f,avx512ifma,bmi2")))
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 10")

enum { MOST_VECTORS = KERNEL_LIMBS_MAX / KERNEL_LANES };

IFMA INLINE __m512i load(const XP_digit *limbs, size_t vector) {
    return _mm512_loadu_si512(limbs + vector * KERNEL_LANES);
}

/* Moves each lane's excess to the next. A second pass is needed about once in 2^40 lanes. */
IFMA INLINE void propagate(size_t vectors, __m512i *sum) {
    __m512i mask = _mm512_set1_epi64(KERNEL_LIMB_MASK);
    __m512i seen;
    do {
        __m512i below = seen = _mm512_setzero_si512();
        UNROLLED
        for (size_t v = 0; v < vectors; v++) {
            __m512i excess = _mm512_srli_epi64(sum[v], KERNEL_LIMB_BITS);
            __m512i carries = _mm512_alignr_epi64(excess, below, KERNEL_LANES - 1);
            sum[v] = _mm512_add_epi64(_mm512_and_si512(sum[v], mask), carries);
            seen = _mm512_or_si512(seen, sum[v]);
            below = excess;
        }
    } while (_mm512_cmpgt_epu64_mask(seen, mask));
}

IFMA INLINE void multiply(size_t vectors, __m512i *sum, const Kernel_limbs *modulus, XP_digit *z,
                          const XP_digit *x, const XP_digit *y) {
    const XP_digit *m = modulus->m;
    __m512i zero = _mm512_setzero_si512();
    UNROLLED
    for (size_t v = 0; v < vectors; v++) {
        sum[v] = zero;
    }

    XP_digit lowest = 0;
    for (size_t i = 0; i < modulus->length; i++) {
        __m512i ys = _mm512_set1_epi64((long long)y[i]);
        __m512i low = _mm512_madd52lo_epu64(sum[0], load(x, 0), ys);
        XP_digit second = (XP_digit)_mm_extract_epi64(_mm512_castsi512_si128(low), 1);

        Digit_pair column = Pair_add(Pair_of(Digit_mul(x[0], y[i])), (Digit_pair){0, lowest});
        XP_digit q = column.low * modulus->inverse & KERNEL_LIMB_MASK;
        column = Pair_add(column, Pair_of(Digit_mul(q, m[0])));
        lowest = Digit_shift_in(column.high, column.low, XP_DIGIT_BITS - KERNEL_LIMB_BITS) +
                 (q * m[1] & KERNEL_LIMB_MASK) + second;

        __m512i qs = _mm512_set1_epi64((long long)q);
        low = _mm512_madd52lo_epu64(low, load(m, 0), qs);
        UNROLLED
        for (size_t v = 0; v < vectors; v++) {
            __m512i above = zero;
            if (v + 1 < vectors) {
                above = _mm512_madd52lo_epu64(sum[v + 1], load(x, v + 1), ys);
                above = _mm512_madd52lo_epu64(above, load(m, v + 1), qs);
            }
            __m512i high = _mm512_madd52hi_epu64(zero, load(x, v), ys);
            high = _mm512_madd52hi_epu64(high, load(m, v), qs);
            sum[v] = _mm512_add_epi64(_mm512_alignr_epi64(above, low, 1), high);
            low = above;
        }
    }

    sum[0] = _mm512_mask_set1_epi64(sum[0], 1, (long long)lowest);
    propagate(vectors, sum);
    UNROLLED
    for (size_t v = 0; v < vectors; v++) {
        _mm512_storeu_si512(z + v * KERNEL_LANES, sum[v]);
    }
}

/* With a constant count of vectors, the sum stays in registers. */
#define IN_REGISTERS(count)                                                                        \
    case count: {                                                                                  \
        __m512i sum[count];                                                                        \
        multiply(count, sum, modulus, z, x, y);                                                    \
        return;                                                                                    \
    }

IFMA void Kernel_ifma_mul(const Kernel_limbs *modulus, XP_digit *z, const XP_digit *x,
                          const XP_digit *y) {
    size_t vectors = Size_ceil_div(modulus->length, KERNEL_LANES);
    REQUIRE(vectors > 0 && vectors <= MOST_VECTORS);
    switch (vectors) {
        IN_REGISTERS(2)
        IN_REGISTERS(3)
        IN_REGISTERS(4)
        IN_REGISTERS(5)
        IN_REGISTERS(6)
        IN_REGISTERS(7)
        IN_REGISTERS(8)
        IN_REGISTERS(9)
        IN_REGISTERS(10)
    default: {
        __m512i sum[MOST_VECTORS];
        multiply(vectors, sum, modulus, z, x, y);
    }
    }
}

#endif
