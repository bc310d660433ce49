/* Real: real numbers that are never rounded until their digits are asked for.
 *
 * A real records how it was made from exact numbers, and shares that record with the reals that it
 * was made from. A question about it (its sign, floor or digits) is answered by working the record
 * out in balls, at rising precision, until the answer is certain.
 *
 * The one limit: no precision can show that a value lies exactly on a boundary, such as 0, an
 * integer or a tie in rounding. Common exact cases are recognised. Any other value that stays
 * within 10^-patience of a boundary, and nearer than its smallest part and its longest exact number
 * account for, is taken to be on it, and Real_doubts counts one more.
 *
 * A function that returns a Real_T returns a new reference, which the caller frees with Real_free,
 * or null if its operand is outside the domain stated. Any of them may raise Ball_Overflow,
 * Real_Unknown and the errors of ap.h. Reals that were made from one another must be used by one
 * thread at a time. */
#ifndef XPCALC_REAL_H
#define XPCALC_REAL_H

#include "ball.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(Real_T) *Real_T;

/* Raised by a question about a value in which numbers too vast to work out have cancelled, so that
 * none of its digits is known. */
extern const Except_T Real_Unknown;

/* Making and freeing */

Real_T Real_new(long n);
Real_T Real_frominteger(AP_const_T x);
Real_T Real_fromfraction(Fraction_const_T x);
Real_T Real_pi(void);

/* The exact value of d, or null for an infinity or a NaN. */
Real_T Real_fromdouble(double d);

/* Another reference to x. */
Real_T Real_copy(Real_T x);

/* Gives up the reference *x, and clears it. */
void Real_free(Real_T *x);

/* Arithmetic */

/* -x, |x|, x + y, x - y and x * y. */
Real_T Real_neg(Real_T x);
Real_T Real_abs(Real_T x);
Real_T Real_add(Real_T x, Real_T y);
Real_T Real_sub(Real_T x, Real_T y);
Real_T Real_mul(Real_T x, Real_T y);

/* x / y, for y other than 0. */
Real_T Real_div(Real_T x, Real_T y);

/* x^y, where 0^0 is 1. For x = 0, y cannot be negative. For x < 0, y must be known to be a fraction
 * with an odd denominator, or an integer. */
Real_T Real_pow(Real_T x, Real_T y);

/* For x >= 0. */
Real_T Real_sqrt(Real_T x);

/* Functions. Angles are in radians. */

Real_T Real_exp(Real_T x);
Real_T Real_sin(Real_T x);
Real_T Real_cos(Real_T x);
Real_T Real_atan(Real_T x);
Real_T Real_sinh(Real_T x);
Real_T Real_cosh(Real_T x);
Real_T Real_tanh(Real_T x);
Real_T Real_asinh(Real_T x);

/* The natural logarithm, for x > 0. */
Real_T Real_ln(Real_T x);

/* Where cos(x) is not 0. */
Real_T Real_tan(Real_T x);

/* For -1 <= x <= 1. */
Real_T Real_asin(Real_T x);
Real_T Real_acos(Real_T x);

/* The angle of the point (x, y), above -pi and at most pi; 0 for the origin. */
Real_T Real_atan2(Real_T y, Real_T x);

/* For x >= 1. */
Real_T Real_acosh(Real_T x);

/* For -1 < x < 1. */
Real_T Real_atanh(Real_T x);

/* Special functions, as in special.h */

Real_T Real_euler_gamma(void);
Real_T Real_catalan(void);

/* For any x but 0 and the negative integers. Real_lgamma is ln |gamma(x)|. */
Real_T Real_gamma(Real_T x);
Real_T Real_lgamma(Real_T x);
Real_T Real_digamma(Real_T x);

/* gamma(x) gamma(y) / gamma(x + y), for any x and y that have a gamma. */
Real_T Real_beta(Real_T x, Real_T y);

/* For any x but 1. */
Real_T Real_zeta(Real_T x);

/* The error function, 1 - erf(x), and the standard normal distribution. */
Real_T Real_erf(Real_T x);
Real_T Real_erfc(Real_T x);
Real_T Real_normcdf(Real_T x);

/* The inverses, for -1 < x < 1 and for 0 < p < 1. */
Real_T Real_erfinv(Real_T x);
Real_T Real_norminv(Real_T p);

/* For x >= -1/e. */
Real_T Real_lambertw(Real_T x);

/* For x >= 0 and y >= 0. */
Real_T Real_agm(Real_T x, Real_T y);

/* For |n| < 2^60. */
Real_T Real_besselj(long n, Real_T x);

/* Questions */

/* The value of x if it is known to be rational, and otherwise null. It lasts as long as x. */
Fraction_const_T Real_exact(Real_T x);

/* The sign of x, or of x - y: -1, 0 or 1. */
int Real_sign(Real_T x);
int Real_cmp(Real_T x, Real_T y);

/* Sets z to the greatest integer that is not above x, and returns z. */
AP_T Real_floor_to(AP_T z, Real_T x);

/* Sets z to x * base^places, rounded half away from zero, and returns z. The base is from 2 to
 * 36. */
AP_T Real_round_to(AP_T z, Real_T x, int base, long places);

/* Rounds x likewise to count significant digits, at least 1. Sets z to them, with the sign, and
 * returns e, so that the result is z * base^(e - count + 1). For zero both are 0. */
long Real_digits_to(AP_T z, Real_T x, int base, size_t count);

/* Returns x to count significant digits, as in "-1.250e+3", in a new string. Free it with FREE. */
char *Real_tostr(Real_T x, size_t count);

/* Fraction_contfrac and Fraction_bestappr_to, for a real. */
void Real_contfrac(Real_T x, size_t most, void visit(AP_const_T term, void *cl), void *cl);
Fraction_T Real_bestappr_to(Fraction_T z, Real_T x, AP_const_T limit);

/* The nearest double, with ties to even; an infinity if x is too large. */
double Real_todouble(Real_T x);

/* Sets z to a ball that holds x, worked out with this precision, and returns z. Cancellation can
 * make it wider than the precision suggests. */
Ball_T Real_ball_to(Ball_T z, Real_T x, size_t bits);

/* The limit. Both belong to the calling thread. */

/* Sets the patience, in decimal digits beyond those that a question asks for, and returns the old
 * one. It is 3,000 at first. 0 is a checked error. */
size_t Real_set_patience(size_t digits);

/* How many times a value has been taken to be on a boundary. */
unsigned long Real_doubts(void);

XPCALC_END_DECLS

#endif
