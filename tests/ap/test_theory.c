/* Powers and factorials against GMP. */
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
        if (round % 7 == 0) { /* the whole power has about twice the length of the modulus */
            mpz_tdiv_r_2exp(a, a, Check_below(300));
            mpz_set_ui(b, 2 * mpz_sizeinbase(c, 2) / mpz_sizeinbase(a, 2) + Check_below(2));
            mpz_mul_si(b, b, Check_below(4) ? 1 : -1);
        }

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

TEST(factorials) {
    for (unsigned long n = 0; n < 150000; n += n < 700 ? 1 : n / 2) {
        mpz_fac_ui(expected, n);
        check_and_free(n % 2 ? AP_factorial(n) : AP_factorial_to(AP_new(-1), n), (long)n);
    }
}
