/* Powers and roots. */
#include <math.h>

#include "ap/real/deferred.h"
#include "ap/real/form.h"
#include "ap/real/free/free.h"
#include "ap/real/function.h"
#include "ap/theory/root.h"

enum {
    MOST_EXPANDED = 1 << 10,  /* the highest power of a + b sqrt(n) that is multiplied out */
    MOST_OF_SURD = 1 << 20,   /* and of b sqrt(n) */
    MOST_EXACT_BITS = 1 << 26 /* of a rational power that only arises on the way to a real */
};

/* The n-th root of x if that is rational, and otherwise null. */
static Fraction_const_T exact_root(Fraction_const_T x, int64_t n) {
    Fraction_T root = Fraction_temp();
    bool exact = Root_take(&root->numerator, &x->numerator, (uint64_t)n) &&
                 Root_take(&root->denominator, &x->denominator, (uint64_t)n);
    return exact ? root : NULL;
}

/* Few numbers are a square modulo 64, and a double is near enough to the root of one that is. */
Real_T Algebra_word_root(int64_t n) {
    static const uint64_t SQUARES = 0x0202021202030213;
    uint64_t root =
        SQUARES >> n % XP_DIGIT_BITS & 1 ? (uint64_t)(int64_t)(sqrt((double)n) + 0.5) : 0;
    return root * root == (uint64_t)n ? Algebra_ratio((int64_t)root, 1)
                                      : Term_unary(TERM_SURD, NULL, n);
}

/* sqrt(p / q) is sqrt(pq) / q. */
Real_T Algebra_surd(Fraction_const_T x) {
    int64_t p;
    int64_t q;
    if (!AP_to_int64(&x->numerator, &p) || !AP_to_int64(&x->denominator, &q) ||
        __builtin_mul_overflow(p, q, &p)) {
        Fraction_const_T root = exact_root(x, 2);
        return root ? Term_rational(root) : Term_unary(TERM_ROOT, Term_rational(x), 2);
    }

    Real_T root = Algebra_word_root(p);
    return q == 1 ? root : Algebra_scale(root, Form_ratio(1, q));
}

/* x > 0. An even root of a square is a root of half the degree. */
static Real_T take_root(Real_T x, int64_t n) {
    Fraction_const_T exact = Real_exact(x);
    if (n == 1) {
        return x;
    }
    if (exact && n == 2) {
        return Algebra_surd(exact);
    }
    if (exact) {
        int64_t first = n % 2 == 0 ? 2 : n;
        Fraction_const_T root = exact_root(exact, first);
        return root ? take_root(Term_rational(root), n / first) : Term_unary(TERM_ROOT, x, n);
    }

    if (n == 2 && x->kind == TERM_MUL && Term_same(x->left, x->right)) {
        return Real_sign(x->left) < 0 ? Algebra_neg(x->left) : x->left;
    }
    return Term_unary(TERM_ROOT, x, n);
}

static Real_T multiply_out(Real_T x, int64_t n) {
    if (n == 1) {
        return x;
    }
    Real_T half = multiply_out(x, n / 2);
    Real_T square = Algebra_mul(half, half);
    return n % 2 ? Algebra_mul(square, x) : square;
}

static Real_T raise_fraction(Fraction_const_T x, int64_t n) {
    AP_word word;
    return Deferred_power(Term_rational(x), AP_view_int(&word, n));
}

/* x is not rational, nor 0 if n < 0. 0 < |n| < 2^63. */
static Real_T raise_real(Real_T x, int64_t n) {
    Form form = Form_of(x);
    int64_t size = n < 0 ? -n : n;

    if (Form_is_multiple(form, TERM_SURD) && size <= MOST_OF_SURD) {
        Real_T even = raise_fraction(Real_exact(Algebra_mul(x, x)), (n - size % 2) / 2);
        return size % 2 ? Algebra_mul(even, x) : even;
    }
    if (x->kind == TERM_ROOT && n % x->n == 0 &&
        (double)x->leaf_bits * (double)size <= MOST_EXACT_BITS &&
        (Real_exact(x->left) || size == x->n)) {
        return Algebra_power(x->left, Form_ratio(n / x->n, 1));
    }
    if (size <= 2 || (form.core->kind == TERM_SURD && size <= MOST_EXPANDED)) {
        return multiply_out(n < 0 ? Algebra_div(Algebra_ratio(1, 1), x) : x, size);
    }
    return Term_unary(TERM_POWER, x, n);
}

/* x > 0. */
static Real_T raise_positive(Real_T x, Fraction_const_T y) {
    int64_t p;
    int64_t q;
    if (!AP_to_int64(&y->numerator, &p) || p == INT64_MIN || !AP_to_int64(&y->denominator, &q)) {
        Real_T exponent = Algebra_scale(Function_apply(&Function_ln, x), y);
        return (Real_exact(exponent) ? Function_apply : Term_call)(&Function_exp, exponent);
    }

    Real_T root = take_root(x, q);
    AP_word word;
    return root->rational ? Deferred_power(root, AP_view_int(&word, p)) : raise_real(root, p);
}

/* A positive whole power needs no sign, and so raises no doubt. */
Real_T Algebra_power(Real_T x, Fraction_const_T y) {
    int64_t n;
    if (x->free) {
        return Free_power(x, y);
    }
    if (Form_sign(y) == 0) {
        return Algebra_ratio(1, 1);
    }
    if (Term_calls(x, &Function_exp) && Real_exact(x->left)) {
        return Function_apply(&Function_exp, Algebra_scale(x->left, y));
    }
    if (Term_is_power_of_positive(x)) {
        return Algebra_power(x->left, Form_product(y, Form_ratio(x->n, 1)));
    }
    if (x->rational && Fraction_is_integer(y) && Context_current.longest_fraction > 0) {
        return Deferred_power(x, &y->numerator);
    }
    if (Fraction_is_integer(y) && AP_to_int64(&y->numerator, &n) && n > 0) {
        return Real_exact(x) ? raise_fraction(Real_exact(x), n) : raise_real(x, n);
    }

    int sign = Real_sign(x);
    if (sign == 0) {
        return Form_sign(y) > 0 ? Algebra_ratio(0, 1) : NULL;
    }
    if (sign > 0) {
        return raise_positive(x, y);
    }
    if (!AP_bit(&y->denominator, 0)) {
        return NULL;
    }
    Real_T size = raise_positive(Algebra_neg(x), y);
    return AP_bit(&y->numerator, 0) ? Algebra_neg(size) : size;
}

static Real_T raise_to_real(Real_T x, Real_T y) {
    if (x->free || y->free) {
        return Free_pow(x, y);
    }

    int sign = Real_sign(x);
    if (sign != 0) {
        return sign > 0
                   ? Function_apply(&Function_exp, Algebra_mul(y, Function_apply(&Function_ln, x)))
                   : NULL;
    }
    sign = Real_sign(y);
    return sign < 0 ? NULL : Algebra_ratio(sign == 0, 1);
}

const Real_function Function_square_root = {.tag = 44, Ball_sqrt, .low = {END_OPEN, 0}};

Real_T Real_pow(Real_T x, Real_T y) {
    REQUIRE(x);

    Scope scope = Scope_open();
    return Term_keep(scope, Real_exact(y) ? Algebra_power(x, Real_exact(y)) : raise_to_real(x, y));
}

Real_T Real_sqrt(Real_T x) {
    REQUIRE(x);

    Scope scope = Scope_open();
    return Term_keep(scope, Algebra_power(x, Form_ratio(1, 2)));
}
