/* Arithmetic on integers of a few digits, with no temporaries: a result takes one block. */
#ifndef CALC_VALUE_MEDIUM_H
#define CALC_VALUE_MEDIUM_H

#include "calc/value/operators.h"

/* a op b for + - *, and for // and % of positive numbers. It returns an unset value for anything
 * else, and unless both are integers that short. */
Value Medium_binary(Operator op, const Value *a, const Value *b);

#endif
