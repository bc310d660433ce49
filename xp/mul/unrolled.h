/* Straight-line products of a few digits. Each column of the product is summed in three
 * registers. The lengths must be constants, and z may not overlap an operand. */
#ifndef XP_MUL_UNROLLED_H
#define XP_MUL_UNROLLED_H

#include "xp/digit.h"

/* Sets z[n + m] = x[n] * y[m]. */
static inline __attribute__((always_inline)) void
Mul_unrolled(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    Digit_pair sum = Pair_of(Digit_mul(x[0], y[0]));
    XP_digit above = 0;
#pragma GCC unroll 16
    for (size_t column = 1; column < n + m - 1; column++) {
        z[column - 1] = sum.low;
        sum = (Digit_pair){above, sum.high};
        above = 0;
#pragma GCC unroll 8
        for (size_t i = 0; i < n; i++) {
            if (column - i < m) {
                sum = Pair_accumulate(sum, Pair_of(Digit_mul(x[i], y[column - i])), &above);
            }
        }
    }
    z[n + m - 2] = sum.low;
    z[n + m - 1] = sum.high;
}

/* Sets z[2n] to the square of x[n]. */
static inline __attribute__((always_inline)) void Square_unrolled(XP_digit *z, size_t n,
                                                                  const XP_digit *x) {
    Digit_pair sum = Pair_of(Digit_mul(x[0], x[0]));
    XP_digit above = 0;
#pragma GCC unroll 16
    for (size_t column = 1; column < 2 * n - 1; column++) {
        z[column - 1] = sum.low;
        sum = (Digit_pair){above, sum.high};
        above = 0;
#pragma GCC unroll 8
        for (size_t i = 0; i < n; i++) {
            if (2 * i <= column && column - i < n) {
                Digit_pair product = Pair_of(Digit_mul(x[i], x[column - i]));
                sum = Pair_accumulate(sum, product, &above);
                sum = 2 * i < column ? Pair_accumulate(sum, product, &above) : sum;
            }
        }
    }
    z[2 * n - 2] = sum.low;
    z[2 * n - 1] = sum.high;
}

enum { MUL_UNROLLED_DIGITS = 4, SQUARE_UNROLLED_DIGITS = 6 };

typedef void Mul_by_lengths(XP_digit *z, const XP_digit *x, const XP_digit *y);
typedef void Square_by_length(XP_digit *z, const XP_digit *x);

/* The same for each length, from 1 at index 0. */
extern Mul_by_lengths *const Mul_by_table[MUL_UNROLLED_DIGITS][MUL_UNROLLED_DIGITS];
extern Square_by_length *const Square_by_table[SQUARE_UNROLLED_DIGITS];

#endif
