/* The number system of --int: exact arithmetic that never leaves the integers. */
#include "calc/core/fault.h"
#include "calc/value/deferred.h"
#include "calc/value/system.h"

static Value binary(const Settings *settings, Operator op, Value a, Value b) {
    if (op == OP_POWER && Value_compare(b, Value_word(0)) < 0) {
        Fault_raise(CALC_MATH, "a negative power is not an integer");
    }
    return System_exact.binary(settings, op == OP_DIVIDE ? OP_QUOTIENT : op, a, b);
}

static Value unary(const Settings *settings, Operator op, Value a) {
    return System_exact.unary(settings, op, a);
}

static Value admit(const Settings *settings, Value number, bool is_pattern) {
    (void)settings;
    (void)is_pattern;
    number = Value_is_whole(number) ? number : Value_exact(number);
    if (!Value_is_whole(number)) {
        Fault_raise(CALC_MATH, "this number is not an integer (--int)");
    }
    return Value_retain(number);
}

const System System_integer = {binary, unary, admit, DIVISION_WHOLE};
