/* The functions of a span. Most only rise or only fall, and need their values at its ends alone. */
#include "ap/ball/circular.h"
#include "ap/calculus/span.h"
#include "ap/special/special.h"

enum {
    VAST_LOG = 55,       /* e^x is in range for any x below 2^this */
    MOST_POLE_STEPS = 64 /* from a pole of gamma to the positive numbers */
};

typedef Ball_T Function(Ball_T z, Ball_const_T x, size_t bits);

typedef enum Edge_kind { EDGE_NONE, EDGE_OPEN, EDGE_CLOSED } Edge_kind;
typedef enum Limit_unit { LIMIT_INFINITE, LIMIT_ONE, LIMIT_HALF_PI } Limit_unit;

/* One end of a function's domain, and what the function tends to there: `times` the unit. */
typedef struct Edge {
    Edge_kind kind;
    int at;
    Limit_unit unit;
    int times;
} Edge;

typedef struct Rising {
    Function *ball;
    Edge low;
    Edge high;
} Rising;

static Ball_const_T limit_at(Edge edge, int side, size_t bits) {
    if (edge.unit == LIMIT_INFINITE) {
        return NULL;
    }
    Ball_T z = Ball_set_long(Ball_temp(), edge.times);
    if (edge.unit == LIMIT_HALF_PI) {
        Ball_scale(z, Ball_mul(z, z, Ball_pi(Ball_temp(), bits), bits), -1);
    }
    return End_of(z, side, bits);
}

/* The sign of x - edge, where a null x is infinite on this side. */
static int side_of(Ball_const_T x, int side, Edge edge) {
    AP_word word;
    struct Ball_T at = Ball_view_long(&word, edge.at);
    return x ? End_cmp(x, &at) : side;
}

/* The flaws that the edge on this side gives to a span, of which `near` is the end on that side. */
static unsigned flaws_at(Edge edge, int side, Ball_const_T near, Ball_const_T far) {
    if (edge.kind == EDGE_NONE) {
        return 0;
    }
    int outside = edge.kind == EDGE_OPEN ? 0 : 1;
    return side_of(far, -side, edge) * side >= outside   ? FLAW_EMPTY | FLAW_GAP
           : side_of(near, side, edge) * side >= outside ? FLAW_GAP
                                                         : 0;
}

/* The ball is the whole line at an edge and past it. The limit on this side is always a bound. */
static Ball_const_T value_at(const Rising *f, Ball_const_T x, int side, size_t bits) {
    Edge far = side < 0 ? f->high : f->low;
    if (x && far.kind == EDGE_CLOSED && side_of(x, side, far) == 0) {
        return limit_at(far, side, bits);
    }

    Ball_const_T limit = limit_at(side < 0 ? f->low : f->high, side, bits);
    Ball_const_T value = x ? End_of(f->ball(Ball_temp(), x, bits), side, bits) : NULL;
    return !value || (limit && End_cmp(value, limit) == side) ? limit : value;
}

static Span rise(const Rising *f, Span x, size_t bits) {
    unsigned flaws = x.flaws | flaws_at(f->low, -1, x.lo, x.hi) | flaws_at(f->high, 1, x.hi, x.lo);
    if (flaws & FLAW_EMPTY) {
        return Span_flawed(SPAN_EMPTY, flaws);
    }
    return (Span){value_at(f, x.lo, -1, bits), value_at(f, x.hi, 1, bits), flaws};
}

/* A vast end is moved outward, to infinity or toward 0. */
static Ball_const_T tame_end(Ball_const_T x, int side) {
    if (!x || Bound_below(Ball_size(x), VAST_LOG + 1)) {
        return x;
    }
    int sign = AP_sign(&x->mantissa);
    return sign == side ? NULL : Ball_set_long(Ball_temp(), sign * (1L << VAST_LOG));
}

static Span tame(Span x) {
    return (Span){tame_end(x.lo, -1), tame_end(x.hi, 1), x.flaws};
}

#define TENDS(unit, times)                                                                         \
    { EDGE_NONE, 0, unit, times }

Span Span_exp(Span x, size_t bits) {
    static const Rising f = {Ball_exp, .low = TENDS(LIMIT_ONE, 0)};
    return rise(&f, tame(x), bits);
}

Span Span_ln(Span x, size_t bits) {
    static const Rising f = {Ball_ln, .low = {.kind = EDGE_OPEN}};
    return rise(&f, x, bits);
}

Span Span_asin(Span x, size_t bits) {
    static const Rising f = {
        Ball_asin, {EDGE_CLOSED, -1, LIMIT_HALF_PI, -1}, {EDGE_CLOSED, 1, LIMIT_HALF_PI, 1}};
    return rise(&f, x, bits);
}

static Ball_T acos_of_negation(Ball_T z, Ball_const_T x, size_t bits) {
    return Ball_acos(z, Ball_neg(z, x), bits);
}

Span Span_acos(Span x, size_t bits) {
    static const Rising f = {
        acos_of_negation, {EDGE_CLOSED, -1, LIMIT_ONE, 0}, {EDGE_CLOSED, 1, LIMIT_HALF_PI, 2}};
    return rise(&f, Span_neg(x), bits);
}

Span Span_atan(Span x, size_t bits) {
    static const Rising f = {Ball_atan, TENDS(LIMIT_HALF_PI, -1), TENDS(LIMIT_HALF_PI, 1)};
    return rise(&f, x, bits);
}

Span Span_sinh(Span x, size_t bits) {
    static const Rising f = {.ball = Ball_sinh};
    return rise(&f, tame(x), bits);
}

Span Span_cosh(Span x, size_t bits) {
    static const Rising f = {Ball_cosh, .low = TENDS(LIMIT_ONE, 1)};
    return rise(&f, tame(Span_abs(x)), bits);
}

Span Span_tanh(Span x, size_t bits) {
    static const Rising f = {Ball_tanh, TENDS(LIMIT_ONE, -1), TENDS(LIMIT_ONE, 1)};
    return rise(&f, tame(x), bits);
}

Span Span_asinh(Span x, size_t bits) {
    static const Rising f = {.ball = Ball_asinh};
    return rise(&f, x, bits);
}

Span Span_acosh(Span x, size_t bits) {
    static const Rising f = {Ball_acosh, .low = {EDGE_CLOSED, 1, LIMIT_ONE, 0}};
    return rise(&f, x, bits);
}

Span Span_atanh(Span x, size_t bits) {
    static const Rising f = {Ball_atanh, {EDGE_OPEN, .at = -1}, {EDGE_OPEN, .at = 1}};
    return rise(&f, x, bits);
}

Span Span_erf(Span x, size_t bits) {
    static const Rising f = {Ball_erf, TENDS(LIMIT_ONE, -1), TENDS(LIMIT_ONE, 1)};
    return rise(&f, x, bits);
}

static Ball_T erfc_of_negation(Ball_T z, Ball_const_T x, size_t bits) {
    return Ball_erfc(z, Ball_neg(z, x), bits);
}

Span Span_erfc(Span x, size_t bits) {
    static const Rising f = {erfc_of_negation, TENDS(LIMIT_ONE, 0), TENDS(LIMIT_ONE, 2)};
    return rise(&f, Span_neg(x), bits);
}

Span Span_erfinv(Span x, size_t bits) {
    static const Rising f = {Ball_erfinv, {EDGE_OPEN, .at = -1}, {EDGE_OPEN, .at = 1}};
    return rise(&f, x, bits);
}

Span Span_lambertw(Span x, size_t bits) {
    static const Rising f = {Ball_lambertw, .low = TENDS(LIMIT_ONE, -1)};
    int side = Span_sign(Span_add(x, Span_exp(Span_of_long(-1), bits), bits));
    return side < 0 ? Span_flawed(SPAN_EMPTY, x.flaws)
                    : rise(&f, Span_flawed(x, side == 0 ? FLAW_GAP : 0), bits);
}

/* A wave over a span shorter than pi, from its values and its slopes at the two ends. It turns at
 * most once, and then has the sign of that extreme at the nearer end. */
static Span wave(Span first, Span last, int first_slope, int last_slope) {
    Span z = Span_hull(first, last);
    Span limits = {Span_of_long(-1).lo, Span_of_long(1).hi, 0};
    bool peaks = first_slope >= 0 && last_slope <= 0 && Span_sign(z) >= 0;
    bool dips = first_slope <= 0 && last_slope >= 0 && Span_sign(z) <= 0;
    return Span_meet((Span){dips ? NULL : z.lo, peaks ? NULL : z.hi, 0}, limits);
}

void Span_sin_cos(Span *sine, Span *cosine, Span x, size_t bits) {
    enum { BELOW_PI = 3 };
    Span sines[2] = {SPAN_WHOLE, SPAN_WHOLE};
    Span cosines[2] = {SPAN_WHOLE, SPAN_WHOLE};
    if (Bound_less(Span_width(x), Bound_of(BELOW_PI, 0))) {
        Ball_T s = Ball_temp();
        Ball_T c = Ball_temp();
        for (size_t i = 0; i < 2; i++) {
            Ball_sin_cos(s, c, i == 0 ? x.lo : x.hi, bits);
            sines[i] = Span_of(s, bits);
            cosines[i] = Span_of(c, bits);
        }
    }

    *sine = wave(sines[0], sines[1], Span_sign(cosines[0]), Span_sign(cosines[1]));
    *cosine = wave(cosines[0], cosines[1], -Span_sign(sines[0]), -Span_sign(sines[1]));
    sine->flaws = cosine->flaws = x.flaws;
}

Span Span_sin(Span x, size_t bits) {
    Span sine;
    Span cosine;
    Span_sin_cos(&sine, &cosine, x, bits);
    return sine;
}

Span Span_cos(Span x, size_t bits) {
    Span sine;
    Span cosine;
    Span_sin_cos(&sine, &cosine, x, bits);
    return cosine;
}

Span Span_besselj(long n, Span x, size_t bits) {
    return Span_flawed(Span_of(Ball_besselj(Ball_temp(), n, Span_ball(x, bits), bits), bits),
                       x.flaws);
}

/* For a function with poles, whose ball is the whole line if it may reach one. */
static Span by_ball(Function *f, Span x, size_t bits) {
    Span z = Span_of(f(Ball_temp(), Span_ball(x, bits), bits), bits);
    return Span_flawed(z, x.flaws | (Span_is_finite(z) ? 0 : FLAW_GAP));
}

static Span by_ends(Function *f, Span x, size_t bits) {
    return rise(&(Rising){.ball = f}, tame(x), bits);
}

static bool is_above(Span x, long n, size_t bits) {
    return Span_sign(Span_sub(x, Span_of_long(n), bits)) > 0;
}

/* Whether x is near a pole of gamma, and a few steps up would take it away from them all. */
static bool wants_step(Span x, size_t bits) {
    return !is_above(x, 1, bits) && is_above(x, -MOST_POLE_STEPS, bits);
}

static Span next(Span x, size_t bits) {
    return Span_add(x, Span_of_long(1), bits);
}

/* Gamma rises from 2 on. The steps are gamma(x) = gamma(x + 1) / x, and what follows from that. */
Span Span_gamma(Span x, size_t bits) {
    if (wants_step(x, bits)) {
        return Span_div(Span_gamma(next(x, bits), bits), x, bits);
    }
    return (is_above(x, 2, bits) ? by_ends : by_ball)(Ball_gamma, x, bits);
}

Span Span_lgamma(Span x, size_t bits) {
    if (wants_step(x, bits)) {
        return Span_sub(Span_lgamma(next(x, bits), bits), Span_ln(Span_abs(x), bits), bits);
    }
    return (is_above(x, 2, bits) ? by_ends : by_ball)(Ball_lgamma, x, bits);
}

Span Span_digamma(Span x, size_t bits) {
    if (Span_sign(x) <= 0 && wants_step(x, bits)) {
        return Span_sub(Span_digamma(next(x, bits), bits), Span_invert(x, bits), bits);
    }
    return (Span_sign(x) > 0 ? by_ends : by_ball)(Ball_digamma, x, bits);
}

static Ball_T negated_zeta(Ball_T z, Ball_const_T x, size_t bits) {
    return Ball_neg(z, Ball_zeta(z, x, bits));
}

/* Zeta falls from its pole on. For any x > 0, zeta(x) - 1 / (x - 1) is between 0 and 1. */
Span Span_zeta(Span x, size_t bits) {
    Span from_pole = Span_sub(x, Span_of_long(1), bits);
    if (Span_sign(from_pole) > 0) {
        return Span_neg(by_ends(negated_zeta, x, bits));
    }
    if (Span_sign(x) > 0 && Span_sign(from_pole) == 0) {
        Span rest = {&End_zero, Span_of_long(1).hi, 0};
        return Span_add(Span_invert(from_pole, bits), rest, bits);
    }
    return by_ball(Ball_zeta, x, bits);
}
