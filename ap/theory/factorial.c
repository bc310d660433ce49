/* n! from its prime factors. The exponent of p is n/p + n/p^2 + .... If P(k) is the product of the
 * odd primes whose exponent has bit k set, the odd part of n! is P(0) * (P(1) * (P(2) * ...)^2)^2.
 */
#include <math.h>

#include "ap/guard.h"
#include "ap/theory/product.h"
#include "ap/theory/sieve.h"

enum { LEAST_SIEVED = 400 }; /* below this, to multiply 2 to n in turn is faster */

static uint64_t exponent_of(uint64_t p, uint64_t n) {
    uint64_t exponent = 0;
    while (n >= p) {
        n /= p;
        exponent += n;
    }
    return exponent;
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

static void gather_primes(Product *products, uint64_t n) {
    Scope scope = Scope_open();
    Sieve sieve;
    Sieve_start(&sieve, 3, n);

    for (uint64_t p = Sieve_next(&sieve); p != 0; p = Sieve_next(&sieve)) {
        for (uint64_t bits = exponent_of(p, n); bits != 0; bits &= bits - 1) {
            Product_add(&products[Digit_trailing_zeros(bits)], p);
        }
    }
    Scope_close(scope);
}

AP_T AP_factorial_to(AP_T z, unsigned long n) {
    REQUIRE(z);

    if (n < LEAST_SIEVED) {
        return multiply_in_turn(z, n);
    }
    AP_require_bits((double)n * log2((double)n / M_E));

    Scope scope = Scope_open();
    unsigned count = XP_DIGIT_BITS - Digit_leading_zeros(exponent_of(3, n));
    Product *products = SCOPE_ARRAY(Product, count);
    for (unsigned bit = 0; bit < count; bit++) {
        products[bit] = Product_temp();
    }
    gather_primes(products, n);

    AP_T odd = AP_fromint_to(AP_temp(), 1);
    AP_T square = AP_temp();
    AP_T primes = AP_temp();
    for (unsigned bit = count; bit-- > 0;) {
        AP_mul_to(square, odd, odd);
        AP_mul_to(odd, square, Product_take(primes, &products[bit]));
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
