/* Remainders of put-off integers, by modular arithmetic. */
#ifndef AP_REAL_REMAINDER_H
#define AP_REAL_REMAINDER_H

#include "ap/real/term.h"

/* x - m floor(x / m) in the current scope, for an m that is not 0. Returns null unless x is a
 * put-off integer, or one over an exact integer. */
Fraction_const_T Remainder_find(Real_T x, AP_const_T m);

#endif
