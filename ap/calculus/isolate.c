/* Finding the least root by bisection, from left to right.
 *
 * A piece is clear of roots if its values exclude 0. If the function has no break there, its slopes
 * say more: they bound it around its value in the middle, and where they have one sign, the signs
 * at the two ends tell all. */
#include "ap/calculus/curve.h"
#include "base/progress.h"
#include "base/work.h"

enum {
    PLAIN_DEPTH = 32, /* from here on, the precision rises by two bits for each one of depth */
    MOST_DEPTH = 1024,
    PROGRESS_STEPS = 1 << 20
};

typedef struct Search {
    Curve *curve;
    Pieces *pieces;
    size_t
        bits; /* it never falls, or a function that cancels would be split deep again and again */
    size_t splits;
    Bound unit;
    Ball_T lo;
    Ball_T hi;
} Search;

static Ball_const_T value_at(const Search *search, Ball_const_T x) {
    Ball_T value = Ball_temp();
    search->curve->at(search->curve, value, x, search->bits);
    search->curve->work++;
    return value;
}

static Finding report(const Search *search, Ball_const_T from, Ball_const_T to) {
    struct Ball_T ends[] = {Ball_view_midpoint(from), Ball_view_midpoint(to)};
    Ball_set(search->lo, &ends[0], BALL_EXACT);
    Ball_set(search->hi, &ends[1], BALL_EXACT);
    return FINDING_ROOT;
}

static bool is_exact_root(Ball_const_T x, Ball_const_T value) {
    return Bound_is_zero(x->radius) && Ball_is_zero(value);
}

/* For a piece on which the function never rises, or never falls. */
static Finding judge_by_ends(const Search *search, const Piece *piece, bool is_strict) {
    Ball_const_T first = value_at(search, &piece->from);
    Ball_const_T last = value_at(search, &piece->to);
    int signs = Ball_sign(first) * Ball_sign(last);
    if (is_exact_root(&piece->from, first)) {
        return report(search, &piece->from, &piece->from);
    }
    if (is_strict && is_exact_root(&piece->to, last)) {
        return report(search, &piece->to, &piece->to);
    }
    return signs > 0                ? FINDING_CLEAR
           : signs < 0 && is_strict ? report(search, &piece->from, &piece->to)
                                    : FINDING_NONE;
}

static Finding judge_by_slopes(const Search *search, const Piece *piece, Span x) {
    size_t bits = search->bits;
    Span slopes = search->curve->slopes(search->curve, x, bits);
    search->curve->work += 2 * (size_t)WORK_OF_SPAN;
    if (Span_has_no_negative(slopes) || Span_has_no_positive(slopes)) {
        return judge_by_ends(search, piece, Span_sign(slopes) != 0);
    }

    Ball_T centre = Span_ball(x, bits);
    centre->radius = BOUND_ZERO;
    Span change = Span_mul(slopes, Span_sub(x, Span_of(centre, bits), bits), bits);
    Span values = Span_add(Span_of(value_at(search, centre), bits), change, bits);
    return Span_sign(values) != 0 ? FINDING_CLEAR : FINDING_NONE;
}

static Finding judge(const Search *search, const Piece *piece, Span x) {
    Curve *curve = search->curve;
    Span values = curve->over(curve, x, search->bits);
    curve->work += WORK_OF_SPAN;
    curve->flaws |= values.flaws;
    curve->has_value |= !(values.flaws & FLAW_EMPTY);
    if (values.flaws & FLAW_EMPTY || Span_sign(values) != 0) {
        return FINDING_CLEAR;
    }

    Finding finding = values.flaws & FLAWS_BREAK ? FINDING_NONE : judge_by_slopes(search, piece, x);
    if (finding != FINDING_NONE || !curve->examine) {
        return finding;
    }
    Piece flawed = *piece;
    flawed.flaws = values.flaws;
    return curve->examine(curve, &flawed, search->bits);
}

/* The sign at an end of a piece must be known, so a middle that may be a root is passed by. */
static Ball_const_T choose_middle(const Search *search, const Piece *piece, Span x) {
    enum { ODD_SHARE = 23, SHARE_LOG = 8 };
    Ball_const_T middle = Piece_middle(piece);
    Ball_const_T value = middle ? value_at(search, middle) : NULL;
    if (!value || Ball_sign(value) != 0 || Ball_is_zero(value) || !Ball_is_finite(value)) {
        return middle;
    }

    Ball_T step = Ball_set_long(Ball_temp(), ODD_SHARE);
    Ball_scale(step, step, Span_width(x).exponent - SHARE_LOG - 2);
    return Ball_add(step, step, middle, BALL_EXACT);
}

/* The newest piece comes out first. */
static void add_piece(Search *search, Piece *piece) {
    piece->rank = Bound_down(++search->splits, 0);
    Pieces_put(search->pieces, piece);
}

/* CALCULUS_NO_ROOT means that the search goes on. */
static Calculus_status take_step(Search *search, const Piece *piece, Span x) {
    size_t depth = Piece_depth(x, search->unit);
    search->bits =
        Size_max(search->bits, CURVE_LEAST_BITS + 2 * depth - 2 * Size_min(depth, PLAIN_DEPTH));
    Finding finding = judge(search, piece, x);
    if (finding != FINDING_NONE) {
        return finding == FINDING_ROOT ? CALCULUS_DONE : CALCULUS_NO_ROOT;
    }

    Ball_const_T middle = depth > MOST_DEPTH ? NULL : choose_middle(search, piece, x);
    if (!middle || Curve_is_spent(search->curve, 0)) {
        report(search, x.lo, x.hi);
        return middle ? CALCULUS_TOO_HARD : CALCULUS_UNPROVED;
    }
    add_piece(search, Piece_temp(middle, &piece->to, piece->level + 1));
    add_piece(search, Piece_temp(&piece->from, middle, piece->level + 1));
    return CALCULUS_NO_ROOT;
}

Calculus_status Curve_isolate(Ball_T lo, Ball_T hi, Curve *curve, Ball_const_T from,
                              Ball_const_T to) {
    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);

    Piece *whole = Piece_temp(from, to, 0);
    Bound width = Span_width(Piece_span(whole));
    Search search = {curve, Pieces_temp(), .unit = Piece_unit(width), .lo = lo, .hi = hi};
    add_piece(&search, whole);

    Calculus_status status = CALCULUS_NO_ROOT;
    while (status == CALCULUS_NO_ROOT && search.pieces->count > 0) {
        Scope step = Scope_open();
        const Piece *piece = Pieces_take(search.pieces);
        Bound passed = Ball_size(Ball_sub(Ball_temp(), &piece->from, from, CURVE_LEAST_BITS));
        double share = fmin(1, Bound_estimate(Bound_div(passed, width)));
        Progress_set(&progress, (size_t)(share * PROGRESS_STEPS), PROGRESS_STEPS);

        status = take_step(&search, piece, Piece_span(piece));
        Scope_close(step);
        Work_poll();
    }
    Scope_close(scope);
    return status;
}
