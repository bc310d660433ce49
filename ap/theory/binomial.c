/* Binomial coefficients. The exponent of p in C(n, k) is the number of borrows when k is taken from
 * n in base p (Kummer), and p to that power is at most n. Where n is too large to sieve, C(n, k) is
 * a product of k numbers over k!. */
#include <math.h>

#include "ap/guard.h"
#include "ap/theory/product.h"
#include "ap/theory/sieve.h"
#include "base/work.h"

enum {
    SIEVED_RATIO = 64, /* the most that n / k may be */
    MOST_STEPS = 128   /* the greatest k for which single steps are fastest */
};

/* Steps from C(n, i) to C(n, j), with as many factors at once as a digit holds. k <= n / 2. */
static AP_T choose_by_steps(AP_T z, uint64_t n, uint64_t k) {
    XP_digit *digits =
        AP_prepare(z, k * (XP_DIGIT_BITS - Digit_leading_zeros(n | 1)) / XP_DIGIT_BITS + 2);
    size_t length = 1;
    digits[0] = 1;

    for (uint64_t i = 0; i < k;) {
        XP_digit above = 1;
        XP_digit below = 1;
        while (i < k && Digit_high(Digit_mul(above, n - i)) == 0) {
            above *= n - i;
            below *= ++i;
        }
        digits[length] = XP_product(length, digits, digits, above);
        XP_quotient(length + 1, digits, digits, below);
        length += digits[length] != 0;
    }
    return AP_settle(z, length, false);
}

static uint64_t power_in_binomial(uint64_t p, uint64_t n, uint64_t k) {
    uint64_t power = 1;
    for (bool borrow = false; n >= p; n /= p, k /= p) {
        borrow = n % p < k % p + borrow;
        power *= borrow ? p : 1;
    }
    return power;
}

static void from_primes(AP_T z, uint64_t n, uint64_t k) {
    Product product = Product_temp();
    Sieve sieve;
    Sieve_start(&sieve, 2, n);
    for (uint64_t p = Sieve_next(&sieve); p != 0; p = Sieve_next(&sieve)) {
        Product_add(&product, power_in_binomial(p, n, k));
    }
    Product_take(z, &product);
}

/* Sets z = (n - from) (n - from - 1) ... (n - to + 1), where from < to. */
static void multiply_falling(AP_T z, AP_const_T n, uint64_t from, uint64_t to) {
    AP_word word;
    if (to - from == 1) {
        AP_sub_to(z, n, AP_view_uint(&word, from));
        return;
    }

    Work_poll();
    Scope scope = Scope_open();
    uint64_t middle = from + (to - from) / 2;
    AP_T upper = AP_temp();
    AP_T lower = AP_temp();
    multiply_falling(upper, n, from, middle);
    multiply_falling(lower, n, middle, to);
    AP_mul_to(z, upper, lower);
    Scope_close(scope);
}

/* 0 < k <= n / 2. The result is at least (n / k)^k. */
static void choose(AP_T z, AP_const_T n, uint64_t k) {
    AP_require_bits((double)k * (AP_log2(n) - log2((double)k)));
    if (n->length == 1 && n->digits[0] / SIEVED_RATIO <= k) {
        from_primes(z, n->digits[0], k);
        return;
    }

    AP_require_bits((double)k * AP_log2(n));
    multiply_falling(z, n, 0, k);
    AP_div_to(z, z, AP_factorial_to(AP_temp(), k));
}

/* For n < 0, C(n, k) = (-1)^k C(k - n - 1, k). And C(n, k) = C(n, n - k). */
AP_T AP_binomial_to(AP_T z, AP_const_T n, unsigned long k) {
    REQUIRE(z && n);

    uint64_t low = AP_low_digit(n);
    if (n->length <= 1 && !n->negative && k <= low && Size_min(k, low - k) <= MOST_STEPS) {
        return choose_by_steps(z, low, Size_min(k, low - k));
    }

    Scope scope = Scope_open();
    AP_word word;
    AP_const_T count = AP_view_uint(&word, k);
    bool negative = n->negative && k % 2 == 1;
    AP_T top = AP_copy_to(AP_temp(), n);
    if (n->negative) {
        AP_subi_to(top, AP_sub_to(top, count, top), 1);
    }

    AP_T rest = AP_sub_to(AP_temp(), top, count);
    if (rest->negative || rest->length == 0 || k == 0) {
        AP_fromint_to(z, !rest->negative);
    } else {
        choose(z, top, AP_cmp(rest, count) < 0 ? AP_low_digit(rest) : k);
    }
    AP_settle(z, z->length, negative);
    Scope_close(scope);
    return z;
}

AP_T AP_binomial(AP_const_T n, unsigned long k) {
    Guard guard;
    return Guard_keep(&guard, AP_binomial_to(Guard_fresh(&guard), n, k));
}
