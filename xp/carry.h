/* Chains of carries, for straight-line code. The header for them is slow to compile, so they are
 * not in digit.h. */
#ifndef XP_CARRY_H
#define XP_CARRY_H

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "xp/digit.h"

/* x + y + *carry, and x - y - *borrow. Each leaves the next 0 or 1 there. */
static inline XP_digit Digit_add(XP_digit x, XP_digit y, XP_digit *carry) {
#ifdef __x86_64__
    unsigned long long sum;
    *carry = _addcarry_u64((unsigned char)*carry, x, y, &sum);
    return sum;
#else
    XP_wide sum = (XP_wide)x + y + *carry;
    *carry = Digit_high(sum);
    return Digit_low(sum);
#endif
}

static inline XP_digit Digit_sub(XP_digit x, XP_digit y, XP_digit *borrow) {
#ifdef __x86_64__
    unsigned long long difference;
    *borrow = _subborrow_u64((unsigned char)*borrow, x, y, &difference);
    return difference;
#else
    XP_wide difference = (XP_wide)x - y - *borrow;
    *borrow = Digit_high(difference) % 2;
    return Digit_low(difference);
#endif
}

#ifdef __x86_64__
/* Compilers do not keep a carry in the flags from one turn of a loop to the next. The variable
 * `carry` starts as 0, and serves as the index until the end. */
#define CARRY_CHAIN(operation, n, z, x, y, carry)                                                  \
    XP_digit digit;                                                                                \
    __asm__ volatile("clc\n"                                                                       \
                     "1: movq (%[left], %[i], 8), %[digit]\n" operation                            \
                     " (%[right], %[i], 8), %[digit]\n"                                            \
                     "movq %[digit], (%[result], %[i], 8)\n"                                       \
                     "incq %[i]\n"                                                                 \
                     "decq %[count]\n"                                                             \
                     "jnz 1b\n"                                                                    \
                     "movl $0, %k[i]\n"                                                            \
                     "setc %b[i]"                                                                  \
                     : [i] "+&r"(carry), [count] "+&r"(n), [digit] "=&r"(digit)                    \
                     : [result] "r"(z), [left] "r"(x), [right] "r"(y)                              \
                     : "cc", "memory")
#endif

/* Set z[n] to x[n] + y[n] and to x[n] - y[n], and return what is carried or borrowed. n is at least
 * 1, and z may be x or y. */
static inline XP_digit Digits_add(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    XP_digit carry = 0;
#ifdef __x86_64__
    CARRY_CHAIN("adcq", n, z, x, y, carry);
#else
    for (size_t i = 0; i < n; i++) {
        z[i] = Digit_add(x[i], y[i], &carry);
    }
#endif
    return carry;
}

static inline XP_digit Digits_sub(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    XP_digit carry = 0;
#ifdef __x86_64__
    CARRY_CHAIN("sbbq", n, z, x, y, carry);
#else
    for (size_t i = 0; i < n; i++) {
        z[i] = Digit_sub(x[i], y[i], &carry);
    }
#endif
    return carry;
}

#endif
