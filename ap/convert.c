/* Conversions to and from machine numbers and bytes. */
#include <float.h>
#include <limits.h>
#include <math.h>

#include "ap/integer.h"
#include "xp/digit.h"

_Static_assert(sizeof(long) == sizeof(XP_digit), "a long is one digit");

enum { DIGIT_BYTES = sizeof(XP_digit) };

AP_T AP_fromuint_to(AP_T z, unsigned long n) {
    REQUIRE(z);

    *AP_prepare(z, 1) = n;
    return AP_settle(z, 1, false);
}

AP_T AP_fromint_to(AP_T z, long n) {
    AP_fromuint_to(z, n < 0 ? -(unsigned long)n : (unsigned long)n);
    z->negative = n < 0;
    return z;
}

long AP_toint(AP_const_T x) {
    REQUIRE(x);

    long magnitude = (long)(AP_low_digit(x) & LONG_MAX);
    return x->negative ? -magnitude : magnitude;
}

int AP_fits_long(AP_const_T x) {
    REQUIRE(x);

    int64_t n;
    return AP_to_int64(x, &n);
}

long AP_tolong(AP_const_T x) {
    int64_t n;
    REQUIRE(x && AP_to_int64(x, &n));
    return n;
}

AP_T AP_fromdouble_to(AP_T z, double d) {
    REQUIRE(isfinite(d));

    int exponent;
    double fraction = frexp(d, &exponent);
    if (exponent <= DBL_MANT_DIG) {
        return AP_fromint_to(z, (long)d);
    }

    AP_word word;
    AP_const_T mantissa = AP_view_int(&word, (int64_t)ldexp(fraction, DBL_MANT_DIG));
    return AP_lshift_to(z, mantissa, (size_t)(exponent - DBL_MANT_DIG));
}

/* It rounds in integers, so the result does not depend on the rounding mode. */
static double nearest_to_magnitude(AP_const_T x) {
    size_t bits = AP_bit_length(x);
    if (bits <= DBL_MANT_DIG) {
        return (double)AP_low_digit(x);
    }
    if (bits > DBL_MAX_EXP) {
        return INFINITY;
    }

    size_t dropped = bits - DBL_MANT_DIG;
    XP_digit halves;
    XP_rshift(1, &halves, x->length, x->digits, dropped - 1, 0);

    bool is_tie = AP_trailing_zeros(x) == dropped - 1;
    XP_digit mantissa = (halves + 1) / 2;
    if (is_tie) {
        mantissa -= mantissa % 2;
    }

    bool overflows = bits == DBL_MAX_EXP && mantissa >> DBL_MANT_DIG != 0;
    return overflows ? INFINITY : ldexp((double)mantissa, (int)dropped);
}

double AP_todouble(AP_const_T x) {
    double magnitude = nearest_to_magnitude(x);
    return x->negative ? -magnitude : magnitude;
}

static bool is_order(AP_order order) {
    return order == AP_LITTLE_ENDIAN || order == AP_BIG_ENDIAN;
}

/* Copies bytes between the order of this machine, which is little-endian, and the given one. */
static void copy_bytes(unsigned char *to, const unsigned char *from, size_t size, AP_order order) {
    size_t i = 0;
    for (; i + DIGIT_BYTES <= size; i += DIGIT_BYTES) {
        XP_digit digit;
        memcpy(&digit, from + (order == AP_LITTLE_ENDIAN ? i : size - DIGIT_BYTES - i),
               DIGIT_BYTES);
        digit = order == AP_LITTLE_ENDIAN ? digit : __builtin_bswap64(digit);
        memcpy(to + i, &digit, DIGIT_BYTES);
    }
    for (; i < size; i++) {
        to[i] = from[order == AP_LITTLE_ENDIAN ? i : size - 1 - i];
    }
}

AP_T AP_frombytes_to(AP_T z, const void *bytes, size_t size, AP_order order) {
    REQUIRE(z && (bytes || size == 0) && is_order(order));

    size_t length = size / DIGIT_BYTES + 1;
    XP_digit *digits = AP_prepare(z, length);
    digits[length - 1] = 0;
    copy_bytes((unsigned char *)digits, bytes, size, order);
    return AP_settle(z, length, false);
}

size_t AP_byte_length(AP_const_T x) {
    return (AP_bit_length(x) + CHAR_BIT - 1) / CHAR_BIT;
}

void AP_tobytes(void *bytes, size_t size, AP_order order, AP_const_T x) {
    REQUIRE((bytes || size == 0) && is_order(order) && size >= AP_byte_length(x));

    if (size > 0) {
        unsigned char *start = bytes;
        size_t used = AP_byte_length(x);
        bool is_little = order == AP_LITTLE_ENDIAN;
        memset(start + (is_little ? used : 0), 0, size - used);
        copy_bytes(start + (is_little ? 0 : size - used), (const unsigned char *)x->digits, used,
                   order);
    }
}
