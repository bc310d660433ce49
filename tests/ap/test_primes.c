/* Primes and factors against GMP. */
#include "ap/prime/prime.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

static mpz_t n, p, expected;

__attribute__((constructor)) static void make_oracles(void) {
    mpz_inits(n, p, expected, NULL);
}

static bool is_prime(const mpz_t x) {
    return mpz_sgn(x) > 0 && mpz_probab_prime_p(x, 25) > 0;
}

static void check_neighbours(void) {
    AP_T x = Oracle_integer(n);
    CHECK(AP_isprime(x) == is_prime(n));

    AP_T previous = AP_prevprime(x);
    CHECK(!previous == (mpz_cmp_ui(n, 3) < 0));
    if (previous) {
        mpz_set(expected, n);
        do {
            mpz_sub_ui(expected, expected, 1);
        } while (!is_prime(expected));
        CHECK(Oracle_equal(previous, expected));
        AP_free(&previous);
    }

    mpz_nextprime(expected, n);
    CHECK(Oracle_equal(AP_nextprime_to(x, x), expected) && AP_isprime(x));
    AP_free(&x);
}

TEST(primes_near_each_threshold) {
    static const unsigned powers[] = {0, 12, 20, 32, 63, 64, 128};
    for (size_t i = 0; i < COUNT_OF(powers); i++) {
        for (long offset = -150; offset < 150; offset++) {
            mpz_set_si(p, offset);
            mpz_ui_pow_ui(n, 2, powers[i]);
            mpz_add(n, n, p);
            check_neighbours();
        }
    }
}

TEST(random_primes) {
    for (int round = 0; round < 600; round++) {
        Oracle_random(n, round % 60 ? 2 : 10);
        check_neighbours();
    }
}

/* Strong pseudoprimes to base 2 and to many bases, strong Lucas pseudoprimes, the squares of
 * Wieferich's primes, and Carmichael numbers. */
TEST(pseudoprimes_fail) {
    static const char *const composites[] = {"8321",
                                             "42799",
                                             "49141",
                                             "3215031751",
                                             "2152302898747",
                                             "3825123056546413051",
                                             "318665857834031151167461",
                                             "3317044064679887385961981",
                                             "5459",
                                             "5777",
                                             "10877",
                                             "16109",
                                             "18971",
                                             "22499",
                                             "24569",
                                             "25199",
                                             "40309",
                                             "58519",
                                             "1194649",
                                             "12327121",
                                             "56052361",
                                             "118901521"};
    for (size_t i = 0; i < COUNT_OF(composites); i++) {
        AP_T x = AP_fromstr(composites[i], 10, NULL);
        CHECKF(!AP_isprime(x) && !Prime_passes(x), "%s", composites[i]);
        AP_free(&x);
    }

    /* Every composite Mersenne number of prime exponent passes the test to base 2. */
    for (mpz_set_ui(p, 2); mpz_cmp_ui(p, 700) < 0; mpz_nextprime(p, p)) {
        mpz_ui_pow_ui(n, 2, mpz_get_ui(p));
        mpz_sub_ui(n, n, 1);
        AP_T x = Oracle_integer(n);
        CHECK(AP_isprime(x) == is_prime(n));
        AP_free(&x);
    }
}

static void check_primality(void) {
    AP_T x = Oracle_integer(n);
    CHECKF(AP_isprime(x) == is_prime(n), "low digit %lu", mpz_get_ui(n));
    AP_free(&x);
}

TEST(every_small_number) {
    for (long i = -10; i < 300000; i++) {
        mpz_set_si(n, i);
        check_primality();
    }
}

/* If p and 2p - 1 are prime, their product often passes the test to base 2, and is left to
 * Lucas's. */
TEST(products_that_fool_base_two) {
    for (unsigned round = 0; round < 600; round++) {
        mpz_set_ui(p, Check_random() >> (8 + round % 48));
        do {
            mpz_nextprime(p, p);
            mpz_mul_2exp(n, p, 1);
            mpz_sub_ui(n, n, 1);
        } while (!is_prime(n));
        mpz_mul(n, n, p);
        check_primality();
    }
}

/* x + 1 or x - 1 has many factors of 2, so the tests end with long runs of squares. */
TEST(neighbours_of_round_numbers) {
    for (unsigned round = 0; round < 20000; round++) {
        mpz_set_ui(n, 1 + Check_below(1000));
        mpz_mul_2exp(n, n, 1 + Check_below(140));
        (round % 2 ? mpz_add_ui : mpz_sub_ui)(n, n, 1);
        check_primality();
    }
}

/* p is the last prime, and expected is the product so far. */
static void take_prime(AP_const_T prime, size_t exponent, void *unused) {
    (void)unused;
    mpz_t ours;
    mpz_roinit_n(ours, prime->digits, (mp_size_t)prime->length);
    CHECK(is_prime(ours) && mpz_cmp(ours, p) > 0 && exponent > 0);

    mpz_pow_ui(p, ours, exponent);
    mpz_mul(expected, expected, p);
    mpz_set(p, ours);
}

static void check_factors(void) {
    AP_T x = Oracle_integer(n);
    mpz_set_ui(p, 0);
    mpz_set_ui(expected, 1);
    AP_factor(x, take_prime, NULL);
    CHECK(mpz_cmpabs(expected, n) == 0);
    AP_free(&x);
}

static void include_prime(unsigned bits, unsigned long exponent) {
    mpz_set_ui(p, Check_random() >> (64 - bits));
    mpz_nextprime(p, p);
    mpz_pow_ui(p, p, exponent);
    mpz_mul(n, n, p);
}

TEST(factors) {
    for (long round = 0; round < 1500; round++) {
        mpz_set_si(n, round % 2 ? round : -(long)(Check_random() >> 1) - 1);
        check_factors();
    }
    for (int round = 0; round < 150; round++) {
        mpz_set_ui(n, 1);
        for (uint64_t count = 1 + Check_below(4); count > 0; count--) {
            include_prime(8 + (unsigned)Check_below(30), Check_below(3) ? 1 : 1 + Check_below(6));
        }
        check_factors();
    }

    AP_T zero = AP_new(0);
    CHECK_RAISES(Assert_Failed, AP_factor(zero, take_prime, NULL));
    AP_free(&zero);
}

/* The exponents rise and fall, so the guesses at them fail both ways. */
TEST(factors_of_smooth_numbers) {
    for (unsigned round = 0; round < 60; round++) {
        mpz_primorial_ui(n, round % 2 ? Check_below(12000) : 0);
        for (uint64_t count = 1 + Check_below(60); count > 0; count--) {
            include_prime(2 + (unsigned)Check_below(12), 1 + Check_below(count % 8 ? 4 : 900));
        }
        include_prime(round % 3 ? 2 : 64, 1);
        check_factors();
    }
}

TEST(factors_of_long_numbers) {
    mpz_fac_ui(n, 3000);
    include_prime(64, 35);
    check_factors();

    mpz_set_ui(n, 1);
    include_prime(52, 1);
    include_prime(64, 2);
    check_factors();
}
