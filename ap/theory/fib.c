/* Fibonacci numbers by doubling, with two squares for each bit of n:
 *
 *     F(2k - 1) = F(k)^2 + F(k - 1)^2        F(2k + 1) = 4 F(k)^2 - F(k - 1)^2 + 2 (-1)^k
 *
 * The last step needs only one number, and so one product:
 *
 *     F(2k) = F(k) (F(k) + 2 F(k - 1))
 *     F(2k + 1) = (2 F(k) + F(k - 1)) (2 F(k) - F(k - 1)) + 2 (-1)^k */
#include "ap/guard.h"
#include "xp/digit.h"

enum { LAST_IN_DIGIT = 93 };

static const double BITS_PER_STEP = 0.69424; /* log2 of the golden ratio, rounded down */

/* F(n) and F(n - 1), by the first two rules. Wrapping does no harm to a result that fits. */
static Digit_pair find_short_pair(uint64_t n) {
    uint64_t f = 0;
    uint64_t before = 1;
    for (unsigned bit = XP_DIGIT_BITS - Digit_leading_zeros(n | 1); bit-- > 0;) {
        uint64_t below = f * f + before * before;
        uint64_t above = 4 * f * f - before * before + 2 - 4 * (n >> bit >> 1 & 1);
        f = n >> bit & 1 ? above : above - below;
        before = n >> bit & 1 ? above - below : below;
    }
    return (Digit_pair){f, before};
}

/* Sets f = F(n) and before = F(n - 1). */
static void find_pair(AP_T f, AP_T before, AP_T spare, uint64_t n) {
    if (n <= LAST_IN_DIGIT) {
        Digit_pair pair = find_short_pair(n);
        AP_fromuint_to(f, pair.high);
        AP_fromuint_to(before, pair.low);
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
    bool negative = n < 0 && index % 2 == 0;
    if (index <= LAST_IN_DIGIT) {
        return AP_settle(AP_fromuint_to(z, find_short_pair(index).high), 1, negative);
    }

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
    return AP_settle(z, z->length, negative);
}

AP_T AP_fib(long n) {
    Guard guard;
    return Guard_keep(&guard, AP_fib_to(Guard_fresh(&guard), n));
}
