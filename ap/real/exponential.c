/* The exponential, the logarithm and the hyperbolic functions. */
#include "ap/real/form.h"
#include "ap/real/function.h"

enum { MOST_EXACT_BITS = 1 << 20 };

/* Whether x^y is worth working out as a fraction or a root. */
static bool is_modest_power(Real_T x, Fraction_const_T y) {
    return Real_exact(x) && y->denominator.length == 1 &&
           (double)x->leaf_bits * AP_todouble(&y->numerator) <= MOST_EXACT_BITS &&
           (double)x->leaf_bits * AP_todouble(&y->numerator) >= -MOST_EXACT_BITS;
}

static Real_T one_at_zero(Real_T x) {
    return Form_is_zero(x) ? Algebra_ratio(1, 1) : NULL;
}

static Real_T zero_at_one(Real_T x) {
    return Real_exact(x) && Form_is_one(Real_exact(x)) ? Algebra_ratio(0, 1) : NULL;
}

static Real_T exact_exponential(Real_T x) {
    Form form = Form_of(x);
    if (Form_is_multiple_of_call(form, &Function_ln) &&
        is_modest_power(form.core->left, form.factor)) {
        return Algebra_power(form.core->left, form.factor);
    }
    return one_at_zero(x);
}

/* The logarithm of a root or a power of a fraction is written by that of the fraction. */
static Real_T exact_logarithm(Real_T x) {
    if (Form_is_multiple(Form_of(x), TERM_SURD)) {
        return Algebra_scale(Function_apply(&Function_ln, Algebra_mul(x, x)), Form_ratio(1, 2));
    }
    if (Term_is_power_of_positive(x)) {
        return Algebra_scale(Function_apply(&Function_ln, x->left), Form_ratio(x->n, 1));
    }
    if (x->kind == TERM_ROOT && Real_exact(x->left)) {
        return Algebra_scale(Function_apply(&Function_ln, x->left), Form_ratio(1, x->n));
    }
    return zero_at_one(x);
}

const Real_function Function_exp = {
    .tag = 23, Ball_exp, .exact = exact_exponential, .undoes = &Function_ln};

const Real_function Function_ln = {
    .tag = 24, Ball_ln, .low = {END_OPEN, 0}, .exact = exact_logarithm, .undoes = &Function_exp};

const Real_function Function_sinh = {
    .tag = 30, Ball_sinh, .undoes = &Function_asinh, .parity = PARITY_ODD, .hyperbolic = true};

const Real_function Function_cosh = {.tag = 31,
                                     Ball_cosh,
                                     .exact = one_at_zero,
                                     .undoes = &Function_acosh,
                                     .parity = PARITY_EVEN,
                                     .hyperbolic = true};

const Real_function Function_tanh = {
    .tag = 32, Ball_tanh, .undoes = &Function_atanh, .parity = PARITY_ODD, .hyperbolic = true};

const Real_function Function_asinh = {
    .tag = 33, Ball_asinh, .undoes = &Function_sinh, .parity = PARITY_ODD};

const Real_function Function_acosh = {
    .tag = 34, Ball_acosh, .low = {END_CLOSED, 1}, .exact = zero_at_one};

const Real_function Function_atanh = {.tag = 35,
                                      Ball_atanh,
                                      .low = {END_OPEN, -1},
                                      .high = {END_OPEN, 1},
                                      .undoes = &Function_tanh,
                                      .parity = PARITY_ODD};

Real_T Real_exp(Real_T x) {
    return Function_call(&Function_exp, x);
}

Real_T Real_ln(Real_T x) {
    return Function_call(&Function_ln, x);
}

Real_T Real_sinh(Real_T x) {
    return Function_call(&Function_sinh, x);
}

Real_T Real_cosh(Real_T x) {
    return Function_call(&Function_cosh, x);
}

Real_T Real_tanh(Real_T x) {
    return Function_call(&Function_tanh, x);
}

Real_T Real_asinh(Real_T x) {
    return Function_call(&Function_asinh, x);
}

Real_T Real_acosh(Real_T x) {
    return Function_call(&Function_acosh, x);
}

Real_T Real_atanh(Real_T x) {
    return Function_call(&Function_atanh, x);
}
