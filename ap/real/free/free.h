/* Formulas: terms that are free, because they depend on a variable.
 *
 * The operations of real.h take them, but check no domain and do little algebra. So a formula may
 * have no value for some values of its variable, or for all. To branch, it has pieces. Results last
 * until the scope closes, as in term.h. */
#ifndef AP_REAL_FREE_FREE_H
#define AP_REAL_FREE_FREE_H

#include "ap/calculus/calculus.h"
#include "ap/real/term.h"

/* The row of a TERM_PIECE. Workspaces store these numbers. In all but the first, left is a guard,
 * and right is the pair of the values where the guard holds and where it does not. */
typedef enum Piece_row {
    PIECE_FLOOR,  /* of left, which right is too */
    PIECE_ZERO,   /* the guard is 0 */
    PIECE_BELOW,  /* it is below 0 */
    PIECE_CORNER, /* likewise, and the two values are equal where it is 0 */
    PIECE_ROWS
} Piece_row;

/* Making */

Real_T Free_variable(void);

/* For these, any operand may be free or not. */
Real_T Free_choice(Piece_row row, Real_T guard, Real_T holds, Real_T otherwise);
Real_T Free_floor(Real_T x);

/* The lesser of the two if side is -1, or the greater if it is 1. */
Real_T Free_extreme(Real_T x, Real_T y, int side);

/* These stand in for their namesakes when an operand is free. Free_pow returns null for a negative
 * base with an exponent that need not be whole. */
Real_T Free_abs(Real_T x);
Real_T Free_power(Real_T x, Fraction_const_T y);
Real_T Free_pow(Real_T x, Real_T y);
Real_T Free_atan2(Real_T y, Real_T x);

/* x, but with no value where `domain` has none. */
Real_T Free_within(Real_T x, Real_T domain);

/* A formula in the variable of x that has no value at all. */
Real_T Free_undefined(Real_T x);

/* For a guard that is not free. */
bool Free_guard_holds(Piece_row row, Real_T guard);

/* A formula whose roots solve this one. That is the formula itself, unless it is a condition, whose
 * only values are 1 and 0: then the roots are where that is true. Null for a condition with no
 * equation in it, such as x < 1. */
Real_T Free_equation(Real_T formula);

/* Methods. The formula may be a constant. The other operands may depend on other variables, though
 * that is seldom of use except to Free_diff. */

typedef enum Free_refusal {
    REFUSAL_NONE,
    REFUSAL_VARIABLE, /* there is another variable */
    REFUSAL_FUNCTION  /* the formula has a function that the method cannot follow */
} Free_refusal;

typedef struct Outcome {
    Real_T value; /* null after a refusal, or a status that is not CALCULUS_DONE */
    Free_refusal refusal;
    Calculus_status status;
    Ball_const_T place; /* where it stopped */

    /* What a search that finds no root has met. */
    bool has_break;
    bool has_value;
} Outcome;

/* Raised when a method fails at a precision beyond its first. */
extern const Except_T Free_Failed;

/* The least root, for from <= to. */
Outcome Free_solve(Real_T formula, Real_T variable, Real_T from, Real_T to);

Outcome Free_integrate(Real_T formula, Real_T variable, Real_T from, Real_T to);

/* The status is CALCULUS_UNDEFINED if the formula has no value there, and CALCULUS_UNPROVED if it
 * may have no derivative. */
Outcome Free_diff(Real_T formula, Real_T variable, Real_T at);

/* Their terms, for method.h. */
extern const struct Real_method Method_solution, Method_integral;

#endif
