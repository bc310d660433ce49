/* Number systems: what the operators mean. Their operands are numbers. */
#ifndef CALC_VALUE_SYSTEM_H
#define CALC_VALUE_SYSTEM_H

#include "calc/value/operators.h"

typedef struct System {
    Value (*binary)(Calc_T calc, Operator op, Value a, Value b); /* all but the comparisons */
    Value (*unary)(Calc_T calc, Operator op, Value a);           /* - ~ and factorial */
    Value (*admit)(Calc_T calc, Value number);                   /* null if it takes all */
} System;

/* Integers, fractions and reals. */
extern const System System_exact;

/* Integers alone, where / rounds down. */
extern const System System_integer;

#endif
