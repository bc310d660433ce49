/* Sums, comparisons and products by one digit. */
#include "xp/digit.h"
#include "xp/kernel/kernel.h"

XP_digit XP_add(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y, XP_digit carry) {
    return Kernel.add(n, z, x, y, carry);
}

XP_digit XP_sub(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y, XP_digit borrow) {
    return Kernel.sub(n, z, x, y, borrow);
}

XP_digit XP_add_short(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    REQUIRE(n >= m);
    XP_digit carry = Kernel.add(m, z, x, y, 0);
    return n == m ? carry : XP_sum(n - m, z + m, x + m, carry);
}

XP_digit XP_sub_short(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    REQUIRE(n >= m);
    XP_digit borrow = Kernel.sub(m, z, x, y, 0);
    return n == m ? borrow : XP_diff(n - m, z + m, x + m, borrow);
}

XP_digit XP_sum(size_t n, XP_digit *z, const XP_digit *x, XP_digit y) {
    size_t i = 0;
    for (; i < n && y != 0; i++) {
        z[i] = x[i] + y;
        y = z[i] < y;
    }

    if (z != x && i < n) {
        Digits_copy(n - i, z + i, x + i);
    }
    return y;
}

XP_digit XP_diff(size_t n, XP_digit *z, const XP_digit *x, XP_digit y) {
    size_t i = 0;
    for (; i < n && y != 0; i++) {
        XP_digit borrow = x[i] < y;
        z[i] = x[i] - y;
        y = borrow;
    }

    if (z != x && i < n) {
        Digits_copy(n - i, z + i, x + i);
    }
    return y;
}

XP_digit XP_neg(size_t n, XP_digit *z, const XP_digit *x, XP_digit carry) {
    for (size_t i = 0; i < n; i++) {
        z[i] = ~x[i];
    }
    return XP_sum(n, z, z, carry);
}

XP_digit XP_product(size_t n, XP_digit *z, const XP_digit *x, XP_digit y) {
    return Kernel.product(n, z, x, y);
}

XP_digit XP_addmul(size_t n, XP_digit *z, const XP_digit *x, XP_digit y) {
    return Kernel.addmul(n, z, x, y);
}

XP_digit XP_submul(size_t n, XP_digit *z, const XP_digit *x, XP_digit y) {
    return Kernel.submul(n, z, x, y);
}

int XP_cmp(size_t n, const XP_digit *x, const XP_digit *y) {
    while (n > 0 && x[n - 1] == y[n - 1]) {
        n--;
    }
    if (n == 0) {
        return 0;
    }
    return x[n - 1] < y[n - 1] ? -1 : 1;
}

size_t XP_length(size_t n, const XP_digit *x) {
    while (n > 0 && x[n - 1] == 0) {
        n--;
    }
    return n;
}

size_t XP_bit_length(size_t n, const XP_digit *x) {
    n = XP_length(n, x);
    return n == 0 ? 0 : n * XP_DIGIT_BITS - Digit_leading_zeros(x[n - 1]);
}

uint64_t XP_fromint(size_t n, XP_digit *z, uint64_t u) {
    if (n == 0) {
        return u;
    }

    z[0] = u;
    Digits_zero(n - 1, z + 1);
    return 0;
}

uint64_t XP_toint(size_t n, const XP_digit *x) {
    return n == 0 ? 0 : x[0];
}
