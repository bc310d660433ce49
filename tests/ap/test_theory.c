/* Powers, gcds and factorials against GMP. */
#include <limits.h>

#include "ap.h"
#include "mem.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"
#include "work.h"

static mpz_t a, b, c, expected;

__attribute__((constructor)) static void make_oracles(void) {
    mpz_inits(a, b, c, expected, NULL);
}

static void check_and_free(AP_T z, long round) {
    CHECKF(Oracle_equal(z, expected), "round %ld", round);
    AP_free(&z);
}

TEST(powers) {
    for (int round = 0; round < 3000; round++) {
        Oracle_random(a, 3);
        if (round % 3 == 0) {
            mpz_set_si(a, (long)Check_below(25) - 12);
        }
        unsigned long e = Check_below(round % 30 ? 30 : 1500);
        AP_T x = Oracle_integer(a);
        AP_T y = AP_fromuint(e);

        mpz_pow_ui(expected, a, e);
        check_and_free(AP_pow(x, y, NULL), round);
        check_and_free(AP_powu(x, e), round);
        check_and_free(AP_pow_to(y, x, y, NULL), round);
        check_and_free(AP_powu_to(x, x, e), round);
    }
}

TEST(short_powers_give_way_to_long_ones) {
    static const unsigned long bases[] = {3, 10, 255, 65536, UINT32_MAX, 1UL << 32, ULONG_MAX};
    for (size_t i = 0; i < COUNT_OF(bases); i++) {
        AP_T x = AP_fromuint(bases[i]);
        for (unsigned long e = 0; e < 800; e++) {
            mpz_ui_pow_ui(expected, bases[i], e);
            check_and_free(AP_powu(x, e), (long)e);
        }
        AP_free(&x);
    }
}

TEST(modular_powers) {
    for (int round = 0; round < 600; round++) {
        Oracle_random(a, 8);
        Oracle_random(b, 3);
        Oracle_random(c, 5);
        mpz_abs(b, b);
        mpz_abs(c, c);
        mpz_add_ui(c, c, 2);
        AP_T numbers[] = {Oracle_integer(a), Oracle_integer(b), Oracle_integer(c)};

        mpz_powm(expected, a, b, c);
        check_and_free(AP_pow(numbers[0], numbers[1], numbers[2]), round);
        check_and_free(AP_pow_to(numbers[round % 3], numbers[0], numbers[1], numbers[2]), round);
        AP_free(&numbers[(round + 1) % 3]);
        AP_free(&numbers[(round + 2) % 3]);
    }
}

TEST(powers_modulo_any_number) {
    for (long round = 0; round < 5000; round++) {
        Oracle_random(a, 8);
        Oracle_random(b, round % 10 ? 2 : 20);
        Oracle_random(c, 5);
        if (round % 20 == 1) {
            mpz_setbit(c, 64 * (size_t)(round / 40) + Check_below(64));
        }
        mpz_abs(c, c);
        mpz_add_ui(c, c, 1);
        mpz_mul_2exp(c, c, round % 3 ? 0 : Check_below(200));

        AP_T x = Oracle_integer(a);
        AP_T y = Oracle_integer(b);
        AP_T m = Oracle_integer(c);
        if (mpz_sgn(b) < 0 && !mpz_invert(expected, a, c)) {
            CHECK(!AP_powmod(x, y, m));
        } else {
            mpz_powm(expected, a, b, c);
            check_and_free(AP_powmod(x, y, m), round);
            CHECK(Oracle_equal(AP_powmod_to(round % 2 ? m : y, x, y, m), expected));
        }
        AP_free(&x);
        AP_free(&y);
        AP_free(&m);
    }
}

TEST(only_trivial_bases_take_vast_exponents) {
    AP_T x = AP_new(0);
    AP_T y = AP_fromstr("100000000000000000000000000000000", 16, NULL);
    for (long odd = 0; odd <= 1; odd++) {
        AP_addi_to(y, y, odd);
        for (long base = -1; base <= 1; base++) {
            mpz_set_si(expected, odd ? base : base * base);
            check_and_free(AP_pow(AP_fromint_to(x, base), y, NULL), base);
        }
    }
    CHECK_RAISES(Mem_Failed, AP_pow(AP_fromint_to(x, 2), y, NULL));
    AP_free(&x);
    AP_free(&y);
}

static int always(void *unused) {
    (void)unused;
    return 1;
}

/* Any long work would poll, and so raise the wrong exception. */
TEST(results_that_cannot_fit_fail_before_the_work) {
    AP_T two = AP_new(2);
    AP_T three = AP_new(3);
    Work_set_poll(always, NULL);
    CHECK_RAISES(Mem_Failed, AP_powu(two, 1000000000000000));
    CHECK_RAISES(Mem_Failed, AP_powu(three, 1000000000000000));
    CHECK_RAISES(Mem_Failed, AP_powu(two, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, AP_factorial(1000000000000000));
    CHECK_RAISES(Mem_Failed, AP_factorial(ULONG_MAX));

    Mem_trim();
    Mem_limit(1000000);
    CHECK_RAISES(Mem_Failed, AP_powu(three, 6000000));
    CHECK_RAISES(Mem_Failed, AP_factorial(500000));
    mpz_ui_pow_ui(expected, 2, 6000000);
    check_and_free(AP_powu(two, 6000000), 0);

    Mem_limit(0);
    Work_set_poll(NULL, NULL);
    AP_free(&two);
    AP_free(&three);
}

TEST(power_checked_errors) {
    AP_T one = AP_new(1);
    AP_T minus = AP_new(-5);
    CHECK_RAISES(Assert_Failed, AP_pow(one, minus, NULL));
    CHECK_RAISES(Assert_Failed, AP_pow(one, one, one));
    CHECK_RAISES(Assert_Failed, AP_pow(one, one, minus));
    AP_free(&one);
    AP_free(&minus);
}

static void check_bezout(AP_T x, AP_T y, long round) {
    mpz_t s;
    mpz_t t;
    mpz_inits(s, t, NULL);
    mpz_gcdext(expected, s, t, a, b);

    AP_T parts[3];
    AP_xgcd(&parts[0], &parts[1], &parts[2], x, y);
    CHECKF(Oracle_equal(parts[1], s) && Oracle_equal(parts[2], t), "round %ld", round);
    AP_xgcd_to(parts[1], NULL, AP_copy_to(parts[2], x), parts[2], AP_copy_to(parts[1], y));
    CHECK(Oracle_equal(parts[2], t));
    check_and_free(parts[0], round);
    check_and_free(parts[1], round);
    AP_free(&parts[2]);
    mpz_clears(s, t, NULL);
}

/* The modulus is |b|, and for the symbol the odd number next to it. */
static void check_modular(AP_T x, long round) {
    mpz_abs(c, b);
    mpz_add_ui(c, c, mpz_sgn(c) == 0);
    AP_T m = Oracle_integer(c);
    AP_T inverse = AP_invmod(x, m);
    CHECKF(!inverse == !mpz_invert(expected, a, c), "round %ld", round);
    if (inverse) {
        check_and_free(inverse, round);
    }

    AP_addi_to(m, m, mpz_even_p(c));
    mpz_setbit(c, 0);
    CHECKF(AP_jacobi(x, m) == mpz_jacobi(a, c), "round %ld", round);
    AP_free(&m);
}

static void check_gcd(long round) {
    AP_T x = Oracle_integer(a);
    AP_T y = Oracle_integer(b);
    check_bezout(x, y, round);
    check_modular(x, round);
    mpz_lcm(expected, a, b);
    check_and_free(AP_lcm(x, y), round);

    mpz_gcd(expected, a, b);
    check_and_free(AP_gcd(y, x), round);
    check_and_free(AP_gcd_to(x, x, y), round);
    AP_free(&y);
}

TEST(gcds_of_all_small_pairs) {
    for (long i = 0; i < 41L * 41; i++) {
        mpz_set_si(a, i / 41 - 20);
        mpz_set_si(b, i % 41 - 20);
        check_gcd(i);
    }
}

TEST(half_gcds) {
    for (long round = 0; round < 160; round++) {
        size_t size = round < 8 ? 4000 : 1100;
        Oracle_random(a, size);
        Oracle_random(b, size);
        if (round % 4 == 0) {
            mpz_fib2_ui(a, b, 92 * (350 + Check_below(size)));
        } else if (round % 4 == 1) {
            mpz_ui_pow_ui(a, 3, 40 * (350 + Check_below(size)));
            mpz_add(b, a, b);
        }
        check_gcd(round);
    }
}

TEST(gcds_with_a_common_factor) {
    for (int round = 0; round < 10000; round++) {
        size_t size = round % 500 == 0 ? 500 : round % 5 == 0 ? 20 : 4;
        Oracle_random(a, size);
        Oracle_random(b, size);
        Oracle_random(c, size);
        mpz_mul(a, a, c);
        mpz_mul(b, b, c);
        check_gcd(round);
    }
}

/* Euclid's algorithm run backwards, with quotients of 1 and on both sides of each word size. */
TEST(gcds_with_chosen_quotients) {
    static const unsigned sizes[] = {1, 1, 2, 15, 30, 31, 32, 33, 62, 63, 64, 65, 128};
    for (int round = 0; round < 4000; round++) {
        Oracle_random(a, 2);
        mpz_set_ui(b, 0);
        uint64_t rarity = 1 + Check_below(100);

        for (uint64_t steps = Check_below(rarity * 8); steps > 0; steps--) {
            mpz_ui_pow_ui(c, 2, Check_below(rarity) ? 1 : sizes[Check_below(COUNT_OF(sizes))]);
            mpz_sub_ui(c, c, 1);
            mpz_addmul(b, a, c);
            mpz_swap(a, b);
        }
        check_gcd(round);
    }
}

TEST(gcds_of_huge_and_small) {
    mpz_fac_ui(a, 50000);
    for (int round = 0; round < 40; round++) {
        Oracle_random(b, 4);
        check_gcd(round);
    }
}

TEST(factorials) {
    for (unsigned long n = 0; n < 150000; n += n < 700 ? 1 : n / 2) {
        mpz_fac_ui(expected, n);
        check_and_free(n % 2 ? AP_factorial(n) : AP_factorial_to(AP_new(-1), n), (long)n);
    }
}
