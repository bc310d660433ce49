/* First guesses at the roots of a polynomial, in doubles. Nothing here is proved. */
#ifndef AP_POLYNOMIAL_GUESS_H
#define AP_POLYNOMIAL_GUESS_H

#include <complex.h>

#include "ap/polynomial/poly.h"

/* value * 2^exponent. */
typedef struct Guess {
    double complex value;
    int64_t exponent;
} Guess;

/* Spreads `degree` guesses over the circles that the roots lie near. sizes[k] is log2 of the size
 * of the coefficient of x^k, or minus infinity; the first and the last are finite. */
void Guess_circles(Guess *guesses, size_t degree, const double *sizes);

/* A guess for each root of p, where p(0) is not 0. */
void Guess_roots(Guess *guesses, const Poly *p);

static inline double complex Guess_invert(double complex x) {
    return conj(x) * (1 / (creal(x) * creal(x) + cimag(x) * cimag(x)));
}

#endif
