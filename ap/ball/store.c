/* Making balls, and cutting them to a precision. */
#include "ap/ball/midpoint.h"
#include "ap/fraction/parts.h"

const Except_T Ball_Overflow = {"Real number too large"};

enum { FEW_DIGITS = 4 };

#define MOST_SCALE (BOUND_MOST_EXPONENT / XP_DIGIT_BITS)

Ball_T Ball_new(void) {
    Ball_T z = Heap_alloc(sizeof *z);
    *z = (struct Ball_T){0};
    return z;
}

void Ball_free(Ball_T *z) {
    REQUIRE(z && *z);

    AP_clear(&(*z)->mantissa);
    Heap_free(*z, sizeof **z);
    *z = NULL;
}

static void clear_temp(void *z) {
    AP_clear(&((Ball_T)z)->mantissa);
}

Ball_T Ball_temp(void) {
    return Scope_object(sizeof(struct Ball_T), clear_temp);
}

/* A radius that was too large to keep may have been smaller than the midpoint. That is found out at
 * a higher precision, if at all, so the whole line is the honest answer. */
static Ball_T store_out_of_range(Ball_T z, size_t n, const XP_digit *digits, int64_t scale,
                                 Bound radius) {
    if (scale < 0) {
        return Ball_around_zero(z, Bound_add(radius, Ball_unit(scale + (int64_t)n)));
    }
    if (Bound_less(radius, Bound_down_digits(n, digits, scale * XP_DIGIT_BITS - 1))) {
        RAISE(Ball_Overflow);
    }
    return Ball_whole(z);
}

/* The digits to drop: those past the precision, and those a whole digit below the radius. */
static size_t count_surplus(size_t n, int64_t scale, Bound radius, size_t bits) {
    size_t surplus = n - Size_min(n, Ball_digits(bits));
    int64_t noise = Bound_is_zero(radius) ? 0 : radius.exponent / XP_DIGIT_BITS - 2 - scale;
    return noise > (int64_t)surplus ? Size_min((size_t)noise, n) : surplus;
}

Ball_T Ball_store(Ball_T z, bool negative, size_t n, const XP_digit *digits, int64_t scale,
                  Bound radius, size_t bits) {
    while (n > 0 && digits[n - 1] == 0) {
        n--;
    }
    if (n == 0) {
        return Ball_around_zero(z, radius);
    }
    if (scale + (int64_t)n >= MOST_SCALE || scale + (int64_t)n <= -MOST_SCALE) {
        return store_out_of_range(z, n, digits, scale, radius);
    }

    size_t zeros = 0;
    while (digits[zeros] == 0) {
        zeros++;
    }
    size_t dropped = Size_max(zeros, count_surplus(n, scale, radius, bits));
    scale += (int64_t)dropped;
    radius = dropped > zeros ? Bound_add(radius, Ball_unit(scale)) : radius;
    if (dropped == n || Bound_is_infinite(radius)) {
        return Ball_around_zero(z, radius);
    }

    /* If the digits are z's own, they have room, and stay where they are. */
    AP_T mantissa = &z->mantissa;
    n -= dropped;
    if (mantissa->capacity < n) {
        AP_prepare(mantissa, n);
    }
    if (n <= FEW_DIGITS) {
#pragma GCC unroll 4
        for (size_t i = 0; i < FEW_DIGITS; i++) {
            if (i == n) {
                break;
            }
            mantissa->digits[i] = digits[dropped + i];
        }
    } else {
        memmove(mantissa->digits, digits + dropped, n * sizeof *digits);
    }
    mantissa->length = n;
    mantissa->negative = negative;
    z->scale = scale;
    z->radius = radius;
    return z;
}

Ball_T Ball_set(Ball_T z, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);
    return Ball_store(z, x->mantissa.negative, x->mantissa.length, x->mantissa.digits, x->scale,
                      x->radius, bits);
}

Ball_T Ball_set_integer(Ball_T z, AP_const_T x, size_t bits) {
    REQUIRE(z && x);
    return Ball_store(z, x->negative, x->length, x->digits, 0, BOUND_ZERO, bits);
}

Ball_T Ball_set_long(Ball_T z, long n) {
    AP_word word;
    return Ball_set_integer(z, AP_view_int(&word, n), BALL_EXACT);
}

/* The quotient has a digit to spare, in case its first is 0. */
static Ball_T set_short_fraction(Ball_T z, Fraction_const_T x, size_t bits) {
    size_t places = Ball_digits(bits);
    XP_digit divisor = x->denominator.digits[0];
    XP_digit quotient[FEW_DIGITS + 1];
    XP_digit remainder = x->numerator.digits[0] % divisor;
    quotient[places] = x->numerator.digits[0] / divisor;
    for (size_t i = places; i-- > 0;) {
        quotient[i] = Digit_low(Digit_join(remainder, 0) / divisor);
        remainder = -(quotient[i] * divisor);
    }

    int64_t scale = -(int64_t)places;
    return Ball_store(z, x->numerator.negative, places + 1, quotient, scale,
                      remainder != 0 ? Ball_unit(scale) : BOUND_ZERO, bits);
}

Ball_T Ball_set_fraction(Ball_T z, Fraction_const_T x, size_t bits) {
    REQUIRE(x);

    if (Fraction_is_integer(x)) {
        return Ball_set_integer(z, &x->numerator, bits);
    }
    if (x->numerator.length == 1 && x->denominator.length == 1 && Ball_digits(bits) <= FEW_DIGITS) {
        return set_short_fraction(z, x, bits);
    }

    struct Ball_T numerator = Ball_view_integer(&x->numerator);
    struct Ball_T denominator = Ball_view_integer(&x->denominator);
    return Ball_div(z, &numerator, &denominator, bits);
}

Ball_T Ball_widen(Ball_T z, Ball_const_T x, Ball_const_T error) {
    REQUIRE(error);

    Bound most = Ball_most(error);
    return Ball_add_error(Ball_set(z, x, BALL_EXACT), most);
}
