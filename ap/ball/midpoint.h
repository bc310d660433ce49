/* The representation of Ball, for the code that is built on it. */
#ifndef AP_BALL_MIDPOINT_H
#define AP_BALL_MIDPOINT_H

#include "ap/ball/ball.h"
#include "ap/ball/bound.h"
#include "ap/integer.h"

/* The midpoint is mantissa * B^scale, where B is 2^64. Since the point only moves by whole digits,
 * sums and products need no shifts. All zeros is exactly 0. The mantissa may be a view
 * (ap/integer.h). */
struct Ball_T {
    struct AP_T mantissa;
    int64_t scale;
    Bound radius;
};

/* The digits that a midpoint keeps. The top one may hold a single bit. */
static inline size_t Ball_digits(size_t bits) {
    return bits / XP_DIGIT_BITS + (bits % XP_DIGIT_BITS != 0) + 1;
}

/* B^scale: the most that is lost by dropping the digits below that place. */
static inline Bound Ball_unit(int64_t scale) {
    return Bound_of(1, scale * XP_DIGIT_BITS);
}

/* Bounds on the size of the midpoint, from above and from below. */
static inline Bound Ball_size(Ball_const_T x) {
    return Bound_of_digits(x->mantissa.length, x->mantissa.digits, x->scale * XP_DIGIT_BITS);
}

static inline Bound Ball_size_down(Ball_const_T x) {
    return Bound_down_digits(x->mantissa.length, x->mantissa.digits, x->scale * XP_DIGIT_BITS);
}

/* Bounds on the size of every point. The least is 0 if the ball may hold 0. */
static inline Bound Ball_most(Ball_const_T x) {
    return Bound_add(Ball_size(x), x->radius);
}

static inline Bound Ball_least(Ball_const_T x) {
    return Bound_sub_down(Ball_size_down(x), x->radius);
}

/* About the midpoint, for choosing a method. */
static inline double Ball_estimate(Ball_const_T x) {
    return Bound_estimate(Ball_size(x)) * (x->mantissa.negative ? -1 : 1);
}

static inline bool Ball_is_zero(Ball_const_T x) {
    return x->mantissa.length == 0 && Bound_is_zero(x->radius);
}

/* Views: of an integer, of the midpoint of x alone, and of x without its digits below B^scale. */
static inline struct Ball_T Ball_view_integer(AP_const_T n) {
    return (struct Ball_T){AP_view(n, n->negative), 0, BOUND_ZERO};
}

static inline struct Ball_T Ball_view_long(AP_word *word, long n) {
    return Ball_view_integer(AP_view_int(word, n));
}

static inline struct Ball_T Ball_view_midpoint(Ball_const_T x) {
    return (struct Ball_T){AP_view(&x->mantissa, x->mantissa.negative), x->scale, BOUND_ZERO};
}

static inline struct Ball_T Ball_view_above(Ball_const_T x, int64_t scale) {
    struct Ball_T view = {AP_view(&x->mantissa, x->mantissa.negative), x->scale, x->radius};
    if (scale > x->scale && x->mantissa.length > 0) {
        size_t dropped = Size_min((size_t)(scale - x->scale), x->mantissa.length);
        view.mantissa.digits += dropped;
        view.mantissa.length -= dropped;
        view.scale = scale;
        view.radius = Bound_add(x->radius, Ball_unit(x->scale + (int64_t)dropped));
    }
    return view;
}

/* The place above the midpoint's top digit. */
static inline int64_t Ball_top(Ball_const_T x) {
    return x->scale + (int64_t)x->mantissa.length;
}

/* A view of x, cut to the precision. */
static inline struct Ball_T Ball_view(Ball_const_T x, size_t bits) {
    return Ball_view_above(x, Ball_top(x) - (int64_t)Ball_digits(bits));
}

/* Sets z to the midpoint +-digits[n] * B^scale and the radius, cut to the precision. The digits may
 * have leading zeros, and may be z's own. Every operation ends here. */
Ball_T Ball_store(Ball_T z, bool negative, size_t n, const XP_digit *digits, int64_t scale,
                  Bound radius, size_t bits);

/* Sets z to 0 with this radius. */
static inline Ball_T Ball_around_zero(Ball_T z, Bound radius) {
    AP_settle(&z->mantissa, 0, false);
    z->scale = 0;
    z->radius = radius;
    return z;
}

static inline Ball_T Ball_whole(Ball_T z) {
    return Ball_around_zero(z, BOUND_INFINITE);
}

static inline Ball_T Ball_add_error(Ball_T z, Bound error) {
    z->radius = Bound_add(z->radius, error);
    return Bound_is_infinite(z->radius) ? Ball_whole(z) : z;
}

/* Returns a 0 that is cleared when the current scope closes. */
Ball_T Ball_temp(void);

/* A precision that cuts nothing. */
#define BALL_EXACT ((size_t)BOUND_MOST_EXPONENT)

#endif
