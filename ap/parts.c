/* Single words and bits of a number, and its low part. */
#include "ap/integer.h"
#include "xp/digit.h"

uint64_t AP_word_at(AP_const_T x, size_t index) {
    REQUIRE(x);
    return index < x->length ? x->digits[index] : 0;
}

const uint64_t *AP_words(AP_const_T x) {
    REQUIRE(x);
    return x->length > 0 ? x->digits : AP_one.digits;
}

uint64_t *AP_words_open(AP_T z, size_t count) {
    REQUIRE(z);
    return AP_reserve(z, Size_max(count, 1));
}

AP_T AP_words_close(AP_T z, size_t count, int negative) {
    REQUIRE(z && count <= Size_max(z->capacity, z->length));
    return AP_settle(z, count, negative);
}

AP_T AP_flip_to(AP_T z, AP_const_T x, size_t index) {
    size_t place = index / XP_DIGIT_BITS;
    if (AP_sign(x) >= 0 && place < x->length) {
        AP_reserve(AP_copy_to(z, x), 1)[place] ^= (XP_digit)1 << index % XP_DIGIT_BITS;
        return AP_normalize(z);
    }

    Scope scope = Scope_open();
    AP_xor_to(z, x, AP_lshift_to(AP_temp(), &AP_one, index));
    Scope_close(scope);
    return z;
}

AP_T AP_lowbits_to(AP_T z, AP_const_T x, size_t count) {
    REQUIRE(z && x);

    bool negative = x->negative;
    size_t whole = count / XP_DIGIT_BITS;
    size_t length = negative ? whole + 1 : Size_min(x->length, whole + 1);
    size_t kept = Size_min(x->length, length);
    XP_digit *digits = z == x ? AP_reserve(z, length + 1) : AP_prepare(z, length + 1);
    if (z != x) {
        Digits_copy(kept, digits, x->digits);
    }
    Digits_zero(length - kept, digits + kept);

    if (negative) {
        XP_neg(length, digits, digits, 1);
    }
    if (length > whole) {
        digits[whole] &= ((XP_digit)1 << count % XP_DIGIT_BITS) - 1;
    }
    return AP_settle(z, length, false);
}
