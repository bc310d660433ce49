/* x y = the sum of x y[i] B^i. */
#include "base/work.h"
#include "xp/mul/mul.h"

enum { STRIP = 2048 }; /* the digits of x that stay in the cache while all of y passes */

static void mul_in_strips(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    Kernel.mul(z, Size_min(n, STRIP), x, m, y);

    for (size_t done = STRIP; done < n; done += STRIP) {
        size_t length = Size_min(n - done, STRIP);
        XP_digit overlap[KERNEL_ROW_MAX];
        Work_poll();

        Digits_copy(m, overlap, z + done);
        Kernel.mul(z + done, length, x + done, m, y);
        XP_add_short(z + done, length + m, z + done, m, overlap);
    }
}

void Mul_schoolbook(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    if (n > STRIP) {
        mul_in_strips(z, n, x, m, y);
    } else if (x == y && n == m && n > 1) {
        Kernel.square(z, n, x);
    } else {
        Kernel.mul(z, n, x, m, y);
    }
}
