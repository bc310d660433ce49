/* Complex arithmetic, by its formulas in the parts. Ball arithmetic bounds every error. */
#include "ap/complex/parts.h"

static void clear(void *z) {
    AP_clear(&((CBall_T)z)->re.mantissa);
    AP_clear(&((CBall_T)z)->im.mantissa);
}

CBall_T CBall_new(void) {
    CBall_T z = Heap_alloc(sizeof *z);
    memset(z, 0, sizeof *z);
    return z;
}

void CBall_free(CBall_T *z) {
    REQUIRE(z && *z);

    clear(*z);
    Heap_free(*z, sizeof **z);
    *z = NULL;
}

CBall_T CBall_temp(void) {
    return Scope_object(sizeof(struct CBall_T), clear);
}

static CBall_T make_real(CBall_T z) {
    Ball_around_zero(&z->im, BOUND_ZERO);
    return z;
}

CBall_T CBall_set(CBall_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);

    Ball_set(&z->re, &x->re, bits);
    Ball_set(&z->im, &x->im, bits);
    return z;
}

/* Either part may be either part of z. */
CBall_T CBall_set_parts(CBall_T z, Ball_const_T re, Ball_const_T im, size_t bits) {
    REQUIRE(z);

    Scope scope = Scope_open();
    Ball_T kept = Ball_set(Ball_temp(), im, bits);
    Ball_set(&z->re, re, bits);
    Ball_set(&z->im, kept, bits);
    Scope_close(scope);
    return z;
}

CBall_T CBall_set_long(CBall_T z, long n) {
    Ball_set_long(&z->re, n);
    return make_real(z);
}

Ball_const_T CBall_re(CBall_const_T x) {
    REQUIRE(x);
    return &x->re;
}

Ball_const_T CBall_im(CBall_const_T x) {
    REQUIRE(x);
    return &x->im;
}

/* sqrt(x^2 + y^2) is at most the larger plus 0.42 of the smaller, since the chord of
 * sqrt(1 + t^2) from 0 to 1 lies above it. */
Bound CBall_most(CBall_const_T x) {
    enum { SIXTY_FOURTHS = 27, SHIFT = -6 };
    Bound re = Ball_most(&x->re);
    Bound im = Ball_most(&x->im);
    bool steep = Bound_less(re, im);
    return Bound_add(steep ? im : re, Bound_mul(steep ? re : im, Bound_of(SIXTY_FOURTHS, SHIFT)));
}

Bound CBall_least(CBall_const_T x) {
    Bound re = Ball_least(&x->re);
    Bound im = Ball_least(&x->im);
    return Bound_less(re, im) ? im : re;
}

CBall_T CBall_neg(CBall_T z, CBall_const_T x) {
    REQUIRE(z && x);

    Ball_neg(&z->re, &x->re);
    Ball_neg(&z->im, &x->im);
    return z;
}

CBall_T CBall_conj(CBall_T z, CBall_const_T x) {
    REQUIRE(z && x);

    Ball_set(&z->re, &x->re, BALL_EXACT);
    Ball_neg(&z->im, &x->im);
    return z;
}

CBall_T CBall_scale(CBall_T z, CBall_const_T x, long shift) {
    Ball_scale(&z->re, &x->re, shift);
    Ball_scale(&z->im, &x->im, shift);
    return z;
}

typedef Ball_T Operation(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits);

static inline CBall_T by_parts(CBall_T z, Operation *operation, CBall_const_T x, CBall_const_T y,
                               size_t bits) {
    REQUIRE(z && x && y);

    operation(&z->re, &x->re, &y->re, bits);
    if (CBall_is_real(x) && CBall_is_real(y)) {
        return make_real(z);
    }
    operation(&z->im, &x->im, &y->im, bits);
    return z;
}

CBall_T CBall_add(CBall_T z, CBall_const_T x, CBall_const_T y, size_t bits) {
    return by_parts(z, Ball_add, x, y, bits);
}

CBall_T CBall_sub(CBall_T z, CBall_const_T x, CBall_const_T y, size_t bits) {
    return by_parts(z, Ball_sub, x, y, bits);
}

CBall_T CBall_add_long(CBall_T z, CBall_const_T x, long n, size_t bits) {
    AP_word word;
    return CBall_add(z, x, &(struct CBall_T){.re = Ball_view_long(&word, n)}, bits);
}

CBall_T CBall_long_sub(CBall_T z, long n, CBall_const_T x, size_t bits) {
    AP_word word;
    return CBall_sub(z, &(struct CBall_T){.re = Ball_view_long(&word, n)}, x, bits);
}

static inline CBall_T by_real(CBall_T z, Operation *operation, CBall_const_T x, Ball_const_T y,
                              size_t bits) {
    if (CBall_is_real(x)) {
        make_real(z);
    } else {
        operation(&z->im, &x->im, y, bits);
    }
    operation(&z->re, &x->re, y, bits);
    return z;
}

CBall_T CBall_mul_real(CBall_T z, CBall_const_T x, Ball_const_T y, size_t bits) {
    return by_real(z, Ball_mul, x, y, bits);
}

CBall_T CBall_div_real(CBall_T z, CBall_const_T x, Ball_const_T y, size_t bits) {
    return by_real(z, Ball_div, x, y, bits);
}

CBall_T CBall_mul_long(CBall_T z, CBall_const_T x, long n, size_t bits) {
    AP_word word;
    struct Ball_T factor = Ball_view_long(&word, n);
    return CBall_mul_real(z, x, &factor, bits);
}

/* by_real writes the real part last, so that of y lasts long enough even if z is y. */
CBall_T CBall_mul(CBall_T z, CBall_const_T x, CBall_const_T y, size_t bits) {
    REQUIRE(z && x && y);
    if (CBall_is_real(y)) {
        return CBall_mul_real(z, x, &y->re, bits);
    }

    Scope scope = Scope_open();
    Ball_T ad = Ball_mul(Ball_temp(), &x->re, &y->im, bits);
    Ball_T bc = x == y ? ad : Ball_mul(Ball_temp(), &x->im, &y->re, bits);
    Ball_T bd = Ball_mul(Ball_temp(), &x->im, &y->im, bits);
    Ball_sub(&z->re, Ball_mul(&z->re, &x->re, &y->re, bits), bd, bits);
    Ball_add(&z->im, ad, bc, bits);
    Scope_close(scope);
    return z;
}

/* Sets norm to |x / 2^e|^2, which is near 1 and so cannot overflow, and returns e. */
static long scaled_norm(Ball_T norm, CBall_const_T x, size_t bits) {
    long exponent = CBall_is_finite(x) ? CBall_most(x).exponent : 0;
    CBall_T y = CBall_scale(CBall_temp(), x, -exponent);
    Ball_mul(norm, &y->re, &y->re, bits);
    Ball_add(norm, norm, Ball_mul(&y->im, &y->im, &y->im, bits), bits);
    return exponent;
}

CBall_T CBall_div(CBall_T z, CBall_const_T x, CBall_const_T y, size_t bits) {
    REQUIRE(z && x && y);
    if (CBall_is_real(y)) {
        return CBall_div_real(z, x, &y->re, bits);
    }

    Scope scope = Scope_open();
    Ball_T norm = Ball_temp();
    long exponent = scaled_norm(norm, y, bits);
    CBall_T product = CBall_conj(CBall_temp(), y);
    CBall_mul(product, x, CBall_scale(product, product, -exponent), bits);
    CBall_scale(z, CBall_div_real(product, product, norm, bits), -exponent);
    Scope_close(scope);
    return z;
}

CBall_T CBall_invert(CBall_T z, CBall_const_T x, size_t bits) {
    return CBall_div(z, &(struct CBall_T){.re = Ball_view_integer(&AP_one)}, x, bits);
}

Ball_T CBall_abs(Ball_T z, CBall_const_T x, size_t bits) {
    REQUIRE(z && x);
    if (CBall_is_real(x)) {
        return Ball_set(z, Ball_abs(z, &x->re), bits);
    }

    Scope scope = Scope_open();
    Ball_T norm = Ball_temp();
    long exponent = scaled_norm(norm, x, bits);
    if (Ball_sign(norm) > 0) {
        Ball_scale(z, Ball_sqrt(norm, norm, bits), exponent);
    } else {
        Ball_around_zero(z, CBall_most(x));
    }
    Scope_close(scope);
    return z;
}

Ball_T CBall_on_real(Ball_T z, CBall_function *f, Ball_const_T x, size_t bits) {
    REQUIRE(z && x);

    Scope scope = Scope_open();
    struct CBall_T operand = CBall_view_real(x);
    Ball_set(z, &f(CBall_temp(), &operand, bits)->re, bits);
    Scope_close(scope);
    return z;
}
