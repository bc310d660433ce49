/* Short products: the high half of a product, for about half the work. */
#ifndef XP_MUL_HIGH_H
#define XP_MUL_HIGH_H

#include <stdbool.h>

#include "xp/digit.h"
#include "xp/mul/mul.h"
#include "xp/thresholds.h"

enum { HIGH_ERROR = 8, HIGH_SHORT = HIGH_ERROR };

/* Sets z[n] to x[n] y[n] / B^n, less under HIGH_ERROR. n >= 1, and z is neither operand. */
void High_product(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y);

/* Whether that is quicker than the full product at this length, which is above HIGH_SHORT. */
static inline bool High_pays(size_t n) {
    if (Mul_has_limbs()) {
        return n >= HIGH_LIMBS_THRESHOLD && n <= KERNEL_COLUMNS_MAX;
    }
    return n >= HIGH_SPLIT_THRESHOLD && n <= HIGH_FULL_THRESHOLD;
}

/* High_product for a constant n up to HIGH_SHORT. It adds up the columns from the one under z[0].
 * The products below that come to less than n - 1. */
static inline __attribute__((always_inline)) void
High_product_short(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    Digit_pair sum = {0, 0};
#pragma GCC unroll 8
    for (size_t column = 0; column < n; column++) {
        XP_digit above = 0;
#pragma GCC unroll 8
        for (size_t i = column; i < n; i++) {
            sum = Pair_accumulate(sum, Pair_of(Digit_mul(x[i], y[n - 1 + column - i])), &above);
        }
        if (column > 0) {
            z[column - 1] = sum.low;
        }
        sum = (Digit_pair){above, sum.high};
    }
    z[n - 1] = sum.low;
}

#endif
