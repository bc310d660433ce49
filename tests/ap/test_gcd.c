/* The gcd, its cofactors, the lcm, inverses and the Jacobi symbol against GMP. */
#include "ap/gcd/multiplier.h"
#include "base/work.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"
#include "xp/mul/mul.h"

static mpz_t a, b, c, expected;

__attribute__((constructor)) static void make_oracles(void) {
    mpz_inits(a, b, c, expected, NULL);
}

static void check_and_free(AP_T z, long round) {
    CHECKF(Oracle_equal(z, expected), "round %ld", round);
    AP_free(&z);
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
    for (long round = 0; round < 80; round++) {
        size_t size = round < 4 ? 4000 : 1100;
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

static void draw_exactly(mpz_t z, size_t n) {
    Check_fill(n, mpz_limbs_write(z, (mp_size_t)n));
    mpz_limbs_finish(z, Check_below(2) ? (mp_size_t)n : -(mp_size_t)n);
}

/* Binary steps are uncertain when the numbers agree at either end, so often they do. */
TEST(gcds_of_every_length_on_the_stack) {
    size_t most = Size_max(GCD_BINARY_THRESHOLD, GCD_COFACTOR_THRESHOLD) + 2;
    for (long round = 0; round < 12000; round++) {
        size_t n = 1 + (size_t)round % (round < 3000 ? most : 7);
        draw_exactly(a, n);
        draw_exactly(b, n - Check_below(2) * Check_below(n));
        if (Check_below(3) == 0) {
            mpz_tdiv_q_2exp(b, b, Check_below(n * XP_DIGIT_BITS));
            mpz_mul_2exp(b, b, Check_below(n * XP_DIGIT_BITS));
            mpz_add(b, b, a);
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

static void draw(mpz_t z, size_t n) {
    mp_limb_t *digits = mpz_limbs_write(z, (mp_size_t)n);
    for (size_t i = 0; i < n; i++) {
        digits[i] = Check_random() | (i == n - 1);
    }
    mpz_limbs_finish(z, (mp_size_t)n);
}

/* A half-gcd takes the top third of the numbers, and its entries have a sixth of their length. */
TEST(both_sides_of_each_threshold) {
    const size_t edges[] = {4, GCD_HALF_THRESHOLD, 3 * (size_t)GCD_RECURSIVE_THRESHOLD,
                            6 * (size_t)GCD_RECURSIVE_THRESHOLD,
                            6 * Mul_ntt_threshold() / GCD_TRANSFORM_SHARE};
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        for (size_t n = edges[i] - 3; n <= edges[i] + 3; n++) {
            draw(a, n);
            draw(b, n);
            check_gcd((long)n);
        }
    }
}

/* Quotients of up to hundreds of digits stop the recursion at any depth. */
TEST(long_quotients_among_short_ones) {
    for (long round = 0; round < 12; round++) {
        draw(a, 1 + Check_below(300));
        draw(b, mpz_size(a));
        while (mpz_size(a) < 1500) {
            draw(c, Check_below(100) ? 1 : 1 + Check_below(500));
            mpz_addmul(b, a, c);
            mpz_swap(a, b);
        }
        check_gcd(round);
    }
}

TEST(long_numbers_on_threads) {
    draw(a, 12000);
    draw(b, 12000);
    AP_T x = Oracle_integer(a);
    AP_T y = Oracle_integer(b);
    int threads = Work_set_threads(3);
    check_bezout(x, y, 0);
    Work_set_threads(threads);
    AP_free(&x);
    AP_free(&y);
}

TEST(any_result_may_be_any_operand) {
    mpz_t parts[3];
    mpz_inits(parts[0], parts[1], parts[2], NULL);
    for (long round = 0; round < 900; round++) {
        Oracle_random(a, 4);
        Oracle_random(b, 4);
        size_t first = (size_t)round % 3;
        size_t second = (size_t)round / 3 % 3;
        mpz_set(b, first == second ? a : b);
        mpz_gcdext(parts[0], parts[1], parts[2], a, b);

        AP_T z[3];
        for (size_t i = 0; i < 3; i++) {
            z[i] = Oracle_integer(i == first ? a : b);
        }
        AP_xgcd_to(z[0], z[1], z[2], z[first], z[second]);
        for (size_t i = 0; i < 3; i++) {
            CHECKF(Oracle_equal(z[i], parts[i]), "round %ld", round);
            AP_free(&z[i]);
        }

        AP_T pair[] = {Oracle_integer(a), Oracle_integer(b)};
        AP_T target = pair[round % 2];
        mpz_lcm(expected, a, b);
        CHECK(Oracle_equal(AP_lcm_to(target, pair[0], pair[1]), expected));
        AP_free(&pair[0]);
        AP_free(&pair[1]);
    }
    mpz_clears(parts[0], parts[1], parts[2], NULL);
}

TEST(an_inverse_replaces_an_operand_only_if_it_exists) {
    for (long round = 0; round < 400; round++) {
        Oracle_random(a, 3);
        draw(b, 1 + Check_below(3));
        AP_T pair[] = {Oracle_integer(a), Oracle_integer(b)};
        bool exists = mpz_invert(expected, a, b);
        CHECK(!AP_invmod_to(pair[round % 2], pair[0], pair[1]) == !exists);
        CHECK(Oracle_equal(pair[round % 2], exists ? expected : round % 2 ? b : a));
        AP_free(&pair[0]);
        AP_free(&pair[1]);
    }
}

TEST(checked_errors) {
    AP_word word;
    for (volatile long m = -1; m <= 0; m++) {
        CHECK_RAISES(Assert_Failed, AP_invmod(&AP_one, AP_view_int(&word, m)));
        CHECK_RAISES(Assert_Failed, AP_jacobi(&AP_one, AP_view_int(&word, m)));
    }
    CHECK_RAISES(Assert_Failed, AP_jacobi(&AP_one, AP_view_int(&word, 2)));
    CHECK_RAISES(Assert_Failed, AP_gcd(&AP_one, NULL));
}

/* All ones make the largest coefficients that a sum of transforms can have. */
static AP_T draw_entry(mpz_t z, size_t n, bool is_ones) {
    mpz_init(z);
    mpz_setbit(z, n * XP_DIGIT_BITS);
    mpz_sub_ui(z, z, 1);
    if (!is_ones) {
        Oracle_random(z, n);
        mpz_abs(z, z);
    }
    return Oracle_integer(z);
}

static void check_multiplier(size_t entry_length, size_t n, size_t row_length, bool is_ones) {
    mpz_t values[3][2];
    AP_T numbers[3][2]; /* the matrix, and then the row */
    for (size_t i = 0; i < 6; i++) {
        size_t length = i < NTT_ENTRIES ? entry_length : row_length;
        numbers[i / 2][i % 2] = draw_entry(values[i / 2][i % 2], length, is_ones);
    }

    Scope scope = Scope_open();
    AP_T z[] = {AP_temp(), AP_temp()};
    Multiplier m = Multiplier_prepare(numbers, n);
    Multiplier_apply(&m, z, numbers[2][0], numbers[2][1]);
    for (size_t j = 0; j < 2; j++) {
        mpz_mul(expected, values[2][0], values[0][j]);
        mpz_addmul(expected, values[2][1], values[1][j]);
        CHECKF(Oracle_equal(z[j], expected), "%zu by %zu", entry_length, row_length);
    }
    Scope_close(scope);

    for (size_t i = 0; i < 6; i++) {
        AP_free(&numbers[i / 2][i % 2]);
        mpz_clear(values[i / 2][i % 2]);
    }
}

TEST(rows_times_matrices) {
    for (size_t half = 1; half < 6000; half++) {
        Scope scope = Scope_open();
        half = Ntt_prepare(2 * half, 1, AP_one.digits).length / 2;
        Scope_close(scope);
        check_multiplier(half - 1, half, half, true);
        check_multiplier(half - 1, half, 2 * half + 1, true);
    }
    for (int round = 0; round < 300; round++) {
        check_multiplier(1 + Check_below(400), 1 + Check_below(900), 1 + Check_below(3000), false);
    }
}
