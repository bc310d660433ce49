/* The engine for AVX-512. Residues are integers held exactly in doubles. */
#include "xp/ntt/engine.h"

#ifdef KERNEL_X86_64

#include <immintrin.h>

#define ENGINE static __attribute__((target("avx512f,avx512dq,bmi2")))

enum { LANES = 8 };

typedef __m512d Lanes;
typedef __m512i Integers;

ENGINE_INLINE Lanes every(double x) {
    return _mm512_set1_pd(x);
}

/* x y + z, rounded once. */
ENGINE_INLINE Lanes fused(Lanes x, Lanes y, Lanes z) {
    return _mm512_fmadd_pd(x, y, z);
}

ENGINE_INLINE Integers shift_right(Integers x, Integers counts) {
    return _mm512_srlv_epi64(x, counts);
}

ENGINE_INLINE Integers lane_numbers(void) {
    return (Integers){0, 1, 2, 3, 4, 5, 6, 7};
}

enum { HIGH_SQUAD = 0xF0 };

ENGINE_INLINE Lanes reverse(Lanes x) {
    return _mm512_permutexvar_pd(LANES - 1 - lane_numbers(), x);
}

ENGINE_INLINE void transpose(Lanes *x0, Lanes *x1, Lanes *x2, Lanes *x3) {
    const Integers low_pairs = {0, 1, 8, 9, 4, 5, 12, 13};
    Lanes even01 = _mm512_unpacklo_pd(*x0, *x1);
    Lanes odd01 = _mm512_unpackhi_pd(*x0, *x1);
    Lanes even23 = _mm512_unpacklo_pd(*x2, *x3);
    Lanes odd23 = _mm512_unpackhi_pd(*x2, *x3);

    *x0 = _mm512_permutex2var_pd(even01, low_pairs, even23);
    *x1 = _mm512_permutex2var_pd(odd01, low_pairs, odd23);
    *x2 = _mm512_permutex2var_pd(even01, low_pairs + 2, even23);
    *x3 = _mm512_permutex2var_pd(odd01, low_pairs + 2, odd23);
}

ENGINE_INLINE Lanes load_squads(const Ntt_residue *x) {
    Lanes low = _mm512_castpd256_pd512(_mm256_loadu_pd(&x->real));
    return _mm512_insertf64x4(low, _mm256_loadu_pd(&x[LEAF].real), 1);
}

ENGINE_INLINE void store_squads(Ntt_residue *z, Lanes x) {
    _mm256_storeu_pd(&z->real, _mm512_castpd512_pd256(x));
    _mm256_storeu_pd(&z[LEAF].real, _mm512_extractf64x4_pd(x, 1));
}

ENGINE_INLINE Lanes spread_squads(const Ntt_residue *x) {
    return _mm512_mask_blend_pd(HIGH_SQUAD, every(x[0].real), every(x[1].real));
}

/* The words that start in the bytes of bit, bit + step and so on. A gather is slower. */
ENGINE_INLINE Integers load_words(const unsigned char *bytes, size_t bit, size_t step) {
    Integers words = {0};
#pragma GCC unroll 8
    for (size_t i = 0; i < LANES; i++) {
        long long word;
        memcpy(&word, bytes + (bit + i * step) / CHAR_BIT, sizeof word);
        words = _mm512_mask_set1_epi64(words, (__mmask8)(1 << i), word);
    }
    return words;
}

#include "xp/ntt/x86_64.h"

#include "xp/ntt/butterfly.h"
#include "xp/ntt/recombine.h"
#include "xp/ntt/split.h"

const Ntt_engine Ntt_avx512 = {FACTOR_SHIFT, residue,       enter,    leave,         fill_table,
                               forward_band, transform_row, mix_rows, backward_band, recombine};

#endif
