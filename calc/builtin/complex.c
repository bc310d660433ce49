/* The imaginary unit, and the parts of a complex number. */
#include "calc/value/complex.h"
#include "calc/builtin/builtin.h"
#include "calc/value/inexact.h"

static Value unit(const Call *call) {
    Complex_require(call->settings);
    return Complex_hold(Value_word(0), Value_word(1));
}

static Value real_part(const Call *call) {
    return Value_retain(Complex_re(Argument_complex(call->arguments[0], "z")));
}

static Value imaginary_part(const Call *call) {
    return Value_retain(Complex_im(Argument_complex(call->arguments[0], "z")));
}

static Value conjugate(const Call *call) {
    Value z = Argument_complex(call->arguments[0], "z");
    if (z.kind == VALUE_COMPLEX) {
        Complex_require(call->settings);
    }

    Value *im = Value_temp();
    *im = Value_unary(call->settings, OP_NEGATE, Complex_im(z));
    return Complex_new(Complex_re(z), *im);
}

static Value argument(const Call *call) {
    Point z = Complex_point(Argument_complex(call->arguments[0], "z"));
    return Value_admit(call->settings, Inexact_value(Point_arg(z)));
}

static const Builtin rows[] = {
    {unit, {EXACTLY(0)}, {"i", "", "The imaginary unit. 4i is a literal.", "i^2", "-1"}},
    {real_part, {EXACTLY(1)}, {"re", "(z)", "The real part.", "re(3 + 4i)", "3"}},
    {imaginary_part, {EXACTLY(1)}, {"im", "(z)", "The imaginary part.", "im(3 + 4i)", "4"}},
    {conjugate, {EXACTLY(1)}, {"conj", "(z)", "The conjugate.", "conj(3 + 4i)", "3-4i"}},
    {argument,
     {EXACTLY(1)},
     {"arg", "(z)", "The angle of z, above -pi and at most pi.", "deg(arg(-1 + i))", "135"}},
};

const Builtin_group Builtins_complex = BUILTIN_GROUP("Complex numbers", rows);
