/* The engine for AVX2 and FMA. Residues are integers held exactly in doubles. */
#include "xp/ntt/engine.h"

#ifdef KERNEL_X86_64

#include <immintrin.h>

#define ENGINE static __attribute__((target("avx2,fma,bmi2")))
#define ENGINE_INLINE ENGINE inline __attribute__((always_inline))

typedef __m256d Lanes;
typedef __m256i Integers;

typedef struct Modulus {
    Lanes p;
    Lanes reciprocal;
} Modulus;

/* Doubles within 2^51 of this are spaced 1 apart. So adding it rounds to an integer, which can then
 * be read from the low bits. */
static const double ROUNDER = 0x1.8p52;

enum {
    FACTOR_SHIFT = 0,
    DEFAULT_MXCSR = 0x1F80, /* round to nearest, and trap nothing */

    /* Selectors of permutations and blends. */
    LOW_HALVES = 0x20,
    HIGH_HALVES = 0x31,
    REVERSED = 0x1B,
    ODD_LANES = 0xCC,
    HIGH_LANES = 0xF0
};

static unsigned enter(void) {
    unsigned state = _mm_getcsr();
    _mm_setcsr(DEFAULT_MXCSR);
    return state;
}

static void leave(unsigned state) {
    _mm_setcsr(state);
}

static Ntt_residue residue(int64_t value) {
    return (Ntt_residue){.real = (double)value};
}

ENGINE_INLINE Modulus modulus_of(const Ntt_prime *prime) {
    return (Modulus){_mm256_set1_pd((double)prime->p), _mm256_set1_pd(1 / (double)prime->p)};
}

ENGINE_INLINE Lanes load(const Ntt_residue *x) {
    return _mm256_loadu_pd(&x->real);
}

ENGINE_INLINE void store(Ntt_residue *z, Lanes x) {
    _mm256_storeu_pd(&z->real, x);
}

ENGINE_INLINE Lanes spread(Ntt_residue x) {
    return _mm256_set1_pd(x.real);
}

ENGINE_INLINE Lanes add(Lanes x, Lanes y) {
    return x + y;
}

ENGINE_INLINE Lanes subtract(Lanes x, Lanes y) {
    return x - y;
}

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

/* The integer nearest to x y, which must be below 2^51 in magnitude. */
ENGINE_INLINE Lanes round_product(Lanes x, Lanes y) {
    Lanes rounder = _mm256_set1_pd(ROUNDER);
    return _mm256_fmadd_pd(x, y, rounder) - rounder;
}

/* The integer nearest to x / 2^50. */
ENGINE_INLINE Lanes count_primes(Lanes x) {
    return round_product(x, _mm256_set1_pd(1.0 / (double)(INT64_C(1) << NTT_PRIME_BITS)));
}

/* The reciprocal is off by a part in 2^53, so for |x| < 2^53 the result is within p / 2 + 1. */
ENGINE_INLINE Lanes reduce(Lanes x, Modulus m) {
    return _mm256_fnmadd_pd(round_product(x, m.reciprocal), m.p, x);
}

/* x w = high + low exactly, since FMA yields a product's rounding error. For |x| < 4p, the
 * quotient q is below 2^51, and two roundings put it within 1/2 + |x w / p| 2^-52 of x w / p. So
 * |x w - q p| <= p / 2 + |x| / 8. And |low| <= 2^48, so high - q p is an integer below 2^53: it is
 * computed exactly, and so is the sum. */
ENGINE_INLINE Lanes multiply(Lanes x, Lanes w, Modulus m) {
    Lanes high = x * w;
    Lanes low = _mm256_fmsub_pd(x, w, high);
    return _mm256_fnmadd_pd(round_product(high, m.reciprocal), m.p, high) + low;
}

ENGINE_INLINE Integers spread_word(const unsigned char *bytes, size_t bit) {
    int64_t word;
    memcpy(&word, bytes + bit / CHAR_BIT, sizeof word);
    return _mm256_set1_epi64x(word);
}

/* The fields of `width` bits that start at bit, bit + step and so on. */
ENGINE_INLINE Lanes load_fields(const unsigned char *bytes, size_t bit, size_t step,
                                unsigned width) {
    Integers low =
        _mm256_blend_epi32(spread_word(bytes, bit), spread_word(bytes, bit + step), ODD_LANES);
    Integers high = _mm256_blend_epi32(spread_word(bytes, bit + 2 * step),
                                       spread_word(bytes, bit + 3 * step), ODD_LANES);
    Integers words = _mm256_blend_epi32(low, high, HIGH_LANES);

    int64_t stride = (int64_t)step;
    Integers starts = (Integers){0, stride, 2 * stride, 3 * stride};
    starts += _mm256_set1_epi64x((int64_t)bit);
    Integers fields = _mm256_srlv_epi64(words, starts & _mm256_set1_epi64x(CHAR_BIT - 1));
    uint64_t mask = ~(UINT64_MAX << width);
    fields &= _mm256_set1_epi64x((long long)mask);

    Lanes rounder = _mm256_set1_pd(ROUNDER);
    return (Lanes)(fields | (Integers)rounder) - rounder;
}

/* An exact sum of products, as (high - origin) + low. The origin is ROUNDER times the radix, so
 * high is rounded to multiples of the radix, and each rounding error goes to low. The sum must stay
 * below 2^51 times the radix. */
typedef struct Column {
    Lanes high;
    Lanes low;
} Column;

ENGINE_INLINE Column column_start(unsigned width) {
    Lanes origin = _mm256_set1_pd(ROUNDER * (double)(INT64_C(1) << width));
    return (Column){origin, _mm256_set1_pd(ROUNDER)};
}

ENGINE_INLINE void column_add(Column *column, Lanes x, Lanes y) {
    Lanes high = _mm256_fmadd_pd(x, y, column->high);
    column->low += _mm256_fmadd_pd(x, y, column->high - high);
    column->high = high;
}

ENGINE_INLINE void add_integers(int64_t *z, Integers x) {
    _mm256_storeu_si256((Integers *)z, _mm256_loadu_si256((const Integers *)z) + x);
}

/* Adds the column to low[LANES] + 2^width high[LANES]. */
ENGINE_INLINE void column_finish(Column column, unsigned width, int64_t *low, int64_t *high) {
    Column start = column_start(width);
    add_integers(low, (Integers)column.low - (Integers)start.low);
    add_integers(high, (Integers)column.high - (Integers)start.high);
}

#include "xp/ntt/butterfly.h"
#include "xp/ntt/recombine.h"
#include "xp/ntt/split.h"

const Ntt_engine Ntt_avx2 = {FACTOR_SHIFT, residue,       enter,    leave,         fill_table,
                             forward_band, transform_row, mix_rows, backward_band, recombine};

#endif
