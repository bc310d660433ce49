/* Modular powers. With m = odd * 2^k, the power is found modulo each part, and the two are joined
 * by the Chinese remainder theorem. */
#include "ap/guard.h"
#include "base/work.h"
#include "xp/mod/montgomery.h"
#include "xp/mod/word.h"

/* In all of these, x >= 0 and y > 0, and z is no operand. */

static void power_modulo_odd(AP_T z, AP_const_T x, AP_const_T y, AP_const_T m) {
    Montgomery ring = Montgomery_prepare(m->length, m->digits);
    XP_digit *power = AP_prepare(z, m->length);
    Montgomery_enter(&ring, power, x->length, x->digits);
    Montgomery_pow(&ring, power, power, y->length, y->digits);
    Montgomery_leave(&ring, power, power);
    AP_settle(z, m->length, false);
}

/* The odd residues form a group whose order divides 2^k, so the low k bits of y are enough for
 * them. Any k-th power of an even one is 0. */
static void power_modulo_twos(AP_T z, AP_const_T x, AP_const_T y, AP_const_T mask) {
    size_t k = AP_bit_length(mask);
    AP_fromint_to(z, AP_bit(x, 0) || AP_cmpi(y, (long)k) < 0);
    AP_T base = AP_and_to(AP_temp(), x, mask);
    AP_T product = AP_temp();

    for (size_t bit = Size_min(AP_bit_length(y), k); bit-- > 0 && z->length > 0;) {
        Work_poll();
        AP_and_to(z, AP_mul_to(product, z, z), mask);
        if (AP_bit(y, bit)) {
            AP_and_to(z, AP_mul_to(product, z, base), mask);
        }
    }
}

/* The result is z + odd ((other - z) / odd mod 2^k), where z is the power modulo odd. */
static void power_modulo_even(AP_T z, AP_const_T x, AP_const_T y, AP_const_T m) {
    size_t k = AP_trailing_zeros(m);
    AP_T odd = AP_rshift_to(AP_temp(), m, k);
    AP_T mask = AP_lshift_to(AP_temp(), &AP_one, k);
    AP_T other = AP_temp();
    power_modulo_twos(other, x, y, AP_subi_to(mask, mask, 1));
    if (AP_is_unit(odd)) {
        AP_swap(z, other);
        return;
    }
    power_modulo_odd(z, x, y, odd);

    size_t n = mask->length;
    XP_digit *low = SCOPE_ARRAY(XP_digit, n);
    AP_T inverse = AP_temp();
    XP_rshift(n, low, odd->length, odd->digits, 0, 0);
    Montgomery_invert(n, AP_prepare(inverse, n), low);

    AP_and_to(other, AP_sub_to(other, other, z), mask);
    AP_and_to(other, AP_mul_to(other, other, AP_settle(inverse, n, false)), mask);
    AP_add_to(z, z, AP_mul_to(other, other, odd));
}

/* For an odd m above 1, and a y above 0. */
static XP_digit power_modulo_word(AP_const_T x, XP_digit y, XP_digit m) {
    XP_digit base = x->length > 1 ? XP_remainder(x->length, x->digits, m) : AP_low_digit(x);
    Word_ring ring = Word_prepare(m);
    return Word_mul(ring, Word_pow(ring, Word_enter(ring, base), y), 1);
}

/* Such a power needs one division at most, which is what the way into Montgomery's form costs. */
static bool has_short_power(AP_const_T x, AP_const_T y, AP_const_T m) {
    return y->length == 1 && y->digits[0] <= 2 * AP_bit_length(m) / Size_max(AP_bit_length(x), 1);
}

AP_T AP_powmod_to(AP_T z, AP_const_T x, AP_const_T y, AP_const_T m) {
    REQUIRE(z && x && y && AP_sign(m) > 0);
    if (y->length == 0 || AP_is_unit(m)) {
        return AP_fromint_to(z, !AP_is_unit(m));
    }
    if (m->length == 1 && m->digits[0] % 2 == 1 && y->length == 1 && !x->negative && !y->negative) {
        return AP_fromuint_to(z, power_modulo_word(x, y->digits[0], m->digits[0]));
    }

    Scope scope = Scope_open();
    AP_const_T base = y->negative   ? AP_invmod_to(AP_temp(), x, m)
                      : x->negative ? AP_mod_to(AP_temp(), x, m)
                                    : x;
    if (base && has_short_power(base, y, m)) {
        AP_mod_to(z, AP_powu_to(AP_temp(), base, y->digits[0]), m);
    } else if (base) {
        struct AP_T exponent = AP_view(y, false);
        AP_T power = AP_temp();
        (AP_bit(m, 0) ? power_modulo_odd : power_modulo_even)(power, base, &exponent, m);
        AP_swap(z, power);
    }
    Scope_close(scope);
    return base ? z : NULL;
}

AP_T AP_powmod(AP_const_T x, AP_const_T y, AP_const_T m) {
    Guard guard;
    return Guard_keep(&guard, AP_powmod_to(Guard_fresh(&guard), x, y, m));
}
