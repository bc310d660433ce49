/* Below, x is the point of a tangent, e is at least |p(x) / p'(x)|, and M bounds |p''| near x. */
#include "ap/polynomial/newton.h"

#include "base/work.h"

enum {
    POLL_PERIOD = 64,
    GUARD_BITS = 64,
    LONE_LOG = 4, /* of the radius, in units of e, within which a root is shown to be alone */
    NOISE_LOG = 3
};

/* A bound on |x| that is close enough to be raised to a high power. */
static Bound modulus(CBall_const_T x) {
    struct CBall_T point = CBall_view_midpoint(x);
    return Ball_most(CBall_abs(Ball_temp(), &point, XP_DIGIT_BITS));
}

/* It divides p by t - x if x is real, and otherwise by (t - x)(t - conj x), in real numbers. To
 * drop the radius of a step is to change one coefficient of p by that much. So the errors are added
 * as the value of a polynomial at |x|, and do not compound as those of rectangles would. */
CBall_T Poly_evaluate(CBall_T z, const Poly *p, CBall_const_T x, size_t bits) {
    Scope scope = Scope_open();
    struct CBall_T point = CBall_view_midpoint(x);
    bool real = CBall_is_real(&point);
    Ball_T product = Ball_temp();
    Ball_T trace = Ball_scale(Ball_temp(), &point.re, !real);
    Ball_T norm = Ball_temp();
    if (!real) {
        Ball_mul(norm, &point.re, &point.re, bits);
        Ball_add(norm, norm, Ball_mul(product, &point.im, &point.im, bits), bits);
    }

    Bound size = modulus(x);
    Bound error = BOUND_ZERO;
    Ball_T last = Ball_temp();
    Ball_T before = Ball_temp();
    for (size_t k = p->count; k-- > 0;) {
        struct Ball_T term = Ball_view_integer(&p->terms[k]);
        Ball_T next = before;
        Ball_const_T rest =
            real ? &term : Ball_sub(next, &term, Ball_mul(next, norm, before, bits), bits);
        Ball_add(next, rest, Ball_mul(product, trace, last, bits), bits);
        error = Bound_add(Bound_mul(error, size), next->radius);
        next->radius = BOUND_ZERO;
        before = last;
        last = next;
        if (k % POLL_PERIOD == 0) {
            Work_poll();
        }
    }

    Ball_mul(&z->im, &point.im, before, bits);
    Ball_sub(&z->re, last, real ? norm : Ball_mul(product, &point.re, before, bits), bits);
    Scope_close(scope);
    return CBall_add_error(z, error, real);
}

/* M, within this distance of x. */
static Bound bound_bend(Newton newton, CBall_const_T x, Bound distance) {
    Bound size = Bound_add(modulus(x), distance);
    Bound bend = BOUND_ZERO;
    for (size_t k = newton.slope->count; k-- > 1;) {
        struct Ball_T term = Ball_view_integer(&newton.slope->terms[k]);
        bend = Bound_add(Bound_mul(bend, size), Bound_mul(Ball_size(&term), Bound_of(k, 0)));
    }
    return bend;
}

Tangent Newton_tangent(Newton newton, CBall_const_T x, size_t bits) {
    CBall_T value = Poly_evaluate(CBall_temp(), newton.p, x, bits);
    CBall_T slope = Poly_evaluate(CBall_temp(), newton.slope, x, bits);
    return (Tangent){x, value, slope, CBall_div(CBall_temp(), value, slope, bits), bits};
}

bool Newton_is_noise(CBall_const_T value) {
    struct CBall_T midpoint = CBall_view_midpoint(value);
    return !Bound_less(Bound_scale(CBall_radius(value), NOISE_LOG), CBall_least(&midpoint));
}

/* M / |p'(x)|. */
static Bound bound_curvature(Newton newton, const Tangent *tangent, Bound distance) {
    return Bound_div(bound_bend(newton, tangent->point, distance), CBall_least(tangent->slope));
}

/* More than the rounding of a step, so that no enclosure is a single point. */
static Bound grain(const Tangent *tangent) {
    return Bound_scale(CBall_most(tangent->point), 1 - (int64_t)tangent->bits);
}

/* By Taylor's theorem a root within d of x is within M d^2 / 2 |p'(x)| of the end of the step. */
static CBall_T take_step(CBall_T z, const Tangent *tangent, Bound curvature, Bound distance) {
    struct CBall_T point = CBall_view_midpoint(tangent->point);
    Bound error = Bound_scale(Bound_mul(curvature, Bound_mul(distance, distance)), -1);
    CBall_sub(z, &point, tangent->step, tangent->bits);
    return CBall_add_error(z, Bound_add(error, grain(tangent)), CBall_is_real(&point));
}

/* If 16 e M is below |p'(x)| / 2, then t - p(t) / p'(x) halves distances in the disc of radius 16 e
 * about x. So the disc holds just one root, which is within 2 e. If its enclosure meets the real
 * axis, then the disc holds its conjugate too, and so it is real. */
bool Newton_enclose(CBall_T root, Newton newton, const Tangent *tangent) {
    if (!CBall_is_finite(tangent->step)) {
        return false;
    }
    Bound step = Bound_add(CBall_most(tangent->step), grain(tangent));
    Bound reach = Bound_scale(step, LONE_LOG);
    Bound curvature = bound_curvature(newton, tangent, reach);
    if (!Bound_below(Bound_mul(curvature, reach), -1)) {
        return false;
    }

    take_step(root, tangent, curvature, Bound_scale(step, 1));
    if (Ball_sign(&root->im) == 0) {
        Ball_set_long(&root->im, 0);
    }
    return true;
}

/* The values are exact in the end, since the point is. If it is a simple root, the grain shrinks
 * until the proof holds. */
bool Newton_enclose_from(CBall_T root, Newton newton, CBall_const_T x) {
    size_t length = Size_max(x->re.mantissa.length, x->im.mantissa.length);
    for (size_t bits = length * XP_DIGIT_BITS + GUARD_BITS;; bits *= 2) {
        Scope scope = Scope_open();
        Tangent tangent = Newton_tangent(newton, x, bits);
        bool enclosed = Newton_enclose(root, newton, &tangent);
        bool is_flat = Bound_is_zero(CBall_most(tangent.slope));
        bool is_clear =
            is_flat || !(Newton_is_noise(tangent.slope) || Newton_is_noise(tangent.value));
        Scope_close(scope);
        if (enclosed || is_clear) {
            return enclosed;
        }
    }
}

size_t Newton_accuracy(CBall_const_T root) {
    int64_t accuracy = CBall_most(root).exponent - CBall_radius(root).exponent;
    return accuracy > 0 ? (size_t)accuracy : 0;
}

/* A step at the precision w gives w - loss bits, if it starts from w / 2. The precisions are
 * counted back from the last, so that none is wasted. */
static size_t next_precision(size_t accuracy, size_t goal, size_t loss) {
    loss = Size_min(loss, accuracy);
    size_t bits = goal + loss;
    while (bits > 2 * accuracy + 1) {
        bits = bits / 2 + loss;
    }
    return bits;
}

void Newton_refine(CBall_T root, Newton newton, size_t accuracy) {
    size_t loss = 0;
    size_t guard = GUARD_BITS;
    while (Newton_accuracy(root) < accuracy) {
        Scope scope = Scope_open();
        size_t bits = next_precision(Newton_accuracy(root), accuracy, loss) + guard;
        Bound distance = CBall_radius(root);
        Tangent tangent = Newton_tangent(newton, root, bits);
        Bound curvature = bound_curvature(newton, &tangent, distance);
        CBall_T next = take_step(CBall_temp(), &tangent, curvature, distance);

        loss = Bound_whole_bits(Bound_mul(curvature, CBall_most(root)), bits) + NOISE_LOG;
        if (Bound_less(Bound_scale(CBall_radius(next), 1), distance)) {
            CBall_set(root, next, BALL_EXACT);
        } else {
            guard *= 2;
        }
        Scope_close(scope);
    }
}
