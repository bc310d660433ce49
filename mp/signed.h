/* Numbers as a sign and a magnitude, in which signed, unsigned and immediate operands are all
 * alike. */
#ifndef MP_SIGNED_H
#define MP_SIGNED_H

#include "mp/room.h"

typedef struct Signed {
    const XP_digit *digits;
    size_t length; /* the top digit is not 0 */
    bool negative; /* zero may have either sign */
} Signed;

typedef enum Reading { AS_UNSIGNED, AS_SIGNED } Reading;

static inline Signed Signed_of(const XP_digit *digits, size_t length, bool negative) {
    while (length > 0 && digits[length - 1] == 0) {
        length--;
    }
    return (Signed){digits, length, negative};
}

/* An immediate, which is a long if it is read as signed. *digit holds its magnitude. */
static inline Signed Signed_of_word(XP_digit *digit, uint64_t word, Reading reading) {
    bool negative = reading == AS_SIGNED && (int64_t)word < 0;
    *digit = negative ? -word : word;
    return Signed_of(digit, 1, negative);
}

/* To negate is to invert the bits and add 1. This does a digit of that if mask is all ones. */
static inline XP_digit Signed_flip(XP_digit digit, XP_digit mask, XP_digit *carry) {
    digit = (digit ^ mask) + *carry;
    *carry &= digit == 0;
    return digit;
}

/* The result may refer to x itself. */
ALWAYS_INLINE Signed Signed_load(Room *room, const Width *width, MP_const_T x, Reading reading) {
    size_t n = width->top;
    XP_digit top = Width_get_top(width, x);
    bool negative = reading == AS_SIGNED && Width_is_negative(width, top);
    if (!negative && Width_is_aligned(x) && (top == 0 || width->top_mask == XP_DIGIT_MAX)) {
        return Signed_of((const XP_digit *)x, n + (top != 0), false);
    }

    XP_digit *digits = Room_take(room, n + 1);
    XP_digit carry = negative;
    XP_digit mask = -carry;
    for (size_t i = 0; i < n; i++) {
        digits[i] = Signed_flip(Width_get(x, i), mask, &carry);
    }
    digits[n] = Signed_flip(top, mask, &carry) & width->top_mask;
    return Signed_of(digits, n + 1, negative);
}

/* The most negative number is the only signed one whose magnitude has the sign bit. */
ALWAYS_INLINE bool Signed_fits(Signed x, const Width *width, Reading reading) {
    if (x.length == 0 || x.length > width->top + 1) {
        return x.length == 0;
    }

    XP_digit top = x.length > width->top ? x.digits[width->top] : 0;
    if (reading == AS_UNSIGNED) {
        return !x.negative && top <= width->top_mask;
    }
    XP_digit most = width->top_mask / 2;
    return top <= most || (x.negative && top == most + 1 && XP_length(width->top, x.digits) == 0);
}

/* Stores the low bits of x, whose digits may be z's, and returns whether that is all of it. */
ALWAYS_INLINE bool Signed_store(MP_T z, const Width *width, Signed x, Reading reading) {
    bool fits = Signed_fits(x, width, reading);
    Width shape = *width;
    if (!x.negative && x.length == shape.top + 1 && shape.top < NARROW_DIGITS) {
#pragma GCC unroll 4
        for (size_t i = 0; i < shape.top; i++) {
            Width_put(z, i, x.digits[i]);
        }
        Width_put_top(&shape, z, x.digits[shape.top]);
        return fits;
    }

    XP_digit carry = x.negative;
    XP_digit mask = -carry;

    if (shape.top >= NARROW_DIGITS && !x.negative) {
        size_t copied = Size_min(x.length, shape.top) * sizeof(XP_digit);
        memmove(z, x.digits, copied);
        memset(z + copied, 0, shape.top * sizeof(XP_digit) - copied);
    } else {
#pragma GCC unroll 4
        for (size_t i = 0; i < shape.top; i++) {
            Width_put(z, i, Signed_flip(i < x.length ? x.digits[i] : 0, mask, &carry));
        }
    }
    Width_put_top(&shape, z,
                  Signed_flip(shape.top < x.length ? x.digits[shape.top] : 0, mask, &carry));
    return fits;
}

#endif
