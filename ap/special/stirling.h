/* Stirling's series for ln gamma and for digamma, and the steps that bring an operand to where they
 * are accurate. Throughout, the real part of x is positive. */
#ifndef AP_SPECIAL_STIRLING_H
#define AP_SPECIAL_STIRLING_H

#include "ap/complex/parts.h"

/* An even r for which the series suit x + r, at this precision. */
long Stirling_shift(CBall_const_T x, size_t bits);

/* Set z to the function of x + r. */
CBall_T Stirling_lgamma(CBall_T z, CBall_const_T x, long r, size_t bits);
CBall_T Stirling_digamma(CBall_T z, CBall_const_T x, long r, size_t bits);

/* The product of the x + k, and the sum of their reciprocals, for 0 <= k < r. z is not x. */
CBall_T Stirling_rising(CBall_T z, CBall_const_T x, long r, size_t bits);
CBall_T Stirling_harmonic(CBall_T z, CBall_const_T x, long r, size_t bits);

#endif
