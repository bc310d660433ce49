/* The functions that undo others. Newton's method finds a point w, and nothing is assumed of how
 * well it does. If |f'| is at least s within d of w, and f(w) is within s d of every point of the
 * target, then f takes each of those values there. That is what bounds the error. */
#include "ap/ball/midpoint.h"
#include "ap/special/special.h"
#include "base/work.h"

enum { GUARD_BITS = 16, FIRST_BITS = 40, MOST_STEPS = 100, ROUGH_BITS = 64 };

/* Sets slope to f'(w), and value, unless that is null, to f(w). f is monotonic. */
typedef void Curve(Ball_T value, Ball_T slope, Ball_const_T w, size_t bits);

typedef struct Equation {
    Curve *curve;
    Ball_const_T target;
    size_t lost; /* bits, in finding w from f(w) */
} Equation;

/* Moves the exact ball w, and returns the size of the step. */
static Bound step(Ball_T w, const Equation *equation, size_t bits) {
    Scope scope = Scope_open();
    bits += equation->lost + GUARD_BITS;
    Ball_T value = Ball_temp();
    Ball_T slope = Ball_temp();
    struct Ball_T target = Ball_view_midpoint(equation->target);
    equation->curve(value, slope, w, bits);
    Ball_div(value, Ball_sub(value, value, &target, bits), slope, bits);

    struct Ball_T change = Ball_view_midpoint(value);
    Bound size = Ball_size(&change);
    Ball_sub(w, w, &change, bits)->radius = BOUND_ZERO;
    Scope_close(scope);
    Work_poll();
    return size;
}

static void approach(Ball_T w, const Equation *equation, size_t bits) {
    if (bits > 2 * (size_t)FIRST_BITS) {
        approach(w, equation, bits / 2 + GUARD_BITS);
        step(w, equation, bits);
        return;
    }
    for (int i = 0; i < MOST_STEPS; i++) {
        Bound size = step(w, equation, 2 * (size_t)FIRST_BITS);
        if (!Bound_less(Bound_scale(Ball_size(w), -FIRST_BITS - (int64_t)equation->lost / 2),
                        size)) {
            return;
        }
    }
}

/* w is a first guess, from which the method converges. */
static Ball_T solve(Ball_T z, Ball_T w, const Equation *equation, size_t bits) {
    if (!Ball_is_finite(w) || !Ball_is_finite(equation->target)) {
        return Ball_whole(z);
    }
    w->radius = BOUND_ZERO;
    approach(w, equation, bits + GUARD_BITS);

    size_t working = bits + equation->lost + GUARD_BITS;
    Ball_T miss = Ball_temp();
    Ball_T slope = Ball_temp();
    equation->curve(miss, slope, w, working);
    Bound residual = Ball_most(Ball_sub(miss, miss, equation->target, working));
    Bound reach = Bound_div(Bound_scale(residual, 1), Ball_least(slope));
    if (!Bound_below(reach, 0)) {
        return Ball_whole(z);
    }

    equation->curve(NULL, slope, Ball_add_error(w, reach), equation->lost + ROUGH_BITS);
    return Bound_less(reach, Bound_div(residual, Ball_least(slope))) ? Ball_whole(z)
                                                                     : Ball_set(z, w, bits);
}

static Ball_T add_long(Ball_T z, Ball_const_T x, long n, size_t bits) {
    AP_word word;
    struct Ball_T addend = Ball_view_long(&word, n);
    return Ball_add(z, x, &addend, bits);
}

/* w e^w. The other branch is made to have no slope. */
static void product_curve(Ball_T value, Ball_T slope, Ball_const_T w, size_t bits) {
    Ball_T power = Ball_exp(Ball_temp(), w, bits);
    if (Ball_sign(Ball_mul(slope, add_long(slope, w, 1, bits), power, bits)) < 0) {
        Ball_whole(slope);
    }
    if (value) {
        Ball_mul(value, w, power, bits);
    }
}

/* Beside the branch point, w is about p - 1, where p^2 is 2 (e x + 1). Elsewhere it is about
 * L (1 - ln(1 + L) / (2 + L)), where L is ln(1 + x). The curve is convex, so the method converges
 * from either. */
Ball_T Ball_lambertw(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    Scope scope = Scope_open();
    Equation equation = {product_curve, x, ROUGH_BITS};
    Ball_T w = Ball_temp();
    if (x->mantissa.negative && !Bound_below(Ball_size(x), -2)) {
        size_t working = Size_max(bits, x->mantissa.length * XP_DIGIT_BITS) + ROUGH_BITS;
        Ball_mul(w, Ball_exp(w, Ball_set_long(w, 1), working), x, working);
        Ball_scale(w, add_long(w, w, 1, working), 1);
        equation.lost +=
            Ball_sign(w) > 0 && Bound_below(Ball_size(w), 0) ? (size_t)-Ball_size(w).exponent : 0;
        add_long(w, Ball_sqrt(w, w, ROUGH_BITS), -1, equation.lost);
    } else {
        size_t rough = 2 * (size_t)ROUGH_BITS;
        Ball_ln(w, add_long(w, x, 1, rough), rough);
        Ball_T part = add_long(Ball_temp(), w, 1, rough);
        Ball_div(part, Ball_ln(part, part, rough), add_long(Ball_temp(), w, 2, rough), rough);
        Ball_sub(w, w, Ball_mul(part, part, w, rough), rough);
    }
    solve(z, w, &equation, bits);
    Scope_close(scope);
    return z;
}

/* The slope is 2 e^(-w^2) / sqrt(pi). */
static void erf_curve(Ball_T value, Ball_T slope, Ball_const_T w, size_t bits) {
    Ball_T root = Ball_pi(Ball_temp(), bits);
    Ball_exp(slope, Ball_neg(slope, Ball_mul(slope, w, w, bits)), bits);
    Ball_div(slope, Ball_scale(slope, slope, 1), Ball_sqrt(root, root, bits), bits);
    if (value) {
        Ball_erf(value, w, bits);
    }
}

/* ln erfc(w), which unlike erfc is nearly straight over the length of a step. */
static void tail_curve(Ball_T value, Ball_T slope, Ball_const_T w, size_t bits) {
    Ball_T tail = Ball_erfc(Ball_temp(), w, bits);
    erf_curve(NULL, slope, w, bits);
    Ball_neg(slope, Ball_div(slope, slope, tail, bits));
    if (value) {
        Ball_ln(value, tail, bits);
    }
}

/* For |x| up to about 1/2. The curve is concave on the side of the root, so 0 will do. */
static void invert_middle(Ball_T z, Ball_const_T x, size_t bits) {
    solve(z, Ball_temp(), &(Equation){erf_curve, x, 0}, bits);
}

/* The w with erfc(w) = y, or -w, for y up to about 1/2. The curve is concave, and sqrt(-ln y) is to
 * the right of the root. */
static void invert_tail(Ball_T z, Ball_const_T y, bool negated, size_t bits) {
    Ball_T target = Ball_ln(Ball_temp(), y, bits + ROUGH_BITS);
    Ball_T w = Ball_neg(Ball_temp(), target);
    Equation equation = {tail_curve, target, Bound_whole_bits(Ball_size(target), ROUGH_BITS)};
    solve(z, Ball_sqrt(w, w, ROUGH_BITS), &equation, bits);
    if (negated) {
        Ball_neg(z, z);
    }
}

/* n - x, with nothing lost where that is small. */
static Ball_T complement(long n, Ball_const_T x, size_t bits) {
    Ball_T z = Ball_neg(Ball_temp(), x);
    return add_long(z, z, n, Size_max(bits, x->mantissa.length * XP_DIGIT_BITS) + ROUGH_BITS);
}

Ball_T Ball_erfinv(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    Scope scope = Scope_open();
    if (Bound_below(Ball_size(x), -1)) {
        invert_middle(z, x, bits);
    } else {
        invert_tail(z, complement(1, Ball_abs(Ball_temp(), x), bits), x->mantissa.negative, bits);
    }
    Scope_close(scope);
    return z;
}

Ball_T Ball_erfcinv(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    Scope scope = Scope_open();
    if (Bound_below(Ball_size(x), -1)) {
        invert_tail(z, x, false, bits);
    } else {
        Ball_erfinv(z, complement(1, x, bits), bits);
    }
    Scope_close(scope);
    return z;
}
