/* n! from its prime factors. The exponent of p is n/p + n/p^2 + .... If P(k) is the product of the
 * odd primes whose exponent has bit k set, the odd part of n! is P(0) * (P(1) * (P(2) * ...)^2)^2.
 * Each P(k) is a balanced tree of products. */
#include <math.h>

#include "ap/guard.h"
#include "base/work.h"
#include "xp/digit.h"

enum {
    LEAST_SIEVED = 600, /* below this, to multiply 2 to n in turn is faster */
    LEAF_DIGITS = 16,
    POLL_MASK = (1 << 16) - 1
};

/* Returns flags in scratch space: entry p / 2 tells whether p, odd and from 3 to n, is composite.
 */
static const bool *sieve(uint64_t n) {
    bool *composite = memset(SCOPE_ARRAY(bool, n / 2 + 1), 0, (n / 2 + 1) * sizeof(bool));
    for (uint64_t p = 3; p * p <= n; p += 2) {
        if (composite[p / 2]) {
            continue;
        }
        Work_poll();
        for (uint64_t multiple = p * p; multiple <= n; multiple += 2 * p) {
            composite[multiple / 2] = true;
        }
    }
    return composite;
}

static uint64_t exponent_of(uint64_t p, uint64_t n) {
    uint64_t exponent = 0;
    while (n >= p) {
        n /= p;
        exponent += n;
    }
    return exponent;
}

/* The primes up to n multiply to less than 4^n, and any two packed digits in a row to more than
 * 2^64. So there are at most 2n / 64 pairs, and one digit over. */
static size_t most_packed_digits(uint64_t n) {
    return 2 * (2 * n / XP_DIGIT_BITS) + 1;
}

/* Packs the primes of P(bit) into digits, as many to each as fit, and returns how many it used. */
static size_t pack_primes(XP_digit *factors, const bool *composite, uint64_t n, unsigned bit) {
    size_t count = 0;
    XP_digit packed = 1;

    /* The exponent of p is below n / (p - 1). */
    for (uint64_t p = 3; p <= n && p - 1 <= n >> bit; p += 2) {
        if ((p & POLL_MASK) == POLL_MASK) {
            Work_poll();
        }
        if (composite[p / 2] || (exponent_of(p, n) >> bit & 1) == 0) {
            continue;
        }
        if (Digit_high(Digit_mul(packed, p)) != 0) {
            factors[count++] = packed;
            packed = 1;
        }
        packed *= p;
    }

    factors[count] = packed;
    return count + 1;
}

/* Sets z[count] to the product of count digits, none of them 0, and returns its length. */
static size_t multiply_all(XP_digit *z, size_t count, const XP_digit *factors) {
    if (count <= LEAF_DIGITS) {
        size_t length = 1;
        z[0] = factors[0];
        for (size_t i = 1; i < count; i++) {
            z[length] = XP_product(length, z, z, factors[i]);
            length += z[length] != 0;
        }
        return length;
    }

    Work_poll();
    Scope scope = Scope_open();
    size_t half = count / 2;
    XP_digit *parts = SCOPE_ARRAY(XP_digit, count);
    size_t low = multiply_all(parts, half, factors);
    size_t high = multiply_all(parts + half, count - half, factors + half);
    XP_mul(z, low, parts, high, parts + half);
    Scope_close(scope);
    return XP_length(low + high, z);
}

static AP_T multiply_in_turn(AP_T z, uint64_t n) {
    size_t bits = n * (XP_DIGIT_BITS - Digit_leading_zeros(n | 1));
    XP_digit *digits = AP_prepare(z, bits / XP_DIGIT_BITS + 2);
    size_t length = 1;
    digits[0] = 1;

    for (uint64_t next = 2; next <= n;) {
        XP_digit packed = 1;
        while (next <= n && Digit_high(Digit_mul(packed, next)) == 0) {
            packed *= next++;
        }
        digits[length] = XP_product(length, digits, digits, packed);
        length += digits[length] != 0;
    }
    return AP_settle(z, length, false);
}

AP_T AP_factorial_to(AP_T z, unsigned long n) {
    REQUIRE(z);

    if (n < LEAST_SIEVED) {
        return multiply_in_turn(z, n);
    }
    AP_require_bits((double)n * log2((double)n / M_E));

    Scope scope = Scope_open();
    const bool *composite = sieve(n);
    XP_digit *factors = SCOPE_ARRAY(XP_digit, most_packed_digits(n));
    AP_T odd = AP_fromint_to(AP_temp(), 1);
    AP_T square = AP_temp();
    AP_T primes = AP_temp();

    for (unsigned bit = XP_DIGIT_BITS - Digit_leading_zeros(exponent_of(3, n)); bit-- > 0;) {
        size_t count = pack_primes(factors, composite, n, bit);
        AP_settle(primes, multiply_all(AP_prepare(primes, count), count, factors), false);
        AP_mul_to(odd, AP_mul_to(square, odd, odd), primes);
    }

    AP_clear(square);
    AP_lshift_to(z, odd, exponent_of(2, n));
    Scope_close(scope);
    return z;
}

AP_T AP_factorial(unsigned long n) {
    Guard guard;
    return Guard_keep(&guard, AP_factorial_to(Guard_fresh(&guard), n));
}
