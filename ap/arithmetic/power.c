/* Each prime exponent is tried, but a root is taken only after cheap tests have passed. */
#include "ap/arithmetic/power.h"

#include <math.h>

#include "ap/prime/prime.h"
#include "ap/theory/root.h"
#include "ap/theory/sieve.h"
#include "base/work.h"
#include "xp/mod/word.h"

enum {
    SHORT_ROOT_BITS = 36, /* a double gives such a root to far better than 1/2 */
    RESIDUE_TESTS = 6
};

static bool low_digit_agrees(AP_const_T x, double root_bits, uint64_t k) {
    XP_digit power = 1;
    for (XP_digit root = (XP_digit)llround(exp2(root_bits)); k > 0; k /= 2, root *= root) {
        power *= k % 2 == 1 ? root : 1;
    }
    return power == AP_low_digit(x);
}

/* Modulo a prime p = 1 + jk, the j-th power of a k-th power is 0 or 1. */
static bool residues_agree(AP_const_T x, uint64_t k) {
    uint64_t p = 1;
    for (int i = 0; i < RESIDUE_TESTS; i++) {
        do {
            p += 2 * k;
        } while (!Prime_word(p));

        Word_ring ring = Word_prepare(p);
        XP_digit residue = Word_enter(ring, (XP_digit)AP_modi(x, (long)p));
        if (Word_mul(ring, Word_pow(ring, residue, p / k), 1) > 1) {
            return false;
        }
    }
    return true;
}

/* Whether x, which is not 0, is a k-th power, for a prime k. If so, root is set. */
static bool has_root(AP_T root, AP_const_T x, uint64_t k) {
    if ((x->negative && k == 2) || AP_trailing_zeros(x) % k != 0) {
        return false;
    }
    double root_bits = AP_log2(x) / (double)k;
    return (root_bits < SHORT_ROOT_BITS ? low_digit_agrees(x, root_bits, k)
                                        : residues_agree(x, k)) &&
           Root_take(root, x, k);
}

size_t Power_reduce(AP_T x) {
    Scope scope = Scope_open();
    AP_T root = AP_temp();
    Sieve sieve;
    Sieve_start(&sieve, 2, AP_bit_length(x));

    size_t exponent = 1;
    for (uint64_t k = Sieve_next(&sieve); k != 0 && k < AP_bit_length(x); k = Sieve_next(&sieve)) {
        for (; has_root(root, x, k); exponent *= k) {
            AP_swap(x, root);
        }
        Work_poll();
    }
    Scope_close(scope);
    return exponent;
}

size_t AP_ispower(AP_const_T x) {
    if (AP_bit_length(x) < 2) {
        return 0;
    }

    Scope scope = Scope_open();
    size_t exponent = Power_reduce(AP_copy_to(AP_temp(), x));
    Scope_close(scope);
    return exponent > 1 ? exponent : 0;
}

/* Bit r of a mask is set if r is a square mod its modulus. One in 400 other numbers passes. */
static bool has_square_residues(AP_const_T x) {
    static const struct {
        unsigned modulus;
        uint64_t mask;
    } SQUARES[] = {{63, 0x402483012450293}, {55, 0x230148611CA33}, {13, 0x161B},
                   {17, 0x1A317},           {19, 0x30AF3},         {23, 0x5335F}};
    enum { PRODUCT = 63 * 55 * 13 * 17 * 19 * 23 };

    unsigned residue = (unsigned)XP_remainder(x->length, x->digits, PRODUCT);
    uint64_t passes = 1;
#pragma GCC unroll 8
    for (size_t i = 0; i < sizeof SQUARES / sizeof *SQUARES; i++) {
        passes &= SQUARES[i].mask >> residue % SQUARES[i].modulus;
    }
    return passes;
}

/* The odd part of a square is 1 mod 8. */
int AP_issquare(AP_const_T x) {
    REQUIRE(x);

    XP_digit low = AP_low_digit(x);
    unsigned twos = low == 0 ? 0 : Digit_trailing_zeros(low);
    if (x->negative || twos % 2 == 1 || (low >> twos) % 8 > 1 || !has_square_residues(x)) {
        return false;
    }

    Scope scope = Scope_open();
    bool is_square =
        x->length == 0 || XP_sqrt(x->length, SCOPE_ARRAY(XP_digit, x->length), x->digits);
    Scope_close(scope);
    return is_square;
}
