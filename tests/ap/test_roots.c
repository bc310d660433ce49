/* Roots, logarithms, counting and random numbers, against GMP. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "ap/theory/root.h"
#include "ap/theory/sieve.h"
#include "base/scope.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"
#include "xp/thresholds.h"

static void check_root(const mpz_t x, unsigned long n) {
    mpz_t expected;
    mpz_init(expected);
    bool exact = mpz_root(expected, x, n) != 0;

    AP_T ours = Oracle_integer(x);
    AP_T root = n == 2 ? AP_isqrt(ours) : AP_iroot(ours, n);
    CHECKF(Oracle_equal(root, expected), "root %lu of %zu bits", n, mpz_sizeinbase(x, 2));
    CHECK(Root_take(ours, ours, n) == exact && Oracle_equal(ours, expected));
    AP_free(&root);
    AP_free(&ours);
    mpz_clear(expected);
}

TEST(roots_next_to_powers) {
    mpz_t x;
    mpz_init(x);
    for (int round = 0; round < 6000; round++) {
        unsigned long n = round % 2 ? 2 : 1 + Check_below(round % 4 ? 7 : 150);
        Oracle_random(x, round % 500 == 1 ? 1500 : 1 + 24 / n);
        if (n % 2 == 0) {
            mpz_abs(x, x);
        }
        check_root(x, n);

        mpz_pow_ui(x, x, n);
        check_root(x, n);
        mpz_add_ui(x, x, 1);
        check_root(x, n);
        if (mpz_cmp_ui(x, 2) >= 0) {
            mpz_sub_ui(x, x, 2);
            check_root(x, n);
        }
    }
    check_root(x, ULONG_MAX);
    mpz_clear(x);
}

TEST(square_roots_of_every_short_length) {
    mpz_t x;
    mpz_init(x);
    for (size_t round = 0; round < 20000; round++) {
        size_t n = 1 + round % (round < 4000 ? 4 * ROOT_SCHOOLBOOK_THRESHOLD + 4 : 8);
        Check_fill(n, mpz_limbs_write(x, (mp_size_t)n));
        mpz_limbs_finish(x, (mp_size_t)n);
        check_root(x, 2);

        mpz_sqrt(x, x);
        mpz_mul(x, x, x);
        check_root(x, 2);
        mpz_sub_ui(x, x, mpz_sgn(x) > 0);
        check_root(x, 2);
    }
    mpz_clear(x);
}

TEST(logarithms_next_to_powers) {
    mpz_t base;
    mpz_t power;
    mpz_inits(base, power, NULL);
    for (int round = 0; round < 3000; round++) {
        Oracle_random(base, 3);
        mpz_abs(base, base);
        mpz_add_ui(base, base, 2);
        if (round % 2) {
            mpz_set_ui(base, 2 + Check_below(35));
        }
        size_t e = 1 + Check_below(round % 2 ? 3000 : 40);
        mpz_pow_ui(power, base, e);

        AP_T b = Oracle_integer(base);
        AP_T x = Oracle_integer(power);
        CHECK(AP_ilog(x, b) == e);
        CHECK(AP_ilog(AP_subi_to(x, x, 1), b) == e - 1);
        CHECK(AP_ilog(AP_mul_to(x, x, b), b) == e);
        if (round % 2) {
            CHECK(AP_ndigits(AP_neg_to(x, x), (int)mpz_get_ui(base)) == e + 1);
        }
        CHECK(AP_ndigits(AP_fromint_to(x, 0), 10) == 1);
        AP_free(&x);
        AP_free(&b);
    }
    mpz_clears(base, power, NULL);
}

TEST(binomials) {
    mpz_t n;
    mpz_t expected;
    mpz_inits(n, expected, NULL);
    for (int round = 0; round < 3000; round++) {
        unsigned long k = Check_below(round % 100 == 0 ? 100000 : 90);
        if (round % 3 == 2 && k < 90) {
            Oracle_random(n, 3);
        } else {
            mpz_set_si(n, (long)Check_below(round % 3 ? 130 * k + 1 : 3 * k + 1) - (long)k / 2);
        }
        mpz_bin_ui(expected, n, k);

        AP_T x = Oracle_integer(n);
        AP_T z = AP_binomial(x, k);
        CHECKF(Oracle_equal(z, expected), "round %d", round);
        CHECK(Oracle_equal(AP_binomial_to(x, x, k), expected));
        AP_free(&z);
        AP_free(&x);
    }
    mpz_clears(n, expected, NULL);
}

TEST(fibonacci_numbers) {
    mpz_t expected;
    mpz_init(expected);
    for (long n = 0; n < 400000; n += n < 800 ? 1 : n / 3) {
        mpz_fib_ui(expected, (unsigned long)n);
        AP_T z = AP_fib(n);
        CHECKF(Oracle_equal(z, expected), "F(%ld)", n);
        mpz_mul_si(expected, expected, n % 2 ? 1 : -1);
        CHECK(Oracle_equal(AP_fib_to(z, -n), expected));
        AP_free(&z);
    }
    mpz_clear(expected);
}

static void check_sieve(uint64_t first, uint64_t last) {
    Scope scope = Scope_open();
    Sieve sieve;
    Sieve_start(&sieve, first, last);

    mpz_t prime;
    mpz_init_set_ui(prime, first > 0 ? first - 1 : 0);
    for (mpz_nextprime(prime, prime); mpz_cmp_ui(prime, last) <= 0; mpz_nextprime(prime, prime)) {
        CHECK(mpz_cmp_ui(prime, Sieve_next(&sieve)) == 0);
    }
    CHECK(Sieve_next(&sieve) == 0 && Sieve_next(&sieve) == 0);
    mpz_clear(prime);
    Scope_close(scope);
}

TEST(sieves) {
    for (uint64_t last = 0; last < 400; last++) {
        check_sieve(0, last);
        check_sieve(Check_below(last + 2), last);
    }
    check_sieve(2, 140000);
    check_sieve(999999000, 1000003000);
}

/* 6,000 draws put 1,000 in each sixth of the range, with a deviation of 29. */
TEST(random_numbers_are_uniform_and_repeat) {
    for (size_t shift = 0; shift < 200; shift += 31) {
        AP_T n = AP_new(6);
        AP_lshift_to(n, n, shift);
        AP_generator generator;
        AP_generator twin;
        AP_seed(&generator, n);
        AP_seed(&twin, n);

        int counts[6] = {0};
        for (int i = 0; i < 6000; i++) {
            AP_T x = AP_random(&generator, n);
            AP_T y = AP_copy(n);
            CHECK(AP_sign(x) >= 0 && AP_cmp(x, n) < 0 && AP_cmp(x, AP_random_to(y, &twin, y)) == 0);
            counts[AP_tolong(AP_rshift_to(x, x, shift))]++;
            AP_free(&x);
            AP_free(&y);
        }
        for (size_t i = 0; i < COUNT_OF(counts); i++) {
            CHECK(abs(counts[i] - 1000) < 130);
        }

        AP_seed(&generator, NULL);
        AP_seed(&twin, NULL);
        CHECK(memcmp(&generator, &twin, sizeof twin) != 0);
        AP_free(&n);
    }
}

TEST(bad_arguments_fail_at_once) {
    AP_T z = AP_new(-4);
    AP_T huge = AP_new(LONG_MAX);
    CHECK_RAISES(Assert_Failed, AP_isqrt(z));
    CHECK_RAISES(Assert_Failed, AP_iroot(huge, 0));
    CHECK_RAISES(Assert_Failed, AP_ilog(z, huge));
    CHECK_RAISES(Assert_Failed, AP_random(&(AP_generator){{1}}, z));

    size_t limit = Mem_limit(1 << 20);
    CHECK_RAISES(Mem_Failed, AP_fib(LONG_MIN));
    CHECK_RAISES(Mem_Failed, AP_binomial(huge, LONG_MAX / 2));
    Mem_limit(limit);
    AP_free(&z);
    AP_free(&huge);
}
