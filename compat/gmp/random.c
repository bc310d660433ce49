/* Random numbers. A state is the words of AP's generator. */
#include "compat/gmp/layer.h"

_Static_assert(sizeof(AP_generator) == sizeof(gmp_randstate_t), "a state holds a generator");

enum { MOST_CONGRUENTIAL_BITS = 128 }; /* that GMP has such a generator for */

static AP_generator *generator(gmp_randstate_ptr state) {
    return (AP_generator *)state;
}

void gmp_randseed(gmp_randstate_ptr state, mpz_srcptr x) {
    AP_seed(generator(state), ap(x));
}

void gmp_randseed_ui(gmp_randstate_ptr state, unsigned long u) {
    gmp_randseed(state, WORD(u));
}

void gmp_randinit_default(gmp_randstate_ptr state) {
    gmp_randseed_ui(state, 0);
}

void gmp_randinit_mt(gmp_randstate_ptr state) {
    gmp_randinit_default(state);
}

void gmp_randinit_lc_2exp(gmp_randstate_ptr state, mpz_srcptr x, unsigned long u,
                          mp_bitcnt_t count) {
    gmp_randseed_ui(state, mpz_get_ui(x) ^ u ^ count);
}

int gmp_randinit_lc_2exp_size(gmp_randstate_ptr state, mp_bitcnt_t count) {
    gmp_randinit_default(state);
    return count <= MOST_CONGRUENTIAL_BITS;
}

int gmp_errno;

void gmp_randinit(gmp_randstate_ptr state, gmp_randalg_t algorithm, ...) {
    if (algorithm != GMP_RAND_ALG_LC) {
        gmp_errno |= GMP_ERROR_UNSUPPORTED_ARGUMENT;
        return;
    }

    va_list arguments;
    va_start(arguments, algorithm);
    unsigned long count = va_arg(arguments, unsigned long);
    va_end(arguments);
    if (!gmp_randinit_lc_2exp_size(state, count)) {
        gmp_errno |= GMP_ERROR_INVALID_ARGUMENT;
    }
}

void gmp_randinit_set(gmp_randstate_ptr state, gmp_randstate_srcptr other) {
    *state = *other;
}

void gmp_randclear(gmp_randstate_ptr state) {
    (void)state;
}

void mpz_urandomm(mpz_ptr z, gmp_randstate_ptr state, mpz_srcptr x) {
    AP_random_to(ap(z), generator(state), z == x ? AP_abs_to(ap(z), ap(z)) : ap(MAGNITUDE(x)));
}

void mpz_urandomb(mpz_ptr z, gmp_randstate_ptr state, mp_bitcnt_t count) {
    AP_randombits_to(ap(z), generator(state), count);
}

unsigned long gmp_urandomb_ui(gmp_randstate_ptr state, unsigned long u) {
    AP_scope scope = AP_scope_open();
    mpz_ptr z = Layer_temporary(0);
    mpz_urandomb(z, state, u < LIMB_BITS ? u : LIMB_BITS);
    u = mpz_get_ui(z);
    AP_scope_close(scope);
    return u;
}

unsigned long gmp_urandomm_ui(gmp_randstate_ptr state, unsigned long u) {
    AP_scope scope = AP_scope_open();
    mpz_ptr z = Layer_temporary(0);
    mpz_urandomm(z, state, WORD(u));
    u = mpz_get_ui(z);
    AP_scope_close(scope);
    return u;
}

/* Long runs of ones and of zeros in turn, of which the highest is of ones. */
void mpz_rrandomb(mpz_ptr z, gmp_randstate_ptr state, mp_bitcnt_t count) {
    enum { MOST_SHARES = 8 };
    mp_bitcnt_t longest = count / (1 + gmp_urandomm_ui(state, MOST_SHARES)) + 1;
    mpz_set_ui(z, 0);
    APRep_reserve(ap(z), count / LIMB_BITS + 2);
    for (bool ones = true; count > 0; ones = !ones) {
        mp_bitcnt_t run = 1 + gmp_urandomm_ui(state, longest < count ? longest : count);
        mpz_add_ui(z, z, ones);
        mpz_mul_2exp(z, z, run);
        mpz_sub_ui(z, z, ones);
        count -= run;
    }
}

/* For the two old functions that take no state. A negative count of limbs gives a negative number.
 */
static void draw(void kind(mpz_ptr, gmp_randstate_ptr, mp_bitcnt_t), mpz_ptr z, mp_size_t limbs) {
    static _Thread_local gmp_randstate_t state;
    static _Thread_local bool is_seeded;
    if (!is_seeded) {
        gmp_randinit_default(state);
        is_seeded = true;
    }
    kind(z, state, Layer_magnitude(limbs) * LIMB_BITS);
    mpz_mul_si(z, z, limbs < 0 ? -1 : 1);
}

void mpz_random(mpz_ptr z, mp_size_t limbs) {
    draw(mpz_urandomb, z, limbs);
}

void mpz_random2(mpz_ptr z, mp_size_t limbs) {
    draw(mpz_rrandomb, z, limbs);
}
