/* Montgomery's arithmetic and modular powers against GMP, with each set of kernels. */
#include "ap/integer.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"
#include "xp/mod/montgomery.h"
#include "xp/thresholds.h"

enum { MOST_LIMB_DIGITS = (KERNEL_LIMBS_MAX * KERNEL_LIMB_BITS - 1) / XP_DIGIT_BITS };

static mpz_t a, b, m, expected;

__attribute__((constructor)) static void make_oracles(void) {
    mpz_inits(a, b, m, expected, NULL);
}

/* The best kernels, then those without IFMA, then the portable ones. */
static void with_each_set(void check(void)) {
    Kernel_set best = Kernel;
    check();
    Kernel = Kernel_portable;
    Kernel_upgrade(&Kernel, false);
    check();
    Kernel = Kernel_portable;
    check();
    Kernel = best;
}

static void draw(mpz_t z, size_t n) {
    Check_fill(n, mpz_limbs_write(z, (mp_size_t)n));
    mpz_limbs_finish(z, (mp_size_t)n);
}

static void draw_modulus(size_t n) {
    draw(m, n);
    mpz_tdiv_q_2exp(m, m, Check_below(3) ? 0 : (mpz_sizeinbase(m, 2) - 1) % XP_DIGIT_BITS);
    mpz_setbit(m, 0);
}

/* Half of them are near 0 or near m. */
static XP_digit *draw_residue(mpz_t z, size_t n) {
    draw(z, n);
    if (Check_below(2)) {
        mpz_set_si(z, (long)Check_below(5) - 2);
    }
    mpz_mod(z, z, m);

    XP_digit *digits = SCOPE_ARRAY(XP_digit, n);
    Digits_zero(n, digits);
    Digits_copy(mpz_size(z), digits, mpz_limbs_read(z));
    return digits;
}

/* Whether z is expected / 2^shift mod m, and below m. */
static bool stands_for_expected(size_t n, const XP_digit *z, size_t shift) {
    mpz_t view;
    mpz_mul_2exp(a, mpz_roinit_n(view, z, (mp_size_t)n), shift);
    return mpz_cmp(view, m) < 0 && mpz_congruent_p(a, expected, m);
}

static void check_ring(void) {
    static const struct {
        void (*ours)(const Montgomery *, XP_digit *, const XP_digit *, const XP_digit *);
        void (*theirs)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    } operations[] = {
        {Montgomery_add, mpz_add}, {Montgomery_sub, mpz_sub}, {Montgomery_mul, mpz_mul}};

    for (size_t round = 0; round < 30000; round++) {
        Scope scope = Scope_open();
        size_t n = 1 + Check_below(round % 8 ? KERNEL_RING_MAX + 1 : MOD_LONG_THRESHOLD + 8);
        draw_modulus(n);
        Montgomery ring = Montgomery_prepare(n, mpz_limbs_read(m));
        XP_digit *x = draw_residue(a, n);
        XP_digit *y = draw_residue(b, n);
        XP_digit *z = Check_below(2) ? x : y;

        size_t which = round % COUNT_OF(operations);
        operations[which].theirs(expected, a, b);
        operations[which].ours(&ring, z, x, y);
        size_t shift = operations[which].theirs == mpz_mul ? n * XP_DIGIT_BITS : 0;
        CHECKF(stands_for_expected(n, z, shift), "operation %zu, n = %zu", which, n);
        Scope_close(scope);
    }
}

TEST(sums_differences_and_products) {
    with_each_set(check_ring);
}

static void check_power(void) {
    AP_T x = Oracle_integer(a);
    AP_T y = Oracle_integer(b);
    AP_T modulus = Oracle_integer(m);
    mpz_powm(expected, a, b, m);
    CHECKF(Oracle_equal(AP_powmod_to(x, x, y, modulus), expected), "n = %zu", mpz_size(m));
    AP_free(&x);
    AP_free(&y);
    AP_free(&modulus);
}

static void check_powers_of_length(size_t n, int rounds) {
    for (int round = 0; round < rounds; round++) {
        Scope scope = Scope_open();
        draw_modulus(n);
        draw_residue(a, n);
        mpz_set_ui(b, Check_random() >> (round % 2 && n < 40 ? 0 : 52 + Check_below(12)));
        check_power();
        Scope_close(scope);
    }
}

static void check_powers(void) {
    check_powers_of_length(1, 3000);
    for (size_t n = 2; n < MOD_LONG_THRESHOLD + 3; n++) {
        check_powers_of_length(n, n < 70 ? 16 : 2);
    }
    check_powers_of_length(MOST_LIMB_DIGITS, 6);
    check_powers_of_length(MOST_LIMB_DIGITS + 1, 2);
}

TEST(powers_of_every_length) {
    with_each_set(check_powers);
}

/* Limbs are reduced only to below 2m, so there 0 may be held as m. */
TEST(powers_that_vanish) {
    for (size_t n = 1; n < 30; n++) {
        draw(a, n);
        mpz_setbit(a, 0);
        mpz_mul(m, a, a);
        mpz_set_ui(b, 100 + n);
        check_power();
    }
}

TEST(a_modulus_is_positive) {
    AP_word word;
    CHECK_RAISES(Assert_Failed, AP_powmod(&AP_one, &AP_one, AP_view_int(&word, 0)));
    CHECK_RAISES(Assert_Failed, AP_powmod(&AP_one, &AP_one, AP_view_int(&word, -7)));
}
