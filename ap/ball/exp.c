/* The exponential: exp x = exp(x / 2^s)^(2^s), where s makes the series short. Each square doubles
 * the relative error, so the work has s more bits. */
#include "ap/ball/constant.h"
#include "ap/ball/series.h"
#include "ap/ball/tabled.h"

enum {
    GUARD_BITS = 10,
    BURST_BITS = 24000, /* from here on, the bit-burst method */
    BURST_ZEROS = 24,
    LARGEST_EXPONENT = 60 /* of an argument */
};

/* The product of the exponentials of the parts, with one division for them all. x is exact, and
 * spoilt. */
static void burst(Ball_T z, Ball_T x, size_t bits) {
    Ball_T part = Ball_temp();
    Ball_T factor = Ball_temp();
    Ball_T divisor = Ball_temp();
    Ball_T divisors = Ball_set_long(Ball_temp(), 1);
    Ball_set_long(z, 1);

    while (Series_next_part(part, x, bits)) {
        Series_split(factor, divisor, SERIES_EXP, part, bits);
        Ball_mul(z, z, factor, bits);
        Ball_mul(divisors, divisors, divisor, bits);
    }
    if (!Ball_is_zero(x)) {
        Series_sum(factor, SERIES_EXP, x, bits);
        Ball_mul(z, z, factor, bits);
    }
    Ball_div(z, z, divisors, bits);
}

/* How many zeros the argument of the series should have after the point. The cost of the squares
 * balances that of the terms near the cube root of the precision. A short argument has a cheap
 * series anyway. */
static int64_t zeros_wanted(Ball_const_T x, size_t bits) {
    if (bits >= BURST_BITS) {
        return x->mantissa.length > 1 ? BURST_ZEROS : -1;
    }
    return (int64_t)1 << (XP_DIGIT_BITS - Digit_leading_zeros(bits | 1)) / 3;
}

/* x is exact and not 0. z may be the ball that it views. */
static void exp_of_point(Ball_T z, Ball_const_T x, size_t bits) {
    int64_t halvings = Ball_size(x).exponent + zeros_wanted(x, bits);
    halvings = halvings > 0 ? halvings : 0;
    size_t working = bits + (size_t)halvings + GUARD_BITS;

    Ball_T small = Ball_scale(Ball_temp(), x, -halvings);
    if (bits >= BURST_BITS) {
        burst(z, small, working);
    } else {
        Series_sum(z, SERIES_EXP, small, working);
    }
    for (; halvings > 0; halvings--) {
        Ball_mul(z, z, z, working);
    }
}

static void compute_e(Ball_T z, size_t bits) {
    struct Ball_T one = Ball_view_integer(&AP_one);
    exp_of_point(z, &one, bits);
}

/* For a ball that is wide or vast. exp(-t) < 2^-t. */
static Ball_T exp_roughly(Ball_T z, Ball_const_T x) {
    Bound least = Ball_least(x);
    if (Ball_sign(x) > 0 && !Bound_below(least, LARGEST_EXPONENT)) {
        RAISE(Ball_Overflow);
    }
    if (Ball_sign(x) >= 0) {
        return Ball_whole(z);
    }

    int64_t exponent = least.exponent > LARGEST_EXPONENT ? LARGEST_EXPONENT + 1 : least.exponent;
    return Ball_around_zero(z, Bound_of(1, exponent > 0 ? -((int64_t)1 << (exponent - 1)) : 0));
}

/* For |a| <= r <= 1, exp(x + a) is within exp(x) (r + r^2) of exp x. */
Ball_T Ball_exp(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    if (!Bound_below(x->radius, 0) || !Bound_below(Ball_size(x), LARGEST_EXPONENT + 1)) {
        return exp_roughly(z, x);
    }
    struct Ball_T cut = Ball_view_above(x, -(int64_t)Ball_digits(bits));
    struct Ball_T point = Ball_view_midpoint(&cut);
    Bound spread = Bound_add(cut.radius, Bound_mul(cut.radius, cut.radius));

    if (point.mantissa.length > 0 && Tabled_exp(z, &point, spread, bits)) {
        return z;
    }

    Scope scope = Scope_open();
    if (point.mantissa.length == 0) {
        Ball_set_long(z, 1);
    } else if (point.scale == 0 && AP_cmpi(&point.mantissa, 1) == 0) {
        struct Ball_T e = Constant_view(CONSTANT_E, compute_e, bits);
        Ball_set(z, &e, bits);
    } else {
        exp_of_point(z, &point, bits);
    }
    Scope_close(scope);
    Ball_add_error(z, Bound_mul(Ball_most(z), spread));
    return Ball_set(z, z, bits);
}
