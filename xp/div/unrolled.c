/* Long division by a few digits, as in schoolbook.c. Each length of divisor has its own copy of the
 * loop, in which the remainder stays in registers. */
#include "xp/div/div.h"

#define UNROLLED static inline __attribute__((always_inline))

/* Subtracts y[n] times a digit from x[n], and returns the borrow. */
UNROLLED XP_digit take_multiple(size_t n, XP_digit *x, const XP_digit *y, XP_digit digit) {
    XP_digit borrow = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < n; i++) {
        Digit_pair product = Pair_add(Pair_of(Digit_mul(y[i], digit)), (Digit_pair){0, borrow});
        borrow = product.high + (x[i] < product.low);
        x[i] -= product.low;
    }
    return borrow;
}

/* Adds y[n] to x[n], and returns the carry. */
UNROLLED XP_digit give_back(size_t n, XP_digit *x, const XP_digit *y) {
    XP_digit carry = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < n; i++) {
        Digit_pair sum = Pair_add((Digit_pair){0, x[i]}, (Digit_pair){0, y[i]});
        sum = Pair_add(sum, (Digit_pair){0, carry});
        x[i] = sum.low;
        carry = sum.high;
    }
    return carry;
}

/* Divides rest[m + 1] by y[m], leaves the remainder in rest[m], and returns the quotient. */
UNROLLED XP_digit take_digit(size_t m, XP_digit *rest, const XP_digit *y, XP_digit reciprocal) {
    Digit_pair y_top = {y[m - 1], y[m - 2]};
    Digit_pair top = {rest[m], rest[m - 1]};
    if (m > 2 && UNLIKELY(top.high == y_top.high) && top.low == y_top.low) {
        take_multiple(m, rest, y, XP_DIGIT_MAX);
        return XP_DIGIT_MAX;
    }

    XP_digit digit = Digit_div_3by2(&top, top, rest[m - 2], y_top, reciprocal);
    if (m > 2) {
        XP_digit borrow = take_multiple(m - 2, rest, y, digit);
        bool is_negative = UNLIKELY(top.high == 0) && top.low < borrow;
        top = Pair_sub(top, (Digit_pair){0, borrow});
        if (UNLIKELY(is_negative)) {
            top = Pair_add(Pair_add(top, y_top), (Digit_pair){0, give_back(m - 2, rest, y)});
            digit--;
        }
    }
    rest[m - 1] = top.high;
    rest[m - 2] = top.low;
    return digit;
}

/* Digit i of x, shifted left. */
UNROLLED XP_digit shifted_digit(const XP_digit *x, size_t i, unsigned shift) {
    return i > 0 ? Digit_shift_in(x[i], x[i - 1], shift) : x[0] << shift;
}

UNROLLED void divide(size_t n, XP_digit *q, const XP_digit *x, size_t m, const XP_digit *y,
                     XP_digit *r) {
    unsigned shift = Digit_leading_zeros(y[m - 1]);
    XP_digit divisor[DIV_UNROLLED_DIGITS];
#pragma GCC unroll 8
    for (size_t i = 0; i < m; i++) {
        divisor[i] = shifted_digit(y, i, shift);
    }
    XP_digit reciprocal = Digit_reciprocal_wide((Digit_pair){divisor[m - 1], divisor[m - 2]});

    /* The top digit of the quotient is often plainly 0, and then it takes no step. */
    XP_digit rest[DIV_UNROLLED_DIGITS + 1];
    size_t k = n - m + 1;
    if (x[n - 1] < y[m - 1]) {
        k--;
        rest[m - 1] = shifted_digit(x, n - 1, shift);
        if (q) {
            q[k] = 0;
        }
    } else {
        rest[m - 1] = Digit_shift_in(0, x[n - 1], shift);
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < m - 1; i++) {
        rest[i] = shifted_digit(x, k + i, shift);
    }

    while (k-- > 0) {
#pragma GCC unroll 8
        for (size_t i = 0; i < m; i++) {
            rest[m - i] = rest[m - i - 1];
        }
        rest[0] = shifted_digit(x, k, shift);
        XP_digit digit = take_digit(m, rest, divisor, reciprocal);
        if (q) {
            q[k] = digit;
        }
    }

    if (r) {
#pragma GCC unroll 8
        for (size_t i = 0; i < m - 1; i++) {
            r[i] = Digit_shift_out(rest[i + 1], rest[i], shift);
        }
        r[m - 1] = rest[m - 1] >> shift;
    }
}

#define DIVIDE_BY(m)                                                                               \
    static void divide_by_##m(size_t n, XP_digit *q, const XP_digit *x, const XP_digit *y,         \
                              XP_digit *r) {                                                       \
        divide(n, q, x, m, y, r);                                                                  \
    }

DIVIDE_BY(2)
DIVIDE_BY(3)
DIVIDE_BY(4)
DIVIDE_BY(5)
DIVIDE_BY(6)

Div_by_length *const Div_unrolled[DIV_UNROLLED_DIGITS - 1] = {divide_by_2, divide_by_3, divide_by_4,
                                                              divide_by_5, divide_by_6};
