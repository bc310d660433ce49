#include "tests/support/oracle.h"

#include "ap/fraction/parts.h"
#include "tests/support/check.h"

void Oracle_random(mpz_t z, size_t max_digits) {
    size_t n = Check_below(1 + (Check_below(2) ? max_digits : Check_below(max_digits + 1)));
    uint64_t style = Check_below(8);

    if (style == 0 && n > 0) {
        mpz_ui_pow_ui(z, 2, n * XP_DIGIT_BITS - 1 - Check_below(2) * Check_below(XP_DIGIT_BITS));
        mpz_sub_ui(z, z, Check_below(2));
    } else if (style == 1 && n > 0) {
        mpz_set_ui(z, 1 + Check_below(12));
        mpz_mul_2exp(z, z, (n - 1) * XP_DIGIT_BITS);
    } else {
        Check_fill(n, mpz_limbs_write(z, (mp_size_t)n + 1));
        mpz_limbs_finish(z, (mp_size_t)n);
    }

    if (Check_below(2)) {
        mpz_neg(z, z);
    }
}

static AP_T assign(AP_T z, const mpz_t x) {
    XP_digit *digits = AP_prepare(z, mpz_size(x));
    for (size_t i = 0; i < mpz_size(x); i++) {
        digits[i] = mpz_getlimbn(x, (mp_size_t)i);
    }
    return AP_settle(z, mpz_size(x), mpz_sgn(x) < 0);
}

AP_T Oracle_integer(const mpz_t x) {
    return assign(AP_new(0), x);
}

Fraction_T Oracle_fraction(const mpq_t x) {
    Fraction_T z = Fraction_new(0, 1);
    assign(&z->numerator, mpq_numref(x));
    assign(&z->denominator, mpq_denref(x));
    return z;
}

bool Oracle_valid(AP_const_T x) {
    bool fits = x->capacity == 0 || x->length <= x->capacity;
    return fits && (x->length == 0 ? !x->negative : x->digits[x->length - 1] != 0);
}

static mpz_srcptr view(mpz_t room, AP_const_T x) {
    static const mp_limb_t zero;
    mp_size_t length = (mp_size_t)x->length;
    return mpz_roinit_n(room, length > 0 ? x->digits : &zero, x->negative ? -length : length);
}

bool Oracle_equal(AP_const_T x, const mpz_t expected) {
    mpz_t room;
    return Oracle_valid(x) && mpz_cmp(view(room, x), expected) == 0;
}

bool Oracle_equal_fraction(Fraction_const_T x, const mpq_t expected) {
    return Oracle_equal(&x->numerator, mpq_numref(expected)) &&
           Oracle_equal(&x->denominator, mpq_denref(expected));
}

bool Oracle_valid_fraction(Fraction_const_T x) {
    mpz_t top;
    mpz_t bottom;
    mpz_t common;
    mpz_init(common);
    mpz_gcd(common, view(top, &x->numerator), view(bottom, &x->denominator));
    bool lowest = mpz_cmp_ui(common, 1) == 0 && mpz_sgn(bottom) > 0;
    mpz_clear(common);
    return lowest && Oracle_valid(&x->numerator) && Oracle_valid(&x->denominator);
}
