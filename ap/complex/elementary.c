/* The elementary functions of a complex ball, by their formulas in real ones. */
#include "ap/ball/circular.h"
#include "ap/complex/parts.h"

/* The quotient is taken the way that keeps it small. */
Ball_T CBall_arg(Ball_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);

    int across = Ball_sign(&x->re);
    int up = Ball_sign(&x->im);
    if (CBall_is_real(x) && across != 0) {
        return across > 0 ? Ball_set_long(z, 0) : Ball_pi(z, bits);
    }
    if (across <= 0 && up == 0) {
        return Ball_whole(z);
    }

    Scope scope = Scope_open();
    bool steep = Bound_less(Ball_least(&x->re), Ball_least(&x->im));
    Ball_T angle = Ball_div(Ball_temp(), steep ? &x->re : &x->im, steep ? &x->im : &x->re, bits);
    Ball_atan(angle, angle, bits);
    if (steep || across < 0) {
        Ball_T axis = Ball_pi(Ball_temp(), bits);
        Ball_scale(axis, up < 0 ? Ball_neg(axis, axis) : axis, -(long)steep);
        (steep ? Ball_sub : Ball_add)(angle, axis, angle, bits);
    }
    Ball_set(z, angle, bits);
    Scope_close(scope);
    return z;
}

CBall_T CBall_exp(CBall_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);

    if (CBall_is_real(x)) {
        Ball_exp(&z->re, &x->re, bits);
        Ball_set_long(&z->im, 0);
        return z;
    }

    Scope scope = Scope_open();
    Ball_T size = Ball_exp(Ball_temp(), &x->re, bits);
    Ball_sin_cos(&z->im, &z->re, &x->im, bits);
    CBall_mul_real(z, z, size, bits);
    Scope_close(scope);
    return z;
}

CBall_T CBall_ln(CBall_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);

    Scope scope = Scope_open();
    Ball_T size = CBall_abs(Ball_temp(), x, bits);
    CBall_arg(&z->im, x, bits);
    Ball_ln(&z->re, size, bits);
    Scope_close(scope);
    return CBall_is_finite(z) ? z : CBall_whole(z);
}

/* The exponential needs as many more bits as its operand has before the point. */
CBall_T CBall_pow(CBall_T z, CBall_const_T x, CBall_const_T y, size_t bits) {
    REQUIRE(z && x && y);

    Scope scope = Scope_open();
    size_t working = bits + XP_DIGIT_BITS + Bound_whole_bits(CBall_most(y), bits);
    CBall_T exponent = CBall_ln(CBall_temp(), x, working);
    CBall_exp(z, CBall_mul(exponent, exponent, y, working), bits);
    Scope_close(scope);
    return z;
}

/* sin(a + bi) = sin a cosh b + i cos a sinh b, and cos(a + bi) = cos a cosh b - i sin a sinh b. */
static void sin_cos(CBall_T sine, CBall_T cosine, CBall_const_T x, size_t bits) {
    Scope scope = Scope_open();
    Ball_T s = Ball_temp();
    Ball_T c = Ball_temp();
    Ball_sin_cos(s, c, &x->re, bits);
    Ball_T sinh = Ball_temp();
    Ball_T cosh = Ball_set_long(Ball_temp(), 1);
    if (!CBall_is_real(x)) {
        Ball_sinh(sinh, &x->im, bits);
        Ball_cosh(cosh, &x->im, bits);
    }

    if (sine) {
        Ball_mul(&sine->re, s, cosh, bits);
        Ball_mul(&sine->im, c, sinh, bits);
    }
    if (cosine) {
        Ball_mul(&cosine->re, c, cosh, bits);
        Ball_mul(&cosine->im, Ball_neg(s, s), sinh, bits);
    }
    Scope_close(scope);
}

CBall_T CBall_sin(CBall_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);

    sin_cos(z, NULL, x, bits);
    return z;
}

CBall_T CBall_cos(CBall_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);

    sin_cos(NULL, z, x, bits);
    return z;
}

/* Takes from x an integer that is nearest to its midpoint, exactly, and returns whether that is
 * odd. */
static bool drop_whole_part(Ball_T x) {
    if (x->scale > 0) {
        Ball_around_zero(x, x->radius);
        return false;
    }
    if (Bound_below(Ball_size(x), -1)) {
        return false;
    }

    size_t places = (size_t)-x->scale * XP_DIGIT_BITS;
    AP_T n = AP_lshift_to(AP_temp(), &x->mantissa, 1);
    AP_ashift_to(n, AP_addi_to(n, AP_ashift_to(n, n, places), 1), 1);
    struct Ball_T whole = Ball_view_integer(n);
    Ball_sub(x, x, &whole, (x->mantissa.length + 1) * XP_DIGIT_BITS);
    return AP_bit(n, 0);
}

void CBall_sin_cos_pi(CBall_T sine, CBall_T cosine, CBall_const_T x, size_t bits) {
    Scope scope = Scope_open();
    CBall_T angle = CBall_set(CBall_temp(), x, BALL_EXACT);
    bool odd = drop_whole_part(&angle->re);
    size_t working = bits + Bound_whole_bits(Ball_most(&x->im), XP_DIGIT_BITS);
    sin_cos(sine, cosine, CBall_mul_real(angle, angle, Ball_pi(Ball_temp(), working), working),
            bits);

    if (odd && sine) {
        CBall_neg(sine, sine);
    }
    if (odd && cosine) {
        CBall_neg(cosine, cosine);
    }
    Scope_close(scope);
}
