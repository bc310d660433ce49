/* Number systems: what the operators mean. Their operands are numbers. */
#ifndef CALC_VALUE_SYSTEM_H
#define CALC_VALUE_SYSTEM_H

#include "calc/value/operators.h"

typedef struct System {
    Value (*binary)(Calc_T calc, Operator op, Value a, Value b); /* all but the comparisons */
    Value (*unary)(Calc_T calc, Operator op, Value a);           /* - ~ and factorial */

    /* What becomes of a number from outside, which it borrows. Null if it takes all as they are. */
    Value (*admit)(Calc_T calc, Value number, bool is_pattern);
} System;

/* Integers, fractions and reals. */
extern const System System_exact;

/* Integers alone, where / rounds down. */
extern const System System_integer;

/* Integers that wrap at the calculator's width. */
extern const System System_fixed;

/* The decimals of bc and dc, each with its scale. */
extern const System System_scaled;

#endif
