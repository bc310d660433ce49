#include "ap/real/free/problem.h"

#include "ap/real/method.h"

enum {
    GUARD_BITS = 64,
    NARROW_DEPTH = 32,   /* from here on, a ball is about as tight as a span, at half the cost */
    MOST_SHARPENING = 64 /* times the precision, for ends that are close together */
};

const Except_T Free_Failed = {"A numerical method cannot reach this precision"};

static void at(Curve *curve, Ball_T z, Ball_const_T x, size_t bits) {
    Tape_at(((Problem *)curve)->tape, z, x, bits);
}

static Span over(Curve *curve, Span x, size_t bits) {
    Problem *problem = (Problem *)curve;
    return Tape_over(problem->tape, problem->spans, x, NULL, bits);
}

static Span slopes(Curve *curve, Span x, size_t bits) {
    Tape *slope = ((Problem *)curve)->slope;
    if (Piece_depth(x, BOUND_ZERO) >= NARROW_DEPTH) {
        Ball_T z = Ball_temp();
        Tape_at(slope, z, Span_ball(x, bits), bits);
        if (Ball_sign(z) != 0) {
            return Span_of(z, bits);
        }
    }
    return Tape_over(slope, SCOPE_ARRAY(Span, slope->count), x, NULL, bits);
}

static Bound around(Curve *curve, Box x, size_t bits) {
    Problem *problem = (Problem *)curve;
    return Tape_around(problem->tape, problem->spans, x, bits);
}

Problem *Problem_new(Tape *tape, Real_T from, Real_T to) {
    Problem *problem = SCOPE_ARRAY(Problem, 1);
    *problem = (Problem){{.at = at, .over = over, .slopes = slopes, .around = around},
                         tape,
                         .spans = SCOPE_ARRAY(Span, tape->count),
                         .ends = {from, to},
                         .balls = {Ball_temp(), Ball_temp()}};
    return problem;
}

bool Problem_differentiate(Problem *problem) {
    Real_T slope = Tape_slope(problem->tape, false);
    if (slope) {
        problem->slope = Tape_new(slope, problem->tape->variable);
        problem->slope->is_slope = true;
        problem->slope->searched_bits = problem->tape->searched_bits;
    }
    return slope != NULL;
}

void Problem_find_ends(Problem *problem, size_t bits) {
    Ball_T width = Ball_temp();
    for (size_t working = bits + GUARD_BITS; working <= MOST_SHARPENING * bits; working *= 2) {
        for (size_t i = 0; i < 2; i++) {
            Real_T end = problem->ends[i];
            struct Ball_T ball = Term_evaluate(
                end, end->searched ? Size_min(working, problem->tape->searched_bits) : working);
            Ball_set(problem->balls[i], &ball, working);
        }
        if (Ball_accuracy(Ball_sub(width, problem->balls[1], problem->balls[0], working)) >=
                (long)bits ||
            problem->ends[0]->searched || problem->ends[1]->searched) {
            break;
        }
    }
    if (!Ball_is_finite(width)) {
        RAISE(Real_Unknown);
    }
}

Real_T Problem_point(const Problem *problem, size_t index, Span x, size_t bits) {
    if (index >= 2) {
        return Guess_in((Guess_kind)(index - 2), x, 0, bits);
    }
    bool is_near = Span_meet(x, Span_of(problem->balls[index], bits)).flaws == 0;
    return is_near ? problem->ends[index] : NULL;
}

Real_T Problem_define(Real_T formula, Real_T from, Real_T to) {
    return Term_pair(formula, Term_pair(from, to));
}

Problem *Problem_defined(Real_T definition, size_t searched_bits) {
    if (definition->kind != TERM_PAIR || definition->right->kind != TERM_PAIR) {
        return NULL;
    }

    Real_T from = definition->right->left;
    Real_T to = definition->right->right;
    Tape *tape = Tape_new(definition->left, NULL);
    tape->searched_bits = searched_bits;
    return Problem_refusal(tape, from, to) == REFUSAL_NONE ? Problem_new(tape, from, to) : NULL;
}

Free_refusal Problem_refusal(const Tape *tape, Real_T from, Real_T to) {
    return tape->refusal == REFUSAL_NONE && (from->free || to->free) ? REFUSAL_VARIABLE
                                                                     : tape->refusal;
}
