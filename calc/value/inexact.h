/* Real numbers, between values and the library's Real. A real that is known to be rational
 * becomes an exact value, or one that is put off. */
#ifndef CALC_VALUE_INEXACT_H
#define CALC_VALUE_INEXACT_H

#include "ap/real/term.h"
#include "calc/value/operators.h"

enum { PATIENCE = 3000 }; /* the digits past `digits` at which a doubt is given up */

typedef struct Inexact {
    Object header;
    Real_T real;
    Value exact; /* once Value_exact has found it */
} Inexact;

/* Any number as a real, which lasts as long as both the value and the scope. */
Real_T Inexact_real(Value number);

/* Makes a value of x, which stays its owner's. */
Value Inexact_value(Real_T x);

/* The same, but it keeps x as it is, even if that is exact. */
Value Inexact_hold(Real_T x);

/* For numbers of which one is real, for fractional powers, and for // and % of any with steps. */
Value Inexact_binary(const Settings *settings, Operator op, Value a, Value b);
int Inexact_compare(Value a, Value b);

/* Makes sum + addend or sum - addend in place, if it can, for a caller that is about to drop all
 * the references to sum. */
bool Inexact_accumulate(Operator op, Value sum, Value addend);

/* The same, but where that would warn or know no digit, this sets *doubted. */
int Inexact_compare_quietly(Value a, Value b, bool *doubted);

/* The lesser of two numbers if side is -1, or the greater if it is 1, with no comparison. */
Value Inexact_extreme(Value a, Value b, int side);

/* Warns that a value is taken to be on a boundary. */
void Inexact_warn(void);

/* Whether a value has been taken to be on a boundary since the last call of either of these. The
 * second then warns. */
bool Inexact_take_doubts(void);
void Inexact_report_doubt(void);

/* Fails because an operand is outside a domain, or cannot be told from its edge. */
XPCALC_NORETURN void Inexact_refuse(const char *cause);

void Inexact_destroy(Inexact *inexact);

#endif
