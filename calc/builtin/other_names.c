/* The names that people bring from other tools, for what an operator or another built-in does. */
#include "calc/builtin/builtin.h"
#include "calc/core/fault.h"
#include "calc/value/number.h"
#include "calc/value/operators.h"

static Value operate(const Call *call, Operator op) {
    Value x = Argument_complex(call->arguments[0], "x");
    return Value_binary(call->settings, op, x, Argument_complex(call->arguments[1], "y"));
}

/* As with %, the result has the sign of m. */
static Value modular_power(const Call *call) {
    AP_word room[3];
    AP_const_T x = Number_integer(&room[0], Argument_integer(call->arguments[0], "x"));
    AP_const_T y = Number_integer(&room[1], Argument_integer(call->arguments[1], "y"));
    AP_const_T m = Number_integer(&room[2], Argument_integer(call->arguments[2], "m"));
    if (AP_sign(m) == 0) {
        Fault_raise(CALC_MATH, "m cannot be zero");
    }

    struct AP_T size = AP_view(m, false);
    AP_T z = AP_powmod_to(AP_temp(), x, y, &size);
    if (!z) {
        Fault_raise(CALC_MATH, "x has no inverse, since it has a factor in common with m");
    }
    return Value_admit(call->settings, Number_from_integer(AP_mod_to(z, z, m)));
}

static Value power(const Call *call) {
    return call->count > 2 ? modular_power(call) : operate(call, OP_POWER);
}

static Value modulo(const Call *call) {
    return operate(call, OP_MODULO);
}

static Value factorial(const Call *call) {
    return Value_unary(call->settings, OP_FACTORIAL, Argument_complex(call->arguments[0], "n"));
}

static const Builtin rows[] = {
    {power,
     {BETWEEN(2, 3), .counts = SECOND},
     {"pow", "(x, y[, m])", "x^y, or x^y % m as in Python.", "pow(2, 10)", "1024"}},
    {modulo, {EXACTLY(2)}, {"mod", "(x, y)", "x % y, with the sign of y.", "mod(-7, 3)", "2"}},
    {factorial, {EXACTLY(1)}, {"factorial", "(n)", "The same as n!.", "factorial(5)", "120"}},
    {NULL, {.same_as = "trunc"}, {"int", "(x)", "The same as trunc.", "int(-2.9)", "-2"}},
    {NULL, {.same_as = "mean"}, {"avg", "(a)", "The same as mean.", "avg(1, 2)", "1.5"}},
    {NULL,
     {.same_as = "binomial"},
     {"comb", "(n, k)", "The same as binomial.", "comb(5, 2)", "10"}},
    {NULL, {.same_as = "binomial"}, {"nCr", "(n, k)", "The same as binomial.", "nCr(5, 2)", "10"}},
    {NULL, {.same_as = "perm"}, {"nPr", "(n, k)", "The same as perm.", "nPr(5, 2)", "20"}},
    {NULL, {.same_as = "invmod"}, {"modinv", "(x, m)", "The same as invmod.", "modinv(3, 7)", "5"}},
    {NULL,
     {.same_as = "digits"},
     {"todigits", "(n[, base])", "The same as digits, for RPN, where that word is the setting.",
      "todigits(507)", "[5, 0, 7]"}},
    {NULL, {.same_as = "asin"}, {"arcsin", "(x)", "The same as asin.", "deg(arcsin(1))", "90"}},
    {NULL, {.same_as = "acos"}, {"arccos", "(x)", "The same as acos.", "deg(arccos(-1))", "180"}},
    {NULL, {.same_as = "atan"}, {"arctan", "(x)", "The same as atan.", "deg(arctan(1))", "45"}},
};

const Builtin_group Builtins_other_names = BUILTIN_GROUP("Other names", rows);
