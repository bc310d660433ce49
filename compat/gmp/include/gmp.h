/* GMP's integers, fractions and random numbers, on xpcalc. GMP's manual says what each function
 * does.
 *
 * Where GMP would abort, these raise: Mem_Failed when memory runs out, and Assert_Failed for such
 * mistakes as a division by zero. <xpcalc/except.h> can catch either. A raise leaks nothing, and
 * leaves each result a valid number. Strings and blocks that are returned come from malloc. */
#ifndef XPCALC_GMP_H
#define XPCALC_GMP_H

#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "gmp_names.h"

/* The version of GMP whose manual this follows. Other headers test the first two to learn whether
 * they may use its types. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define __GMP_H__
#define __GNU_MP__ 6
#define __GNU_MP_VERSION 6
#define __GNU_MP_VERSION_MINOR 2
#define __GNU_MP_VERSION_PATCHLEVEL 1
#define __GNU_MP_RELEASE 60201
/* NOLINTEND(bugprone-reserved-identifier) */

#define GMP_LIMB_BITS 64
#define GMP_NUMB_BITS 64
#define GMP_NAIL_BITS 0
#define GMP_NUMB_MASK ULONG_MAX
#define GMP_NUMB_MAX ULONG_MAX
#define GMP_NAIL_MASK 0UL

typedef unsigned long mp_limb_t;
typedef unsigned long mp_bitcnt_t;
typedef long mp_size_t;
typedef long mp_exp_t;
typedef long mp_limb_signed_t;
typedef mp_limb_t *mp_ptr;
typedef const mp_limb_t *mp_srcptr;

/* The fields are private. Programs that keep numbers in containers use these names for the
 * structures. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
typedef struct xpcalc_mpz {
    mp_limb_t *words;
    size_t length;
    size_t capacity;
    unsigned char negative;
} __mpz_struct, MP_INT;

typedef struct xpcalc_mpq {
    struct xpcalc_mpz above;
    struct xpcalc_mpz below;
} __mpq_struct, MP_RAT;

typedef struct xpcalc_gmp_randstate {
    uint64_t words[4];
} __gmp_randstate_struct;
/* NOLINTEND(bugprone-reserved-identifier) */

typedef struct xpcalc_mpz mpz_t[1], *mpz_ptr;
typedef const struct xpcalc_mpz *mpz_srcptr;
typedef struct xpcalc_mpq mpq_t[1], *mpq_ptr;
typedef const struct xpcalc_mpq *mpq_srcptr;
typedef struct xpcalc_gmp_randstate gmp_randstate_t[1], *gmp_randstate_ptr;
typedef const struct xpcalc_gmp_randstate *gmp_randstate_srcptr;

/* For gmp_randinit, and the bits that it sets in gmp_errno. */
typedef enum { GMP_RAND_ALG_DEFAULT, GMP_RAND_ALG_LC = GMP_RAND_ALG_DEFAULT } gmp_randalg_t;
enum {
    GMP_ERROR_NONE = 0,
    GMP_ERROR_UNSUPPORTED_ARGUMENT = 1,
    GMP_ERROR_DIVISION_BY_ZERO = 2,
    GMP_ERROR_SQRT_OF_NEGATIVE = 4,
    GMP_ERROR_INVALID_ARGUMENT = 8
};

#define mpq_numref(q) (&(q)->above)
#define mpq_denref(q) (&(q)->below)

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

extern const char *const gmp_version;
extern const int mp_bits_per_limb;
extern int gmp_errno;

/* These are too short to be worth a call. */

#if defined(__GNUC__)
#define XPCALC_GMP_INLINE static __inline__
#else
#define XPCALC_GMP_INLINE static inline
#endif

XPCALC_GMP_INLINE size_t mpz_size(mpz_srcptr x) {
    return x->length;
}

XPCALC_GMP_INLINE mp_limb_t mpz_getlimbn(mpz_srcptr x, mp_size_t place) {
    return (size_t)place < x->length ? x->words[place] : 0;
}

XPCALC_GMP_INLINE unsigned long mpz_get_ui(mpz_srcptr x) {
    return x->length > 0 ? x->words[0] : 0;
}

XPCALC_GMP_INLINE int mpz_sgn(mpz_srcptr x) {
    return x->negative ? -1 : x->length > 0;
}

XPCALC_GMP_INLINE int mpq_sgn(mpq_srcptr x) {
    return mpz_sgn(mpq_numref(x));
}

XPCALC_GMP_INLINE int mpz_odd_p(mpz_srcptr x) {
    return mpz_get_ui(x) % 2 == 1;
}

XPCALC_GMP_INLINE int mpz_even_p(mpz_srcptr x) {
    return mpz_get_ui(x) % 2 == 0;
}

/* Integers: making, setting and reading */

void mpz_init(mpz_ptr z);
void mpz_clear(mpz_ptr z);
void mpz_inits(mpz_ptr z, ...);
void mpz_clears(mpz_ptr z, ...);
void mpz_init2(mpz_ptr z, mp_bitcnt_t count);
void mpz_realloc2(mpz_ptr z, mp_bitcnt_t count);
void *mpz_realloc(mpz_ptr z, mp_size_t limbs);
void mpz_array_init(mpz_ptr z, mp_size_t length, mp_size_t bits);
void mpz_set(mpz_ptr z, mpz_srcptr x);
void mpz_init_set(mpz_ptr z, mpz_srcptr x);
void mpz_set_ui(mpz_ptr z, unsigned long u);
void mpz_init_set_ui(mpz_ptr z, unsigned long u);
void mpz_set_si(mpz_ptr z, long n);
void mpz_init_set_si(mpz_ptr z, long n);
void mpz_set_d(mpz_ptr z, double d);
void mpz_init_set_d(mpz_ptr z, double d);
void mpz_set_q(mpz_ptr z, mpq_srcptr x);
void mpz_swap(mpz_ptr x, mpz_ptr y);
long mpz_get_si(mpz_srcptr x);
double mpz_get_d(mpz_srcptr x);
double mpz_get_d_2exp(long *exponent, mpz_srcptr x);
mp_srcptr mpz_limbs_read(mpz_srcptr x);
mp_ptr mpz_limbs_write(mpz_ptr z, mp_size_t limbs);
mp_ptr mpz_limbs_modify(mpz_ptr z, mp_size_t limbs);
void mpz_limbs_finish(mpz_ptr z, mp_size_t limbs);
int mpz_fits_ulong_p(mpz_srcptr x);
int mpz_fits_slong_p(mpz_srcptr x);
int mpz_fits_uint_p(mpz_srcptr x);
int mpz_fits_sint_p(mpz_srcptr x);
int mpz_fits_ushort_p(mpz_srcptr x);
int mpz_fits_sshort_p(mpz_srcptr x);

/* Comparing */

int mpz_cmp(mpz_srcptr x, mpz_srcptr y);
int mpz_cmpabs(mpz_srcptr x, mpz_srcptr y);
int mpz_cmp_ui(mpz_srcptr x, unsigned long u);
int mpz_cmpabs_ui(mpz_srcptr x, unsigned long u);
int mpz_cmp_si(mpz_srcptr x, long n);
int mpz_cmp_d(mpz_srcptr x, double d);
int mpz_cmpabs_d(mpz_srcptr x, double d);

/* Arithmetic */

void mpz_neg(mpz_ptr z, mpz_srcptr x);
void mpz_abs(mpz_ptr z, mpz_srcptr x);
void mpz_add(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_sub(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_mul(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_addmul(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_submul(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_add_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
void mpz_sub_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
void mpz_mul_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
void mpz_addmul_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
void mpz_submul_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
void mpz_pow_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
void mpz_ui_sub(mpz_ptr z, unsigned long u, mpz_srcptr x);
void mpz_mul_si(mpz_ptr z, mpz_srcptr x, long n);
void mpz_mul_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count);
void mpz_ui_pow_ui(mpz_ptr z, unsigned long base, unsigned long u);

/* Division, which rounds the quotient up (c), down (f) or toward zero (t) */

void mpz_cdiv_q(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_cdiv_r(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_cdiv_qr(mpz_ptr q, mpz_ptr r, mpz_srcptr x, mpz_srcptr y);
unsigned long mpz_cdiv_q_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
unsigned long mpz_cdiv_r_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
unsigned long mpz_cdiv_qr_ui(mpz_ptr q, mpz_ptr r, mpz_srcptr x, unsigned long u);
unsigned long mpz_cdiv_ui(mpz_srcptr x, unsigned long u);
void mpz_cdiv_q_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count);
void mpz_cdiv_r_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count);
void mpz_fdiv_q(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_fdiv_r(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_fdiv_qr(mpz_ptr q, mpz_ptr r, mpz_srcptr x, mpz_srcptr y);
unsigned long mpz_fdiv_q_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
unsigned long mpz_fdiv_r_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
unsigned long mpz_fdiv_qr_ui(mpz_ptr q, mpz_ptr r, mpz_srcptr x, unsigned long u);
unsigned long mpz_fdiv_ui(mpz_srcptr x, unsigned long u);
void mpz_fdiv_q_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count);
void mpz_fdiv_r_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count);
void mpz_tdiv_q(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_tdiv_r(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_tdiv_qr(mpz_ptr q, mpz_ptr r, mpz_srcptr x, mpz_srcptr y);
unsigned long mpz_tdiv_q_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
unsigned long mpz_tdiv_r_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
unsigned long mpz_tdiv_qr_ui(mpz_ptr q, mpz_ptr r, mpz_srcptr x, unsigned long u);
unsigned long mpz_tdiv_ui(mpz_srcptr x, unsigned long u);
void mpz_tdiv_q_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count);
void mpz_tdiv_r_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count);
void mpz_mod(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
int mpz_divisible_p(mpz_srcptr x, mpz_srcptr y);
int mpz_divisible_ui_p(mpz_srcptr x, unsigned long u);
int mpz_divisible_2exp_p(mpz_srcptr x, mp_bitcnt_t count);
int mpz_congruent_p(mpz_srcptr x, mpz_srcptr y, mpz_srcptr m);
int mpz_congruent_ui_p(mpz_srcptr x, unsigned long u, unsigned long m);
int mpz_congruent_2exp_p(mpz_srcptr x, mpz_srcptr y, mp_bitcnt_t count);
void mpz_divexact(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_divexact_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);

/* Roots and number theory */

void mpz_sqrt(mpz_ptr z, mpz_srcptr x);
void mpz_nextprime(mpz_ptr z, mpz_srcptr x);
int mpz_prevprime(mpz_ptr z, mpz_srcptr x);
void mpz_sqrtrem(mpz_ptr z, mpz_ptr r, mpz_srcptr x);
int mpz_root(mpz_ptr z, mpz_srcptr x, unsigned long u);
void mpz_rootrem(mpz_ptr z, mpz_ptr r, mpz_srcptr x, unsigned long u);
int mpz_perfect_square_p(mpz_srcptr x);
int mpz_perfect_power_p(mpz_srcptr x);
int mpz_probab_prime_p(mpz_srcptr x, int rounds);
void mpz_powm(mpz_ptr z, mpz_srcptr x, mpz_srcptr y, mpz_srcptr m);
void mpz_powm_ui(mpz_ptr z, mpz_srcptr x, unsigned long u, mpz_srcptr m);
int mpz_invert(mpz_ptr z, mpz_srcptr x, mpz_srcptr m);
void mpz_gcd(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_lcm(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
unsigned long mpz_gcd_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
void mpz_lcm_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
void mpz_bin_ui(mpz_ptr z, mpz_srcptr x, unsigned long u);
void mpz_gcdext(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr x, mpz_srcptr y);
int mpz_kronecker(mpz_srcptr x, mpz_srcptr y);
int mpz_kronecker_si(mpz_srcptr x, long n);
int mpz_kronecker_ui(mpz_srcptr x, unsigned long u);
int mpz_si_kronecker(long n, mpz_srcptr y);
int mpz_ui_kronecker(unsigned long u, mpz_srcptr y);
mp_bitcnt_t mpz_remove(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_fac_ui(mpz_ptr z, unsigned long u);
void mpz_2fac_ui(mpz_ptr z, unsigned long u);
void mpz_primorial_ui(mpz_ptr z, unsigned long u);
void mpz_fib_ui(mpz_ptr z, unsigned long u);
void mpz_lucnum_ui(mpz_ptr z, unsigned long u);
void mpz_mfac_uiui(mpz_ptr z, unsigned long n, unsigned long u);
void mpz_bin_uiui(mpz_ptr z, unsigned long n, unsigned long u);
void mpz_fib2_ui(mpz_ptr z, mpz_ptr before, unsigned long u);
void mpz_lucnum2_ui(mpz_ptr z, mpz_ptr before, unsigned long u);

/* Bits */

void mpz_and(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_ior(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_xor(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
void mpz_com(mpz_ptr z, mpz_srcptr x);
void mpz_setbit(mpz_ptr z, mp_bitcnt_t bit);
void mpz_clrbit(mpz_ptr z, mp_bitcnt_t bit);
void mpz_combit(mpz_ptr z, mp_bitcnt_t bit);
int mpz_tstbit(mpz_srcptr x, mp_bitcnt_t bit);
mp_bitcnt_t mpz_popcount(mpz_srcptr x);
mp_bitcnt_t mpz_hamdist(mpz_srcptr x, mpz_srcptr y);
mp_bitcnt_t mpz_scan0(mpz_srcptr x, mp_bitcnt_t bit);
mp_bitcnt_t mpz_scan1(mpz_srcptr x, mp_bitcnt_t bit);

/* Text and bytes */

int mpz_set_str(mpz_ptr z, const char *text, int base);
int mpz_init_set_str(mpz_ptr z, const char *text, int base);
char *mpz_get_str(char *text, int base, mpz_srcptr x);
size_t mpz_sizeinbase(mpz_srcptr x, int base);
size_t mpz_inp_str(mpz_ptr z, FILE *stream, int base);
size_t mpz_out_str(FILE *stream, int base, mpz_srcptr x);
size_t mpz_inp_raw(mpz_ptr z, FILE *stream);
size_t mpz_out_raw(FILE *stream, mpz_srcptr x);
void mpz_import(mpz_ptr z, size_t count, int order, size_t size, int endian, size_t nails,
                const void *data);
void *mpz_export(void *data, size_t *count, int order, size_t size, int endian, size_t nails,
                 mpz_srcptr x);

/* Fractions */

void mpq_init(mpq_ptr z);
void mpq_clear(mpq_ptr z);
void mpq_canonicalize(mpq_ptr z);
void mpq_inits(mpq_ptr z, ...);
void mpq_clears(mpq_ptr z, ...);
void mpq_set(mpq_ptr z, mpq_srcptr x);
void mpq_neg(mpq_ptr z, mpq_srcptr x);
void mpq_abs(mpq_ptr z, mpq_srcptr x);
void mpq_inv(mpq_ptr z, mpq_srcptr x);
void mpq_set_z(mpq_ptr z, mpz_srcptr x);
void mpq_set_num(mpq_ptr z, mpz_srcptr x);
void mpq_set_den(mpq_ptr z, mpz_srcptr x);
void mpq_get_num(mpz_ptr z, mpq_srcptr x);
void mpq_get_den(mpz_ptr z, mpq_srcptr x);
void mpq_set_ui(mpq_ptr z, unsigned long u, unsigned long below);
void mpq_set_si(mpq_ptr z, long n, unsigned long below);
void mpq_set_d(mpq_ptr z, double d);
double mpq_get_d(mpq_srcptr x);
void mpq_swap(mpq_ptr x, mpq_ptr y);
void mpq_add(mpq_ptr z, mpq_srcptr x, mpq_srcptr y);
void mpq_sub(mpq_ptr z, mpq_srcptr x, mpq_srcptr y);
void mpq_mul(mpq_ptr z, mpq_srcptr x, mpq_srcptr y);
void mpq_div(mpq_ptr z, mpq_srcptr x, mpq_srcptr y);
void mpq_mul_2exp(mpq_ptr z, mpq_srcptr x, mp_bitcnt_t count);
void mpq_div_2exp(mpq_ptr z, mpq_srcptr x, mp_bitcnt_t count);
int mpq_cmp(mpq_srcptr x, mpq_srcptr y);
int mpq_equal(mpq_srcptr x, mpq_srcptr y);
int mpq_cmp_z(mpq_srcptr x, mpz_srcptr y);
int mpq_cmp_ui(mpq_srcptr x, unsigned long u, unsigned long below);
int mpq_cmp_si(mpq_srcptr x, long n, unsigned long below);
int mpq_set_str(mpq_ptr z, const char *text, int base);
char *mpq_get_str(char *text, int base, mpq_srcptr x);
size_t mpq_inp_str(mpq_ptr z, FILE *stream, int base);
size_t mpq_out_str(FILE *stream, int base, mpq_srcptr x);

/* Random numbers. Every kind of state is the same generator, whose sequences are not GMP's. */

void gmp_randinit_default(gmp_randstate_ptr state);
void gmp_randinit_mt(gmp_randstate_ptr state);
void gmp_randclear(gmp_randstate_ptr state);
void gmp_randinit_lc_2exp(gmp_randstate_ptr state, mpz_srcptr x, unsigned long u,
                          mp_bitcnt_t count);
int gmp_randinit_lc_2exp_size(gmp_randstate_ptr state, mp_bitcnt_t count);
void gmp_randinit_set(gmp_randstate_ptr state, gmp_randstate_srcptr other);
void gmp_randinit(gmp_randstate_ptr state, gmp_randalg_t algorithm, ...);
void gmp_randseed(gmp_randstate_ptr state, mpz_srcptr x);
void gmp_randseed_ui(gmp_randstate_ptr state, unsigned long u);
unsigned long gmp_urandomb_ui(gmp_randstate_ptr state, unsigned long u);
unsigned long gmp_urandomm_ui(gmp_randstate_ptr state, unsigned long u);
void mpz_urandomb(mpz_ptr z, gmp_randstate_ptr state, mp_bitcnt_t count);
void mpz_rrandomb(mpz_ptr z, gmp_randstate_ptr state, mp_bitcnt_t count);
void mpz_urandomm(mpz_ptr z, gmp_randstate_ptr state, mpz_srcptr x);
void mpz_random(mpz_ptr z, mp_size_t limbs);
void mpz_random2(mpz_ptr z, mp_size_t limbs);

/* Formatted output, with %Z, %Q and %M */

int gmp_printf(const char *format, ...);
int gmp_vprintf(const char *format, va_list arguments);
int gmp_fprintf(FILE *stream, const char *format, ...);
int gmp_vfprintf(FILE *stream, const char *format, va_list arguments);
int gmp_sprintf(char *text, const char *format, ...);
int gmp_vsprintf(char *text, const char *format, va_list arguments);
int gmp_snprintf(char *text, size_t size, const char *format, ...);
int gmp_vsnprintf(char *text, size_t size, const char *format, va_list arguments);
int gmp_asprintf(char **text, const char *format, ...);
int gmp_vasprintf(char **text, const char *format, va_list arguments);

/* Formatted input, with %Z and %Q */

int gmp_scanf(const char *format, ...);
int gmp_vscanf(const char *format, va_list arguments);
int gmp_fscanf(FILE *stream, const char *format, ...);
int gmp_vfscanf(FILE *stream, const char *format, va_list arguments);
int gmp_sscanf(const char *text, const char *format, ...);
int gmp_vsscanf(const char *text, const char *format, va_list arguments);

/* It gives malloc, realloc and free, in the forms that GMP uses. */

void mp_get_memory_functions(void *(**allocate)(size_t), void *(**resize)(void *, size_t, size_t),
                             void (**release)(void *, size_t));

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#include "gmp_streams.h"
#endif

#endif
