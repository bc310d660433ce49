/* Products, against GMP. */
#include <fenv.h>
#include <gmp.h>

#include "base/scope.h"
#include "base/work.h"
#include "tests/support/check.h"
#include "xp/mul/high.h"
#include "xp/mul/mul.h"
#include "xp/ntt/ntt.h"
#include "xp/ntt/plan.h"

static XP_digit *random_digits(size_t n) {
    XP_digit *x = SCOPE_ARRAY(XP_digit, n);
    Check_fill(n, x);
    return x;
}

static XP_digit *all_ones(size_t n) {
    return memset(SCOPE_ARRAY(XP_digit, n), UINT8_MAX, n * sizeof(XP_digit));
}

static XP_digit *gmp_product(size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    XP_digit *z = SCOPE_ARRAY(XP_digit, n + m);
    if (n >= m) {
        mpn_mul(z, x, (mp_size_t)n, y, (mp_size_t)m);
    } else {
        mpn_mul(z, y, (mp_size_t)m, x, (mp_size_t)n);
    }
    return z;
}

static void check_product(size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    XP_digit *z = random_digits(n + m);
    XP_mul(z, n, x, m, y);
    CHECKF(memcmp(z, gmp_product(n, x, m, y), (n + m) * sizeof *z) == 0, "%zu by %zu", n, m);
}

static void check_lengths(size_t n, size_t m) {
    Scope scope = Scope_open();
    check_product(n, random_digits(n), m, random_digits(m));
    Scope_close(scope);
}

static void check_square(size_t n) {
    Scope scope = Scope_open();
    XP_digit *x = random_digits(n);
    check_product(n, x, n, x);
    check_product(n, x, n / 2 + 1, x);
    Scope_close(scope);
}

TEST(every_small_shape) {
    for (size_t n = 1; n <= 2 * KERNEL_ROW_MAX; n++) {
        for (size_t m = 1; m <= 2 * KERNEL_ROW_MAX; m++) {
            check_lengths(n, m);
        }
    }
    for (size_t n = 1; n <= 600; n++) {
        check_square(n);
        check_lengths(n, n);
    }
}

TEST(empty_operand) {
    XP_digit x[2] = {5, 6};
    XP_digit z[2] = {1, 1};
    XP_mul(z, 2, x, 0, NULL);
    CHECK(z[0] == 0 && z[1] == 0);
}

TEST(around_each_threshold) {
    const size_t sizes[] = {Mul_karatsuba_threshold(false),
                            Mul_karatsuba_threshold(true),
                            MUL_TOOM3_THRESHOLD,
                            SQUARE_TOOM3_THRESHOLD,
                            Mul_ntt_threshold() / 2,
                            Mul_lone_ntt_threshold(false),
                            Mul_lone_ntt_threshold(true)};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        for (size_t m = sizes[i] - 1; m <= sizes[i] + 1; m++) {
            check_square(m);
            const size_t longer[] = {m, m * 3 / 2, 2 * m, 3 * m, 8 * m};
            for (size_t j = 0; j < COUNT_OF(longer); j++) {
                for (size_t n = longer[j] - 3; n <= longer[j] + 1; n++) {
                    check_lengths(n, m);
                }
            }
        }
    }
}

TEST(around_the_ends_of_strips) {
    const size_t shorter[] = {1, MUL_LIMBS_THRESHOLD, 7, Mul_karatsuba_threshold(false) - 1};
    for (size_t i = 0; i < COUNT_OF(shorter); i++) {
        for (size_t step = 0; step < 8; step++) {
            check_lengths(KERNEL_COLUMNS_MAX - 2 + step, shorter[i]);
            check_lengths(2 * KERNEL_COLUMNS_MAX - 2 + step, shorter[i]);
        }
    }
}

/* Long runs of 0 and 1 bits, which send carries through many limbs. */
static XP_digit *runs_of_bits(size_t n) {
    XP_digit *x = SCOPE_ARRAY(XP_digit, n);
    size_t bits = n * XP_DIGIT_BITS;
    Digits_zero(n, x);
    for (size_t at = Check_below(2) * Check_below(bits); at < bits; at += Check_below(bits)) {
        for (size_t end = Size_min(bits, at + 1 + Check_below(bits)); at < end; at++) {
            x[at / XP_DIGIT_BITS] |= (XP_digit)1 << at % XP_DIGIT_BITS;
        }
    }
    return x;
}

static XP_digit *(*const makers[])(size_t n) = {random_digits, runs_of_bits, all_ones};

/* The digit after the product must not change. */
static void check_schoolbook(size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    XP_digit *z = random_digits(n + m + 1);
    XP_digit after = z[n + m];
    Mul_schoolbook(z, n, x, m, y);
    CHECKF(memcmp(z, gmp_product(n, x, m, y), (n + m) * sizeof *z) == 0 && z[n + m] == after,
           "%zu by %zu", n, m);
}

TEST(schoolbook_up_to_its_longest) {
    for (size_t n = 1; n <= Mul_schoolbook_max(); n++) {
        for (size_t i = 0; i < COUNT_OF(makers); i++) {
            Scope scope = Scope_open();
            XP_digit *x = makers[i](n);
            size_t m = 1 + Check_below(n);
            check_schoolbook(n, x, n, x);
            check_schoolbook(n, x, n, makers[i](n));
            check_schoolbook(n, x, m, runs_of_bits(m));
            Scope_close(scope);
        }
    }
}

static void check_high(size_t n, const XP_digit *x, const XP_digit *y) {
    XP_digit *z = random_digits(n);
    High_product(n, z, x, y);
    CHECK(mpn_sub_n(z, gmp_product(n, x, n, y) + n, z, (mp_size_t)n) == 0);
    CHECKF(XP_length(n, z) <= 1 && z[0] < HIGH_ERROR, "n = %zu", n);
}

TEST(short_product_is_within_its_error) {
    for (size_t n = 1; n <= KERNEL_COLUMNS_MAX + 2; n++) {
        for (size_t i = 0; i < COUNT_OF(makers); i++) {
            Scope scope = Scope_open();
            XP_digit *x = makers[i](n);
            check_high(n, x, x);
            check_high(n, x, makers[i](n));
            Scope_close(scope);
        }
    }
}

TEST(random_shapes) {
    for (int i = 0; i < 1000; i++) {
        check_lengths(1 + Check_below(500), 1 + Check_below(500));
    }
    for (int i = 0; i < 40; i++) {
        check_lengths(1 + Check_below(20000), 1 + Check_below((size_t)1 << i % 14));
    }
}

/* All ones make the largest coefficients, and (B^n - 1)^2 = B^2n - 2 B^n + 1. */
static void check_all_ones(size_t n) {
    Scope scope = Scope_open();
    XP_digit *x = all_ones(n);
    XP_digit *z = SCOPE_ARRAY(XP_digit, 2 * n);
    Ntt_mul(z, n, x, n, x);
    CHECKF(z[0] == 1 && XP_length(n, z) == 1 && z[n] == XP_DIGIT_MAX - 1 &&
               memcmp(z + n + 1, x, (n - 1) * sizeof *x) == 0,
           "n = %zu", n);
    Scope_close(scope);
}

static void check_wrapped(size_t length, const XP_digit *x, const XP_digit *y) {
    Ntt_factor factor = Ntt_prepare(length, length, y);
    XP_digit *z = SCOPE_ARRAY(XP_digit, length);
    CHECK(factor.length == length);
    Ntt_times_wrapped(z, length, x, &factor);

    mp_size_t n = (mp_size_t)length;
    XP_digit *expected = gmp_product(length, x, length, y);
    mpn_add_1(expected, expected, n, mpn_add_n(expected, expected, expected + length, n));
    CHECKF(mpn_cmp(z, expected, n) == 0, "length %zu", length);
}

TEST(every_plan_when_full) {
    for (size_t length = 1; length < 30000; length++) {
        length = Ntt_plan_for(length)->length;
        check_all_ones(length / 2);
        check_lengths(length / 2, length / 2 + 1);

        Scope scope = Scope_open();
        XP_digit *nearly_ones = all_ones(length);
        nearly_ones[0]--;
        check_wrapped(length, nearly_ones, nearly_ones);
        check_wrapped(length, random_digits(length), random_digits(length));
        Scope_close(scope);
    }
}

TEST(window_is_at_most_one_short) {
    for (int i = 0; i < 200; i++) {
        Scope scope = Scope_open();
        size_t n = 1 + Check_below(i % 10 == 0 ? 6000 : 400);
        size_t m = 1 + Check_below(400);
        size_t from = Check_below(n + m);
        size_t count = n + m - from;
        XP_digit *x = random_digits(n);
        XP_digit *y = random_digits(m);
        XP_digit *z = SCOPE_ARRAY(XP_digit, count);

        Ntt_factor factor = Ntt_prepare(n + m, m, y);
        Ntt_times(z, from, n + m, n, x, &factor);
        CHECK(mpn_sub_n(z, gmp_product(n, x, m, y) + from, z, (mp_size_t)count) == 0);
        CHECKF(XP_length(count, z) <= 1 && z[0] <= (from > 0), "%zu by %zu from %zu", n, m, from);
        Scope_close(scope);
    }
}

TEST(large_on_threads) {
    for (int threads = 1; threads <= 3; threads += 2) {
        Work_set_threads(threads);
        check_lengths(70000, 50000);
        check_lengths(100000, 5000);
        check_square(20000);
    }
    check_all_ones(Ntt_plan_for(1200000)->length / 2);
    Work_set_threads(1);
}

/* The sign of the rounding error in 1/3 and in 1/10, which tells the mode that is in force. */
static int rounding_signature(void) {
    volatile double one = 1;
    return (one / 3 > 0x1.5555555555555p-2) + 2 * (one / 10 < 0x1.999999999999Ap-4);
}

static int stop_soon(void *polls) {
    return ++*(int *)polls > 3;
}

static void check_in_mode(int mode) {
    Mem_trim();
    fesetround(mode);
    int signature = rounding_signature();
    feclearexcept(FE_ALL_EXCEPT);

    check_lengths(8000, 7000);
    check_all_ones(300);
    CHECK(fetestexcept(FE_ALL_EXCEPT) == 0);

    int polls = 0;
    Work_set_poll(stop_soon, &polls);
    CHECK_RAISES(Work_Interrupted, check_all_ones(20000));
    Work_set_poll(NULL, NULL);
    CHECK(rounding_signature() == signature);
}

TEST(any_rounding_mode) {
    Work_set_threads(2);
    check_in_mode(FE_UPWARD);
    check_in_mode(FE_DOWNWARD);
    check_in_mode(FE_TOWARDZERO);
    check_in_mode(FE_TONEAREST);
    Work_set_threads(1);
}
