/* Arithmetic on one and two digits. B stands for 2^64, here and throughout xp/.
 * Division multiplies by a reciprocal, by the method of Moller and Granlund. */
#ifndef XP_DIGIT_H
#define XP_DIGIT_H

#include <stddef.h>
#include <string.h>

#include "base/require.h"
#include "xp/xp.h"

__extension__ typedef unsigned __int128 XP_wide;

#define XP_DIGIT_MAX UINT64_MAX

static inline XP_wide Digit_join(XP_digit high, XP_digit low) {
    return (XP_wide)high << XP_DIGIT_BITS | low;
}

static inline XP_digit Digit_high(XP_wide x) {
    return (XP_digit)(x >> XP_DIGIT_BITS);
}

static inline XP_digit Digit_low(XP_wide x) {
    return (XP_digit)x;
}

static inline XP_wide Digit_mul(XP_digit x, XP_digit y) {
    return (XP_wide)x * y;
}

/* Two digits. Compilers keep these in registers, where they pass a joined XP_wide through
 * memory. */
typedef struct Digit_pair {
    XP_digit high;
    XP_digit low;
} Digit_pair;

static inline Digit_pair Pair_of(XP_wide x) {
    return (Digit_pair){Digit_high(x), Digit_low(x)};
}

/* x + y mod B^2. */
static inline Digit_pair Pair_add(Digit_pair x, Digit_pair y) {
#ifdef __x86_64__
    __asm__("addq %2, %0; adcq %3, %1"
            : "+&r"(x.low), "+r"(x.high)
            : "rme"(y.low), "rme"(y.high)
            : "cc");
    return x;
#else
    return (Digit_pair){x.high + y.high + (x.low + y.low < x.low), x.low + y.low};
#endif
}

/* The same, and adds what is carried to *above. */
static inline Digit_pair Pair_accumulate(Digit_pair x, Digit_pair y, XP_digit *above) {
#ifdef __x86_64__
    __asm__("addq %3, %0; adcq %4, %1; adcq $0, %2"
            : "+&r"(x.low), "+&r"(x.high), "+r"(*above)
            : "rme"(y.low), "rme"(y.high)
            : "cc");
    return x;
#else
    XP_wide sum = Digit_join(x.high, x.low) + Digit_join(y.high, y.low);
    *above += sum < Digit_join(y.high, y.low);
    return Pair_of(sum);
#endif
}

/* x - y mod B^2. */
static inline Digit_pair Pair_sub(Digit_pair x, Digit_pair y) {
#ifdef __x86_64__
    __asm__("subq %2, %0; sbbq %3, %1"
            : "+&r"(x.low), "+r"(x.high)
            : "rme"(y.low), "rme"(y.high)
            : "cc");
    return x;
#else
    return (Digit_pair){x.high - y.high - (x.low < y.low), x.low - y.low};
#endif
}

/* x must not be 0. */
static inline unsigned Digit_leading_zeros(XP_digit x) {
    return (unsigned)__builtin_clzll(x);
}

/* x must not be 0. */
static inline unsigned Digit_trailing_zeros(XP_digit x) {
    return (unsigned)__builtin_ctzll(x);
}

/* The high digit of (high, low) shifted left by 0 to 63 bits. */
static inline XP_digit Digit_shift_in(XP_digit high, XP_digit low, unsigned shift) {
#ifdef __x86_64__
    __asm__("shldq %b2, %1, %0" : "+r"(high) : "r"(low), "cJ"(shift) : "cc");
    return high;
#else
    return high << shift | low >> 1 >> (XP_DIGIT_BITS - 1 - shift);
#endif
}

/* The low digit of (high, low) shifted right by 0 to 63 bits. */
static inline XP_digit Digit_shift_out(XP_digit high, XP_digit low, unsigned shift) {
#ifdef __x86_64__
    __asm__("shrdq %b2, %1, %0" : "+r"(low) : "r"(high), "cJ"(shift) : "cc");
    return low;
#else
    return low >> shift | high << 1 << (XP_DIGIT_BITS - 1 - shift);
#endif
}

/* Returns (high, low) / d, where high < d. */
static inline XP_digit Digit_quotient(XP_digit high, XP_digit low, XP_digit d) {
#ifdef __x86_64__
    __asm__ volatile("divq %2" : "+a"(low), "+d"(high) : "r"(d) : "cc");
    return low;
#else
    return Digit_low(Digit_join(high, low) / d);
#endif
}

/* Returns floor((B^2 - 1) / d) - B. d has its top bit set. */
static inline XP_digit Digit_reciprocal(XP_digit d) {
    return Digit_quotient(~d, XP_DIGIT_MAX, d);
}

/* Returns (high, low) / d and sets *remainder. d has its top bit set, high < d, and reciprocal is
 * Digit_reciprocal(d). */
static inline XP_digit Digit_div_2by1(XP_digit *remainder, XP_digit high, XP_digit low, XP_digit d,
                                      XP_digit reciprocal) {
    Digit_pair estimate =
        Pair_add(Pair_of(Digit_mul(high, reciprocal)), (Digit_pair){high + 1, low});
    XP_digit q = estimate.high;
    XP_digit r = low - q * d;

    XP_digit too_large = -(XP_digit)(r > estimate.low);
    q += too_large;
    r += too_large & d;

    if (UNLIKELY(r >= d)) {
        q++;
        r -= d;
    }
    *remainder = r;
    return q;
}

/* Returns floor((B^3 - 1) / d) - B. d has its top bit set. */
static inline XP_digit Digit_reciprocal_wide(Digit_pair d) {
    /* The reciprocal of the high digit is never too small. Step it down while the product with d,
     * which is overflow * B^3 + top * B + a digit, reaches B^3. */
    XP_digit v = Digit_reciprocal(d.high);
    Digit_pair bottom = Pair_of(Digit_mul(v, d.low));
    Digit_pair top = Pair_add(Pair_of(Digit_mul(v, d.high)), d);
    top = Pair_add(top, (Digit_pair){0, bottom.high});

    /* The overflow leaves top below 2B, and without one it is near B^2. */
    while (top.high < 2) {
        top = Pair_sub(top, (Digit_pair){0, d.high});
        top = Pair_sub(top, (Digit_pair){0, bottom.low < d.low});
        bottom.low -= d.low;
        v--;
    }
    return v;
}

/* Returns (top, low) / d and sets *remainder. d has its top bit set, top < d, and reciprocal is
 * Digit_reciprocal_wide of d. */
static inline XP_digit Digit_div_3by2(Digit_pair *remainder, Digit_pair top, XP_digit low,
                                      Digit_pair d, XP_digit reciprocal) {
    Digit_pair estimate = Pair_add(Pair_of(Digit_mul(top.high, reciprocal)), top);
    XP_digit q = estimate.high;
    Digit_pair r = Pair_sub((Digit_pair){top.low, low}, d);
    r.high -= q * d.high;
    r = Pair_sub(r, Pair_of(Digit_mul(q, d.low)));

    XP_digit fits = -(XP_digit)(r.high < estimate.low);
    q -= fits;
    r = Pair_add(r, (Digit_pair){~fits & d.high, ~fits & d.low});

    if (UNLIKELY(r.high >= d.high) && (r.high > d.high || r.low >= d.low)) {
        q++;
        r = Pair_sub(r, d);
    }
    *remainder = r;
    return q;
}

/* 1 / x mod B, for an odd x. 3x xor 2 is right to 5 bits, and each step of Newton's method doubles
 * them. */
static inline XP_digit Digit_inverse(XP_digit x) {
    XP_digit inverse = 3 * x ^ 2;
    for (int bits = 5; bits < XP_DIGIT_BITS; bits *= 2) {
        inverse *= 2 - x * inverse;
    }
    return inverse;
}

static inline size_t Size_min(size_t x, size_t y) {
    return x < y ? x : y;
}

static inline size_t Size_max(size_t x, size_t y) {
    return x > y ? x : y;
}

/* x / y, rounded up. */
static inline size_t Size_ceil_div(size_t x, size_t y) {
    REQUIRE(y > 0);
    return x / y + (x % y != 0);
}

/* Copies n digits between arrays that do not overlap. */
static inline void Digits_copy(size_t n, XP_digit *z, const XP_digit *x) {
    if (n > 0) {
        memcpy(z, x, n * sizeof *z);
    }
}

static inline void Digits_zero(size_t n, XP_digit *z) {
    if (n > 0) {
        memset(z, 0, n * sizeof *z);
    }
}

#endif
