/* A rational modulo one large prime, as a numerator and a denominator. Two rationals whose residues
 * differ are unequal, however long they are. A factor of both parts does not matter, so
 * Montgomery's products need no conversion. 0 over 0 means that the residue is not known, and stays
 * so. */
#ifndef AP_REAL_RESIDUE_H
#define AP_REAL_RESIDUE_H

#include "ap/fraction/parts.h"
#include "xp/mod/word.h"

/* A safe prime with no pattern, so that no likely formula is a multiple of it. Workspaces store
 * residues, so it never changes. */
#define RESIDUE_RING ((Word_ring){UINT64_C(0xE3B7A1C95D2F6893), UINT64_C(0x2F06C6DADB4DF59B)})

typedef struct Residue {
    XP_digit above;
    XP_digit below;
} Residue;

#define RESIDUE_UNKNOWN ((Residue){0, 0})
#define RESIDUE_ZERO ((Residue){0, 1})

static inline XP_digit Residue_part(AP_const_T x) {
    XP_digit m = RESIDUE_RING.m;
    XP_digit size = x->length > 1 ? XP_remainder(x->length, x->digits, m) : AP_low_digit(x) % m;
    return x->negative ? Word_sub(RESIDUE_RING, 0, size) : size;
}

static inline Residue Residue_of(Fraction_const_T x) {
    return (Residue){Residue_part(&x->numerator), Residue_part(&x->denominator)};
}

static inline Residue Residue_neg(Residue x) {
    return (Residue){Word_sub(RESIDUE_RING, 0, x.above), x.below};
}

static inline Residue Residue_invert(Residue x) {
    return (Residue){x.below, x.above};
}

static inline Residue Residue_mul(Residue x, Residue y) {
    return (Residue){Word_mul(RESIDUE_RING, x.above, y.above),
                     Word_mul(RESIDUE_RING, x.below, y.below)};
}

static inline Residue Residue_add(Residue x, Residue y) {
    XP_digit left = Word_mul(RESIDUE_RING, x.above, y.below);
    return (Residue){Word_add(RESIDUE_RING, left, Word_mul(RESIDUE_RING, y.above, x.below)),
                     Word_mul(RESIDUE_RING, x.below, y.below)};
}

/* By Fermat's little theorem, an exponent counts only modulo one less than the prime. */
static inline Residue Residue_power(Residue x, AP_const_T n) {
    if (n->length == 0) {
        return (Residue){1, 1};
    }

    XP_digit order = RESIDUE_RING.m - 1;
    XP_digit exponent = XP_remainder(n->length, n->digits, order);
    exponent = exponent > 0 ? exponent : order;
    x = n->negative ? Residue_invert(x) : x;
    return (Residue){Word_pow(RESIDUE_RING, x.above, exponent),
                     Word_pow(RESIDUE_RING, x.below, exponent)};
}

/* Whether the rationals are certainly unequal. */
static inline bool Residue_differ(Residue x, Residue y) {
    return Word_mul(RESIDUE_RING, x.above, y.below) != Word_mul(RESIDUE_RING, y.above, x.below);
}

/* Whether they are all but certainly equal. */
static inline bool Residue_agree(Residue x, Residue y) {
    return x.below != 0 && y.below != 0 && !Residue_differ(x, y);
}

#endif
