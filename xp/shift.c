/* Shifts. */
#include "xp/digit.h"
#include "xp/kernel/kernel.h"

static void fill_digits(XP_digit *z, size_t from, size_t to, int fill) {
    if (from < to) {
        memset(z + from, fill ? UINT8_MAX : 0, (to - from) * sizeof *z);
    }
}

static XP_digit move_digits(size_t n, XP_digit *z, const XP_digit *x) {
    if (n > 0 && z != x) {
        memmove(z, x, n * sizeof *z);
    }
    return 0;
}

XP_digit XP_lshift_bits(size_t n, XP_digit *z, const XP_digit *x, unsigned shift) {
    REQUIRE(shift < XP_DIGIT_BITS);
    return n == 0 || shift == 0 ? move_digits(n, z, x) : Kernel.lshift_bits(n, z, x, shift);
}

XP_digit XP_rshift_bits(size_t n, XP_digit *z, const XP_digit *x, unsigned shift) {
    REQUIRE(shift < XP_DIGIT_BITS);
    return n == 0 || shift == 0 ? move_digits(n, z, x) : Kernel.rshift_bits(n, z, x, shift);
}

void XP_lshift(size_t n, XP_digit *z, size_t m, const XP_digit *x, size_t shift, int fill) {
    size_t whole = shift / XP_DIGIT_BITS;
    unsigned bits = shift % XP_DIGIT_BITS;
    if (whole >= n) {
        fill_digits(z, 0, n, fill);
        return;
    }

    size_t kept = Size_min(m, n - whole);
    XP_digit out = XP_lshift_bits(kept, z + whole, x, bits);
    if (whole + kept < n) {
        z[whole + kept] = out;
        fill_digits(z, whole + kept + 1, n, 0);
    }

    fill_digits(z, 0, whole, fill);
    if (fill) {
        z[whole] |= ~(XP_DIGIT_MAX << bits);
    }
}

void XP_rshift(size_t n, XP_digit *z, size_t m, const XP_digit *x, size_t shift, int fill) {
    size_t whole = shift / XP_DIGIT_BITS;
    unsigned bits = shift % XP_DIGIT_BITS;
    if (whole >= m || n == 0) {
        fill_digits(z, 0, n, fill);
        return;
    }

    size_t kept = Size_min(n, m - whole);
    XP_digit extension = fill ? XP_DIGIT_MAX : 0;
    XP_digit above = whole + kept < m ? x[whole + kept] : extension;

    XP_rshift_bits(kept, z, x + whole, bits);
    if (bits > 0) {
        z[kept - 1] |= above << (XP_DIGIT_BITS - bits);
    }
    fill_digits(z, kept, n, fill);
}
