/* Single bits of a number, and its low part. */
#include "ap/integer.h"
#include "xp/digit.h"

/* To set a bit of a negative number takes its weight from the magnitude, and to clear it adds that.
 */
AP_T AP_flip_to(AP_T z, AP_const_T x, size_t index) {
    REQUIRE(x);

    bool negative = x->negative;
    bool grows = negative && AP_bit(x, index);
    size_t place = index / XP_DIGIT_BITS;
    size_t length = Size_max(x->length, place + 1) + grows;
    XP_digit *digits = AP_reserve(z == x ? z : AP_copy_to(z, x), length);
    Digits_zero(length - z->length, digits + z->length);

    XP_digit weight = (XP_digit)1 << index % XP_DIGIT_BITS;
    if (negative) {
        (grows ? XP_sum : XP_diff)(length - place, digits + place, digits + place, weight);
    } else {
        digits[place] ^= weight;
    }
    return AP_settle(z, length, negative);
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
