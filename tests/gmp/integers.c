#include <math.h>

#include "driver.h"

/* Makes z again by one of the init functions. */
#define ANEW(call) (mpz_clear(z), call)

static void use_an_array(void) {
    struct {
        char tag;
        mpz_t values[2];
    } pair;
    mpz_init2(pair.values[0], bit);
    mpz_init_set(pair.values[1], x);
    mpz_sub(z, pair.values[0], pair.values[1]);
    mpz_clears(pair.values[0], pair.values[1], NULL);
}

/* Its numbers cannot be cleared. */
static long sum_a_fixed_array(void) {
    static mpz_t array[3];
    mpz_array_init(array[0], 3, 256);
    mpz_set_ui(array[2], 7);
    mpz_add(array[0], array[1], array[2]);
    return mpz_get_si(array[0]);
}

static void write_limbs(bool keeps) {
    mp_size_t size = keeps ? (mp_size_t)mpz_size(z) : 0;
    mp_limb_t *limbs = keeps ? mpz_limbs_modify(z, size + 2) : mpz_limbs_write(z, 2);
    limbs[size] = u;
    limbs[size + 1] = small / 4;
    mpz_limbs_finish(z, n < 0 ? -size - 2 : size + 2);
}

/* There may be none. */
static void copy_limbs(void) {
    mp_size_t size = (mp_size_t)mpz_size(r);
    memcpy(mpz_limbs_write(z, size), mpz_limbs_read(r), mpz_size(r) * sizeof(mp_limb_t));
    mpz_limbs_finish(z, size);
}

static void try_setting(void) {
    long exponent = 0;
    DO(ANEW(mpz_init(z)))
    DO(ANEW(mpz_init_set(z, r)))
    DO(ANEW(mpz_init_set_ui(z, u)))
    DO(ANEW(mpz_init_set_si(z, n)))
    DO_IF(isfinite(d), ANEW(mpz_init_set_d(z, d)))
    DO(use_an_array())
    printf("%ld\n", sum_a_fixed_array());
    DO(mpz_realloc2(z, bit))
    DO(_mpz_realloc(z, (mp_size_t)small))
    DO(mpz_set(z, x))
    DO(mpz_set_ui(z, u))
    DO(mpz_set_si(z, n))
    DO_IF(isfinite(d), mpz_set_d(z, d))
    DO(mpz_swap(x, y))
    DO(write_limbs(small % 2))
    DO((mpz_mul_ui(r, r, small), ANEW(mpz_init(z)), copy_limbs()))
    DO(show_bytes(mpz_limbs_read(x), mpz_size(x) * sizeof(mp_limb_t)))

    GET(mpz_get_ui(x))
    GET(mpz_get_si(x))
    GET(show_double(mpz_get_d(x)))
    GET((show_double(mpz_get_d_2exp(&exponent, x)), exponent))
    GET(mpz_getlimbn(x, (mp_size_t)small - 2))
    GET(mpz_fits_ulong_p(x))
    GET(mpz_fits_slong_p(x))
    GET(mpz_fits_uint_p(x))
    GET(mpz_fits_sint_p(x))
    GET(mpz_fits_ushort_p(x))
    GET(mpz_fits_sshort_p(x))
}

static void try_comparing(void) {
    GET(mpz_odd_p(x))
    GET(mpz_even_p(x))
    GET(sign(mpz_cmp(x, y)))
    GET(sign(mpz_cmpabs(x, y)))
    GET(sign(mpz_cmp_ui(x, u)))
    GET(sign(mpz_cmpabs_ui(x, u)))
    GET(sign(mpz_cmp_si(x, n)))
    GET(sign(mpz_cmp_d(x, d)))
    GET(sign(mpz_cmpabs_d(x, d)))
}

static void try_arithmetic(void) {
    DO(mpz_neg(z, x))
    DO(mpz_abs(z, x))
    DO(mpz_add(z, x, y))
    DO(mpz_add_ui(z, x, u))
    DO(mpz_sub(z, x, y))
    DO(mpz_sub_ui(z, x, u))
    DO(mpz_mul(z, x, y))
    DO(mpz_mul_ui(z, x, u))
    DO(mpz_addmul(z, x, y))
    DO(mpz_addmul_ui(z, x, u))
    DO(mpz_submul(z, x, y))
    DO(mpz_submul_ui(z, x, u))
    DO(mpz_ui_sub(z, u, x))
    DO(mpz_mul_si(z, x, n))
    DO(mpz_mul_2exp(z, x, bit))
    DO(mpz_pow_ui(z, x, mpz_cmpabs_ui(x, 1) <= 0 ? u : small))
    DO(mpz_ui_pow_ui(z, u, u <= 1 ? v : small))
}

#define ROUNDING(name)                                                                             \
    DO_IF(mpz_sgn(y), name##_q(z, x, y))                                                           \
    DO_IF(mpz_sgn(y), name##_r(z, x, y))                                                           \
    DO_IF(mpz_sgn(y), name##_qr(z, r, x, y))                                                       \
    GET_IF(u, name##_q_ui(z, x, u))                                                                \
    GET_IF(u, name##_r_ui(z, x, u))                                                                \
    GET_IF(u, name##_qr_ui(z, r, x, u))                                                            \
    GET_IF(u, name##_ui(x, u))                                                                     \
    DO(name##_q_2exp(z, x, bit))                                                                   \
    DO(name##_r_2exp(z, x, bit))

static void try_division(void) {
    ROUNDING(mpz_cdiv)
    ROUNDING(mpz_fdiv)
    ROUNDING(mpz_tdiv)
    DO_IF(mpz_sgn(y), mpz_mod(z, x, y))
    GET_IF(u, mpz_mod_ui(z, x, u))
    DO_IF(mpz_sgn(y), (mpz_mul(x, x, y), mpz_sgn(y) ? mpz_divexact(z, x, y) : (void)0))
    DO_IF(u, (mpz_mul_ui(x, x, u), mpz_divexact_ui(z, x, u)))
    GET(mpz_divisible_p(x, y))
    GET(mpz_divisible_ui_p(x, u))
    GET(mpz_divisible_2exp_p(x, bit))
    GET(mpz_congruent_p(x, y, m))
    GET(mpz_congruent_ui_p(x, v, u))
    GET(mpz_congruent_2exp_p(x, y, bit))
    GET((mpz_mul_2exp(t, m, bit), mpz_add(t, t, x), mpz_congruent_2exp_p(t, x, bit + small / 4)))
    GET((mpz_mul_2exp(t, x, bit), mpz_divisible_2exp_p(t, small * 32)))
    GET((mpz_mul_2exp(t, x, bit % 64), mpz_divisible_ui_p(t, u << small * 5)))
}

static bool has_root(unsigned long degree) {
    return degree > 0 && (degree % 2 == 1 || mpz_sgn(x) >= 0);
}

static bool is_short(mpz_srcptr number) {
    return mpz_size(number) <= 4;
}

static bool has_inverse(void) {
    mpz_t common;
    mpz_init(common);
    mpz_gcd(common, x, m);
    bool is_unit = mpz_cmp_ui(common, 1) == 0;
    mpz_clear(common);
    return is_unit;
}

/* Where there is no inverse, GMP does not say what z is. */
static int invert(void) {
    int exists = mpz_invert(z, x, m);
    if (!exists) {
        mpz_set_ui(z, 0);
    }
    return exists;
}

/* GMP has had it since 6.3. It returns 2 only for a prime that it has proved. */
static bool find_previous_prime(void) {
#ifdef mpz_prevprime
    return mpz_prevprime(z, x) > 0;
#else
    if (mpz_cmp_ui(x, 2) <= 0) {
        return false;
    }
    for (mpz_sub_ui(z, x, 1); !mpz_probab_prime_p(z, 25);) {
        mpz_sub_ui(z, z, 1);
    }
    return true;
#endif
}

/* It has the sign of n. */
static void set_power_of_two(mpz_ptr number, unsigned long exponent) {
    mpz_set_si(number, n < 0 ? -1 : 1);
    mpz_mul_2exp(number, number, exponent);
}

static void try_number_theory(void) {
    DO_IF(has_root(2), mpz_sqrt(z, x))
    DO_IF(has_root(2), mpz_sqrtrem(z, r, x))
    GET_IF(has_root(small), mpz_root(z, x, small))
    GET_IF(has_root(u), mpz_root(z, x, u))
    GET_IF(has_root(small), mpz_root(NULL, x, small))
    DO_IF(has_root(small), mpz_rootrem(z, r, x, small))
    GET(mpz_perfect_square_p(x))
    GET((mpz_mul(z, x, x), mpz_perfect_square_p(z)))
    GET(mpz_perfect_power_p(x))
    GET(mpz_probab_prime_p(x, 25))
    GET_IF(is_short(x), (mpz_nextprime(z, x), mpz_probab_prime_p(z, 25)))
    GET_IF(mpz_size(x) <= 2, find_previous_prime())

    DO_IF(mpz_sgn(m) && is_short(y) && (mpz_sgn(y) >= 0 || has_inverse()), mpz_powm(z, x, y, m))
    DO_IF(mpz_sgn(m), mpz_powm_ui(z, x, u, m))
    GET_IF(mpz_sgn(m), invert())
    DO(mpz_gcd(z, x, y))
    GET(mpz_gcd_ui(z, x, u))
    GET(mpz_gcd_ui(NULL, x, u))
    DO(mpz_gcdext(z, r, t, x, y))
    DO(mpz_gcdext(z, r, NULL, x, y))
    DO(mpz_gcdext(NULL, r, t, x, y))
    DO(mpz_lcm(z, x, y))
    DO(mpz_lcm_ui(z, x, u))
    GET(mpz_kronecker(x, y))
    GET_IF(mpz_odd_p(y), mpz_jacobi(x, y))
    GET_IF(mpz_odd_p(y) && mpz_sgn(y) > 0, mpz_legendre(x, y))
    GET(mpz_kronecker_si(x, n))
    GET(mpz_kronecker_ui(x, u))
    GET(mpz_si_kronecker(n, x))
    GET(mpz_ui_kronecker(u, x))
    GET_IF(mpz_sgn(y), mpz_remove(z, x, y))
    GET((mpz_mul_2exp(x, x, bit), set_power_of_two(y, 1 + small * small), mpz_remove(z, x, y)))
}

static void try_counting(void) {
    DO(mpz_fac_ui(z, bit))
    DO(mpz_2fac_ui(z, bit))
    DO_IF(small > 0, mpz_mfac_uiui(z, bit, small))
    DO_IF(u > 0 && v / u < 100 && u < ULONG_MAX, mpz_mfac_uiui(z, v, u))
    DO(mpz_primorial_ui(z, bit * small))
    DO(mpz_bin_ui(z, x, small))
    DO(mpz_bin_uiui(z, u, small))
    DO(mpz_bin_uiui(z, u, u - small > u ? 0 : u - small))
    DO(mpz_bin_uiui(z, u, 123 + small))
    DO(mpz_bin_uiui(z, bit, small * 20))
    DO(mpz_fib_ui(z, bit))
    DO(mpz_fib_ui(z, 88 + small))
    DO(mpz_fib2_ui(z, r, bit))
    DO(mpz_lucnum_ui(z, bit))
    DO(mpz_lucnum2_ui(z, r, bit))
}

static void try_bits(void) {
    DO(mpz_and(z, x, y))
    DO(mpz_ior(z, x, y))
    DO(mpz_xor(z, x, y))
    DO(mpz_com(z, x))
    DO(mpz_setbit(x, bit))
    DO(mpz_clrbit(x, bit))
    DO(mpz_combit(x, bit))
    DO((set_power_of_two(z, small * 32), mpz_combit(z, bit)))
    DO((set_power_of_two(z, small * 32), mpz_add_ui(z, z, 1), mpz_combit(z, 0)))
    GET(mpz_tstbit(x, bit))
    GET(mpz_tstbit(x, u))
    GET(mpz_popcount(x))
    GET(mpz_hamdist(x, y))
    GET(mpz_scan0(x, bit))
    GET(mpz_scan1(x, bit))
    DO(mpz_tdiv_q_2exp(z, x, u))
    DO(mpz_fdiv_q_2exp(z, x, u))
    DO(mpz_tdiv_r_2exp(z, x, u))
}

void try_integers(void) {
    try_setting();
    try_comparing();
    try_arithmetic();
    try_division();
    try_number_theory();
    try_counting();
    try_bits();
}
