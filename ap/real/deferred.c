/* Arithmetic that is put off. Each operation is one plain term, except on powers of one base and on
 * factorials, which often cancel. */
#include "ap/real/deferred.h"

#include "ap/real/facts.h"
#include "ap/real/form.h"
#include "ap/theory/product.h"

enum { MOST_FACTORS = 1 << 16 }; /* in a quotient of factorials that is multiplied out */

static bool is_long(double bits, bool integer) {
    size_t longest = integer ? Context_current.longest_integer : Context_current.longest_fraction;
    return longest > 0 && bits > (double)longest;
}

bool Deferred_is_long_power(Fraction_const_T x, AP_const_T n) {
    return !AP_is_unit(n) &&
           is_long(Facts_power_length(x, n), Fraction_is_integer(x) && !n->negative);
}

bool Deferred_is_long_factorial(int64_t n) {
    return is_long(Facts_factorial_length(n), true);
}

/* The exponent of a put-off power of an exact base, or null. */
static AP_const_T exponent_of(Real_T x) {
    if ((x->kind != TERM_POWER && x->kind != TERM_VAST_POWER) || !Real_exact(x->left)) {
        return NULL;
    }
    return x->kind == TERM_POWER ? AP_fromint_to(AP_temp(), x->n) : &x->fractions[0].numerator;
}

Real_T Deferred_power(Real_T x, AP_const_T n) {
    AP_const_T inner = exponent_of(x);
    if (inner) {
        n = AP_mul_to(AP_temp(), inner, n);
        x = x->left;
    }

    int64_t word = 0;
    bool is_word = AP_to_int64(n, &word) && word != INT64_MIN;
    if ((n->negative || !is_word) && Real_sign(x) == 0) {
        return n->negative ? NULL : Algebra_ratio(0, 1);
    }
    if (n->length == 0 || (is_word && word == 1)) {
        return n->length == 0 ? Algebra_ratio(1, 1) : x;
    }
    if (Real_exact(x) && !Deferred_is_long_power(x->exact, n)) {
        return Term_rational(Fraction_pow_to(Fraction_temp(), x->exact, n));
    }

    struct Fraction_T exponent = Fraction_view(n);
    return is_word ? Term_unary(TERM_POWER, x, word) : Term_vast_power(x, &exponent);
}

/* x as factor * core, where the factor is exact. */
static Real_T split_factor(Real_T x, Fraction_const_T *factor) {
    bool is_multiple = x->kind == TERM_MUL &&
                       (x->left->kind == TERM_RATIONAL) != (x->right->kind == TERM_RATIONAL);
    *factor = !is_multiple ? &Form_one : Real_exact(x->left) ? x->left->exact : x->right->exact;
    return !is_multiple ? x : Real_exact(x->left) ? x->right : x->left;
}

/* m! / n!, or null if they are far apart. */
static Real_T divide_factorials(int64_t m, int64_t n) {
    int64_t low = m < n ? m : n;
    int64_t high = m < n ? n : m;
    if (high - low > MOST_FACTORS) {
        return NULL;
    }

    Product product = Product_temp();
    for (int64_t factor = high; factor > low; factor--) {
        Product_add(&product, (XP_digit)factor);
    }
    struct Fraction_T ratio = Fraction_view(Product_take(AP_temp(), &product));
    return Term_rational(m < n ? Form_quotient(&Form_one, &ratio) : &ratio);
}

/* The product or the quotient of two cores, or null if it is nothing simpler. */
static Real_T merge_cores(Term_kind kind, Real_T x, Real_T y) {
    if (kind == TERM_DIV && x->kind == TERM_FACTORIAL && y->kind == TERM_FACTORIAL) {
        return divide_factorials(x->n, y->n);
    }

    AP_const_T m = exponent_of(x);
    AP_const_T n = m ? exponent_of(y) : NULL;
    if (!n || !Term_same(x->left, y->left)) {
        return NULL;
    }
    return Deferred_power(x->left, (kind == TERM_MUL ? AP_add_to : AP_sub_to)(AP_temp(), m, n));
}

static Real_T scale(Real_T core, Fraction_const_T factor) {
    if (Real_exact(core) || Form_sign(factor) == 0) {
        return Term_rational(Real_exact(core) ? Form_product(core->exact, factor) : factor);
    }
    return Form_is_one(factor) ? core : Term_binary(TERM_MUL, Term_rational(factor), core);
}

static Real_T multiply(Term_kind kind, Real_T x, Real_T y) {
    if (kind == TERM_DIV && Real_exact(x) && exponent_of(y)) {
        return scale(Deferred_power(y, AP_fromint_to(AP_temp(), -1)), x->exact);
    }

    Fraction_const_T a;
    Fraction_const_T b;
    Real_T left = split_factor(x, &a);
    Real_T right = split_factor(y, &b);
    Real_T core = merge_cores(kind, left, right);
    if (!core) {
        return Term_binary(kind, x, y);
    }

    return scale(core, kind == TERM_MUL ? Form_product(a, b) : Form_quotient(a, b));
}

static bool is_power_or_factorial(Real_T x) {
    return x->kind == TERM_POWER || x->kind == TERM_VAST_POWER || x->kind == TERM_FACTORIAL;
}

/* Cores whose quotient is short have a common factor, which is taken out. */
static Real_T add(Term_kind kind, Real_T x, Real_T y) {
    Fraction_const_T a;
    Fraction_const_T b;
    Real_T left = split_factor(x, &a);
    Real_T right = split_factor(y, &b);
    Real_T ratio = is_power_or_factorial(left) ? merge_cores(TERM_DIV, left, right) : NULL;
    if (!ratio || !Real_exact(ratio) ||
        Facts_length_of(ratio->exact) > Context_current.longest_fraction) {
        return Term_binary(kind, x, y);
    }
    return scale(right, (kind == TERM_ADD ? Fraction_add_to : Fraction_sub_to)(
                            Fraction_temp(), Form_product(a, ratio->exact), b));
}

/* The step that led from `from` to x, as x - from or its negation; or null if there was none. A
 * test for convergence asks for this, and it needs none of the history that the two share. */
static Real_T last_step(Real_T x, Real_T from, bool negated) {
    bool follows = (x->kind == TERM_ADD || x->kind == TERM_SUB) && x->left == from;
    Real_T step = follows ? x->right : x->kind == TERM_ADD && x->right == from ? x->left : NULL;
    if (!step || negated == (x->kind == TERM_SUB)) {
        return step;
    }
    return Real_exact(step) ? scale(step, Form_ratio(-1, 1))
                            : Deferred_binary(TERM_SUB, Algebra_ratio(0, 1), step);
}

static bool is_one(Real_T x) {
    return x->kind == TERM_RATIONAL && Form_is_one(x->exact);
}

Real_T Deferred_binary(Term_kind kind, Real_T x, Real_T y) {
    if (kind == TERM_DIV && !Term_has_sign(y) && Real_sign(y) == 0) {
        return NULL;
    }
    if (x == y && (kind == TERM_SUB || kind == TERM_DIV)) {
        return Algebra_ratio(kind == TERM_DIV, 1);
    }

    if (kind == TERM_SUB) {
        Real_T step = x->depth > y->depth ? last_step(x, y, false) : last_step(y, x, true);
        if (step) {
            return step;
        }
    }
    if (kind < TERM_MUL) {
        return Form_is_zero(y) ? x : Form_is_zero(x) && kind == TERM_ADD ? y : add(kind, x, y);
    }
    if (Form_is_zero(x) || is_one(y)) {
        return x;
    }
    return kind == TERM_MUL && (Form_is_zero(y) || is_one(x)) ? y : multiply(kind, x, y);
}
