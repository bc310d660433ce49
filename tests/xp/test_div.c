/* Division, against GMP. */
#include <gmp.h>

#include "base/scope.h"
#include "base/work.h"
#include "tests/support/check.h"
#include "xp/div/div.h"
#include "xp/mul/mul.h"

static XP_digit *random_digits(size_t n) {
    XP_digit *x = SCOPE_ARRAY(XP_digit, n);
    Check_fill(n, x);
    return x;
}

/* Often a multiple of y, or just below one, or with y's own top digits. */
static XP_digit *hard_dividend(size_t n, size_t m, const XP_digit *y) {
    XP_digit *x = random_digits(n);
    uint64_t style = n > m ? Check_below(5) : 0;
    if (style == 1 || style == 2) {
        XP_mul(x, n - m, random_digits(n - m), m, y);
        XP_diff(n, x, x, style - 1);
    } else if (style == 3) {
        Digits_copy(m, x + n - m, y);
        XP_diff(m, x + n - m, x + n - m, 1);
    }
    return x;
}

/* With uses of 0 it tests XP_div, and otherwise a prepared divisor. */
static void check_division(size_t k, size_t m, size_t uses) {
    size_t n = k + m - 1;
    Scope scope = Scope_open();
    XP_digit *y = random_digits(m);
    XP_digit *x = hard_dividend(n, m, y);
    XP_digit *q = random_digits(k);
    XP_digit *r = random_digits(m);
    XP_digit *gmp_q = SCOPE_ARRAY(XP_digit, k);
    XP_digit *gmp_r = SCOPE_ARRAY(XP_digit, m);

    mpn_tdiv_qr(gmp_q, gmp_r, 0, x, (mp_size_t)n, y, (mp_size_t)m);
    if (uses == 0) {
        XP_div(n, q, x, m, y, r);
    } else {
        Divisor divisor;
        Divisor_prepare(&divisor, m, y, k, uses);
        Divisor_divide(&divisor, n, q, x, r);
    }
    CHECKF(memcmp(q, gmp_q, k * sizeof *q) == 0, "quotient, %zu by %zu", n, m);
    CHECKF(memcmp(r, gmp_r, m * sizeof *r) == 0, "remainder, %zu by %zu", n, m);

    if (n < DIV_RECURSIVE_THRESHOLD || (uses == 0 && m > k)) {
        Check_fill(k, q);
        XP_div(n, q, x, m, y, NULL);
        XP_div(n, NULL, x, m, y, x);
        CHECK(memcmp(q, gmp_q, k * sizeof *q) == 0 && memcmp(x, gmp_r, m * sizeof *x) == 0);
    }
    Scope_close(scope);
}

TEST(digit_reciprocals) {
    const XP_digit ones[3] = {XP_DIGIT_MAX, XP_DIGIT_MAX, XP_DIGIT_MAX};
    for (int i = 0; i < 100000; i++) {
        XP_digit d[2];
        XP_digit q[3];
        XP_digit r[2];
        Check_fill(2, d);
        d[1] |= ~(XP_DIGIT_MAX >> 1);

        mpn_tdiv_qr(q, r, 0, ones, 3, d, 2);
        CHECK(Digit_reciprocal_wide((Digit_pair){d[1], d[0]}) == q[0]);
        mpn_tdiv_qr(q, r, 0, ones, 2, d + 1, 1);
        CHECK(Digit_reciprocal(d[1]) == q[0]);
    }
}

TEST(every_small_shape) {
    for (size_t m = 1; m <= 2 * DIV_RECURSIVE_THRESHOLD + 2; m++) {
        for (size_t k = 1; k <= 2 * DIV_RECURSIVE_THRESHOLD + 2; k++) {
            check_division(k, m, 0);
        }
    }
    for (int i = 0; i < 100000; i++) {
        check_division(1 + Check_below(5), 1 + Check_below(DIV_UNROLLED_DIGITS + 1), 0);
    }
    check_division(5000, DIV_UNROLLED_DIGITS, 0);
}

TEST(random_shapes) {
    for (int i = 0; i < 600; i++) {
        check_division(1 + Check_below(1500), 2 + Check_below(1200), Check_below(2) * 8);
    }
    check_division(20, 30000, 0);
    check_division(300000, 1, 0);
    check_division(30000, 60, 0);
}

/* On a multiple of y, or just below one, the estimate of a block is often off by 1. */
TEST(barrett_on_any_processor) {
    for (int i = 0; i < 20000; i++) {
        Scope scope = Scope_open();
        size_t m = 2 + Check_below(i % 50 == 0 ? 400 : 40);
        size_t k = 1 + Check_below(2 * m + 20);
        XP_digit *y = random_digits(m);
        y[m - 1] |= ~(XP_DIGIT_MAX >> 1);
        XP_digit *x = hard_dividend(m + k, m, y);
        if (XP_cmp(m, x + k, y) >= 0) {
            XP_sub(m, x + k, x + k, y, 0);
        }

        XP_digit *q = random_digits(k);
        XP_digit *gmp_q = SCOPE_ARRAY(XP_digit, k + 1);
        XP_digit *gmp_r = SCOPE_ARRAY(XP_digit, m);
        mpn_tdiv_qr(gmp_q, gmp_r, 0, x, (mp_size_t)(m + k), y, (mp_size_t)m);
        Div_barrett(k, q, x, m, y, Digit_reciprocal_wide((Digit_pair){y[m - 1], y[m - 2]}));
        CHECKF(memcmp(q, gmp_q, k * sizeof *q) == 0 && memcmp(x, gmp_r, m * sizeof *x) == 0,
               "%zu by %zu", m + k, m);
        Scope_close(scope);
    }
}

TEST(around_newton_thresholds) {
    size_t once = Div_newton_threshold(false);
    size_t reused = Div_newton_threshold(true);
    for (size_t below = 0; below <= 1; below++) {
        check_division(once - below, once, 0);
        check_division(once, once - below, 0);
        check_division(once - below, 4 * once, 0);
        check_division(5 * reused, reused - below, 0);
        for (size_t k = reused; k <= 3 * reused; k += reused / 2) {
            check_division(k - below, reused, 8);
        }
    }
}

TEST(reciprocal_is_within_five) {
    for (size_t i = 0; i < 24; i++) {
        size_t k = Mul_ntt_threshold() - 1 + (i < 2 ? i : Check_below(2000));
        Scope scope = Scope_open();
        XP_digit *y = random_digits(k);
        if (i % 4 == 0) {
            Digits_zero(k, y);
        }
        y[k - 1] |= ~(XP_DIGIT_MAX >> 1);

        XP_digit *power = SCOPE_ARRAY(XP_digit, 2 * k + 1);
        XP_digit *exact = SCOPE_ARRAY(XP_digit, k + 2);
        XP_digit *v = SCOPE_ARRAY(XP_digit, k + 1);
        Digits_zero(2 * k, power);
        power[2 * k] = 1;
        mpn_tdiv_qr(exact, power, 0, power, 2 * (mp_size_t)k + 1, y, (mp_size_t)k);

        Div_reciprocal(k, v, y);
        Mul_distance(v, k + 1, v, k + 1, exact);
        CHECKF(XP_length(k + 1, v) <= 1 && v[0] <= 5, "k = %zu", k);
        Scope_close(scope);
    }
}

TEST(large_on_threads) {
    Work_set_threads(3);
    check_division(40000, 30000, 0);
    Work_set_threads(1);
}

TEST(checked_errors) {
    XP_digit x[2] = {1, 1};
    XP_digit y[2] = {1, 0};
    XP_digit q[2];
    CHECK_RAISES(Assert_Failed, XP_div(2, q, x, 2, y, NULL));
    CHECK_RAISES(Assert_Failed, XP_div(1, q, y, 2, x, NULL));
    CHECK_RAISES(Assert_Failed, XP_div(2, q, x, 0, y, NULL));
    CHECK_RAISES(Assert_Failed, XP_quotient(2, q, x, 0));
    CHECK_RAISES(Assert_Failed, XP_remainder(2, x, 0));
}
