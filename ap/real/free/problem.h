/* A formula and a range, as the methods of ap/calculus see them. */
#ifndef AP_REAL_FREE_PROBLEM_H
#define AP_REAL_FREE_PROBLEM_H

#include "ap/calculus/curve.h"
#include "ap/real/free/guess.h"
#include "ap/real/free/tape.h"

typedef struct Problem {
    Curve curve;
    Tape *tape;
    Tape *slope; /* for a root */
    Span *spans; /* of the tape's steps, from the last `over` */
    Real_T ends[2];
    Ball_T balls[2]; /* of the ends */
} Problem;

/* All that these return lasts until the scope closes. */

/* Its curve has no `examine` and no `tame`. */
Problem *Problem_new(Tape *tape, Real_T from, Real_T to);

/* Gives it a slope, and returns false if that cannot be written. */
bool Problem_differentiate(Problem *problem);

/* Works out the balls of the ends, with this precision beside the width of the range. */
void Problem_find_ends(Problem *problem, size_t bits);

enum { PROBLEM_POINTS = 2 + GUESS_KINDS };

/* One of the exact points that are worth a closer look in x: an end of the range, or a guess. Null
 * if the one with this index is not there. */
Real_T Problem_point(const Problem *problem, size_t index, Span x, size_t bits);

/* The definition of a method's term, and its problem. That is null if the definition, which may
 * have been stored, is not of this form. */
Real_T Problem_define(Real_T formula, Real_T from, Real_T to);
Problem *Problem_defined(Real_T definition, size_t searched_bits);

/* Why a method cannot start on this, if so. */
Free_refusal Problem_refusal(const Tape *tape, Real_T from, Real_T to);

#endif
