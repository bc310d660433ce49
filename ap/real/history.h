/* Keeping the history of a long loop small. */
#ifndef AP_REAL_HISTORY_H
#define AP_REAL_HISTORY_H

#include "ap/real/term.h"

/* For the result of each step, while nothing else points into its graph uncounted. It packs a long
 * sum. If histories have outgrown their share of memory, it returns a term with none: the exact
 * value if that is short, and otherwise a ball that is good for the context's kept bits. */
Real_T History_tend(Real_T x);

/* Adds y to x, or subtracts it, in place, for a caller that is about to give x up. These return
 * false, with the value of x unchanged, unless x is a long sum and y can be packed into it. */
bool History_add_fraction(Real_T x, Fraction_const_T y, bool subtracted);
bool History_add_real(Real_T x, Real_T y, bool subtracted);

#endif
