/* Barrett's division, by blocks much shorter than the divisor. It suits a processor on which short
 * products are far quicker than long division, since only one block's reciprocal needs the latter.
 *
 * Let g be one more than the digits in a block, and u and t the top g digits of y and of the
 * remainder, so t <= u. The next g digits of the quotient are within 2 of t B^g / u. With
 * B^g + v = floor((B^2g - 1) / u), the estimate t + t v / B^g is below B^g, and falls short of
 * t B^g / u by at most 1 + HIGH_ERROR. So without its last digit it is off by at most 1, and that
 * is rare. */
#include "base/scope.h"
#include "base/work.h"
#include "xp/div/div.h"
#include "xp/mul/high.h"

enum {
    FEWEST_VECTORS = 2,
    LONGEST_RATIO = 3 /* of quotient to divisor, beyond which longer blocks gain nothing */
};

/* Longer blocks mean fewer steps and a dearer reciprocal. The longest that is allowed fills whole
 * vectors of limbs, with its extra digit. The quotient is then shared out evenly. */
static size_t choose_block(size_t k, size_t m) {
    size_t vectors =
        FEWEST_VECTORS + Size_min(k, LONGEST_RATIO * m) / DIV_BARRETT_DIGITS_PER_VECTOR;
    size_t g = Size_min(vectors * KERNEL_LANES * KERNEL_LIMB_BITS / XP_DIGIT_BITS, m);
    return Size_ceil_div(k, Size_ceil_div(k, g - 1));
}

/* Sets v[g], given u[g]. The dividend is B^2g - 1 - u B^g, which it builds in room[2g]. */
static void invert(size_t g, XP_digit *v, const XP_digit *u, XP_digit reciprocal, XP_digit *room) {
    for (size_t i = 0; i < g; i++) {
        room[i] = XP_DIGIT_MAX;
        room[g + i] = ~u[i];
    }
    Div_recursive(g, v, room, g, u, reciprocal);
}

/* Takes q[k] y from x[m + k], and mends both if q is off by 1. The difference is between -y and 2y,
 * so its digit m tells which. room holds m + k digits. */
static void take_block(size_t k, XP_digit *q, XP_digit *x, size_t m, const XP_digit *y,
                       XP_digit *room) {
    XP_mul(room, m, y, k, q);
    Kernel.sub(m + 1, x, x, room, 0);

    if (UNLIKELY(Div_is_negative(m + 1, x))) {
        Kernel.add(m, x, x, y, 0);
        XP_diff(k, q, q, 1);
    } else if (x[m] > 0 || (x[m - 1] >= y[m - 1] && XP_cmp(m, x, y) >= 0)) {
        Kernel.sub(m, x, x, y, 0);
        XP_sum(k, q, q, 1);
    }
}

void Div_barrett(size_t k, XP_digit *q, XP_digit *x, size_t m, const XP_digit *y,
                 XP_digit reciprocal) {
    size_t block = choose_block(k, m);
    size_t g = block + 1;
    Scope scope = Scope_open();
    XP_digit *v = SCOPE_ARRAY(XP_digit, 2 * g + m);
    XP_digit *room = v + g;
    invert(g, v, y + m - g, reciprocal, room);

    while (k > 0) {
        size_t length = Size_min(k, block);
        const XP_digit *t = x + m + k - g;
        k -= length;

        High_product(g, room, t, v);
        Kernel.add(g, room, room, t, 0);
        Digits_copy(length, q + k, room + g - length);
        take_block(length, q + k, x + k, m, y, room);
        if (k > m) {
            Work_poll();
        }
    }
    Scope_close(scope);
}
