/* The number system that never rounds. Each operation tries machine words first, then integers,
 * then fractions, then reals. A result that would be long is put off. */
#include "ap/real/deferred.h"
#include "calc/core/fault.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/inexact.h"
#include "calc/value/number.h"
#include "calc/value/small.h"
#include "calc/value/system.h"

/* A count too large for a word is as far beyond memory as the largest word is. */
static size_t saturate(AP_const_T count) {
    int64_t word;
    return AP_to_int64(count, &word) ? (size_t)word : INT64_MAX;
}

static Value on_integers(Operator op, AP_const_T x, AP_const_T y) {
    static AP_T (*const operations[])(AP_T, AP_const_T, AP_const_T) = {
        [OP_ADD] = AP_add_to,      [OP_SUBTRACT] = AP_sub_to, [OP_MULTIPLY] = AP_mul_to,
        [OP_QUOTIENT] = AP_div_to, [OP_MODULO] = AP_mod_to,   [OP_AND] = AP_and_to,
        [OP_XOR] = AP_xor_to,      [OP_OR] = AP_or_to};
    AP_T z = AP_temp();

    if (op == OP_POWER) {
        AP_pow_to(z, x, y, NULL);
    } else if (op == OP_SHIFT_LEFT) {
        AP_lshift_to(z, x, saturate(y));
    } else if (op == OP_SHIFT_RIGHT) {
        AP_ashift_to(z, x, saturate(y));
    } else {
        operations[op](z, x, y);
    }
    return Number_from_integer(z);
}

/* Over the common denominator, both are a division of integers. */
static Value divide_down(Operator op, Fraction_const_T x, Fraction_const_T y) {
    AP_T dividend = AP_mul_to(AP_temp(), &x->numerator, &y->denominator);
    AP_T divisor = AP_mul_to(AP_temp(), &y->numerator, &x->denominator);
    if (op == OP_QUOTIENT) {
        return Number_from_integer(AP_div_to(dividend, dividend, divisor));
    }

    AP_mod_to(dividend, dividend, divisor);
    AP_mul_to(divisor, &x->denominator, &y->denominator);
    return Number_from_fraction(Fraction_ratio_to(Fraction_temp(), dividend, divisor));
}

static Value on_fractions(Operator op, Fraction_const_T x, Fraction_const_T y) {
    static Fraction_T (*const operations[])(Fraction_T, Fraction_const_T,
                                            Fraction_const_T) = {[OP_ADD] = Fraction_add_to,
                                                                 [OP_SUBTRACT] = Fraction_sub_to,
                                                                 [OP_MULTIPLY] = Fraction_mul_to,
                                                                 [OP_DIVIDE] = Fraction_div_to};

    if (op == OP_QUOTIENT || op == OP_MODULO) {
        return divide_down(op, x, y);
    }
    if (op == OP_POWER) {
        return Number_from_fraction(Fraction_pow_to(Fraction_temp(), x, &y->numerator));
    }
    return Number_from_fraction(operations[op](Fraction_temp(), x, y));
}

static void check_operands(Operator op, Value a, Value b) {
    bool divides = op == OP_DIVIDE || op == OP_QUOTIENT || op == OP_MODULO;
    if ((divides && Value_is_zero(b)) ||
        (op == OP_POWER && Value_is_zero(a) && Value_is_integer(b) && Number_sign(b) < 0)) {
        Fault_raise(CALC_MATH, "division by zero");
    }
    if (op >= OP_SHIFT_LEFT && !(Value_is_integer(a) && Value_is_integer(b))) {
        Fault_raise(CALC_MATH, "%s takes only integers", Operator_spelling(op));
    }
    if ((op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT) && Number_sign(b) < 0) {
        Fault_raise(CALC_MATH, "a shift count cannot be negative");
    }
}

/* An exponent that is put off is needed whole, unless the power will be a real in any case. For 1
 * and -1 its remainder will do, and for 0 its sign. */
static Value prepare_exponent(Value base, Value exponent) {
    if (exponent.kind != VALUE_DEFERRED) {
        return exponent;
    }
    if (Value_is_zero(base)) {
        return Value_word(Value_compare(exponent, Value_word(0)));
    }

    bool is_unit = base.kind == VALUE_WORD && (base.word == 1 || base.word == -1);
    Value parity =
        is_unit && Value_is_whole(exponent) ? Deferred_remainder(exponent, Value_word(2)) : UNSET;
    if (parity.kind != VALUE_UNSET) {
        return parity;
    }
    return Value_is_whole(exponent) || Value_compare(base, Value_word(0)) < 0
               ? Value_exact(exponent)
               : exponent;
}

/* At least one is put off, and the other is rational. */
static Value on_deferred(const Settings *settings, Operator op, Value a, Value b) {
    if (op != OP_QUOTIENT && op != OP_MODULO) {
        return Deferred_operate(op, a, b);
    }
    if (op == OP_QUOTIENT && Value_is_whole(a) && b.kind == VALUE_WORD && b.word == 1) {
        return Value_retain(a);
    }

    Value remainder = op == OP_MODULO ? Deferred_remainder(a, b) : UNSET;
    return remainder.kind != VALUE_UNSET ? remainder : Inexact_binary(settings, op, a, b);
}

static Value on_large(const Settings *settings, Operator op, Value a, Value b) {
    if (a.kind == VALUE_COMPLEX || b.kind == VALUE_COMPLEX) {
        return Complex_binary(settings, op, a, b);
    }
    if (Value_has_steps(a) || Value_has_steps(b)) {
        a = op >= OP_SHIFT_LEFT ? Value_exact(a) : Value_known(a);
        b = op >= OP_SHIFT_LEFT ? Value_exact(b) : Value_known(b);
        b = op == OP_POWER ? prepare_exponent(a, b) : b;
    }

    check_operands(op, a, b);
    if (a.kind == VALUE_REAL || b.kind == VALUE_REAL || (op == OP_POWER && !Value_is_integer(b))) {
        return Inexact_binary(settings, op, a, b);
    }
    if (a.kind == VALUE_DEFERRED || b.kind == VALUE_DEFERRED || Deferred_is_due(op, a, b)) {
        return on_deferred(settings, op, a, b);
    }
    bool stays_integer = Value_is_integer(a) && Value_is_integer(b) && op != OP_DIVIDE &&
                         (op != OP_POWER || Number_sign(b) >= 0);

    Scope scope = Scope_open();
    Number_view x;
    Number_view y;
    Value result = stays_integer ? on_integers(op, Number_integer(&x.numerator, a),
                                               Number_integer(&y.numerator, b))
                                 : on_fractions(op, Number_fraction(&x, a), Number_fraction(&y, b));
    Scope_close(scope);
    return result;
}

static Value binary(const Settings *settings, Operator op, Value a, Value b) {
    if (op == OP_DIVIDE && a.kind == VALUE_WORD && b.kind == VALUE_WORD && a.word != INT64_MIN &&
        b.word > 0) {
        return Number_ratio(a.word, b.word);
    }

    Value result = Value_is_small(a) && Value_is_small(b) ? Small_binary(op, a, b) : UNSET;
    return result.kind != VALUE_UNSET ? result : on_large(settings, op, a, b);
}

static const char NEGATIVE_FACTORIAL[] = "a negative integer has no factorial";

/* gamma(x + 1) */
static Value fractional_factorial(Value x) {
    Scope scope = Scope_open();
    Value *next = Value_temp();
    *next = binary(NULL, OP_ADD, x, Value_word(1));
    Real_T *gamma = Term_slot();
    *gamma = Real_gamma(Inexact_real(*next));
    if (!*gamma) {
        Inexact_refuse(NEGATIVE_FACTORIAL);
    }

    Value result = Inexact_value(*gamma);
    Scope_close(scope);
    return result;
}

static Value factorial(Value n) {
    n = Value_exact(n);
    if (!Value_is_integer(n)) {
        return fractional_factorial(n);
    }
    if (Number_sign(n) < 0) {
        Fault_raise(CALC_MATH, NEGATIVE_FACTORIAL);
    }
    if (n.kind == VALUE_WORD && Deferred_is_long_factorial(n.word)) {
        return Deferred_factorial(n.word);
    }

    Scope scope = Scope_open();
    AP_word room;
    Value result =
        Number_from_integer(AP_factorial_to(AP_temp(), saturate(Number_integer(&room, n))));
    Scope_close(scope);
    return result;
}

Value Exact_negate(Value a) {
    return binary(NULL, OP_SUBTRACT, Value_word(0), a);
}

static Value unary(const Settings *settings, Operator op, Value a) {
    if (op == OP_FACTORIAL) {
        return factorial(a);
    }
    if (op == OP_COMPLEMENT && !Value_is_whole(a) && !Value_is_integer(Value_exact(a))) {
        Fault_raise(CALC_MATH, "~ takes only integers");
    }
    return binary(settings, OP_SUBTRACT, Value_word(op == OP_COMPLEMENT ? -1 : 0), a);
}

const System System_exact = {binary, unary, NULL, DIVISION_EXACT};
