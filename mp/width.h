/* The thread's width, and the digits of a number of that width. */
#ifndef MP_WIDTH_H
#define MP_WIDTH_H

#include <limits.h>
#include <stdbool.h>

#include "base/scope.h"
#include "mp/mp.h"
#include "xp/digit.h"

/* For code that is written once and compiled for each operation, or for a width that is known. */
#define ALWAYS_INLINE __attribute__((always_inline)) static inline

typedef struct Width {
    size_t bits;
    size_t top;        /* the index of the last digit */
    size_t top_bytes;  /* 1 to 8 */
    XP_digit top_mask; /* of its bits that count */
} Width;

extern _Thread_local Width Width_current;

static inline Width Width_of(size_t bits) {
    size_t top = (bits - 1) / XP_DIGIT_BITS;
    size_t top_bits = bits - top * XP_DIGIT_BITS;
    return (Width){bits, top, Size_ceil_div(top_bits, CHAR_BIT),
                   XP_DIGIT_MAX >> (XP_DIGIT_BITS - top_bits)};
}

/* The digits below the top one are whole. */
static inline XP_digit Width_get(MP_const_T x, size_t index) {
    XP_digit digit;
    memcpy(&digit, x + index * sizeof digit, sizeof digit);
    return digit;
}

static inline void Width_put(MP_T z, size_t index, XP_digit digit) {
    memcpy(z + index * sizeof digit, &digit, sizeof digit);
}

static inline XP_digit Width_get_top(const Width *width, MP_const_T x) {
    if (LIKELY(width->top_bytes == sizeof(XP_digit))) {
        return Width_get(x, width->top) & width->top_mask;
    }

    XP_digit digit = 0;
    for (size_t i = width->top_bytes; i-- > 0;) {
        digit = digit << CHAR_BIT | x[width->top * sizeof digit + i];
    }
    return digit & width->top_mask;
}

static inline void Width_put_top(const Width *width, MP_T z, XP_digit digit) {
    digit &= width->top_mask;
    if (LIKELY(width->top_bytes == sizeof digit)) {
        Width_put(z, width->top, digit);
        return;
    }

    for (size_t i = 0; i < width->top_bytes; i++, digit >>= CHAR_BIT) {
        z[width->top * sizeof digit + i] = (unsigned char)digit;
    }
}

/* Whether the top digit, which has no bits above the mask, has the sign bit. */
static inline bool Width_is_negative(const Width *width, XP_digit top) {
    return top > width->top_mask / 2;
}

static inline bool Width_is_aligned(MP_const_T x) {
    return (uintptr_t)x % sizeof(XP_digit) == 0;
}

/* Returns z, unless it overflowed. */
static inline MP_T Width_result(MP_T z, bool fits) {
    if (UNLIKELY(!fits)) {
        RAISE(MP_Overflow);
    }
    return z;
}

#endif
