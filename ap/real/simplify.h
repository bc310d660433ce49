/* Proving by algebra that a real is rational, as ln(6) - ln(2) - ln(3) is. It is tried only for a
 * question that balls leave open, so other work pays nothing for it. */
#ifndef AP_REAL_SIMPLIFY_H
#define AP_REAL_SIMPLIFY_H

#include "ap/real/term.h"

/* The value of x, in the caller's scope; or null if a short search does not find it. */
Fraction_const_T Simplify_to_fraction(Real_T x);

#endif
