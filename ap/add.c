/* Sums and differences. An operand's digits are read only after z has its room, since z may be that
 * operand and its digits may move. */
#include "ap/integer.h"
#include "xp/carry.h"
#include "xp/kernel/kernel.h"

#define INLINE static inline __attribute__((always_inline))

/* Like AP_reserve, but it does not copy a value that no one will read. */
static XP_digit *room_for(AP_T z, AP_const_T x, AP_const_T y, size_t capacity) {
    return z == x || z == y ? AP_reserve(z, capacity) : AP_prepare(z, capacity);
}

/* The long ways are kept out of line, so that the short ones call nothing and need no frame. */
__attribute__((noinline)) static AP_T add_long(AP_T z, AP_const_T longer, AP_const_T shorter,
                                               bool negative) {
    size_t n = longer->length;
    XP_digit *sum = room_for(z, longer, shorter, n + 1);

    XP_digit carry = n == shorter->length
                         ? Kernel.add(n, sum, longer->digits, shorter->digits, 0)
                         : XP_add_short(sum, n, longer->digits, shorter->length, shorter->digits);
    sum[n] = carry;
    z->length = n + carry;
    z->negative = negative && n > 0;
    return z;
}

__attribute__((noinline)) static AP_T subtract_long(AP_T z, AP_const_T larger, AP_const_T smaller,
                                                    bool negative) {
    size_t n = larger->length;
    XP_digit *difference = room_for(z, larger, smaller, n);

    if (n == smaller->length) {
        Kernel.sub(n, difference, larger->digits, smaller->digits, 0);
    } else {
        XP_sub_short(difference, n, larger->digits, smaller->length, smaller->digits);
    }
    return AP_settle(z, n, negative);
}

INLINE AP_T add_magnitudes(AP_T z, AP_const_T longer, AP_const_T shorter, bool negative) {
    size_t n = longer->length;
    size_t m = shorter->length;
    if (n > CARRY_CHAIN_DIGITS || m == 0 || z->capacity <= n) {
        return add_long(z, longer, shorter, negative);
    }

    XP_digit *sum = z->digits;
    const XP_digit *x = longer->digits;
    XP_digit carry = Digits_add(m, sum, x, shorter->digits);
    for (; m < n; m++) {
        sum[m] = x[m] + carry;
        carry = sum[m] < carry;
    }
    sum[n] = carry;
    z->length = n + carry;
    z->negative = negative;
    return z;
}

INLINE AP_T subtract_magnitudes(AP_T z, AP_const_T larger, AP_const_T smaller, bool negative) {
    size_t n = larger->length;
    size_t m = smaller->length;
    if (n > CARRY_CHAIN_DIGITS || m == 0 || z->capacity < n) {
        return subtract_long(z, larger, smaller, negative);
    }

    XP_digit *difference = z->digits;
    const XP_digit *x = larger->digits;
    XP_digit borrow = Digits_sub(m, difference, x, smaller->digits);
    for (; m < n; m++) {
        XP_digit digit = x[m];
        difference[m] = digit - borrow;
        borrow = digit < borrow;
    }
    return AP_settle(z, n, negative);
}

INLINE bool is_smaller(AP_const_T x, AP_const_T y) {
    size_t n = x->length;
    if (n != y->length) {
        return n < y->length;
    }
    while (n > 0 && x->digits[n - 1] == y->digits[n - 1]) {
        n--;
    }
    return n > 0 && x->digits[n - 1] < y->digits[n - 1];
}

/* Adds to x the magnitude of y, with the given sign. */
INLINE AP_T add_signed(AP_T z, AP_const_T x, AP_const_T y, bool negative) {
    if (x->negative == negative) {
        bool in_order = x->length >= y->length;
        return add_magnitudes(z, in_order ? x : y, in_order ? y : x, negative);
    }
    bool in_order = !is_smaller(x, y);
    return subtract_magnitudes(z, in_order ? x : y, in_order ? y : x, negative != in_order);
}

AP_T AP_add_to(AP_T z, AP_const_T x, AP_const_T y) {
    REQUIRE(z && x && y);
    return add_signed(z, x, y, y->negative);
}

AP_T AP_sub_to(AP_T z, AP_const_T x, AP_const_T y) {
    REQUIRE(z && x && y);
    return add_signed(z, x, y, !y->negative);
}

/* Most sums with a word change only the lowest digit. */
INLINE AP_T add_word(AP_T z, AP_const_T x, long y, bool subtracts) {
    REQUIRE(z && x);

    AP_word word;
    bool negative = AP_view_int(&word, y)->negative != subtracts;
    size_t n = x->length;
    XP_digit low = AP_low_digit(x);
    bool grows = x->negative == negative;
    if (n == 0 || z->capacity < n || (grows ? low + word.digit < low : low <= word.digit)) {
        return add_signed(z, x, &word.number, negative);
    }

    z->digits[0] = grows ? low + word.digit : low - word.digit;
    z->length = n;
    z->negative = x->negative;
    if (z != x) {
        Digits_copy(n - 1, z->digits + 1, x->digits + 1);
    }
    return z;
}

AP_T AP_addi_to(AP_T z, AP_const_T x, long y) {
    return add_word(z, x, y, false);
}

AP_T AP_subi_to(AP_T z, AP_const_T x, long y) {
    return add_word(z, x, y, true);
}
