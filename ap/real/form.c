#include "ap/real/form.h"

#include "ap/real/free/free.h"
#include "ap/real/function.h"
#include "ap/theory/root.h"

enum { SHORT_DIGITS = 8 };

static const XP_digit digit_one = 1;
const struct Fraction_T Form_zero = {{0}, {(XP_digit *)&digit_one, 1, 0, false}};
const struct Fraction_T Form_one = {{(XP_digit *)&digit_one, 1, 0, false},
                                    {(XP_digit *)&digit_one, 1, 0, false}};

Fraction_const_T Form_ratio(int64_t numerator, int64_t denominator) {
    AP_word above;
    AP_word below;
    return Fraction_ratio_to(Fraction_temp(), AP_view_int(&above, numerator),
                             AP_view_int(&below, denominator));
}

Fraction_const_T Form_exact_ball(Ball_const_T x) {
    size_t shift = (size_t)(x->scale < 0 ? -x->scale : x->scale) * XP_DIGIT_BITS;
    AP_T power = AP_lshift_to(AP_temp(), x->scale < 0 ? &AP_one : &x->mantissa, shift);
    return x->scale < 0 ? Fraction_ratio_to(Fraction_temp(), &x->mantissa, power)
                        : Fraction_ratio_to(Fraction_temp(), power, &AP_one);
}

Form Form_whole(Real_T x) {
    REQUIRE(x);

    if (x->kind == TERM_RATIONAL) {
        return (Form){x->exact, &Form_zero, NULL};
    }
    return x->kind == TERM_AFFINE ? (Form){&x->fractions[0], &x->fractions[1], x->left}
                                  : (Form){&Form_zero, &Form_one, x};
}

static bool is_short(Fraction_const_T x) {
    return x->numerator.length <= SHORT_DIGITS && x->denominator.length <= SHORT_DIGITS;
}

Form Form_of(Real_T x) {
    Form form = Form_whole(x);
    return !form.core || (is_short(form.offset) && is_short(form.factor))
               ? form
               : (Form){&Form_zero, &Form_one, x};
}

Real_T Form_real(Fraction_const_T offset, Fraction_const_T factor, Real_T core) {
    if (Form_sign(factor) == 0) {
        return core && core->free ? Free_within(Term_rational(offset), core)
                                  : Term_rational(offset);
    }
    return Form_sign(offset) == 0 && Form_is_one(factor) ? core : Term_affine(offset, factor, core);
}

/* sqrt(n) / sqrt(m) is sqrt(mn) / m. */
static Fraction_const_T proportion_of_surds(int64_t m, int64_t n) {
    AP_word word;
    AP_T root = AP_fromint_to(AP_temp(), n);
    if (!Root_take(root, AP_muli_to(root, root, m), 2)) {
        return NULL;
    }
    return Fraction_ratio_to(Fraction_temp(), root, AP_view_int(&word, m));
}

/* ln y / ln x for integers above 1, if it is rational. Then both are powers of one integer, and
 * Euclid's algorithm on the exponents is a chain of exact divisions, each of which at least halves
 * one of them. */
static Fraction_const_T proportion_of_logarithms(AP_const_T x, AP_const_T y) {
    size_t whole = AP_ilog(y, x);
    AP_T rest = AP_powu_to(AP_temp(), x, whole);
    AP_T remainder = AP_temp();
    AP_divmod_to(rest, remainder, y, rest);
    if (AP_sign(remainder) != 0) {
        return NULL;
    }

    Fraction_const_T ratio = Form_ratio((int64_t)whole, 1);
    if (AP_is_unit(rest)) {
        return ratio;
    }
    Fraction_const_T inverse = proportion_of_logarithms(rest, x);
    return inverse ? Form_sum(ratio, Form_quotient(&Form_one, inverse)) : NULL;
}

/* For positive fractions. Turned so that both are above 1, their numerators must be in
 * proportion, and their denominators in the same proportion. */
static Fraction_const_T proportion_of_fractions(Fraction_const_T x, Fraction_const_T y) {
    int x_sign = Fraction_cmp(x, &Form_one);
    int y_sign = Fraction_cmp(y, &Form_one);
    if (x_sign == 0 || y_sign == 0) {
        return NULL;
    }

    x = x_sign < 0 ? Form_quotient(&Form_one, x) : x;
    y = y_sign < 0 ? Form_quotient(&Form_one, y) : y;
    if (Fraction_is_integer(x) != Fraction_is_integer(y)) {
        return NULL;
    }

    Fraction_const_T ratio = proportion_of_logarithms(&x->numerator, &y->numerator);
    if (ratio && !Fraction_is_integer(x)) {
        Fraction_const_T below = proportion_of_logarithms(&x->denominator, &y->denominator);
        ratio = below && Fraction_cmp(below, ratio) == 0 ? ratio : NULL;
    }
    return ratio ? Form_product(ratio, Form_ratio(x_sign, y_sign)) : NULL;
}

Fraction_const_T Form_proportion(Real_T x, Real_T y) {
    if (x->kind != y->kind) {
        return NULL;
    }
    if (Term_same(x, y)) {
        return &Form_one;
    }
    if (x->kind == TERM_SURD) {
        return proportion_of_surds(x->n, y->n);
    }
    if (Term_calls(x, &Function_ln) && Term_calls(y, &Function_ln) && Real_exact(x->left) &&
        Real_exact(y->left)) {
        return proportion_of_fractions(Real_exact(x->left), Real_exact(y->left));
    }
    return NULL;
}

Fraction_const_T Real_exact(Real_T x) {
    REQUIRE(x);
    return x->kind == TERM_RATIONAL ? x->exact : NULL;
}

Real_T Real_fromfraction(Fraction_const_T x) {
    REQUIRE(x);

    Scope scope = Scope_open();
    return Term_keep(scope, Term_rational(x));
}

Real_T Real_frominteger(AP_const_T x) {
    REQUIRE(x);

    struct Fraction_T view = Fraction_view(x);
    return Real_fromfraction(&view);
}

Real_T Real_new(long n) {
    AP_word word;
    return Real_frominteger(AP_view_int(&word, n));
}
