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

#endif
