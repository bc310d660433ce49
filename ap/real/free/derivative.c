/* The derivative of a formula at a real, by algebra. */
#include "ap/real/form.h"
#include "ap/real/free/germ.h"

enum { SIDE_LOG = -40 }; /* of the width in which the pieces beside a point are decided */

/* The slope of the pieces that hold on one side, if they reach `value` at the point; else null. */
static Real_T slope_beside(Tape *tape, Real_T point, int side, Real_T value) {
    struct Ball_T ball = Term_rough(point);
    Ball_T end = Ball_set_long(Ball_temp(), side);
    Ball_add(end, Ball_scale(end, end, SIDE_LOG), &ball, ROUGH_BITS);
    Ball_const_T far = End_of(end, side, ROUGH_BITS);
    Real_T smooth = far ? Germ_beside(tape, point, side, far, ROUGH_BITS).term : NULL;
    if (!smooth) {
        return NULL;
    }

    tape = Tape_new(smooth, tape->variable);
    Real_T limit = Germ_value(tape, point);
    Real_T slope = limit && Free_is_zero(Algebra_sub(limit, value)) ? Tape_slope(tape, true) : NULL;
    return slope ? Germ_value(Tape_new(slope, tape->variable), point) : NULL;
}

/* Where pieces meet, there is a derivative if the two sides agree on it. */
static Real_T slope_at_joint(Tape *tape, Real_T point, Real_T value) {
    Real_T left = slope_beside(tape, point, -1, value);
    Real_T right = left ? slope_beside(tape, point, 1, value) : NULL;
    return right && Free_is_zero(Algebra_sub(left, right)) ? right : NULL;
}

Outcome Free_diff(Real_T formula, Real_T variable, Real_T at) {
    Tape *tape = Tape_new(formula, variable);
    Real_T slope = tape->refusal == REFUSAL_FUNCTION ? NULL : Tape_slope(tape, true);
    if (!slope) {
        return (Outcome){.refusal = REFUSAL_FUNCTION};
    }

    Real_T value = Tape_substitute(tape, at);
    if (!value) {
        return (Outcome){.status = CALCULUS_UNDEFINED};
    }
    Real_T result = Tape_substitute(Tape_new(slope, variable), at);
    if (!result && !at->free && tape->refusal == REFUSAL_NONE) {
        result = slope_at_joint(tape, at, value);
    }
    return result ? (Outcome){.value = Free_within(result, value)}
                  : (Outcome){.status = CALCULUS_UNPROVED};
}
