/* The arithmetic and the functions of boxes. Throughout, x is a + bi. */
#include "ap/calculus/box.h"

#include <stdlib.h>

#include "ap/special/special.h"

Bound Box_most(Box x) {
    return x.re.flaws | x.im.flaws ? BOUND_INFINITE : Bound_add(Span_most(x.re), Span_most(x.im));
}

CBall_T Box_ball(Box x, size_t bits) {
    return CBall_set_parts(CBall_temp(), Span_ball(x.re, bits), Span_ball(x.im, bits), bits);
}

/* Each point is reached by going straight up or down from the line. */
Box Box_by_slope(Span on_line, Box x, Bound slope, size_t bits) {
    if (Bound_is_infinite(slope)) {
        return BOX_FLAWED;
    }
    Span error = Span_flawed(Span_around_zero(Bound_mul(Span_most(x.im), slope)), x.im.flaws);
    return Box_of(Span_add(on_line, error, bits), error);
}

static Box whole_number(long n) {
    return Box_of_real(Span_of_long(n));
}

static Box at_least(Box x, Bound least) {
    x.least = least;
    return x;
}

static Box negated(Box x) {
    return at_least(Box_of(Span_neg(x.re), Span_neg(x.im)), x.least);
}

static Bound product_down(Bound x, Bound y) {
    enum { WIDEST_LOG = 58 };
    Bound z =
        Bound_down(x.mantissa * y.mantissa, x.exponent + y.exponent - 2 * (int64_t)BOUND_BITS);
    return llabs(z.exponent) >> WIDEST_LOG == 0 ? z : BOUND_ZERO;
}

/* Of a sum or a difference. */
static Bound least_of_sum(Box x, Box y) {
    Bound first = Bound_sub_down(x.least, Box_most(y));
    return Bound_is_zero(first) ? Bound_sub_down(y.least, Box_most(x)) : first;
}

Box Box_affine(Box x, Span factor, Span offset, size_t bits) {
    Box product = {Span_mul(x.re, factor, bits), Span_mul(x.im, factor, bits),
                   product_down(x.least, Span_least(factor))};
    return Box_add(product, Box_of_real(offset), bits);
}

Box Box_add(Box x, Box y, size_t bits) {
    return (Box){Span_add(x.re, y.re, bits), Span_add(x.im, y.im, bits), least_of_sum(x, y)};
}

Box Box_sub(Box x, Box y, size_t bits) {
    return (Box){Span_sub(x.re, y.re, bits), Span_sub(x.im, y.im, bits), least_of_sum(x, y)};
}

Box Box_mul(Box x, Box y, size_t bits) {
    return (Box){Span_sub(Span_mul(x.re, y.re, bits), Span_mul(x.im, y.im, bits), bits),
                 Span_add(Span_mul(x.re, y.im, bits), Span_mul(x.im, y.re, bits), bits),
                 product_down(x.least, y.least)};
}

static Box square(Box x, size_t bits) {
    return (Box){Span_sub(Span_power(x.re, 2, bits), Span_power(x.im, 2, bits), bits),
                 Span_scale(Span_mul(x.re, x.im, bits), 1), product_down(x.least, x.least)};
}

static Span norm(Box x, size_t bits) {
    return Span_add(Span_power(x.re, 2, bits), Span_power(x.im, 2, bits), bits);
}

static Box invert(Box x, size_t bits) {
    Span factor = Span_invert(norm(x, bits), bits);
    if (factor.flaws == 0 || Bound_is_zero(x.least)) {
        return Box_of(Span_mul(x.re, factor, bits), Span_mul(Span_neg(x.im), factor, bits));
    }
    Span disc = Span_around_zero(Bound_div(Bound_of(1, 0), x.least));
    return Box_of(Span_flawed(disc, x.re.flaws | x.im.flaws), disc);
}

Box Box_div(Box x, Box y, size_t bits) {
    return Box_mul(x, invert(y, bits), bits);
}

/* Each product of rectangles adds corners, so a long chain of them is trimmed to |x|^n. */
Box Box_power(Box x, long n, size_t bits) {
    if (n <= 2) {
        return n == 2 ? square(x, bits) : x;
    }

    Box z = square(Box_power(x, n / 2, bits), bits);
    z = n % 2 ? Box_mul(z, x, bits) : z;
    Span most = Span_around_zero(Span_most(Span_root(Span_power(norm(x, bits), n, bits), 2, bits)));
    return (Box){Span_meet(z.re, most), Span_meet(z.im, most), z.least};
}

Box Box_exp(Box x, size_t bits) {
    Span size = Span_exp(x.re, bits);
    Box z;
    Span_sin_cos(&z.im, &z.re, x.im, bits);
    return (Box){Span_mul(z.re, size, bits), Span_mul(z.im, size, bits), Span_least(size)};
}

Box Box_ln(Box x, size_t bits) {
    if (Span_sign(x.re) <= 0) {
        return BOX_FLAWED;
    }
    return Box_of(Span_scale(Span_ln(norm(x, bits), bits), -1),
                  Span_atan(Span_div(x.im, x.re, bits), bits));
}

/* The square root has the real part r = sqrt((|x| + a) / 2), and the imaginary part b / 2r. */
Box Box_root(Box x, long n, size_t bits) {
    if (Span_sign(x.re) <= 0) {
        return n % 2 && Span_sign(x.re) < 0 ? negated(Box_root(negated(x), n, bits)) : BOX_FLAWED;
    }
    if (n == 2) {
        Span size = Span_root(norm(x, bits), 2, bits);
        Span re = Span_root(Span_scale(Span_add(size, x.re, bits), -1), 2, bits);
        return Box_of(re, Span_div(x.im, Span_scale(re, 1), bits));
    }
    return Box_exp(Box_div(Box_ln(x, bits), whole_number(n), bits), bits);
}

/* p cosh t + (q sinh t) i, where p^2 + q^2 is 1. */
static Box mix(Span p, Span q, Span t, size_t bits) {
    Span sinh = Span_sinh(t, bits);
    return (Box){Span_mul(p, Span_cosh(t, bits), bits), Span_mul(q, sinh, bits), Span_least(sinh)};
}

Box Box_sin(Box x, size_t bits) {
    Span sine;
    Span cosine;
    Span_sin_cos(&sine, &cosine, x.re, bits);
    return mix(sine, cosine, x.im, bits);
}

Box Box_cos(Box x, size_t bits) {
    Span sine;
    Span cosine;
    Span_sin_cos(&sine, &cosine, x.re, bits);
    return mix(cosine, Span_neg(sine), x.im, bits);
}

/* To swap the parts turns sin into sinh. */
Box Box_sinh(Box x, size_t bits) {
    Box z = Box_sin(Box_of(x.im, x.re), bits);
    return (Box){z.im, z.re, z.least};
}

Box Box_cosh(Box x, size_t bits) {
    return Box_cos(Box_of(x.im, Span_neg(x.re)), bits);
}

/* 1 - 2 / (e^2x + 1), with the sign that makes the power small. */
Box Box_tanh(Box x, size_t bits) {
    if (Span_sign(x.re) > 0) {
        return negated(Box_tanh(negated(x), bits));
    }
    Box power = Box_exp(Box_of(Span_scale(x.re, 1), Span_scale(x.im, 1)), bits);
    Box one = whole_number(1);
    return Box_sub(one, Box_div(whole_number(2), Box_add(power, one, bits), bits), bits);
}

/* The inverse functions have the slopes +-1 / (c + d x^2)^(1/n), and are analytic where those are.
 * The slope must be bounded on the whole rectangle, of which `least` says nothing. */
static Box inverse(Span_function *f, Box x, long c, long d, long n, size_t bits) {
    x.least = BOUND_ZERO;
    Box below = Box_add(whole_number(c), Box_mul(whole_number(d), square(x, bits), bits), bits);
    Box slope = invert(n == 1 ? below : Box_root(below, n, bits), bits);
    return Box_by_slope(f(x.re, bits), x, Box_most(slope), bits);
}

Box Box_asin(Box x, size_t bits) {
    return inverse(Span_asin, x, 1, -1, 2, bits);
}

Box Box_acos(Box x, size_t bits) {
    return inverse(Span_acos, x, 1, -1, 2, bits);
}

Box Box_atan(Box x, size_t bits) {
    return inverse(Span_atan, x, 1, 1, 1, bits);
}

Box Box_asinh(Box x, size_t bits) {
    return inverse(Span_asinh, x, 1, 1, 2, bits);
}

Box Box_acosh(Box x, size_t bits) {
    return inverse(Span_acosh, x, -1, 1, 2, bits);
}

Box Box_atanh(Box x, size_t bits) {
    return inverse(Span_atanh, x, 1, -1, 1, bits);
}

/* The slope is 2 e^(-x^2) / sqrt(pi). */
static Box error_function(Span_function *f, Box x, size_t bits) {
    Bound slope = Bound_scale(Span_most(Span_exp(Span_neg(square(x, bits).re), bits)), 1);
    return Box_by_slope(f(x.re, bits), x, slope, bits);
}

Box Box_erf(Box x, size_t bits) {
    return error_function(Span_erf, x, bits);
}

Box Box_erfc(Box x, size_t bits) {
    return error_function(Span_erfc, x, bits);
}

/* Its series has no negative coefficient, so its slope is at most that at |x|, which is
 * e^(erfinv(|x|)^2) sqrt(pi) / 2. */
Box Box_erfinv(Box x, size_t bits) {
    Span size = Span_erfinv(Span_root(norm(x, bits), 2, bits), bits);
    Bound slope = Span_most(Span_exp(Span_power(size, 2, bits), bits));
    return Box_by_slope(Span_erfinv(x.re, bits), x, slope, bits);
}

/* Its slope is a Laplace transform of a positive function (Kalugin, Jeffrey and Corless), and so is
 * at most that at a, which is e^-W / (1 + W). */
Box Box_lambertw(Box x, size_t bits) {
    Span w = Span_lambertw(x.re, bits);
    Span slope = Span_div(Span_exp(Span_neg(w), bits), Span_add(w, Span_of_long(1), bits), bits);
    return Box_by_slope(w, x, Span_most(slope), bits);
}

/* By Bessel's integral, every order is at most e^|b|. The slope is half the difference of two. */
Box Box_besselj(long n, Box x, size_t bits) {
    Bound slope = Span_most(Span_exp(Span_abs(x.im), bits));
    return Box_by_slope(Span_besselj(n, x.re, bits), x, slope, bits);
}

/* Balls this wide seldom give a bound, and may take long to fail. */
static Box by_ball(CBall_function *f, Box x, size_t bits) {
    CBall_T z = Box_ball(x, bits);
    if (x.re.flaws | x.im.flaws || !Bound_below(CBall_radius(z), 2) ||
        !CBall_is_finite(f(z, z, bits))) {
        return BOX_FLAWED;
    }
    return Box_of(Span_of(&z->re, bits), Span_of(&z->im, bits));
}

Box Box_gamma(Box x, size_t bits) {
    return by_ball(CBall_gamma, x, bits);
}

Box Box_lgamma(Box x, size_t bits) {
    if (Span_sign(x.re) > 0) {
        return by_ball(CBall_lgamma, x, bits);
    }
    Box gamma = Box_gamma(x, bits);
    return Box_ln(Span_sign(gamma.re) < 0 ? negated(gamma) : gamma, bits);
}

Box Box_digamma(Box x, size_t bits) {
    return by_ball(CBall_digamma, x, bits);
}

Box Box_zeta(Box x, size_t bits) {
    return by_ball(CBall_zeta, x, bits);
}
