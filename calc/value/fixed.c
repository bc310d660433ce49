/* The number system of --bits: the exact result, wrapped. Powers, factorials and shifts that are
 * far too large are found without it. */
#include "calc/value/fixed.h"

#include <stdio.h>

#include "calc/core/fault.h"
#include "calc/value/deferred.h"
#include "calc/value/number.h"
#include "calc/value/system.h"

static bool fits(Fixed width, Value integer) {
    AP_word room;
    AP_const_T x = Number_integer(&room, integer);
    size_t length = AP_bit_length(x);
    if (width.is_unsigned) {
        return !x->negative && length <= width.bits;
    }
    return length < width.bits ||
           (x->negative && length == width.bits && AP_trailing_zeros(x) == length - 1);
}

/* x less its multiple of 2^bits, which for a signed width is rounded to the nearest. */
static Value wrap_large(Fixed width, Value integer) {
    Scope scope = Scope_open();
    AP_word room;
    AP_const_T x = Number_integer(&room, integer);
    AP_T multiple = AP_ashift_to(AP_temp(), x, width.bits);
    AP_addi_to(multiple, multiple, !width.is_unsigned && AP_bit(x, width.bits - 1));

    Value result =
        Number_from_integer(AP_sub_to(multiple, x, AP_lshift_to(multiple, multiple, width.bits)));
    Scope_close(scope);
    return result;
}

Value Fixed_wrap(Fixed width, Value integer) {
    if (integer.kind == VALUE_WORD && width.bits < XP_DIGIT_BITS) {
        size_t spare = XP_DIGIT_BITS - width.bits;
        uint64_t top = (uint64_t)integer.word << spare;
        return Value_word(width.is_unsigned ? (int64_t)(top >> spare) : (int64_t)top >> spare);
    }
    return fits(width, integer) ? Value_retain(integer) : wrap_large(width, integer);
}

static void warn(Fixed width) {
    char cause[CAUSE_SIZE];
    if (!Fault_has_warned()) {
        snprintf(cause, sizeof cause, "overflow: this does not fit in %zu %s bits, so it wraps",
                 width.bits, width.is_unsigned ? "unsigned" : "signed");
        Fault_warn_once(cause);
    }
}

/* Wraps it, with a warning if that gives another integer. */
static Value narrow(Fixed width, Value integer) {
    if (!fits(width, integer)) {
        warn(width);
    }
    return Fixed_wrap(width, integer);
}

Value Fixed_pattern(const Settings *settings, Value integer) {
    size_t bits = settings->width.bits;
    if (bits == 0 || Number_sign(integer) >= 0) {
        return integer;
    }

    Value *pattern = Value_temp();
    *pattern = Fixed_wrap((Fixed){bits, true}, integer);
    return *pattern;
}

static bool is_past(Value count, size_t most) {
    return Number_compare(count, Value_word((int64_t)most)) > 0;
}

/* The power, or if that is sure to overflow, a number with its low bits that does too. */
static Value raise_within(const Settings *settings, Fixed width, Value a, Value b) {
    AP_word base;
    AP_word exponent;
    size_t length = AP_bit_length(Number_integer(&base, a));
    if (length < 2 || !is_past(b, width.bits / (length - 1))) {
        return System_integer.binary(settings, OP_POWER, a, b);
    }

    AP_T modulus = AP_lshift_to(AP_temp(), &AP_one, width.bits);
    AP_T low =
        AP_pow_to(AP_temp(), Number_integer(&base, a), Number_integer(&exponent, b), modulus);
    return Number_from_integer(AP_add_to(low, low, modulus));
}

/* A value from before the width was chosen may be any number. */
static Value require_integer(Value operand) {
    operand = Value_exact(operand);
    if (!Value_is_integer(operand)) {
        Value_refuse(operand, "an operand of --bits", "an integer");
    }
    return operand;
}

Value Fixed_binary(const Settings *settings, Fixed width, Operator op, Value a, Value b) {
    a = require_integer(a);
    b = require_integer(b);
    if (op == OP_SHIFT_LEFT && is_past(b, width.bits)) {
        return Value_word(0);
    }

    Scope scope = Scope_open();
    Value *exact = Value_temp();
    *exact = op == OP_POWER ? raise_within(settings, width, a, b)
                            : System_integer.binary(settings, op, a, b);
    Value result = op >= OP_SHIFT_LEFT ? Fixed_wrap(width, Value_exact(*exact))
                                       : narrow(width, Value_exact(*exact));
    Scope_close(scope);
    return result;
}

static Value binary(const Settings *settings, Operator op, Value a, Value b) {
    return Fixed_binary(settings, settings->width, op, a, b);
}

static Value admit(const Settings *settings, Value number, bool is_pattern) {
    Fixed width = settings->width;
    number = Value_exact(number);
    if (!Value_is_integer(number)) {
        Fault_raise(CALC_MATH, "this number is not an integer (--bits)");
    }

    AP_word room;
    bool quiet = is_pattern && AP_bit_length(Number_integer(&room, number)) <= width.bits;
    return quiet ? Fixed_wrap(width, number) : narrow(width, number);
}

/* n! has at least n/2 twos, rounded down. */
static Value unary(const Settings *settings, Operator op, Value a) {
    Fixed width = settings->width;
    a = require_integer(a);
    if (op != OP_FACTORIAL) {
        return op == OP_NEGATE ? binary(settings, OP_SUBTRACT, Value_word(0), a)
                               : binary(settings, OP_XOR, Value_word(-1), a);
    }
    if (is_past(a, 2 * width.bits)) {
        warn(width);
        return Value_word(0);
    }
    return Value_admit(settings, System_exact.unary(settings, op, a));
}

const System System_fixed = {binary, unary, admit, DIVISION_WHOLE};
