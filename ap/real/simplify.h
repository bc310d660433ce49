/* Proving by algebra that a real is rational, as ln(6) - ln(2) - ln(3) is. It is tried only for a
 * question that balls leave open, so other work pays nothing for it. */
#ifndef AP_REAL_SIMPLIFY_H
#define AP_REAL_SIMPLIFY_H

#include "ap/real/term.h"

typedef struct Proof {
    Fraction_const_T exact; /* the value, in the caller's scope, or null */
    int sign;               /* 0 if it is not known */
} Proof;

/* What a short search can prove of x. */
Proof Simplify(Real_T x);

#endif
