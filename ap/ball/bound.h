/* Bounds on sizes and errors: numbers that are not negative, with 32 bits and a wide exponent.
 * They use only integers, so the host's rounding mode cannot spoil them. Each function rounds up
 * unless its name says down. All zeros is 0. */
#ifndef AP_BALL_BOUND_H
#define AP_BALL_BOUND_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#include "xp/digit.h"

enum { BOUND_BITS = 32 };

/* No exponent of a ball passes this, in bits, so the sum of a few cannot overflow. */
#define BOUND_MOST_EXPONENT (INT64_C(1) << 60)

/* mantissa * 2^(exponent - 32), so it is below 2^exponent and at least half of that. */
typedef struct Bound {
    uint64_t mantissa;
    int64_t exponent;
} Bound;

#define BOUND_ZERO ((Bound){0, 0})
#define BOUND_INFINITE ((Bound){UINT32_MAX, 2 * BOUND_MOST_EXPONENT})

static inline bool Bound_is_zero(Bound x) {
    return x.mantissa == 0;
}

static inline bool Bound_is_infinite(Bound x) {
    return x.exponent > BOUND_MOST_EXPONENT;
}

/* n * 2^shift, rounded down. The result may lie outside the range of exponents. */
static inline Bound Bound_down(uint64_t n, int64_t shift) {
    if (n == 0) {
        return BOUND_ZERO;
    }
    unsigned zeros = Digit_leading_zeros(n);
    return (Bound){n << zeros >> BOUND_BITS, shift + XP_DIGIT_BITS - zeros};
}

/* The next bound above x, which is not 0, brought into the range of exponents. */
static inline Bound Bound_next(Bound x) {
    uint64_t carry = (x.mantissa + 1) >> BOUND_BITS;
    x = (Bound){(x.mantissa + 1) >> carry, x.exponent + (int64_t)carry};
    x.exponent = x.exponent < -BOUND_MOST_EXPONENT ? -BOUND_MOST_EXPONENT : x.exponent;
    return Bound_is_infinite(x) ? BOUND_INFINITE : x;
}

/* n * 2^shift. */
static inline Bound Bound_of(uint64_t n, int64_t shift) {
    return n == 0 ? BOUND_ZERO : Bound_next(Bound_down(n, shift));
}

/* x[n] * 2^shift, where the top digit is not 0, or n is. */
static inline Bound Bound_down_digits(size_t n, const XP_digit *x, int64_t shift) {
    if (n == 0) {
        return BOUND_ZERO;
    }
    unsigned zeros = Digit_leading_zeros(x[n - 1]);
    XP_digit top = Digit_shift_in(x[n - 1], n > 1 ? x[n - 2] : 0, zeros);
    return (Bound){top >> BOUND_BITS, shift + (int64_t)(n * XP_DIGIT_BITS - zeros)};
}

static inline Bound Bound_of_digits(size_t n, const XP_digit *x, int64_t shift) {
    return n == 0 ? BOUND_ZERO : Bound_next(Bound_down_digits(n, x, shift));
}

static inline bool Bound_less(Bound x, Bound y) {
    if (Bound_is_zero(x) || Bound_is_zero(y) || x.exponent == y.exponent) {
        return x.mantissa < y.mantissa;
    }
    return x.exponent < y.exponent;
}

/* Whether x < 2^exponent. */
static inline bool Bound_below(Bound x, int64_t exponent) {
    return Bound_is_zero(x) || x.exponent <= exponent;
}

/* The bits that x has before its point, or `most` if that is less. */
static inline size_t Bound_whole_bits(Bound x, size_t most) {
    return Bound_below(x, 0) ? 0 : (uint64_t)x.exponent < most ? (size_t)x.exponent : most;
}

/* x as a double, for choosing a method. Sizes stop at about 2^-500 and 2^500. */
static inline double Bound_estimate(Bound x) {
    enum { WIDEST = 500 };
    int64_t exponent = x.exponent > WIDEST ? WIDEST : x.exponent < -WIDEST ? -WIDEST : x.exponent;
    return ldexp((double)x.mantissa, (int)exponent - BOUND_BITS);
}

/* The mantissa of y in units of 2^(exponent - 63), rounded down. y < 2^exponent. */
static inline uint64_t Bound_aligned(Bound y, int64_t exponent) {
    int64_t gap = exponent - y.exponent;
    return gap < XP_DIGIT_BITS ? y.mantissa << (BOUND_BITS - 1) >> gap : 0;
}

/* What the alignment drops is less than the unit that Bound_of adds. */
static inline Bound Bound_add(Bound x, Bound y) {
    if (Bound_is_zero(x) || Bound_is_zero(y)) {
        return Bound_is_zero(x) ? y : x;
    }
    int64_t top = x.exponent > y.exponent ? x.exponent : y.exponent;
    return Bound_of(Bound_aligned(x, top) + Bound_aligned(y, top), top - (XP_DIGIT_BITS - 1));
}

/* x - y, or 0 if that is not positive. */
static inline Bound Bound_sub_down(Bound x, Bound y) {
    if (Bound_is_zero(y) || !Bound_less(y, x)) {
        return Bound_is_zero(y) ? x : BOUND_ZERO;
    }
    return Bound_down(Bound_aligned(x, x.exponent) - Bound_aligned(y, x.exponent) - 1,
                      x.exponent - (XP_DIGIT_BITS - 1));
}

/* 0 times infinity is 0: an infinite bound stands for a finite number. */
static inline Bound Bound_mul(Bound x, Bound y) {
    if (Bound_is_zero(x) || Bound_is_zero(y)) {
        return BOUND_ZERO;
    }
    if (Bound_is_infinite(x) || Bound_is_infinite(y)) {
        return BOUND_INFINITE;
    }
    return Bound_of(x.mantissa * y.mantissa, x.exponent + y.exponent - 2 * (int64_t)BOUND_BITS);
}

/* x b + (y + b) a + more, where x and y are sizes that were rounded down, and are not 0. No sum of
 * two exponents overflows. The three are added in one word, in units of 2^(top - 62), each with a
 * unit for what is dropped. */
static inline Bound Bound_product_error(Bound x, Bound a, Bound y, Bound b, Bound more) {
    enum { COUNT = 3, HEADROOM = 2 };
    if ((a.mantissa | b.mantissa) == 0) {
        return more;
    }

    y = LIKELY(Bound_below(b, y.exponent - BOUND_BITS)) ? (Bound){y.mantissa + 2, y.exponent}
                                                        : Bound_add(Bound_next(y), b);
    const Bound terms[COUNT] = {{(x.mantissa + 1) * b.mantissa, x.exponent + b.exponent},
                                {y.mantissa * a.mantissa, y.exponent + a.exponent},
                                {more.mantissa << BOUND_BITS, more.exponent}};
    int64_t top = INT64_MIN;
#pragma GCC unroll 3
    for (size_t i = 0; i < COUNT; i++) {
        top = terms[i].mantissa != 0 && terms[i].exponent > top ? terms[i].exponent : top;
    }

    uint64_t sum = COUNT;
#pragma GCC unroll 3
    for (size_t i = 0; i < COUNT; i++) {
        uint64_t gap = (uint64_t)(top - terms[i].exponent);
        sum += terms[i].mantissa >> HEADROOM >> (gap < XP_DIGIT_BITS ? gap : XP_DIGIT_BITS - 1);
    }
    return Bound_of(sum, top - (XP_DIGIT_BITS - HEADROOM));
}

/* y is a lower bound on the divisor. */
static inline Bound Bound_div(Bound x, Bound y) {
    if (Bound_is_zero(y) || Bound_is_infinite(x)) {
        return BOUND_INFINITE;
    }
    return Bound_of((x.mantissa << BOUND_BITS) / y.mantissa, x.exponent - y.exponent - BOUND_BITS);
}

/* x * 2^shift, where |shift| <= 2 * BOUND_MOST_EXPONENT. */
static inline Bound Bound_scale(Bound x, int64_t shift) {
    return Bound_is_infinite(x) ? x : Bound_of(x.mantissa, x.exponent - BOUND_BITS + shift);
}

#endif
