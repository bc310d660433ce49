/* The logarithm and the inverse tangent, by Newton's method of a high order. From any guess g,
 *
 *     ln x = g + ln(1 + t)        where t = x exp(-g) - 1
 *     atan x = g + atan t         where t = (x cos g - sin g) / (cos g + x sin g)
 *
 * A guess with an eighth of the digits makes t so small that eight terms of a series do. The guess
 * comes from the same method, and at the bottom from libm, whose errors can cost only time. */
#include <math.h>

#include "ap/ball/circular.h"
#include "ap/ball/constant.h"
#include "ap/ball/tabled.h"

enum {
    GUARD_BITS = 6,
    ORDER = 8,
    DOUBLE_BITS = 53,
    GUESSED_BITS = ORDER * 48, /* the most for which a double is guess enough */
    FAR_EXPONENT = 1 << 16     /* beyond this, powers of two are taken out of a logarithm */
};

/* The midpoint, or for one out of range a number that is as good for a guess. */
static double approximate(Ball_const_T x) {
    enum { RANGE = 14 }; /* in digits */
    struct Ball_T top = Ball_view(x, XP_DIGIT_BITS);
    int64_t scale = top.scale > RANGE ? RANGE : top.scale < -RANGE ? -RANGE : top.scale;
    return ldexp(AP_todouble(&top.mantissa), (int)scale * XP_DIGIT_BITS);
}

static void set_double(Ball_T z, double x) {
    int exponent;
    double fraction = frexp(x, &exponent);
    Ball_scale(z, Ball_set_long(z, (long)ldexp(fraction, DOUBLE_BITS)), exponent - DOUBLE_BITS);
}

/* The zeros after the point in every point of x. */
static size_t zeros_in(Ball_const_T x) {
    Bound most = Ball_most(x);
    return Bound_is_zero(most) ? BALL_EXACT : most.exponent < 0 ? (size_t)-most.exponent : 0;
}

/* Sets z = t - t^(1 + step) / (1 + step) + t^(1 + 2 step) / (1 + 2 step) - ..., to within about
 * 2^-bits of t: that is ln(1 + t) for a step of 1, and atan t for 2. For |t| <= 1/2 the rest is
 * less than the next power. Each term needs fewer bits than the one before. z may be t. */
static void sum_series(Ball_T z, Ball_const_T t, long step, size_t bits) {
    size_t gain = zeros_in(t) * (size_t)step;
    if (gain == 0) {
        Ball_whole(z);
        return;
    }

    Ball_T power = Ball_set(Ball_temp(), t, bits);
    Ball_T ratio = step == 1 ? Ball_set(Ball_temp(), t, bits)
                             : Ball_mul(Ball_temp(), t, t, bits - Size_min(gain, bits));
    Ball_T term = Ball_temp();
    Ball_neg(ratio, ratio);
    Ball_set(z, power, bits);

    size_t left = bits;
    for (long k = 1 + step; left > gain; k += step) {
        left -= gain;
        Ball_mul(power, power, ratio, left);
        Ball_add(z, z, Ball_div(term, power, Ball_set_long(term, k), left), bits);
    }
    Ball_add_error(z, Bound_mul(Ball_most(power), Ball_most(ratio)));
}

/* Adds the series of t to the guess, where the sum is wanted to within 2^-places. */
static void correct(Ball_T z, Ball_const_T guess, Ball_T t, long step, size_t places) {
    sum_series(t, t, step, places - Size_min(zeros_in(t), places));
    Ball_add(z, guess, t, places);
}

/* In these two, x is exact, and z may be the ball that it views. */

static void ln_of_point(Ball_T z, Ball_const_T x, size_t bits) {
    struct Ball_T one = Ball_view_integer(&AP_one);
    bool near_one = Ball_size(x).exponent == 0 || Ball_size(x).exponent == 1;
    Ball_T t =
        near_one ? Ball_sub(Ball_temp(), x, &one, BALL_EXACT) : Ball_set_long(Ball_temp(), 1);
    size_t zeros = zeros_in(t);
    if (zeros > bits / ORDER) {
        sum_series(z, t, 1, bits);
        return;
    }

    Ball_T guess = Ball_temp();
    if (bits > GUESSED_BITS) {
        ln_of_point(guess, x, bits / ORDER + XP_DIGIT_BITS / 2);
        guess->radius = BOUND_ZERO;
    } else if (near_one) {
        set_double(guess, log1p(approximate(t)));
    } else {
        set_double(guess, (AP_log2(&x->mantissa) + (double)(x->scale * XP_DIGIT_BITS)) * M_LN2);
    }

    size_t places = bits + zeros;
    Ball_exp(t, Ball_neg(t, guess), places);
    Ball_sub(t, Ball_mul(t, t, x, places), &one, places);
    correct(z, guess, t, 1, places);
}

static void atan_of_point(Ball_T z, Ball_const_T x, size_t bits) {
    size_t zeros = zeros_in(x);
    if (zeros > bits / (2 * (size_t)ORDER)) {
        sum_series(z, x, 2, bits);
        return;
    }

    Ball_T guess = Ball_temp();
    if (bits > 2 * (size_t)GUESSED_BITS) {
        atan_of_point(guess, x, bits / (2 * (size_t)ORDER) + XP_DIGIT_BITS / 2);
        guess->radius = BOUND_ZERO;
    } else {
        set_double(guess, atan(approximate(x)));
    }

    size_t places = bits + zeros;
    Ball_T sine = Ball_temp();
    Ball_T cosine = Ball_temp();
    Ball_T t = Ball_temp();
    Ball_sin_cos(sine, cosine, guess, places);
    Ball_sub(t, Ball_mul(t, x, cosine, places), sine, places);
    Ball_add(cosine, cosine, Ball_mul(sine, sine, x, places), places);
    correct(z, guess, Ball_div(t, t, cosine, places), 2, places);
}

static void compute_ln2(Ball_T z, size_t bits) {
    ln_of_point(z, Ball_set_long(z, 2), bits);
}

/* The slope is at most 1 over the least point. */
Ball_T Ball_ln(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);
    if (Ball_sign(x) <= 0) {
        return Ball_whole(z);
    }

    Bound error = Bound_is_zero(x->radius) ? BOUND_ZERO : Bound_div(x->radius, Ball_least(x));
    if (Tabled_ln(z, x, error, bits)) {
        return z;
    }

    Scope scope = Scope_open();
    struct Ball_T point = Ball_view_midpoint(x);
    int64_t top = Ball_top(x);
    size_t working = bits + GUARD_BITS;

    if (top * XP_DIGIT_BITS > FAR_EXPONENT || top * XP_DIGIT_BITS < -FAR_EXPONENT) {
        point.scale -= top;
        ln_of_point(z, &point, working);
        struct Ball_T ln2 = Constant_view(CONSTANT_LN2, compute_ln2, working);
        Ball_T twos = Ball_set_long(Ball_temp(), top * XP_DIGIT_BITS);
        Ball_add(z, z, Ball_mul(twos, twos, &ln2, working), working);
    } else {
        ln_of_point(z, &point, working);
    }
    Scope_close(scope);
    return Ball_add_error(Ball_set(z, z, bits), error);
}

/* The slope is at most 1, and at most 1 over the square of the least point. The result is below
 * 2. */
Ball_T Ball_atan(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    Bound least = Ball_least(x);
    Bound error = Bound_below(least, 0) ? x->radius : Bound_div(Bound_div(x->radius, least), least);
    if (!Bound_below(error, 0)) {
        return Ball_around_zero(z, Bound_of(2, 0));
    }

    if (x->mantissa.length > 0 && Tabled_atan(z, x, error, bits)) {
        return z;
    }

    Scope scope = Scope_open();
    struct Ball_T point = Ball_view_midpoint(x);
    atan_of_point(z, &point, bits + GUARD_BITS);
    Scope_close(scope);
    return Ball_add_error(Ball_set(z, z, bits), error);
}
