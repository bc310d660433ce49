/* The identities of school algebra. Each writes a function of a quotient in canonical letters. */
#ifndef AP_REAL_IDENTITIES_H
#define AP_REAL_IDENTITIES_H

#include "ap/real/function.h"
#include "ap/real/polynomial.h"

Quotient Identity_pi(Sheet *sheet);

/* A new letter, for a term that is not looked into. */
Quotient Identity_term(Sheet *sheet, Real_T x);

/* The n-th root of a positive x. */
Quotient Identity_root(Sheet *sheet, Quotient x, int64_t n);

Quotient Identity_call(Sheet *sheet, const Real_function *f, Quotient x);

/* sinh, cosh or tanh, by its definition. */
Quotient Identity_hyperbolic(Sheet *sheet, const Real_function *f, Quotient x);

/* x, less its logarithms if those are of a product that is 1. */
Quotient Identity_cancel_logarithms(Sheet *sheet, Quotient x);

/* Multiplies out the whole powers of the sums whose roots were taken. */
Quotient Identity_expand_roots(Sheet *sheet, Quotient x);

#endif
