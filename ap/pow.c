/* Powers, by squaring from the top bit of the exponent down. Then each product that is not a square
 * has the base itself as a factor, and for a one-digit base is a single pass in place. */
#include "ap/integer.h"
#include "xp/digit.h"

enum { SHORT_BITS = 24 * XP_DIGIT_BITS, UNCHECKED_BITS = 1 << 16 };

/* Sets z = base^e, where that has at most so many bits, which are few. Then it is fastest to
 * multiply again and again by step, a power of base that fits in a digit. */
static AP_T raise_short(AP_T z, XP_digit base, uint64_t e, size_t bits, bool negative) {
    XP_digit step = base;
    uint64_t stride = 1;
    while (2 * stride <= e && step <= UINT32_MAX) {
        step *= step;
        stride *= 2;
    }

    XP_digit rest = 1;
    for (uint64_t left = e & (stride - 1); left > 0; left /= 2) {
        rest *= left % 2 ? base : 1;
        base *= base;
    }

    XP_digit *digits = AP_prepare(z, bits / XP_DIGIT_BITS + 2);
    size_t length = 1;
    digits[0] = rest;
    for (; e >= stride; e -= stride) {
        digits[length] = XP_product(length, digits, digits, step);
        length += digits[length] != 0;
    }
    return AP_settle(z, length, negative);
}

/* Sets z = x^e, where each product is short. e is not 0. */
static AP_T raise_on_stack(AP_T z, AP_const_T x, uint64_t e) {
    AP_short products[2];
    size_t made = 0;
    AP_const_T power = x;
    for (unsigned bit = XP_DIGIT_BITS - 1 - Digit_leading_zeros(e); bit-- > 0;) {
        for (uint64_t step = 0; step <= (e >> bit & 1); step++) {
            AP_short *next = &products[made++ % 2];
            REQUIRE(AP_short_product(next, power, step == 0 ? power : x));
            power = &next->number;
        }
    }
    return AP_copy_to(z, power);
}

/* Returns base^e in a temporary. base is above 1, and e is not 0. */
static AP_T raise_odd(AP_const_T base, uint64_t e) {
    AP_T power = AP_copy_to(AP_temp(), base);
    AP_T spare = AP_temp();

    for (unsigned bit = XP_DIGIT_BITS - 1 - Digit_leading_zeros(e); bit-- > 0;) {
        AP_swap(power, AP_mul_to(spare, power, power));
        if ((e >> bit & 1) == 0) {
            continue;
        }
        if (base->length == 1) {
            AP_mul_to(power, power, base);
        } else {
            AP_swap(power, AP_mul_to(spare, power, base));
        }
    }

    AP_clear(spare);
    return power;
}

/* (odd * 2^twos)^y is odd^y shifted left by twos * y. */
AP_T AP_powu_to(AP_T z, AP_const_T x, unsigned long y) {
    REQUIRE(z && x);

    bool negative = x->negative && y % 2 == 1;
    if (y == 0 || AP_is_unit(x)) {
        return AP_fromint_to(z, negative ? -1 : 1);
    }
    if (y == 1 || x->length == 0) {
        return AP_copy_to(z, x);
    }

    XP_wide most_bits = Digit_mul(AP_bit_length(x), y);
    if (x->length == 1 && most_bits <= SHORT_BITS) {
        return raise_short(z, x->digits[0], y, Digit_low(most_bits), negative);
    }
    if (most_bits > UNCHECKED_BITS) {
        AP_require_bits(AP_log2(x) * (double)y);
    } else if (x->length * y <= AP_SHORT_DIGITS) {
        return raise_on_stack(z, x, y);
    }

    Scope scope = Scope_open();
    size_t twos = AP_trailing_zeros(x);
    AP_T odd = AP_rshift_to(AP_temp(), x, twos);
    odd->negative = false;

    AP_T power = AP_is_unit(odd) ? odd : raise_odd(odd, y);
    if (twos > 0) {
        AP_lshift_to(z, power, twos * y);
    } else {
        AP_swap(z, power);
    }
    z->negative = negative;
    Scope_close(scope);
    return z;
}

AP_T AP_pow_to(AP_T z, AP_const_T x, AP_const_T y, AP_const_T p) {
    REQUIRE(z && x && y && !y->negative && (!p || AP_cmpi(p, 2) >= 0));

    if (p) {
        return AP_powmod_to(z, x, y, p);
    }
    if (y->length <= 1) {
        return AP_powu_to(z, x, AP_low_digit(y));
    }

    /* Only 0, 1 and -1 have such powers that fit, and they depend only on the parity. */
    if (x->length > 0 && !AP_is_unit(x)) {
        RAISE(Mem_Failed);
    }
    return AP_powu_to(z, x, 2 + y->digits[0] % 2);
}
