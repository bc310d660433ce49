/* Picks a product's algorithm by size. */
#include "xp/mul/mul.h"

#include "xp/mul/unrolled.h"

_Static_assert(MUL_KARATSUBA_THRESHOLD <= KERNEL_ROW_MAX, "the kernel must reach the threshold");
_Static_assert(SQUARE_KARATSUBA_THRESHOLD <= KERNEL_ROW_MAX, "the kernel must reach the threshold");
_Static_assert(MUL_KARATSUBA_LIMBS_THRESHOLD <= KERNEL_COLUMNS_MAX, "and so must that on limbs");
_Static_assert(SQUARE_KARATSUBA_LIMBS_THRESHOLD <= KERNEL_COLUMNS_MAX, "and so must that on limbs");

static Mul_algorithm *choose(size_t n, size_t m, bool is_square) {
    if (m < Mul_karatsuba_threshold(is_square)) {
        return Mul_schoolbook;
    }
    if (2 * m >= Mul_ntt_threshold() && n + m >= 2 * Mul_lone_ntt_threshold(is_square)) {
        return Mul_ntt;
    }
    if (!Mul_has_limbs() && m >= (is_square ? SQUARE_TOOM3_THRESHOLD : MUL_TOOM3_THRESHOLD) &&
        m > 2 * Size_ceil_div(n, 3)) {
        return Mul_toom3;
    }
    return m > Size_ceil_div(n, 2) ? Mul_karatsuba : Mul_unbalanced;
}

void XP_mul(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    if (x == y && n == m && n - 1 < SQUARE_UNROLLED_DIGITS) {
        Square_by_table[n - 1](z, x);
    } else if (n - 1 < MUL_UNROLLED_DIGITS && m - 1 < MUL_UNROLLED_DIGITS) {
        Mul_by_table[n - 1][m - 1](z, x, y);
    } else if (m - 1 < KERNEL_BAND && n - 1 < KERNEL_ROW_MAX) {
        Kernel.mul(z, n, x, m, y);
    } else if (n == 0 || m == 0) {
        Digits_zero(n + m, z);
    } else if (n >= m) {
        choose(n, m, x == y && n == m)(z, n, x, m, y);
    } else {
        choose(m, n, false)(z, m, y, n, x);
    }
}

void XP_square(XP_digit *z, size_t n, const XP_digit *x) {
    XP_mul(z, n, x, n, x);
}
