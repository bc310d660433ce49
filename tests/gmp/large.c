/* The functions that change their method for long numbers, and that no test of AP reaches. */
#include "driver.h"

static void lengthen(mpz_ptr number) {
    mpz_mul_2exp(number, number, 64);
    mpz_add_ui(number, number, u);
    mpz_pow_ui(number, number, 1 + small * 400 / (mpz_size(number) + 1));
}

static long pass_text(void) {
    int base = 37 + (int)below(26);
    char *text = mpz_get_str(NULL, base, x);
    long hash = 0;
    for (const char *c = text; *c; c++) {
        hash = (hash * 67 + *c) % INT_MAX;
    }
    mpz_set_str(z, text, base);
    free(text);
    return hash;
}

static long remove_power(void) {
    mpz_set_ui(r, 2 + v % 1000);
    mpz_pow_ui(t, r, bit * small);
    mpz_mul(t, t, x);
    return (long)mpz_remove(z, t, r);
}

#define LONG_CASE(call) GET_IF(below(20) == 0, (lengthen(x), lengthen(y), call))

void try_large_numbers(void) {
    LONG_CASE(pass_text())
    LONG_CASE(remove_power())
    LONG_CASE(mpz_sizeinbase(x, 3 + (int)below(60)))
    LONG_CASE(mpz_kronecker(x, y))
    GET((lengthen(x), mpz_si_kronecker(n, x)))
    GET((lengthen(x), mpz_ui_kronecker(u >> small % 4, x)))
    GET((mpz_mul_2exp(x, x, bit * small), mpz_mul_2exp(y, y, v % 5000), mpz_gcd(z, x, y), 0))
    LONG_CASE((mpz_submul(z, x, y), 0))
    LONG_CASE((mpz_sgn(y) ? mpz_cdiv_qr(z, r, x, y) : (void)0, 0))
    LONG_CASE((mpz_mul(z, x, x), mpz_add_ui(z, z, small / 8), mpz_perfect_square_p(z)))
    LONG_CASE((mpz_mfac_uiui(z, bit * 100 + small, 1 + small), 0))
    LONG_CASE((mpz_2fac_ui(z, bit * 100 + small), 0))
    LONG_CASE((mpz_primorial_ui(z, bit * 500), 0))
}
