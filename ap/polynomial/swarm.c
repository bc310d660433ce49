/* Aberth's steps close in on a cluster of roots by only a bit or so each. So a cluster is treated
 * as a polynomial of its own: its k roots lie around a root of the (k - 1)-th derivative, at
 * distances that the Taylor coefficients there show. */
#include "ap/polynomial/swarm.h"

#include <float.h>
#include <stdlib.h>

#include "base/work.h"

enum {
    GAP_LOG = 4, /* of how much further from a cluster the other points, and 0, must be */
    MOST_STEPS = 64
};

static void set_part(Ball_T z, double x, int64_t exponent) {
    int own;
    Ball_set_long(z, (long)ldexp(frexp(x, &own), DBL_MANT_DIG));
    Ball_scale(z, z, exponent + own - DBL_MANT_DIG);
}

CBall_T Swarm_ball(CBall_T z, Guess guess) {
    set_part(&z->re, creal(guess.value), guess.exponent);
    set_part(&z->im, cimag(guess.value), guess.exponent);
    return z;
}

static double scaled_part(Ball_const_T x, int64_t exponent) {
    Bound size = Ball_size_down(x);
    size.exponent -= exponent;
    return Bound_estimate(size) * AP_sign(&x->mantissa);
}

Guess Swarm_guess(CBall_const_T x) {
    Bound re = Ball_size_down(&x->re);
    Bound im = Ball_size_down(&x->im);
    int64_t exponent = (Bound_less(re, im) ? im : re).exponent;
    return (Guess){scaled_part(&x->re, exponent) + scaled_part(&x->im, exponent) * I, exponent};
}

Guess *Swarm_offsets(const Swarm *swarm, CBall_const_T x) {
    Guess *offsets = SCOPE_ARRAY(Guess, swarm->count);
    CBall_T offset = CBall_temp();
    for (size_t k = 0; k < swarm->count; k++) {
        offsets[k] = Swarm_guess(CBall_sub(offset, x, swarm->seekers[k].point, swarm->bits));
    }
    return offsets;
}

typedef struct Neighbour {
    double distance; /* its logarithm */
    size_t index;
} Neighbour;

static int by_distance(const void *left, const void *right) {
    const Neighbour *x = left;
    const Neighbour *y = right;
    return x->distance != y->distance ? (x->distance > y->distance ? 1 : -1)
                                      : (x->index > y->index) - (x->index < y->index);
}

/* Sorts all points by their distance from x, which is one of them. Returns how many of the first
 * are a cluster, or 0. */
static size_t find_cluster(Neighbour *near, const Swarm *swarm, CBall_const_T x) {
    const Guess *offsets = Swarm_offsets(swarm, x);
    for (size_t k = 0; k < swarm->count; k++) {
        near[k] = (Neighbour){Swarm_size(offsets[k]), k};
    }
    qsort(near, swarm->count, sizeof *near, by_distance);

    double widest = Swarm_size(Swarm_guess(x)) - GAP_LOG;
    for (size_t k = 0; k < swarm->count && near[k].distance < widest; k++) {
        if (swarm->seekers[near[k].index].state == SEEKER_SETTLED) {
            break;
        }
        if (k > 0 && (k + 1 == swarm->count || near[k].distance + GAP_LOG < near[k + 1].distance)) {
            return k + 1;
        }
    }
    return 0;
}

/* Moves x to a root by Newton's method. Returns false if a step is longer than 2^longest. */
static bool find_centre(CBall_T x, Newton newton, double longest, size_t bits) {
    bool found = false;
    bool lost = false;
    for (size_t steps = 0; steps < MOST_STEPS && !found && !lost; steps++) {
        Scope scope = Scope_open();
        Tangent tangent = Newton_tangent(newton, x, bits);
        double length = Swarm_size(Swarm_guess(tangent.step));
        found = Newton_is_noise(tangent.step) || length + (double)bits < Swarm_size(Swarm_guess(x));
        lost = length > longest || !CBall_is_finite(tangent.step);

        struct CBall_T step = CBall_view_midpoint(tangent.step);
        CBall_sub(x, x, &step, bits);
        x->re.radius = x->im.radius = BOUND_ZERO;
        Scope_close(scope);
    }
    return found && !lost;
}

/* The sizes include the noise, so that no point goes nearer than the precision can see. */
static void spread(Swarm *swarm, const Neighbour *members, size_t count) {
    const Poly **taylor = SCOPE_ARRAY(const Poly *, count + 1);
    taylor[0] = swarm->newton.p;
    for (size_t k = 1; k <= count; k++) {
        taylor[k] = Poly_derivative(taylor[k - 1], k);
        Work_poll();
    }

    size_t bits = swarm->bits;
    CBall_T centre = CBall_set(CBall_temp(), swarm->seekers[members->index].point, bits);
    if (!find_centre(centre, Newton_prepare(taylor[count - 1]),
                     members[count - 1].distance + GAP_LOG, bits)) {
        return;
    }

    CBall_T value = CBall_temp();
    double *sizes = SCOPE_ARRAY(double, count + 1);
    for (size_t k = 0; k <= count; k++) {
        Bound size = CBall_most(Poly_evaluate(value, taylor[k], centre, bits));
        sizes[k] = Swarm_size((Guess){(double)size.mantissa, size.exponent});
    }
    double grain = Swarm_size(Swarm_guess(centre)) - (double)bits;
    sizes[0] = fmax(sizes[0], fmax(sizes[1] + grain, sizes[count] + (double)count * grain));
    if (!isfinite(sizes[0]) || !isfinite(sizes[count])) {
        return;
    }

    Guess *offsets = SCOPE_ARRAY(Guess, count);
    Guess_circles(offsets, count, sizes);
    for (size_t k = 0; k < count; k++) {
        CBall_T point = swarm->seekers[members[k].index].point;
        CBall_add(point, centre, Swarm_ball(value, offsets[k]), bits);
        point->re.radius = point->im.radius = BOUND_ZERO;
    }
}

void Swarm_regroup(Swarm *swarm) {
    Scope scope = Scope_open();
    Neighbour *near = SCOPE_ARRAY(Neighbour, swarm->count);
    bool *grouped = memset(SCOPE_ARRAY(bool, swarm->count), 0, swarm->count * sizeof(bool));
    for (size_t i = 0; i < swarm->count; i++) {
        if (grouped[i] || swarm->seekers[i].state == SEEKER_SETTLED) {
            continue;
        }

        Scope inner = Scope_open();
        size_t count = find_cluster(near, swarm, swarm->seekers[i].point);
        for (size_t k = 0; k < count; k++) {
            grouped[near[k].index] = true;
        }
        if (count > 0) {
            spread(swarm, near, count);
        }
        Scope_close(inner);
        Work_poll();
    }
    Scope_close(scope);
}
