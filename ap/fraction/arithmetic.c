/* Arithmetic on a/b and c/d. Since both are in lowest terms, gcds of their parts do the work of one
 * gcd of the far larger result (Henrici):
 *
 *     product   cancel gcd(a, d) and gcd(c, b) before multiplying
 *     sum       with g = gcd(b, d) and t = a (d/g) + c (b/g), only h = gcd(t, g) can cancel,
 *               which leaves t/h over (b/g) (d/h)
 *
 * A result is built apart and moved into z whole, so z may be an operand and survives a raise. */
#include "ap/fraction/parts.h"
#include "ap/gcd/digit.h"
#include "xp/digit.h"

enum { WIDE_DIGITS = 2 };

static bool is_small(Fraction_const_T x) {
    return x->numerator.length <= 1 && x->denominator.length == 1;
}

static void store_wide(AP_T z, XP_wide magnitude, bool negative) {
    z->digits[0] = Digit_low(magnitude);
    z->digits[1] = Digit_high(magnitude);
    AP_settle(z, WIDE_DIGITS, negative);
}

static Fraction_T store_small(Fraction_T z, XP_wide numerator, XP_wide denominator, bool negative) {
    AP_reserve(&z->numerator, WIDE_DIGITS);
    AP_reserve(&z->denominator, WIDE_DIGITS);
    store_wide(&z->numerator, numerator, negative);
    store_wide(&z->denominator, denominator, false);
    return z;
}

/* Moves the result, a temporary of the scope, into z. */
static Fraction_T finish(Scope scope, Fraction_T z, Fraction_T result) {
    Fraction_swap(z, result);
    Scope_close(scope);
    return z;
}

static AP_const_T temporary_gcd(AP_const_T x, AP_const_T y) {
    return AP_is_unit(x) || AP_is_unit(y) ? &AP_one : AP_gcd_to(AP_temp(), x, y);
}

/* x / factor, where factor is positive and divides x. */
static AP_const_T cancel(AP_const_T x, AP_const_T factor) {
    return AP_is_unit(factor) ? x : AP_quo_to(AP_temp(), x, factor);
}

static AP_const_T times(AP_const_T x, AP_const_T y) {
    return AP_cmpi(y, 1) == 0 ? x : AP_cmpi(x, 1) == 0 ? y : AP_mul_to(AP_temp(), x, y);
}

Fraction_T Fraction_ratio_to(Fraction_T z, AP_const_T numerator, AP_const_T denominator) {
    REQUIRE(z && numerator && denominator && denominator->length > 0);

    bool negative = numerator->negative != denominator->negative;
    if (numerator->length <= 1 && denominator->length == 1) {
        XP_digit a = AP_low_digit(numerator);
        XP_digit b = denominator->digits[0];
        XP_digit g = Digit_gcd(a, b);
        return store_small(z, a / g, b / g, negative);
    }

    Scope scope = Scope_open();
    struct AP_T a = AP_view(numerator, negative);
    struct AP_T b = AP_view(denominator, false);
    AP_const_T g = temporary_gcd(&a, &b);

    Fraction_T result = Fraction_temp();
    AP_copy_to(&result->numerator, cancel(&a, g));
    AP_copy_to(&result->denominator, cancel(&b, g));
    return finish(scope, z, result);
}

Fraction_T Fraction_copy_to(Fraction_T z, Fraction_const_T x) {
    REQUIRE(z && x);

    AP_reserve(&z->numerator, x->numerator.length);
    AP_reserve(&z->denominator, x->denominator.length);
    AP_copy_to(&z->numerator, &x->numerator);
    AP_copy_to(&z->denominator, &x->denominator);
    return z;
}

Fraction_T Fraction_neg_to(Fraction_T z, Fraction_const_T x) {
    Fraction_copy_to(z, x);
    AP_neg_to(&z->numerator, &z->numerator);
    return z;
}

/* Returns null, with z unchanged, if t does not fit in two digits. */
static Fraction_T add_small(Fraction_T z, Fraction_const_T x, Fraction_const_T y) {
    XP_digit b = x->denominator.digits[0];
    XP_digit d = y->denominator.digits[0];
    XP_digit g = Digit_gcd(b, d);
    XP_wide left = Digit_mul(AP_low_digit(&x->numerator), d / g);
    XP_wide right = Digit_mul(AP_low_digit(&y->numerator), b / g);

    XP_wide t;
    if (x->numerator.negative != y->numerator.negative) {
        t = left >= right ? left - right : right - left;
    } else if (__builtin_add_overflow(left, right, &t)) {
        return NULL;
    }

    bool negative = left >= right ? x->numerator.negative : y->numerator.negative;
    XP_digit h = g == 1 ? 1 : Digit_gcd(Digit_low(t % g), g);
    return store_small(z, h == 1 ? t : t / h, Digit_mul(b / g, d / h), negative);
}

/* Replaces two positive numbers by their quotients by their gcd, g, and returns g. The longer is
 * divided only once: if b = q d + r, then g = gcd(r, d) and b/g = q (d/g) + r/g. */
static AP_const_T remove_gcd(AP_const_T *longer, AP_const_T *shorter) {
    if (AP_is_unit(*shorter)) {
        return &AP_one;
    }

    AP_T q = AP_temp();
    AP_T r = AP_temp();
    AP_quorem_to(q, r, *longer, *shorter);
    AP_const_T g = temporary_gcd(r, *shorter);
    if (AP_is_unit(g)) {
        return g;
    }

    *shorter = cancel(*shorter, g);
    if (r->length > 0) {
        AP_add_to(q, AP_mul_to(q, q, *shorter), cancel(r, g));
    }
    *longer = q;
    return g;
}

Fraction_T Fraction_add_to(Fraction_T z, Fraction_const_T x, Fraction_const_T y) {
    REQUIRE(z && x && y);

    if (is_small(x) && is_small(y) && add_small(z, x, y)) {
        return z;
    }

    Scope scope = Scope_open();
    AP_const_T b_over_g = &x->denominator;
    AP_const_T d_over_g = &y->denominator;
    AP_const_T g = b_over_g->length >= d_over_g->length ? remove_gcd(&b_over_g, &d_over_g)
                                                        : remove_gcd(&d_over_g, &b_over_g);

    Fraction_T result = Fraction_temp();
    AP_T t = &result->numerator;
    AP_add_to(t, times(&x->numerator, d_over_g), times(&y->numerator, b_over_g));

    AP_const_T h = temporary_gcd(t, g);
    if (!AP_is_unit(h)) {
        AP_quo_to(t, t, h);
    }
    if (AP_is_unit(h) && AP_is_unit(d_over_g)) {
        AP_copy_to(&result->denominator, &x->denominator);
    } else {
        AP_mul_to(&result->denominator, b_over_g, cancel(&y->denominator, h));
    }
    return finish(scope, z, result);
}

Fraction_T Fraction_sub_to(Fraction_T z, Fraction_const_T x, Fraction_const_T y) {
    REQUIRE(y);

    struct Fraction_T opposite = {AP_view(&y->numerator, !y->numerator.negative),
                                  AP_view(&y->denominator, false)};
    return Fraction_add_to(z, x, &opposite);
}

static Fraction_T multiply_small(Fraction_T z, Fraction_const_T x, Fraction_const_T y) {
    XP_digit a = AP_low_digit(&x->numerator);
    XP_digit b = x->denominator.digits[0];
    XP_digit c = AP_low_digit(&y->numerator);
    XP_digit d = y->denominator.digits[0];

    XP_digit g = Digit_gcd(a, d);
    XP_digit h = Digit_gcd(c, b);
    bool negative = x->numerator.negative != y->numerator.negative;
    return store_small(z, Digit_mul(a / g, c / h), Digit_mul(b / h, d / g), negative);
}

Fraction_T Fraction_mul_to(Fraction_T z, Fraction_const_T x, Fraction_const_T y) {
    REQUIRE(z && x && y);

    if (is_small(x) && is_small(y)) {
        return multiply_small(z, x, y);
    }

    Scope scope = Scope_open();
    AP_const_T g = x == y ? &AP_one : temporary_gcd(&x->numerator, &y->denominator);
    AP_const_T h = x == y ? &AP_one : temporary_gcd(&y->numerator, &x->denominator);

    Fraction_T result = Fraction_temp();
    AP_mul_to(&result->numerator, cancel(&x->numerator, g), cancel(&y->numerator, h));
    AP_mul_to(&result->denominator, cancel(&x->denominator, h), cancel(&y->denominator, g));
    return finish(scope, z, result);
}

static struct Fraction_T view_reciprocal(Fraction_const_T x) {
    REQUIRE(x && x->numerator.length > 0);
    return (struct Fraction_T){AP_view(&x->denominator, x->numerator.negative),
                               AP_view(&x->numerator, false)};
}

Fraction_T Fraction_div_to(Fraction_T z, Fraction_const_T x, Fraction_const_T y) {
    struct Fraction_T reciprocal = view_reciprocal(y);
    return Fraction_mul_to(z, x, &reciprocal);
}

Fraction_T Fraction_pow_to(Fraction_T z, Fraction_const_T x, AP_const_T y) {
    REQUIRE(z && x && y);

    struct Fraction_T base = y->negative ? view_reciprocal(x) : *x;
    struct AP_T exponent = AP_view(y, false);
    double bits = x->numerator.length > 0 ? AP_log2(&x->numerator) + AP_log2(&x->denominator) : 0;
    if (bits > 0) {
        AP_require_bits(bits * AP_todouble(&exponent));
    }

    Scope scope = Scope_open();
    Fraction_T result = Fraction_temp();
    AP_pow_to(&result->numerator, &base.numerator, &exponent, NULL);
    AP_pow_to(&result->denominator, &base.denominator, &exponent, NULL);
    return finish(scope, z, result);
}

AP_T Fraction_floor_to(AP_T z, Fraction_const_T x) {
    REQUIRE(x);
    return AP_div_to(z, &x->numerator, &x->denominator);
}

/* Compares |a| d with |c| b. A product has as many bits as its factors together, or one fewer. */
static int compare_magnitudes(Fraction_const_T x, Fraction_const_T y) {
    if (is_small(x) && is_small(y)) {
        XP_wide left = Digit_mul(AP_low_digit(&x->numerator), y->denominator.digits[0]);
        XP_wide right = Digit_mul(AP_low_digit(&y->numerator), x->denominator.digits[0]);
        return (left > right) - (left < right);
    }
    if (AP_cmpabs(&x->denominator, &y->denominator) == 0) {
        return AP_cmpabs(&x->numerator, &y->numerator);
    }

    size_t left_bits = AP_bit_length(&x->numerator) + AP_bit_length(&y->denominator);
    size_t right_bits = AP_bit_length(&y->numerator) + AP_bit_length(&x->denominator);
    if (left_bits > right_bits + 1 || right_bits > left_bits + 1) {
        return left_bits > right_bits ? 1 : -1;
    }

    AP_short products[2];
    if (AP_short_product(&products[0], &x->numerator, &y->denominator) &&
        AP_short_product(&products[1], &y->numerator, &x->denominator)) {
        return AP_cmpabs(&products[0].number, &products[1].number);
    }

    Scope scope = Scope_open();
    AP_T left = AP_mul_to(AP_temp(), &x->numerator, &y->denominator);
    AP_T right = AP_mul_to(AP_temp(), &y->numerator, &x->denominator);
    int order = AP_cmpabs(left, right);
    Scope_close(scope);
    return order;
}

int Fraction_cmp(Fraction_const_T x, Fraction_const_T y) {
    REQUIRE(x && y);

    int sign = AP_sign(&x->numerator);
    int other_sign = AP_sign(&y->numerator);
    if (sign != other_sign) {
        return sign < other_sign ? -1 : 1;
    }
    return sign * compare_magnitudes(x, y);
}
