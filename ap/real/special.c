/* The special functions of two operands, the constants, Lambert's function and the mean of Gauss.
 */
#include "ap/real/special.h"

#include "ap/calculus/cauchy.h"
#include "ap/complex/parts.h"
#include "ap/real/form.h"
#include "ap/real/question.h"
#include "ap/special/special.h"

enum { MOST_ORDER_BITS = 60, MOST_HEIGHT_LOG = 40 };

bool Special_takes(Special_row row, Real_T left, Real_T right) {
    if (row >= SPECIAL_BESSEL) {
        AP_const_T order = Real_exact(left) && left->integer ? &left->exact->numerator : NULL;
        return order && (row == SPECIAL_BESSEL
                             ? AP_bit_length(order) <= MOST_ORDER_BITS
                             : AP_sign(order) > 0 && AP_cmpi(order, MOST_CAUCHY_ORDER) <= 0);
    }

    struct Ball_T height = Term_rough(right);
    return !Form_is_zero(right) && (row % SPECIAL_IMAGINARY != SPECIAL_ZETA ||
                                    Bound_below(Ball_least(&height), MOST_HEIGHT_LOG));
}

CBall_function *Special_function(Special_row row) {
    static CBall_function *const functions[] = {[SPECIAL_GAMMA] = CBall_gamma,
                                                [SPECIAL_LGAMMA] = CBall_lgamma,
                                                [SPECIAL_DIGAMMA] = CBall_digamma,
                                                [SPECIAL_ZETA] = CBall_zeta,
                                                [SPECIAL_ERF] = CBall_erf};
    return row == SPECIAL_DIGAMMA_SLOPE ? CBall_digamma
           : row == SPECIAL_ZETA_SLOPE  ? CBall_zeta
                                        : functions[row % SPECIAL_IMAGINARY];
}

Ball_T Special_ball(Ball_T z, Real_T x, Ball_const_T left, Ball_const_T right, size_t bits) {
    CBall_function *f = Special_function((Special_row)x->row);
    if (x->row >= SPECIAL_BESSEL) {
        long order = AP_tolong(&x->left->exact->numerator);
        return x->row == SPECIAL_BESSEL ? Ball_besselj(z, order, right, bits)
                                        : Cauchy_derivative(z, f, order, right, bits);
    }

    struct CBall_T operand = CBall_view(left, right);
    CBall_T value = f(CBall_temp(), &operand, bits);
    return Ball_set(z, x->row < SPECIAL_IMAGINARY ? &value->re : &value->im, bits);
}

static Real_T constant(Special_constant which) {
    Scope scope = Scope_open();
    return Term_keep(scope, Term_unary(TERM_CONSTANT, NULL, which));
}

Real_T Real_euler_gamma(void) {
    return constant(SPECIAL_EULER_GAMMA);
}

Real_T Real_catalan(void) {
    return constant(SPECIAL_CATALAN);
}

Real_T Real_besselj(long n, Real_T x) {
    REQUIRE(x);

    Scope scope = Scope_open();
    Real_T order = Algebra_ratio(n, 1);
    if (!Special_takes(SPECIAL_BESSEL, order, x)) {
        return Term_keep(scope, NULL);
    }
    if (Form_is_zero(x)) {
        return Term_keep(scope, Algebra_ratio(n == 0, 1));
    }

    bool turned = x->negative;
    Real_T value =
        Term_apply(SPECIAL_BESSEL, n < 0 ? Algebra_neg(order) : order, turned ? Algebra_neg(x) : x);
    return Term_keep(scope, n % 2 != 0 && (n < 0) != turned ? Algebra_neg(value) : value);
}

/* x + 1/e */
static Real_T from_branch_point(Real_T x) {
    return Algebra_add(x, Function_apply(&Function_exp, Algebra_ratio(-1, 1)));
}

static bool is_past_branch_point(Real_T x) {
    return x->negative && Question_sign_quietly(from_branch_point(x)) <= 0;
}

/* W(w e^w) is w, for a fraction w > -1. */
static Real_T exact_lambertw(Real_T x) {
    Form form = Form_of(x);
    Fraction_const_T w =
        Form_is_multiple_of_call(form, &Function_exp) ? Real_exact(form.core->left) : NULL;
    if (w && Fraction_cmp(w, form.factor) == 0 && Fraction_cmp(w, Form_ratio(-1, 1)) > 0) {
        return form.core->left;
    }
    return Form_is_zero(x) ? x : NULL;
}

const Real_function Function_lambertw = {
    .tag = 72, Ball_lambertw, .exact = exact_lambertw, .lacks = is_past_branch_point};

Real_T Real_lambertw(Real_T x) {
    REQUIRE(x);

    Scope scope = Scope_open();
    int side = !x->free && Real_sign(x) < 0 ? Real_sign(from_branch_point(x)) : 1;
    return Term_keep(scope, side > 0    ? Function_apply(&Function_lambertw, x)
                            : side == 0 ? Algebra_ratio(-1, 1)
                                        : NULL);
}

static Ball_T mean_with_one(Ball_T z, Ball_const_T x, size_t bits) {
    struct Ball_T one = Ball_view_integer(&AP_one);
    return Ball_agm(z, &one, x, bits);
}

static Real_T one_at_one(Real_T x) {
    return Real_exact(x) && Form_is_one(x->exact) ? x : NULL;
}

const Real_function Function_agm = {
    .tag = 73, mean_with_one, .low = {END_OPEN, 0}, .exact = one_at_one};

/* agm(x, y) = x agm(1, y / x), where x seems the lesser, so that both orders give one term. */
Real_T Real_agm(Real_T x, Real_T y) {
    int signs[] = {Real_sign(x), Real_sign(y)};
    if (signs[0] <= 0 || signs[1] <= 0) {
        return signs[0] < 0 || signs[1] < 0 ? NULL : Real_new(0);
    }

    Scope scope = Scope_open();
    struct Ball_T rough[] = {Term_rough(x), Term_rough(y)};
    bool swapped = Bound_less(Ball_size(&rough[1]), Ball_size(&rough[0]));
    Real_T lesser = swapped ? y : x;
    Real_T ratio = Algebra_div(swapped ? x : y, lesser);
    Real_T mean = ratio ? Function_apply(&Function_agm, ratio) : NULL;
    return Term_keep(scope, mean ? Algebra_mul(lesser, mean) : NULL);
}
