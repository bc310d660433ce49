/* CBall: a complex number, each of whose parts is known to lie in a ball.
 *
 * The rules are those of ball.h. Each operation sets z, which may be any operand, to a rectangle
 * that holds the true result for every choice of points in its operands, and returns z. The radii
 * are small beside the larger part, so the smaller part may be less accurate.
 *
 * The cut of the argument, the logarithm and the powers is the negative real axis, and a point on
 * it belongs to the upper side. An operand that may reach a pole, or both sides of a cut, gives the
 * whole plane. */
#ifndef XPCALC_CBALL_H
#define XPCALC_CBALL_H

#include "ball.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(CBall_T) *CBall_T;

/* A complex ball that is only read. A CBall_T converts to it. */
typedef const XPCALC_OPAQUE(CBall_T) *CBall_const_T;

/* Returns a new ball that is exactly 0. */
CBall_T CBall_new(void);

/* Frees *z and clears it. */
void CBall_free(CBall_T *z);

/* x, and re + im i, cut to the precision. */
CBall_T CBall_set(CBall_T z, CBall_const_T x, size_t bits);
CBall_T CBall_set_parts(CBall_T z, Ball_const_T re, Ball_const_T im, size_t bits);

/* The parts of x, which last until it changes. */
Ball_const_T CBall_re(CBall_const_T x);
Ball_const_T CBall_im(CBall_const_T x);

/* |x|, and the angle of x, above -pi and at most pi. */
Ball_T CBall_abs(Ball_T z, CBall_const_T x, size_t bits);
Ball_T CBall_arg(Ball_T z, CBall_const_T x, size_t bits);

/* -x, and the conjugate. */
CBall_T CBall_neg(CBall_T z, CBall_const_T x);
CBall_T CBall_conj(CBall_T z, CBall_const_T x);

/* x + y, x - y, x * y and x / y. */
CBall_T CBall_add(CBall_T z, CBall_const_T x, CBall_const_T y, size_t bits);
CBall_T CBall_sub(CBall_T z, CBall_const_T x, CBall_const_T y, size_t bits);
CBall_T CBall_mul(CBall_T z, CBall_const_T x, CBall_const_T y, size_t bits);
CBall_T CBall_div(CBall_T z, CBall_const_T x, CBall_const_T y, size_t bits);

/* e^x, the natural logarithm, and e^(y ln x). */
CBall_T CBall_exp(CBall_T z, CBall_const_T x, size_t bits);
CBall_T CBall_ln(CBall_T z, CBall_const_T x, size_t bits);
CBall_T CBall_pow(CBall_T z, CBall_const_T x, CBall_const_T y, size_t bits);

/* In radians. */
CBall_T CBall_sin(CBall_T z, CBall_const_T x, size_t bits);
CBall_T CBall_cos(CBall_T z, CBall_const_T x, size_t bits);

XPCALC_END_DECLS

#endif
