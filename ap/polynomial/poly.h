/* Polynomials with integer coefficients. Each result lasts until the current scope closes. */
#ifndef AP_POLYNOMIAL_POLY_H
#define AP_POLYNOMIAL_POLY_H

#include "ap/fraction/parts.h"

typedef struct Poly {
    size_t count; /* one more than the degree, or 0 for the polynomial 0 */
    size_t capacity;
    struct AP_T terms[]; /* the coefficient of x^k is at k */
} Poly;

/* Returns count coefficients of 0, to be filled in and then trimmed. */
Poly *Poly_temp(size_t count);

/* Drops leading zeros. */
Poly *Poly_trim(Poly *p);

static inline size_t Poly_degree(const Poly *p) {
    return p->count - 1;
}

static inline AP_const_T Poly_lead(const Poly *p) {
    return &p->terms[p->count - 1];
}

/* Divides p in place, so that its coefficients have no common factor and its lead is positive. */
Poly *Poly_make_primitive(Poly *p);

/* The primitive multiple of the polynomial with these coefficients, highest power first. */
Poly *Poly_from_fractions(size_t count, const Fraction_const_T *coefficients);

/* p' / divisor, where the division is exact. */
Poly *Poly_derivative(const Poly *p, size_t divisor);

/* p / d for a primitive d, or null if that leaves a remainder. */
Poly *Poly_divide(const Poly *p, const Poly *d);

/* The primitive gcd. p and q are not both 0. */
Poly *Poly_gcd(const Poly *p, const Poly *q);

/* Splits a primitive p into factors that have no root twice, and none in common. factors[k] is null
 * or has the roots that p has k times, for each k below p->count. */
void Poly_split(const Poly **factors, const Poly *p);

#endif
