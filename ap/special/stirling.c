/*     ln gamma(x) = (x - 1/2) ln x - x + ln(2 pi) / 2 + the sum of B(2k) / (2k (2k - 1) x^(2k - 1))
 *     digamma(x)  = ln x - 1 / 2x - the sum of B(2k) / (2k x^2k)
 *
 * If the n-th term is the first left out, the error is at most that term times sec(arg(x) / 2) to
 * the power 2n + 1 (NIST's Digital Library of Mathematical Functions, 5.11.ii). That factor is 1
 * for a real x, and below 2^(n + 1) in the right half-plane. And |B(2n)| < 4 (2n)! / (2 pi)^2n. */
#include "ap/special/stirling.h"

#include <math.h>

#include "ap/special/bernoulli.h"
#include "base/work.h"

enum {
    LEAST_OPERAND = 8,
    LONG_BITS = 2000,  /* from here, the Bernoulli numbers cost more than a long shift does */
    BLOCK_BITS = 1500, /* from here, the factors of a product are taken in blocks */
    MOST_BLOCK = 40,   /* pairs of factors */
    TURN_SQUARED = 39  /* below (2 pi)^2 */
};

/* The terms shrink until the k-th, where k is pi |x|, to about 2^(-9 |x|). */
long Stirling_shift(CBall_const_T x, size_t bits) {
    double wanted = (double)bits * (bits < LONG_BITS ? 0.25 : 0.8) + LEAST_OPERAND;
    double height = Bound_estimate(Ball_least(&x->im));
    double lack = (height < wanted ? wanted : 0) - Bound_estimate(Ball_least(&x->re));
    return lack > 0 ? 2 * (long)ceil(lack / 2) : 0;
}

typedef struct Plan {
    size_t count;
    int64_t *exponents; /* of each term, from 1 to count */
    Bound error;
} Plan;

/* For the series of ln gamma, whose n-th term is below 4 |x| (2n - 2)! / (2 pi |x|)^2n. That of
 * digamma is (2n - 1) / |x| times as large, and the terms stop long before n reaches 2 |x|. */
static Plan plan_series(CBall_const_T x, size_t bits) {
    enum { DIGAMMA_LOG = 2 };
    Bound reciprocal = Bound_div(Bound_of(1, 0), CBall_least(x));
    Bound step = Bound_div(Bound_mul(reciprocal, reciprocal), Bound_down(TURN_SQUARED, 0));
    Bound term = Bound_div(Bound_scale(reciprocal, 2), Bound_down(TURN_SQUARED, 0));
    size_t most = (size_t)fmin((double)bits, 2 * Bound_estimate(CBall_least(x)) - 1);

    Plan plan = {.exponents = SCOPE_ARRAY(int64_t, most + 1)};
    for (uint64_t n = 1;; n++) {
        plan.error = Bound_scale(term, DIGAMMA_LOG + (CBall_is_real(x) ? 0 : (int64_t)n + 1));
        if (n > most || Bound_below(plan.error, -(int64_t)bits)) {
            return plan;
        }
        plan.exponents[plan.count = n] = term.exponent;
        term = Bound_mul(Bound_mul(term, step), Bound_of(2 * n * (2 * n - 1), 0));
    }
}

/* Sets z to the sum of B(2k) / (2k x^2k), each also divided by 2k - 1 if it is integrated, and then
 * multiplied by x. By Horner's rule, each step with the precision that its term needs. */
static void sum_series(CBall_T z, CBall_const_T x, bool integrated, size_t bits) {
    Plan plan = plan_series(x, bits);
    Fraction_const_T bernoulli = Bernoulli_table(plan.count);
    CBall_T reciprocal = CBall_invert(CBall_temp(), x, bits);
    CBall_T square = CBall_mul(CBall_temp(), reciprocal, reciprocal, bits);
    CBall_T coefficient = CBall_temp();
    AP_T divisor = AP_temp();

    CBall_set_long(z, 0);
    for (size_t k = plan.count; k > 0; k--) {
        size_t needed = (size_t)fmax(XP_DIGIT_BITS, (double)bits + (double)plan.exponents[k]);
        AP_muli_to(divisor, &bernoulli[k].denominator,
                   (long)(2 * k * (integrated ? 2 * k - 1 : 1)));
        struct Ball_T above = Ball_view_integer(&bernoulli[k].numerator);
        struct Ball_T below = Ball_view_integer(divisor);
        Ball_div(&coefficient->re, &above, &below, needed);
        CBall_add(z, CBall_mul(z, z, square, needed), coefficient, needed);
        Work_poll();
    }
    CBall_mul(z, z, integrated ? reciprocal : square, bits);
    CBall_add_error(z, plan.error, CBall_is_real(x));
}

CBall_T Stirling_lgamma(CBall_T z, CBall_const_T x, long r, size_t bits) {
    Scope scope = Scope_open();
    CBall_T y = CBall_add_long(CBall_temp(), x, r, bits);
    sum_series(z, y, true, bits);

    CBall_T part = CBall_temp();
    Ball_ln(&part->re, Ball_scale(&part->re, Ball_pi(&part->re, bits), 1), bits);
    CBall_T logarithm = CBall_ln(CBall_temp(), y, bits);
    CBall_add(z, z, CBall_scale(part, CBall_sub(part, part, logarithm, bits), -1), bits);
    CBall_add(z, z, CBall_mul(part, y, CBall_add_long(part, logarithm, -1, bits), bits), bits);
    Scope_close(scope);
    return z;
}

CBall_T Stirling_digamma(CBall_T z, CBall_const_T x, long r, size_t bits) {
    Scope scope = Scope_open();
    CBall_T y = CBall_add_long(CBall_temp(), x, r, bits);
    sum_series(z, y, false, bits);

    CBall_T part = CBall_invert(CBall_temp(), y, bits);
    CBall_add(z, z, CBall_scale(part, part, -1), bits);
    CBall_sub(z, CBall_ln(part, y, bits), z, bits);
    Scope_close(scope);
    return z;
}

/* The factors go in pairs: (x + k)(x + r - 1 - k) is u + k (r - 1 - k), for this u. */
static CBall_T first_pair(CBall_const_T x, long r, size_t bits) {
    CBall_T u = CBall_add_long(CBall_temp(), x, r - 1, bits);
    return CBall_mul(u, u, x, bits);
}

/* Multiplies z by count pairs from the k-th on. Their product is a polynomial in u with short
 * coefficients, so it needs no long product but the one by z. */
static void multiply_by_block(CBall_T z, CBall_T *powers, long r, long k, long count, size_t bits) {
    Scope scope = Scope_open();
    AP_T coefficients[MOST_BLOCK + 1] = {AP_fromint_to(AP_temp(), 1)};
    for (long i = 0; i < count; i++) {
        coefficients[i + 1] = AP_fromint_to(AP_temp(), 1);
        for (long j = i; j >= 0; j--) {
            AP_muli_to(coefficients[j], coefficients[j], (k + i) * (r - 1 - k - i));
            if (j > 0) {
                AP_add_to(coefficients[j], coefficients[j], coefficients[j - 1]);
            }
        }
    }

    CBall_T sum = CBall_temp();
    CBall_T term = CBall_temp();
    for (long j = 0; j <= count; j++) {
        struct Ball_T coefficient = Ball_view_integer(coefficients[j]);
        CBall_add(sum, sum, CBall_mul_real(term, powers[j], &coefficient, bits), bits);
    }
    CBall_mul(z, z, sum, bits);
    Scope_close(scope);
}

/* A product of rectangles can be half a bit wider than that of the discs in them. */
static size_t precision_for(CBall_const_T x, long products, size_t bits) {
    return CBall_is_real(x) ? bits : bits + (size_t)products / 2;
}

CBall_T Stirling_rising(CBall_T z, CBall_const_T x, long r, size_t bits) {
    Scope scope = Scope_open();
    long block = bits < BLOCK_BITS ? 1 : (long)fmin(MOST_BLOCK, sqrt((double)bits) / 12);
    bits = precision_for(x, r / 2 / block + block, bits);
    CBall_T powers[MOST_BLOCK + 1] = {CBall_set_long(CBall_temp(), 1), first_pair(x, r, bits)};
    for (long j = 2; j <= block; j++) {
        powers[j] = CBall_mul(CBall_temp(), powers[j / 2], powers[j - j / 2], bits);
    }

    CBall_set_long(z, 1);
    CBall_T pair = CBall_temp();
    for (long k = 0; k < r / 2; k += block) {
        if (block == 1) {
            CBall_mul(z, z, CBall_add_long(pair, powers[1], k * (r - 1 - k), bits), bits);
        } else {
            multiply_by_block(z, powers, r, k, block < r / 2 - k ? block : r / 2 - k, bits);
            Work_poll();
        }
    }
    Scope_close(scope);
    return z;
}

/* The reciprocals of a pair add up to (2x + r - 1) / (u + k (r - 1 - k)). */
CBall_T Stirling_harmonic(CBall_T z, CBall_const_T x, long r, size_t bits) {
    Scope scope = Scope_open();
    CBall_T u = first_pair(x, r, bits);
    CBall_T pair = CBall_temp();

    CBall_set_long(z, 0);
    for (long k = 0; k < r / 2; k++) {
        CBall_invert(pair, CBall_add_long(pair, u, k * (r - 1 - k), bits), bits);
        CBall_add(z, z, pair, bits);
        Work_poll();
    }
    CBall_mul(z, z, CBall_add_long(pair, CBall_scale(pair, x, 1), r - 1, bits), bits);
    Scope_close(scope);
    return z;
}
