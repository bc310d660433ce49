/* Roots and integrals of a function of your own, with proof.
 *
 * The function works on balls, under the rules of ball.h: its result must hold the true value for
 * every point of its operand, and is the whole line where that may not exist. It may raise. `cl` is
 * passed on to it. Both methods give up after the work of about 10^7 + bits^2 calls, and poll as
 * they go.
 */
#ifndef XPCALC_CALCULUS_H
#define XPCALC_CALCULUS_H

#include "cball.h"

XPCALC_BEGIN_DECLS

/* After any result but the first two, z is a ball for the place where the method stopped. */
typedef enum Calculus_status {
    CALCULUS_DONE,
    CALCULUS_NO_ROOT,   /* there is certainly none */
    CALCULUS_UNPROVED,  /* there may be a root here, as where the function only touches 0 */
    CALCULUS_UNDEFINED, /* the function has no value here */
    CALCULUS_UNBOUNDED, /* no bound can be found for it here */
    CALCULUS_TOO_HARD   /* the work has reached its limit */
} Calculus_status;

/* Sets value to f(x). Unless slope is null, it also sets that to the derivative, or to the whole
 * line if f may have a jump in x. At a corner, the slope holds those of both sides. */
typedef void Calculus_function(Ball_T value, Ball_T slope, Ball_const_T x, size_t bits, void *cl);

/* Sets z to a ball for the least root of f from `from` to `to`, with about this precision. The ends
 * are finite, and `from` is certainly below `to`; anything else is a checked error. */
Calculus_status Ball_solve(Ball_T z, Calculus_function *f, void *cl, Ball_const_T from,
                           Ball_const_T to, size_t bits);

/* Sets value to f(x). If `analytic` is 0, x is real, and so is the value. Otherwise x reaches into
 * the plane, and the value must be the whole plane unless f is analytic throughout x. The functions
 * of cball.h see to that by themselves, except for CBall_abs, CBall_arg and CBall_conj. */
typedef void Calculus_integrand(CBall_T value, CBall_const_T x, int analytic, size_t bits,
                                void *cl);

/* Sets z to a ball for the integral of f, whose radius is about 2^-bits of the integral of |f|. The
 * ends may be in either order. An infinite one is a checked error. */
Calculus_status Ball_integrate(Ball_T z, Calculus_integrand *f, void *cl, Ball_const_T from,
                               Ball_const_T to, size_t bits);

XPCALC_END_DECLS

#endif
