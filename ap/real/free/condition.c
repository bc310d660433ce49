/* Conditions: formulas that only choose between 1 and 0.
 *
 * a == b is one, and stays one when a or b branches. Then it has a comparison for each way through
 * the branches, or just a 1 or a 0 where both sides are constant. */
#include "ap/real/form.h"
#include "ap/real/free/free.h"

enum { MOST_VISITS = 4096 }; /* choices may share their values, and so be met many times */

typedef struct Reading {
    size_t visits;
    bool has_equation;
} Reading;

/* Whether Free_within has made x. */
static bool is_restricted(Real_T x) {
    return x->kind == TERM_ADD && x->right->kind == TERM_MUL && Form_is_zero(x->right->left);
}

static Real_T equation_of(Reading *reading, Real_T x) {
    Real_T one = Algebra_ratio(1, 1);
    if (!x->free) {
        bool is_true = Real_exact(x) && Form_is_one(x->exact);
        return is_true ? Algebra_ratio(0, 1) : Form_is_zero(x) ? one : NULL;
    }
    if (++reading->visits > MOST_VISITS) {
        return NULL;
    }
    if (is_restricted(x)) {
        Real_T inner = equation_of(reading, x->left);
        return inner ? Free_within(inner, x->right->right) : NULL;
    }
    if (x->kind != TERM_PIECE || x->row == PIECE_FLOOR) {
        return NULL;
    }

    Real_T holds = equation_of(reading, x->right->left);
    Real_T otherwise = holds ? equation_of(reading, x->right->right) : NULL;
    if (!otherwise) {
        return NULL;
    }
    if (x->row != PIECE_ZERO) {
        return Free_choice(PIECE_BELOW, x->left, holds, otherwise);
    }

    /* If it can only be true where the guard is 0, the guard will do, and that may cross 0. */
    reading->has_equation |= !Form_is_zero(x->right->left);
    return Form_is_zero(x->right->right) ? Free_choice(PIECE_ZERO, x->right->left, one, x->left)
                                         : Free_choice(PIECE_ZERO, x->left, holds, otherwise);
}

Real_T Free_equation(Real_T formula) {
    Reading reading = {0};
    Real_T equation = equation_of(&reading, formula);
    return !equation ? formula : reading.has_equation ? equation : NULL;
}
