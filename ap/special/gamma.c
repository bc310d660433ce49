/* Gamma, its logarithm and digamma. On the right, each is Stirling's series at x + r, brought back
 * by gamma(x + 1) = x gamma(x). On the left, each is reflected by
 *
 *     gamma(x) gamma(1 - x) = pi / sin(pi x)
 *
 * Ball arithmetic bounds all the errors but that of the series, which stirling.c does. */
#include "ap/special/gamma_table.h"
#include "ap/special/special.h"
#include "ap/special/stirling.h"
#include "base/work.h"

enum { GUARD_BITS = 24, ROUGH_BITS = 64 };

typedef enum Side { SIDE_NEITHER, SIDE_RIGHT, SIDE_LEFT } Side;

/* A ball is too wide if the real part of neither x nor 1 - x is known to be positive. */
static Side side_of(CBall_const_T x) {
    int sign = Ball_sign(&x->re);
    if (!CBall_is_finite(x) || (sign == 0 && !Bound_below(Ball_most(&x->re), -1))) {
        return SIDE_NEITHER;
    }
    return sign > 0 ? SIDE_RIGHT : SIDE_LEFT;
}

/* The logarithm has about as many bits before its point as x has, and all those after it count. */
static size_t working_bits(CBall_const_T x, size_t bits) {
    return bits + GUARD_BITS + Bound_whole_bits(CBall_most(x), 4 * bits);
}

/* Sets z, which is 0 at first, to gamma(x) or to its reciprocal. */
static void gamma_on_right(CBall_T z, CBall_const_T x, bool inverted, size_t bits) {
    if (CBall_is_real(x) && Gamma_from_table(&z->re, &x->re, inverted, bits)) {
        return;
    }

    long r = Stirling_shift(x, bits);
    CBall_T power = Stirling_lgamma(CBall_temp(), x, r, bits);
    CBall_exp(power, inverted ? CBall_neg(power, power) : power, bits);
    (inverted ? CBall_mul : CBall_div)(z, power, Stirling_rising(z, x, r, bits), bits);
}

/* Whether x is an integer n + 1 for which n! is cheaper than the series. */
static bool is_short_factorial(CBall_const_T x, size_t bits) {
    return CBall_is_real(x) && Bound_is_zero(x->re.radius) && x->re.scale == 0 &&
           x->re.mantissa.length == 1 && x->re.mantissa.digits[0] / 4 < bits;
}

CBall_T CBall_gamma(CBall_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);

    Side side = side_of(x);
    if (side == SIDE_NEITHER) {
        return CBall_whole(z);
    }

    Scope scope = Scope_open();
    size_t working = working_bits(x, bits);
    CBall_T result = CBall_temp();
    if (side == SIDE_LEFT) {
        CBall_T y = CBall_long_sub(CBall_temp(), 1, x, working);
        gamma_on_right(result, y, true, working);
        CBall_sin_cos_pi(y, NULL, x, working);
        CBall_mul_real(result, result, Ball_pi(Ball_temp(), working), working);
        CBall_div(result, result, y, working);
    } else if (is_short_factorial(x, bits)) {
        AP_T factorial = AP_factorial_to(AP_temp(), x->re.mantissa.digits[0] - 1);
        Ball_set_integer(&result->re, factorial, bits);
    } else {
        gamma_on_right(result, x, false, working);
    }
    CBall_set(z, result, bits);
    Scope_close(scope);
    return z;
}

/* Sets z to the sum of the logarithms of x + k, for k < r. That is a logarithm of their product.
 * The sum of their angles says which: the product is turned back by it, so that it lies far from
 * the cut. */
static void log_of_rising(CBall_T z, CBall_const_T x, long r, size_t bits) {
    CBall_T turn = CBall_temp();
    Ball_T angle = Ball_temp();
    for (long k = 0; k < r && !CBall_is_real(x); k++) {
        CBall_arg(angle, CBall_add_long(z, x, k, ROUGH_BITS), ROUGH_BITS);
        Ball_add(&turn->im, &turn->im, angle, ROUGH_BITS);
        Work_poll();
    }
    if (!Bound_below(turn->im.radius, 0)) {
        CBall_whole(z);
        return;
    }

    turn->im.radius = BOUND_ZERO;
    CBall_div(z, Stirling_rising(z, x, r, bits), CBall_exp(CBall_temp(), turn, bits), bits);
    CBall_add(z, CBall_ln(z, z, bits), turn, bits);
}

static CBall_T lgamma_on_right(CBall_const_T x, size_t bits) {
    long r = Stirling_shift(x, bits);
    CBall_T z = CBall_temp();
    log_of_rising(z, x, r, bits);
    return CBall_sub(z, Stirling_lgamma(CBall_temp(), x, r, bits), z, bits);
}

/* Above the real axis, and on it, lgamma(x) + lgamma(1 - x) is
 *
 *     ln(2 pi) + i pi (x - 1/2) - ln(1 - e^(2 pi i x))
 *
 * Both sides are analytic there, and they agree at 1/2. With x = a + bi and q = e^(-2 pi b), the
 * last operand is (1 + q) tanh(pi b) + 2q sin(pi a) (sin(pi a) - i cos(pi a)), in which nothing
 * cancels. */
static CBall_T reflected_sum(CBall_const_T x, size_t bits) {
    Ball_T pi = Ball_pi(Ball_temp(), bits);
    CBall_T z = CBall_set_long(CBall_temp(), 1);
    CBall_mul_real(z, CBall_sub(z, x, CBall_scale(z, z, -1), bits), pi, bits);
    CBall_set_parts(z, Ball_neg(&z->im, &z->im), &z->re, bits);

    CBall_T sine = CBall_temp();
    CBall_T cosine = CBall_temp();
    struct CBall_T a = CBall_view_real(&x->re);
    CBall_sin_cos_pi(sine, cosine, &a, bits);
    Ball_T q = Ball_scale(Ball_temp(), &z->re, 1);
    Ball_exp(q, q, bits);
    Ball_T weight = Ball_mul(Ball_temp(), q, &sine->re, bits);
    Ball_neg(&sine->im, &cosine->re);
    CBall_mul_real(sine, sine, Ball_scale(weight, weight, 1), bits);
    Ball_add(q, q, Ball_set_long(weight, 1), bits);
    Ball_sub(&sine->re, &sine->re, Ball_mul(q, q, Ball_tanh(weight, &z->re, bits), bits), bits);

    CBall_div_real(sine, sine, Ball_scale(pi, pi, 1), bits);
    return CBall_sub(z, z, CBall_ln(sine, sine, bits), bits);
}

CBall_T CBall_lgamma(CBall_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);

    Side side = side_of(x);
    int up = Ball_sign(&x->im);
    if (side == SIDE_NEITHER || (side == SIDE_LEFT && up == 0 && !CBall_is_real(x))) {
        return CBall_whole(z);
    }

    Scope scope = Scope_open();
    size_t working = bits + GUARD_BITS;
    if (side == SIDE_RIGHT) {
        CBall_set(z, lgamma_on_right(x, working), bits);
    } else {
        CBall_T y = up < 0 ? CBall_conj(CBall_temp(), x) : CBall_set(CBall_temp(), x, BALL_EXACT);
        CBall_T sum = reflected_sum(y, working);
        CBall_sub(z, sum, lgamma_on_right(CBall_long_sub(y, 1, y, working), working), bits);
        if (up < 0) {
            CBall_conj(z, z);
        }
    }
    Scope_close(scope);
    return z;
}

static CBall_T digamma_on_right(CBall_const_T x, size_t bits) {
    long r = Stirling_shift(x, bits);
    CBall_T z = Stirling_digamma(CBall_temp(), x, r, bits);
    return CBall_sub(z, z, Stirling_harmonic(CBall_temp(), x, r, bits), bits);
}

/* cot(pi x). Where the imaginary part b is past 1 in size, that is within e^(-5 |b|) of -i or i. */
static CBall_T cotangent(CBall_const_T x, size_t bits) {
    CBall_T z = CBall_temp();
    if (Bound_less(Bound_of(bits, 0), Ball_least(&x->im))) {
        Ball_set_long(&z->im, -Ball_sign(&x->im));
        return CBall_add_error(z, Bound_of(1, -(int64_t)bits), false);
    }

    CBall_T sine = CBall_temp();
    CBall_sin_cos_pi(sine, z, x, bits);
    return CBall_div(z, z, sine, bits);
}

/* digamma(x) = digamma(1 - x) - pi cot(pi x) */
CBall_T CBall_digamma(CBall_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);

    Side side = side_of(x);
    if (side == SIDE_NEITHER) {
        return CBall_whole(z);
    }

    Scope scope = Scope_open();
    size_t working = bits + GUARD_BITS;
    if (side == SIDE_RIGHT) {
        CBall_set(z, digamma_on_right(x, working), bits);
    } else {
        CBall_T part = cotangent(x, working);
        CBall_mul_real(part, part, Ball_pi(Ball_temp(), working), working);
        CBall_sub(z, digamma_on_right(CBall_long_sub(CBall_temp(), 1, x, working), working), part,
                  bits);
    }
    Scope_close(scope);
    return z;
}

Ball_T Ball_gamma(Ball_T z, Ball_const_T x, size_t bits) {
    return CBall_on_real(z, CBall_gamma, x, bits);
}

Ball_T Ball_lgamma(Ball_T z, Ball_const_T x, size_t bits) {
    return CBall_on_real(z, CBall_lgamma, x, bits);
}

Ball_T Ball_digamma(Ball_T z, Ball_const_T x, size_t bits) {
    return CBall_on_real(z, CBall_digamma, x, bits);
}
