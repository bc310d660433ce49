/* The engine for AVX2 and FMA. Residues are integers held exactly in doubles. */
#include "xp/ntt/engine.h"

#ifdef KERNEL_X86_64

#include <immintrin.h>

#define ENGINE static __attribute__((target("avx2,fma,bmi2")))

enum { LANES = 4 };

typedef __m256d Lanes;
typedef __m256i Integers;

ENGINE_INLINE Lanes every(double x) {
    return _mm256_set1_pd(x);
}

/* x y + z, rounded once. */
ENGINE_INLINE Lanes fused(Lanes x, Lanes y, Lanes z) {
    return _mm256_fmadd_pd(x, y, z);
}

ENGINE_INLINE Integers shift_right(Integers x, Integers counts) {
    return _mm256_srlv_epi64(x, counts);
}

ENGINE_INLINE Integers lane_numbers(void) {
    return (Integers){0, 1, 2, 3};
}

/* Selectors of permutations and blends. */
enum {
    LOW_HALVES = 0x20,
    HIGH_HALVES = 0x31,
    REVERSED = 0x1B,
    ODD_LANES = 0xCC,
    HIGH_LANES = 0xF0
};

ENGINE_INLINE Lanes reverse(Lanes x) {
    return _mm256_permute4x64_pd(x, REVERSED);
}

ENGINE_INLINE void transpose(Lanes *x0, Lanes *x1, Lanes *x2, Lanes *x3) {
    Lanes even01 = _mm256_unpacklo_pd(*x0, *x1);
    Lanes odd01 = _mm256_unpackhi_pd(*x0, *x1);
    Lanes even23 = _mm256_unpacklo_pd(*x2, *x3);
    Lanes odd23 = _mm256_unpackhi_pd(*x2, *x3);

    *x0 = _mm256_permute2f128_pd(even01, even23, LOW_HALVES);
    *x1 = _mm256_permute2f128_pd(odd01, odd23, LOW_HALVES);
    *x2 = _mm256_permute2f128_pd(even01, even23, HIGH_HALVES);
    *x3 = _mm256_permute2f128_pd(odd01, odd23, HIGH_HALVES);
}

ENGINE_INLINE Lanes load_squads(const Ntt_residue *x) {
    return _mm256_loadu_pd(&x->real);
}

ENGINE_INLINE void store_squads(Ntt_residue *z, Lanes x) {
    _mm256_storeu_pd(&z->real, x);
}

ENGINE_INLINE Lanes spread_squads(const Ntt_residue *x) {
    return every(x->real);
}

ENGINE_INLINE Integers spread_word(const unsigned char *bytes, size_t bit) {
    int64_t word;
    memcpy(&word, bytes + bit / CHAR_BIT, sizeof word);
    return _mm256_set1_epi64x(word);
}

/* The words that start in the bytes of bit, bit + step and so on. */
ENGINE_INLINE Integers load_words(const unsigned char *bytes, size_t bit, size_t step) {
    Integers low =
        _mm256_blend_epi32(spread_word(bytes, bit), spread_word(bytes, bit + step), ODD_LANES);
    Integers high = _mm256_blend_epi32(spread_word(bytes, bit + 2 * step),
                                       spread_word(bytes, bit + 3 * step), ODD_LANES);
    return _mm256_blend_epi32(low, high, HIGH_LANES);
}

#include "xp/ntt/x86_64.h"

#include "xp/ntt/butterfly.h"
#include "xp/ntt/recombine.h"
#include "xp/ntt/split.h"

const Ntt_engine Ntt_avx2 = {FACTOR_SHIFT, residue,       enter,    leave,         fill_table,
                             forward_band, transform_row, mix_rows, backward_band, recombine};

#endif
