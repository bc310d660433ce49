/* Signs, extremes and rounding. They are written with the operators where they can be, so that they
 * follow the number system. */
#include "calc/builtin/builtin.h"
#include "calc/host/state.h"
#include "calc/value/inexact.h"
#include "calc/value/number.h"
#include "calc/value/operators.h"
#include "calc/value/order.h"
#include "calc/value/round.h"
#include "calc/value/small.h"

static int sign_of(Value x) {
    return Value_compare(Argument_number(x, "x"), Value_word(0));
}

static Value absolute(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    if (x->kind == VALUE_REAL) {
        Real_T *size = Inexact_temp();
        *size = Real_abs(x->inexact->real);
        return Inexact_value(*size);
    }
    return Value_unary(calc, sign_of(*x) < 0 ? OP_NEGATE : OP_PLUS, *x);
}

static Value sign(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    return Value_word(sign_of(*x));
}

static Value extreme(size_t count, const Value *arguments, int wanted) {
    const Value *items = Arguments_spread(&count, arguments);
    if (count == 0) {
        Fault_raise(CALC_MATH, "the array is empty");
    }

    return Order_extreme(count, items, wanted);
}

static Value minimum(Calc_T calc, size_t count, const Value *arguments) {
    return extreme(count, arguments, -1);
}

static Value maximum(Calc_T calc, size_t count, const Value *arguments) {
    return extreme(count, arguments, 1);
}

/* x / y rounded up is -(-x // y). No width limits these two quotients or their steps: only the
 * result of a built-in wraps. */
static Value divide_up(Calc_T calc, Value x, Value y) {
    Value *work = Value_temp();
    *work = Value_count(calc, OP_SUBTRACT, Value_word(0), x);
    Value_set(work, Value_count(calc, OP_QUOTIENT, *work, y));
    return Value_count(calc, OP_SUBTRACT, Value_word(0), *work);
}

static Value divide_toward_zero(Calc_T calc, Value x, Value y) {
    Argument_number(y, "y");
    return sign_of(x) * sign_of(y) < 0 ? divide_up(calc, x, y)
                                       : Value_count(calc, OP_QUOTIENT, x, y);
}

static Value remainder_of(Calc_T calc, Value x, Value y) {
    Value *work = Value_temp();
    *work = divide_toward_zero(calc, x, y);
    Value_set(work, Value_count(calc, OP_MULTIPLY, *work, y));
    return Value_binary(calc, OP_SUBTRACT, x, *work);
}

static Value floor_of(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    return Value_binary(calc, OP_QUOTIENT, Argument_number(*x, "x"), Value_word(1));
}

static Value ceiling(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    return Value_admit(calc, divide_up(calc, Argument_number(*x, "x"), Value_word(1)));
}

static Value truncated(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    return Value_admit(calc, divide_toward_zero(calc, *x, Value_word(1)));
}

static Value fractional_part(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    return remainder_of(calc, *x, Value_word(1));
}

static Value quo(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    return Value_admit(calc, divide_toward_zero(calc, arguments[0], arguments[1]));
}

static Value rem(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    return remainder_of(calc, arguments[0], arguments[1]);
}

static Value rounded(Calc_T calc, size_t count, const Value *arguments) {
    Value x = Argument_number(arguments[0], "x");
    int64_t places = count > 1 ? Argument_word(arguments[1], "places", -INT64_MAX, INT64_MAX) : 0;
    if (places >= 0 && (Value_is_integer(x) || Value_is_small(x))) {
        return Value_is_small(x) ? Small_round(x, (uint64_t)places) : Value_retain(x);
    }

    AP_word ten;
    AP_T n = AP_temp();
    Round_scaled(n, x, 10, places);
    if (AP_sign(n) == 0) {
        return Value_word(0);
    }
    AP_T unit =
        AP_powu_to(AP_temp(), AP_view_int(&ten, 10), (uint64_t)(places < 0 ? -places : places));
    return Value_admit(
        calc, places < 0 ? Number_from_integer(AP_mul_to(n, n, unit))
                         : Number_from_fraction(Fraction_ratio_to(Fraction_temp(), n, unit)));
}

static Value part_of(Value x, AP_const_T part(Fraction_const_T)) {
    if (Argument_number(x, "x").kind == VALUE_REAL) {
        Value_refuse(x, "x", "an integer or a fraction");
    }

    Number_view view;
    Fraction_const_T fraction = Number_fraction(&view, x);
    return Number_from_integer(AP_copy_to(AP_temp(), part(fraction)));
}

static Value numerator(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    return part_of(*x, Fraction_numerator);
}

static Value denominator(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    return part_of(*x, Fraction_denominator);
}

static const Builtin rows[] = {
    {absolute, 1, 1, 1, {"abs", "(x)", "The size of x, without its sign.", "abs(-2.5)", "2.5"}},
    {sign, 1, 1, 1, {"sign", "(x)", "-1, 0 or 1, as x is below, at or above 0.", "sign(-7)", "-1"}},
    {minimum,
     1,
     ANY_NUMBER,
     2,
     {"min", "(x, ...)", "The least argument, or item of an array.", "min(3, 1, 2)", "1"}},
    {maximum,
     1,
     ANY_NUMBER,
     2,
     {"max", "(x, ...)", "The greatest argument, or item of an array.", "max([3, 1, 2])", "3"}},
    {floor_of, 1, 1, 1, {"floor", "(x)", "x rounded down.", "floor(-2.5)", "-3"}},
    {ceiling, 1, 1, 1, {"ceil", "(x)", "x rounded up.", "ceil(2.1)", "3"}},
    {truncated, 1, 1, 1, {"trunc", "(x)", "x rounded toward zero.", "trunc(-2.9)", "-2"}},
    {rounded,
     1,
     2,
     1,
     {"round", "(x[, places])", "x rounded half away from zero; places may be negative.",
      "round(2.675, 2)", "2.68"}},
    {fractional_part, 1, 1, 1, {"frac", "(x)", "x - trunc(x).", "frac(-2.75)", "-0.75"}},
    {numerator, 1, 1, 1, {"num", "(x)", "The numerator in lowest terms.", "num(-0.75)", "-3"}},
    {denominator,
     1,
     1,
     1,
     {"den", "(x)", "The denominator, which is positive.", "den(-0.75)", "4"}},
    {quo, 2, 2, 2, {"quo", "(x, y)", "x / y rounded toward zero, as in C.", "quo(-7, 2)", "-3"}},
    {rem, 2, 2, 2, {"rem", "(x, y)", "x - y*quo(x, y), with the sign of x.", "rem(-7, 2)", "-1"}},
};

const Builtin_group Builtins_basics = BUILTIN_GROUP("Basics", rows);
