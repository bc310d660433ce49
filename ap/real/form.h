/* Exact forms, and the algebra that keeps them.
 *
 * Every real is offset + factor * core, with two fractions and a term. Sums, products and functions
 * look at these before they make a term, and that is how sin(pi), sqrt(2)^2 and x - x come out
 * exact. Results last until the scope closes, as in term.h. */
#ifndef AP_REAL_FORM_H
#define AP_REAL_FORM_H

#include "ap/real/term.h"

typedef struct Form {
    Fraction_const_T offset;
    Fraction_const_T factor;
    Real_T core; /* null for a rational, whose factor is 0 */
} Form;

extern const struct Fraction_T Form_zero;
extern const struct Fraction_T Form_one;

/* The form of x. For Form_of, a term with long fractions is its own core, so that the fractions in
 * a loop do not grow without end. */
Form Form_of(Real_T x);
Form Form_whole(Real_T x);

/* Whether the form is a multiple of a term of this kind. */
static inline bool Form_is_multiple(Form form, Term_kind kind) {
    return form.core && form.core->kind == kind && form.offset->numerator.length == 0;
}

/* The same for a call of this function. */
static inline bool Form_is_multiple_of_call(Form form, const struct Real_function *function) {
    return Form_is_multiple(form, TERM_CALL) && form.core->function == function;
}

static inline bool Form_is_zero(Real_T x) {
    return x->kind == TERM_RATIONAL && x->exact->numerator.length == 0;
}

Real_T Form_real(Fraction_const_T offset, Fraction_const_T factor, Real_T core);

/* y / x for two cores, if that is known to be rational; otherwise null. */
Fraction_const_T Form_proportion(Real_T x, Real_T y);

/* Fractions */

Fraction_const_T Form_ratio(int64_t numerator, int64_t denominator);

/* The midpoint of x. */
Fraction_const_T Form_exact_ball(Ball_const_T x);

static inline int Form_sign(Fraction_const_T x) {
    return AP_sign(&x->numerator);
}

static inline bool Form_is_one(Fraction_const_T x) {
    return Fraction_is_integer(x) && AP_cmpi(&x->numerator, 1) == 0;
}

static inline Fraction_const_T Form_sum(Fraction_const_T x, Fraction_const_T y) {
    return Form_sign(y) == 0 ? x : Fraction_add_to(Fraction_temp(), x, y);
}

static inline Fraction_const_T Form_product(Fraction_const_T x, Fraction_const_T y) {
    return Form_is_one(y) || Form_sign(x) == 0 ? x : Fraction_mul_to(Fraction_temp(), x, y);
}

static inline Fraction_const_T Form_quotient(Fraction_const_T x, Fraction_const_T y) {
    return Fraction_div_to(Fraction_temp(), x, y);
}

/* Algebra. Each does what its namesake in real.h does. */

Real_T Algebra_ratio(int64_t numerator, int64_t denominator);
Real_T Algebra_scale(Real_T x, Fraction_const_T factor);
Real_T Algebra_neg(Real_T x);
Real_T Algebra_add(Real_T x, Real_T y);
Real_T Algebra_sub(Real_T x, Real_T y);
Real_T Algebra_mul(Real_T left, Real_T right);
Real_T Algebra_div(Real_T left, Real_T right);
/* The sign of x - n. */
int Algebra_side(Real_T x, int n);

/* x^y, for a fraction y. */
Real_T Algebra_power(Real_T x, Fraction_const_T y);

/* The square root of a fraction that is not negative. */
Real_T Algebra_surd(Fraction_const_T x);

/* The square root of n >= 0. */
Real_T Algebra_word_root(int64_t n);

#endif
