/* The algorithms behind XP_div, and divisors that are prepared once to serve many times. */
#ifndef XP_DIV_DIV_H
#define XP_DIV_DIV_H

#include <stdbool.h>

#include "xp/digit.h"
#include "xp/mul/mul.h"
#include "xp/ntt/ntt.h"

typedef struct Divisor {
    size_t m;
    const XP_digit *y; /* shifted so that its top bit is set */
    unsigned shift;
    XP_digit reciprocal; /* of the top two digits */

    /* For Newton's method: */
    size_t block;       /* the digits of quotient in one step; 0 if the method is not used */
    Ntt_factor inverse; /* nearly B^(m + block) / y */
    Ntt_factor wrapped; /* y, modulo B^length - 1 with length > m */
} Divisor;

/* Prepares y[m], where m >= 2 and the top digit is not 0. The choice of method expects `uses`
 * quotients of k digits; any others are right too. It lives in the caller's scope, and may refer
 * to y. */
void Divisor_prepare(Divisor *divisor, size_t m, const XP_digit *y, size_t k, size_t uses);

/* XP_div, by a prepared divisor. q is not null. */
void Divisor_divide(const Divisor *divisor, size_t n, XP_digit *q, const XP_digit *x, XP_digit *r);

static inline size_t Div_recursive_threshold(void) {
    return Mul_has_limbs() ? DIV_RECURSIVE_LIMBS_THRESHOLD : DIV_RECURSIVE_THRESHOLD;
}

static inline size_t Div_newton_threshold(bool is_reused) {
    if (!is_reused) {
        return Mul_ntt_threshold() * DIV_NEWTON_FACTOR;
    }
    return Mul_has_limbs() ? DIV_NEWTON_REUSED_LIMBS_THRESHOLD
                           : Mul_ntt_threshold() / DIV_NEWTON_REUSED_SHARE;
}

/* Each of these four divides x[m + k] by y[m], where m >= 2, y has its top bit set, and the top m
 * digits of x are less than y. It sets q[k], leaves the remainder in x[m], and spoils the rest. */
void Div_schoolbook(size_t k, XP_digit *q, XP_digit *x, size_t m, const XP_digit *y,
                    XP_digit reciprocal);
void Div_recursive(size_t k, XP_digit *q, XP_digit *x, size_t m, const XP_digit *y,
                   XP_digit reciprocal);
void Div_barrett(size_t k, XP_digit *q, XP_digit *x, size_t m, const XP_digit *y,
                 XP_digit reciprocal);
void Div_newton(size_t k, XP_digit *q, XP_digit *x, const Divisor *divisor);

/* XP_div, for 3 <= m <= n <= DIV_SHORT_THRESHOLD. */
void Div_short(size_t n, XP_digit *q, const XP_digit *x, size_t m, const XP_digit *y, XP_digit *r);

enum { DIV_UNROLLED_DIGITS = 6 };

/* XP_div, for each length of y from 2, at index 0. These do not poll. */
typedef void Div_by_length(size_t n, XP_digit *q, const XP_digit *x, const XP_digit *y,
                           XP_digit *r);
extern Div_by_length *const Div_unrolled[DIV_UNROLLED_DIGITS - 1];

/* Fills in the part of a divisor that Div_newton needs. */
void Div_newton_prepare(Divisor *divisor, size_t block);

/* Sets v[k + 1] to within 5 of B^2k / y[k], where k >= 2 and y has its top bit set. */
void Div_reciprocal(size_t k, XP_digit *v, const XP_digit *y);

/* Whether a residue modulo B^n - 1, known to be near 0, stands for a negative number or -0. */
static inline bool Div_is_negative(size_t n, const XP_digit *x) {
    return x[n - 1] >> (XP_DIGIT_BITS - 1);
}

#endif
