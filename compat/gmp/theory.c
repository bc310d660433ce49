/* Roots, primes, modular arithmetic and counting. */
#include "compat/gmp/layer.h"

/* |x|, in the caller's scope. */
static AP_const_T size_of(mpz_srcptr x) {
    return mpz_sgn(x) < 0 ? AP_neg_to(AP_scope_number(0), ap(x)) : ap(x);
}

/* Roots */

void mpz_sqrt(mpz_ptr z, mpz_srcptr x) {
    AP_isqrt_to(ap(z), ap(x));
}

/* Either result may be null. */
static int take_root(mpz_ptr z, mpz_ptr r, mpz_srcptr x, unsigned long u) {
    AP_scope scope = AP_scope_open();
    AP_T root = AP_iroot_to(AP_scope_number(0), ap(x), u);
    AP_T power = AP_powu_to(AP_scope_number(0), root, u);
    int is_exact = AP_cmp(power, ap(x)) == 0;
    if (r) {
        AP_sub_to(ap(r), ap(x), power);
    }
    if (z) {
        AP_copy_to(ap(z), root);
    }
    AP_scope_close(scope);
    return is_exact;
}

void mpz_sqrtrem(mpz_ptr z, mpz_ptr r, mpz_srcptr x) {
    mpz_set(r, x);
    mpz_sqrt(z, r);
    mpz_submul(r, z, z);
}

int mpz_root(mpz_ptr z, mpz_srcptr x, unsigned long u) {
    return take_root(z, NULL, x, u);
}

void mpz_rootrem(mpz_ptr z, mpz_ptr r, mpz_srcptr x, unsigned long u) {
    take_root(z, r, x, u);
}

int mpz_perfect_square_p(mpz_srcptr x) {
    return AP_issquare(ap(x));
}

int mpz_perfect_power_p(mpz_srcptr x) {
    return mpz_cmpabs_ui(x, 1) <= 0 || AP_ispower(ap(x)) > 0;
}

/* Primes */

/* 2 means certainly prime. That is so of every word, but GMP claims it only below this bound. */
int mpz_probab_prime_p(mpz_srcptr x, int rounds) {
    static const unsigned long CERTAIN_BELOW = 31UL << 46;
    (void)rounds;
    int is_prime = AP_isprime(ap(MAGNITUDE(x)));
    return is_prime && mpz_cmpabs_ui(x, CERTAIN_BELOW) < 0 ? 2 : is_prime;
}

void mpz_nextprime(mpz_ptr z, mpz_srcptr x) {
    AP_nextprime_to(ap(z), ap(x));
}

int mpz_prevprime(mpz_ptr z, mpz_srcptr x) {
    return !AP_prevprime_to(ap(z), ap(x)) ? 0 : mpz_size(z) == 1 ? 2 : 1;
}

/* Modular arithmetic. The sign of a modulus does not count. */

void mpz_powm(mpz_ptr z, mpz_srcptr x, mpz_srcptr y, mpz_srcptr m) {
    if (mpz_sgn(m) > 0) {
        LAYER_REQUIRE(AP_powmod_to(ap(z), ap(x), ap(y), ap(m)) != NULL);
        return;
    }
    AP_scope scope = AP_scope_open();
    LAYER_REQUIRE(AP_powmod_to(ap(z), ap(x), ap(y), size_of(m)) != NULL);
    AP_scope_close(scope);
}

void mpz_powm_ui(mpz_ptr z, mpz_srcptr x, unsigned long u, mpz_srcptr m) {
    mpz_powm(z, x, WORD(u), m);
}

int mpz_invert(mpz_ptr z, mpz_srcptr x, mpz_srcptr m) {
    AP_scope scope = AP_scope_open();
    int exists = AP_invmod_to(ap(z), ap(x), size_of(m)) != NULL;
    AP_scope_close(scope);
    return exists;
}

/* Divisors */

void mpz_gcd(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {
    AP_gcd_to(ap(z), ap(x), ap(y));
}

unsigned long mpz_gcd_ui(mpz_ptr z, mpz_srcptr x, unsigned long u) {
    if (z) {
        mpz_gcd(z, x, WORD(u));
        return mpz_size(z) <= 1 ? mpz_get_ui(z) : 0;
    }
    AP_scope scope = AP_scope_open();
    unsigned long result = mpz_gcd_ui(Layer_temporary(0), x, u);
    AP_scope_close(scope);
    return result;
}

void mpz_gcdext(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr x, mpz_srcptr y) {
    AP_scope scope = AP_scope_open();
    AP_xgcd_to(g ? ap(g) : AP_scope_number(0), s ? ap(s) : NULL, t ? ap(t) : NULL, ap(x), ap(y));
    AP_scope_close(scope);
}

void mpz_lcm(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {
    AP_lcm_to(ap(z), ap(x), ap(y));
}

void mpz_lcm_ui(mpz_ptr z, mpz_srcptr x, unsigned long u) {
    mpz_lcm(z, x, WORD(u));
}

mp_bitcnt_t mpz_remove(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {
    if (mpz_sgn(x) == 0 || mpz_cmpabs_ui(y, 1) == 0) {
        mpz_set(z, x);
        return 0;
    }
    return AP_remove_to(ap(z), ap(x), ap(y));
}

int mpz_kronecker(mpz_srcptr x, mpz_srcptr y) {
    return AP_kronecker(ap(x), ap(y));
}

int mpz_kronecker_ui(mpz_srcptr x, unsigned long u) {
    return mpz_kronecker(x, WORD(u));
}

int mpz_ui_kronecker(unsigned long u, mpz_srcptr y) {
    return mpz_kronecker(WORD(u), y);
}

int mpz_kronecker_si(mpz_srcptr x, long n) {
    return mpz_kronecker(x, SIGNED_WORD(n));
}

int mpz_si_kronecker(long n, mpz_srcptr y) {
    return mpz_kronecker(SIGNED_WORD(n), y);
}

/* Counting */

void mpz_fac_ui(mpz_ptr z, unsigned long u) {
    AP_factorial_to(ap(z), u);
}

void mpz_2fac_ui(mpz_ptr z, unsigned long u) {
    AP_multifactorial_to(ap(z), u, 2);
}

void mpz_mfac_uiui(mpz_ptr z, unsigned long n, unsigned long u) {
    AP_multifactorial_to(ap(z), n, u);
}

void mpz_primorial_ui(mpz_ptr z, unsigned long u) {
    AP_primorial_to(ap(z), u);
}

void mpz_bin_ui(mpz_ptr z, mpz_srcptr x, unsigned long u) {
    AP_binomial_to(ap(z), ap(x), u);
}

void mpz_bin_uiui(mpz_ptr z, unsigned long n, unsigned long u) {
    mpz_bin_ui(z, WORD(n), u);
}

/* An index that a long cannot hold is too large for memory, as the largest long is. */
static long index_of(unsigned long u) {
    return u < LONG_MAX ? (long)u : LONG_MAX;
}

void mpz_fib_ui(mpz_ptr z, unsigned long u) {
    AP_fib_to(ap(z), index_of(u));
}

void mpz_fib2_ui(mpz_ptr z, mpz_ptr before, unsigned long u) {
    AP_fib_to(ap(z), index_of(u));
    AP_fib_to(ap(before), index_of(u) - 1);
}

/* L(n) is F(n) + 2 F(n - 1), and L(n - 1) is 2 F(n) - F(n - 1), which is 2 L(n) - 5 F(n - 1). */
void mpz_lucnum2_ui(mpz_ptr z, mpz_ptr before, unsigned long u) {
    mpz_fib2_ui(z, before, u);
    mpz_addmul_ui(z, before, 2);
    mpz_mul_si(before, before, -5);
    mpz_addmul_ui(before, z, 2);
}

void mpz_lucnum_ui(mpz_ptr z, unsigned long u) {
    AP_scope scope = AP_scope_open();
    mpz_ptr before = Layer_temporary(0);
    mpz_lucnum2_ui(z, before, u);
    AP_scope_close(scope);
}
