/* Whole powers and roots. */
#include <stdlib.h>

#include "ap/ball/midpoint.h"
#include "ap/ball/short.h"
#include "ap/theory/root.h"

enum {
    MOST_DIRECT_ROOT = 8, /* an integer root works on n times the digits */
    ROOT_SPARE_BITS = 4
};

/* Each square doubles the relative error, so the work has as many more bits as n has. A negative
 * power inverts first, so that a tiny result does not overflow on the way. */
Ball_T Ball_powi(Ball_T z, Ball_const_T x, long n, size_t bits) {
    REQUIRE(z && x);
    if (n == 0) {
        return Ball_set_long(z, 1);
    }

    Scope scope = Scope_open();
    uint64_t count = n < 0 ? -(uint64_t)n : (uint64_t)n;
    unsigned length = XP_DIGIT_BITS - Digit_leading_zeros(count);
    size_t working = bits + length;
    Ball_T base = Ball_temp();
    if (n < 0) {
        Ball_div(base, Ball_set_long(base, 1), x, working);
    } else {
        Ball_set(base, x, working);
    }

    Ball_set(z, base, working);
    for (unsigned bit = length - 1; bit-- > 0;) {
        Ball_mul(z, z, z, working);
        if (count >> bit & 1) {
            Ball_mul(z, z, base, working);
        }
    }
    Scope_close(scope);
    return Ball_set(z, z, bits);
}

/* The root of |x|, which does not hold 0. The midpoint is padded until its scale is a multiple of n
 * and its integer root is long enough. Between the least point l and any other, the slope of the
 * root is at most l^(1/n) / (n l), and l is no more than the midpoint. */
static void root_directly(Ball_T z, Ball_const_T x, size_t n, size_t bits) {
    size_t padding = n * Ball_digits(bits) - x->mantissa.length;
    int64_t excess = (x->scale - (int64_t)padding) % (int64_t)n;
    padding += (size_t)(excess < 0 ? excess + (int64_t)n : excess);
    int64_t scale = (x->scale - (int64_t)padding) / (int64_t)n;

    AP_T root = AP_lshift_to(AP_temp(), &x->mantissa, padding * XP_DIGIT_BITS);
    bool exact = Root_take(root, root, n);

    /* What was dropped is far below the last bit of a bound, so the size covers it. */
    Bound size = Bound_of_digits(root->length, root->digits, scale * XP_DIGIT_BITS);
    Bound slope = Bound_div(Bound_div(size, Ball_least(x)), Bound_down(n, 0));
    Bound radius = Bound_add(Bound_mul(x->radius, slope), exact ? BOUND_ZERO : Ball_unit(scale));
    Ball_store(z, root->negative, root->length, root->digits, scale, radius, bits);
}

/* The logarithm may be as large as 2^60, and exp needs its fraction. */
static void root_by_logarithm(Ball_T z, Ball_const_T x, long n, size_t bits) {
    size_t working = bits + XP_DIGIT_BITS;
    bool negative = x->mantissa.negative;
    Ball_T work = Ball_abs(Ball_temp(), x);

    Ball_ln(work, work, working);
    Ball_exp(z, Ball_div(work, work, Ball_set_long(Ball_temp(), n), working), bits);
    if (negative) {
        Ball_neg(z, z);
    }
}

Ball_T Ball_root(Ball_T z, Ball_const_T x, long n, size_t bits) {
    REQUIRE(z && x && n > 0);

    struct Ball_T cut = Ball_view(x, bits);
    int sign = Ball_sign(&cut);
    if (n == 1 || Ball_is_zero(x)) {
        return Ball_set(z, x, bits);
    }
    if ((n % 2 == 0 && sign <= 0) || !Ball_is_finite(x)) {
        return Ball_whole(z);
    }
    if (sign == 0) {
        return Ball_around_zero(z, Bound_of(1, Ball_most(&cut).exponent / n + 1));
    }

    Scope scope = Scope_open();
    if (n <= MOST_DIRECT_ROOT) {
        root_directly(z, &cut, (size_t)n, bits);
    } else {
        root_by_logarithm(z, &cut, n, bits);
    }
    Scope_close(scope);
    return z;
}

/* As root_directly, for a positive x, but the root has no more bits than it needs: x is also
 * shifted by an even number of bits, so that the root fills its digits. */
static void take_square_root(Ball_T z, Ball_const_T x, size_t bits) {
    size_t n = Size_ceil_div(bits + ROOT_SPARE_BITS, XP_DIGIT_BITS);
    size_t length = x->mantissa.length;
    int64_t exponent = Ball_size_down(x).exponent;
    int64_t half = (exponent + (exponent & 1)) / 2 - (int64_t)(n * XP_DIGIT_BITS);
    int64_t shift = x->scale * XP_DIGIT_BITS - 2 * half;

    XP_digit *square = SCOPE_ARRAY(XP_digit, 3 * n + 1);
    XP_digit *root = square + 2 * n;
    (shift >= 0 ? XP_lshift : XP_rshift)(2 * n, square, length, x->mantissa.digits,
                                         (size_t)llabs(shift), 0);
    bool exact = XP_sqrt(2 * n, root, square) && shift >= 0;

    /* The root is below 2^(half + 64 n), and what was dropped from x changes it by under a unit. */
    Bound radius = exact ? BOUND_ZERO : Bound_of(2, half);
    if (!Bound_is_zero(x->radius)) {
        Bound size = Bound_of_digits(n, root, half);
        radius = Bound_add(radius,
                           Bound_div(Bound_mul(x->radius, Bound_scale(size, -1)), Ball_least(x)));
    }

    unsigned part = (unsigned)half % XP_DIGIT_BITS;
    root[n] = XP_lshift_bits(n, root, root, part);
    Ball_store(z, false, n + 1, root, (half - part) / XP_DIGIT_BITS, radius, bits);
}

Ball_T Ball_sqrt(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);
    if (x->mantissa.negative || !Bound_less(x->radius, Ball_size_down(x))) {
        return Ball_root(z, x, 2, bits);
    }

    if (Short_takes(x, bits)) {
        return Short_sqrt(z, x);
    }

    Scope scope = Scope_open();
    take_square_root(z, x, bits);
    Scope_close(scope);
    return z;
}
