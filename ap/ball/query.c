/* What a ball tells of the number in it. */
#include <limits.h>

#include "ap/ball/midpoint.h"

long Ball_midpoint(AP_T z, Ball_const_T x) {
    REQUIRE(x);

    AP_copy_to(z, &x->mantissa);
    return x->scale * XP_DIGIT_BITS;
}

long Ball_radius(AP_T z, Ball_const_T x) {
    REQUIRE(Ball_is_finite(x));

    AP_fromuint_to(z, x->radius.mantissa);
    return x->radius.exponent - BOUND_BITS;
}

int Ball_is_finite(Ball_const_T x) {
    REQUIRE(x);
    return !Bound_is_infinite(x->radius);
}

int Ball_sign(Ball_const_T x) {
    REQUIRE(x);
    return Bound_is_zero(Ball_least(x)) ? 0 : AP_sign(&x->mantissa);
}

long Ball_accuracy(Ball_const_T x) {
    REQUIRE(x);

    if (Bound_is_zero(x->radius)) {
        return LONG_MAX;
    }
    return x->mantissa.length == 0 ? 0 : Ball_size_down(x).exponent - 1 - x->radius.exponent;
}

/* Sets z to the floor of the midpoint, and part to a ball that holds x - z. */
static void split(AP_T z, Ball_T part, Ball_const_T x) {
    size_t shift = (size_t)(x->scale < 0 ? -x->scale : x->scale) * XP_DIGIT_BITS;
    if (x->scale >= 0) {
        AP_lshift_to(z, &x->mantissa, shift);
    } else {
        AP_ashift_to(z, &x->mantissa, shift);
    }

    struct Ball_T whole = Ball_view_integer(z);
    Ball_sub(part, x, &whole, (x->mantissa.length + z->length) * XP_DIGIT_BITS);
}

/* A narrow ball can cross only the integer nearest to its midpoint. So its floor is that integer if
 * x is not below it, and one less if x is. */
int Ball_floor(AP_T z, Ball_const_T x) {
    REQUIRE(z && x);

    if (!Bound_below(x->radius, -2)) {
        return 0;
    }
    if (Bound_below(Ball_size(x), -1)) {
        AP_fromint_to(z, Ball_sign(x) < 0 ? -1 : 0);
        return Ball_sign(x) != 0 || Ball_is_zero(x);
    }

    Scope scope = Scope_open();
    Ball_T part = Ball_temp();
    split(z, part, x);
    if (!Bound_below(Ball_size_down(part), -1)) {
        struct Ball_T one = Ball_view_integer(&AP_one);
        Ball_sub(part, part, &one, (part->mantissa.length + 1) * XP_DIGIT_BITS);
        AP_addi_to(z, z, Ball_sign(part) >= 0);
    }

    int settled = Ball_sign(part) != 0 || Ball_is_zero(part);
    Scope_close(scope);
    return settled;
}
