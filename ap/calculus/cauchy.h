/* Derivatives of a function that is known on complex balls, and is real on the real line. */
#ifndef AP_CALCULUS_CAUCHY_H
#define AP_CALCULUS_CAUCHY_H

#include "ap/complex/parts.h"

enum { MOST_CAUCHY_ORDER = 16 };

/* A bound on the derivative of this order, throughout x. */
Bound Cauchy_bound(CBall_function *f, long order, CBall_const_T x, size_t bits);

/* Sets z to that derivative, under the rules of ball.h. */
Ball_T Cauchy_derivative(Ball_T z, CBall_function *f, long order, Ball_const_T x, size_t bits);

#endif
