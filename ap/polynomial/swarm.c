/* Aberth's steps close in on a cluster of roots by only a bit or so each. So a cluster is treated
 * as a polynomial of its own: its k roots lie around a root of the (k - 1)-th derivative, at
 * distances that the Taylor coefficients there show. */
#include "ap/polynomial/swarm.h"

#include <stdlib.h>

#include "base/work.h"

enum {
    GAP_LOG = 4, /* of how much further from a cluster the other points, and 0, must be */
    MOST_STEPS = 64,
    SPARE_TERMS = 8 /* of the Taylor series, past twice the size of a cluster */
};

Guess *Swarm_offsets(const Swarm *swarm, CBall_const_T x) {
    Guess *offsets = SCOPE_ARRAY(Guess, swarm->count);
    CBall_T offset = CBall_temp();
    for (size_t k = 0; k < swarm->count; k++) {
        offsets[k] = Guess_of(CBall_sub(offset, x, swarm->seekers[k].point, swarm->bits));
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
        near[k] = (Neighbour){Guess_size(offsets[k]), k};
    }
    qsort(near, swarm->count, sizeof *near, by_distance);

    double widest = Guess_size(Guess_of(x)) - GAP_LOG;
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
        double length = Guess_size(Guess_of(tangent.step));
        found = Newton_is_noise(tangent.step) || length + (double)bits < Guess_size(Guess_of(x));
        lost = length > longest || !CBall_is_finite(tangent.step);

        struct CBall_T step = CBall_view_midpoint(tangent.step);
        CBall_sub(x, x, &step, bits);
        x->re.radius = x->im.radius = BOUND_ZERO;
        Scope_close(scope);
    }
    return found && !lost;
}

/* A coefficient that is only noise counts as that large, so that no point goes nearer to the centre
 * than the precision can see. */
static Guess find_term(const Poly *p, CBall_const_T centre, size_t bits) {
    CBall_T value = Poly_evaluate(CBall_temp(), p, centre, bits);
    Bound size = CBall_most(value);
    return Newton_is_noise(value) ? (Guess){(double)size.mantissa, size.exponent - BOUND_BITS}
                                  : Guess_of(value);
}

static void spread(Swarm *swarm, const Neighbour *members, size_t count) {
    size_t degree = Size_min(swarm->count, 2 * count + SPARE_TERMS);
    const Poly **taylor = SCOPE_ARRAY(const Poly *, degree + 1);
    taylor[0] = swarm->newton.p;
    for (size_t k = 1; k <= degree; k++) {
        taylor[k] = Poly_derivative(taylor[k - 1], k);
        Work_poll();
    }

    size_t bits = swarm->bits;
    CBall_T centre = CBall_set(CBall_temp(), swarm->seekers[members->index].point, bits);
    if (!find_centre(centre, Newton_prepare(taylor[count - 1]),
                     members[count - 1].distance + GAP_LOG, bits)) {
        return;
    }

    Guess *terms = SCOPE_ARRAY(Guess, degree + 1);
    for (size_t k = 0; k <= degree; k++) {
        terms[k] = find_term(taylor[k], centre, bits);
    }
    if (terms[count].value == 0) {
        return;
    }
    if (terms[0].value == 0) {
        terms[0] = (Guess){1, terms[count].exponent +
                                  (int64_t)count * (Guess_of(centre).exponent - (int64_t)bits)};
    }

    Guess *offsets = SCOPE_ARRAY(Guess, count);
    Guess_roots(offsets, count, terms, degree);
    for (size_t k = 0; k < count; k++) {
        CBall_T point = swarm->seekers[members[k].index].point;
        CBall_add(point, centre, Guess_ball(point, offsets[k]), bits);
        point->re.radius = point->im.radius = BOUND_ZERO;
    }
}

/* Spreads the cluster around a point, if it is smaller than the last that the point was in. */
static bool regroup_around(Swarm *swarm, size_t index, size_t *last_counts) {
    Scope scope = Scope_open();
    Neighbour *near = SCOPE_ARRAY(Neighbour, swarm->count);
    size_t count = find_cluster(near, swarm, swarm->seekers[index].point);
    bool is_new = count > 0 && count < last_counts[index];
    if (is_new) {
        last_counts[index] = count;
        for (size_t k = 0; k < count; k++) {
            last_counts[near[k].index] = Size_min(last_counts[near[k].index], count);
        }
        spread(swarm, near, count);
    }
    Scope_close(scope);
    return is_new;
}

/* To spread a cluster may show smaller ones within it. */
void Swarm_regroup(Swarm *swarm) {
    Scope scope = Scope_open();
    size_t *last_counts = SCOPE_ARRAY(size_t, swarm->count);
    for (size_t k = 0; k < swarm->count; k++) {
        last_counts[k] = SIZE_MAX;
    }

    for (bool changed = true; changed;) {
        changed = false;
        for (size_t k = 0; k < swarm->count; k++) {
            changed |=
                swarm->seekers[k].state != SEEKER_SETTLED && regroup_around(swarm, k, last_counts);
            Work_poll();
        }
    }
    Scope_close(scope);
}
