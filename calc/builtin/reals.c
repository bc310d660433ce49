/* Real functions and constants. */
#include "ap/real/form.h"
#include "calc/builtin/builtin.h"
#include "calc/value/complex.h"
#include "calc/value/inexact.h"
#include "calc/value/varying.h"

enum { HALF_TURN = 180, TINY_EXPONENT = -1024 };

typedef Real_T Function(Real_T x);
typedef Real_T Operation(Real_T x, Real_T y);

/* These return reals that the built-in's scope holds. domain says what is wrong if there is
 * none. */

static Real_T operand(Value argument, const char *what) {
    return Inexact_real(Argument_number(argument, what));
}

static Real_T constant(Real_T make(void)) {
    Real_T *slot = Term_slot();
    *slot = make();
    return *slot;
}

static Real_T integer(int64_t n) {
    return Inexact_real(Value_word(n));
}

static Real_T apply(Function *function, Real_T x, const char *domain) {
    Real_T *slot = Term_slot();
    *slot = function(x);
    if (!*slot) {
        Inexact_refuse(domain);
    }
    return *slot;
}

static Real_T combine(Operation *operation, Real_T x, Real_T y, const char *domain) {
    Real_T *slot = Term_slot();
    *slot = operation(x, y);
    if (!*slot) {
        Inexact_refuse(domain);
    }
    return *slot;
}

static Value result(const Settings *settings, Real_T x) {
    return Value_admit(settings, Inexact_value(x));
}

static const char POSITIVE[] = "x cannot be zero or negative";
static const char WITHIN_ONE[] = "x must be from -1 to 1";
static const char NO_SINE[] = "x cannot be a multiple of pi";
static const char NO_COSINE[] = "x cannot be an odd multiple of pi/2";

/* An elementary function, on the line and on the plane. */
typedef struct Elementary {
    Function *real;
    Point_function *plane;
    const char *domain;
} Elementary;

static const char POLE[] = "this is a pole";

/* A real x outside the domain may have a complex result, unless it is a pole. */
static Value elementary(const Settings *settings, Elementary f, Value x) {
    if (x.kind == VALUE_COMPLEX) {
        Complex_require(settings);
        return Complex_value(f.plane(Complex_point(x)), POLE);
    }

    Real_T *slot = Term_slot();
    *slot = f.real(operand(x, "x"));
    if (*slot) {
        return result(settings, *slot);
    }
    Point point = f.plane(Complex_point(x));
    if (point.re) {
        Complex_allow(settings, f.domain);
    }
    return Complex_value(point, f.domain);
}

#define ELEMENTARY(name, domain) ((Elementary){Real_##name, Point_##name, domain})

/* Defines the built-in call_NAME, which is Real_NAME or Point_NAME of its one argument. */
#define DIRECT(name, domain)                                                                       \
    static Value call_##name(const Call *call) {                                                   \
        return elementary(call->settings, ELEMENTARY(name, domain), call->arguments[0]);           \
    }

static Value call_sqrt(const Call *call) {
    Value x = call->arguments[0];
    return x.kind == VALUE_WORD && x.word >= 0
               ? result(call->settings, Algebra_word_root(x.word))
               : elementary(call->settings, ELEMENTARY(sqrt, "x cannot be negative"), x);
}

/* The rest are written in those. For complex numbers they use these two, which keep their values in
 * the scope. */

static Value of(const Call *call, Elementary f, Value x) {
    Value *slot = Value_temp();
    return *slot = elementary(call->settings, f, x);
}

static Value operated(const Call *call, Value x, Operator op, Value y) {
    Value *slot = Value_temp();
    return *slot = Value_binary(call->settings, op, x, y);
}

static bool has_complex(const Call *call) {
    return call->arguments[0].kind == VALUE_COMPLEX ||
           call->arguments[call->count - 1].kind == VALUE_COMPLEX;
}

/* Whether x is not real, or is below a bound past which the result is not. */
static bool leaves_line(const Call *call, Value x, int bound) {
    return has_complex(call) || (Settings_are_exact(call->settings) && Value_is_number(x) &&
                                 !Value_varies(x) && Value_compare(x, Value_word(bound)) < 0);
}

DIRECT(exp, NULL)
DIRECT(ln, POSITIVE)
DIRECT(sin, NULL)
DIRECT(cos, NULL)
DIRECT(tan, NO_COSINE)
DIRECT(asin, WITHIN_ONE)
DIRECT(acos, WITHIN_ONE)
DIRECT(atan, NULL)
DIRECT(sinh, NULL)
DIRECT(cosh, NULL)
DIRECT(tanh, NULL)
DIRECT(asinh, NULL)
DIRECT(acosh, "x must be at least 1")
DIRECT(atanh, "x must be between -1 and 1, and neither of them")

static Value pi(const Call *call) {
    return result(call->settings, constant(Real_pi));
}

static Value euler(const Call *call) {
    return result(call->settings, apply(Real_exp, integer(1), NULL));
}

static Value root_of(const Call *call, Value x, Value n) {
    const Settings *settings = call->settings;
    if (has_complex(call)) {
        return Value_retain(
            operated(call, Argument_complex(x, "x"), OP_POWER,
                     operated(call, Value_word(1), OP_DIVIDE, Argument_complex(n, "n"))));
    }

    Real_T base = operand(x, "x");
    Real_T exponent = combine(Real_div, integer(1), operand(n, "n"), "n cannot be zero");
    Real_T *power = Term_slot();
    *power = Real_pow(base, exponent);
    if (*power) {
        return result(settings, *power);
    }
    if (Real_sign(base) == 0) {
        Inexact_refuse("division by zero");
    }
    Complex_allow(settings, "a negative x needs an odd n");
    return Complex_value(Point_pow(Complex_point(x), (Point){exponent, integer(0)}), POLE);
}

static Value cube_root(const Call *call) {
    return root_of(call, call->arguments[0], Value_word(3));
}

static Value root(const Call *call) {
    return root_of(call, call->arguments[0], call->arguments[1]);
}

static Value to_base(const Call *call, Value x, Value base) {
    static const char domain[] = "the base must be above 0, and not 1";
    const Settings *settings = call->settings;
    if (leaves_line(call, x, 0) || leaves_line(call, base, 0)) {
        Value above = of(call, ELEMENTARY(ln, POSITIVE), x);
        return Value_retain(
            operated(call, above, OP_DIVIDE,
                     of(call, ELEMENTARY(ln, domain), Argument_complex(base, "the base"))));
    }

    Real_T above = apply(Real_ln, operand(x, "x"), POSITIVE);
    Real_T below = apply(Real_ln, operand(base, "the base"), domain);
    return result(settings, combine(Real_div, above, below, domain));
}

static Value logarithm(const Call *call) {
    return call->count == 1 ? call_ln(call) : to_base(call, call->arguments[0], call->arguments[1]);
}

static Value binary_logarithm(const Call *call) {
    return to_base(call, call->arguments[0], Value_word(2));
}

static Value decimal_logarithm(const Call *call) {
    return to_base(call, call->arguments[0], Value_word(10));
}

static Value complex_reciprocal(const Call *call, Elementary f) {
    return Value_retain(operated(call, Value_word(1), OP_DIVIDE, of(call, f, call->arguments[0])));
}

static Value cotangent(const Call *call) {
    if (has_complex(call)) {
        return complex_reciprocal(call, ELEMENTARY(tan, NO_COSINE));
    }
    Real_T x = operand(call->arguments[0], "x");
    Real_T cosine = apply(Real_cos, x, NULL);
    return result(call->settings, combine(Real_div, cosine, apply(Real_sin, x, NULL), NO_SINE));
}

static Value reciprocal_of(const Call *call, Elementary f) {
    if (has_complex(call)) {
        return complex_reciprocal(call, f);
    }
    Real_T below = apply(f.real, operand(call->arguments[0], "x"), NULL);
    return result(call->settings, combine(Real_div, integer(1), below, f.domain));
}

static Value secant(const Call *call) {
    return reciprocal_of(call, ELEMENTARY(cos, NO_COSINE));
}

static Value cosecant(const Call *call) {
    return reciprocal_of(call, ELEMENTARY(sin, NO_SINE));
}

/* Whether 1 + x would need far more precision than x. */
static bool is_tiny(Real_T x) {
    struct Ball_T rough = Term_rough(x);
    return Bound_below(Ball_most(&rough), TINY_EXPONENT);
}

/* ln(1 + x) = 2 atanh(x / (2 + x)), in which nothing cancels. */
static Value log_of_one_plus(const Call *call) {
    if (leaves_line(call, call->arguments[0], -1)) {
        return elementary(call->settings, ELEMENTARY(ln, "x must be above -1"),
                          operated(call, Value_word(1), OP_ADD, call->arguments[0]));
    }

    Real_T x = operand(call->arguments[0], "x");
    if (!is_tiny(x)) {
        return result(call->settings,
                      apply(Real_ln, combine(Real_add, integer(1), x, NULL), "x must be above -1"));
    }

    Real_T two = integer(2);
    Real_T ratio = combine(Real_div, x, combine(Real_add, two, x, NULL), NULL);
    return result(call->settings, combine(Real_mul, two, apply(Real_atanh, ratio, NULL), NULL));
}

/* e^x - 1 = (e^x + 1) tanh(x / 2), likewise. */
static Value exp_less_one(const Call *call) {
    if (has_complex(call)) {
        return Value_retain(operated(call, of(call, ELEMENTARY(exp, NULL), call->arguments[0]),
                                     OP_SUBTRACT, Value_word(1)));
    }

    Real_T x = operand(call->arguments[0], "x");
    Real_T power = apply(Real_exp, x, NULL);
    if (!is_tiny(x)) {
        return result(call->settings, combine(Real_sub, power, integer(1), NULL));
    }

    Real_T ratio = apply(Real_tanh, combine(Real_div, x, integer(2), NULL), NULL);
    return result(call->settings,
                  combine(Real_mul, combine(Real_add, power, integer(1), NULL), ratio, NULL));
}

static Value angle(const Call *call) {
    Real_T y = operand(call->arguments[0], "y");
    return result(call->settings, combine(Real_atan2, y, operand(call->arguments[1], "x"), NULL));
}

static Value hypotenuse(const Call *call) {
    Real_T x = operand(call->arguments[0], "x");
    Real_T y = operand(call->arguments[1], "y");
    x = combine(Real_mul, x, x, NULL);
    y = combine(Real_mul, y, y, NULL);
    return result(call->settings, apply(Real_sqrt, combine(Real_add, x, y, NULL), NULL));
}

static Real_T one_degree(void) {
    Real_T half_turn = constant(Real_pi);
    return combine(Real_div, half_turn, integer(HALF_TURN), NULL);
}

static Value radians(const Call *call) {
    Real_T degree = one_degree();
    return result(call->settings,
                  combine(Real_mul, operand(call->arguments[0], "x"), degree, NULL));
}

static Value degrees(const Call *call) {
    Real_T degree = one_degree();
    return result(call->settings,
                  combine(Real_div, operand(call->arguments[0], "x"), degree, NULL));
}

static const Builtin rows[] = {
    {pi,
     {EXACTLY(0)},
     {"pi", "", "A circle's circumference over its diameter.", "pi", "3.1415926535897932385"}},
    {euler,
     {EXACTLY(0)},
     {"e", "", "The base of natural logarithms.", "e", "2.7182818284590452354"}},
    {call_sqrt,
     {EXACTLY(1)},
     {"sqrt", "(x)", "The square root.", "sqrt(2)", "1.4142135623730950488"}},
    {cube_root, {EXACTLY(1)}, {"cbrt", "(x)", "The cube root.", "cbrt(-27)", "-3"}},
    {root, {EXACTLY(2)}, {"root", "(x, n)", "The n-th root, x^(1/n).", "root(32, 5)", "2"}},
    {call_exp, {EXACTLY(1)}, {"exp", "(x)", "e^x.", "exp(100)", "2.6881171418161354484e+43"}},
    {call_ln,
     {EXACTLY(1)},
     {"ln", "(x)", "The natural logarithm.", "ln(2)", "0.69314718055994530942"}},
    {logarithm,
     {BETWEEN(1, 2), .counts = SECOND},
     {"log", "(x[, base])", "The logarithm to the base, or else to e.", "log(8, 4)", "1.5"}},
    {binary_logarithm,
     {EXACTLY(1)},
     {"log2", "(x)", "The logarithm to base 2.", "log2(1024)", "10"}},
    {decimal_logarithm,
     {EXACTLY(1)},
     {"log10", "(x)", "The logarithm to base 10.", "log10(0.001)", "-3"}},
    {log_of_one_plus,
     {EXACTLY(1)},
     {"log1p", "(x)", "ln(1 + x).", "log1p(1)", "0.69314718055994530942"}},
    {exp_less_one, {EXACTLY(1)}, {"expm1", "(x)", "e^x - 1.", "expm1(1)", "1.7182818284590452354"}},
    {call_sin, {EXACTLY(1)}, {"sin", "(x)", "The sine of x radians.", "sin(pi/6)", "0.5"}},
    {call_cos, {EXACTLY(1)}, {"cos", "(x)", "The cosine.", "cos(pi)", "-1"}},
    {call_tan, {EXACTLY(1)}, {"tan", "(x)", "The tangent.", "tan(pi/4)", "1"}},
    {cotangent, {EXACTLY(1)}, {"cot", "(x)", "The cotangent, cos(x) / sin(x).", "cot(pi/4)", "1"}},
    {secant, {EXACTLY(1)}, {"sec", "(x)", "The secant, 1 / cos(x).", "sec(pi/3)", "2"}},
    {cosecant, {EXACTLY(1)}, {"csc", "(x)", "The cosecant, 1 / sin(x).", "csc(pi/6)", "2"}},
    {call_asin,
     {EXACTLY(1)},
     {"asin", "(x)", "The angle from -pi/2 to pi/2 with this sine.", "deg(asin(0.5))", "30"}},
    {call_acos,
     {EXACTLY(1)},
     {"acos", "(x)", "The angle from 0 to pi with this cosine.", "deg(acos(0.5))", "60"}},
    {call_atan,
     {EXACTLY(1)},
     {"atan", "(x)", "The angle between -pi/2 and pi/2 with this tangent.", "4*atan(1) == pi",
      "1"}},
    {angle,
     {EXACTLY(2)},
     {"atan2", "(y, x)", "The angle of the point (x, y), above -pi and at most pi.",
      "deg(atan2(1, -1))", "135"}},
    {call_sinh,
     {EXACTLY(1)},
     {"sinh", "(x)", "The hyperbolic sine.", "sinh(1)", "1.1752011936438014569"}},
    {call_cosh,
     {EXACTLY(1)},
     {"cosh", "(x)", "The hyperbolic cosine.", "cosh(1)", "1.5430806348152437785"}},
    {call_tanh,
     {EXACTLY(1)},
     {"tanh", "(x)", "The hyperbolic tangent.", "tanh(1)", "0.76159415595576488812"}},
    {call_asinh,
     {EXACTLY(1)},
     {"asinh", "(x)", "The inverse of sinh.", "asinh(1)", "0.88137358701954302523"}},
    {call_acosh,
     {EXACTLY(1)},
     {"acosh", "(x)", "The inverse of cosh, for x >= 1.", "acosh(2)", "1.3169578969248167086"}},
    {call_atanh,
     {EXACTLY(1)},
     {"atanh", "(x)", "The inverse of tanh, for -1 < x < 1.", "atanh(0.5)",
      "0.54930614433405484570"}},
    {hypotenuse, {EXACTLY(2)}, {"hypot", "(x, y)", "sqrt(x^2 + y^2).", "hypot(3, 4)", "5"}},
    {radians, {EXACTLY(1)}, {"rad", "(x)", "x degrees in radians.", "sin(rad(30))", "0.5"}},
    {degrees, {EXACTLY(1)}, {"deg", "(x)", "x radians in degrees.", "deg(pi/2)", "90"}},
};

const Builtin_group Builtins_reals = BUILTIN_GROUP("Reals", rows);
