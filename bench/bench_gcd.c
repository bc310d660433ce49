/* The gcd and its kin against GMP, on one thread: bench_gcd [DIGITS...], in decimal digits.
 * The extended gcd and the Jacobi symbol have no targets, and run only at sizes that are given. */
#include <gmp.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "ap/integer.h"
#include "bench/support/race.h"

enum { DECIMAL = 10, LONG_DIGITS = 1000000, NAME_SIZE = 64 };

static const double SHORT_TARGET = 1.3;
static const double LONG_TARGET = 0.5;

typedef struct Operands {
    AP_T x, y, g, s;
    mpz_t gmp_x, gmp_y, gmp_g, gmp_s;
} Operands;

static void our_gcd(void *closure) {
    Operands *o = closure;
    AP_gcd_to(o->g, o->x, o->y);
}

static void gmp_gcd(void *closure) {
    Operands *o = closure;
    mpz_gcd(o->gmp_g, o->gmp_x, o->gmp_y);
}

static void our_xgcd(void *closure) {
    Operands *o = closure;
    AP_xgcd_to(o->g, o->s, NULL, o->x, o->y);
}

static void gmp_xgcd(void *closure) {
    Operands *o = closure;
    mpz_gcdext(o->gmp_g, o->gmp_s, NULL, o->gmp_x, o->gmp_y);
}

static void our_jacobi(void *closure) {
    Operands *o = closure;
    AP_fromint_to(o->s, AP_jacobi(o->x, o->y));
}

static void gmp_jacobi(void *closure) {
    Operands *o = closure;
    mpz_set_si(o->gmp_s, mpz_jacobi(o->gmp_x, o->gmp_y));
}

static bool equal(AP_const_T x, const mpz_t y) {
    mpz_t view;
    return mpz_cmp(mpz_roinit_n(view, x->digits, AP_sign(x) * (mp_size_t)x->length), y) == 0;
}

static bool agree(void *closure) {
    Operands *o = closure;
    return equal(o->g, o->gmp_g) && equal(o->s, o->gmp_s);
}

/* An odd multiple of factor. With one in common, a wrong gcd cannot pass as 1. */
static AP_T draw_multiple(mpz_t x, gmp_randstate_t random, long digits, unsigned long factor) {
    mpz_urandomb(x, random, (mp_bitcnt_t)ceil((double)digits * log2(DECIMAL)));
    mpz_tdiv_q_ui(x, x, factor);
    mpz_setbit(x, 0);
    mpz_mul_ui(x, x, factor);
    return AP_frombytes(mpz_limbs_read(x), mpz_size(x) * sizeof(mp_limb_t), AP_LITTLE_ENDIAN);
}

static void race_at(long digits, bool with_kin, gmp_randstate_t random) {
    static const struct {
        const char *work;
        unsigned long factor;
        Race_runner *ours;
        Race_runner *rival;
    } rows[] = {{"gcd", 1000003, our_gcd, gmp_gcd},
                {"xgcd", 1000003, our_xgcd, gmp_xgcd},
                {"jacobi", 1, our_jacobi, gmp_jacobi}};

    for (size_t i = 0; i < (with_kin ? sizeof rows / sizeof rows[0] : 1); i++) {
        Operands o = {.g = AP_new(0), .s = AP_new(0)};
        mpz_inits(o.gmp_x, o.gmp_y, o.gmp_g, o.gmp_s, NULL);
        o.x = draw_multiple(o.gmp_x, random, digits, rows[i].factor);
        o.y = draw_multiple(o.gmp_y, random, digits, rows[i].factor);

        char name[NAME_SIZE];
        snprintf(name, sizeof name, "%s, %ld digits", rows[i].work, digits);
        double target = i > 0 ? INFINITY : digits >= LONG_DIGITS ? LONG_TARGET : SHORT_TARGET;
        Race_run(&(Race){name, "GMP", target, rows[i].ours, rows[i].rival, agree, &o});

        AP_free(&o.x);
        AP_free(&o.y);
        AP_free(&o.g);
        AP_free(&o.s);
        mpz_clears(o.gmp_x, o.gmp_y, o.gmp_g, o.gmp_s, NULL);
    }
}

int main(int argc, char **argv) {
    static const long usual[] = {100, 1000, 10000, LONG_DIGITS};

    gmp_randstate_t random;
    gmp_randinit_default(random);
    Race_heading();
    for (size_t i = 0; argc < 2 && i < sizeof usual / sizeof usual[0]; i++) {
        race_at(usual[i], false, random);
    }
    for (int i = 1; i < argc; i++) {
        long digits = strtol(argv[i], NULL, DECIMAL);
        if (digits < 1) {
            fprintf(stderr, "bench_gcd: argument %d is not a count of digits\n", i);
            return EXIT_FAILURE;
        }
        race_at(digits, true, random);
    }
    gmp_randclear(random);
    return 0;
}
