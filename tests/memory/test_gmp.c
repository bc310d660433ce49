/* xpcalc-gmp raises where GMP aborts. Failing each allocation in turn leaks nothing, and leaves
 * every number fit to be cleared. */
#include <math.h>
#include <stdlib.h>

#include "base/scope.h"
#include "compat/gmp/include/gmp.h"
#include "tests/support/check.h"

typedef struct Numbers {
    mpz_t x, y, z, r;
    mpq_t f, g;
    gmp_randstate_t state;
} Numbers;

typedef struct Trial {
    void (*work)(Numbers *n);
    unsigned long exponent;
} Trial;

static void clear_numbers(void *object) {
    Numbers *n = object;
    mpz_clears(n->x, n->y, n->z, n->r, NULL);
    mpq_clears(n->f, n->g, NULL);
}

static void run(void *closure) {
    const Trial *trial = closure;
    Scope scope = Scope_open();
    Numbers *n = Scope_object(sizeof *n, clear_numbers);
    mpq_inits(n->f, n->g, NULL);
    gmp_randinit_default(n->state);
    mpz_ui_pow_ui(n->x, 21, 2 * trial->exponent);
    mpz_ui_pow_ui(n->y, 35, trial->exponent);
    mpz_neg(n->x, n->x);
    trial->work(n);
    Scope_close(scope);
}

static void use_integers(Numbers *n) {
    mpz_addmul(n->z, n->x, n->y);
    mpz_submul_ui(n->r, n->x, ULONG_MAX);
    mpz_cdiv_qr(n->z, n->r, n->z, n->y);
    mpz_tdiv_q(n->z, n->x, n->z);
    mpz_cdiv_qr_ui(n->z, n->r, n->x, 11);
    mpz_fdiv_r_2exp(n->r, n->x, 5000);
    mpz_setbit(n->z, 9000);
    mpz_clrbit(n->x, 9000);
    mpz_realloc2(n->y, 20000);
    mpz_realloc2(n->y, mpz_sizeinbase(n->y, 2));
    mpz_hamdist(n->y, n->r);
    mpz_urandomm(n->r, n->state, n->r);
    mpz_rrandomb(n->z, n->state, 500);
}

static void use_number_theory(Numbers *n) {
    mpz_sqrtrem(n->z, n->r, n->y);
    mpz_rootrem(n->z, n->r, n->x, 3);
    mpz_powm_ui(n->z, n->y, 5, n->x);
    mpz_gcdext(NULL, n->z, n->r, n->x, n->y);
    mpz_set_ui(n->r, 7);
    mpz_remove(n->z, n->x, n->r);
    mpz_kronecker(n->x, n->y);
    mpz_mfac_uiui(n->z, 900, 3);
    mpz_2fac_ui(n->z, 901);
    mpz_primorial_ui(n->z, 900);
    mpz_lucnum_ui(n->z, 900);
}

static void use_fractions(Numbers *n) {
    mpq_set_num(n->f, n->x);
    mpq_set_den(n->f, n->y);
    mpq_canonicalize(n->f);
    mpq_set_d(n->g, 1e-300);
    mpq_sub(n->g, n->g, n->f);
    mpq_div(n->f, n->g, n->f);
    mpq_inv(n->f, n->f);
    mpq_get_d(n->f);
}

static void use_text(Numbers *n) {
    static char text[10000];
    mpz_set_str(n->z, mpz_get_str(text, 62, n->x), 62);
    gmp_snprintf(text, sizeof text, "%#Zx %Zd/%Zd", n->x, n->x, n->y);
    CHECK(gmp_sscanf(text, "%Zi %Qd", n->z, n->f) == 2);
    free(mpq_get_str(NULL, 10, n->f));

    size_t count;
    mpz_export(text, &count, 1, 3, -1, 1, n->x);
    mpz_import(n->z, count, 1, 3, -1, 1, text);
}

TEST(each_allocation) {
    void (*works[])(Numbers *) = {use_integers, use_number_theory, use_fractions, use_text};
    for (size_t i = 0; i < COUNT_OF(works); i++) {
        Check_each_allocation(run, &(Trial){works[i], 9});
        Check_each_allocation(run, &(Trial){works[i], 500});
    }
}

static void ask_too_much(Numbers *n) {
    CHECK_RAISES(Mem_Failed, mpz_mul_2exp(n->z, n->x, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_fdiv_r_2exp(n->z, n->x, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_setbit(n->y, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_realloc2(n->z, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_limbs_write(n->z, LONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_pow_ui(n->z, n->x, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_fac_ui(n->z, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_2fac_ui(n->z, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_mfac_uiui(n->z, ULONG_MAX, 3));
    CHECK_RAISES(Mem_Failed, mpz_primorial_ui(n->z, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_bin_uiui(n->z, ULONG_MAX, LONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_lucnum_ui(n->z, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_urandomb(n->z, n->state, ULONG_MAX));
    CHECK_RAISES(Mem_Failed, mpz_rrandomb(n->z, n->state, ULONG_MAX));
}

static void make_mistakes(Numbers *n) {
    CHECK_RAISES(Assert_Failed, mpz_mod(n->r, n->x, n->z));
    CHECK_RAISES(Assert_Failed, mpz_cdiv_ui(n->x, 0));
    CHECK_RAISES(Assert_Failed, mpz_powm_ui(n->r, n->x, 2, n->z));
    CHECK_RAISES(Assert_Failed, mpz_powm(n->r, n->y, n->x, n->y));
    CHECK_RAISES(Assert_Failed, mpz_sqrt(n->r, n->x));
    CHECK_RAISES(Assert_Failed, mpz_root(n->r, n->y, 0));
    CHECK_RAISES(Assert_Failed, mpz_remove(n->r, n->y, n->z));
    CHECK_RAISES(Assert_Failed, mpz_set_d(n->r, NAN));
    CHECK_RAISES(Assert_Failed, mpz_cmp_d(n->r, NAN));
    CHECK_RAISES(Assert_Failed, mpz_urandomm(n->r, n->state, n->z));
    CHECK_RAISES(Assert_Failed, mpq_set_d(n->f, INFINITY));
    CHECK_RAISES(Assert_Failed, mpq_inv(n->f, n->g));
    CHECK_RAISES(Assert_Failed, mpq_div(n->f, n->g, n->g));
    CHECK_RAISES(Assert_Failed, mpq_cmp_ui(n->g, 1, 0));
    mpq_set_ui(n->f, 1, 0);
    CHECK_RAISES(Assert_Failed, mpq_canonicalize(n->f));
}

TEST(where_gmp_aborts) {
    run(&(Trial){ask_too_much, 9});
    run(&(Trial){make_mistakes, 9});
}
