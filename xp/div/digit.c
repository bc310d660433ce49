/* Division by one digit. Both operands are shifted, the dividend as it is read, so that the divisor
 * has its top bit set. */
#include "xp/digit.h"

#include "base/work.h"

enum { POLL_DIGITS = 1 << 18 };

/* q may be null. */
static inline XP_digit divide(size_t n, XP_digit *q, const XP_digit *x, XP_digit y) {
    REQUIRE(y != 0);
    if (n == 0) {
        return 0;
    }

    unsigned shift = Digit_leading_zeros(y);
    y <<= shift;
    XP_digit reciprocal = Digit_reciprocal(y);
    XP_digit r = Digit_shift_in(0, x[n - 1], shift);

    for (size_t i = n; i-- > 0;) {
        XP_digit next = Digit_shift_in(x[i], i > 0 ? x[i - 1] : 0, shift);
        XP_digit digit = Digit_div_2by1(&r, r, next, y, reciprocal);
        if (q) {
            q[i] = digit;
        }
        if (UNLIKELY(i % POLL_DIGITS == POLL_DIGITS - 1)) {
            Work_poll();
        }
    }
    return r >> shift;
}

XP_digit XP_quotient(size_t n, XP_digit *z, const XP_digit *x, XP_digit y) {
    return divide(n, z, x, y);
}

XP_digit XP_remainder(size_t n, const XP_digit *x, XP_digit y) {
    return divide(n, NULL, x, y);
}
