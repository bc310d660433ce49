/* Number systems: what the operators mean. Their operands are numbers. */
#ifndef CALC_VALUE_SYSTEM_H
#define CALC_VALUE_SYSTEM_H

#include "calc/value/operators.h"

/* What / does with two integers. Unless it is scaled, // and % round down. */
typedef enum Division {
    DIVISION_EXACT,
    DIVISION_WHOLE,
    DIVISION_SCALED /* whole while `scale` is 0, and then % too is that of integers */
} Division;

typedef struct System {
    Value (*binary)(const Settings *settings, Operator op, Value a,
                    Value b);                                       /* all but the comparisons */
    Value (*unary)(const Settings *settings, Operator op, Value a); /* - ~ and factorial */

    /* What becomes of a number from outside, which it borrows. Null if it takes all as they are. */
    Value (*admit)(const Settings *settings, Value number, bool is_pattern);
    Division division;
} System;

/* Integers, fractions and reals. */
extern const System System_exact;

/* Its minus, which no setting affects. */
Value Exact_negate(Value a);

/* Integers alone, where / rounds down. */
extern const System System_integer;

/* Integers that wrap at the calculator's width. */
extern const System System_fixed;

/* The one that the settings choose. */
const System *System_of(const Settings *settings);

#endif
