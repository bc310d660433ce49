/* Working on the digits of a number, for the code that is built on AP. aprep.h defines views. */
#ifndef AP_INTEGER_H
#define AP_INTEGER_H

#include <stdbool.h>
#include <stdint.h>

#include "ap/aprep.h"
#include "base/scope.h"
#include "xp/xp.h"

/* Room on the C stack for a view of one word:
 *
 *     AP_word word;
 *     AP_add_to(z, x, AP_view_int(&word, -7));
 */
typedef struct AP_word {
    struct AP_T number;
    XP_digit digit;
} AP_word;

/* A view of the number 1 that lasts for ever. */
extern const struct AP_T AP_one;

static inline AP_const_T AP_view_uint(AP_word *word, uint64_t n) {
    word->digit = n;
    word->number = (struct AP_T){&word->digit, n != 0, 0, false};
    return &word->number;
}

static inline AP_const_T AP_view_int(AP_word *word, int64_t n) {
    AP_view_uint(word, n < 0 ? -(uint64_t)n : (uint64_t)n);
    word->number.negative = n < 0;
    return &word->number;
}

/* A view of |x|, or of -|x|. */
static inline struct AP_T AP_view(AP_const_T x, bool negative) {
    return (struct AP_T){x->digits, x->length, 0, negative && x->length > 0};
}

/* A view of the digits of |x| from position `from` up to `to`, as far as it has them. */
static inline struct AP_T AP_view_digits(AP_const_T x, size_t from, size_t to) {
    size_t end = to < x->length ? to : x->length;
    if (from >= end) {
        return (struct AP_T){x->digits, 0, 0, false};
    }
    return (struct AP_T){x->digits + from, XP_length(end - from, x->digits + from), 0, false};
}

/* |x| mod 2^64. */
static inline XP_digit AP_low_digit(AP_const_T x) {
    return x->length > 0 ? x->digits[0] : 0;
}

/* Whether x is 1 or -1. */
static inline bool AP_is_unit(AP_const_T x) {
    return x->length == 1 && x->digits[0] == 1;
}

/* Sets *n to x and returns true, if it fits. */
static inline bool AP_to_int64(AP_const_T x, int64_t *n) {
    XP_digit magnitude = AP_low_digit(x);
    if (x->length > 1 || magnitude > (uint64_t)INT64_MAX + x->negative) {
        return false;
    }
    *n = (int64_t)(x->negative ? -magnitude : magnitude);
    return true;
}

/* APRep_clear, inline. */
static inline void AP_clear(AP_T z) {
    if (z->capacity > 0) {
        Heap_free(z->digits, z->capacity * sizeof *z->digits);
    }
    *z = (struct AP_T){0};
}

/* AP_reserve, when the capacity is too small. */
void AP_grow(AP_T z, size_t capacity);

/* APRep_reserve, inline. */
static inline XP_digit *AP_reserve(AP_T z, size_t capacity) {
    if (z->capacity < capacity) {
        AP_grow(z, capacity);
    }
    return z->digits;
}

/* The same, but z becomes 0, so it stays valid while its digits are being written. */
static inline XP_digit *AP_prepare(AP_T z, size_t capacity) {
    z->length = 0;
    z->negative = false;
    return AP_reserve(z, capacity);
}

/* Makes z the number with this sign and its first length digits, which may have leading zeros. */
static inline AP_T AP_settle(AP_T z, size_t length, bool negative) {
    while (length > 0 && z->digits[length - 1] == 0) {
        length--;
    }
    z->length = length;
    z->negative = negative && length > 0;
    return z;
}

/* Drops leading zeros, and the sign of zero. */
static inline AP_T AP_normalize(AP_T z) {
    return AP_settle(z, z->length, z->negative);
}

static inline void AP_swap(AP_T x, AP_T y) {
    struct AP_T old = *x;
    *x = *y;
    *y = old;
}

enum { AP_SHORT_DIGITS = 32 };

/* Room on the C stack for a view of a short product. */
typedef struct AP_short {
    struct AP_T number;
    XP_digit digits[AP_SHORT_DIGITS];
} AP_short;

/* Makes it x * y and returns true, if there is room. */
static inline bool AP_short_product(AP_short *product, AP_const_T x, AP_const_T y) {
    size_t length = x->length + y->length;
    if (length > AP_SHORT_DIGITS) {
        return false;
    }
    XP_mul(product->digits, x->length, x->digits, y->length, y->digits);
    product->number = (struct AP_T){.digits = product->digits};
    AP_settle(&product->number, length, x->negative != y->negative);
    return true;
}

/* Returns a 0 that is cleared when the current scope closes. */
AP_T AP_temp(void);

/* Raises Mem_Failed now if there is no room for a number of about this many bits. */
void AP_require_bits(double bits);

/* log2 |x|, to about the precision of a double. x must not be 0. */
double AP_log2(AP_const_T x);

#endif
