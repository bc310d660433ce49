/* The representation of CBall, for the code that is built on it. Where the imaginary parts are
 * exactly 0, an operation costs little more than the real one, and its result is real too. So one
 * routine serves both a real function and its complex twin. */
#ifndef AP_COMPLEX_PARTS_H
#define AP_COMPLEX_PARTS_H

#include "ap/ball/midpoint.h"
#include "ap/complex/cball.h"

struct CBall_T {
    struct Ball_T re;
    struct Ball_T im;
};

/* Returns a 0 that is cleared when the current scope closes. */
CBall_T CBall_temp(void);

static inline bool CBall_is_real(CBall_const_T x) {
    return Ball_is_zero(&x->im);
}

static inline bool CBall_is_finite(CBall_const_T x) {
    return !Bound_is_infinite(x->re.radius) && !Bound_is_infinite(x->im.radius);
}

/* Views: of re + im i, of a real ball, and of the midpoint of x alone. */
static inline struct CBall_T CBall_view(Ball_const_T re, Ball_const_T im) {
    return (struct CBall_T){Ball_view(re, BALL_EXACT), Ball_view(im, BALL_EXACT)};
}

static inline struct CBall_T CBall_view_real(Ball_const_T x) {
    return (struct CBall_T){.re = Ball_view(x, BALL_EXACT)};
}

static inline struct CBall_T CBall_view_midpoint(CBall_const_T x) {
    return (struct CBall_T){Ball_view_midpoint(&x->re), Ball_view_midpoint(&x->im)};
}

/* Bounds on the size of every point, and on its distance from the midpoint. */
Bound CBall_most(CBall_const_T x);
Bound CBall_least(CBall_const_T x);

static inline Bound CBall_radius(CBall_const_T x) {
    return Bound_add(x->re.radius, x->im.radius);
}

static inline CBall_T CBall_whole(CBall_T z) {
    Ball_whole(&z->re);
    Ball_whole(&z->im);
    return z;
}

/* For an error that is real, or else in any direction. */
static inline CBall_T CBall_add_error(CBall_T z, Bound error, bool real) {
    Ball_add_error(&z->re, error);
    Ball_add_error(&z->im, real ? BOUND_ZERO : error);
    return z;
}

/* n, exactly; x + n; n - x; x * n; and x * 2^shift. */
CBall_T CBall_set_long(CBall_T z, long n);
CBall_T CBall_add_long(CBall_T z, CBall_const_T x, long n, size_t bits);
CBall_T CBall_long_sub(CBall_T z, long n, CBall_const_T x, size_t bits);
CBall_T CBall_mul_long(CBall_T z, CBall_const_T x, long n, size_t bits);
CBall_T CBall_scale(CBall_T z, CBall_const_T x, long shift);

/* x * y and x / y for a real y, which is not a part of z. */
CBall_T CBall_mul_real(CBall_T z, CBall_const_T x, Ball_const_T y, size_t bits);
CBall_T CBall_div_real(CBall_T z, CBall_const_T x, Ball_const_T y, size_t bits);

/* 1 / x. */
CBall_T CBall_invert(CBall_T z, CBall_const_T x, size_t bits);

/* sin(pi x) and cos(pi x), which lose nothing beside an integer. Either may be null. */
void CBall_sin_cos_pi(CBall_T sine, CBall_T cosine, CBall_const_T x, size_t bits);

typedef CBall_T CBall_function(CBall_T z, CBall_const_T x, size_t bits);

/* The real part of f(x). */
Ball_T CBall_on_real(Ball_T z, CBall_function *f, Ball_const_T x, size_t bits);

#endif
