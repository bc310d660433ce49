/* Ball: a real number known to lie within a radius of a binary midpoint.
 *
 * Each operation sets z, which may be any operand, to a ball that holds the true result for every
 * choice of points in its operands, and returns z. `bits` is the working precision: for exact
 * operands the radius is at most a few times 2^-bits of the midpoint, unless the result is near a
 * zero of the function. If an operand may reach outside the function's domain, z is the whole line,
 * with an infinite radius. real.h chooses the precision for you.
 *
 * Sizes run from 2^-(2^60) to 2^(2^60). A smaller result becomes a tiny ball around 0, and one that
 * is certainly larger raises Ball_Overflow. Otherwise the errors are those of ap.h. */
#ifndef XPCALC_BALL_H
#define XPCALC_BALL_H

#include "ap.h"
#include "except.h"
#include "fraction.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(Ball_T) *Ball_T;

/* A ball that is only read. A Ball_T converts to it. */
typedef const XPCALC_OPAQUE(Ball_T) *Ball_const_T;

extern const Except_T Ball_Overflow;

/* Returns a new ball that is exactly 0. */
Ball_T Ball_new(void);

/* Frees *z and clears it. */
void Ball_free(Ball_T *z);

/* Setting */

/* n, exactly. */
Ball_T Ball_set_long(Ball_T z, long n);

/* x, cut to the precision. */
Ball_T Ball_set(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_set_integer(Ball_T z, AP_const_T x, size_t bits);
Ball_T Ball_set_fraction(Ball_T z, Fraction_const_T x, size_t bits);

/* x, with its radius increased by the largest size of a point in error. */
Ball_T Ball_widen(Ball_T z, Ball_const_T x, Ball_const_T error);

/* Asking */

/* Set z, and return e, so that the midpoint or the radius is z * 2^e. An infinite radius is a
 * checked error. */
long Ball_midpoint(AP_T z, Ball_const_T x);
long Ball_radius(AP_T z, Ball_const_T x);

/* Returns 0 for the whole line, and otherwise 1. */
int Ball_is_finite(Ball_const_T x);

/* 1 or -1 if every point of x has that sign, and otherwise 0. */
int Ball_sign(Ball_const_T x);

/* An a such that the radius is below 2^-a of the midpoint: LONG_MAX if the radius is 0, and at most
 * 0 if the ball holds 0. */
long Ball_accuracy(Ball_const_T x);

/* If the radius is below 1/4, sets z to the floor of the highest point, and returns 1 if all points
 * have that floor. Otherwise returns 0. */
int Ball_floor(AP_T z, Ball_const_T x);

/* Arithmetic */

/* -x, |x| and x * 2^shift. */
Ball_T Ball_neg(Ball_T z, Ball_const_T x);
Ball_T Ball_abs(Ball_T z, Ball_const_T x);
Ball_T Ball_scale(Ball_T z, Ball_const_T x, long shift);

/* x + y, x - y, x * y and x / y. */
Ball_T Ball_add(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits);
Ball_T Ball_sub(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits);
Ball_T Ball_mul(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits);
Ball_T Ball_div(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits);

/* x^n, where 0^0 is 1. */
Ball_T Ball_powi(Ball_T z, Ball_const_T x, long n, size_t bits);

/* The square root, and the n-th root, which for an odd n has the sign of x. n < 1 is a checked
 * error. */
Ball_T Ball_sqrt(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_root(Ball_T z, Ball_const_T x, long n, size_t bits);

/* Functions. Constants are cached for each thread, until Mem_trim. */

Ball_T Ball_pi(Ball_T z, size_t bits);

/* e^x and the natural logarithm. */
Ball_T Ball_exp(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_ln(Ball_T z, Ball_const_T x, size_t bits);

/* In radians. Where |x| > 2^(4 * bits + 4096), sin and cos give just [-1, 1]. */
Ball_T Ball_sin(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_cos(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_tan(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_asin(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_acos(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_atan(Ball_T z, Ball_const_T x, size_t bits);

/* The hyperbolic functions and their inverses. */
Ball_T Ball_sinh(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_cosh(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_tanh(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_asinh(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_acosh(Ball_T z, Ball_const_T x, size_t bits);
Ball_T Ball_atanh(Ball_T z, Ball_const_T x, size_t bits);

XPCALC_END_DECLS

#endif
