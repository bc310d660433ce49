/* Reals that vary: while solve, integrate or diff runs its expression, the variable stands for any
 * number. No question about such a value has one answer, so these give values that vary too. */
#ifndef CALC_VALUE_VARYING_H
#define CALC_VALUE_VARYING_H

#include "calc/value/inexact.h"

static inline bool Value_varies(Value value) {
    return value.kind == VALUE_REAL && value.inexact->real->free;
}

/* One of the two numbers varies. The result is 1 where the comparison holds, and otherwise 0. */
Value Varying_compare(Operator op, Value a, Value b);

/* The lesser of two such numbers if side is -1, or the greater if it is 1. */
Value Varying_extreme(Value a, Value b, int side);

Value Varying_sign(Value x);

/* sign(x) floor(|x| + shift), where the shift is 0 or a half. */
Value Varying_round(Value x, bool to_nearest);

#endif
