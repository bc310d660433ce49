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
    take_root(z, r, x, 2);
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
    AP_scope scope = AP_scope_open();
    int is_prime = AP_isprime(size_of(x));
    AP_scope_close(scope);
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
    AP_scope scope = AP_scope_open();
    Layer_require(AP_powmod_to(ap(z), ap(x), ap(y), size_of(m)) != NULL);
    AP_scope_close(scope);
}

void mpz_powm_ui(mpz_ptr z, mpz_srcptr x, unsigned long u, mpz_srcptr m) {
    AP_scope scope = AP_scope_open();
    TEMPORARY(exponent, u);
    mpz_powm(z, x, exponent, m);
    AP_scope_close(scope);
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
    AP_scope scope = AP_scope_open();
    TEMPORARY(word, u);
    z = z ? z : word;
    mpz_gcd(z, x, word);
    unsigned long result = mpz_fits_ulong_p(z) ? mpz_get_ui(z) : 0;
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
    AP_scope scope = AP_scope_open();
    AP_lcm_to(ap(z), ap(x), AP_scope_number(u));
    AP_scope_close(scope);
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

/* The symbol of x over a word with this size and sign, or of that over x. */
static int with_word(mpz_srcptr x, unsigned long size, bool negative, bool word_is_above) {
    AP_scope scope = AP_scope_open();
    AP_T word = AP_scope_number(size);
    word = negative ? AP_neg_to(word, word) : word;
    int symbol = word_is_above ? AP_kronecker(word, ap(x)) : AP_kronecker(ap(x), word);
    AP_scope_close(scope);
    return symbol;
}

int mpz_kronecker_si(mpz_srcptr x, long n) {
    return with_word(x, Layer_magnitude(n), n < 0, false);
}

int mpz_kronecker_ui(mpz_srcptr x, unsigned long u) {
    return with_word(x, u, false, false);
}

int mpz_si_kronecker(long n, mpz_srcptr y) {
    return with_word(y, Layer_magnitude(n), n < 0, true);
}

int mpz_ui_kronecker(unsigned long u, mpz_srcptr y) {
    return with_word(y, u, false, true);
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
    AP_binomial_to(ap(z), AP_fromuint_to(ap(z), n), u);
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
    TEMPORARY(before, 0);
    mpz_lucnum2_ui(z, before, u);
    AP_scope_close(scope);
}
