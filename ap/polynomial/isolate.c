/* Aberth's iteration, at a precision that doubles until every point has settled. It only steers: a
 * point settles when Newton's method is proved to converge from it, to a root that is new. As many
 * such roots as the degree are all that there are. */
#include "ap/polynomial/isolate.h"

#include "ap/polynomial/swarm.h"
#include "base/progress.h"

enum {
    FIRST_BITS = 128,
    MARGIN_BITS = 16, /* by which an enclosure is narrowed once it is proved */
    LEAST_SWEEPS = 32,
    SWEEPS_PER_POINT = 2
};

static size_t count_in(const Swarm *swarm, Seeker_state state) {
    size_t count = 0;
    for (size_t k = 0; k < swarm->count; k++) {
        count += swarm->seekers[k].state == state;
    }
    return count;
}

static bool is_new(const Swarm *swarm, CBall_const_T root) {
    CBall_T offset = CBall_temp();
    size_t bits = Newton_accuracy(root) + XP_DIGIT_BITS;
    for (size_t k = 0; k < swarm->count; k++) {
        if (swarm->seekers[k].state == SEEKER_SETTLED &&
            Bound_is_zero(CBall_least(CBall_sub(offset, root, swarm->seekers[k].point, bits)))) {
            return false;
        }
    }
    return true;
}

static void settle(Seeker *seeker, CBall_const_T root) {
    CBall_set(seeker->point, root, BALL_EXACT);
    seeker->state = SEEKER_SETTLED;
}

/* Roots settle in conjugate pairs, so this one is new too, and some point is left for it. */
static void settle_nearest(Swarm *swarm, CBall_const_T root) {
    const Guess *offsets = Swarm_offsets(swarm, root);
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t k = 0; k < swarm->count; k++) {
        if (swarm->seekers[k].state != SEEKER_SETTLED && Guess_size(offsets[k]) < least) {
            least = Guess_size(offsets[k]);
            nearest = k;
        }
    }
    settle(&swarm->seekers[nearest], root);
}

/* The sum of step / (x - y) over the other points y. */
static Guess find_repulsion(const Swarm *swarm, const Tangent *tangent) {
    const Guess *offsets = Swarm_offsets(swarm, tangent->point);
    int64_t nearest = BOUND_MOST_EXPONENT;
    for (size_t k = 0; k < swarm->count; k++) {
        if (offsets[k].value != 0 && offsets[k].exponent < nearest) {
            nearest = offsets[k].exponent;
        }
    }

    double complex sum = 0;
    for (size_t k = 0; k < swarm->count; k++) {
        if (offsets[k].value != 0 && offsets[k].exponent - nearest < XP_DIGIT_BITS) {
            sum += Guess_invert(offsets[k].value) * ldexp(1, (int)(nearest - offsets[k].exponent));
        }
    }
    Guess step = Guess_of(tangent->step);
    return (Guess){step.value * sum, step.exponent - nearest};
}

/* For a point that is stuck where no precision would help. */
static void dislodge(const Swarm *swarm, CBall_T x) {
    static const double complex NUDGE = 0.03 + 0.04 * I;
    Guess guess = Guess_of(x);
    guess.value = (guess.value == 0 ? 1 : guess.value) * NUDGE;
    CBall_add(x, x, Guess_ball(CBall_temp(), guess), swarm->bits);
}

/* Aberth's step is Newton's, divided by 1 less the repulsion. */
static void move(const Swarm *swarm, Seeker *seeker, const Tangent *tangent) {
    CBall_T divisor = Guess_ball(CBall_temp(), find_repulsion(swarm, tangent));
    struct CBall_T plain = CBall_view_midpoint(tangent->step);
    CBall_T step = CBall_div(CBall_temp(), &plain, CBall_long_sub(divisor, 1, divisor, swarm->bits),
                             swarm->bits);
    if (!CBall_is_finite(tangent->step) || !CBall_is_finite(step)) {
        dislodge(swarm, seeker->point);
        return;
    }

    int64_t grain = CBall_most(seeker->point).exponent - (int64_t)swarm->bits;
    seeker->state = Bound_below(CBall_most(step), grain) ? SEEKER_STALLED : SEEKER_MOVING;
    CBall_sub(seeker->point, seeker->point, step, swarm->bits);
}

static void claim(Swarm *swarm, Seeker *seeker, CBall_T root) {
    Newton_refine(root, swarm->newton, Newton_accuracy(root) + MARGIN_BITS);
    if (!is_new(swarm, root)) {
        dislodge(swarm, seeker->point);
        return;
    }

    settle(seeker, root);
    if (!CBall_is_real(root)) {
        settle_nearest(swarm, CBall_conj(root, root));
    }
}

static void advance(Swarm *swarm, Seeker *seeker) {
    Scope scope = Scope_open();
    Tangent tangent = Newton_tangent(swarm->newton, seeker->point, swarm->bits);
    CBall_T root = CBall_temp();
    bool is_flat = Bound_is_zero(CBall_most(tangent.slope));
    if (Newton_enclose(root, swarm->newton, &tangent)) {
        claim(swarm, seeker, root);
    } else if (Newton_is_noise(tangent.value) || (Newton_is_noise(tangent.slope) && !is_flat)) {
        seeker->state = SEEKER_STALLED;
    } else {
        move(swarm, seeker, &tangent);
    }

    if (seeker->state != SEEKER_SETTLED) {
        seeker->point->re.radius = seeker->point->im.radius = BOUND_ZERO;
    }
    Scope_close(scope);
}

/* Sweeps over the points until none moves, or for long enough to suspect a cluster. */
static void run_round(Swarm *swarm, const Progress *progress) {
    for (size_t k = 0; k < swarm->count; k++) {
        if (swarm->seekers[k].state == SEEKER_STALLED) {
            swarm->seekers[k].state = SEEKER_MOVING;
        }
    }

    size_t sweeps = LEAST_SWEEPS + SWEEPS_PER_POINT * count_in(swarm, SEEKER_MOVING);
    for (; sweeps > 0 && count_in(swarm, SEEKER_MOVING) > 0; sweeps--) {
        for (size_t k = 0; k < swarm->count; k++) {
            if (swarm->seekers[k].state == SEEKER_MOVING) {
                advance(swarm, &swarm->seekers[k]);
                Progress_set(progress, count_in(swarm, SEEKER_SETTLED), swarm->count);
            }
        }
    }
}

/* Each round may open one more of the clusters that lie within clusters, which are fewer than the
 * points. */
static void search(Swarm *swarm, const Progress *progress) {
    run_round(swarm, progress);
    for (size_t rounds = 1; count_in(swarm, SEEKER_SETTLED) < swarm->count; rounds++) {
        if (count_in(swarm, SEEKER_MOVING) == 0 || rounds > swarm->count) {
            swarm->bits *= 2;
            rounds = 0;
        }
        Swarm_regroup(swarm);
        run_round(swarm, progress);
    }
}

static void start(Swarm *swarm) {
    Guess *terms = SCOPE_ARRAY(Guess, swarm->count + 1);
    for (size_t k = 0; k <= swarm->count; k++) {
        terms[k] = Guess_of(&(struct CBall_T){.re = Ball_view_integer(&swarm->newton.p->terms[k])});
    }

    Guess *guesses = SCOPE_ARRAY(Guess, swarm->count);
    Guess_roots(guesses, swarm->count, terms, swarm->count);
    for (size_t k = 0; k < swarm->count; k++) {
        Guess_ball(swarm->seekers[k].point, guesses[k]);
    }
}

size_t Poly_isolate(Poly_root *roots, Newton newton) {
    size_t degree = Poly_degree(newton.p);
    Swarm swarm = {newton, degree, SCOPE_ARRAY(Seeker, degree), FIRST_BITS};
    for (size_t k = 0; k < degree; k++) {
        swarm.seekers[k] = (Seeker){CBall_temp(), SEEKER_MOVING};
    }

    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    start(&swarm);
    search(&swarm, &progress);
    Scope_close(scope);

    size_t count = 0;
    for (size_t k = 0; k < degree; k++) {
        if (Ball_sign(&swarm.seekers[k].point->im) >= 0) {
            roots[count++] = (Poly_root){.enclosure = swarm.seekers[k].point};
        }
    }
    return count;
}
