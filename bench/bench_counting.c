/* Square roots, factorials, binomials and Fibonacci numbers against GMP, on one thread. */
#include <gmp.h>

#include "ap/integer.h"
#include "bench/support/race.h"

typedef struct Operands {
    unsigned long size;
    AP_T x, z;
    mpz_t gmp_x, gmp_z;
} Operands;

static void our_root(void *closure) {
    Operands *o = closure;
    AP_isqrt_to(o->z, o->x);
}

static void gmp_root(void *closure) {
    Operands *o = closure;
    mpz_sqrt(o->gmp_z, o->gmp_x);
}

static void our_factorial(void *closure) {
    Operands *o = closure;
    AP_factorial_to(o->z, o->size);
}

static void gmp_factorial(void *closure) {
    Operands *o = closure;
    mpz_fac_ui(o->gmp_z, o->size);
}

static void our_binomial(void *closure) {
    Operands *o = closure;
    AP_binomial_to(o->z, AP_fromuint_to(o->z, o->size), o->size / 2);
}

static void gmp_binomial(void *closure) {
    Operands *o = closure;
    mpz_bin_uiui(o->gmp_z, o->size, o->size / 2);
}

static void our_fib(void *closure) {
    Operands *o = closure;
    AP_fib_to(o->z, (long)o->size);
}

static void gmp_fib(void *closure) {
    Operands *o = closure;
    mpz_fib_ui(o->gmp_z, o->size);
}

static bool agree(void *closure) {
    Operands *o = closure;
    mpz_t ours;
    return mpz_cmp(mpz_roinit_n(ours, o->z->digits, (mp_size_t)o->z->length), o->gmp_z) == 0;
}

int main(void) {
    enum { POWER_OF_MILLION_DIGITS = 2095903 };
    static const struct {
        const char *work;
        unsigned long size;
        double target;
        Race_runner *ours;
        Race_runner *rival;
    } rows[] = {
        {"isqrt, 10^6 digits", 0, 0.7, our_root, gmp_root},
        {"1000000!", 1000000, 0.7, our_factorial, gmp_factorial},
        {"binomial(10^6, 10^6 / 2)", 1000000, 1, our_binomial, gmp_binomial},
        {"fib(10^7)", 10000000, 0.7, our_fib, gmp_fib},
    };

    Operands o = {.x = AP_new(3), .z = AP_new(0)};
    mpz_inits(o.gmp_x, o.gmp_z, NULL);
    AP_powu_to(o.x, o.x, POWER_OF_MILLION_DIGITS);
    mpz_ui_pow_ui(o.gmp_x, 3, POWER_OF_MILLION_DIGITS);

    Race_heading();
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        o.size = rows[i].size;
        Race_run(
            &(Race){rows[i].work, "GMP", rows[i].target, rows[i].ours, rows[i].rival, agree, &o});
    }

    AP_free(&o.x);
    AP_free(&o.z);
    mpz_clears(o.gmp_x, o.gmp_z, NULL);
    return 0;
}
