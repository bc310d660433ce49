/* Fixed-point numbers on the stack: n digits after the point, and then at index n the whole part,
 * in two's complement. A unit is the last digit's place.
 *
 * All of this is inline. A caller that has a constant n gets straight-line code, and any other gets
 * calls of the kernels. */
#ifndef AP_BALL_FIXED_H
#define AP_BALL_FIXED_H

#include "ap/ball/midpoint.h"
#include "xp/carry.h"
#include "xp/mul/high.h"

#define FIXED_INLINE static inline __attribute__((always_inline))
#define FIXED_IS_SHORT(n) __builtin_constant_p(n)

enum {
    FIXED_MOST = 176,
    FIXED_ROOM = FIXED_MOST + 3, /* with the whole part, and a spare digit at each end */
    FIXED_MUL_ERROR = 10
};

/* Calls function(n, ...), with n as a constant if it is short. */
#define FIXED_CALL(function, n, ...)                                                               \
    ((n) == 2   ? function(2, __VA_ARGS__)                                                         \
     : (n) == 3 ? function(3, __VA_ARGS__)                                                         \
     : (n) == 4 ? function(4, __VA_ARGS__)                                                         \
     : (n) == 6 ? function(6, __VA_ARGS__)                                                         \
                : function(n, __VA_ARGS__))

/* The next few work on `count` digits, as their namesakes in xp.h do. */

FIXED_INLINE void Fixed_clear(size_t count, XP_digit *z) {
    memset(z, 0, count * sizeof *z);
}

FIXED_INLINE XP_digit Fixed_add(size_t count, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    if (!FIXED_IS_SHORT(count)) {
        return XP_add(count, z, x, y, 0);
    }
    XP_digit carry = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        z[i] = Digit_add(x[i], y[i], &carry);
    }
    return carry;
}

FIXED_INLINE XP_digit Fixed_sub(size_t count, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    if (!FIXED_IS_SHORT(count)) {
        return XP_sub(count, z, x, y, 0);
    }
    XP_digit borrow = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        z[i] = Digit_sub(x[i], y[i], &borrow);
    }
    return borrow;
}

FIXED_INLINE XP_digit Fixed_product(size_t count, XP_digit *z, const XP_digit *x, XP_digit y) {
    if (!FIXED_IS_SHORT(count)) {
        return XP_product(count, z, x, y);
    }
    XP_digit carry = 0;
#pragma GCC unroll 9
    for (size_t i = 0; i < count; i++) {
        Digit_pair sum = Pair_add(Pair_of(Digit_mul(x[i], y)), (Digit_pair){0, carry});
        z[i] = sum.low;
        carry = sum.high;
    }
    return carry;
}

/* Adds x y to z, or subtracts it, and returns what is carried or borrowed. */
FIXED_INLINE XP_digit Fixed_addmul(size_t count, XP_digit *z, const XP_digit *x, XP_digit y,
                                   bool subtracts) {
    if (!FIXED_IS_SHORT(count)) {
        return (subtracts ? XP_submul : XP_addmul)(count, z, x, y);
    }
    XP_digit product[FIXED_ROOM];
    XP_digit top = Fixed_product(count, product, x, y);
    return top + (subtracts ? Fixed_sub(count, z, z, product) : Fixed_add(count, z, z, product));
}

FIXED_INLINE void Fixed_divide(size_t count, XP_digit *z, XP_digit y) {
    if (!FIXED_IS_SHORT(count)) {
        XP_quotient(count, z, z, y);
        return;
    }

    unsigned shift = Digit_leading_zeros(y);
    XP_digit reciprocal = Digit_reciprocal(y << shift);
    XP_digit rest = Digit_shift_in(0, z[count - 1], shift);
#pragma GCC unroll 8
    for (size_t i = count; i-- > 0;) {
        z[i] = Digit_div_2by1(&rest, rest, Digit_shift_in(z[i], i > 0 ? z[i - 1] : 0, shift),
                              y << shift, reciprocal);
    }
}

/* The rest take numbers with n digits after the point. */

FIXED_INLINE bool Fixed_is_negative(size_t n, const XP_digit *x) {
    return x[n] >> (XP_DIGIT_BITS - 1);
}

FIXED_INLINE void Fixed_negate(size_t n, XP_digit *z) {
    static const XP_digit zero[FIXED_ROOM];
    Fixed_sub(n + 1, z, zero, z);
}

/* The size of the midpoint times 2^shift, less at most a unit. That must be below B. */
FIXED_INLINE void Fixed_load(size_t n, XP_digit *z, Ball_const_T x, int64_t shift) {
    unsigned bits = (unsigned)shift % XP_DIGIT_BITS;
    size_t first = (size_t)(-(int64_t)n - x->scale - (shift - bits) / XP_DIGIT_BITS);
    size_t length = x->mantissa.length;
    XP_digit below = first - 1 < length ? x->mantissa.digits[first - 1] : 0;
#pragma GCC unroll 4
    for (size_t i = 0; i <= n; i++) {
        XP_digit digit = first + i < length ? x->mantissa.digits[first + i] : 0;
        z[i] = Digit_shift_in(digit, below, bits);
        below = digit;
    }
}

/* Within a part in 2^52, if it is at least 1/2. Otherwise it is within 2^-52. */
FIXED_INLINE double Fixed_to_double(size_t n, const XP_digit *x) {
    return (double)(int64_t)x[n] + (double)(int64_t)(x[n - 1] >> 1) * 0x1p-63;
}

/* z = x y, less under FIXED_MUL_ERROR units, for x and y below 2^-x_zeros and 2^-y_zeros. It
 * touches no whole part. z is neither operand. */
FIXED_INLINE void Fixed_mul(size_t n, XP_digit *z, const XP_digit *x, size_t x_zeros,
                            const XP_digit *y, size_t y_zeros) {
    if (FIXED_IS_SHORT(n)) {
        High_product_short(n, z, x, y);
        return;
    }

    size_t x_empty = x_zeros / XP_DIGIT_BITS;
    size_t y_empty = y_zeros / XP_DIGIT_BITS;
    size_t length = n - Size_min(n, x_empty + y_empty);
    Fixed_clear(n - length, z + length);
    if (length > 0) {
        High_product(length, z, x + y_empty, y + x_empty);
    }
}

/* z = x / y, less under a unit, for 0 <= x and 1/B <= y. The quotient must be below B. */
static inline void Fixed_quotient(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    XP_digit dividend[2 * FIXED_ROOM];
    XP_digit quotient[FIXED_ROOM];
    size_t m = y[n] != 0 ? n + 1 : n;
    size_t length = n + 1;
    while (length > 0 && x[length - 1] == 0) {
        length--;
    }

    Fixed_clear(n + 1, quotient);
    if (length > 0) {
        Fixed_clear(n, dividend);
        memcpy(dividend + n, x, length * sizeof *x);
        XP_div(n + length, quotient, dividend, m, y, NULL);
    }
    memcpy(z, quotient, (n + 1) * sizeof *z);
}

#endif
