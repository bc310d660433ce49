/* Newton's iteration. If w is nearly B^2h / (the top h digits of y), and e = B^(k + h) - y w, then
 *     B^2k / y = w B^(k - h) + w e / B^2h, nearly.
 *
 * With w within 5, |e| < 8 B^k, so the relative error is below 8 / B^h. The step squares it, and
 * 2h > k, so it leaves far less than 1. Dropping h digits of e costs less than 2.1, and cutting the
 * product less than 2. So the result is within 5 again. */
#include "base/scope.h"
#include "xp/div/div.h"
#include "xp/mul/mul.h"

/* Divides B^2k - 1 by y. */
static void divide_directly(size_t k, XP_digit *v, const XP_digit *y) {
    XP_digit *x = SCOPE_ARRAY(XP_digit, 2 * k);
    memset(x, UINT8_MAX, k * sizeof *x);
    XP_neg(k, x + k, y, 0);

    v[k] = 1;
    Div_recursive(k, v, x, k, y, Digit_reciprocal_wide((Digit_pair){y[k - 1], y[k - 2]}));
}

static void refine(size_t k, XP_digit *v, const XP_digit *y) {
    size_t h = k / 2 + 1;
    size_t rest = k - h;
    Div_reciprocal(h, v + rest, y + rest);
    Digits_zero(rest, v);

    /* e is so small that its residue modulo B^length - 1 determines it. */
    Ntt_factor w = Ntt_prepare(k + 2, h + 1, v + rest);
    XP_digit *error = SCOPE_ARRAY(XP_digit, w.length);
    size_t place = (k + h) % w.length;
    Ntt_times_wrapped(error, k, y, &w);
    XP_digit borrow = XP_diff(w.length - place, error + place, error + place, 1);
    XP_diff(w.length, error, error, borrow);

    bool is_too_small = Div_is_negative(w.length, error);
    if (is_too_small) {
        XP_neg(rest + 1, error + h, error + h, 0);
    }

    XP_digit *correction = SCOPE_ARRAY(XP_digit, rest + 2);
    Ntt_times(correction, h, k + 2, rest + 1, error + h, &w);
    if (is_too_small) {
        XP_add_short(v, k + 1, v, rest + 2, correction);
    } else {
        XP_sub_short(v, k + 1, v, rest + 2, correction);
    }
}

void Div_reciprocal(size_t k, XP_digit *v, const XP_digit *y) {
    Scope scope = Scope_open();
    if (k < Mul_ntt_threshold()) {
        divide_directly(k, v, y);
    } else {
        refine(k, v, y);
    }
    Scope_close(scope);
}
