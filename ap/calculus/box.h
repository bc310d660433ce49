/* Boxes: rectangles in the plane, made of two spans, and with their rules.
 *
 * They only serve to bound a real function near the real line. So every box reaches that line, and
 * a result has a flaw unless the function is analytic throughout its operand. */
#ifndef AP_CALCULUS_BOX_H
#define AP_CALCULUS_BOX_H

#include "ap/calculus/span.h"
#include "ap/complex/parts.h"

typedef struct Box {
    Span re;
    Span im;
    Bound least; /* on the size of its points, where a rectangle would hide that */
} Box;

static inline Box Box_of(Span re, Span im) {
    return (Box){re, im, BOUND_ZERO};
}

#define BOX_FLAWED Box_of(Span_flawed(SPAN_WHOLE, FLAW_GAP), SPAN_WHOLE)

static inline Box Box_of_real(Span x) {
    return (Box){x, {&End_zero, &End_zero, 0}, Span_least(x)};
}

/* A bound on its points, which is infinite if it has a flaw. */
Bound Box_most(Box x);

CBall_T Box_ball(Box x, size_t bits);

/* For an f that is real on the real line, and whose slope is within this bound on x. `on_line` is
 * f of the real part of x. */
Box Box_by_slope(Span on_line, Box x, Bound slope, size_t bits);

/* x * factor + offset, for real ones. */
Box Box_affine(Box x, Span factor, Span offset, size_t bits);

Box Box_add(Box x, Box y, size_t bits);
Box Box_sub(Box x, Box y, size_t bits);
Box Box_mul(Box x, Box y, size_t bits);
Box Box_div(Box x, Box y, size_t bits);

/* For n > 0. */
Box Box_power(Box x, long n, size_t bits);
Box Box_root(Box x, long n, size_t bits);

typedef Box Box_function(Box x, size_t bits);

Box_function Box_exp, Box_ln, Box_sin, Box_cos, Box_asin, Box_acos, Box_atan, Box_sinh, Box_cosh,
    Box_tanh, Box_asinh, Box_acosh, Box_atanh, Box_erf, Box_erfc, Box_erfinv, Box_lambertw,
    Box_gamma, Box_lgamma, Box_digamma, Box_zeta;

Box Box_besselj(long n, Box x, size_t bits);

#endif
