/* What montgomery.h does, for an odd modulus of one digit, with the residues in registers. */
#ifndef XP_MOD_WORD_H
#define XP_MOD_WORD_H

#include "xp/digit.h"

typedef struct Word_ring {
    XP_digit m;
    XP_digit inverse; /* 1 / m mod B */
} Word_ring;

static inline Word_ring Word_prepare(XP_digit m) {
    return (Word_ring){m, Digit_inverse(m)};
}

/* From any digit. A product with 1 is the way back. */
static inline XP_digit Word_enter(Word_ring ring, XP_digit x) {
    return Digit_low(Digit_join(x, 0) % ring.m);
}

/* y may be m. */
static inline XP_digit Word_sub(Word_ring ring, XP_digit x, XP_digit y) {
    return x - y + (ring.m & -(XP_digit)(x < y));
}

static inline XP_digit Word_add(Word_ring ring, XP_digit x, XP_digit y) {
    return Word_sub(ring, x, ring.m - y);
}

/* The product and the multiple of m that is taken from it have the same low digit. */
static inline XP_digit Word_mul(Word_ring ring, XP_digit x, XP_digit y) {
    Digit_pair t = Pair_of(Digit_mul(x, y));
    return Word_sub(ring, t.high, Digit_high(Digit_mul(t.low * ring.inverse, ring.m)));
}

/* x^e, for e > 0. It starts at the low bit, since then the squares do not wait for the products. */
static inline XP_digit Word_pow(Word_ring ring, XP_digit x, XP_digit e) {
    for (; e % 2 == 0; e /= 2) {
        x = Word_mul(ring, x, x);
    }

    XP_digit power = x;
    for (e /= 2; e > 0; e /= 2) {
        x = Word_mul(ring, x, x);
        power ^= (power ^ Word_mul(ring, power, x)) & -(e % 2);
    }
    return power;
}

#endif
