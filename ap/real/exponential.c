/* The exponential, the logarithm and the hyperbolic functions. */
#include "ap/real/form.h"

enum { MOST_EXACT_BITS = 1 << 20 };

/* Whether x^y is worth working out as a fraction or a root. */
static bool is_modest_power(Real_T x, Fraction_const_T y) {
    return Real_exact(x) && y->denominator.length == 1 &&
           (double)x->leaf_bits * AP_todouble(&y->numerator) <= MOST_EXACT_BITS &&
           (double)x->leaf_bits * AP_todouble(&y->numerator) >= -MOST_EXACT_BITS;
}

Real_T Algebra_exp(Real_T x) {
    Form form = Form_of(x);
    if (!form.core && Form_sign(form.offset) == 0) {
        return Algebra_ratio(1, 1);
    }
    if (x->kind == TERM_LN) {
        return x->left;
    }
    if (Form_is_multiple(form, TERM_LN) && is_modest_power(form.core->left, form.factor)) {
        return Algebra_power(form.core->left, form.factor);
    }
    return Term_unary(TERM_EXP, x, 0);
}

/* x > 0. The logarithm of a root of a fraction is written by that of the fraction. */
static Real_T take_logarithm(Real_T x) {
    Form form = Form_of(x);
    if (!form.core && Form_is_one(form.offset)) {
        return Algebra_ratio(0, 1);
    }
    if (x->kind == TERM_EXP) {
        return x->left;
    }
    if (Form_is_multiple(form, TERM_SURD)) {
        return Algebra_scale(take_logarithm(Algebra_mul(x, x)), Form_ratio(1, 2));
    }
    if (x->kind == TERM_ROOT && Real_exact(x->left)) {
        return Algebra_scale(take_logarithm(x->left), Form_ratio(1, x->n));
    }
    return Term_unary(TERM_LN, x, 0);
}

/* The logarithm of a power of e needs no sign, which a tiny one might not show. */
Real_T Algebra_ln(Real_T x) {
    return x->kind == TERM_EXP || Real_sign(x) > 0 ? take_logarithm(x) : NULL;
}

Real_T Real_exp(Real_T x) {
    Scope scope = Scope_open();
    return Term_keep(scope, Algebra_exp(x));
}

Real_T Real_ln(Real_T x) {
    REQUIRE(x);

    Scope scope = Scope_open();
    return Term_keep(scope, Algebra_ln(x));
}

/* Applies a function that has a rational value at 0, and that undoes `inverse`. */
static Real_T apply(Term_kind kind, Real_T x, long at_zero, Term_kind inverse) {
    if (Real_exact(x) && Form_sign(Real_exact(x)) == 0) {
        return Real_new(at_zero);
    }
    Scope scope = Scope_open();
    return Term_keep(scope, x->kind == inverse ? x->left : Term_unary(kind, x, 0));
}

Real_T Real_sinh(Real_T x) {
    return apply(TERM_SINH, x, 0, TERM_ASINH);
}

Real_T Real_cosh(Real_T x) {
    return apply(TERM_COSH, x, 1, TERM_ACOSH);
}

Real_T Real_tanh(Real_T x) {
    return apply(TERM_TANH, x, 0, TERM_ATANH);
}

Real_T Real_asinh(Real_T x) {
    return apply(TERM_ASINH, x, 0, TERM_SINH);
}

Real_T Real_acosh(Real_T x) {
    Scope scope = Scope_open();
    int order = Real_cmp(x, Algebra_ratio(1, 1));
    if (order < 0) {
        return Term_keep(scope, NULL);
    }
    return Term_keep(scope, order == 0 ? Algebra_ratio(0, 1) : Term_unary(TERM_ACOSH, x, 0));
}

Real_T Real_atanh(Real_T x) {
    REQUIRE(x);

    Scope scope = Scope_open();
    bool inside = x->kind == TERM_TANH ||
                  (Real_cmp(x, Algebra_ratio(1, 1)) < 0 && Real_cmp(x, Algebra_ratio(-1, 1)) > 0);
    Scope_close(scope);
    return inside ? apply(TERM_ATANH, x, 0, TERM_TANH) : NULL;
}
