/* Riemann's zeta function, by the formula of Euler and Maclaurin:
 *
 *     zeta(s) = 1 + 2^-s + ... + (n - 1)^-s + n^-s (n / (s - 1) + 1/2 + the sum of T(k)),
 *     T(k) = B(2k) / (2k)! s (s + 1) ... (s + 2k - 2) / n^(2k - 1)
 *
 * If T(m) is the first left out, the error in the sum is at most |T(m)| |s + 2m - 1| divided by the
 * real part of s + 2m - 1, where that is positive (Backlund). */
#include <math.h>

#include "ap/complex/parts.h"
#include "ap/special/bernoulli.h"
#include "ap/special/constants.h"
#include "ap/special/special.h"
#include "base/work.h"

enum {
    GUARD_BITS = 24,
    MOST_TERMS_LOG = 40,
    KEPT_BITS_LOG = 29, /* all the powers that are kept for their multiples */
    KEPT_OVERHEAD_BITS = 2048
};

typedef struct Plan {
    long n; /* 0 if it would be vast */
    size_t m;
} Plan;

/* The least m for which T(m) / n^s seems small enough, or 0 if that is past `most`. */
static size_t count_corrections(double re, double im, double n, size_t most, size_t bits) {
    double step = 2 * log2(2 * M_PI * n);
    double size = 2 + log2(hypot(re, im) + 1) + (1 - re) * log2(n) - step + log2(im + 1);
    for (size_t m = 1; m <= most; m++) {
        if (size < -(double)bits) {
            return m;
        }
        double growth = 2 * log2(hypot(re + 2 * (double)m, im)) - step;
        if (growth >= 0) {
            return 0;
        }
        size += growth;
    }
    return 0;
}

/* A correction costs about as much as a term, and far more if there are very many. */
static Plan plan_sum(CBall_const_T s, size_t bits) {
    const double growth = 1.1;
    double re = Ball_estimate(&s->re);
    double im = Bound_estimate(Ball_most(&s->im));
    for (long n = 2; n >> MOST_TERMS_LOG == 0; n = (long)((double)n * growth) + 1) {
        size_t most = Size_min((size_t)n * 3 / 2, bits);
        size_t m = count_corrections(re, im, (double)n, most, bits);
        if (m > 0) {
            return (Plan){n, m};
        }
        Work_poll();
    }
    return (Plan){0};
}

static bool is_short_integer(CBall_const_T s) {
    return CBall_is_real(s) && Bound_is_zero(s->re.radius) && s->re.scale == 0 &&
           Bound_below(Ball_size(&s->re), BOUND_BITS);
}

static CBall_T negative_power(CBall_T z, long k, CBall_const_T s, size_t bits) {
    CBall_set_long(z, k);
    if (is_short_integer(s)) {
        Ball_powi(&z->re, &z->re, -AP_tolong(&s->re.mantissa), bits);
        return z;
    }
    Ball_neg(&z->re, Ball_ln(&z->re, &z->re, bits));
    return CBall_exp(z, CBall_mul(z, s, z, bits), bits);
}

/* The least odd divisor of k past 1, if it has one whose square is not above k. */
static long least_divisor(long k) {
    for (long d = 3; d * d <= k; d += 2) {
        if (k % d == 0) {
            return d;
        }
    }
    return 0;
}

/* Sets z to the sum of k^-s for k < n. Only odd k are worked out, and of those, only the primes
 * need an exponential. The sum of the odd terms up to (n - 1) / 2^j counts with the factor 2^-sj,
 * which Horner's rule gives. */
static void sum_powers(CBall_T z, CBall_const_T s, long n, size_t bits) {
    size_t room = ((size_t)1 << KEPT_BITS_LOG) / (bits + KEPT_OVERHEAD_BITS);
    long kept = (long)Size_min((size_t)n / 3, room);
    CBall_T *powers = SCOPE_ARRAY(CBall_T, (size_t)kept / 2 + 1);
    CBall_T half = negative_power(CBall_temp(), 2, s, bits);
    CBall_T odd_sum = CBall_set_long(CBall_temp(), 1);
    CBall_T spare = CBall_temp();

    CBall_set_long(z, 0);
    long k = 3;
    for (int j = (int)log2((double)n); j >= 0; j--) {
        for (; k <= (n - 1) >> j; k += 2) {
            CBall_T power = k <= kept ? powers[k / 2] = CBall_temp() : spare;
            long d = k / 3 <= kept ? least_divisor(k) : 0;
            if (d > 0) {
                CBall_mul(power, powers[d / 2], powers[k / d / 2], bits);
            } else {
                negative_power(power, k, s, bits);
            }
            CBall_add(odd_sum, odd_sum, power, bits);
            Work_poll();
        }
        if ((n - 1) >> j > 0) {
            CBall_add(z, CBall_mul(z, z, half, bits), odd_sum, bits);
        }
    }
}

/* Sets z to the sum of the T(k), with its error. `factor` is T(k) / B(2k). It is a product of
 * rectangles, so each step may lose half a bit. */
static void sum_corrections(CBall_T z, CBall_const_T s, Plan plan, size_t bits) {
    Fraction_const_T bernoulli = Bernoulli_table(plan.m);
    size_t full = CBall_is_real(s) ? bits : bits + plan.m / 2;
    CBall_T square = CBall_mul(CBall_temp(), s, s, full);
    Ball_T divisor = Ball_set_long(Ball_temp(), 2 * plan.n);
    CBall_T factor = CBall_div_real(CBall_temp(), s, divisor, full);
    CBall_T term = CBall_temp();
    AP_T whole = AP_temp();

    CBall_set_long(z, 0);
    size_t needed = full;
    for (long k = 1;; k++) {
        struct Ball_T above = Ball_view_integer(&bernoulli[k].numerator);
        struct Ball_T below = Ball_view_integer(&bernoulli[k].denominator);
        CBall_div_real(term, CBall_mul_real(term, factor, &above, needed), &below, needed);
        if ((size_t)k == plan.m) {
            break;
        }
        CBall_add(z, z, term, bits);
        needed =
            (size_t)fmax(XP_DIGIT_BITS, (double)full + fmin(0, (double)CBall_most(term).exponent));

        /* (s + 2k - 1)(s + 2k) / (n^2 (2k + 1)(2k + 2)) */
        CBall_add(term, CBall_mul_long(term, s, 4 * k - 1, needed), square, needed);
        CBall_mul(factor, factor, CBall_add_long(term, term, 2 * k * (2 * k - 1), needed), needed);
        AP_muli_to(whole, AP_fromint_to(whole, (2 * k + 1) * (2 * k + 2)), plan.n);
        below = Ball_view_integer(AP_muli_to(whole, whole, plan.n));
        CBall_div_real(factor, factor, &below, needed);
        Work_poll();
    }

    CBall_T end = CBall_add_long(square, s, 2 * (long)plan.m - 1, XP_DIGIT_BITS);
    Bound ratio =
        Bound_div(CBall_most(end), Ball_sign(&end->re) > 0 ? Ball_least(&end->re) : BOUND_ZERO);
    CBall_add_error(z, Bound_mul(CBall_most(term), ratio), CBall_is_real(s));
}

/* For a real part of at least 3, zeta(s) - 1 is at most 2^-s + the integral from 2 on, and so at
 * most 2^(1 - s). */
static CBall_T zeta_on_right(CBall_const_T s, size_t bits) {
    CBall_T z = CBall_set_long(CBall_temp(), 1);
    if (Ball_sign(&s->re) > 0 && Bound_less(Bound_of(bits + 1, 0), Ball_least(&s->re))) {
        return CBall_add_error(z, Bound_of(1, -(int64_t)bits), CBall_is_real(s));
    }
    if (is_short_integer(s) && AP_cmpi(&s->re.mantissa, 3) == 0) {
        Ball_zeta_of_three(&z->re, bits);
        return z;
    }

    Plan plan = Bound_below(CBall_radius(s), 0) ? plan_sum(s, bits) : (Plan){0};
    if (plan.n == 0) {
        return CBall_whole(z);
    }

    bits += 2 * (size_t)log2((double)plan.n);
    sum_corrections(z, s, plan, bits);
    CBall_T part = CBall_add_long(CBall_temp(), s, -1, bits);
    CBall_mul_long(part, CBall_invert(part, part, bits), 2 * plan.n, bits);
    CBall_add(z, z, CBall_scale(part, CBall_add_long(part, part, 1, bits), -1), bits);
    CBall_mul(z, z, negative_power(part, plan.n, s, bits), bits);
    sum_powers(part, s, plan.n, bits);
    return CBall_add(z, z, part, bits);
}

/* zeta(s) = 2 sin(pi s / 2) gamma(1 - s) zeta(1 - s) / (2 pi)^(1 - s) */
static CBall_T zeta_on_left(CBall_const_T s, size_t bits) {
    size_t working = bits + Bound_whole_bits(CBall_most(s), XP_DIGIT_BITS);
    CBall_T t = CBall_long_sub(CBall_temp(), 1, s, working);
    CBall_T z = zeta_on_right(t, bits);
    CBall_T part = CBall_gamma(CBall_temp(), t, bits);
    CBall_mul(z, z, part, bits);

    CBall_sin_cos_pi(part, NULL, CBall_scale(part, s, -1), bits);
    CBall_scale(z, CBall_mul(z, z, part, bits), 1);
    Ball_pi(&CBall_set_long(part, 0)->re, working + XP_DIGIT_BITS);
    return CBall_div(z, z, CBall_pow(part, CBall_scale(part, part, 1), t, bits), bits);
}

CBall_T CBall_zeta(CBall_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);

    Scope scope = Scope_open();
    bool left = x->re.mantissa.negative && !Bound_below(Ball_size(&x->re), -1);
    CBall_set(z, (left ? zeta_on_left : zeta_on_right)(x, bits + GUARD_BITS), bits);
    Scope_close(scope);
    return z;
}

Ball_T Ball_zeta(Ball_T z, Ball_const_T x, size_t bits) {
    return CBall_on_real(z, CBall_zeta, x, bits);
}
