/* Spans: intervals that are given by their ends.
 *
 * A ball is at its best when it is narrow. A span stays tight at any width, keeps its sign, and may
 * be infinite on one side. Each operation returns a span that holds its result for every choice of
 * points at which it has one. Spans never change, and last until the scope closes. */
#ifndef AP_CALCULUS_SPAN_H
#define AP_CALCULUS_SPAN_H

#include "ap/ball/midpoint.h"

/* What may be amiss with the function whose values a span holds. Results inherit these. */
enum {
    FLAW_EMPTY = 1, /* it certainly has no value at all */
    FLAW_GAP = 2,   /* it may lack one somewhere */
    FLAW_JUMP = 4,
    FLAW_CORNER = 8,
    FLAWS_BREAK = FLAW_EMPTY | FLAW_GAP | FLAW_JUMP
};

typedef struct Span {
    Ball_const_T lo; /* each is exact, or else null for an infinite end */
    Ball_const_T hi;
    unsigned flaws;
} Span;

#define SPAN_WHOLE ((Span){NULL, NULL, 0})
#define SPAN_EMPTY ((Span){NULL, NULL, FLAW_EMPTY | FLAW_GAP})

/* Ends */

extern const struct Ball_T End_zero;

/* An exact number that is below all of x if side is -1, or above it if side is 1; or null. It may
 * be x itself. */
Ball_const_T End_of(Ball_const_T x, int side, size_t bits);

/* These take exact numbers. */
int End_cmp(Ball_const_T x, Ball_const_T y);
Ball_const_T End_floor(Ball_const_T x);

/* Making */

Span Span_of(Ball_const_T x, size_t bits);
Span Span_of_long(long n);
Span Span_around_zero(Bound radius);

/* The least span that holds both, and what they have in common. */
Span Span_hull(Span x, Span y);
Span Span_meet(Span x, Span y);

static inline Span Span_flawed(Span x, unsigned flaws) {
    x.flaws |= flaws;
    return x;
}

/* Asking */

static inline bool Span_is_finite(Span x) {
    return x.lo && x.hi;
}

static inline bool Span_has_no_negative(Span x) {
    return x.lo && !x.lo->mantissa.negative;
}

static inline bool Span_has_no_positive(Span x) {
    return x.hi && AP_sign(&x.hi->mantissa) <= 0;
}

/* 1 or -1 if every point has that sign, and otherwise 0. */
static inline int Span_sign(Span x) {
    return (x.lo && AP_sign(&x.lo->mantissa) > 0) - (x.hi && x.hi->mantissa.negative);
}

Bound Span_most(Span x);
Bound Span_least(Span x);
Bound Span_width(Span x);
Ball_T Span_ball(Span x, size_t bits);

/* An exact number with few bits in the middle half of x, whose ends are finite and differ. */
Ball_const_T Span_middle(Span x);

/* Arithmetic */

Span Span_neg(Span x);
Span Span_abs(Span x);
Span Span_scale(Span x, long shift);
Span Span_add(Span x, Span y, size_t bits);
Span Span_sub(Span x, Span y, size_t bits);
Span Span_mul(Span x, Span y, size_t bits);
Span Span_invert(Span x, size_t bits);
Span Span_div(Span x, Span y, size_t bits);
Span Span_floor(Span x);

/* For n > 0. */
Span Span_power(Span x, long n, size_t bits);
Span Span_root(Span x, long n, size_t bits);

/* Functions */

typedef Span Span_function(Span x, size_t bits);

Span_function Span_exp, Span_ln, Span_sin, Span_cos, Span_asin, Span_acos, Span_atan, Span_sinh,
    Span_cosh, Span_tanh, Span_asinh, Span_acosh, Span_atanh, Span_erf, Span_erfc, Span_erfinv,
    Span_lambertw, Span_gamma, Span_lgamma, Span_digamma, Span_zeta;

/* Both at once, for the price of one. */
void Span_sin_cos(Span *sine, Span *cosine, Span x, size_t bits);

Span Span_besselj(long n, Span x, size_t bits);

#endif
