/* Newton's method on spans. If x holds a root and m is in x, the root is also in
 * m - f(m) / f'(x). That doubles the bits that are known, so each step has twice the precision of
 * the last. Where the slope is too steep or too flat for it, the sign of f(m) still halves x. */
#include "ap/calculus/curve.h"
#include "base/work.h"

enum {
    GUARD_BITS = 24,
    FIRST_LOSS = 64,  /* the bits that are added when a step gains nothing */
    SPARE_LOSS = 8192 /* the most of those, besides four times the precision */
};

typedef struct Bracket {
    Ball_T lo;
    Ball_T hi;
    int direction; /* the sign of the slope, once that is known */
    size_t loss;
} Bracket;

/* The next rung above `known` on a ladder that doubles up to `bits`. */
static size_t next_precision(size_t known, size_t bits) {
    size_t lower = bits / 2 + GUARD_BITS;
    return lower > known && bits > CURVE_LEAST_BITS ? next_precision(known, lower) : bits;
}

static Span narrow(Bracket *bracket, Curve *curve, Span x, size_t known, size_t wanted) {
    size_t bits = Size_max(wanted + GUARD_BITS + bracket->loss, CURVE_LEAST_BITS);
    size_t slope_bits = Size_max(known + GUARD_BITS + bracket->loss, CURVE_LEAST_BITS);
    Span slopes = curve->slopes(curve, x, slope_bits);
    bracket->direction = Span_sign(slopes) != 0 ? Span_sign(slopes) : bracket->direction;

    Ball_const_T middle = Span_middle(x);
    Ball_T value = Ball_temp();
    curve->at(curve, value, middle, bits);
    int side = Ball_sign(value) * bracket->direction;
    x = (Span){side < 0 ? middle : x.lo, side > 0 ? middle : x.hi, 0};

    Span step = Span_div(Span_of(value, slope_bits), slopes, slope_bits);
    step.flaws = 0;
    return Span_sign(slopes) == 0 ? x
                                  : Span_meet(x, Span_sub((Span){middle, middle, 0}, step, bits));
}

/* A root at 0 has no bits that could be known, so there the width counts. */
static bool is_narrow(Span x, size_t known, size_t bits) {
    Bound width = Span_width(x);
    return Bound_is_zero(width) || known > bits ||
           (Span_sign(x) == 0 && Bound_below(width, -2 * (int64_t)bits));
}

bool Curve_refine(Ball_T z, Curve *curve, Span x, size_t bits) {
    Scope scope = Scope_open();
    Bracket bracket = {Ball_set(Ball_temp(), x.lo, BALL_EXACT),
                       Ball_set(Ball_temp(), x.hi, BALL_EXACT), 0, 0};
    x = (Span){bracket.lo, bracket.hi, 0};

    bool holds = true;
    for (bool done = false; holds && !done; Work_poll()) {
        Scope step = Scope_open();
        size_t known = Piece_depth(x, BOUND_ZERO);
        done = is_narrow(x, known, bits);
        Span next = done ? x : narrow(&bracket, curve, x, known, next_precision(known, bits));
        holds = next.flaws == 0;

        Bound gain = Bound_sub_down(Span_width(x), Span_width(next));
        if (!done && Bound_less(gain, Bound_scale(Span_width(x), -3))) {
            bracket.loss = 2 * bracket.loss + FIRST_LOSS;
            done = bracket.loss > 4 * bits + SPARE_LOSS;
            holds &= !done || bracket.direction != 0;
        }
        if (holds) {
            Ball_set(bracket.lo, next.lo, BALL_EXACT);
            Ball_set(bracket.hi, next.hi, BALL_EXACT);
        }
        Scope_close(step);
    }

    Ball_set(z, Span_ball(x, bits + GUARD_BITS), BALL_EXACT);
    Scope_close(scope);
    return holds;
}
