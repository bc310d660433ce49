/* The parts of a root of a polynomial, as reals.
 *
 * Both have one definition. It is a list of rationals: the parts of a point from which Newton's
 * method is proved to converge, and then the integer coefficients, from the constant term up. */
#ifndef AP_REAL_ALGEBRAIC_H
#define AP_REAL_ALGEBRAIC_H

#include "ap/polynomial/newton.h"
#include "ap/real/method.h"

extern const Real_method Method_root_re;
extern const Real_method Method_root_im;

/* The coefficients as a list, which all the roots share. */
Real_T Algebraic_coefficients(const Poly *p);

/* Sets each of the two parts that is null, and which is then not 0. It narrows the enclosure. */
void Algebraic_fill(Real_T parts[2], CBall_T root, Newton newton, Real_T coefficients);

#endif
