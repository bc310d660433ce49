/* The four operations. Each finds the exact result for its midpoints, once they are cut to the
 * precision, and bounds how far the result for other points can be from that. Below, the operands
 * are x + a and y + b, where x and y are the midpoints, and |a| and |b| are at most the radii. */
#include "ap/ball/midpoint.h"
#include "ap/ball/short.h"
#include "xp/mul/high.h"

enum { STACK_DIGITS = 40 };

Ball_T Ball_neg(Ball_T z, Ball_const_T x) {
    Ball_set(z, x, BALL_EXACT);
    AP_neg_to(&z->mantissa, &z->mantissa);
    return z;
}

/* |x + a| is within |a| of |x|. */
Ball_T Ball_abs(Ball_T z, Ball_const_T x) {
    Ball_set(z, x, BALL_EXACT)->mantissa.negative = false;
    return z;
}

Ball_T Ball_scale(Ball_T z, Ball_const_T x, long shift) {
    REQUIRE(z && x);

    /* A longer shift leaves the range just as this one does. */
    int64_t longest = 2 * BOUND_MOST_EXPONENT;
    shift = shift > longest ? longest : shift < -longest ? -longest : shift;

    if (Ball_sign(x) != 0 && Ball_least(x).exponent + shift > BOUND_MOST_EXPONENT) {
        RAISE(Ball_Overflow);
    }

    Scope scope = Scope_open();
    size_t n = x->mantissa.length;
    unsigned part = (unsigned)shift % XP_DIGIT_BITS;
    XP_digit *digits = SCOPE_ARRAY(XP_digit, n + 1);
    digits[n] = XP_lshift_bits(n, digits, x->mantissa.digits, part);
    Ball_store(z, x->mantissa.negative, n + 1, digits, x->scale + (shift - part) / XP_DIGIT_BITS,
               Bound_scale(x->radius, shift), BALL_EXACT);
    Scope_close(scope);
    return z;
}

/* The error is a + b. Both operands are cut at one place, a digit below the precision of the
 * larger. */
static Ball_T add_nonzero(Ball_T z, Ball_const_T left, Ball_const_T right, size_t bits) {
    int64_t top = Ball_top(left) > Ball_top(right) ? Ball_top(left) : Ball_top(right);
    int64_t cut = top - (int64_t)Ball_digits(bits) - 1;
    struct Ball_T x = Ball_view_above(left, cut);
    struct Ball_T y = Ball_view_above(right, cut);
    x.scale = x.mantissa.length > 0 ? x.scale : y.scale;
    y.scale = y.mantissa.length > 0 ? y.scale : x.scale;

    Scope scope = Scope_open();
    int64_t scale = x.scale < y.scale ? x.scale : y.scale;
    size_t n = (size_t)(top - scale) + 1;
    XP_digit *sum = SCOPE_ARRAY(XP_digit, n);
    Digits_zero(n, sum);
    Digits_copy(x.mantissa.length, sum + (x.scale - scale), x.mantissa.digits);

    size_t offset = (size_t)(y.scale - scale);
    XP_digit *part = sum + offset;
    bool negative = x.mantissa.negative;
    if (negative == y.mantissa.negative) {
        XP_add_short(part, n - offset, part, y.mantissa.length, y.mantissa.digits);
    } else if (XP_sub_short(part, n - offset, part, y.mantissa.length, y.mantissa.digits)) {
        XP_neg(n, sum, sum, 1);
        negative = !negative;
    }

    Ball_store(z, negative, n, sum, scale, Bound_add(x.radius, y.radius), bits);
    Scope_close(scope);
    return z;
}

Ball_T Ball_add(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits) {
    REQUIRE(z && x && y);

    if (Short_takes(x, bits) && Short_takes(y, bits)) {
        return Short_add(z, x, y, false);
    }
    if (x->mantissa.length > 0 && y->mantissa.length > 0) {
        return add_nonzero(z, x, y, bits);
    }
    Ball_const_T other = x->mantissa.length > 0 ? x : y;
    return Ball_store(z, other->mantissa.negative, other->mantissa.length, other->mantissa.digits,
                      other->scale, Bound_add(x->radius, y->radius), bits);
}

Ball_T Ball_sub(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits) {
    REQUIRE(z && x && y);
    if (Short_takes(x, bits) && Short_takes(y, bits)) {
        return Short_add(z, x, y, true);
    }

    struct Ball_T negated = {AP_view(&y->mantissa, !y->mantissa.negative), y->scale, y->radius};
    return Ball_add(z, x, &negated, bits);
}

/* For two operands of nearly full length. They are given digits of 0 below, so that the short
 * product has the full precision even if its first digit is 0. */
static void multiply_high(Ball_T z, Ball_const_T x, Ball_const_T y, Bound radius, size_t bits) {
    size_t n = Ball_digits(bits) + 1;
    XP_digit *room = SCOPE_ARRAY(XP_digit, 3 * n);
    Ball_const_T operands[] = {x, y};
    bool squares =
        x->mantissa.digits == y->mantissa.digits && x->mantissa.length == y->mantissa.length;
    for (size_t i = 0; i < 2U - squares; i++) {
        size_t length = operands[i]->mantissa.length;
        Digits_zero(n - length, room + i * n);
        Digits_copy(length, room + (i + 1) * n - length, operands[i]->mantissa.digits);
    }

    High_product(n, room + 2 * n, room, squares ? room : room + n);
    int64_t scale = Ball_top(x) + Ball_top(y) - (int64_t)n;
    Ball_store(z, x->mantissa.negative != y->mantissa.negative, n, room + 2 * n, scale,
               Bound_add(radius, Bound_of(HIGH_ERROR, scale * XP_DIGIT_BITS)), bits);
}

/* The error is xb + a(y + b). */
static inline Ball_T multiply(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits) {
    size_t n = x->mantissa.length;
    size_t m = y->mantissa.length;
    if (n == 0 || m == 0 || Bound_is_infinite(x->radius) || Bound_is_infinite(y->radius)) {
        return Ball_around_zero(
            z, Bound_add(Bound_mul(Ball_size(x), y->radius), Bound_mul(x->radius, Ball_most(y))));
    }
    Bound radius =
        Bound_product_error(Ball_size_down(x), x->radius, Ball_size_down(y), y->radius, BOUND_ZERO);

    /* Past the range the radius is infinite too, so only the operands can show an overflow. */
    if (UNLIKELY(Ball_top(x) + Ball_top(y) >= BOUND_MOST_EXPONENT / XP_DIGIT_BITS) &&
        Ball_least(x).exponent + Ball_least(y).exponent > BOUND_MOST_EXPONENT + 1) {
        RAISE(Ball_Overflow);
    }

    bool negative = x->mantissa.negative != y->mantissa.negative;
    if (n + m <= STACK_DIGITS) {
        XP_digit product[STACK_DIGITS];
        XP_mul(product, n, x->mantissa.digits, m, y->mantissa.digits);
        return Ball_store(z, negative, n + m, product, x->scale + y->scale, radius, bits);
    }

    Scope scope = Scope_open();
    if (Size_min(n, m) + 1 >= Ball_digits(bits) && High_pays(n)) {
        multiply_high(z, x, y, radius, bits);
    } else {
        XP_digit *product = SCOPE_ARRAY(XP_digit, n + m);
        XP_mul(product, n, x->mantissa.digits, m, y->mantissa.digits);
        Ball_store(z, negative, n + m, product, x->scale + y->scale, radius, bits);
    }
    Scope_close(scope);
    return z;
}

Ball_T Ball_mul(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits) {
    REQUIRE(z && x && y);

    if (Short_takes(x, bits) && Short_takes(y, bits)) {
        return Short_mul(z, x, y);
    }

    struct Ball_T cut[2];
    if (UNLIKELY(Size_max(x->mantissa.length, y->mantissa.length) > Ball_digits(bits))) {
        cut[0] = Ball_view(x, bits);
        cut[1] = Ball_view(y, bits);
        x = &cut[0];
        y = &cut[1];
    }
    return multiply(z, x, y, bits);
}

/* The error is (a - bx/y) / (y + b), and the division drops less than a unit. */
static inline Ball_T divide(Ball_T z, struct Ball_T x, struct Ball_T y, size_t bits) {
    Bound least = Ball_least(&y);
    if (Bound_is_zero(least) || x.mantissa.length == 0) {
        return Ball_around_zero(z, Bound_div(x.radius, least));
    }
    if (Ball_least(&x).exponent - Ball_most(&y).exponent > BOUND_MOST_EXPONENT + 1) {
        RAISE(Ball_Overflow);
    }

    Bound size = Bound_div(Ball_size(&x), Ball_size_down(&y));
    Bound radius = Bound_div(Bound_add(x.radius, Bound_mul(size, y.radius)), least);

    Scope scope = Scope_open();
    size_t m = y.mantissa.length;
    size_t n = Ball_digits(bits) + m;
    size_t padding = n - x.mantissa.length;
    XP_digit *dividend = SCOPE_ARRAY(XP_digit, n);
    XP_digit *quotient = SCOPE_ARRAY(XP_digit, n - m + 1);
    Digits_zero(padding, dividend);
    Digits_copy(x.mantissa.length, dividend + padding, x.mantissa.digits);
    XP_div(n, quotient, dividend, m, y.mantissa.digits, dividend);

    int64_t scale = x.scale - (int64_t)padding - y.scale;
    radius = XP_length(m, dividend) > 0 ? Bound_add(radius, Ball_unit(scale)) : radius;
    Ball_store(z, x.mantissa.negative != y.mantissa.negative, n - m + 1, quotient, scale, radius,
               bits);
    Scope_close(scope);
    return z;
}

Ball_T Ball_div(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits) {
    REQUIRE(z && x && y);
    return divide(z, Ball_view(x, bits), Ball_view(y, bits), bits);
}
