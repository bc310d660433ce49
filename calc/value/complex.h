/* Complex numbers. Each part is a number of any other kind, so they are exact or put off just as
 * those are. They are not Value_is_number: what takes them says so. */
#ifndef CALC_VALUE_COMPLEX_H
#define CALC_VALUE_COMPLEX_H

#include "ap/real/plane.h"
#include "calc/value/operators.h"

/* The imaginary part is not known to be 0. After a long history it may yet turn out to be. */
typedef struct Complex {
    Object header;
    Value parts[2];
} Complex;

static inline bool Value_is_arithmetic(Value value) {
    return Value_is_number(value) || value.kind == VALUE_COMPLEX;
}

/* These borrow from a number that may be real. */

static inline Value Complex_re(Value x) {
    return x.kind == VALUE_COMPLEX ? x.complex_number->parts[0] : x;
}

static inline Value Complex_im(Value x) {
    return x.kind == VALUE_COMPLEX ? x.complex_number->parts[1] : Value_word(0);
}

/* The real part if the other is 0, and otherwise the value, which may be of any kind. */
Value Complex_settle(Value value);

/* re + im i. */
Value Complex_new(Value re, Value im);

/* The same for an im other than the word 0, as it is. */
Value Complex_hold(Value re, Value im);

/* Operators on numbers of which one is complex, or whose power is. */
Value Complex_binary(const Settings *settings, Operator op, Value a, Value b);
Value Complex_unary(const Settings *settings, Operator op, Value a);

/* Fails if the number system has no complex numbers. */
void Complex_require(const Settings *settings);

/* Any number as a point, which lasts as long as both it and the scope. */
Point Complex_point(Value x);

/* The value of a point. At a pole it fails with this cause. */
Value Complex_value(Point x, const char *pole);

/* Fails for a real operand whose result is not real, unless `complex` is set. */
void Complex_allow(const Settings *settings, const char *cause);

void Complex_destroy(Complex *x);

#endif
