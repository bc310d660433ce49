/* Taylor series of a small fixed-point y, by rectangular splitting. The terms come in blocks of m.
 * With the first m powers at hand, a block takes only products by single digits and one division by
 * a digit, and Horner's rule in y^m joins the blocks. A later block counts for less, so it is
 * worked out with fewer digits.
 *
 * Each power is out by under FIXED_MUL_ERROR + 2 units, and no coefficient is above 1. So a block
 * adds under 12 (m + 1) + 1 units to the error, and there are at most 17 of them. */
#ifndef AP_BALL_TAYLOR_H
#define AP_BALL_TAYLOR_H

#include "ap/ball/fixed.h"

typedef enum Taylor {
    TAYLOR_EXP,  /* exp y */
    TAYLOR_LN,   /* -ln(1 - y) */
    TAYLOR_COS,  /* cos x, where y = x^2 */
    TAYLOR_SIN,  /* sin x / x, likewise */
    TAYLOR_ATAN, /* atan x / x, likewise */
} Taylor;

enum {
    TAYLOR_MOST_POWERS = 6,
    TAYLOR_TAIL_BITS =
        4 /* the terms that are left out come to under 2^-places, less so many bits */
};

typedef struct Powers {
    size_t zeros; /* y is below 2^-zeros */
    size_t terms;
    XP_digit digits[TAYLOR_MOST_POWERS * FIXED_MOST]; /* of y, y^2, ..., n of each */
} Powers;

FIXED_INLINE bool Taylor_has_factorials(Taylor series) {
    return series != TAYLOR_LN && series != TAYLOR_ATAN;
}

/* It is even, so that all blocks have the same signs. */
FIXED_INLINE size_t Taylor_block(Taylor series) {
    return series <= TAYLOR_LN ? TAYLOR_MOST_POWERS : 4;
}

/* The denominator of term k; or with factorials, what it gains over the one before. */
FIXED_INLINE XP_digit Taylor_divisor(Taylor series, size_t k) {
    switch (series) {
    case TAYLOR_COS:
        return (2 * k - 1) * 2 * k;
    case TAYLOR_SIN:
        return 2 * k * (2 * k + 1);
    default:
        return series == TAYLOR_ATAN ? 2 * k + 1 : k > 0 ? k : 1;
    }
}

/* y is already in powers->digits. The powers for TAYLOR_COS serve TAYLOR_SIN too. */
FIXED_INLINE void Taylor_prepare(size_t n, Powers *powers, Taylor series, size_t zeros,
                                 size_t places) {
    size_t terms = 0;
    for (size_t gained = 0; gained <= places + TAYLOR_TAIL_BITS;) {
        terms++;
        gained +=
            zeros + (Taylor_has_factorials(series)
                         ? XP_DIGIT_BITS - 1 - Digit_leading_zeros(Taylor_divisor(series, terms))
                         : 0);
    }
    powers->zeros = zeros;
    powers->terms = terms;

    XP_digit *y = powers->digits;
    for (size_t j = 2; j <= Taylor_block(series) && j < terms; j++) {
        size_t half = j / 2;
        Fixed_mul(n, y + (j - 1) * n, y + (half - 1) * n, half * zeros, y + (j - half - 1) * n,
                  (j - half) * zeros);
    }
}

/* Adds `count` terms from term `first` on, in units of the first one's power, to the number z of n
 * digits. With factorials they are also in units of its coefficient, and z is taken to be the next
 * term's multiple if `follows`. y has the top n digits of each power, `stride` apart. */
FIXED_INLINE void Taylor_add_block(size_t n, XP_digit *z, Taylor series, const XP_digit *y,
                                   size_t stride, size_t first, size_t count, bool follows) {
    XP_digit weight = 1;
    XP_digit common = 1;
    if (!Taylor_has_factorials(series)) {
        for (size_t j = 0; j < count; j++) {
            common *= Taylor_divisor(series, first + j);
        }
        if (follows) {
            z[n] = Fixed_product(n, z, z, common);
        }
    }

    for (size_t j = count; j-- > 0;) {
        if (!Taylor_has_factorials(series)) {
            weight = common / Taylor_divisor(series, first + j);
        } else if (follows || j + 1 < count) {
            common = weight *= Taylor_divisor(series, first + j + 1);
        }

        if (j == 0) {
            z[n] += series == TAYLOR_LN && first == 0 ? 0 : weight;
        } else if (series >= TAYLOR_COS && j % 2 == 1) {
            z[n] -= Fixed_addmul(n, z, y + (j - 1) * stride, weight, true);
        } else {
            z[n] += Fixed_addmul(n, z, y + (j - 1) * stride, weight, false);
        }
    }
    Fixed_divide(n + 1, z, common);
}

/* The last block may have a term more than the others. A block's sum is below 2. */
FIXED_INLINE void Taylor_sum(size_t n, XP_digit *z, Taylor series, const Powers *powers) {
    size_t m = Taylor_block(series);
    size_t first = powers->terms > 1 ? (powers->terms - 2) / m * m : 0;
    Fixed_clear(n + 1, z);

    for (bool follows = false;; follows = true, first -= m) {
        size_t dropped =
            FIXED_IS_SHORT(n) ? 0 : Size_min(first * powers->zeros / XP_DIGIT_BITS, n - 1);
        size_t length = n - dropped;
        XP_digit *sum = z + dropped;
        const XP_digit *y = powers->digits + dropped;
        if (follows) {
            XP_digit product[FIXED_MOST];
            const XP_digit *last = y + (m - 1) * n;
            Fixed_mul(length, product, last, m * powers->zeros, sum, 0);
            if (z[n] != 0) {
                Fixed_add(length, sum, product, last);
            } else {
                memcpy(sum, product, length * sizeof *sum);
            }
            z[n] = 0;
        }

        Taylor_add_block(length, sum, series, y, n, first, follows ? m : powers->terms - first,
                         follows);
        if (first == 0) {
            return;
        }
    }
}

/* The same for an odd series, and times x. x is below 2^-zeros. */
FIXED_INLINE void Taylor_sum_odd(size_t n, XP_digit *z, Taylor series, const Powers *powers,
                                 const XP_digit *x, size_t zeros) {
    XP_digit shortfall[FIXED_ROOM];
    Taylor_sum(n, shortfall, series, powers);
    Fixed_negate(n, shortfall);
    Fixed_mul(n, z, x, zeros, shortfall, powers->zeros);
    Fixed_sub(n, z, x, z);
    z[n] = 0;
}

#endif
