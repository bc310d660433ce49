/* What the methods need to know of each function in a formula. */
#ifndef AP_REAL_FREE_RULES_H
#define AP_REAL_FREE_RULES_H

#include "ap/calculus/box.h"
#include "ap/real/function.h"

typedef struct Rule {
    const Real_function *function;
    Real_T (*real)(Real_T x); /* of real.h */
    Span_function *span;
    Box_function *box;
    Real_T (*slope)(Real_T x, Real_T value); /* value is the function of x, which is free */
} Rule;

/* Null for a function that they cannot follow. */
const Rule *Rule_for(const Real_function *function);

/* The same for a TERM_APPLY, which is a function of its right operand. Rule_order_slope returns
 * null once the order is too high. */
bool Rule_takes_order(Real_T term);
Real_T Rule_order_real(Real_T term, Real_T x);
Span Rule_order_span(Real_T term, Span x, size_t bits);
Box Rule_order_box(Real_T term, Box x, size_t bits);
Real_T Rule_order_slope(Real_T term);

#endif
