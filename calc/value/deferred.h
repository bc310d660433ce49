/* Exact numbers that are put off, because they would be long. Each is held as a real is, and is
 * worked out only for a question that needs all of it. */
#ifndef CALC_VALUE_DEFERRED_H
#define CALC_VALUE_DEFERRED_H

#include "calc/value/inexact.h"

/* Sets how many bits a fraction may have and not be put off; 0 for the usual. An integer may
 * usually have far more, since it grows slowly and is often wanted whole. */
void Deferred_set_threshold(size_t bits);

/* The same number as an integer or a fraction, if it is put off, or is a real that proves to be
 * rational. Any other value is returned as it is. The result is borrowed from the value. */
Value Value_exact(Value value);

/* The same, but only if that work has been done. */
static inline Value Value_known(Value value) {
    return value.kind == VALUE_DEFERRED && Real_exact(value.inexact->real) ? Value_exact(value)
                                                                           : value;
}

/* Whether it is an integer, as far as is known without work. */
static inline bool Value_is_whole(Value value) {
    return Value_is_integer(value) ||
           (value.kind == VALUE_DEFERRED && value.inexact->real->integer);
}

/* Whether two numbers are rationals whose residues show them to be unequal. */
bool Deferred_differ(Value a, Value b);

/* Whether a op b, for two exact numbers that are not put off, should be. */
bool Deferred_is_due(Operator op, Value a, Value b);

/* a op b for two rationals, and an operator from + to ^. An exponent is an integer. */
Value Deferred_operate(Operator op, Value a, Value b);

/* a % b by modular arithmetic, or an unset value if that does not apply. */
Value Deferred_remainder(Value a, Value b);

Value Deferred_factorial(int64_t n);

#endif
