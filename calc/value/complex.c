#include "calc/value/complex.h"

#include <stdio.h>

#include "calc/core/fault.h"
#include "calc/value/deferred.h"
#include "calc/value/inexact.h"
#include "calc/value/number.h"
#include "calc/value/system.h"
#include "calc/value/varying.h"

/* To ask whether a deeper part is 0 could take far more digits than any use of it needs. */
enum { SHALLOW = 24 };

Value Complex_hold(Value re, Value im) {
    Complex *x = Heap_alloc(sizeof *x);
    *x = (Complex){{1}, {Value_retain(re), Value_retain(im)}};
    return (Value){.kind = VALUE_COMPLEX, .complex_number = x};
}

static bool is_zero(Value part) {
    return Value_has_steps(part) ? !Value_varies(part) && !Value_truth(part) : Value_is_zero(part);
}

Value Complex_new(Value re, Value im) {
    bool deep = Value_has_steps(im) && im.inexact->real->depth > SHALLOW;
    return !deep && is_zero(im) ? Value_retain(re) : Complex_hold(re, im);
}

Value Complex_settle(Value value) {
    return value.kind == VALUE_COMPLEX && is_zero(Complex_im(value)) ? Complex_re(value) : value;
}

void Complex_destroy(Complex *x) {
    Value_release(x->parts[0]);
    Value_release(x->parts[1]);
    Heap_free(x, sizeof *x);
}

void Complex_require(const Settings *settings) {
    if (settings && !Settings_are_exact(settings)) {
        Fault_raise(CALC_MATH, "a complex number is not an integer (%s)",
                    settings->width.bits > 0 ? "--bits" : "--int");
    }
}

void Complex_allow(const Settings *settings, const char *cause) {
    char text[CAUSE_SIZE];
    if (!settings || !Settings_are_exact(settings)) {
        Inexact_refuse(cause);
    }
    if (!settings->complex_results) {
        snprintf(text, sizeof text, "%s; for a complex result, use %s", cause,
                 settings->interactive ? "mode complex or --complex" : "--complex");
        Inexact_refuse(text);
    }
}

Point Complex_point(Value x) {
    return (Point){Inexact_real(Value_known(Complex_re(x))),
                   Inexact_real(Value_known(Complex_im(x)))};
}

/* The functions below keep their values in the scope. */

static Value part_value(Real_T x) {
    Value *slot = Value_temp();
    return *slot = Inexact_value(x);
}

Value Complex_value(Point x, const char *pole) {
    if (!x.re || !x.im) {
        Inexact_refuse(pole);
    }
    Value re = part_value(x.re);
    return Complex_new(re, part_value(x.im));
}

static Value on_parts(Operator op, Value a, Value b) {
    Value *slot = Value_temp();
    return *slot = System_exact.binary(NULL, op, a, b);
}

/* ab + cd or ab - cd. */
static Value cross(Value a, Value b, Operator op, Value c, Value d) {
    Value first = on_parts(OP_MULTIPLY, a, b);
    return on_parts(op, first, on_parts(OP_MULTIPLY, c, d));
}

static Value multiply(Value x, Value y) {
    Value a = Complex_re(x);
    Value b = Complex_im(x);
    Value c = Complex_re(y);
    Value d = Complex_im(y);
    Value re = cross(a, c, OP_SUBTRACT, b, d);
    return Complex_new(re, cross(a, d, OP_ADD, b, c));
}

static Value divide(Value x, Value y) {
    Value a = Complex_re(x);
    Value b = Complex_im(x);
    Value c = Complex_re(y);
    Value d = Complex_im(y);
    if (y.kind != VALUE_COMPLEX) {
        Value re = on_parts(OP_DIVIDE, a, c);
        return Complex_new(re, on_parts(OP_DIVIDE, b, c));
    }

    Value norm = cross(c, c, OP_ADD, d, d);
    Value re = on_parts(OP_DIVIDE, cross(a, c, OP_ADD, b, d), norm);
    return Complex_new(re, on_parts(OP_DIVIDE, cross(b, c, OP_SUBTRACT, a, d), norm));
}

/* (bi)^n, where n is `turns` modulo 4. */
static Value imaginary_power(Value b, long turns, Value n) {
    Value size = on_parts(OP_POWER, b, n);
    size = turns >= 2 ? on_parts(OP_SUBTRACT, Value_word(0), size) : size;
    return turns % 2 ? Complex_new(Value_word(0), size) : Value_retain(size);
}

static bool is_on_diagonal(Value x) {
    Value a = Complex_re(x);
    Value b = Complex_im(x);
    return a.kind <= VALUE_FRACTION && b.kind <= VALUE_FRACTION &&
           (Number_compare(a, b) == 0 || Value_is_zero(on_parts(OP_ADD, a, b)));
}

/* By squaring. On the imaginary axis, the power of the one part will do. A number on a diagonal has
 * its square there, and squaring on would make parts that are 0 but too long to be seen to be. */
static Value whole_power(Value x, AP_const_T n, Value exponent) {
    if (Value_is_zero(Complex_re(x))) {
        return imaginary_power(Complex_im(x), AP_modi(n, 4), exponent);
    }

    Value *power = Value_temp();
    if (is_on_diagonal(x)) {
        long eighths = AP_modi(n, 8);
        Value half = on_parts(OP_QUOTIENT, exponent, Value_word(2));
        *power = multiply(x, x);
        Value_set(power, imaginary_power(Complex_im(*power), eighths / 2, half));
        return eighths % 2 ? multiply(*power, x) : Value_take(power);
    }

    struct AP_T count = AP_view(n, false);
    *power = Value_word(1);
    for (size_t i = AP_bit_length(&count); i-- > 0;) {
        Scope scope = Scope_open();
        Value_set(power, multiply(*power, *power));
        if (AP_bit(&count, i)) {
            Value_set(power, multiply(*power, x));
        }
        Scope_close(scope);
        Work_poll();
    }
    return n->negative ? divide(Value_word(1), *power) : Value_take(power);
}

/* An exponent of n/2 is that of a square root, which may be exact. */
static Value power(Value x, Value y) {
    y = y.kind == VALUE_DEFERRED && Value_is_whole(y) ? Value_exact(y) : Value_known(y);
    Number_view view;
    Fraction_const_T ratio = y.kind <= VALUE_FRACTION ? Number_fraction(&view, y) : NULL;
    if (ratio && Fraction_is_integer(ratio)) {
        return whole_power(x, &ratio->numerator, y);
    }
    if (ratio && AP_cmpi(&ratio->denominator, 2) == 0) {
        Value *root = Value_temp();
        *root = Complex_value(Point_sqrt(Complex_point(x)), NULL);
        return Value_binary(&(Settings){0}, OP_POWER, *root, on_parts(OP_ADD, y, y));
    }
    return Complex_value(Point_pow(Complex_point(x), Complex_point(y)), "division by zero");
}

static Value operate(Operator op, Value a, Value b) {
    if (op == OP_ADD || op == OP_SUBTRACT) {
        Value re = on_parts(op, Complex_re(a), Complex_re(b));
        return Complex_new(re, on_parts(op, Complex_im(a), Complex_im(b)));
    }
    return op == OP_MULTIPLY ? multiply(a, b) : op == OP_DIVIDE ? divide(a, b) : power(a, b);
}

static XPCALC_NORETURN void refuse(Operator op) {
    Fault_raise(CALC_MATH, "%s cannot take a complex number", Operator_spelling(op));
}

Value Complex_binary(const Settings *settings, Operator op, Value a, Value b) {
    Complex_require(settings);
    if (op > OP_DIVIDE && op != OP_POWER) {
        a = Complex_settle(a);
        b = Complex_settle(b);
        if (a.kind == VALUE_COMPLEX || b.kind == VALUE_COMPLEX) {
            refuse(op);
        }
        return System_exact.binary(settings, op, a, b);
    }

    Scope scope = Scope_open();
    Value result = operate(op, a, b);
    Scope_close(scope);
    return result;
}

Value Complex_unary(const Settings *settings, Operator op, Value a) {
    if (op == OP_PLUS || op == OP_NEGATE) {
        return Complex_binary(settings, op == OP_PLUS ? OP_ADD : OP_SUBTRACT, Value_word(0), a);
    }
    if (Complex_settle(a).kind != VALUE_COMPLEX) {
        return Value_unary(settings, op, Complex_re(a));
    }
    if (op == OP_COMPLEMENT) {
        refuse(op);
    }
    if (op == OP_NOT) {
        return Value_word(0);
    }

    Complex_require(settings);
    Scope scope = Scope_open();
    Point x = Complex_point(a);
    x.re = Inexact_real(on_parts(OP_ADD, Complex_re(a), Value_word(1)));
    Value result = Complex_value(Point_special(SPECIAL_GAMMA, x), NULL);
    Scope_close(scope);
    return result;
}
