/* Exact arithmetic on integers that are held in doubles, for the vector engines. The file that
 * includes this has defined the vectors, and the operations that depend on the processor. */
#ifndef XP_NTT_DOUBLES_H
#define XP_NTT_DOUBLES_H

typedef struct Modulus {
    Lanes p;
    Lanes reciprocal;
} Modulus;

/* Doubles within 2^51 of this are spaced 1 apart. So adding it rounds to an integer, which can then
 * be read from the low bits. */
static const double ROUNDER = 0x1.8p52;

enum { FACTOR_SHIFT = 0 };

static Ntt_residue residue(int64_t value) {
    return (Ntt_residue){.real = (double)value};
}

ENGINE_INLINE Modulus modulus_of(const Ntt_prime *prime) {
    return (Modulus){every((double)prime->p), every(1 / (double)prime->p)};
}

ENGINE_INLINE Lanes spread(Ntt_residue x) {
    return every(x.real);
}

/* The integer nearest to x y, which must be below 2^51 in magnitude. */
ENGINE_INLINE Lanes round_product(Lanes x, Lanes y) {
    Lanes rounder = every(ROUNDER);
    return subtract(fused(x, y, rounder), rounder);
}

/* The integer nearest to x / 2^50. */
ENGINE_INLINE Lanes count_primes(Lanes x) {
    return round_product(x, every(1.0 / (double)(INT64_C(1) << NTT_PRIME_BITS)));
}

/* The reciprocal is off by a part in 2^53, so for |x| < 2^53 the result is within p / 2 + 1. */
ENGINE_INLINE Lanes reduce(Lanes x, Modulus m) {
    return fused(negate(round_product(x, m.reciprocal)), m.p, x);
}

/* x w = high + low exactly, since FMA yields a product's rounding error. For |x| < 4p, the
 * quotient q is below 2^51, and two roundings put it within 1/2 + |x w / p| 2^-52 of x w / p. So
 * |x w - q p| <= p / 2 + |x| / 8. And |low| <= 2^48, so high - q p is an integer below 2^53: it is
 * computed exactly, and so is the sum. */
ENGINE_INLINE Lanes multiply(Lanes x, Lanes w, Modulus m) {
    Lanes high = times(x, w);
    Lanes low = fused(x, w, negate(high));
    return add(fused(negate(round_product(high, m.reciprocal)), m.p, high), low);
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
    column->low = add(column->low, fused(x, y, subtract(column->high, high)));
    column->high = high;
}

/* Adds the column to low[LANES] + 2^width high[LANES]. */
ENGINE_INLINE void column_finish(Column column, unsigned width, int64_t *low, int64_t *high) {
    Column start = column_start(width);
    add_distance(low, column.low, start.low);
    add_distance(high, column.high, start.high);
}

#endif
