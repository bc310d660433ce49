/* Recursive division, after Burnikel and Ziegler. A quotient of k < m digits is at most 2 less than
 * that of the top 2k digits of x by the top k of y. One product with the rest of y corrects it. */
#include "base/scope.h"
#include "base/work.h"
#include "xp/div/div.h"
#include "xp/kernel/kernel.h"
#include "xp/thresholds.h"

static void divide_short(size_t k, XP_digit *q, XP_digit *x, size_t m, const XP_digit *y,
                         XP_digit reciprocal) {
    size_t rest = m - k;
    XP_digit top = 0; /* of the remainder, above its m digits */

    if (XP_cmp(k, x + m, y + rest) < 0) {
        Div_recursive(k, q, x + rest, k, y + rest, reciprocal);
    } else {
        /* The top digits are equal. Take B^k - 1, which leaves the next k of x plus those of y. */
        memset(q, UINT8_MAX, k * sizeof *q);
        top = Kernel.add(k, x + rest, x + rest, y + rest, 0);
    }

    Scope scope = Scope_open();
    XP_digit *product = SCOPE_ARRAY(XP_digit, m);
    XP_mul(product, k, q, rest, y);
    top -= Kernel.sub(m, x, x, product, 0);
    Scope_close(scope);

    while (top != 0) {
        top += Kernel.add(m, x, x, y, 0);
        XP_diff(k, q, q, 1);
    }
}

void Div_recursive(size_t k, XP_digit *q, XP_digit *x, size_t m, const XP_digit *y,
                   XP_digit reciprocal) {
    if (m < Div_recursive_threshold() || k < Div_recursive_threshold() / 2) {
        Div_schoolbook(k, q, x, m, y, reciprocal);
        return;
    }

    size_t half = Size_ceil_div(m, 2);
    if (k <= half) {
        divide_short(k, q, x, m, y, reciprocal);
        return;
    }

    if (Mul_has_limbs() && k >= DIV_BARRETT_THRESHOLD) {
        Div_barrett(k, q, x, m, y, reciprocal);
        return;
    }

    size_t block = Size_ceil_div(k, Size_ceil_div(k, half));
    while (k > 0) {
        size_t length = Size_min(k, block);
        k -= length;
        Div_recursive(length, q + k, x + k, m, y, reciprocal);
        if (k > block) {
            Work_poll();
        }
    }
}
