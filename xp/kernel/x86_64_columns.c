/* Schoolbook products on limbs of 52 bits, eight columns at a time, with AVX-512 IFMA.
 *
 * Column k is the sum, over j, of the low half of x[k - j] y[j] and the high half of
 * x[k - j - 1] y[j]. A tile adds the terms for eight values of j to a vector of eight columns. Each
 * vector is carried and packed into digits as soon as it is whole.
 *
 * A column has at most 2 KERNEL_LIMBS_MAX = 2^10 terms, each below 2^52, so it is below 2^62. */
#include "xp/kernel/x86_64_ifma.h"

#ifdef KERNEL_X86_64

#include <immintrin.h>
#include <limits.h>

#include "xp/digit.h"

#define IFMA __attribute__((target("avx512f,avx512bw,avx512vbmi,avx512ifma,bmi2")))
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 8")

enum {
    MOST_VECTORS = KERNEL_LIMBS_MAX / KERNEL_LANES,
    VECTOR_BYTES = KERNEL_LANES * KERNEL_LIMB_BITS / CHAR_BIT, /* of digits, in a vector of limbs */
    PAIR_BYTES = 2 * KERNEL_LIMB_BITS / CHAR_BIT,
    ODD_SHIFT = KERNEL_LIMB_BITS % CHAR_BIT, /* an odd limb starts this far into a byte */
    ALL_LANES = 0xFF,
    EVEN_LANES = 0x55,
    ODD_LANES = 0xAA,
    CHAINS = 4,      /* the sums of each half that are kept apart, to hide the latency */
    EXCESS_BYTES = 2 /* hold all that a vector of columns carries out */
};

_Static_assert(KERNEL_COLUMNS_MAX *XP_DIGIT_BITS <= KERNEL_LIMBS_MAX * KERNEL_LIMB_BITS,
               "operands must fit");
_Static_assert(2 * KERNEL_LIMBS_MAX < 1 << (XP_DIGIT_BITS - KERNEL_LIMB_BITS), "columns must fit");

/* Vector v of a number is at index v + 1, between two vectors of zeros. The multiplier reads only
 * the low 52 bits of a lane, so the others are not cleared. */
typedef union Limbs {
    __m512i vectors[MOST_VECTORS + 2];
    long long lanes[MOST_VECTORS + 2][KERNEL_LANES];
} Limbs;

typedef struct Sums {
    __m512i low[CHAINS];
    __m512i high[CHAINS];
} Sums;

/* What one vector of columns passes to the next. */
typedef struct Carry {
    __m512i excess; /* of each column over a limb; the top lane's is still to be added */
    unsigned bit;
} Carry;

#define EIGHT_FROM(i) (i), (i) + 1, (i) + 2, (i) + 3, (i) + 4, (i) + 5, (i) + 6, (i) + 7
#define SPREAD(pair) EIGHT_FROM((pair)*PAIR_BYTES), EIGHT_FROM((pair)*PAIR_BYTES + PAIR_BYTES / 2)
#define GATHER(pair) EIGHT_FROM((pair) * sizeof(__m128i)), FIVE_FROM((pair) * sizeof(__m128i) + 8)
#define FIVE_FROM(i) (i), (i) + 1, (i) + 2, (i) + 3, (i) + 4

/* Where each byte comes from, on the way from digits to limbs, and from pairs of limbs back. */
static const uint8_t spread[sizeof(__m512i)] = {SPREAD(0), SPREAD(1), SPREAD(2), SPREAD(3)};
static const uint8_t gather[sizeof(__m512i)] = {GATHER(0), GATHER(1), GATHER(2), GATHER(3)};

static size_t count_vectors(size_t n) {
    return Size_ceil_div(n * sizeof(XP_digit), VECTOR_BYTES);
}

/* Selects the bytes of vector v that lie within n digits, of which there must be some. */
IFMA INLINE __mmask64 bytes_within(size_t n, size_t v) {
    size_t rest = n * sizeof(XP_digit) - v * VECTOR_BYTES;
    return _bzhi_u64(UINT64_MAX, (unsigned)Size_min(rest, VECTOR_BYTES));
}

/* Returns the count of vectors. */
IFMA INLINE size_t unpack(Limbs *limbs, size_t n, const XP_digit *x) {
    size_t count = count_vectors(n);
    __m512i shifts = _mm512_maskz_set1_epi64(ODD_LANES, ODD_SHIFT);
    for (size_t v = 0; v < count; v++) {
        const char *from = (const char *)x + v * VECTOR_BYTES;
        __m512i bytes = _mm512_maskz_loadu_epi8(bytes_within(n, v), from);
        bytes = _mm512_permutexvar_epi8(_mm512_loadu_si512(spread), bytes);
        limbs->vectors[v + 1] = _mm512_srlv_epi64(bytes, shifts);
    }
    limbs->vectors[0] = limbs->vectors[count + 1] = _mm512_setzero_si512();
    return count;
}

/* Turns columns into limbs. With the excess of the one below, a lane is under 2^52 + 2^10, so it
 * carries at most 1. One sum of masks sends those carries through the lanes that are all ones. */
IFMA INLINE __m512i settle(__m512i columns, Carry *carry) {
    __m512i mask = _mm512_set1_epi64(KERNEL_LIMB_MASK);
    __m512i excess = _mm512_srli_epi64(columns, KERNEL_LIMB_BITS);
    __m512i limbs = _mm512_add_epi64(_mm512_and_si512(columns, mask),
                                     _mm512_alignr_epi64(excess, carry->excess, KERNEL_LANES - 1));
    carry->excess = excess;

    unsigned starts = _mm512_cmpgt_epu64_mask(limbs, mask);
    if (UNLIKELY(starts | carry->bit)) {
        unsigned passes = _mm512_cmpeq_epu64_mask(limbs, mask);
        unsigned ripple = 2 * starts + carry->bit + passes;
        carry->bit = ripple >> KERNEL_LANES;
        limbs =
            _mm512_mask_add_epi64(limbs, (__mmask8)(ripple ^ passes), limbs, _mm512_set1_epi64(1));
        limbs = _mm512_and_si512(limbs, mask);
    }
    return limbs;
}

/* Stores vector v of z[n]. */
IFMA INLINE void pack(size_t n, XP_digit *z, size_t v, __m512i limbs) {
    __m512i odd = _mm512_slli_epi64(_mm512_unpackhi_epi64(limbs, limbs), KERNEL_LIMB_BITS);
    __m512i pairs = _mm512_mask_srli_epi64(_mm512_or_si512(limbs, odd), ODD_LANES, limbs,
                                           XP_DIGIT_BITS - KERNEL_LIMB_BITS);
    _mm512_mask_storeu_epi8((char *)z + v * VECTOR_BYTES, bytes_within(n, v),
                            _mm512_permutexvar_epi8(_mm512_loadu_si512(gather), pairs));
}

IFMA INLINE Sums no_sums(void) {
    Sums sums;
    UNROLLED
    for (size_t i = 0; i < CHAINS; i++) {
        sums.low[i] = sums.high[i] = _mm512_setzero_si512();
    }
    return sums;
}

IFMA INLINE __m512i total(const Sums *sums) {
    __m512i low = sums->low[0];
    __m512i high = sums->high[0];
    UNROLLED
    for (size_t i = 1; i < CHAINS; i++) {
        low = _mm512_add_epi64(low, sums->low[i]);
        high = _mm512_add_epi64(high, sums->high[i]);
    }
    return _mm512_add_epi64(low, high);
}

/* The lanes from `first` up. */
INLINE __mmask8 lanes_from(int first) {
    return (__mmask8)(first <= 0 ? ALL_LANES : ALL_LANES << first);
}

/* Values of add_tile's `lead` that keep every term. */
enum { WHOLE = 2 * KERNEL_LANES };

/* Adds the terms from vector b of y to vector c of the columns. In a square only those count whose
 * limb of x is above that of y, and `lead` is the constant 8 (c - 2b): lane l of row r multiplies
 * limbs that are lead + l - 2r apart for the low half, and one less for the high. */
IFMA INLINE void add_tile(Sums *sums, const Limbs *x, const Limbs *y, size_t c, size_t b,
                          int lead) {
    __m512i upper = x->vectors[c - b + 1];
    __m512i lower = x->vectors[c - b];
    const __m512i windows[KERNEL_LANES + 1] = {upper,
                                               _mm512_alignr_epi64(upper, lower, 7),
                                               _mm512_alignr_epi64(upper, lower, 6),
                                               _mm512_alignr_epi64(upper, lower, 5),
                                               _mm512_alignr_epi64(upper, lower, 4),
                                               _mm512_alignr_epi64(upper, lower, 3),
                                               _mm512_alignr_epi64(upper, lower, 2),
                                               _mm512_alignr_epi64(upper, lower, 1),
                                               lower};
    UNROLLED
    for (int r = 0; r < KERNEL_LANES; r++) {
        int first = 2 * r + 1 - lead;
        __m512i limb = _mm512_set1_epi64(y->lanes[b + 1][r]);
        __m512i *low = &sums->low[r % CHAINS];
        __m512i *high = &sums->high[r % CHAINS];
        if (first < 0) {
            *low = _mm512_madd52lo_epu64(*low, windows[r], limb);
            *high = _mm512_madd52hi_epu64(*high, windows[r + 1], limb);
        } else if (first < KERNEL_LANES) {
            *low = _mm512_mask_madd52lo_epu64(*low, lanes_from(first), windows[r], limb);
            *high = _mm512_mask_madd52hi_epu64(*high, lanes_from(first + 1), windows[r + 1], limb);
        }
    }
}

/* The first vector of columns that the digits from `from` up need. Those below it are each under
 * 2^62, so together they reach less than EXCESS_BYTES into it, and come to less than B^from. */
static size_t first_vector(size_t from) {
    return from == 0 ? 0 : (from * sizeof(XP_digit) - EXCESS_BYTES) / VECTOR_BYTES;
}

IFMA void Kernel_ifma_product(XP_digit *z, size_t from, size_t n, const XP_digit *x, size_t m,
                              const XP_digit *y) {
    REQUIRE(n <= KERNEL_COLUMNS_MAX && m <= KERNEL_COLUMNS_MAX);
    Limbs xs;
    Limbs ys;
    size_t x_count = unpack(&xs, n, x);
    size_t y_count = unpack(&ys, m, y);

    Carry carry = {_mm512_setzero_si512(), 0};
    for (size_t c = first_vector(from); c < count_vectors(n + m); c++) {
        Sums sums = no_sums();
        for (size_t b = c - Size_min(c, x_count); b < Size_min(c + 1, y_count); b++) {
            add_tile(&sums, &xs, &ys, c, b, WHOLE);
        }
        pack(n + m, z, c, settle(total(&sums), &carry));
    }
}

/* Adds the squares of the four limbs that `places` picks from a vector, each for two lanes. */
IFMA INLINE __m512i add_squares(__m512i columns, __m512i vector, __m512i places) {
    __m512i limbs = _mm512_permutexvar_epi64(places, vector);
    columns = _mm512_mask_madd52lo_epu64(columns, EVEN_LANES, limbs, limbs);
    return _mm512_mask_madd52hi_epu64(columns, ODD_LANES, limbs, limbs);
}

IFMA void Kernel_ifma_square(XP_digit *z, size_t from, size_t n, const XP_digit *x) {
    REQUIRE(n <= KERNEL_COLUMNS_MAX);
    Limbs xs;
    size_t count = unpack(&xs, n, x);

    Carry carry = {_mm512_setzero_si512(), 0};
    for (size_t c = first_vector(from); c < count_vectors(2 * n); c++) {
        size_t middle = c / 2;
        Sums sums = no_sums();
        __m512i places = _mm512_setr_epi64(0, 0, 1, 1, 2, 2, 3, 3);
        if (c % 2 == 0) {
            add_tile(&sums, &xs, &xs, c, middle, 0);
        } else {
            add_tile(&sums, &xs, &xs, c, middle, KERNEL_LANES);
            places = _mm512_add_epi64(places, _mm512_set1_epi64(KERNEL_LANES / 2));
        }
        for (size_t b = c - Size_min(c, count); b < middle; b++) {
            add_tile(&sums, &xs, &xs, c, b, WHOLE);
        }

        __m512i once = total(&sums);
        __m512i columns = add_squares(_mm512_add_epi64(once, once), xs.vectors[middle + 1], places);
        pack(2 * n, z, c, settle(columns, &carry));
    }
}

#endif
