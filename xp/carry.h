/* Chains of carries, for straight-line code. The header for them is slow to compile, so they are
 * not in digit.h. */
#ifndef XP_CARRY_H
#define XP_CARRY_H

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "xp/digit.h"
#include "xp/kernel/kernel.h"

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

enum { CARRY_CHAIN_DIGITS = 31 };

#if defined(KERNEL_X86_64) && defined(__ELF__)
/* Compilers do not keep a carry in the flags from one turn of a loop to the next. So the longest
 * chain is written out, and a table says where to enter it so that n steps are left. */
#define CARRY_CHAIN(operation, n, z, x, y, carry)                                                  \
    XP_digit digit;                                                                                \
    __asm__ volatile("leaq 2f(%%rip), %[carried]\n"                                                \
                     "movslq (%[carried], %[back], 4), %[digit]\n"                                 \
                     "addq %[carried], %[digit]\n"                                                 \
                     "xorl %k[carried], %k[carried]\n"                                             \
                     "notrack jmp *%[digit]\n"                                                     \
                     ".pushsection .rodata; .p2align 2; .popsection\n"                             \
                     ".set .Lplace, -8 * %c[most]\n"                                               \
                     ".rept %c[most]\n"                                                            \
                     "1: movq .Lplace(%[left]), %[digit]\n" operation                              \
                     " .Lplace(%[right]), %[digit]\n"                                              \
                     "movq %[digit], .Lplace(%[result])\n"                                         \
                     ".pushsection .rodata; .long 1b - 2f; .popsection\n"                          \
                     ".set .Lplace, .Lplace + 8\n"                                                 \
                     ".endr\n"                                                                     \
                     "1: setc %b[carried]\n"                                                       \
                     ".pushsection .rodata; 2: .long 1b - 2b; .popsection"                         \
                     : [carried] "=&r"(carry), [digit] "=&r"(digit)                                \
                     : [result] "r"((z) + (n)), [left] "r"((x) + (n)), [right] "r"((y) + (n)),     \
                       [back] "r"(-(n)), [most] "i"(CARRY_CHAIN_DIGITS)                            \
                     : "cc", "memory")
#endif

/* Set z[n] to x[n] + y[n] and to x[n] - y[n], and return what is carried or borrowed. n is from 1
 * to CARRY_CHAIN_DIGITS, and z may be x or y. */
static inline __attribute__((always_inline)) XP_digit
Digits_add(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    XP_digit carry = 0;
#ifdef CARRY_CHAIN
    CARRY_CHAIN("adcq", n, z, x, y, carry);
#else
    for (size_t i = 0; i < n; i++) {
        z[i] = Digit_add(x[i], y[i], &carry);
    }
#endif
    return carry;
}

static inline __attribute__((always_inline)) XP_digit
Digits_sub(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    XP_digit carry = 0;
#ifdef CARRY_CHAIN
    CARRY_CHAIN("sbbq", n, z, x, y, carry);
#else
    for (size_t i = 0; i < n; i++) {
        z[i] = Digit_sub(x[i], y[i], &carry);
    }
#endif
    return carry;
}

#endif
