/* Failing each allocation of the gcd and its kin in turn, or stopping them at each poll, leaks
 * nothing. */
#include "ap/integer.h"
#include "tests/support/check.h"
#include "xp/thresholds.h"

enum { FIBONACCI_PER_DIGIT = 93, SHORT_DIGITS = 20 };

/* gcd(F(j), F(k)) = F(gcd(j, k)), so neighbours are coprime. F(k) is odd unless 3 divides k. */
static long index_for(const size_t *digits) {
    return (long)*digits * FIBONACCI_PER_DIGIT / 6 * 6 + 1;
}

static void take_gcd_and_lcm(void *digits) {
    Scope scope = Scope_open();
    AP_T x = AP_fib_to(AP_temp(), index_for(digits));
    AP_T y = AP_fib_to(AP_temp(), index_for(digits) + 1);
    AP_T product = AP_mul_to(AP_temp(), x, y);
    AP_T multiple = AP_lcm(x, y);
    CHECK(AP_cmp(multiple, product) == 0);
    AP_free(&multiple);
    Scope_close(scope);
}

static void take_cofactors(void *digits) {
    Scope scope = Scope_open();
    AP_T x = AP_fib_to(AP_temp(), index_for(digits));
    AP_T y = AP_fib_to(AP_temp(), index_for(digits) + 1);
    AP_T parts[3];
    AP_xgcd(&parts[0], &parts[1], &parts[2], x, y);
    CHECK(AP_cmpi(parts[0], 1) == 0);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        AP_free(&parts[i]);
    }
    Scope_close(scope);
}

/* For an odd k, Cassini's identity makes F(k - 1)^2 = -1 mod F(k). So -F(k - 1) is the inverse of
 * F(k - 1), and a square has the symbol 1. */
static void work_modulo(void *digits) {
    Scope scope = Scope_open();
    AP_T x = AP_fib_to(AP_temp(), index_for(digits) - 1);
    AP_T m = AP_fib_to(AP_temp(), index_for(digits));
    AP_T inverse = AP_invmod_to(AP_temp(), x, m);
    CHECK(AP_cmp(AP_add_to(inverse, inverse, x), m) == 0);

    AP_T square = AP_lshift_to(AP_temp(), &AP_one, AP_bit_length(m) / 2 * 2 - 2);
    CHECK(AP_jacobi(square, m) == 1);
    Scope_close(scope);
}

static void check_with(void check(void run(void *), void *closure), size_t digits) {
    check(take_gcd_and_lcm, &digits);
    check(take_cofactors, &digits);
    check(work_modulo, &digits);
}

TEST(each_allocation) {
    check_with(Check_each_allocation, SHORT_DIGITS);
    check_with(Check_each_allocation, GCD_BINARY_THRESHOLD + SHORT_DIGITS);
    check_with(Check_each_allocation, GCD_HALF_THRESHOLD + SHORT_DIGITS);
}

/* Numbers that stay on the C stack take microseconds, and do not poll. */
TEST(each_poll) {
    check_with(Check_each_poll, GCD_BINARY_THRESHOLD + SHORT_DIGITS);
    check_with(Check_each_poll, GCD_HALF_THRESHOLD + SHORT_DIGITS);
}
