/* Rationals that are put off: terms of a real that are known to be rational, and can be forced.
 *
 * Only a calculator makes them, by setting the longest fraction and integer in its context. Results
 * last until the scope closes, as in term.h. Operands are known to be rational, unless stated. */
#ifndef AP_REAL_DEFERRED_H
#define AP_REAL_DEFERRED_H

#include "ap/real/term.h"

/* Raised when an exact value is needed that memory cannot hold. For an integer that is too large
 * even for a ball, Mem_Failed is raised instead. */
extern const Except_T Deferred_TooLong;

/* Raised when it is needed of a value that has dropped its history. */
extern const Except_T Deferred_Lost;

/* Arithmetic */

/* Whether x^n or n! is better put off. */
bool Deferred_is_long_power(Fraction_const_T x, AP_const_T n);
bool Deferred_is_long_factorial(int64_t n);

/* One of the four operations, or null for a division by zero. */
Real_T Deferred_binary(Term_kind kind, Real_T x, Real_T y);

/* x^n, which is exact if it is short, or null for a negative power of zero. */
Real_T Deferred_power(Real_T x, AP_const_T n);

/* Questions */

/* The exact value of any real that can be shown to be rational, and otherwise null. Memory must
 * have room for so many copies of it. */
Fraction_const_T Deferred_exact(Real_T x, int copies);

/* For any real: the exact value, if that can be shown to be a multiple of base^-places; else null.
 */
Fraction_const_T Deferred_ending(Real_T x, int base, int64_t places);

/* For any real: whether it can be shown to be n / base^places. */
bool Deferred_equals_scaled(Real_T x, AP_const_T n, int base, int64_t places);

/* The digits in an integer. */
size_t Deferred_digits(Real_T x, int base);

#endif
