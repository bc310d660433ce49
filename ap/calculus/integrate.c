/* Adaptive Gauss-Legendre integration, after Petras, and Johansson's "Numerical integration in
 * arbitrary-precision ball arithmetic".
 *
 * A piece of the range is done if its width times its values is near enough, or if the function is
 * analytic and modest around it, so that a rule has a small error. Any other is split. The pieces
 * that may matter most go first, since they show what error can be allowed. A poor choice of that
 * costs time or width, but the ball holds the integral all the same. */
#include "ap/calculus/curve.h"
#include "ap/calculus/legendre.h"
#include "base/progress.h"
#include "base/work.h"

enum {
    GUARD_BITS = 16,
    SPAN_BITS = 80,    /* that the values over a piece get, besides its depth */
    SLACK_BITS = 4,    /* by which rounding may pass the tolerance */
    MOST_TRIES = 4,    /* of one rule, at rising precision */
    SPARE_PAIRS = 24,  /* of nodes, that a rule may have besides one for each six bits */
    SPARE_DEPTH = 256, /* of any piece, besides twice the precision */
    ERROR_LOG = 3,     /* of the constant in the error of a rule */
    PROGRESS_STEPS = 1 << 20
};

typedef struct Integral {
    Curve *curve;
    size_t bits;
    Pieces *pieces;
    Ball_T sum;
    Bound width;
    Bound done; /* how much of that */
    Bound size; /* a guess at the integral of |f| */
} Integral;

static Bound tolerance(const Integral *integral) {
    return Bound_scale(integral->size, -(int64_t)integral->bits);
}

/* The ends are not cut short, since one may be just beside a jump. */
static size_t span_bits(const Integral *integral, Span x) {
    size_t ends = Size_max(x.lo->mantissa.length, x.hi->mantissa.length);
    return Size_max(Size_max(CURVE_LEAST_BITS, (Size_max(ends, 1) - 1) * XP_DIGIT_BITS),
                    SPAN_BITS + Piece_depth(x, integral->width));
}

/* What is known of the values of the piece that this is half of holds for it too. */
static void add_piece(Integral *integral, Piece *piece, Ball_const_T inherited) {
    Curve *curve = integral->curve;
    Span x = Piece_span(piece);
    size_t bits = span_bits(integral, x);
    Span values = curve->over(curve, x, bits);
    piece->flaws = values.flaws;
    curve->work += WORK_OF_SPAN;

    bool lacks_bound = !Span_is_finite(values) && !Ball_is_finite(inherited);
    bool may_be_zero = values.flaws & FLAW_JUMP && Bound_is_zero(integral->size);
    if ((lacks_bound || may_be_zero) && curve->tame && Piece_is_due(piece)) {
        values = Span_meet(values, curve->tame(curve, piece, bits));
        curve->work += WORK_OF_CLOSER_LOOK;
    }
    Ball_const_T ball = Span_ball(values, bits);
    Ball_set(&piece->values, Bound_less(inherited->radius, ball->radius) ? inherited : ball, bits);
    piece->rank = Bound_mul(Span_width(x), Ball_most(&piece->values));
    Pieces_put(integral->pieces, piece);
}

/* The sample is taken three sevenths of the way along, where no symmetry is likely to make it 0. */
static void guess_size(Integral *integral, const Piece *piece, Span x) {
    enum { PARTS = 3, WHOLE = 7 };
    if (!Bound_less(integral->size, piece->rank)) {
        return;
    }

    size_t bits = span_bits(integral, x);
    Ball_T point = Ball_sub(Ball_temp(), x.hi, x.lo, bits);
    Ball_T value = Ball_temp();
    Ball_mul(point, point, Ball_set_long(value, PARTS), bits);
    Ball_add(point, Ball_div(point, point, Ball_set_long(value, WHOLE), bits), x.lo, bits);
    integral->curve->at(integral->curve, value, point, bits);

    Bound size = Bound_mul(Span_width(x), Ball_most(value));
    if (Bound_less(integral->size, size) && Bound_less(size, Bound_scale(piece->rank, 1))) {
        integral->size = size;
    }
}

/* A rule, and its error. */
typedef struct Plan {
    size_t pairs;
    Bound error;
} Plan;

/* Let |f| <= M in the ellipse whose foci are the ends of the piece, and whose half axes add up to
 * r >= 4 half widths h. Then a rule with n nodes is off by less than 5 h M / r^2n (Trefethen,
 * "Approximation theory and approximation practice", theorem 19.3). Here r is 2^k, and the half
 * axes are h (r + 1/r) / 2 and less than h r / 2. */
static Plan plan_with(const Integral *integral, Span x, int64_t k, size_t bits) {
    Bound half = Bound_scale(Span_width(x), -1);
    Bound height = Bound_scale(half, k - 1);
    Bound beyond = Bound_add(height, Bound_scale(half, -k - 1));
    Span centre = Span_scale(Span_add((Span){x.lo, x.lo, 0}, (Span){x.hi, x.hi, 0}, bits), -1);
    Box box = Box_of(Span_add(centre, Span_around_zero(beyond), bits), Span_around_zero(height));

    Bound most = integral->curve->around(integral->curve, box, bits);
    integral->curve->work += WORK_OF_BOX;
    Bound size = Bound_scale(Bound_mul(half, most), ERROR_LOG);
    size_t excess = Bound_whole_bits(Bound_div(size, tolerance(integral)), BALL_EXACT);
    size_t pairs = Size_min(excess / (4 * (size_t)k) + 1, MOST_LEGENDRE_PAIRS);
    return (Plan){pairs, Bound_scale(size, -4 * k * (int64_t)Legendre_round(pairs))};
}

/* The ellipse grows for as long as that saves more nodes than it costs. */
static Plan choose_plan(const Integral *integral, Span x) {
    enum { FIRST_LOG = 2, WORTHWHILE_PAIRS = 3 };
    size_t bits = span_bits(integral, x);
    integral->curve->over(integral->curve, x, bits);
    integral->curve->work += WORK_OF_SPAN;

    size_t worthwhile = integral->bits > CURVE_LEAST_BITS ? 1 : WORTHWHILE_PAIRS;
    Plan best = plan_with(integral, x, FIRST_LOG, bits);
    for (int64_t k = FIRST_LOG + 1; best.pairs > worthwhile && best.pairs < MOST_LEGENDRE_PAIRS;
         k += k / 2) {
        Plan plan = plan_with(integral, x, k, bits);
        if (plan.pairs >= best.pairs) {
            break;
        }
        best = plan;
    }
    return best;
}

/* The points need as many more bits as the piece is narrow beside them. */
static void apply_rule(Ball_T sum, const Integral *integral, const Piece *piece, size_t pairs,
                       size_t bits) {
    Scope scope = Scope_open();
    size_t fine = bits + Piece_depth(Piece_span(piece), BOUND_ZERO);
    Ball_T centre = Ball_add(Ball_temp(), &piece->from, &piece->to, fine);
    Ball_T half = Ball_sub(Ball_temp(), &piece->to, &piece->from, fine);
    Ball_scale(centre, centre, -1);
    Ball_scale(half, half, -1);

    Ball_T offset = Ball_temp();
    Ball_T weight = Ball_temp();
    Ball_T point = Ball_temp();
    Ball_T left = Ball_temp();
    Ball_T right = Ball_temp();
    Ball_set_long(sum, 0);
    for (size_t i = 0; i < pairs && Ball_is_finite(sum); i++) {
        Legendre_pair(offset, weight, pairs, i, bits, integral->bits + GUARD_BITS);
        Ball_mul(offset, offset, half, bits);
        integral->curve->at(integral->curve, left, Ball_sub(point, centre, offset, fine), fine);
        integral->curve->at(integral->curve, right, Ball_add(point, centre, offset, fine), fine);
        Ball_add(sum, sum, Ball_mul(left, Ball_add(left, left, right, bits), weight, bits), bits);
        integral->curve->work += 2;
        Work_poll();
    }
    Ball_mul(sum, sum, half, bits);
    Scope_close(scope);
}

/* Returns false if no rule will do. Where the function cancels, it tries again with more bits, for
 * as long as that helps. */
static bool try_rule(Ball_T z, const Integral *integral, const Piece *piece, Span x) {
    enum { BITS_PER_PAIR = 6 };
    Plan plan = choose_plan(integral, x);
    if (plan.pairs > integral->bits / BITS_PER_PAIR + SPARE_PAIRS ||
        plan.pairs == MOST_LEGENDRE_PAIRS) {
        return false;
    }

    Bound allowed = tolerance(integral);
    size_t bits = Bound_whole_bits(Bound_div(piece->rank, allowed), integral->bits) + GUARD_BITS;
    size_t lacking = SIZE_MAX;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        apply_rule(z, integral, piece, Legendre_round(plan.pairs), bits);
        size_t before = lacking;
        lacking = Bound_whole_bits(Bound_div(z->radius, allowed), 2 * bits + CURVE_LEAST_BITS);
        if (lacking <= SLACK_BITS || lacking == before) {
            break;
        }
        bits += lacking + GUARD_BITS;
    }
    return Ball_is_finite(Ball_add_error(z, plan.error));
}

/* Where the function may lack a value, the piece must also be too narrow for that to show. */
static bool try_values(Ball_T z, const Integral *integral, const Piece *piece, Span x) {
    size_t bits = integral->bits + GUARD_BITS + Piece_depth(x, BOUND_ZERO);
    Ball_mul(z, Ball_sub(z, &piece->to, &piece->from, bits), &piece->values, bits);
    return !Bound_less(tolerance(integral), z->radius) &&
           (!(piece->flaws & FLAW_GAP) || Piece_depth(x, integral->width) >= integral->bits);
}

/* A jump is often at an integer or a half, which becomes the end of a piece. Then one cut near that
 * end does the work of a hundred in the middle. Null if there is no such cut. */
static Ball_const_T cut_off_jump(const Integral *integral, const Piece *piece, Span x) {
    enum { MARGIN_BITS = 4 };
    Bound thin = Bound_div(tolerance(integral), Ball_most(&piece->values));
    if (piece->flaws != FLAW_JUMP || Bound_is_zero(thin) ||
        !Bound_less(thin, Bound_scale(Span_width(x), -MARGIN_BITS)) ||
        Bound_less(Bound_scale(thin, 2 * (int64_t)integral->bits), Span_width(x))) {
        return NULL;
    }

    for (int side = -1; side <= 1; side += 2) {
        Ball_T cut = Ball_set_long(Ball_temp(), -side);
        Ball_add(cut, Ball_scale(cut, cut, thin.exponent - MARGIN_BITS), side < 0 ? x.lo : x.hi,
                 BALL_EXACT);
        Span rest = {side < 0 ? cut : x.lo, side < 0 ? x.hi : cut, 0};
        integral->curve->work += WORK_OF_SPAN;
        if (Bound_is_zero((side < 0 ? piece->from : piece->to).radius) &&
            integral->curve->over(integral->curve, rest, span_bits(integral, rest)).flaws == 0) {
            return cut;
        }
    }
    return NULL;
}

static void split(Integral *integral, const Piece *piece, Ball_const_T middle, Span x) {
    Ball_const_T cut = cut_off_jump(integral, piece, x);
    cut = cut ? cut : middle;
    add_piece(integral, Piece_temp(&piece->from, cut, piece->level + 1), &piece->values);
    add_piece(integral, Piece_temp(cut, &piece->to, piece->level + 1), &piece->values);
}

static Calculus_status settle(Integral *integral, const Piece *piece, Span x) {
    if (piece->flaws & FLAW_EMPTY) {
        return CALCULUS_UNDEFINED;
    }
    if (Curve_is_spent(integral->curve, integral->bits)) {
        return CALCULUS_TOO_HARD;
    }

    bool bounded = Ball_is_finite(&piece->values);
    bool is_deep = Piece_depth(x, Piece_unit(integral->width)) > 2 * integral->bits + SPARE_DEPTH;
    Ball_const_T middle = is_deep ? NULL : Piece_middle(piece);
    if (!bounded && !middle) {
        return CALCULUS_UNBOUNDED;
    }

    Ball_T z = Ball_temp();
    if (bounded) {
        guess_size(integral, piece, x);
    }
    if (bounded && (try_values(z, integral, piece, x) || !middle ||
                    (piece->flaws == 0 && try_rule(z, integral, piece, x)))) {
        Ball_add(integral->sum, integral->sum, z, integral->bits + GUARD_BITS);
        integral->done = Bound_add(integral->done, Span_width(x));
    } else {
        split(integral, piece, middle, x);
    }
    return CALCULUS_DONE;
}

Calculus_status Curve_integrate(Ball_T z, Curve *curve, Ball_const_T from, Ball_const_T to,
                                size_t bits) {
    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);

    struct Ball_T ends[] = {Ball_view_midpoint(from), Ball_view_midpoint(to)};
    bool backward = End_cmp(&ends[0], &ends[1]) > 0;
    Piece *whole = Piece_temp(backward ? to : from, backward ? from : to, 0);
    Integral integral = {curve, bits, Pieces_temp(), Ball_temp(),
                         .width = Span_width(Piece_span(whole))};
    if (!Bound_is_zero(integral.width)) {
        add_piece(&integral, whole, Ball_whole(Ball_temp()));
    }

    Calculus_status status = CALCULUS_DONE;
    while (status == CALCULUS_DONE && integral.pieces->count > 0) {
        Scope step = Scope_open();
        const Piece *piece = Pieces_take(integral.pieces);
        Span x = Piece_span(piece);
        status = settle(&integral, piece, x);
        if (status != CALCULUS_DONE) {
            Ball_set(integral.sum, Span_ball(x, span_bits(&integral, x)), BALL_EXACT);
        }
        Scope_close(step);

        double share = fmin(1, Bound_estimate(Bound_div(integral.done, integral.width)));
        Progress_set(&progress, (size_t)(share * PROGRESS_STEPS), PROGRESS_STEPS);
        Work_poll();
    }

    Ball_set(z, integral.sum, BALL_EXACT);
    if (backward && status == CALCULUS_DONE) {
        Ball_neg(z, z);
    }
    Scope_close(scope);
    return status;
}
