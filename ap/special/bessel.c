/* Bessel's function J(n, x). Its series cancel, so each is summed at the midpoint, and the radius
 * then counts times a bound on the derivative. Below, n and x are not negative. */
#include <math.h>

#include "ap/ball/circular.h"
#include "ap/special/hypergeometric.h"
#include "ap/special/special.h"

enum { GUARD_BITS = 16, MOST_ORDER_LOG = 60 };

/* J is (x/2)^n / n! times the sum of (-x^2 / 4)^k n! / (k! (n + k)!). The sum can be as small as
 * its largest term is large. */
static void by_series(Ball_T z, long n, Ball_const_T x, size_t bits) {
    Hypergeometric series = {{{0, 1}, {0, 1}}, {{1, 0}, {1, n}}};
    Ball_T half = Ball_scale(Ball_temp(), x, -1);
    Bound size = Bound_mul(Ball_size(half), Ball_size(half));
    size_t lost = (size_t)Hypergeometric_converge(&series, size, 0).peak.exponent;
    size_t places = bits + Size_min(lost + lost / 2, (size_t)n) + Bound_whole_bits(size, bits);
    if (Ball_estimate(x) > (double)n) {
        places += (size_t)((double)n * log2(Ball_estimate(x) / fmax(1, (double)n)));
    }

    Cutoff cutoff = Hypergeometric_converge(&series, size, places);
    CBall_T y = CBall_temp();
    Ball_neg(&y->re, Ball_mul(&y->re, half, half, places + lost + XP_DIGIT_BITS));
    Ball_T sum = &Hypergeometric_sum(CBall_temp(), &series, cutoff, y, places)->re;
    Ball_add_error(sum, Bound_scale(cutoff.next, 1));

    /* By logarithms, since the power and the factorial may each be out of range. */
    size_t working = bits + 2 * (size_t)XP_DIGIT_BITS;
    Ball_T factorial = Ball_set_long(Ball_temp(), n + 1);
    if ((size_t)n < bits) {
        Ball_div(z, Ball_powi(half, half, n, bits), Ball_gamma(factorial, factorial, bits), bits);
    } else {
        Ball_mul(half, Ball_ln(half, half, working), Ball_set_long(z, n), working);
        Ball_exp(z, Ball_sub(half, half, Ball_lgamma(factorial, factorial, working), working),
                 bits);
    }
    Ball_mul(z, z, sum, bits);
}

/* Hankel's expansion: J is sqrt(2 / (pi x)) times the real part of e^(i (x - n pi/2 - pi/4)) H. The
 * terms of H have the ratio (2n - 2k + 1)(2n + 2k - 1) i / 8kx, and its error is at most twice the
 * first term left out, times e^(|n^2 - 1/4| / x) (NIST's Digital Library of Mathematical Functions,
 * 10.17.14). Returns false if no term is small enough. */
static bool by_asymptotics(Ball_T z, long n, Ball_const_T x, size_t bits) {
    enum { EIGHT = 8 };
    double reach = Ball_estimate(x);
    if (reach < (double)bits / 3 || reach < (double)n) {
        return false;
    }

    Hypergeometric series = {{{-2, 2 * n + 1}, {2, 2 * n - 1}}, {{EIGHT, 0}, {0, 1}}};
    Bound size = Bound_div(Bound_of(1, 0), Ball_size_down(x));
    Bound order = Bound_of((uint64_t)n + 1, 0);
    size_t growth = (size_t)(Bound_estimate(Bound_mul(Bound_mul(order, order), size)) * 3 / 2) + 2;
    AP_require_bits((double)growth);
    size_t most = (size_t)fmin(2 * reach, 2 * (double)n + 2 * (double)bits);
    Cutoff cutoff = Hypergeometric_reach(&series, size, most, bits + growth);
    if (cutoff.count == 0) {
        return false;
    }

    size_t working = bits + (size_t)cutoff.peak.exponent + XP_DIGIT_BITS;
    CBall_T y = CBall_temp();
    Ball_div(&y->im, Ball_set_long(&y->im, 1), x, working);
    CBall_T sum = Hypergeometric_sum(CBall_temp(), &series, cutoff, y, bits);
    CBall_add_error(sum, Bound_scale(cutoff.next, (int64_t)growth), false);

    /* sqrt(2) e^(-i (n pi/2 + pi/4)) is (1 - i) (-i)^n. */
    Ball_sin_cos(&y->im, &y->re, x, bits);
    CBall_mul(sum, sum, y, bits);
    (n % 2 == 0 ? Ball_add : Ball_sub)(z, &sum->im, &sum->re, bits);
    if (n % 4 >= 2) {
        Ball_neg(z, z);
    }
    Ball_T root = Ball_mul(&y->re, Ball_pi(&y->re, bits), x, bits);
    Ball_div(z, z, Ball_sqrt(root, root, bits), bits);
    return true;
}

/* How far J may be from `value`, which it has at the midpoint. The derivative is half the
 * difference of two other orders, so it is at most 1 in size. For 0 < x < n, both J and J(n + 1, x)
 * are positive, so (ln J)' = n / x - J(n + 1, x) / J is between 0 and n / x. And e^t - 1 < 2t for t
 * < 1. */
static Bound spread(long n, Ball_const_T x, Ball_const_T value) {
    Bound relative = Bound_div(Bound_mul(x->radius, Bound_of((uint64_t)n, 0)), Ball_least(x));
    if (Bound_less(Ball_most(x), Bound_down((uint64_t)n, 0)) && Bound_below(relative, 0)) {
        return Bound_mul(Bound_scale(relative, 1), Ball_most(value));
    }
    return x->radius;
}

/* A negative order and a negative operand each change the sign if the order is odd. */
Ball_T Ball_besselj(Ball_T z, long n, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    uint64_t order = n < 0 ? -(uint64_t)n : (uint64_t)n;
    if (order >> MOST_ORDER_LOG > 0 || !Bound_below(x->radius, 0)) {
        return Ball_around_zero(z, Bound_of(1, 0));
    }

    Scope scope = Scope_open();
    struct Ball_T point = {AP_view(&x->mantissa, false), x->scale, BOUND_ZERO};
    Ball_T value = Ball_set_long(Ball_temp(), n == 0);
    if (point.mantissa.length > 0 &&
        !by_asymptotics(value, (long)order, &point, bits + GUARD_BITS)) {
        by_series(value, (long)order, &point, bits + GUARD_BITS);
    }
    Ball_add_error(value, spread((long)order, x, value));
    Ball_set(z, order % 2 && (n < 0) != x->mantissa.negative ? Ball_neg(value, value) : value,
             bits);
    Scope_close(scope);
    return z;
}
