/* Sums, products and square roots at 65 to 128 bits, which is what every new term of a real needs.
 * They are straight-line code with no scope, and do what their namesakes in ball.h do. No operand's
 * midpoint is 0 or has more than SHORT_DIGITS digits. */
#ifndef AP_BALL_SHORT_H
#define AP_BALL_SHORT_H

#include "ap/ball/midpoint.h"

enum { SHORT_BITS = 128, SHORT_DIGITS = 3 };

/* Whether x will do as an operand. Its scale must be far from the ends of the range, and its
 * radius below its top digit. */
static inline bool Short_takes(Ball_const_T x, size_t bits) {
    enum { SCALE_LOG = 40 };
    return bits - XP_DIGIT_BITS - 1 < XP_DIGIT_BITS && x->mantissa.length - 1 < SHORT_DIGITS &&
           (uint64_t)(x->scale + (INT64_C(1) << SCALE_LOG)) >> (SCALE_LOG + 1) == 0 &&
           Bound_below(x->radius, (Ball_top(x) - 1) * XP_DIGIT_BITS - 1);
}

Ball_T Short_add(Ball_T z, Ball_const_T x, Ball_const_T y, bool subtracts);
Ball_T Short_mul(Ball_T z, Ball_const_T x, Ball_const_T y);

/* x is positive. */
Ball_T Short_sqrt(Ball_T z, Ball_const_T x);

#endif
