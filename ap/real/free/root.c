/* The least root of a formula, as a real. It is exact if it can be guessed, and otherwise a term
 * that holds a range with no other root. */
#include "ap/real/form.h"
#include "ap/real/free/germ.h"
#include "ap/real/free/problem.h"
#include "ap/real/method.h"

enum {
    END_BITS = 1200, /* so that a root can be told from an end at any depth of the search */
    GUESS_BITS = 256,
    SURPRISE_BITS = 40,
    MOST_WHOLE_BITS = 4096 /* before the point, in a root that is guessed */
};

/* The search, with the root that a closer look has found. */
typedef struct Hunt {
    Problem problem;
    Real_T *root;
} Hunt;

/* Whether no value is 0 in any of the cases that the poles and the jumps give. */
static bool is_clear_by_cases(Problem *problem, Span x, size_t bits) {
    bool is_clear = true;
    for (unsigned chosen = 0, count = 1; is_clear && chosen < count; chosen++) {
        Scope scope = Scope_open();
        Cases cases = {chosen, 0};
        Span values = Tape_over(problem->tape, problem->spans, x, &cases, bits);
        is_clear = values.flaws & FLAW_EMPTY || Span_sign(values) != 0;
        count = count > 1U << cases.met ? count : 1U << cases.met;
        problem->curve.work += WORK_OF_SPAN;
        Scope_close(scope);
    }
    return is_clear;
}

/* Whether there is no root beside the point, as far as `end`. If that is on its other side, there
 * is nothing to show. */
static bool is_clear_beside(Problem *problem, Real_T point, int side, Ball_const_T end,
                            size_t bits) {
    struct Ball_T ball = Term_evaluate(point, point->searched ? ROUGH_BITS : bits);
    Span beyond = Span_sub((Span){end, end, 0}, Span_of(&ball, bits), bits);
    if (point == problem->ends[side > 0] ||
        (side > 0 ? Span_has_no_positive(beyond) : Span_has_no_negative(beyond))) {
        return true;
    }

    Germ germ = Germ_beside(problem->tape, point, side, end, bits);
    return germ.sign != 0 || germ.values.flaws & FLAW_EMPTY;
}

/* Whether the point is at the end on this side, or inside it, by proof. */
static bool is_within(const Problem *problem, Real_T point, int side) {
    Real_T excess = Algebra_sub(point, problem->ends[side > 0]);
    struct Ball_T rough = Term_rough(excess);
    return Ball_sign(&rough) == -side || Free_is_zero(excess);
}

static bool is_in_range(const Problem *problem, Real_T point) {
    return is_within(problem, point, -1) && is_within(problem, point, 1);
}

/* All to the left of x is clear. */
static Finding examine_point(Hunt *hunt, Real_T point, const Piece *piece, size_t bits) {
    Problem *problem = &hunt->problem;
    Span x = Piece_span(piece);
    if (piece->flaws == 0) {
        struct Ball_T ball = Term_rough(point);
        Ball_T value = Ball_temp();
        Tape_at(problem->tape, value, &ball, ROUGH_BITS);
        if (Ball_sign(value) != 0) {
            return FINDING_NONE;
        }
    }

    problem->curve.work += WORK_OF_CLOSER_LOOK;
    Real_T value;
    if (!Germ_try_value(&value, problem->tape, point) ||
        (!value && Tape_has_joint(problem->tape))) {
        return FINDING_NONE;
    }
    bool is_root = Free_is_zero(value) && is_in_range(problem, point);
    if ((!is_root && value && !Term_has_sign(value)) ||
        !is_clear_beside(problem, point, -1, x.lo, bits)) {
        return FINDING_NONE;
    }
    if (is_root) {
        *hunt->root = Real_copy(point);
        return FINDING_ROOT;
    }
    return is_clear_beside(problem, point, 1, x.hi, bits) ? FINDING_CLEAR : FINDING_NONE;
}

/* A point just outside the piece may be what keeps it from being cleared. */
static Finding examine(Curve *curve, const Piece *piece, size_t bits) {
    Hunt *hunt = (Hunt *)curve;
    Span x = Piece_span(piece);
    if (piece->flaws != 0 && is_clear_by_cases(&hunt->problem, x, bits)) {
        return FINDING_CLEAR;
    }

    Finding finding = FINDING_NONE;
    for (size_t i = 0;
         Piece_is_due(piece) && i < 2 * (size_t)PROBLEM_POINTS && finding == FINDING_NONE; i++) {
        Scope scope = Scope_open();
        Span near = i < PROBLEM_POINTS ? x : Span_add(x, Span_around_zero(Span_width(x)), bits);
        Real_T point = Problem_point(&hunt->problem, i % PROBLEM_POINTS, near, bits);
        finding = point ? examine_point(hunt, point, piece, bits) : FINDING_NONE;
        Scope_close(scope);
    }
    return finding;
}

static Ball_T root_ball(Ball_T z, Real_T definition, Ball_const_T known, size_t bits) {
    Scope scope = Scope_open();
    Problem *problem = Problem_defined(definition, bits);
    Span x = SPAN_WHOLE;
    for (size_t i = 0; i < 2; i++) {
        Real_T end = problem->ends[i];
        Ball_T ball =
            Ball_set_fraction(Ball_temp(), end->exact, (size_t)end->leaf_bits + ROUGH_BITS);
        *(i == 0 ? &x.lo : &x.hi) = End_of(ball, i == 0 ? -1 : 1, end->leaf_bits);
    }

    x = Span_meet(x, Span_of(known, bits));
    if (x.flaws != 0 || !Problem_differentiate(problem) ||
        !Curve_refine(z, &problem->curve, x, Tape_useful_bits(problem->tape, bits))) {
        RAISE(Free_Failed);
    }
    Scope_close(scope);
    return z;
}

static bool is_valid(Real_T definition) {
    Scope scope = Scope_open();
    const Problem *problem = Problem_defined(definition, ROUGH_BITS);
    bool valid = problem && Real_exact(problem->ends[0]) && Real_exact(problem->ends[1]);
    Scope_close(scope);
    return valid;
}

const Real_method Method_solution = {52, root_ball, is_valid, .laborious = false};

static bool is_abs(Real_T x) {
    return x->kind == TERM_PIECE && x->row == PIECE_CORNER && x->right->right == x->left &&
           Form_is_zero(Algebra_add(x->left, x->right->left));
}

/* A formula with the same roots, which more often crosses 0 there. */
static Real_T stripped(Real_T x) {
    while (x->free && (x->kind == TERM_POWER || x->kind == TERM_ROOT || is_abs(x) ||
                       (x->kind == TERM_AFFINE && Form_sign(&x->fractions[0]) == 0))) {
        x = x->left;
    }
    return x;
}

/* x holds one root, and `near` is a narrow span for it. */
static Real_T guess_root(const Problem *problem, Span x, Span near, size_t bits) {
    Expansion line = Tape_expand(problem->tape);
    if (line.count == 2 && Term_has_sign(line.coefficients[1])) {
        return Algebra_div(Algebra_neg(line.coefficients[0]), line.coefficients[1]);
    }

    for (Guess_kind kind = 0; kind < GUESS_KINDS; kind++) {
        Real_T guess = Guess_in(kind, near, SURPRISE_BITS, bits);
        if (guess && Free_is_zero(Germ_value(problem->tape, guess))) {
            struct Ball_T ball = Term_evaluate(guess, bits);
            Span place = Span_of(&ball, bits);
            if (End_cmp(x.lo, place.lo) <= 0 && End_cmp(place.hi, x.hi) <= 0) {
                return guess;
            }
        }
    }
    return NULL;
}

/* A short number from `outer` up to `inner`, or down to it. */
static Real_T short_end(Ball_const_T outer, Ball_const_T inner, int side) {
    Span room = {side < 0 ? outer : inner, side < 0 ? inner : outer, 0};
    return Term_rational(
        Form_exact_ball(End_cmp(room.lo, room.hi) < 0 ? Span_middle(room) : outer));
}

/* Null if the root is lost after all. */
static Real_T root_in(Problem *problem, Span x) {
    if (End_cmp(x.lo, x.hi) == 0) {
        return Term_rational(Form_exact_ball(x.lo));
    }

    Ball_T ball = Ball_temp();
    size_t bits = GUESS_BITS + Bound_whole_bits(Span_most(x), MOST_WHOLE_BITS);
    if (!Curve_refine(ball, &problem->curve, x, Tape_useful_bits(problem->tape, bits))) {
        return NULL;
    }

    Span near = Span_of(ball, bits);
    Real_T guess = guess_root(problem, x, near, bits);
    if (guess) {
        return guess;
    }
    Real_T lo = short_end(x.lo, near.lo, -1);
    Real_T definition =
        Problem_define(Tape_formula(problem->tape), lo, short_end(x.hi, near.hi, 1));
    return Term_method(&Method_solution, definition, ball);
}

Outcome Free_solve(Real_T formula, Real_T variable, Real_T from, Real_T to) {
    Tape *tape = Tape_new(stripped(formula), variable);
    Outcome outcome = {.refusal = Problem_refusal(tape, from, to)};
    if (outcome.refusal != REFUSAL_NONE) {
        return outcome;
    }
    Hunt hunt = {*Problem_new(tape, from, to), Term_slot()};
    Problem *problem = &hunt.problem;
    if (!Problem_differentiate(problem)) {
        return (Outcome){.refusal = REFUSAL_FUNCTION};
    }

    Problem_find_ends(problem, from->laborious || to->laborious ? ROUGH_BITS : END_BITS);
    Ball_T first = Ball_temp();
    Tape_at(tape, first, problem->balls[0], ROUGH_BITS);
    if (Ball_sign(first) == 0 && Free_is_zero(Germ_value(tape, from))) {
        return (Outcome){.value = from};
    }

    Span x = {Ball_temp(), Ball_temp(), 0};
    problem->curve.examine = examine;
    outcome.status = Curve_isolate((Ball_T)x.lo, (Ball_T)x.hi, &problem->curve, problem->balls[0],
                                   problem->balls[1]);
    if (outcome.status == CALCULUS_DONE) {
        outcome.value = *hunt.root ? *hunt.root : root_in(problem, x);
        outcome.status = outcome.value ? CALCULUS_DONE : CALCULUS_UNPROVED;
    }
    outcome.place = Span_ball(x, ROUGH_BITS);
    outcome.has_break = problem->curve.flaws & (FLAW_GAP | FLAW_JUMP);
    outcome.has_value = problem->curve.has_value;
    return outcome;
}
