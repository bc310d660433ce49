/* A matrix of integers modulo a prime, as the product of a lower and an upper triangle. */
#ifndef AP_MATRIX_LU_H
#define AP_MATRIX_LU_H

#include "ap/matrix/integers.h"
#include "xp/digit.h"

/* Each prime lies between 2^PRIME_BITS and twice that. */
enum { PRIME_BITS = 59 };

typedef struct Lu {
    const Integers *matrix;
    XP_digit prime;
    size_t rank;
    XP_digit det; /* of a square matrix */

    XP_digit **rows;    /* of both triangles, without the ones on the diagonal of the lower */
    size_t *origins;    /* the row of the matrix that each stands for */
    XP_digit *inverses; /* of the pivots */
    XP_digit *column;   /* scratch */
} Lu;

/* It lasts until the scope closes, and has no prime yet. */
Lu *Lu_temp(const Integers *matrix);

/* Factors the matrix modulo the next prime, from the greatest down. */
void Lu_next(Lu *lu);

/* Sets x to the solution for one column of b. The determinant is not 0. */
void Lu_solve(const Lu *lu, XP_digit *x, const Integers *b, size_t column);

/* Residues */

XP_digit Lu_residue(const Lu *lu, AP_const_T x);

/* x is not 0. */
XP_digit Lu_invert(const Lu *lu, XP_digit x);

/* x is below the prime times 2^64. */
static inline XP_digit Lu_reduce(const Lu *lu, XP_wide x) {
    return Digit_low(x) - Digit_quotient(Digit_high(x), Digit_low(x), lu->prime) * lu->prime;
}

static inline XP_digit Lu_mul(const Lu *lu, XP_digit x, XP_digit y) {
    return Lu_reduce(lu, Digit_mul(x, y));
}

static inline XP_digit Lu_sub(const Lu *lu, XP_digit x, XP_digit y) {
    return x - y + (x < y ? lu->prime : 0);
}

/* Dixon's lifting. It takes a square matrix that Lu_can_lift, and whose determinant is not 0 modulo
 * the prime. The denominator is the least one. */
bool Lu_can_lift(const Integers *a);
Solution Lu_lift(const Lu *lu, const Integers *b);

#endif
