#include "calc/bc/functions.h"

#include "calc/bc/bessel.h"
#include "calc/builtin/builtin.h"
#include "calc/builtin/world.h"
#include "calc/core/fault.h"
#include "calc/scaled/numeral.h"
#include "calc/scaled/scaled.h"
#include "calc/value/inexact.h"
#include "xp/digit.h"

enum { DECIMAL = 10 };

static Value length(const Call *call) {
    AP_word room;
    size_t digits =
        AP_ndigits(Scaled_digits(&room, Argument_number(call->arguments[0], "x")), DECIMAL);
    return Value_word((int64_t)Size_max(digits, Scaled_scale(call->arguments[0])));
}

static Value scale_of(const Call *call) {
    return Value_word((int64_t)Scaled_scale(Argument_number(call->arguments[0], "x")));
}

static Value square_root(const Call *call) {
    return Scaled_sqrt(call->settings, Argument_number(call->arguments[0], "x"));
}

static Value read_number(const Call *call) {
    Input *input = call->world->input;
    if (Input_at_end(call->world->input)) {
        Fault_raise(CALC_MATH, "the input has ended");
    }

    const char *sign = input->line.bytes + input->cursor;
    const char *start = sign + (*sign == '+' || *sign == '-');
    const char *end = Numeral_end(NUMERALS_BC, start, input->line.bytes + input->line.length);
    input->cursor = end > start ? (size_t)(end - input->line.bytes) : input->line.length;
    if (end == start) {
        Fault_raise(CALC_MATH, "line %zu of the input is not a number", input->line_number);
    }

    Value *size = Value_temp();
    *size = Numeral_value(NUMERALS_BC, start, end, call->settings->input_base);
    return Value_unary(call->settings, *sign == '-' ? OP_NEGATE : OP_PLUS, *size);
}

static const Builtin rows[] = {
    {length, {EXACTLY(1)}, {"length", "(x)", "The digits in x.", "length(1.50)", "3"}},
    {scale_of, {EXACTLY(1)}, {"scale", "(x)", "The digits after the point.", "scale(1.50)", "2"}},
    {square_root, {EXACTLY(1)}, {"sqrt", "(x)", "The square root.", "sqrt(2.00)", "1.41"}},
    {read_number,
     {EXACTLY(0), .world = true},
     {"read", "()", "The next number on standard input.", "if (0) read()", ""}},
};

static const Builtin_group group = BUILTIN_GROUP(NULL, rows);

static AP_T power_of_ten(size_t exponent) {
    return Scaled_shift(AP_temp(), &AP_one, (int64_t)exponent);
}

static Fraction_T exactly(Value x) {
    AP_word room;
    AP_const_T digits = Scaled_digits(&room, Argument_number(x, "x"));
    return Fraction_ratio_to(Fraction_temp(), digits, power_of_ten(Scaled_scale(x)));
}

static Value apply(const Settings *settings, Real_T function(Real_T), Value x) {
    size_t scale = (size_t)settings->style.scale;
    Real_T *operand = Term_slot();
    Real_T *result = Term_slot();
    Real_T *unit = Term_slot();
    Real_T *scaled = Term_slot();
    *operand = Real_fromfraction(exactly(x));
    *result = function(*operand);
    *unit = Real_frominteger(power_of_ten(scale));
    *scaled = Real_mul(*result, *unit);

    /* Only an exact result can be an integer, and none of those is negative. */
    AP_T digits = Real_floor_to(AP_temp(), *scaled);
    return Scaled_new(AP_addi_to(digits, digits, digits->negative), scale);
}

static Value sine(const Call *call) {
    return apply(call->settings, Real_sin, call->arguments[0]);
}

static Value cosine(const Call *call) {
    return apply(call->settings, Real_cos, call->arguments[0]);
}

static Value arctangent(const Call *call) {
    return apply(call->settings, Real_atan, call->arguments[0]);
}

static Value exponential(const Call *call) {
    return apply(call->settings, Real_exp, call->arguments[0]);
}

/* Outside its domain, GNU's gives 1 - 10^scale. */
static Value logarithm(const Call *call) {
    if (Scaled_compare(Argument_number(call->arguments[0], "x"), Value_word(0)) > 0) {
        return apply(call->settings, Real_ln, call->arguments[0]);
    }

    size_t scale = (size_t)call->settings->style.scale;
    AP_T digits = power_of_ten(scale);
    return Scaled_new(Scaled_shift(digits, AP_sub_to(digits, &AP_one, digits), (int64_t)scale),
                      scale);
}

static Value bessel(const Call *call) {
    int64_t n = Scaled_word(Argument_number(call->arguments[0], "n"));
    size_t scale = (size_t)call->settings->style.scale;
    AP_T digits = AP_temp();
    Bessel_truncated(digits, n < 0 ? -(uint64_t)n : (uint64_t)n, exactly(call->arguments[1]),
                     power_of_ten(scale));
    return Scaled_new(n < 0 && n % 2 != 0 ? AP_neg_to(digits, digits) : digits, scale);
}

static const Builtin math_rows[] = {
    {sine, {EXACTLY(1)}, {"s", "(x)", "The sine.", "s(1)", ".84147098480789650665"}},
    {cosine, {EXACTLY(1)}, {"c", "(x)", "The cosine.", "c(1)", ".54030230586813971740"}},
    {arctangent,
     {EXACTLY(1)},
     {"a", "(x)", "The inverse tangent.", "a(1)", ".78539816339744830961"}},
    {logarithm,
     {EXACTLY(1)},
     {"l", "(x)", "The natural logarithm.", "l(2)", ".69314718055994530941"}},
    {exponential, {EXACTLY(1)}, {"e", "(x)", "The exponential.", "e(1)", "2.71828182845904523536"}},
    {bessel,
     {EXACTLY(2)},
     {"j", "(n, x)", "The Bessel function of order n.", "j(1, 2)", ".57672480775687338720"}},
};

static const Builtin_group math_group = BUILTIN_GROUP(NULL, math_rows);

const Builtin_group *const Bc_builtins[] = {&group, NULL};
const Builtin_group *const Bc_builtins_with_math[] = {&group, &math_group, NULL};
