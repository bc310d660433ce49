/* Throughout, x is a + bi. */
#include "ap/real/plane.h"

#include "ap/real/form.h"

static const Point POLE = {NULL, NULL};

/* What a function of real.h returns, held by the scope. */
static Real_T held(Real_T function(Real_T, Real_T), Real_T x, Real_T y) {
    Real_T *slot = Term_slot();
    return *slot = function(x, y);
}

static Real_T half(Real_T x) {
    return Algebra_scale(x, Form_ratio(1, 2));
}

static Real_T twice(Real_T x) {
    return Algebra_scale(x, Form_ratio(2, 1));
}

static Real_T plus(Real_T x, int n) {
    return Algebra_add(x, Algebra_ratio(n, 1));
}

static Real_T root(Real_T x) {
    return Algebra_power(x, Form_ratio(1, 2));
}

static Real_T norm(Point x) {
    return Algebra_add(Algebra_mul(x.re, x.re), Algebra_mul(x.im, x.im));
}

/* The r for which x is written r (+-cos t +- i sin t), as from_polar leaves it; or null. */
static Real_T polar_factor(Point x) {
    Form a = Form_of(x.re);
    Form b = Form_of(x.im);
    if (!a.core || !Form_is_multiple(a, a.core->kind) || !Form_is_multiple(b, a.core->kind) ||
        AP_cmpabs(&a.factor->numerator, &b.factor->numerator) != 0 ||
        AP_cmp(&a.factor->denominator, &b.factor->denominator) != 0) {
        return NULL;
    }

    bool scaled = a.core->kind == TERM_MUL && Term_same(a.core->left, b.core->left);
    Real_T cosine = scaled ? a.core->right : a.core;
    Real_T sine = scaled ? b.core->right : b.core;
    if (!Term_calls(cosine, &Function_cos) || !Term_calls(sine, &Function_sin) ||
        !Term_same(cosine->left, sine->left)) {
        return NULL;
    }
    return scaled ? Algebra_scale(a.core->left, a.factor) : Term_rational(a.factor);
}

/* A number whose size is that of x, if one is at hand; or null. */
static Real_T plain_size(Point x) {
    return Form_is_zero(x.im) ? x.re : Form_is_zero(x.re) ? x.im : polar_factor(x);
}

static Point swapped(Point x) {
    return (Point){x.im, x.re};
}

/* x with the sign of y, where x is not negative. */
static Real_T signed_as(Real_T x, Real_T y) {
    return !Form_is_zero(x) && Real_sign(y) < 0 ? Algebra_neg(x) : x;
}

Real_T Point_abs(Point x) {
    Real_T size = plain_size(x);
    return size ? Function_apply(&Function_abs, size) : root(norm(x));
}

Real_T Point_arg(Point x) {
    return held(Real_atan2, x.im, x.re);
}

static Point from_polar(Real_T size, Real_T angle) {
    return (Point){Algebra_mul(size, Function_apply(&Function_cos, angle)),
                   Algebra_mul(size, Function_apply(&Function_sin, angle))};
}

/* The larger part is sqrt((|x| + |a|) / 2), and the two have the product b / 2. The rough
 * sign of a may be wrong, which matters only if that part is then 0, as b is. */
Point Point_sqrt(Point x) {
    bool left = x.re->negative;
    Real_T larger = root(half((left ? Algebra_sub : Algebra_add)(Point_abs(x), x.re)));
    larger = left ? signed_as(larger, x.im) : larger;
    Real_T smaller = Algebra_div(x.im, twice(larger));
    smaller = smaller ? smaller : root(Function_apply(&Function_abs, x.re));
    return left ? (Point){smaller, larger} : (Point){larger, smaller};
}

Point Point_exp(Point x) {
    return from_polar(Function_apply(&Function_exp, x.re), x.im);
}

Point Point_ln(Point x) {
    Real_T plain = plain_size(x);
    Real_T size =
        Function_apply(&Function_ln, plain ? Function_apply(&Function_abs, plain) : norm(x));
    return size ? (Point){plain ? size : half(size), Point_arg(x)} : POLE;
}

Point Point_pow(Point x, Point y) {
    Point ln = Point_ln(x);
    if (!ln.re) {
        return Real_sign(y.re) > 0 ? (Point){Algebra_ratio(0, 1), Algebra_ratio(0, 1)} : POLE;
    }

    Real_T angle = Algebra_add(Algebra_mul(y.re, ln.im), Algebra_mul(y.im, ln.re));
    Real_T shrinking = Function_apply(&Function_exp, Algebra_neg(Algebra_mul(y.im, ln.im)));
    return from_polar(Algebra_mul(held(Real_pow, Point_abs(x), y.re), shrinking), angle);
}

static Real_T product(const Real_function *f, Real_T x, const Real_function *g, Real_T y) {
    return Algebra_mul(Function_apply(f, x), Function_apply(g, y));
}

Point Point_sin(Point x) {
    return (Point){product(&Function_sin, x.re, &Function_cosh, x.im),
                   product(&Function_cos, x.re, &Function_sinh, x.im)};
}

Point Point_cos(Point x) {
    return (Point){product(&Function_cos, x.re, &Function_cosh, x.im),
                   Algebra_neg(product(&Function_sin, x.re, &Function_sinh, x.im))};
}

/* (sin 2a + i sinh 2b) / (cos 2a + cosh 2b) */
Point Point_tan(Point x) {
    Real_T a = twice(x.re);
    Real_T b = twice(x.im);
    Real_T below = Algebra_add(Function_apply(&Function_cos, a), Function_apply(&Function_cosh, b));
    Real_T re = Algebra_div(Function_apply(&Function_sin, a), below);
    return re ? (Point){re, Algebra_div(Function_apply(&Function_sinh, b), below)} : POLE;
}

/* To swap the parts is to take i times the conjugate, which turns an odd circular function into its
 * hyperbolic twin, and back. */

Point Point_sinh(Point x) {
    return swapped(Point_sin(swapped(x)));
}

Point Point_tanh(Point x) {
    return swapped(Point_tan(swapped(x)));
}

Point Point_asinh(Point x) {
    return swapped(Point_asin(swapped(x)));
}

Point Point_atan(Point x) {
    return swapped(Point_atanh(swapped(x)));
}

Point Point_cosh(Point x) {
    return Point_cos((Point){x.im, Algebra_neg(x.re)});
}

/* With r = (|x + 1| + |x - 1|) / 2, returns f(a / r) and acosh r. On the real axis, r is the
 * greater of |a| and 1. */
static Point on_ellipse(const Real_function *f, Point x) {
    if (Form_is_zero(x.re)) {
        return (Point){Function_apply(f, x.re), Function_apply(&Function_asinh, Point_abs(x))};
    }

    Real_T r = half(Algebra_add(Point_abs((Point){plus(x.re, 1), x.im}),
                                Point_abs((Point){plus(x.re, -1), x.im})));
    return (Point){Function_apply(f, Algebra_div(x.re, r)), Function_apply(&Function_acosh, r)};
}

Point Point_asin(Point x) {
    Point z = on_ellipse(&Function_asin, x);
    return (Point){z.re, signed_as(z.im, x.im)};
}

Point Point_acos(Point x) {
    Point z = on_ellipse(&Function_acos, x);
    return (Point){z.re, Algebra_neg(signed_as(z.im, x.im))};
}

Point Point_acosh(Point x) {
    Point z = on_ellipse(&Function_acos, x);
    return (Point){z.im, signed_as(z.re, x.im)};
}

/* ln(|1 + x|^2 / |1 - x|^2) / 4, and half the angle of 1 - |x|^2 + 2bi. */
Point Point_atanh(Point x) {
    Real_T ratio =
        Algebra_div(norm((Point){plus(x.re, 1), x.im}), norm((Point){plus(x.re, -1), x.im}));
    Real_T size = ratio ? Function_apply(&Function_ln, ratio) : NULL;
    if (!size) {
        return POLE;
    }
    return (Point){half(half(size)),
                   half(Point_arg((Point){Algebra_neg(plus(norm(x), -1)), twice(x.im)}))};
}

/* Each takes conjugates to conjugates. erf is odd too, so it keeps the imaginary axis. */
Point Point_special(Special_row row, Point x) {
    if (!Special_takes(row, x.re, x.im)) {
        return POLE;
    }

    bool turned = x.im->negative;
    Real_T height = turned ? Algebra_neg(x.im) : x.im;
    Real_T im = Term_apply(row + SPECIAL_IMAGINARY, x.re, height);
    return (Point){row == SPECIAL_ERF && Form_is_zero(x.re) ? x.re : Term_apply(row, x.re, height),
                   turned ? Algebra_neg(im) : im};
}
