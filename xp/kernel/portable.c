/* The kernels in plain C, which every processor starts with. */
#include <stdlib.h>

#include "xp/digit.h"
#include "xp/kernel/kernel.h"

static XP_digit add(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y, XP_digit carry) {
    for (size_t i = 0; i < n; i++) {
        XP_digit sum = x[i] + y[i];
        XP_digit overflow = sum < x[i];
        z[i] = sum + carry;
        carry = overflow | (z[i] < sum);
    }
    return carry;
}

static XP_digit sub(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y, XP_digit borrow) {
    for (size_t i = 0; i < n; i++) {
        XP_digit difference = x[i] - y[i];
        XP_digit underflow = x[i] < y[i];
        z[i] = difference - borrow;
        borrow = underflow | (difference < borrow);
    }
    return borrow;
}

static XP_digit product(size_t n, XP_digit *z, const XP_digit *x, XP_digit y) {
    XP_digit carry = 0;
    for (size_t i = 0; i < n; i++) {
        XP_wide term = Digit_mul(x[i], y) + carry;
        z[i] = Digit_low(term);
        carry = Digit_high(term);
    }
    return carry;
}

/* (B - 1)^2 + 2 (B - 1) is B^2 - 1, so a term always fits. */
static XP_digit addmul(size_t n, XP_digit *z, const XP_digit *x, XP_digit y) {
    XP_digit carry = 0;
    for (size_t i = 0; i < n; i++) {
        XP_wide term = Digit_mul(x[i], y) + z[i] + carry;
        z[i] = Digit_low(term);
        carry = Digit_high(term);
    }
    return carry;
}

/* z - t is ~(~z + t). */
static XP_digit submul(size_t n, XP_digit *z, const XP_digit *x, XP_digit y) {
    XP_digit borrow = 0;
    for (size_t i = 0; i < n; i++) {
        XP_wide term = Digit_mul(x[i], y) + ~z[i] + borrow;
        z[i] = ~Digit_low(term);
        borrow = Digit_high(term);
    }
    return borrow;
}

static XP_digit lshift_bits(size_t n, XP_digit *z, const XP_digit *x, unsigned shift) {
    XP_digit out = x[n - 1] >> (XP_DIGIT_BITS - shift);
    for (size_t i = n - 1; i > 0; i--) {
        z[i] = x[i] << shift | x[i - 1] >> (XP_DIGIT_BITS - shift);
    }
    z[0] = x[0] << shift;
    return out;
}

static XP_digit rshift_bits(size_t n, XP_digit *z, const XP_digit *x, unsigned shift) {
    XP_digit out = x[0] << (XP_DIGIT_BITS - shift);
    for (size_t i = 0; i + 1 < n; i++) {
        z[i] = x[i] >> shift | x[i + 1] << (XP_DIGIT_BITS - shift);
    }
    z[n - 1] = x[n - 1] >> shift;
    return out;
}

static void mul(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    z[n] = product(n, z, x, y[0]);
    for (size_t i = 1; i < m; i++) {
        z[n + i] = addmul(n, z + i, x, y[i]);
    }
}

/* Twice the products of different digits, plus the squares of the digits. */
static void square(XP_digit *z, size_t n, const XP_digit *x) {
    z[0] = 0;
    z[n] = product(n - 1, z + 1, x + 1, x[0]);
    for (size_t i = 1; i < n; i++) {
        z[n + i] = addmul(n - 1 - i, z + 2 * i + 1, x + i + 1, x[i]);
    }
    lshift_bits(2 * n, z, z, 1);

    XP_digit carry = 0;
    for (size_t i = 0; i < n; i++) {
        XP_wide low = Digit_mul(x[i], x[i]) + z[2 * i] + carry;
        z[2 * i] = Digit_low(low);
        z[2 * i + 1] += Digit_high(low);
        carry = z[2 * i + 1] < Digit_high(low);
    }
}

static void redc(XP_digit *t, size_t n, const XP_digit *m, XP_digit inverse) {
    for (size_t i = 0; i < n; i++) {
        t[i] = addmul(n, t + i, m, t[i] * inverse);
    }
}

#define PORTABLE_SET                                                                               \
    {                                                                                              \
        add, sub, product, addmul, submul, lshift_bits, rshift_bits, mul, square, redc, NULL,      \
            NULL, NULL, false, false                                                               \
    }

const Kernel_set Kernel_portable = PORTABLE_SET;
Kernel_set Kernel = PORTABLE_SET;

/* The earliest priority open to programs, so that a host's constructors come later. */
#define EARLIEST 101

__attribute__((constructor(EARLIEST))) static void choose_kernels(void) {
    const char *cpu = getenv("CALC_CPU");
    if (!cpu || strcmp(cpu, "portable") != 0) {
        Kernel_upgrade(&Kernel, !cpu || strcmp(cpu, "avx2") != 0);
    }
}
