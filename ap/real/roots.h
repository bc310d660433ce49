/* The roots of a polynomial, as reals. The rules are those of real.h. */
#ifndef XPCALC_ROOTS_H
#define XPCALC_ROOTS_H

#include "real.h"

XPCALC_BEGIN_DECLS

/* Finds the roots of the polynomial with these count coefficients, highest power first, and returns
 * how many they are: at most count - 1. Root k is re[k] + im[k] i, and the caller frees both parts.
 * A raise sets none. It is a checked error if no coefficient is other than 0.
 *
 * The real roots come first, in order, and then the others by real and by imaginary part. A
 * repeated root is repeated. Real_exact knows every part that is rational.
 *
 * Where the degree is high, two real parts that are irrational and agree to thousands of digits may
 * be taken to be equal without proof. Real_doubts then counts one more. */
size_t Real_roots(Real_T re[], Real_T im[], size_t count, const Fraction_const_T coefficients[]);

XPCALC_END_DECLS

#endif
