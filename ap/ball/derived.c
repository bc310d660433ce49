/* The functions that are written with exp, ln and atan. Ball arithmetic bounds their errors, so all
 * that these must see to is that little cancels, and that nothing overflows on the way. */
#include "ap/ball/midpoint.h"

enum { GUARD_BITS = 4 };

/* Works on a copy of its operand, in its own scope. */
typedef void Formula(Ball_T x, size_t bits);

static const XP_digit digit_one = 1;
static const struct Ball_T one = {{(XP_digit *)&digit_one, 1, 0, false}, 0, {0, 0}};

static Ball_T apply(Ball_T z, Formula *formula, Ball_const_T x, size_t bits) {
    REQUIRE(z);

    Scope scope = Scope_open();
    Ball_T work = Ball_set(Ball_temp(), x, BALL_EXACT);
    formula(work, bits + GUARD_BITS);
    Ball_set(z, work, bits);
    Scope_close(scope);
    return z;
}

/* For odd functions that are within |x|^3 of x when |x| < 1/2. Their formulas cancel as many bits
 * as x has zeros after the point. */
static Ball_T apply_odd(Ball_T z, Formula *formula, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    Bound most = Ball_most(x);
    if (Bound_below(most, -(int64_t)bits / 2 - 1)) {
        return Ball_add_error(Ball_set(z, x, bits), Bound_mul(most, Bound_mul(most, most)));
    }

    bool negative = x->mantissa.negative;
    struct Ball_T size = {AP_view(&x->mantissa, false), x->scale, x->radius};
    apply(z, formula, &size, bits + (most.exponent < 0 ? (size_t)-most.exponent : 0));
    return Ball_set(z, negative ? Ball_neg(z, z) : z, bits);
}

/* (1 - x) / (1 + x) */
static Ball_T reflect(Ball_T x, size_t bits) {
    Ball_T below = Ball_add(Ball_temp(), &one, x, bits);
    return Ball_div(x, Ball_sub(x, &one, x, bits), below, bits);
}

/* That atan is bounded must not hide an operand that is outside the domain. */
static void double_atan(Ball_T x, size_t bits) {
    if (Ball_is_finite(x)) {
        Ball_scale(x, Ball_atan(x, x, bits), 1);
    }
}

/* 2 atan(x / (1 + sqrt((1 - x)(1 + x)))) */
static void find_asin(Ball_T x, size_t bits) {
    Ball_T root = Ball_sub(Ball_temp(), &one, x, bits);
    Ball_sqrt(root, Ball_mul(root, root, Ball_add(Ball_temp(), &one, x, bits), bits), bits);
    Ball_div(x, x, Ball_add(root, root, &one, bits), bits);
    double_atan(x, bits);
}

/* 2 atan(sqrt((1 - x) / (1 + x))), and for x < 0, pi - acos(-x). */
static void find_acos(Ball_T x, size_t bits) {
    bool negative = x->mantissa.negative;
    Ball_sqrt(x, reflect(Ball_abs(x, x), bits), bits);
    double_atan(x, bits);
    if (negative) {
        Ball_sub(x, Ball_pi(Ball_temp(), bits), x, bits);
    }
}

static void find_sinh(Ball_T x, size_t bits) {
    Ball_exp(x, x, bits);
    Ball_scale(x, Ball_sub(x, x, Ball_div(Ball_temp(), &one, x, bits), bits), -1);
}

static void find_cosh(Ball_T x, size_t bits) {
    Ball_exp(x, Ball_abs(x, x), bits);
    Ball_scale(x, Ball_add(x, x, Ball_div(Ball_temp(), &one, x, bits), bits), -1);
}

static void find_tanh(Ball_T x, size_t bits) {
    reflect(Ball_exp(x, Ball_neg(x, Ball_scale(x, x, 1)), bits), bits);
}

static void find_atanh(Ball_T x, size_t bits) {
    Ball_scale(x, Ball_ln(x, reflect(Ball_neg(x, x), bits), bits), -1);
}

/* ln(x + sqrt(x^2 + sign)). For a vast x that is within 1 / x of ln 2x. */
static void find_area(Ball_T x, int sign, size_t bits) {
    Bound least = Ball_least(x);
    if (!Bound_below(least, (int64_t)bits)) {
        Ball_add_error(Ball_ln(x, Ball_scale(x, x, 1), bits), Bound_div(Bound_of(1, 0), least));
        return;
    }

    Ball_T root = Ball_temp();
    if (sign > 0) {
        Ball_add(root, Ball_mul(root, x, x, bits), &one, bits);
    } else {
        Ball_mul(root, Ball_sub(root, x, &one, bits), Ball_add(Ball_temp(), x, &one, bits), bits);
    }
    Ball_ln(x, Ball_add(x, x, Ball_sqrt(root, root, bits), bits), bits);
}

static void find_asinh(Ball_T x, size_t bits) {
    find_area(x, 1, bits);
}

static void find_acosh(Ball_T x, size_t bits) {
    find_area(x, -1, bits);
}

Ball_T Ball_asin(Ball_T z, Ball_const_T x, size_t bits) {
    return apply(z, find_asin, x, bits);
}

Ball_T Ball_acos(Ball_T z, Ball_const_T x, size_t bits) {
    return apply(z, find_acos, x, bits);
}

Ball_T Ball_sinh(Ball_T z, Ball_const_T x, size_t bits) {
    return apply_odd(z, find_sinh, x, bits);
}

Ball_T Ball_cosh(Ball_T z, Ball_const_T x, size_t bits) {
    return apply(z, find_cosh, x, bits);
}

Ball_T Ball_tanh(Ball_T z, Ball_const_T x, size_t bits) {
    return apply_odd(z, find_tanh, x, bits);
}

Ball_T Ball_asinh(Ball_T z, Ball_const_T x, size_t bits) {
    return apply_odd(z, find_asinh, x, bits);
}

Ball_T Ball_acosh(Ball_T z, Ball_const_T x, size_t bits) {
    return apply(z, find_acosh, x, bits);
}

Ball_T Ball_atanh(Ball_T z, Ball_const_T x, size_t bits) {
    return apply_odd(z, find_atanh, x, bits);
}
