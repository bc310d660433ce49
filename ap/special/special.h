/* Special functions of balls and complex balls, under the rules of ball.h and cball.h. An operand
 * that may reach a pole gives the whole line or plane. real.h has the same functions for reals. */
#ifndef XPCALC_SPECIAL_H
#define XPCALC_SPECIAL_H

#include "cball.h"

XPCALC_BEGIN_DECLS

/* Euler's constant, 0.577..., and Catalan's, 0.915... */
Ball_T Ball_euler_gamma(Ball_T z, size_t bits);
Ball_T Ball_catalan(Ball_T z, size_t bits);

/* Sets z to the n-th Bernoulli number, and returns z. The first is -1/2. */
Fraction_T Fraction_bernoulli_to(Fraction_T z, unsigned long n);

/* The gamma function. */
Ball_T Ball_gamma(Ball_T z, Ball_const_T x, size_t bits);
CBall_T CBall_gamma(CBall_T z, CBall_const_T x, size_t bits);

/* Of a ball, ln |gamma(x)|. Of a complex ball, the logarithm of gamma that is real for x > 0, and
 * continuous except across the negative real axis. */
Ball_T Ball_lgamma(Ball_T z, Ball_const_T x, size_t bits);
CBall_T CBall_lgamma(CBall_T z, CBall_const_T x, size_t bits);

/* The derivative of that logarithm. */
Ball_T Ball_digamma(Ball_T z, Ball_const_T x, size_t bits);
CBall_T CBall_digamma(CBall_T z, CBall_const_T x, size_t bits);

/* Riemann's zeta function. Its time grows with the imaginary part, and past about 2^40 it gives the
 * whole plane, unless the real part is large. */
Ball_T Ball_zeta(Ball_T z, Ball_const_T x, size_t bits);
CBall_T CBall_zeta(CBall_T z, CBall_const_T x, size_t bits);

/* The error function, and 1 - erf(x). */
Ball_T Ball_erf(Ball_T z, Ball_const_T x, size_t bits);
CBall_T CBall_erf(CBall_T z, CBall_const_T x, size_t bits);
Ball_T Ball_erfc(Ball_T z, Ball_const_T x, size_t bits);

/* Their inverses, for -1 < x < 1 and for 0 < x < 2. */
Ball_T Ball_erfinv(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_erfcinv(Ball_T z, Ball_const_T x, size_t bits);

/* The w > -1 for which w e^w = x, where x > -1/e. */
Ball_T Ball_lambertw(Ball_T z, Ball_const_T x, size_t bits);

/* The arithmetic-geometric mean, for x > 0 and y > 0. */
Ball_T Ball_agm(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits);

/* The Bessel function of the first kind, of order n. */
Ball_T Ball_besselj(Ball_T z, long n, Ball_const_T x, size_t bits);

XPCALC_END_DECLS

#endif
