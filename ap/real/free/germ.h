/* A formula on one side of an exact point, and near it, but not at it.
 *
 * Spans cannot bound sin(x)/x near 0, nor show that x^2 - 2x + 1 has no root just below 1. This
 * can, since it follows the power of the distance t with which each step vanishes or grows. */
#ifndef AP_REAL_FREE_GERM_H
#define AP_REAL_FREE_GERM_H

#include "ap/real/free/tape.h"

typedef struct Germ {
    Span values;
    int sign;      /* of all the values, or 0 if that is not known */
    int64_t order; /* the values are also in factor * t^(order / ORDER_UNIT) */
    Span factor;
    Real_T term; /* the formula without its pieces, or null if they cannot be decided */
} Germ;

/* For the points from `point` to `end`, on the side of it that has this sign. It lasts until the
 * scope closes. */
Germ Germ_beside(Tape *tape, Real_T point, int sign, Ball_const_T end, size_t bits);

/* Sets *value to that of the formula at the point itself, or to null if it has none. Returns false
 * if that is in doubt. */
bool Germ_try_value(Real_T *value, const Tape *tape, Real_T point);

/* The same, with null for a doubt too. */
Real_T Germ_value(const Tape *tape, Real_T point);

#endif
