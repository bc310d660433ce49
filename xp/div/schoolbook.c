/* Long division. The top three digits of the remainder, divided by the top two of y, give the next
 * digit of the quotient or, rarely, one more. */
#include "base/work.h"
#include "xp/div/div.h"
#include "xp/kernel/kernel.h"
#include "xp/thresholds.h"

enum { POLL_PRODUCTS = 1 << 18 };

/* Divides the m + 1 digits at r, for which *top stands in for the highest two, and returns the
 * quotient. */
static inline __attribute__((always_inline)) XP_digit take_digit(Digit_pair *top, XP_digit *r,
                                                                 size_t m, const XP_digit *y,
                                                                 Digit_pair y_top,
                                                                 XP_digit reciprocal) {
    if (UNLIKELY(top->high == y_top.high) && top->low == y_top.low) {
        /* The quotient is below B, and above B (y_top / (y_top + 1)), so it is B - 1. */
        r[m - 1] = top->low;
        Kernel.submul(m, r, y, XP_DIGIT_MAX);
        *top = (Digit_pair){r[m - 1], r[m - 2]};
        return XP_DIGIT_MAX;
    }

    XP_digit digit = Digit_div_3by2(top, *top, r[m - 2], y_top, reciprocal);
    XP_digit borrow = Kernel.submul(m - 2, r, y, digit);
    bool is_negative = UNLIKELY(top->high == 0) && top->low < borrow;
    *top = Pair_sub(*top, (Digit_pair){0, borrow});
    if (UNLIKELY(is_negative)) {
        XP_digit carry = Kernel.add(m - 2, r, r, y, 0);
        *top = Pair_add(Pair_add(*top, y_top), (Digit_pair){0, carry});
        digit--;
    }
    return digit;
}

void Div_schoolbook(size_t k, XP_digit *q, XP_digit *x, size_t m, const XP_digit *y,
                    XP_digit reciprocal) {
    Digit_pair y_top = {y[m - 1], y[m - 2]};
    Digit_pair top = {x[m + k - 1], x[m + k - 2]};
    size_t products = 0;

    while (k-- > 0) {
        q[k] = take_digit(&top, x + k, m, y, y_top, reciprocal);
        products += m;
        if (UNLIKELY(products >= POLL_PRODUCTS)) {
            products = 0;
            Work_poll();
        }
    }

    x[m - 1] = top.high;
    x[m - 2] = top.low;
}

/* Sets z[n + 1] to x[n] times a power of two. One product does the work of two shifts. */
static inline void scale_up(size_t n, XP_digit *z, const XP_digit *x, XP_digit scale) {
    XP_digit carry = 0;
    for (size_t i = 0; i < n; i++) {
        XP_wide product = Digit_mul(x[i], scale);
        z[i] = Digit_low(product) | carry;
        carry = Digit_high(product);
    }
    z[n] = carry;
}

/* At this size, calls and vector shifts would cost as much as the division. The reciprocal is
 * started first, since it takes longest. */
void Div_short(size_t n, XP_digit *q, const XP_digit *x, size_t m, const XP_digit *y, XP_digit *r) {
    REQUIRE(m > 2 && m <= n && n <= DIV_SHORT_THRESHOLD);

    unsigned shift = Digit_leading_zeros(y[m - 1]);
    Digit_pair y_top = {Digit_shift_in(y[m - 1], y[m - 2], shift),
                        Digit_shift_in(y[m - 2], y[m - 3], shift)};
    XP_digit reciprocal = Digit_reciprocal_wide(y_top);

    XP_digit divisor[DIV_SHORT_THRESHOLD + 1];
    XP_digit rest[DIV_SHORT_THRESHOLD + 1];
    scale_up(m, divisor, y, (XP_digit)1 << shift);
    scale_up(n, rest, x, (XP_digit)1 << shift);

    Digit_pair top = {rest[n], rest[n - 1]};
    for (size_t k = n - m + 1; k-- > 0;) {
        XP_digit digit = take_digit(&top, rest + k, m, divisor, y_top, reciprocal);
        if (q) {
            q[k] = digit;
        }
    }

    if (r) {
        r[m - 1] = top.high >> shift;
        XP_digit above = top.low;
        r[m - 2] = Digit_shift_out(top.high, above, shift);
        for (size_t i = m - 2; i-- > 0; above = rest[i]) {
            r[i] = Digit_shift_out(above, rest[i], shift);
        }
    }
}
