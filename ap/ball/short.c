#include "ap/ball/short.h"

#include <math.h>

#include "ap/ball/fixed.h"

enum { WINDOW = SHORT_DIGITS + 1 };

/* The digits of the window under B^top. */
FIXED_INLINE void load(XP_digit *z, Ball_const_T x, int64_t top) {
    size_t first = (size_t)(top - WINDOW - x->scale);
#pragma GCC unroll 4
    for (size_t i = 0; i < WINDOW; i++) {
        z[i] = first + i < x->mantissa.length ? x->mantissa.digits[first + i] : 0;
    }
}

/* The same for all its digits, with zeros under them. */
FIXED_INLINE void load_own(XP_digit *z, Ball_const_T x) {
    const XP_digit *end = x->mantissa.digits + x->mantissa.length;
    z[2] = end[-1];
    z[1] = LIKELY(x->mantissa.length > 1) ? end[-2] : 0;
    z[0] = LIKELY(x->mantissa.length > 2) ? end[-3] : 0;
}

/* As Ball_store, for digits of which the top one is not 0, and which fill the precision. */
FIXED_INLINE Ball_T store(Ball_T z, bool negative, const XP_digit *digits, int64_t scale,
                          Bound radius) {
    if (UNLIKELY(z->mantissa.capacity < SHORT_DIGITS || digits[0] == 0)) {
        return Ball_store(z, negative, SHORT_DIGITS, digits, scale, radius, SHORT_BITS);
    }

#pragma GCC unroll 4
    for (size_t i = 0; i < SHORT_DIGITS; i++) {
        z->mantissa.digits[i] = digits[i];
    }
    z->mantissa.length = SHORT_DIGITS;
    z->mantissa.negative = negative;
    z->scale = scale;
    z->radius = radius;
    return z;
}

/* B^scale, if anything under that place is dropped. */
static inline Bound unit_if(bool is_dropped, int64_t scale) {
    return is_dropped ? Bound_down(1, scale * XP_DIGIT_BITS) : BOUND_ZERO;
}

/* Only the lower operand can lose digits to the window. With those and the window's last, less than
 * a unit is dropped, of either sign. */
Ball_T Short_add(Ball_T z, Ball_const_T x, Ball_const_T y, bool subtracts) {
    int64_t top = Ball_top(x) > Ball_top(y) ? Ball_top(x) : Ball_top(y);
    int64_t scale = top - WINDOW;
    XP_digit sum[WINDOW + 1];
    XP_digit other[WINDOW];
    load(sum, x, top);
    load(other, y, top);

    bool negative = x->mantissa.negative;
    sum[WINDOW] = 0;
    if (negative == (y->mantissa.negative != subtracts)) {
        sum[WINDOW] = Fixed_add(WINDOW, sum, sum, other);
    } else if (Fixed_sub(WINDOW, sum, sum, other)) {
        Fixed_negate(WINDOW - 1, sum);
        negative = !negative;
    }

    bool is_cut = x->scale < scale || y->scale < scale;
    Bound radius = Bound_add(x->radius, y->radius);
    if (UNLIKELY(sum[WINDOW] != 0 || sum[WINDOW - 1] == 0)) {
        return Ball_store(z, negative, WINDOW + 1, sum, scale,
                          Bound_add(radius, unit_if(is_cut, scale)), SHORT_BITS);
    }
    return store(z, negative, sum + 1, scale + 1,
                 Bound_add(radius, unit_if(is_cut || sum[0] != 0, scale + 1)));
}

/* The error is xb + a(y + b), as for any product. */
Ball_T Short_mul(Ball_T z, Ball_const_T x, Ball_const_T y) {
    XP_digit a[SHORT_DIGITS];
    XP_digit b[SHORT_DIGITS];
    XP_digit product[2 * SHORT_DIGITS];
    load_own(a, x);
    load_own(b, y);
    product[SHORT_DIGITS] = Fixed_product(SHORT_DIGITS, product, a, b[0]);
#pragma GCC unroll 2
    for (size_t i = 1; i < SHORT_DIGITS; i++) {
        product[SHORT_DIGITS + i] = Fixed_addmul(SHORT_DIGITS, product + i, a, b[i], false);
    }

    size_t dropped = SHORT_DIGITS - (product[2 * SHORT_DIGITS - 1] == 0);
    int64_t scale = Ball_top(x) + Ball_top(y) - 2 * SHORT_DIGITS + (int64_t)dropped;
    bool is_cut = (product[0] | product[1] | product[dropped - 1]) != 0;
    Bound radius = Bound_product_error(
        Bound_down_digits(SHORT_DIGITS, a, (Ball_top(x) - SHORT_DIGITS) * XP_DIGIT_BITS), x->radius,
        Bound_down_digits(SHORT_DIGITS, b, (Ball_top(y) - SHORT_DIGITS) * XP_DIGIT_BITS), y->radius,
        unit_if(is_cut, scale));
    return store(z, x->mantissa.negative != y->mantissa.negative, product + dropped, scale, radius);
}

/* Returns the root of x >= 2^126, and leaves the remainder there. The first guess is below the root
 * by less than 2^15. The correction is then right to well within 1/4, and is made 1/2 too small. */
static XP_digit take_first_digit(XP_wide *x) {
    enum { SHORTFALL = 1 << 12, HALF = XP_DIGIT_BITS / 2 };
    double root = sqrt((double)(int64_t)(Digit_high(*x) >> 2));
    XP_digit s = ((XP_digit)(int64_t)(root * 0x1p31) - SHORTFALL) << 2;
    XP_wide rest = *x - Digit_mul(s, s);
    s += (XP_digit)(int64_t)((double)(int64_t)(rest >> HALF) * (0.25 / root) - 0.5);

    rest = *x - Digit_mul(s, s);
    bool is_low = rest > 2 * (XP_wide)s;
    *x = is_low ? rest - 2 * (XP_wide)s - 1 : rest;
    return s + is_low;
}

/* (high, low) / d, where high < d. */
static inline XP_digit divide(XP_digit high, XP_digit low, XP_digit d) {
    XP_digit remainder;
    return Digit_div_2by1(&remainder, high, low, d, Digit_reciprocal(d));
}

/* With x scaled to (s^2 + r) B^2 + x1 B + x0, the root is within 2 of s B + (r B + x1) / 2s. The
 * slope is at most the root over twice the least point. */
Ball_T Short_sqrt(Ball_T z, Ball_const_T x) {
    XP_digit d[SHORT_DIGITS];
    load_own(d, x);
    unsigned zeros = Digit_leading_zeros(d[2]) & ~1U;
    XP_wide rest = Digit_join(Digit_shift_in(d[2], d[1], zeros), Digit_shift_in(d[1], d[0], zeros));
    XP_digit last = d[0] << zeros;
    XP_digit s = take_first_digit(&rest);

    XP_digit above = Digit_low(rest >> 1);
    XP_digit q = above < s
                     ? divide(above, Digit_shift_in(Digit_low(rest), last, XP_DIGIT_BITS - 1), s)
                     : XP_DIGIT_MAX;
    int64_t exponent = (Ball_top(x) * XP_DIGIT_BITS - zeros) / 2 - SHORT_BITS;
    Bound radius = rest == 0 && last == 0 ? BOUND_ZERO : Bound_down(2, exponent);
    if (!Bound_is_zero(x->radius)) {
        radius = Bound_add(
            radius, Bound_div(Bound_mul(x->radius, Bound_of(s, exponent + XP_DIGIT_BITS - 1)),
                              Ball_least(x)));
    }

    unsigned part = (unsigned)exponent % XP_DIGIT_BITS;
    XP_digit root[] = {q << part, Digit_shift_in(s, q, part), Digit_shift_in(0, s, part)};
    int64_t scale = (exponent - part) / XP_DIGIT_BITS;
    return root[2] != 0 ? store(z, false, root, scale, radius)
                        : Ball_store(z, false, 2, root, scale, radius, SHORT_BITS);
}
