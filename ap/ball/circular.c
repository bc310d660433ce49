/* Sine, cosine and tangent. A multiple of pi/2 is taken away, and what is left is below 1 in size.
 * Then there are three methods, by precision: the series themselves; the series at a fraction of
 * the angle, and doubling; and the bit-burst method. */
#include "ap/ball/circular.h"

#include "ap/ball/constant.h"
#include "ap/ball/series.h"
#include "ap/ball/tabled.h"

enum {
    GUARD_BITS = 10,
    HALVING_BITS = 600,
    BURST_BITS = 60000,
    MOST_SIZE =
        4096, /* in bits, of an argument that is reduced, beyond a multiple of the precision */
    SIZE_PER_BIT = 4
};

/* In all of these, x is exact, not 0 and below 1 in size, and is neither result. */

static Ball_T minus_square(Ball_const_T x, size_t bits) {
    Ball_T y = Ball_mul(Ball_temp(), x, x, bits);
    return Ball_neg(y, y);
}

static void by_series(Ball_T sine, Ball_T cosine, Ball_const_T x, size_t bits) {
    Ball_T y = minus_square(x, bits);
    if (sine) {
        Series_sum(sine, SERIES_SIN, y, bits);
        Ball_mul(sine, sine, x, bits);
    }
    if (cosine) {
        Series_sum(cosine, SERIES_COS, y, bits);
    }
}

/* With v = 1 - cos x, sin^2 x = v (2 - v), and 1 - cos 2x is twice that. v keeps its relative
 * accuracy, however small it is. */
static void by_doubling(Ball_T sine, Ball_T cosine, Ball_const_T x, size_t bits) {
    int64_t zeros = (int64_t)1 << (XP_DIGIT_BITS - Digit_leading_zeros(bits)) / 3;
    int64_t halvings = Ball_size(x).exponent + zeros / 2;
    halvings = halvings > 0 ? halvings : 0;

    Ball_T y = minus_square(Ball_scale(Ball_temp(), x, -halvings), bits);
    Ball_T v = Ball_temp();
    Series_sum(v, SERIES_VERSINE, y, bits);
    Ball_scale(v, Ball_mul(v, v, Ball_neg(y, y), bits), -1);

    for (;; halvings--) {
        if (halvings == 0 && cosine) {
            Ball_sub(cosine, Ball_set_long(cosine, 1), v, bits);
        }
        if (halvings == 0 && !sine) {
            return;
        }

        Ball_mul(y, v, v, bits);
        Ball_sub(v, Ball_scale(v, v, 1), y, bits);
        if (halvings == 0) {
            Ball_sqrt(sine, v, bits)->mantissa.negative = x->mantissa.negative;
            return;
        }
        Ball_scale(v, v, 1);
    }
}

/* Multiplies cosine + i sine by c + i s, in three products. */
static void rotate(Ball_T sine, Ball_T cosine, Ball_const_T s, Ball_const_T c, size_t bits) {
    Scope scope = Scope_open();
    Ball_T shared = Ball_add(Ball_temp(), cosine, sine, bits);
    Ball_T work = Ball_add(Ball_temp(), c, s, bits);
    Ball_mul(shared, shared, c, bits);
    Ball_mul(sine, sine, work, bits);
    Ball_mul(work, cosine, Ball_sub(work, s, c, bits), bits);

    Ball_sub(cosine, shared, sine, bits);
    Ball_add(sine, shared, work, bits);
    Scope_close(scope);
}

/* Each part's sine comes as a quotient s / d, so its cosine is sqrt(d^2 - s^2) / d, and all the
 * divisions can be left to the end. A rotation cancels as many bits as x has zeros, and the radii
 * grow by a few. */
static void by_burst(Ball_T sine, Ball_T cosine, Ball_const_T x, size_t bits) {
    bits += (size_t)-Ball_size(x).exponent + XP_DIGIT_BITS;
    Ball_T rest = Ball_set(Ball_temp(), x, BALL_EXACT);
    Ball_T part = Ball_temp();
    Ball_T s = Ball_temp();
    Ball_T c = Ball_temp();
    Ball_T d = Ball_temp();
    Ball_T divisors = Ball_set_long(Ball_temp(), 1);
    Ball_T all_s = Ball_temp();
    Ball_T all_c = Ball_set_long(Ball_temp(), 1);

    while (Series_next_part(part, rest, bits / 2)) {
        Series_split(s, d, SERIES_SIN, minus_square(part, BALL_EXACT), bits);
        Ball_mul(s, s, part, bits);
        Ball_sub(c, Ball_mul(c, d, d, bits), Ball_mul(part, s, s, bits), bits);
        rotate(all_s, all_c, s, Ball_sqrt(c, c, bits), bits);
        Ball_mul(divisors, divisors, d, bits);
    }
    if (!Ball_is_zero(rest)) {
        by_doubling(s, c, rest, bits);
        rotate(all_s, all_c, s, c, bits);
    }

    if (sine) {
        Ball_div(sine, all_s, divisors, bits);
    }
    if (cosine) {
        Ball_div(cosine, all_c, divisors, bits);
    }
}

/* x is below 1 in size, and is neither result. The slope of the sine is at most 1, and of the
 * cosine at most |x|. */
static void find_reduced(Ball_T sine, Ball_T cosine, Ball_const_T x, size_t bits) {
    struct Ball_T cut = Ball_view(x, bits);
    struct Ball_T point = Ball_view_midpoint(&cut);
    Bound size = Ball_size(&point);
    Bound tail = BOUND_ZERO; /* relative to each result */

    if (Bound_below(size, -(int64_t)bits / 2)) {
        tail = Bound_mul(size, size);
        sine = sine ? Ball_set(sine, &point, bits) : NULL;
        cosine = cosine ? Ball_set_long(cosine, 1) : NULL;
    } else if (bits < HALVING_BITS) {
        by_series(sine, cosine, &point, bits);
    } else if (bits < BURST_BITS) {
        by_doubling(sine, cosine, &point, bits);
    } else {
        by_burst(sine, cosine, &point, bits);
    }

    if (sine) {
        Ball_add_error(sine, Bound_add(cut.radius, Bound_mul(tail, size)));
    }
    if (cosine) {
        Ball_add_error(cosine, Bound_add(Bound_mul(cut.radius, Ball_most(&cut)), tail));
    }
}

/* Sets rest = x - k pi/2, whose midpoint is below 1 in size, and returns k mod 4. Any k is right,
 * so the quotient need only be near. */
static unsigned reduce(Ball_T rest, Ball_const_T x, size_t bits) {
    enum { QUOTIENT_GUARD = 8 };
    if (Bound_below(Ball_size(x), 0)) {
        Ball_set(rest, x, bits);
        return 0;
    }

    size_t size = (size_t)Ball_size(x).exponent;
    struct Ball_T pi = Constant_pi(bits + size);
    struct Ball_T point = Ball_view_midpoint(x);
    Ball_div(rest, &point, &pi, size + QUOTIENT_GUARD);

    /* k is the floor of (4x / pi + 1) / 2. */
    AP_T k = AP_lshift_to(AP_temp(), &rest->mantissa,
                          2 + (rest->scale > 0 ? (size_t)rest->scale * XP_DIGIT_BITS : 0));
    AP_ashift_to(k, k, rest->scale < 0 ? (size_t)-rest->scale * XP_DIGIT_BITS : 0);
    AP_ashift_to(k, AP_addi_to(k, k, 1), 1);

    struct Ball_T multiple = Ball_view_integer(k);
    Ball_scale(rest, Ball_mul(rest, &pi, &multiple, bits + size), -1);
    Ball_sub(rest, x, rest, bits + size);
    return (unsigned)(AP_bit(k, 0) + 2 * AP_bit(k, 1));
}

static void finish(Ball_T z, bool negated, size_t bits) {
    if (z) {
        Ball_set(z, z, bits);
        z->mantissa.negative ^= negated && z->mantissa.length > 0;
    }
}

void Ball_sin_cos(Ball_T sine, Ball_T cosine, Ball_const_T x, size_t bits) {
    if (!Bound_below(x->radius, -1) ||
        !Bound_below(Ball_size(x), (int64_t)(SIZE_PER_BIT * bits + MOST_SIZE))) {
        Ball_around_zero(sine ? sine : cosine, Bound_of(1, 0));
        Ball_around_zero(cosine ? cosine : sine, Bound_of(1, 0));
        return;
    }

    if (x->mantissa.length > 0 && Tabled_sin_cos(sine, cosine, x, bits)) {
        return;
    }

    Scope scope = Scope_open();
    Ball_T rest = Ball_temp();
    size_t working = bits + GUARD_BITS;
    unsigned quadrant = reduce(rest, x, working);
    find_reduced(quadrant % 2 ? cosine : sine, quadrant % 2 ? sine : cosine, rest, working);
    finish(sine, quadrant >= 2, bits);
    finish(cosine, quadrant == 1 || quadrant == 2, bits);
    Scope_close(scope);
}

Ball_T Ball_sin(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    Ball_sin_cos(z, NULL, x, bits);
    return z;
}

Ball_T Ball_cos(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    Ball_sin_cos(NULL, z, x, bits);
    return z;
}

Ball_T Ball_tan(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    Scope scope = Scope_open();
    Ball_T cosine = Ball_temp();
    Ball_sin_cos(z, cosine, x, bits);
    Ball_div(z, z, cosine, bits);
    Scope_close(scope);
    return z;
}
