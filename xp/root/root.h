/* The short square roots behind XP_sqrt. The top digit of each x is at least B / 4. */
#ifndef XP_ROOT_ROOT_H
#define XP_ROOT_ROOT_H

#include <math.h>

#include "xp/digit.h"
#include "xp/thresholds.h"

/* Returns the root of *x, and leaves the remainder there.
 *
 * The double is within 2^13 of the root in any rounding mode, so the guess is a little too low. A
 * step of Newton's method then gives the root or one more. */
static inline XP_digit Root_of_pair(Digit_pair *x) {
    static const double QUARTER_SCALE = 0x1p31;
    static const XP_digit MARGIN = 1 << 14;
    double quarter = sqrt((double)(int64_t)(x->high / 4)) * QUARTER_SCALE;
    XP_digit guess = 4 * (XP_digit)(int64_t)quarter - MARGIN;

    Digit_pair rest = Pair_sub(*x, Pair_of(Digit_mul(guess, guess)));
    XP_digit step = Digit_quotient(rest.high / 2, Digit_shift_out(rest.high, rest.low, 1), guess);
    XP_digit root = guess + step;

    /* x - root^2 = rest - step (2 guess + step), which holds even if the root has wrapped to 0. */
    Digit_pair product = Pair_of(Digit_mul(guess, 2 * step));
    *x = Pair_sub(Pair_sub(rest, (Digit_pair){0, step * step}), product);
    if (UNLIKELY(x->high > 1)) {
        root--;
        *x = Pair_add(*x, (Digit_pair){root >> (XP_DIGIT_BITS - 1), 2 * root + 1});
    }
    return root;
}

/* Sets s[n] to the root of x[2n], and leaves the remainder in x[n + 1]. n is from 2 to
 * ROOT_SCHOOLBOOK_THRESHOLD. */
void Root_schoolbook(size_t n, XP_digit *s, XP_digit *x);

#endif
