/* Fibonacci numbers by doubling, with two squares for each bit of n:
 *
 *     F(2k - 1) = F(k)^2 + F(k - 1)^2        F(2k + 1) = 4 F(k)^2 - F(k - 1)^2 + 2 (-1)^k
 *
 * The last step needs only one number, and so one product:
 *
 *     F(2k) = F(k) (F(k) + 2 F(k - 1))
 *     F(2k + 1) = (2 F(k) + F(k - 1)) (2 F(k) - F(k - 1)) + 2 (-1)^k */
#include "ap/guard.h"

enum { LAST_IN_DIGIT = 93 };

static const double BITS_PER_STEP = 0.69424; /* log2 of the golden ratio, rounded down */

/* Sets f = F(n) and before = F(n - 1). */
static void find_pair(AP_T f, AP_T before, AP_T spare, uint64_t n) {
    if (n <= LAST_IN_DIGIT) {
        uint64_t pair[2] = {0, 1};
        for (uint64_t i = 1; i <= n; i++) {
            pair[i % 2] = i == 1 ? 1 : pair[0] + pair[1];
        }
        AP_fromuint_to(f, pair[n % 2]);
        AP_fromuint_to(before, pair[1 - n % 2]);
        return;
    }

    uint64_t k = n / 2;
    find_pair(f, before, spare, k);
    AP_mul_to(spare, f, f);
    AP_mul_to(f, before, before);

    AP_add_to(before, spare, f);
    AP_sub_to(f, AP_lshift_to(spare, spare, 2), f);
    AP_addi_to(f, f, k % 2 ? -2 : 2);
    AP_sub_to(n % 2 ? before : f, f, before);
}

AP_T AP_fib_to(AP_T z, long n) {
    REQUIRE(z);

    uint64_t index = n < 0 ? -(uint64_t)n : (uint64_t)n;
    uint64_t k = index / 2;
    AP_require_bits((double)index * BITS_PER_STEP);

    Scope scope = Scope_open();
    AP_T f = AP_temp();
    AP_T before = AP_temp();
    AP_T sum = AP_temp();
    find_pair(f, before, sum, k);

    if (index % 2 == 0) {
        AP_mul_to(z, f, AP_add_to(sum, f, AP_lshift_to(before, before, 1)));
    } else {
        AP_add_to(sum, AP_lshift_to(f, f, 1), before);
        AP_mul_to(z, sum, AP_sub_to(f, f, before));
        AP_addi_to(z, z, k % 2 ? -2 : 2);
    }
    Scope_close(scope);
    return AP_settle(z, z->length, n < 0 && index % 2 == 0);
}

AP_T AP_fib(long n) {
    Guard guard;
    return Guard_keep(&guard, AP_fib_to(Guard_fresh(&guard), n));
}
