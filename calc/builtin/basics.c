/* Signs, extremes and rounding. They are written with the operators where they can be, so that they
 * follow the number system. */
#include "calc/builtin/builtin.h"
#include "calc/core/fault.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/inexact.h"
#include "calc/value/number.h"
#include "calc/value/operators.h"
#include "calc/value/order.h"
#include "calc/value/round.h"
#include "calc/value/small.h"
#include "calc/value/varying.h"

static int sign_of(Value x) {
    return Value_compare(Argument_number(x, "x"), Value_word(0));
}

static Value absolute(const Call *call) {
    if (call->arguments->kind == VALUE_COMPLEX) {
        return Value_admit(call->settings,
                           Inexact_value(Point_abs(Complex_point(call->arguments[0]))));
    }
    if (Value_has_steps(call->arguments[0])) {
        Real_T *size = Term_slot();
        *size = Real_abs(call->arguments->inexact->real);
        return Inexact_value(*size);
    }
    return Value_unary(call->settings, sign_of(call->arguments[0]) < 0 ? OP_NEGATE : OP_PLUS,
                       call->arguments[0]);
}

static Value sign(const Call *call) {
    Value x = call->arguments[0];
    return Value_varies(x) ? Varying_sign(x) : Value_word(sign_of(x));
}

static Value extreme(size_t count, const Value *arguments, int wanted) {
    const Value *items = Arguments_spread(&count, arguments);
    if (count == 0) {
        Fault_raise(CALC_MATH, "the array is empty");
    }

    return Order_extreme(count, items, wanted);
}

static Value minimum(const Call *call) {
    return extreme(call->count, call->arguments, -1);
}

static Value maximum(const Call *call) {
    return extreme(call->count, call->arguments, 1);
}

/* x / y rounded up is -(-x // y). No width limits these two quotients or their steps: only the
 * result of a built-in wraps. */
static Value divide_up(const Settings *settings, Value x, Value y) {
    Value *work = Value_temp();
    *work = Value_count(settings, OP_SUBTRACT, Value_word(0), x);
    Value_set(work, Value_count(settings, OP_QUOTIENT, *work, y));
    return Value_count(settings, OP_SUBTRACT, Value_word(0), *work);
}

static Value divide_toward_zero(const Settings *settings, Value x, Value y) {
    Argument_number(y, "y");
    if (Value_varies(x) || Value_varies(y)) {
        Value *quotient = Value_temp();
        *quotient = Value_binary(settings, OP_DIVIDE, Argument_number(x, "x"), y);
        return Varying_round(*quotient, false);
    }
    return sign_of(x) * sign_of(y) < 0 ? divide_up(settings, x, y)
                                       : Value_count(settings, OP_QUOTIENT, x, y);
}

/* The operator can find it without the quotient, which may be vast. */
static Value put_off_remainder(const Settings *settings, Value x, Value y) {
    Argument_number(y, "y");
    if (sign_of(x) * sign_of(y) >= 0) {
        return Value_binary(settings, OP_MODULO, x, y);
    }

    Value *work = Value_temp();
    *work = Value_unary(settings, OP_NEGATE, y);
    return Value_binary(settings, OP_MODULO, x, *work);
}

static Value remainder_of(const Settings *settings, Value x, Value y) {
    if (x.kind == VALUE_DEFERRED) {
        return put_off_remainder(settings, x, y);
    }

    Value *work = Value_temp();
    *work = divide_toward_zero(settings, x, y);
    Value_set(work, Value_count(settings, OP_MULTIPLY, *work, y));
    return Value_binary(settings, OP_SUBTRACT, x, *work);
}

static Value floor_of(const Call *call) {
    return Value_binary(call->settings, OP_QUOTIENT, Argument_number(call->arguments[0], "x"),
                        Value_word(1));
}

static Value ceiling(const Call *call) {
    return Value_admit(
        call->settings,
        divide_up(call->settings, Argument_number(call->arguments[0], "x"), Value_word(1)));
}

static Value truncated(const Call *call) {
    return Value_admit(call->settings,
                       divide_toward_zero(call->settings, call->arguments[0], Value_word(1)));
}

static Value fractional_part(const Call *call) {
    return remainder_of(call->settings, call->arguments[0], Value_word(1));
}

static Value quo(const Call *call) {
    return Value_admit(call->settings,
                       divide_toward_zero(call->settings, call->arguments[0], call->arguments[1]));
}

static Value rem(const Call *call) {
    return remainder_of(call->settings, call->arguments[0], call->arguments[1]);
}

static Value round_varying(const Settings *settings, Value x, int64_t places) {
    Value *unit = Value_temp();
    Value *work = Value_temp();
    *unit = Value_binary(settings, OP_POWER, Value_word(10), Value_word(places));
    *work = Value_binary(settings, OP_MULTIPLY, x, *unit);
    Value_set(work, Varying_round(*work, true));
    return Value_binary(settings, OP_DIVIDE, *work, *unit);
}

static Value round_part(const Call *call, Value x, int64_t places) {
    if (Value_varies(x)) {
        return round_varying(call->settings, x, places);
    }
    if (places >= 0 && (Value_is_whole(x) || Value_is_small(x))) {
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
    return Value_admit(call->settings,
                       places < 0
                           ? Number_from_integer(AP_mul_to(n, n, unit))
                           : Number_from_fraction(Fraction_ratio_to(Fraction_temp(), n, unit)));
}

static Value rounded(const Call *call) {
    Value x = Argument_complex(call->arguments[0], "x");
    int64_t places =
        call->count > 1 ? Argument_word(call->arguments[1], "places", -INT64_MAX, INT64_MAX) : 0;
    if (x.kind != VALUE_COMPLEX) {
        return round_part(call, x, places);
    }

    Complex_require(call->settings);
    Value *re = Value_temp();
    Value *im = Value_temp();
    *re = round_part(call, Complex_re(x), places);
    *im = round_part(call, Complex_im(x), places);
    return Complex_new(*re, *im);
}

static Value part_of(Value x, AP_const_T part(Fraction_const_T)) {
    x = Value_exact(Argument_number(x, "x"));
    if (x.kind == VALUE_REAL) {
        Value_refuse(x, "x", "an integer or a fraction");
    }

    Number_view view;
    Fraction_const_T fraction = Number_fraction(&view, x);
    return Number_from_integer(AP_copy_to(AP_temp(), part(fraction)));
}

static Value numerator(const Call *call) {
    return part_of(call->arguments[0], Fraction_numerator);
}

static Value denominator(const Call *call) {
    return part_of(call->arguments[0], Fraction_denominator);
}

static Value negation(const Call *call) {
    return Value_unary(call->settings, OP_NOT, call->arguments[0]);
}

static const Builtin rows[] = {
    {absolute,
     {EXACTLY(1)},
     {"abs", "(x)", "The size of x, without its sign.", "abs(-2.5)", "2.5"}},
    {sign,
     {EXACTLY(1)},
     {"sign", "(x)", "-1, 0 or 1, as x is below, at or above 0.", "sign(-7)", "-1"}},
    {minimum,
     {ONE_OR_MORE, .fold = FOLD_LEAST},
     {"min", "(x, ...)", "The least argument, or item of an array.", "min(3, 1, 2)", "1"}},
    {maximum,
     {ONE_OR_MORE, .fold = FOLD_GREATEST},
     {"max", "(x, ...)", "The greatest argument, or item of an array.", "max([3, 1, 2])", "3"}},
    {floor_of, {EXACTLY(1)}, {"floor", "(x)", "x rounded down.", "floor(-2.5)", "-3"}},
    {ceiling, {EXACTLY(1)}, {"ceil", "(x)", "x rounded up.", "ceil(2.1)", "3"}},
    {truncated, {EXACTLY(1)}, {"trunc", "(x)", "x rounded toward zero.", "trunc(-2.9)", "-2"}},
    {rounded,
     {BETWEEN(1, 2), .counts = SECOND},
     {"round", "(x[, places])", "x rounded half away from zero; places may be negative.",
      "round(2.675, 2)", "2.68"}},
    {fractional_part, {EXACTLY(1)}, {"frac", "(x)", "x - trunc(x).", "frac(-2.75)", "-0.75"}},
    {numerator, {EXACTLY(1)}, {"num", "(x)", "The numerator in lowest terms.", "num(-0.75)", "-3"}},
    {denominator,
     {EXACTLY(1)},
     {"den", "(x)", "The denominator, which is positive.", "den(-0.75)", "4"}},
    {quo,
     {EXACTLY(2)},
     {"quo", "(x, y)", "x / y rounded toward zero, as in C.", "quo(-7, 2)", "-3"}},
    {rem,
     {EXACTLY(2)},
     {"rem", "(x, y)", "x - y*quo(x, y), with the sign of x.", "rem(-7, 2)", "-1"}},
    {negation,
     {EXACTLY(1)},
     {"not", "(x)", "1 if x is 0, and otherwise 0. It needs no parentheses.", "not 1 == 2", "1"}},
};

const Builtin_group Builtins_basics = BUILTIN_GROUP("Basics", rows);
