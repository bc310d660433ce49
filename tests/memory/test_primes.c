/* Failing each allocation of modular powers, primes and factoring in turn, or stopping them at each
 * poll, leaks nothing. */
#include "ap/prime/prime.h"
#include "tests/support/check.h"
#include "xp/thresholds.h"

/* 2^bits + offset, in a temporary. */
static AP_T near_power(size_t bits, long offset) {
    AP_T z = AP_lshift_to(AP_temp(), &AP_one, bits);
    return AP_addi_to(z, z, offset);
}

/* Modulo 2^k - 1, the powers of 2 repeat after k. */
static void take_powers(void *unused) {
    (void)unused;
    static const size_t lengths[] = {2, MOD_LIMBS_THRESHOLD, MOD_LONG_THRESHOLD};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        Scope scope = Scope_open();
        size_t k = lengths[i] * XP_DIGIT_BITS;
        AP_word word;
        AP_T z = near_power(1, 0);
        AP_powmod_to(z, z, AP_view_uint(&word, k + 3), near_power(k, -1));
        CHECK(AP_cmpi(z, 8) == 0);
        Scope_close(scope);
    }
}

/* 2^89 - 1 is one of Mersenne's primes. */
static void find_primes(void *unused) {
    (void)unused;
    Scope scope = Scope_open();
    AP_T prime = near_power(89, -1);
    CHECK(AP_isprime(prime));
    CHECK(AP_cmp(AP_nextprime_to(AP_temp(), near_power(89, -2)), prime) == 0);
    CHECK(AP_cmp(AP_prevprime_to(AP_temp(), near_power(89, 0)), prime) == 0);
    Scope_close(scope);
}

static void multiply_up(AP_const_T prime, size_t exponent, void *product) {
    AP_mul_to(product, product, AP_powu_to(AP_temp(), prime, exponent));
}

/* It takes trial division, a root and rho. */
static void factor(void *unused) {
    (void)unused;
    Scope scope = Scope_open();
    AP_T x = AP_powu_to(AP_temp(), near_power(67, -1), 2);
    AP_mul_to(x, x, AP_factorial_to(AP_temp(), 30));
    AP_T product = near_power(0, 0);
    AP_factor(x, multiply_up, product);
    CHECK(AP_cmp(product, x) == 0);
    Scope_close(scope);
}

static void factor_in_blocks(void *unused) {
    (void)unused;
    Scope scope = Scope_open();
    AP_T x = AP_factorial_to(AP_temp(), 20);
    AP_powu_to(x, x, 200);
    AP_T product = near_power(0, 0);
    AP_factor(x, multiply_up, product);
    CHECK(AP_cmp(product, x) == 0);
    Scope_close(scope);
}

static void use_curves(void *unused) {
    (void)unused;
    Scope scope = Scope_open();
    AP_T small = near_power(31, -1);
    AP_T divisor = AP_temp();
    AP_T x = AP_mul_to(AP_temp(), small, near_power(89, -1));
    size_t count = 2;
    for (uint64_t index = 0; !Prime_curves(divisor, x, index, &count, 400); index += count) {
        CHECK(index < 100);
    }
    CHECK(AP_cmp(divisor, small) == 0);

    /* 2^31 - 2 is 2 * 9 * 7 * 11 * 31 * 151 * 331. */
    CHECK(Prime_minus_one(divisor, x, 200) && AP_cmp(divisor, small) == 0);
    Scope_close(scope);
}

static void use_sieve(void *unused) {
    (void)unused;
    Scope scope = Scope_open();
    AP_T factors[] = {near_power(31, -1), near_power(61, -1)};
    AP_T divisor = AP_temp();
    CHECK(Prime_sieve(divisor, AP_mul_to(AP_temp(), factors[0], factors[1])));
    CHECK(AP_cmp(divisor, factors[0]) == 0 || AP_cmp(divisor, factors[1]) == 0);
    Scope_close(scope);
}

static void (*const works[])(void *) = {take_powers,      find_primes, factor,
                                        factor_in_blocks, use_curves,  use_sieve};

TEST(each_allocation) {
    for (size_t i = 0; i < COUNT_OF(works); i++) {
        Check_each_allocation(works[i], NULL);
    }
}

TEST(each_poll) {
    for (size_t i = 0; i < COUNT_OF(works); i++) {
        Check_each_poll(works[i], NULL);
    }
}
