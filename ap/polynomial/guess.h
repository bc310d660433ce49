/* First guesses at the roots of a polynomial, in doubles. Nothing here is proved. */
#ifndef AP_POLYNOMIAL_GUESS_H
#define AP_POLYNOMIAL_GUESS_H

#include <complex.h>

#include "ap/complex/parts.h"

/* value * 2^exponent. */
typedef struct Guess {
    double complex value;
    int64_t exponent;
} Guess;

/* Between guesses and the midpoints of balls. */
CBall_T Guess_ball(CBall_T z, Guess guess);
Guess Guess_of(CBall_const_T x);

/* log2 of its size. */
static inline double Guess_size(Guess guess) {
    return guess.value == 0 ? -INFINITY : log2(cabs(guess.value)) + (double)guess.exponent;
}

/* Guesses at the count least roots of the polynomial with terms[0] to terms[degree]. Any others
 * must be far larger. Neither terms[0] nor terms[count] is 0. */
void Guess_roots(Guess *roots, size_t count, const Guess *terms, size_t degree);

static inline double complex Guess_invert(double complex x) {
    return conj(x) * (1 / (creal(x) * creal(x) + cimag(x) * cimag(x)));
}

#endif
