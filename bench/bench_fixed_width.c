/* MP's signed arithmetic against GMP's mpz doing the same and reducing to n bits. A sum is of two
 * numbers of n - 2 bits, a product of two of n/2 - 1, and a quotient is of n - 2 bits by n/2 -
 * 1. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench/support/race.h"
#include "mp.h"

enum { REPEATS = 100 }; /* in one run, so that the call to it does not count */

typedef struct Work {
    const char *name;
    MP_T (*ours)(MP_T z, MP_const_T x, MP_const_T y);
    void (*rival)(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
    int x_halves; /* of the width */
    int y_halves;
} Work;

typedef struct Operands {
    const Work *work;
    size_t bits;
    MP_T x, y, z;
    mpz_t gmp_x, gmp_y, gmp_z;
} Operands;

static void ours(void *closure) {
    Operands *o = closure;
    for (int i = 0; i < REPEATS; i++) {
        o->work->ours(o->z, o->x, o->y);
    }
}

static void rival(void *closure) {
    Operands *o = closure;
    for (int i = 0; i < REPEATS; i++) {
        o->work->rival(o->gmp_z, o->gmp_x, o->gmp_y);
        mpz_fdiv_r_2exp(o->gmp_z, o->gmp_z, o->bits);
    }
}

static bool agree(void *closure) {
    Operands *o = closure;
    mpz_import(o->gmp_x, o->bits / 8, -1, 1, 0, 0, o->z);
    return mpz_cmp(o->gmp_x, o->gmp_z) == 0;
}

static MP_T draw(mpz_t x, gmp_randstate_t random, size_t bits, int halves) {
    mpz_urandomb(x, random, (bits / 2 - 1) * (size_t)halves);
    return mpz_export(calloc(bits / 8, 1), NULL, -1, 1, 0, 0, x);
}

static void race(const Work *work, size_t bits, gmp_randstate_t random) {
    Operands o = {.work = work, .bits = bits, .z = malloc(bits / 8)};
    mpz_inits(o.gmp_x, o.gmp_y, o.gmp_z, NULL);
    o.x = draw(o.gmp_x, random, bits, work->x_halves);
    o.y = draw(o.gmp_y, random, bits, work->y_halves);
    MP_set((int)bits);

    char name[64];
    snprintf(name, sizeof name, "MP %s, %zu bits, x%d", work->name, bits, REPEATS);
    Race_run(&(Race){name, "GMP", 1, ours, rival, agree, &o});

    mpz_clears(o.gmp_x, o.gmp_y, o.gmp_z, NULL);
    free(o.x);
    free(o.y);
    free(o.z);
}

int main(void) {
    static const Work works[] = {{"add", MP_add, mpz_add, 2, 2},
                                 {"multiply", MP_mul, mpz_mul, 1, 1},
                                 {"divide", MP_div, mpz_fdiv_q, 2, 1}};
    gmp_randstate_t random;
    gmp_randinit_default(random);

    Race_heading();
    for (size_t i = 0; i < sizeof works / sizeof works[0]; i++) {
        race(&works[i], 128, random);
        race(&works[i], 256, random);
        race(&works[i], 4096, random);
    }
    gmp_randclear(random);
    return 0;
}
