/* The four operations, on forms where they can be. */
#include "ap/real/form.h"
#include "ap/real/function.h"

Real_T Algebra_ratio(int64_t numerator, int64_t denominator) {
    return Term_rational(Form_ratio(numerator, denominator));
}

Real_T Algebra_scale(Real_T x, Fraction_const_T factor) {
    if (Form_is_one(factor)) {
        return x;
    }
    Form form = Form_of(x);
    return Form_real(Form_product(form.offset, factor), Form_product(form.factor, factor),
                     form.core);
}

Real_T Algebra_neg(Real_T x) {
    return Algebra_scale(x, Form_ratio(-1, 1));
}

/* Writes two forms over one core, if that can be done. */
static bool share_core(Form *x, Form *y) {
    if (!x->core || !y->core) {
        x->core = y->core = x->core ? x->core : y->core;
        return true;
    }

    Fraction_const_T proportion = Form_proportion(x->core, y->core);
    if (proportion) {
        *y = (Form){y->offset, Form_product(y->factor, proportion), x->core};
    }
    return proportion != NULL;
}

static Real_T combine(Term_kind kind, Real_T left, Real_T right) {
    Form x = Form_of(left);
    Form y = Form_of(right);
    if (!share_core(&x, &y)) {
        return Term_binary(kind, left, right);
    }

    Fraction_T (*operation)(Fraction_T, Fraction_const_T, Fraction_const_T) =
        kind == TERM_ADD ? Fraction_add_to : Fraction_sub_to;
    return Form_real(operation(Fraction_temp(), x.offset, y.offset),
                     operation(Fraction_temp(), x.factor, y.factor), x.core);
}

Real_T Algebra_add(Real_T x, Real_T y) {
    return combine(TERM_ADD, x, y);
}

Real_T Algebra_sub(Real_T x, Real_T y) {
    return combine(TERM_SUB, x, y);
}

/* (a + b sqrt(n)) (c + d sqrt(n)) = ac + bdn + (ad + bc) sqrt(n). */
static Real_T multiply_in_field(Form x, Form y) {
    Fraction_const_T square =
        Form_product(Form_product(x.factor, y.factor), Form_ratio(x.core->n, 1));
    return Form_real(Form_sum(Form_product(x.offset, y.offset), square),
                     Form_sum(Form_product(x.offset, y.factor), Form_product(x.factor, y.offset)),
                     x.core);
}

static bool is_rational_power_of_e(Real_T x) {
    return Term_calls(x, &Function_exp) && Real_exact(x->left);
}

/* The product of two cores, or null if it is nothing simpler. */
static Real_T multiply_cores(Real_T x, Real_T y) {
    int64_t radicand;
    if (x->kind == TERM_SURD && y->kind == TERM_SURD &&
        !__builtin_mul_overflow(x->n, y->n, &radicand)) {
        return Algebra_surd(Form_ratio(radicand, 1));
    }
    if (x->kind == TERM_ROOT && x->n == 2 && Term_same(x, y)) {
        return x->left;
    }
    if (is_rational_power_of_e(x) && is_rational_power_of_e(y)) {
        return Function_apply(&Function_exp, Algebra_add(x->left, y->left));
    }
    if (x->kind == TERM_DIV && Term_same(x->right, y)) {
        return x->left;
    }
    return y->kind == TERM_DIV && Term_same(y->right, x) ? y->left : NULL;
}

Real_T Algebra_mul(Real_T left, Real_T right) {
    Form x = Form_of(left);
    Form y = Form_of(right);
    if (!x.core || !y.core) {
        return x.core ? Algebra_scale(left, y.offset) : Algebra_scale(right, x.offset);
    }
    if (left->free || right->free) {
        return Term_same(left, right) ? Term_unary(TERM_POWER, left, 2)
                                      : Term_binary(TERM_MUL, left, right);
    }
    if (x.core->kind == TERM_SURD && share_core(&x, &y)) {
        return multiply_in_field(x, y);
    }

    Real_T product = Form_sign(x.offset) == 0 && Form_sign(y.offset) == 0
                         ? multiply_cores(x.core, y.core)
                         : NULL;
    return product ? Algebra_scale(product, Form_product(x.factor, y.factor))
                   : Term_binary(TERM_MUL, left, right);
}

/* 1 / x, or null if it is nothing simpler. 1 / (a + b sqrt(n)) is (a - b sqrt(n)) / (a^2 - n
 * b^2). */
static Real_T invert(Form x) {
    if (!x.core) {
        return Term_rational(Form_quotient(&Form_one, x.offset));
    }
    if (x.core->kind == TERM_SURD) {
        Fraction_const_T minus = Fraction_neg_to(Fraction_temp(), x.factor);
        Fraction_const_T norm =
            Form_sum(Form_product(x.offset, x.offset),
                     Form_product(Form_product(x.factor, minus), Form_ratio(x.core->n, 1)));
        return Form_real(Form_quotient(x.offset, norm), Form_quotient(minus, norm), x.core);
    }
    if (Form_sign(x.offset) == 0 && is_rational_power_of_e(x.core)) {
        return Algebra_scale(Function_apply(&Function_exp, Algebra_neg(x.core->left)),
                             Form_quotient(&Form_one, x.factor));
    }
    return NULL;
}

/* The quotient, or null if it is nothing simpler. The divisor has a core. */
static Real_T cancel(Form x, Form y) {
    if (share_core(&x, &y)) {
        Fraction_const_T ratio = Form_quotient(x.factor, y.factor);
        return Fraction_cmp(x.offset, Form_product(y.offset, ratio)) == 0 ? Term_rational(ratio)
                                                                          : NULL;
    }
    if (!Form_is_multiple(x, TERM_MUL) || Form_sign(y.offset) != 0) {
        return NULL;
    }

    Real_T rest = Term_same(x.core->right, y.core)  ? x.core->left
                  : Term_same(x.core->left, y.core) ? x.core->right
                                                    : NULL;
    return rest ? Algebra_scale(rest, Form_quotient(x.factor, y.factor)) : NULL;
}

Real_T Algebra_div(Real_T left, Real_T right) {
    if (right->free) {
        return Term_binary(TERM_DIV, left, right);
    }
    if (Real_sign(right) == 0) {
        return NULL;
    }

    Form y = Form_of(right);
    Real_T inverse = invert(y);
    if (inverse) {
        return Algebra_mul(left, inverse);
    }
    Real_T quotient = cancel(Form_of(left), y);
    return quotient ? quotient : Term_binary(TERM_DIV, left, right);
}

int Algebra_side(Real_T x, int n) {
    return n == 0 ? Real_sign(x) : Real_cmp(x, Algebra_ratio(n, 1));
}

/* A value too near 0 for its rough ball to have a sign needs no decision. */
static Real_T exact_size(Real_T x) {
    struct Ball_T rough = Term_evaluate(x, ROUGH_BITS);
    if (Ball_sign(&rough) == 0 && !Real_exact(x)) {
        return NULL;
    }
    return Ball_sign(&rough) < 0 ? Algebra_neg(x) : x;
}

static Ball_T ball_size(Ball_T z, Ball_const_T x, size_t bits) {
    (void)bits;
    return Ball_abs(z, x);
}

const Real_function Function_abs = {
    .tag = 22, ball_size, .exact = exact_size, .parity = PARITY_EVEN};

Real_T Real_abs(Real_T x) {
    return Function_call(&Function_abs, x);
}

Real_T Real_neg(Real_T x) {
    Scope scope = Scope_open();
    return Term_keep(scope, Algebra_neg(x));
}

Real_T Real_add(Real_T x, Real_T y) {
    Scope scope = Scope_open();
    return Term_keep(scope, Algebra_add(x, y));
}

Real_T Real_sub(Real_T x, Real_T y) {
    Scope scope = Scope_open();
    return Term_keep(scope, Algebra_sub(x, y));
}

Real_T Real_mul(Real_T x, Real_T y) {
    Scope scope = Scope_open();
    return Term_keep(scope, Algebra_mul(x, y));
}

Real_T Real_div(Real_T x, Real_T y) {
    Scope scope = Scope_open();
    return Term_keep(scope, Algebra_div(x, y));
}
