/* Integer roots. */
#include "ap/theory/root.h"

#include <math.h>

#include "ap/guard.h"
#include "xp/digit.h"

enum { GUESSED_BITS = 32 };

static bool take_square_root(AP_T z, AP_const_T x) {
    if (x->length == 0) {
        AP_settle(z, 0, false);
        return true;
    }

    size_t length = (x->length + 1) / 2;
    bool exact = XP_sqrt(x->length, AP_prepare(z, length), x->digits);
    AP_settle(z, length, false);
    return exact;
}

/* Sets z to the n-th root of x > 0, rounded down, or to a little more.
 *
 * A short root comes from logarithms, whose error is far below the margin. A long one comes from
 * the root of the top half of x, which is too large by e <= 2^(k + 1). A step of Newton's method
 * from above stays above, and leaves an error of at most n e^2 / (2 root), which the choice of k
 * keeps below 1. */
static void estimate_root(AP_T z, AP_const_T x, unsigned long n) {
    static const double MARGIN = 0.01;
    size_t bits = Size_ceil_div(AP_bit_length(x), n);
    if (bits <= GUESSED_BITS) {
        AP_fromdouble_to(z, exp2(AP_log2(x) / (double)n) + MARGIN);
        return;
    }

    Scope scope = Scope_open();
    size_t guard = XP_DIGIT_BITS - Digit_leading_zeros(n) + 2;
    size_t k = bits > guard + 2 ? (bits - guard) / 2 : 1;
    AP_T work = AP_rshift_to(AP_temp(), x, k * n);
    estimate_root(z, work, n);
    AP_addi_to(z, z, 1);

    /* The low bits of the guess are zeros, so they are left out of its power. */
    AP_word word;
    AP_T power = AP_powu_to(AP_temp(), z, n - 1);
    AP_div_to(work, AP_rshift_to(work, x, k * (n - 1)), power);
    AP_lshift_to(z, AP_mul_to(z, z, AP_view_uint(&word, n - 1)), k);
    AP_div_to(z, AP_add_to(z, z, work), AP_view_uint(&word, n));
    Scope_close(scope);
}

static bool take_root(AP_T z, AP_const_T x, unsigned long n) {
    if (n == 1 || AP_bit_length(x) <= 1) {
        AP_copy_to(z, x);
        return true;
    }
    if (n == 2) {
        return take_square_root(z, x);
    }

    AP_T power = AP_temp();
    estimate_root(z, x, n);
    while (AP_cmp(AP_powu_to(power, z, n), x) > 0) {
        AP_subi_to(z, z, 1);
    }
    return AP_cmp(power, x) == 0;
}

bool Root_take(AP_T z, AP_const_T x, unsigned long n) {
    REQUIRE(z && x && n > 0 && (n % 2 == 1 || !x->negative));

    Scope scope = Scope_open();
    AP_T root = AP_temp();
    struct AP_T magnitude = AP_view(x, false);
    bool exact = false;
    if (n >= AP_bit_length(x) && AP_bit_length(x) > 1) {
        AP_fromint_to(root, 1);
    } else {
        exact = take_root(root, &magnitude, n);
    }

    root->negative = x->negative;
    AP_swap(z, root);
    Scope_close(scope);
    return exact;
}

AP_T AP_iroot_to(AP_T z, AP_const_T x, unsigned long n) {
    Root_take(z, x, n);
    return z;
}

AP_T AP_iroot(AP_const_T x, unsigned long n) {
    Guard guard;
    return Guard_keep(&guard, AP_iroot_to(Guard_fresh(&guard), x, n));
}

AP_T AP_isqrt_to(AP_T z, AP_const_T x) {
    REQUIRE(z && x && !x->negative);
    if (z == x) {
        return AP_iroot_to(z, x, 2);
    }

    take_square_root(z, x);
    return z;
}

AP_T AP_isqrt(AP_const_T x) {
    Guard guard;
    return Guard_keep(&guard, AP_isqrt_to(Guard_fresh(&guard), x));
}
