/* Gamma, its relatives and zeta. A short fraction is brought to between 0 and 1 by
 * gamma(x + 1) = x gamma(x), so that values which that joins are known to be joined. */
#include "ap/real/form.h"
#include "ap/real/special.h"
#include "ap/special/special.h"

enum {
    MOST_STEPS = 300,
    MOST_FACTORIAL = 20000, /* that is worked out at once */
    MOST_BERNOULLI = 2000,
    SHORT_BITS = 128,
    MOST_PLAIN_BETA_LOG = 40
};

/* Whether x is a fraction n + part, where n is small and 0 < part <= 1. */
static bool split(Real_T x, int64_t most, int64_t *n, Fraction_const_T *part) {
    if (!Real_exact(x) || x->leaf_bits > SHORT_BITS ||
        !AP_to_int64(Fraction_floor_to(AP_temp(), x->exact), n) || *n < -most || *n > most) {
        return false;
    }
    *n -= x->integer;
    *part = Form_sum(x->exact, Form_ratio(-*n, 1));
    return true;
}

/* gamma(x + n) / gamma(x). If it is added, digamma(x + n) - digamma(x) instead. */
static Fraction_const_T shift(Fraction_const_T x, int64_t n, bool added) {
    Fraction_T total = Fraction_copy_to(Fraction_temp(), added ? &Form_zero : &Form_one);
    for (int64_t k = n < 0 ? n : 0; k < (n < 0 ? 0 : n); k++) {
        Scope scope = Scope_open();
        Fraction_const_T factor = Form_sum(x, Form_ratio(k, 1));
        if (added) {
            Fraction_add_to(total, total, Form_quotient(Form_ratio(n < 0 ? -1 : 1, 1), factor));
        } else {
            (n < 0 ? Fraction_div_to : Fraction_mul_to)(total, total, factor);
        }
        Scope_close(scope);
    }
    return total;
}

static bool is_half(Fraction_const_T part) {
    return AP_cmpi(&part->denominator, 2) == 0;
}

static Real_T pi(void) {
    return Term_unary(TERM_PI, NULL, 0);
}

static Fraction_const_T factorial(int64_t n) {
    Fraction_T z = Fraction_temp();
    AP_factorial_to(&z->numerator, (unsigned long)n);
    return z;
}

static Real_T exact_gamma(Real_T x) {
    int64_t n;
    Fraction_const_T part;
    if (!split(x, x->integer ? MOST_FACTORIAL : MOST_STEPS, &n, &part)) {
        return NULL;
    }
    if (x->integer) {
        return Term_rational(factorial(n));
    }

    Real_T base =
        is_half(part) ? Algebra_power(pi(), part) : Term_call(&Function_gamma, Term_rational(part));
    return Algebra_scale(base, shift(part, n, false));
}

static Real_T exact_lgamma(Real_T x) {
    int64_t n;
    Fraction_const_T part;
    if (!split(x, MOST_STEPS, &n, &part) || (!x->integer && !is_half(part))) {
        return NULL;
    }
    Real_T value = exact_gamma(x);
    return Function_apply(&Function_ln, value->negative ? Algebra_neg(value) : value);
}

/* digamma(1) is -euler_gamma, and digamma(1/2) is 2 ln 2 less. */
static Real_T exact_digamma(Real_T x) {
    int64_t n;
    Fraction_const_T part;
    if (!split(x, MOST_STEPS, &n, &part)) {
        return NULL;
    }

    Real_T base = x->integer || is_half(part)
                      ? Algebra_neg(Term_unary(TERM_CONSTANT, NULL, SPECIAL_EULER_GAMMA))
                      : Term_call(&Function_digamma, Term_rational(part));
    if (is_half(part)) {
        base = Algebra_sub(base, Algebra_scale(Function_apply(&Function_ln, Algebra_ratio(2, 1)),
                                               Form_ratio(2, 1)));
    }
    return Algebra_add(base, Term_rational(shift(part, n, true)));
}

static bool is_known_pole(Real_T x) {
    return Real_exact(x) && x->integer && Form_sign(x->exact) <= 0;
}

static bool is_pole(Real_T x) {
    if (x->free || Real_sign(x) > 0) {
        return false;
    }
    struct Fraction_T whole = Fraction_view(Real_floor_to(AP_temp(), x));
    return Real_cmp(x, Term_rational(&whole)) == 0;
}

const Real_function Function_gamma = {
    .tag = 64, Ball_gamma, .exact = exact_gamma, .lacks = is_known_pole};

const Real_function Function_lgamma = {
    .tag = 65, Ball_lgamma, .exact = exact_lgamma, .lacks = is_known_pole};

const Real_function Function_digamma = {
    .tag = 66, Ball_digamma, .exact = exact_digamma, .lacks = is_known_pole};

static Real_T call_off_poles(const Real_function *f, Real_T x) {
    Scope scope = Scope_open();
    return Term_keep(scope, is_pole(x) ? NULL : Function_apply(f, x));
}

Real_T Real_gamma(Real_T x) {
    return call_off_poles(&Function_gamma, x);
}

Real_T Real_lgamma(Real_T x) {
    return call_off_poles(&Function_lgamma, x);
}

Real_T Real_digamma(Real_T x) {
    return call_off_poles(&Function_digamma, x);
}

static bool is_few(Real_T x) {
    return Real_exact(x) && x->integer && AP_cmpi(&x->exact->numerator, MOST_STEPS) <= 0;
}

/* (n - 1)! / (x (x + 1) ... (x + n - 1)) */
static Real_T beta_of_few(Real_T x, int64_t n) {
    Real_T product = x;
    for (int64_t k = 1; k < n; k++) {
        product = Algebra_mul(product, Algebra_add(x, Algebra_ratio(k, 1)));
    }
    return Algebra_div(Term_rational(factorial(n - 1)), product);
}

static bool is_vast(Real_T x) {
    struct Ball_T rough = Term_rough(x);
    return !Bound_below(Ball_least(&rough), MOST_PLAIN_BETA_LOG);
}

/* Off the poles, gamma is negative where the floor is negative and odd. */
static bool has_negative_gamma(Real_T x) {
    return Real_sign(x) < 0 && AP_modi(Real_floor_to(AP_temp(), x), 2) != 0;
}

static Real_T beta_by_logarithms(Real_T x, Real_T y, Real_T sum) {
    const Real_function *f = &Function_lgamma;
    Real_T both = Algebra_add(Function_apply(f, x), Function_apply(f, y));
    Real_T size = Function_apply(&Function_exp, Algebra_sub(both, Function_apply(f, sum)));
    bool negative = has_negative_gamma(x) ^ has_negative_gamma(y) ^ has_negative_gamma(sum);
    return negative ? Algebra_neg(size) : size;
}

/* Neither is a pole. The gammas of vast operands are out of range, although their quotient may not
 * be. */
static Real_T beta(Real_T x, Real_T y) {
    Real_T sum = Algebra_add(x, y);
    if (is_pole(sum)) {
        return Algebra_ratio(0, 1);
    }
    if (is_few(x) || is_few(y)) {
        return beta_of_few(is_few(y) ? x : y, AP_tolong(&(is_few(y) ? y : x)->exact->numerator));
    }

    if (!sum->free && (is_vast(x) || is_vast(y))) {
        return beta_by_logarithms(x, y, sum);
    }

    const Real_function *f = &Function_gamma;
    return Algebra_div(Algebra_mul(Function_apply(f, x), Function_apply(f, y)),
                       Function_apply(f, sum));
}

Real_T Real_beta(Real_T x, Real_T y) {
    Scope scope = Scope_open();
    return Term_keep(scope, is_pole(x) || is_pole(y) ? NULL : beta(x, y));
}

/* zeta(1 - n) = -B(n) / n, for n > 1; and for an even n, zeta(n) = |B(n)| (2 pi)^n / (2 n!). */
static Real_T exact_zeta(Real_T x) {
    if (!Real_exact(x) || !x->integer) {
        return NULL;
    }
    bool even = !AP_bit(&x->exact->numerator, 0);
    if (even && Form_sign(x->exact) <= 0) {
        return Algebra_ratio(x->negative ? 0 : -1, 2);
    }

    int64_t s;
    if (!AP_to_int64(&x->exact->numerator, &s) || s < -MOST_BERNOULLI || s > MOST_STEPS ||
        (s > 0 && !even)) {
        return NULL;
    }
    int64_t n = s < 0 ? 1 - s : s;
    Fraction_T value = Fraction_bernoulli_to(Fraction_temp(), (unsigned long)n);
    if (s < 0) {
        return Term_rational(Form_quotient(value, Form_ratio(-n, 1)));
    }

    AP_lshift_to(&value->numerator, AP_abs_to(&value->numerator, &value->numerator), (size_t)n - 1);
    Fraction_ratio_to(value, &value->numerator, &value->denominator);
    return Algebra_scale(Algebra_power(pi(), Form_ratio(n, 1)), Form_quotient(value, factorial(n)));
}

static bool is_one(Real_T x) {
    return Real_exact(x) && Form_is_one(x->exact);
}

const Real_function Function_zeta = {
    .tag = 67, Ball_zeta, .exact = exact_zeta, .lacks = is_one, .nears_one = true};

Real_T Real_zeta(Real_T x) {
    REQUIRE(x);

    Scope scope = Scope_open();
    return Term_keep(
        scope, !x->free && Algebra_side(x, 1) == 0 ? NULL : Function_apply(&Function_zeta, x));
}
