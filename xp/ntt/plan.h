/* The shape of a transform, and its constants.
 *
 * A number is cut into N = 2^order coefficients of `bits` bits. The cyclic convolution of two such
 * is their product modulo 2^(bits N) - 1. It is computed modulo each of 3 to 8 primes, and found by
 * Chinese remaindering. More primes allow longer coefficients, which fills the gaps between powers
 * of two.
 *
 * A spectrum holds a matrix for each prime, with the coefficients in row order. The first levels of
 * the transform combine rows, a band of columns at a time; the others stay within one row. So each
 * part works inside the cache, and is a task for one thread. */
#ifndef XP_NTT_PLAN_H
#define XP_NTT_PLAN_H

#include "xp/digit.h"

enum {
    NTT_PRIME_BITS = 50,
    NTT_MIN_PRIMES = 3,
    NTT_MAX_PRIMES = 8,
    NTT_MIN_ORDER = 7,
    NTT_MAX_ORDER = 32,
    NTT_MAX_ROW_ORDER = 16,
    NTT_MAX_PIECES = 4,   /* in a coefficient */
    NTT_MAX_COLUMNS = 12, /* pieces in the product of the primes */
    NTT_TILE = 64,        /* so many coefficients fill `bits` digits exactly */
    NTT_TAIL = 4,         /* the digits by which a sum of coefficients can overhang their places */
    NTT_ALIGNMENT = 64
};

/* An integer in the form that the engine computes with. */
typedef union Ntt_residue {
    double real;
    int64_t whole;
} Ntt_residue;

/* With w[j] the root of unity that splits block j of any level, these hold w[j], w[2j] and
 * w[2j + 1]: what two levels need. If r is a root of order 2^32, w[j] is r to the power of j with
 * its 31 bits reversed. So w[2j]^2 = w[j], and w[i + j] = w[i] w[j] when i and j share no bit. */
typedef struct Ntt_twiddles {
    Ntt_residue *parent;
    Ntt_residue *even;
    Ntt_residue *odd;
} Ntt_twiddles;

typedef struct Ntt_prime {
    int64_t p;
    uint64_t inverse;                     /* of p, modulo B */
    Ntt_residue roots[NTT_MAX_ORDER - 1]; /* w[2^i] */
    Ntt_residue one;
    Ntt_twiddles table;
    size_t table_length;
} Ntt_prime;

typedef struct Ntt_plan {
    const struct Ntt_engine *engine;
    const Ntt_prime *primes;
    size_t prime_count;

    size_t bits; /* in a coefficient: pieces * piece_bits */
    size_t pieces;
    unsigned piece_bits;
    size_t length; /* in digits */

    size_t rows;
    size_t row_length; /* a power of 4 */
    size_t row_stride; /* a little more, so that a column spreads over the cache's sets */
    size_t band;       /* the columns in one task */

    /* For each prime p, with P the product of them all: */
    Ntt_residue weights[NTT_MAX_PRIMES][NTT_MAX_PIECES]; /* 2^(i piece_bits) mod p */
    Ntt_residue scales[NTT_MAX_PRIMES];                  /* 1 / (N P / p) mod p */

    /* In radix 2^piece_bits with balanced digits: -P, and then each P / p. */
    Ntt_residue cofactors[NTT_MAX_COLUMNS][1 + NTT_MAX_PRIMES];
    size_t columns;          /* the digits of P */
    size_t cofactor_columns; /* those of the longest P / p */
} Ntt_plan;

/* Returns the cheapest plan of at least this length. It lasts until the caches are trimmed. */
const Ntt_plan *Ntt_plan_for(size_t length);

static inline Ntt_residue *Ntt_row(const Ntt_plan *plan, Ntt_residue *spectrum, size_t prime,
                                   size_t row) {
    return spectrum + (prime * plan->rows + row) * plan->row_stride;
}

#endif
