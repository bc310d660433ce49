/* Stirling's series:
 *
 *     ln n! = (n + 1/2) ln n - n + ln(2 pi) / 2 + the sum of B(2k) / (2k (2k - 1) n^(2k - 1))
 *
 * For a positive n the error is less than the first term left out. With the tangent numbers T(k),
 * which are 1, 2, 16, 272 and so on, B(2k) / 2k is (-1)^(k - 1) T(k) / (4^k (4^k - 1)). */
#include "ap/ball/factorial.h"

#include <math.h>

#include "base/work.h"

enum {
    GUARD_BITS = 80,     /* the logarithm has up to 70 before its point */
    SERIES_COST_LOG = -5 /* of each of count^3 steps, against one of the n factors */
};

/* Term k is below (2k - 2)! / (2 pi n)^(2k - 1). Returns SIZE_MAX if no term is small enough. */
static size_t count_terms(uint64_t n, size_t bits) {
    double step = log2(2 * M_PI * (double)n);
    double size = -step;
    for (size_t k = 1; k < n; k++) {
        if (size < -(double)bits) {
            return k;
        }
        size += log2((double)(2 * k) * (double)(2 * k - 1)) - 2 * step;
    }
    return SIZE_MAX;
}

/* T(1) to T(count), by the recurrence of Brent and Harvey. */
static AP_T *tangent_numbers(size_t count) {
    AP_T *t = SCOPE_ARRAY(AP_T, count);
    AP_T part = AP_temp();
    for (size_t k = 0; k < count; k++) {
        t[k] = k == 0 ? AP_fromint_to(AP_temp(), 1) : AP_muli_to(AP_temp(), t[k - 1], (long)k);
    }

    for (size_t k = 1; k < count; k++) {
        for (size_t j = k; j < count; j++) {
            AP_muli_to(part, t[j - 1], (long)(j - k));
            AP_add_to(t[j], AP_muli_to(t[j], t[j], (long)(j - k + 2)), part);
        }
        Work_poll();
    }
    return t;
}

/* The last of the terms only bounds the error. */
static void add_series(Ball_T sum, Ball_const_T n, size_t count, size_t bits) {
    AP_T *tangents = tangent_numbers(count);
    Ball_T square = Ball_mul(Ball_temp(), n, n, bits);
    Ball_T power = Ball_set(Ball_temp(), n, bits);
    Ball_T term = Ball_temp();
    AP_T divisor = AP_temp();

    for (size_t k = 1; k <= count; k++) {
        AP_subi_to(divisor, AP_lshift_to(divisor, &AP_one, 2 * k), 1);
        AP_muli_to(divisor, AP_lshift_to(divisor, divisor, 2 * k), (long)(2 * k - 1));
        struct Ball_T above = Ball_view_integer(tangents[k - 1]);
        struct Ball_T below = Ball_view_integer(divisor);
        Ball_div(term, &above, Ball_mul(term, &below, power, bits), bits);

        if (k == count) {
            Ball_widen(sum, sum, term);
        } else {
            (k % 2 ? Ball_add : Ball_sub)(sum, sum, term, bits);
        }
        Ball_mul(power, power, square, bits);
        Work_poll();
    }
}

static void by_series(Ball_T z, uint64_t n, size_t count, size_t bits) {
    AP_word word;
    struct Ball_T whole = Ball_view_integer(AP_view_uint(&word, n));
    size_t working = bits + GUARD_BITS;

    Ball_T sum = Ball_ln(Ball_temp(), &whole, working);
    Ball_sub(sum, Ball_mul(sum, sum, &whole, working), &whole, working);
    add_series(sum, &whole, count, working);

    Ball_T root = Ball_pi(Ball_temp(), working);
    Ball_sqrt(root, Ball_mul(root, Ball_scale(root, root, 1), &whole, working), working);
    Ball_mul(z, Ball_exp(sum, sum, working), root, bits);
}

Ball_T Ball_factorial(Ball_T z, uint64_t n, size_t bits) {
    Scope scope = Scope_open();
    size_t count = count_terms(n, bits + 2);
    if (ldexp(pow((double)count, 3), SERIES_COST_LOG) < (double)n * log2((double)n + 1)) {
        by_series(z, n, count, bits);
    } else {
        Ball_set_integer(z, AP_factorial_to(AP_temp(), n), bits);
    }
    Scope_close(scope);
    return z;
}
