/* x y = the sum of x y[i] B^i. */
#include "base/work.h"
#include "xp/mul/mul.h"

enum { STRIP = 2048 }; /* the digits of x that stay in the cache while all of y passes */

static size_t strip_length(void) {
    return Mul_has_limbs() ? KERNEL_COLUMNS_MAX : STRIP;
}

static void mul_in_strips(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    size_t strip = strip_length();
    Kernel.mul(z, strip, x, m, y);

    for (size_t done = strip; done < n; done += strip) {
        size_t length = Size_min(n - done, strip);
        XP_digit overlap[KERNEL_COLUMNS_MAX];
        Work_poll();

        Digits_copy(m, overlap, z + done);
        Kernel.mul(z + done, length, x + done, m, y);
        XP_add_short(z + done, length + m, z + done, m, overlap);
    }
}

void Mul_schoolbook(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    if (n > strip_length()) {
        mul_in_strips(z, n, x, m, y);
    } else if (x == y && n == m && n > 1) {
        Kernel.square(z, n, x);
    } else {
        Kernel.mul(z, n, x, m, y);
    }
}
