/* The test of bpsw.c for one digit, where it is a proof, with everything in registers. */
#include "xp/mod/word.h"

#include <stdlib.h>

#include "ap/prime/prime.h"

enum { FIRST_UNTRIED = 59 };

/* Unrolled, each remainder by a constant becomes a product and a comparison. */
static XP_digit small_factor(XP_digit x) {
    static const uint8_t primes[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53};
#pragma GCC unroll 16
    for (size_t i = 0; i < sizeof primes; i++) {
        if (x % primes[i] == 0) {
            return primes[i];
        }
    }
    return 0;
}

static bool passes_base_two(Word_ring ring, XP_digit one) {
    unsigned s = Digit_trailing_zeros(ring.m - 1);
    XP_digit power = Word_pow(ring, Word_add(ring, one, one), ring.m >> s);
    if (power == one) {
        return true;
    }
    for (; s > 0 && power != ring.m - one; s--) {
        power = Word_mul(ring, power, power);
    }
    return s > 0;
}

/* x / q, for an x other than 0 and a small q that is prime to m. */
static XP_digit divide(Word_ring ring, XP_digit x, long q) {
    XP_digit size = (XP_digit)labs(q);
    XP_wide multiple = q < 0 ? ring.m - x : x;
    while (multiple % size != 0) {
        multiple += ring.m;
    }
    return Digit_low(multiple / size);
}

/* m + 1 fits in a digit, since 3 divides B - 1. */
static bool passes_lucas(Word_ring ring, XP_digit one) {
    AP_word word;
    long discriminant = Prime_discriminant(AP_view_uint(&word, ring.m));
    if (discriminant == 0) {
        return false;
    }

    XP_digit two = Word_add(ring, one, one);
    XP_digit first = Word_sub(ring, divide(ring, one, (1 - discriminant) / 4), two);
    XP_digit next = ring.m + 1;
    unsigned s = Digit_trailing_zeros(next);

    /* W(k) and W(k + 1) are kept as the one of even index and the one of odd. The bits of Gray's
     * code tell which is to be squared. */
    XP_digit even = two;
    XP_digit odd = first;
    XP_digit gray = next ^ next >> 1;
    for (unsigned place = XP_DIGIT_BITS - Digit_leading_zeros(next); place-- > s;) {
        XP_digit halfway = even ^ ((even ^ odd) & -(gray >> place & 1));
        odd = Word_sub(ring, Word_mul(ring, even, odd), first);
        even = Word_sub(ring, Word_mul(ring, halfway, halfway), two);
    }

    if ((odd == two && even == first) ||
        (odd == ring.m - two && Word_add(ring, even, first) == 0)) {
        return true;
    }
    for (; s > 1 && odd != 0; s--) {
        odd = Word_sub(ring, Word_mul(ring, odd, odd), two);
    }
    return s > 1;
}

bool Prime_word(XP_digit x) {
    XP_digit factor = small_factor(x);
    if (factor != 0) {
        return x == factor;
    }
    if (x < FIRST_UNTRIED * FIRST_UNTRIED) {
        return x != 1;
    }

    Word_ring ring = Word_prepare(x);
    XP_digit one = -x % x;
    return passes_base_two(ring, one) && passes_lucas(ring, one);
}
