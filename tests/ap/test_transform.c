/* The transform, by identities alone. It needs no oracle, so it also runs on other processors. */
#include <fenv.h>
#include <stdlib.h>

#include "ap/integer.h"
#include "tests/support/check.h"
#include "xp/ntt/engine.h"

static AP_T random_number(size_t length) {
    AP_T x = AP_temp();
    Check_fill(length, AP_prepare(x, length));
    return AP_settle(x, length, false);
}

static void check_by_rows(size_t n, size_t m) {
    Scope scope = Scope_open();
    AP_T x = random_number(n);
    AP_T y = n == m ? x : random_number(m);
    XP_digit *expected = memset(SCOPE_ARRAY(XP_digit, n + m), 0, (n + m) * sizeof(XP_digit));
    for (size_t i = 0; i < m; i++) {
        expected[n + i] = XP_addmul(n, expected + i, x->digits, y->digits[i]);
    }

    AP_T z = AP_mul_to(AP_temp(), x, y);
    CHECKF(z->length == XP_length(n + m, expected) && XP_cmp(z->length, z->digits, expected) == 0,
           "%zu by %zu", n, m);
    Scope_close(scope);
}

#ifdef __aarch64__
TEST(neon_is_chosen) {
    const char *cpu = getenv("CALC_CPU");
    bool is_refused = cpu && strcmp(cpu, "portable") == 0;
    CHECK(Ntt_plan_for(1000)->engine == (is_refused ? &Ntt_portable : &Ntt_neon));
}
#endif

TEST(products_are_sums_of_rows) {
    for (size_t n = 200; n < 4000; n += n / 6) {
        check_by_rows(n, n);
        check_by_rows(n, n - 1 - Check_below(n / 2));
    }
}

/* (B^n - 1)^2 is B^2n - 2 B^n + 1, and has the largest coefficients that there are. */
TEST(squares_of_all_ones) {
    for (size_t bits = 40000; bits < 8000000; bits += bits / 2) {
        Scope scope = Scope_open();
        AP_T power = AP_lshift_to(AP_temp(), &AP_one, bits);
        AP_T x = AP_subi_to(AP_temp(), power, 1);
        AP_T expected = AP_lshift_to(AP_temp(), AP_subi_to(power, power, 2), bits);
        CHECKF(AP_cmp(AP_mul_to(x, x, x), AP_addi_to(expected, expected, 1)) == 0, "%zu", bits);
        Scope_close(scope);
    }
}

/* These use the partial, wrap-around and matrix products. */
TEST(quotients_and_gcds) {
    Scope scope = Scope_open();
    AP_T x = random_number(9000);
    AP_T y = random_number(7000);
    AP_T z = AP_mul_to(AP_temp(), x, y);
    CHECK(AP_cmp(AP_div_to(z, z, y), x) == 0);

    AP_gcd_to(z, AP_fib_to(x, 1009L * 701), AP_fib_to(y, 1009L * 691));
    CHECK(AP_cmp(z, AP_fib_to(x, 1009)) == 0);
    Scope_close(scope);
}

TEST(the_floating_point_state_is_neither_used_nor_changed) {
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    Mem_trim();
    check_by_rows(3000, 2900);
    bool is_kept = fegetround() == FE_UPWARD && fetestexcept(FE_ALL_EXCEPT) == 0;
    fesetround(FE_TONEAREST);
    CHECK(is_kept);
}
