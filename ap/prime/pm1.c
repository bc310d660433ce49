/* Pollard's p - 1 method. Modulo a prime factor p, 3^k is 1 if p - 1 divides k. That is so for the
 * product of the prime powers up to a bound, and perhaps one larger prime, if p - 1 is smooth. */
#include "ap/prime/prime.h"
#include "base/work.h"

enum {
    BASE = 3,
    BOUND_RATIO = 20,
    HALF_GAPS = 256, /* no gap between primes below 2^38 is twice this */
    POLL_STRIDE = 64
};

/* Multiplies the product by y^q - 1, for each prime q from the bound to a multiple of it. */
static void second_stage(const Montgomery *ring, XP_digit *product, const XP_digit *y,
                         const XP_digit *one, uint64_t bound) {
    size_t n = ring->n;
    XP_digit *steps = Montgomery_residues(ring, HALF_GAPS + 2);
    XP_digit *power = steps + HALF_GAPS * n;
    XP_digit *less_one = power + n;
    size_t known = 1;
    Montgomery_mul(ring, steps, y, y);

    Sieve sieve;
    Sieve_start(&sieve, bound, bound * BOUND_RATIO);
    uint64_t last = Sieve_next(&sieve);
    Montgomery_pow(ring, power, y, 1, &last);
    for (uint64_t count = 0, prime = last; prime != 0; prime = Sieve_next(&sieve), count++) {
        size_t half_gap = (prime - last) / 2;
        for (; known < half_gap; known++) {
            Montgomery_mul(ring, steps + known * n, steps + (known - 1) * n, steps);
        }
        if (half_gap > 0) {
            Montgomery_mul(ring, power, power, steps + (half_gap - 1) * n);
        }
        Montgomery_sub(ring, less_one, power, one);
        Montgomery_mul(ring, product, product, less_one);
        last = prime;
        if (count % POLL_STRIDE == 0 || n > POLL_STRIDE) {
            Work_poll();
        }
    }
}

bool Prime_minus_one(AP_T z, AP_const_T x, uint64_t bound) {
    enum { CHUNK = 32 };
    Scope scope = Scope_open();
    Montgomery ring = Montgomery_prepare(x->length, x->digits);
    XP_digit *one = Montgomery_residues(&ring, 1);
    XP_digit *y = Montgomery_residues(&ring, 1);
    XP_digit *product = Montgomery_residues(&ring, 1);
    Montgomery_enter(&ring, one, 1, &(XP_digit){1});
    Montgomery_enter(&ring, y, 1, &(XP_digit){BASE});

    Powers powers;
    Powers_start(&powers, bound);
    AP_T exponent = AP_temp();
    for (XP_digit packed = Powers_next(&powers); packed != 1;) {
        for (AP_fromint_to(exponent, 1); packed != 1 && exponent->length < CHUNK;
             packed = Powers_next(&powers)) {
            AP_word word;
            AP_mul_to(exponent, exponent, AP_view_uint(&word, packed));
        }
        Montgomery_pow(&ring, y, y, exponent->length, exponent->digits);
    }

    Montgomery_sub(&ring, product, y, one);
    bool found = Prime_divisor_from(z, product, x);
    if (AP_is_unit(z)) {
        second_stage(&ring, product, y, one, bound);
        found = Prime_divisor_from(z, product, x);
    }
    Scope_close(scope);
    return found;
}
