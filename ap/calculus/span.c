/* Making spans, and their arithmetic. Each end is worked out as a ball, and then moved outward. */
#include "ap/calculus/span.h"

enum { GUARD_BITS = 64 };

const struct Ball_T End_zero = {{0}, 0, {0, 0}};

/* A view of a bound that is finite and not 0. */
static struct Ball_T view_bound(XP_digit digits[2], Bound x, bool negative) {
    int64_t shift = x.exponent - BOUND_BITS;
    unsigned part = (unsigned)shift % XP_DIGIT_BITS;
    digits[0] = x.mantissa << part;
    digits[1] = part > 0 ? x.mantissa >> (XP_DIGIT_BITS - part) : 0;
    return (struct Ball_T){
        {digits, digits[1] != 0 ? 2 : 1, 0, negative}, (shift - part) / XP_DIGIT_BITS, BOUND_ZERO};
}

/* The sum is exact, so neither part may be far smaller than the other. One that underflows is
 * brought back into the range. */
Ball_const_T End_of(Ball_const_T x, int side, size_t bits) {
    enum { HEADROOM = 4 * XP_DIGIT_BITS };
    if (Bound_is_zero(x->radius)) {
        return x;
    }
    if (!Bound_below(Ball_most(x), BOUND_MOST_EXPONENT - HEADROOM)) {
        return NULL;
    }

    Bound size = Ball_size(x);
    bool swamped = Bound_below(size, x->radius.exponent - GUARD_BITS);
    Bound error =
        Bound_add(x->radius, swamped ? size : Bound_scale(size, -(int64_t)bits - GUARD_BITS));
    error = Bound_add(error, Bound_of(1, HEADROOM - BOUND_MOST_EXPONENT));

    XP_digit digits[2];
    struct Ball_T step = view_bound(digits, error, side < 0);
    struct Ball_T midpoint = swamped ? End_zero : Ball_view_midpoint(x);
    return Ball_add(Ball_temp(), &midpoint, &step, BALL_EXACT);
}

static XP_digit digit_at(Ball_const_T x, int64_t place) {
    return place >= x->scale ? x->mantissa.digits[place - x->scale] : 0;
}

int End_cmp(Ball_const_T x, Ball_const_T y) {
    int sign = AP_sign(&x->mantissa);
    int other = AP_sign(&y->mantissa);
    if (sign != other || sign == 0) {
        return (sign > other) - (sign < other);
    }
    if (Ball_top(x) != Ball_top(y)) {
        return Ball_top(x) > Ball_top(y) ? sign : -sign;
    }

    for (int64_t place = Ball_top(x); place-- > (x->scale < y->scale ? x->scale : y->scale);) {
        if (digit_at(x, place) != digit_at(y, place)) {
            return digit_at(x, place) > digit_at(y, place) ? sign : -sign;
        }
    }
    return 0;
}

Ball_const_T End_floor(Ball_const_T x) {
    if (x->scale >= 0) {
        return x;
    }
    size_t places = Size_min((size_t)-x->scale, x->mantissa.length + 1);
    return Ball_set_integer(
        Ball_temp(), AP_ashift_to(AP_temp(), &x->mantissa, places * XP_DIGIT_BITS), BALL_EXACT);
}

/* Of two ends on one side, the one that is further out, or further in. */

static Ball_const_T outer(Ball_const_T x, Ball_const_T y, int side) {
    return !x || !y ? NULL : End_cmp(x, y) == side ? x : y;
}

static Ball_const_T inner(Ball_const_T x, Ball_const_T y, int side) {
    return !x ? y : !y || End_cmp(y, x) == side ? x : y;
}

Span Span_of(Ball_const_T x, size_t bits) {
    x = Ball_set(Ball_temp(), x, bits);
    return (Span){End_of(x, -1, bits), End_of(x, 1, bits), 0};
}

Span Span_of_long(long n) {
    Ball_const_T x = Ball_set_long(Ball_temp(), n);
    return (Span){x, x, 0};
}

Span Span_around_zero(Bound radius) {
    return Span_of(&(struct Ball_T){.radius = radius}, GUARD_BITS);
}

Span Span_hull(Span x, Span y) {
    return (Span){outer(x.lo, y.lo, -1), outer(x.hi, y.hi, 1), x.flaws | y.flaws};
}

Span Span_meet(Span x, Span y) {
    Span z = {inner(x.lo, y.lo, -1), inner(x.hi, y.hi, 1), x.flaws | y.flaws};
    return Span_is_finite(z) && End_cmp(z.lo, z.hi) > 0 ? SPAN_EMPTY : z;
}

Bound Span_most(Span x) {
    if (!Span_is_finite(x)) {
        return BOUND_INFINITE;
    }
    return Bound_less(Ball_size(x.lo), Ball_size(x.hi)) ? Ball_size(x.hi) : Ball_size(x.lo);
}

Bound Span_least(Span x) {
    return Span_sign(x) == 0 ? BOUND_ZERO : Ball_size_down(Span_sign(x) > 0 ? x.lo : x.hi);
}

static size_t length_in_bits(Span x) {
    return (Size_max(x.lo->mantissa.length, x.hi->mantissa.length) + 1) * XP_DIGIT_BITS;
}

Bound Span_width(Span x) {
    return Span_is_finite(x) ? Ball_most(Ball_sub(Ball_temp(), x.hi, x.lo, length_in_bits(x)))
                             : BOUND_INFINITE;
}

Ball_T Span_ball(Span x, size_t bits) {
    Ball_T z = Ball_temp();
    if (!Span_is_finite(x)) {
        return Ball_whole(z);
    }
    return Ball_scale(z, Ball_add_error(Ball_add(z, x.lo, x.hi, bits), Span_width(x)), -1);
}

/* The multiple of 2^shift that is nearest to x. */
static Ball_const_T nearest_multiple(Ball_const_T x, int64_t shift) {
    struct Ball_T one = Ball_view_integer(&AP_one);
    Ball_T z = Ball_scale(Ball_temp(), x, 1 - shift);
    Ball_scale(z, Ball_add(z, End_floor(z), &one, BALL_EXACT), -1);
    return Ball_scale(z, End_floor(z), shift);
}

/* The finer of the two units is at most half the width. */
Ball_const_T Span_middle(Span x) {
    Bound width = Span_width(x);
    Ball_T sum = Ball_add(Ball_temp(), x.lo, x.hi, length_in_bits(x));
    struct Ball_T centre = Ball_view_midpoint(Ball_scale(sum, sum, -1));

    Ball_const_T coarse = nearest_multiple(&centre, width.exponent - 1);
    Ball_T distance = Ball_sub(Ball_temp(), coarse, &centre, length_in_bits(x));
    return Bound_less(Ball_most(distance), Bound_scale(width, -2))
               ? coarse
               : nearest_multiple(&centre, width.exponent - 2);
}

static Ball_const_T negated(Ball_const_T x) {
    return x ? Ball_neg(Ball_temp(), x) : NULL;
}

Span Span_neg(Span x) {
    return (Span){negated(x.hi), negated(x.lo), x.flaws};
}

Span Span_abs(Span x) {
    if (Span_has_no_negative(x) || Span_has_no_positive(x)) {
        return Span_has_no_negative(x) ? x : Span_neg(x);
    }
    return (Span){&End_zero, outer(negated(x.lo), x.hi, 1), x.flaws};
}

static Ball_const_T scaled(Ball_const_T x, long shift, int side) {
    return x ? End_of(Ball_scale(Ball_temp(), x, shift), side, 0) : NULL;
}

Span Span_scale(Span x, long shift) {
    return (Span){scaled(x.lo, shift, -1), scaled(x.hi, shift, 1), x.flaws};
}

typedef Ball_T Operation(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits);

static Ball_const_T combine(Operation *operation, Ball_const_T x, Ball_const_T y, int side,
                            size_t bits) {
    return x && y ? End_of(operation(Ball_temp(), x, y, bits), side, bits) : NULL;
}

Span Span_add(Span x, Span y, size_t bits) {
    return (Span){combine(Ball_add, x.lo, y.lo, -1, bits), combine(Ball_add, x.hi, y.hi, 1, bits),
                  x.flaws | y.flaws};
}

Span Span_sub(Span x, Span y, size_t bits) {
    return (Span){combine(Ball_sub, x.lo, y.hi, -1, bits), combine(Ball_sub, x.hi, y.lo, 1, bits),
                  x.flaws | y.flaws};
}

/* An infinite end stands for finite numbers, so its product with 0 is 0. */
static Ball_const_T product(Ball_const_T x, Ball_const_T y, int side, size_t bits) {
    bool is_zero = (x && Ball_is_zero(x)) || (y && Ball_is_zero(y));
    return is_zero ? &End_zero : combine(Ball_mul, x, y, side, bits);
}

Span Span_mul(Span x, Span y, size_t bits) {
    unsigned flaws = x.flaws | y.flaws;
    if (Span_has_no_negative(x)) {
        return (Span){product(Span_has_no_negative(y) ? x.lo : x.hi, y.lo, -1, bits),
                      product(Span_has_no_positive(y) ? x.lo : x.hi, y.hi, 1, bits), flaws};
    }
    if (Span_has_no_positive(x)) {
        return (Span){product(Span_has_no_positive(y) ? x.hi : x.lo, y.hi, -1, bits),
                      product(Span_has_no_negative(y) ? x.hi : x.lo, y.lo, 1, bits), flaws};
    }
    if (Span_has_no_negative(y) || Span_has_no_positive(y)) {
        return Span_mul(y, x, bits);
    }
    return (Span){outer(product(x.lo, y.hi, -1, bits), product(x.hi, y.lo, -1, bits), -1),
                  outer(product(x.lo, y.lo, 1, bits), product(x.hi, y.hi, 1, bits), 1), flaws};
}

static Ball_const_T reciprocal(Ball_const_T x, int side, size_t bits) {
    struct Ball_T one = Ball_view_integer(&AP_one);
    return x ? combine(Ball_div, &one, x, side, bits) : &End_zero;
}

Span Span_invert(Span x, size_t bits) {
    if (Span_has_no_negative(x) == Span_has_no_positive(x)) {
        return Span_flawed(Span_has_no_negative(x) ? SPAN_EMPTY : SPAN_WHOLE, x.flaws | FLAW_GAP);
    }
    return (Span){reciprocal(x.hi, -1, bits), reciprocal(x.lo, 1, bits),
                  x.flaws | (Span_sign(x) == 0 ? FLAW_GAP : 0)};
}

Span Span_div(Span x, Span y, size_t bits) {
    return Span_mul(x, Span_invert(y, bits), bits);
}

Span Span_floor(Span x) {
    Span z = {x.lo ? End_floor(x.lo) : NULL, x.hi ? End_floor(x.hi) : NULL, x.flaws};
    return Span_flawed(z, Span_is_finite(z) && End_cmp(z.lo, z.hi) == 0 ? 0 : FLAW_JUMP);
}

typedef Ball_T Power(Ball_T z, Ball_const_T x, long n, size_t bits);

static Span rising_power(Power *power, Span x, long n, size_t bits) {
    return (Span){x.lo ? End_of(power(Ball_temp(), x.lo, n, bits), -1, bits) : NULL,
                  x.hi ? End_of(power(Ball_temp(), x.hi, n, bits), 1, bits) : NULL, x.flaws};
}

Span Span_power(Span x, long n, size_t bits) {
    if (n == 2) {
        x = Span_abs(x);
        return Span_mul(x, x, bits);
    }
    return rising_power(Ball_powi, n % 2 ? x : Span_abs(x), n, bits);
}

static Ball_T any_root(Ball_T z, Ball_const_T x, long n, size_t bits) {
    return n == 2 ? Ball_sqrt(z, x, bits) : Ball_root(z, x, n, bits);
}

Span Span_root(Span x, long n, size_t bits) {
    if (n % 2 == 0 && !Span_has_no_negative(x)) {
        if (Span_sign(x) < 0) {
            return Span_flawed(SPAN_EMPTY, x.flaws);
        }
        x = (Span){&End_zero, x.hi, x.flaws | FLAW_GAP};
    }
    return rising_power(any_root, x, n, bits);
}
