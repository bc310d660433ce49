/* The number system of --int: exact arithmetic that never leaves the integers. */
#include "calc/core/fault.h"
#include "calc/value/system.h"

static Value binary(Calc_T calc, Operator op, Value a, Value b) {
    if (op == OP_POWER && Value_compare(b, Value_word(0)) < 0) {
        Fault_raise(CALC_MATH, "a negative power is not an integer");
    }
    return System_exact.binary(calc, op == OP_DIVIDE ? OP_QUOTIENT : op, a, b);
}

static Value unary(Calc_T calc, Operator op, Value a) {
    return System_exact.unary(calc, op, a);
}

static Value admit(Calc_T calc, Value number, bool is_pattern) {
    (void)is_pattern;
    if (!Value_is_integer(number)) {
        Fault_raise(CALC_MATH, "this number is not an integer (--int)");
    }
    return Value_retain(number);
}

const System System_integer = {binary, unary, admit};
