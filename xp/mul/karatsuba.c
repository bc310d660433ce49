/* With x = x0 + x1 T and y = y0 + y1 T,
 *     x y = x0 y0 + (x0 y0 + x1 y1 - (x0 - x1)(y0 - y1)) T + x1 y1 T^2. */
#include "base/scope.h"
#include "xp/mul/mul.h"

void Mul_karatsuba(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    size_t half = Size_ceil_div(n, 2);
    size_t top = n + m - 2 * half; /* the length of x1 y1 */
    Scope scope = Scope_open();
    XP_digit *middle = SCOPE_ARRAY(XP_digit, 2 * half);

    /* The differences lie in z until it is needed. */
    bool is_negative = Mul_distance(z, half, x, n - half, x + half);
    if (x == y && n == m) {
        is_negative = false;
        XP_square(middle, half, z);
    } else {
        is_negative ^= Mul_distance(z + half, half, y, m - half, y + half);
        XP_mul(middle, half, z, half, z + half);
    }
    XP_mul(z, half, x, half, y);
    XP_mul(z + 2 * half, n - half, x + half, m - half, y + half);

    /* The middle term is x0 y1 + x1 y0, so its carry ends as 0 or 1, though it may pass by -1. */
    XP_digit carry = is_negative ? Kernel.add(2 * half, middle, z, middle, 0)
                                 : -Kernel.sub(2 * half, middle, z, middle, 0);
    carry += XP_add_short(middle, 2 * half, middle, top, z + 2 * half);
    carry += Kernel.add(2 * half, z + half, z + half, middle, 0);
    XP_sum(top - half, z + 3 * half, z + 3 * half, carry);
    Scope_close(scope);
}
