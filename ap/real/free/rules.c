#include "ap/real/free/rules.h"

#include "ap/calculus/cauchy.h"
#include "ap/real/form.h"
#include "ap/real/special.h"

static Real_T square(Real_T x) {
    return Algebra_mul(x, x);
}

/* (a + b x^2)^(-1/n) */
static Real_T inverse_slope(Real_T x, int a, int b, int n) {
    Real_T below = Algebra_add(Algebra_ratio(a, 1), Algebra_scale(square(x), Form_ratio(b, 1)));
    return Algebra_power(below, Form_ratio(-1, n));
}

/* 2 e^(-x^2) / sqrt(pi), to the power `sign`. */
static Real_T bell(Real_T x, int sign) {
    Real_T quarter_pi = Algebra_scale(Term_unary(TERM_PI, NULL, 0), Form_ratio(1, 4));
    return Algebra_mul(Algebra_power(quarter_pi, Form_ratio(-sign, 2)),
                       Term_call(&Function_exp, Algebra_scale(square(x), Form_ratio(-sign, 1))));
}

static Real_T inverse(Real_T x) {
    return Algebra_power(x, Form_ratio(-1, 1));
}

/* Defines slope_of_NAME as this formula in x and value. */
#define SLOPE(name, formula)                                                                       \
    static Real_T slope_of_##name(Real_T x, Real_T value) {                                        \
        (void)x;                                                                                   \
        (void)value;                                                                               \
        return formula;                                                                            \
    }

SLOPE(exp, value)
SLOPE(ln, inverse(x))
SLOPE(sin, Term_call(&Function_cos, x))
SLOPE(cos, Algebra_neg(Term_call(&Function_sin, x)))
SLOPE(asin, inverse_slope(x, 1, -1, 2))
SLOPE(acos, Algebra_neg(inverse_slope(x, 1, -1, 2)))
SLOPE(atan, inverse_slope(x, 1, 1, 1))
SLOPE(sinh, Term_call(&Function_cosh, x))
SLOPE(cosh, Term_call(&Function_sinh, x))
SLOPE(tanh, inverse(square(Term_call(&Function_cosh, x))))
SLOPE(asinh, inverse_slope(x, 1, 1, 2))
SLOPE(acosh, inverse_slope(x, -1, 1, 2))
SLOPE(atanh, inverse_slope(x, 1, -1, 1))
SLOPE(erf, bell(x, 1))
SLOPE(erfc, Algebra_neg(bell(x, 1)))
SLOPE(erfinv, bell(value, -1))
SLOPE(lambertw, inverse(Algebra_add(x, Term_call(&Function_exp, value))))
SLOPE(gamma, Algebra_mul(value, Term_call(&Function_digamma, x)))
SLOPE(lgamma, Term_call(&Function_digamma, x))
SLOPE(digamma, Term_apply(SPECIAL_DIGAMMA_SLOPE, Algebra_ratio(1, 1), x))
SLOPE(zeta, Term_apply(SPECIAL_ZETA_SLOPE, Algebra_ratio(1, 1), x))

#define RULE(name)                                                                                 \
    { &Function_##name, Real_##name, Span_##name, Box_##name, slope_of_##name }

const Rule *Rule_for(const Real_function *function) {
    static const Rule rules[] = {
        RULE(exp),    RULE(ln),      RULE(sin),  RULE(cos),    RULE(asin),     RULE(acos),
        RULE(atan),   RULE(sinh),    RULE(cosh), RULE(tanh),   RULE(asinh),    RULE(acosh),
        RULE(atanh),  RULE(erf),     RULE(erfc), RULE(erfinv), RULE(lambertw), RULE(gamma),
        RULE(lgamma), RULE(digamma), RULE(zeta)};

    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++) {
        if (rules[i].function == function) {
            return &rules[i];
        }
    }
    return NULL;
}

bool Rule_takes_order(Real_T term) {
    return term->row >= SPECIAL_BESSEL;
}

static long order_of(Real_T term) {
    return AP_tolong(&term->left->exact->numerator);
}

/* A derivative has the poles of its function. */
Real_T Rule_order_real(Real_T term, Real_T x) {
    Real_T *slot = Term_slot();
    if (term->row == SPECIAL_BESSEL) {
        return *slot = Real_besselj(order_of(term), x);
    }
    *slot = (term->row == SPECIAL_ZETA_SLOPE ? Real_zeta : Real_digamma)(x);
    return *slot ? Term_apply(term->row, term->left, x) : NULL;
}

Span Rule_order_span(Real_T term, Span x, size_t bits) {
    if (term->row == SPECIAL_BESSEL) {
        return Span_besselj(order_of(term), x, bits);
    }
    Span z = Span_of(Special_ball(Ball_temp(), term, NULL, Span_ball(x, bits), bits), bits);
    return Span_flawed(z, x.flaws | (Span_is_finite(z) ? 0 : FLAW_GAP));
}

Box Rule_order_box(Real_T term, Box x, size_t bits) {
    if (term->row == SPECIAL_BESSEL) {
        return Box_besselj(order_of(term), x, bits);
    }
    Bound slope = Cauchy_bound(Special_function((Special_row)term->row), order_of(term) + 1,
                               Box_ball(x, bits), bits);
    return Box_by_slope(Rule_order_span(term, x.re, bits), x, slope, bits);
}

/* The slope of J(n) is half of J(n - 1) - J(n + 1). */
Real_T Rule_order_slope(Real_T term) {
    Special_row row = (Special_row)term->row;
    Real_T higher = Algebra_ratio(order_of(term) + 1, 1);
    Real_T lower = Algebra_ratio(order_of(term) - 1, 1);
    if (!Special_takes(row, higher, term->right) ||
        (row == SPECIAL_BESSEL && !Special_takes(row, lower, term->right))) {
        return NULL;
    }

    Real_T next = Term_apply(row, higher, term->right);
    return row != SPECIAL_BESSEL
               ? next
               : Algebra_scale(Algebra_sub(Term_apply(row, lower, term->right), next),
                               Form_ratio(1, 2));
}
