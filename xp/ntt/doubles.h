/* Exact arithmetic on integers that are held in doubles, for the vector engines of x86-64. The file
 * that includes this has defined the vectors and the operations that depend on their width. */
#ifndef XP_NTT_DOUBLES_H
#define XP_NTT_DOUBLES_H

typedef Lanes Unaligned_lanes __attribute__((aligned(1)));
typedef Integers Unaligned_integers __attribute__((aligned(1)));

typedef struct Modulus {
    Lanes p;
    Lanes reciprocal;
} Modulus;

/* Doubles within 2^51 of this are spaced 1 apart. So adding it rounds to an integer, which can then
 * be read from the low bits. */
static const double ROUNDER = 0x1.8p52;

enum {
    FACTOR_SHIFT = 0,
    DEFAULT_MXCSR = 0x1F80 /* round to nearest, and trap nothing */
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
    return (Modulus){every((double)prime->p), every(1 / (double)prime->p)};
}

ENGINE_INLINE Lanes load(const Ntt_residue *x) {
    return *(const Unaligned_lanes *)x;
}

ENGINE_INLINE void store(Ntt_residue *z, Lanes x) {
    *(Unaligned_lanes *)z = x;
}

ENGINE_INLINE Lanes spread(Ntt_residue x) {
    return every(x.real);
}

ENGINE_INLINE Lanes add(Lanes x, Lanes y) {
    return x + y;
}

ENGINE_INLINE Lanes subtract(Lanes x, Lanes y) {
    return x - y;
}

/* The integer nearest to x y, which must be below 2^51 in magnitude. */
ENGINE_INLINE Lanes round_product(Lanes x, Lanes y) {
    Lanes rounder = every(ROUNDER);
    return fused(x, y, rounder) - rounder;
}

/* The integer nearest to x / 2^50. */
ENGINE_INLINE Lanes count_primes(Lanes x) {
    return round_product(x, every(1.0 / (double)(INT64_C(1) << NTT_PRIME_BITS)));
}

/* The reciprocal is off by a part in 2^53, so for |x| < 2^53 the result is within p / 2 + 1. */
ENGINE_INLINE Lanes reduce(Lanes x, Modulus m) {
    return fused(-round_product(x, m.reciprocal), m.p, x);
}

/* x w = high + low exactly, since FMA yields a product's rounding error. For |x| < 4p, the
 * quotient q is below 2^51, and two roundings put it within 1/2 + |x w / p| 2^-52 of x w / p. So
 * |x w - q p| <= p / 2 + |x| / 8. And |low| <= 2^48, so high - q p is an integer below 2^53: it is
 * computed exactly, and so is the sum. */
ENGINE_INLINE Lanes multiply(Lanes x, Lanes w, Modulus m) {
    Lanes high = x * w;
    Lanes low = fused(x, w, -high);
    return fused(-round_product(high, m.reciprocal), m.p, high) + low;
}

/* The fields of `width` bits that start at bit, bit + step and so on. */
ENGINE_INLINE Lanes load_fields(const unsigned char *bytes, size_t bit, size_t step,
                                unsigned width) {
    Integers starts = lane_numbers() * (long long)step + (long long)bit;
    Integers fields = shift_right(load_words(bytes, bit, step), starts & (CHAR_BIT - 1));
    fields &= (long long)~(UINT64_MAX << width);
    return (Lanes)(fields | (Integers)every(ROUNDER)) - every(ROUNDER);
}

/* An exact sum of products, as (high - origin) + low. The origin is ROUNDER times the radix, so
 * high is rounded to multiples of the radix, and each rounding error goes to low. The sum must stay
 * below 2^51 times the radix. */
typedef struct Column {
    Lanes high;
    Lanes low;
} Column;

ENGINE_INLINE Column column_start(unsigned width) {
    Lanes origin = every(ROUNDER * (double)(INT64_C(1) << width));
    return (Column){origin, every(ROUNDER)};
}

ENGINE_INLINE void column_add(Column *column, Lanes x, Lanes y) {
    Lanes high = fused(x, y, column->high);
    column->low += fused(x, y, column->high - high);
    column->high = high;
}

ENGINE_INLINE void add_integers(int64_t *z, Integers x) {
    *(Unaligned_integers *)z += x;
}

/* Adds the column to low[LANES] + 2^width high[LANES]. */
ENGINE_INLINE void column_finish(Column column, unsigned width, int64_t *low, int64_t *high) {
    Column start = column_start(width);
    add_integers(low, (Integers)column.low - (Integers)start.low);
    add_integers(high, (Integers)column.high - (Integers)start.high);
}

#endif
