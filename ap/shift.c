/* Shifts, and counts of bits. */
#include "ap/integer.h"
#include "xp/digit.h"

static XP_digit *room_for(AP_T z, AP_const_T x, size_t capacity) {
    return z == x ? AP_reserve(z, capacity) : AP_prepare(z, capacity);
}

AP_T AP_lshift_to(AP_T z, AP_const_T x, size_t s) {
    REQUIRE(z && x);

    size_t n = x->length;
    if (n == 0) {
        return AP_settle(z, 0, false);
    }

    size_t zeros = s / XP_DIGIT_BITS;
    XP_digit *digits = room_for(z, x, zeros + n + 1);
    digits[zeros + n] = XP_lshift_bits(n, digits + zeros, x->digits, s % XP_DIGIT_BITS);
    Digits_zero(zeros, digits);
    return AP_settle(z, zeros + n + 1, x->negative);
}

AP_T AP_rshift_to(AP_T z, AP_const_T x, size_t s) {
    REQUIRE(z && x);

    size_t dropped = s / XP_DIGIT_BITS;
    if (dropped >= x->length) {
        return AP_settle(z, 0, false);
    }

    size_t n = x->length - dropped;
    XP_digit *digits = room_for(z, x, n);
    XP_rshift_bits(n, digits, x->digits + dropped, s % XP_DIGIT_BITS);
    return AP_settle(z, n, x->negative);
}

AP_T AP_ashift_to(AP_T z, AP_const_T x, size_t s) {
    REQUIRE(x);

    bool rounds_away = x->negative && AP_trailing_zeros(x) < s;
    AP_rshift_to(z, x, s);
    return rounds_away ? AP_subi_to(z, z, 1) : z;
}

/* Negation keeps the bits up to the lowest 1, and inverts those above. */
int AP_bit(AP_const_T x, size_t index) {
    REQUIRE(x);

    size_t place = index / XP_DIGIT_BITS;
    bool bit = place < x->length && (x->digits[place] >> index % XP_DIGIT_BITS & 1);
    return bit != (x->negative && index > AP_trailing_zeros(x));
}

size_t AP_bit_length(AP_const_T x) {
    REQUIRE(x);

    size_t n = x->length;
    return n > 0 ? n * XP_DIGIT_BITS - Digit_leading_zeros(x->digits[n - 1]) : 0;
}

size_t AP_popcount(AP_const_T x) {
    REQUIRE(x);

    size_t count = 0;
    for (size_t i = 0; i < x->length; i++) {
        count += (size_t)__builtin_popcountll(x->digits[i]);
    }
    return count;
}

size_t AP_trailing_zeros(AP_const_T x) {
    REQUIRE(x);

    for (size_t i = 0; i < x->length; i++) {
        if (x->digits[i] != 0) {
            return i * XP_DIGIT_BITS + Digit_trailing_zeros(x->digits[i]);
        }
    }
    return 0;
}
