/* The integral of a formula, as a real. */
#include "ap/real/form.h"
#include "ap/real/free/germ.h"
#include "ap/real/free/problem.h"
#include "ap/real/method.h"

enum { SPARED_BITS = 24 }; /* of the precision, so that the first pass fits the rough one */

/* The values on a piece, but for that at one point. An end of the range has only one side. */
static Span beside(Problem *problem, Real_T point, Span x, size_t bits) {
    bool rises = Ball_sign(Ball_sub(Ball_temp(), problem->balls[1], problem->balls[0], bits)) >= 0;
    Span sides[2];
    size_t count = 0;
    for (int side = -1; side <= 1; side += 2) {
        Ball_const_T end = side < 0 ? x.lo : x.hi;
        if (point != problem->ends[rises == (side > 0)] &&
            !(Real_exact(point) && Fraction_cmp(point->exact, Form_exact_ball(end)) == 0)) {
            sides[count++] = Germ_beside(problem->tape, point, side, end, bits).values;
        }
    }
    return count == 0 ? SPAN_WHOLE : Span_hull(sides[0], sides[count - 1]);
}

/* A formula may be bounded beside an exact point although its steps are not. */
static Span tame(Curve *curve, const Piece *piece, size_t bits) {
    Problem *problem = (Problem *)curve;
    Span x = Piece_span(piece);
    Span values = SPAN_WHOLE;
    for (size_t i = 0; i < PROBLEM_POINTS; i++) {
        Real_T point = Problem_point(problem, i, x, bits);
        values = point ? Span_meet(values, beside(problem, point, x, bits)) : values;
    }
    return values;
}

static Calculus_status work_out(Ball_T z, Problem *problem, size_t bits) {
    problem->curve.tame = tame;
    Problem_find_ends(problem, bits);
    return Curve_integrate(z, &problem->curve, problem->balls[0], problem->balls[1],
                           Tape_useful_bits(problem->tape, bits - SPARED_BITS));
}

static Ball_T integral_ball(Ball_T z, Real_T definition, Ball_const_T known, size_t bits) {
    (void)known;
    Scope scope = Scope_open();
    if (work_out(z, Problem_defined(definition, bits), bits + SPARED_BITS) != CALCULUS_DONE) {
        RAISE(Free_Failed);
    }
    Scope_close(scope);
    return z;
}

static bool is_valid(Real_T definition) {
    Scope scope = Scope_open();
    bool valid = Problem_defined(definition, ROUGH_BITS) != NULL;
    Scope_close(scope);
    return valid;
}

const Real_method Method_integral = {53, integral_ball, is_valid, .laborious = true};

/* The integral of a polynomial from 0 to x, by Horner's rule. */
static Real_T antiderivative(Expansion polynomial, Real_T x) {
    Real_T sum = Algebra_ratio(0, 1);
    for (size_t i = polynomial.count; i > 0; i--) {
        Real_T part = Algebra_scale(polynomial.coefficients[i - 1], Form_ratio(1, (int64_t)i));
        sum = Algebra_mul(Algebra_add(sum, part), x);
    }
    return sum;
}

Outcome Free_integrate(Real_T formula, Real_T variable, Real_T from, Real_T to) {
    Tape *tape = Tape_new(formula, variable);
    Expansion polynomial = tape->refusal == REFUSAL_FUNCTION ? (Expansion){0} : Tape_expand(tape);
    if (polynomial.count > 0) {
        Real_T first = antiderivative(polynomial, from);
        return (Outcome){.value = Algebra_sub(antiderivative(polynomial, to), first)};
    }

    Outcome outcome = {.refusal = Problem_refusal(tape, from, to)};
    if (outcome.refusal != REFUSAL_NONE) {
        return outcome;
    }
    if (Free_is_zero(Algebra_sub(to, from))) {
        return (Outcome){.value = Algebra_ratio(0, 1)};
    }

    Ball_T ball = Ball_temp();
    outcome.status = work_out(ball, Problem_new(tape, from, to), ROUGH_BITS);
    outcome.place = ball;
    if (outcome.status == CALCULUS_DONE) {
        outcome.value =
            Ball_is_zero(ball) || (Tape_is_odd(tape) && Free_is_zero(Algebra_add(from, to)))
                ? Algebra_ratio(0, 1)
                : Term_method(&Method_integral, Problem_define(formula, from, to), ball);
    }
    return outcome;
}
