/* Modular powers and primes against GMP, on one thread: bench_powmod [BITS...]. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "ap/integer.h"
#include "bench/support/race.h"
#include "xp/kernel/kernel.h"

enum { RUN = 20000, NAME_SIZE = 64, GMP_BPSW_ONLY = 24 };

typedef struct Operands {
    mpz_t x, y, m, theirs;
    AP_T ours;
} Operands;

static struct AP_T view(const mpz_t x) {
    return (struct AP_T){(XP_digit *)mpz_limbs_read(x), mpz_size(x), 0, false};
}

static void our_power(void *closure) {
    Operands *o = closure;
    struct AP_T views[] = {view(o->x), view(o->y), view(o->m)};
    AP_powmod_to(o->ours, &views[0], &views[1], &views[2]);
}

static void gmp_power(void *closure) {
    Operands *o = closure;
    mpz_powm(o->theirs, o->x, o->y, o->m);
}

static void our_search(void *closure) {
    Operands *o = closure;
    struct AP_T x = view(o->x);
    AP_nextprime_to(o->ours, &x);
}

static void gmp_search(void *closure) {
    Operands *o = closure;
    mpz_nextprime(o->theirs, o->x);
}

/* Both count the primes in a run of numbers from x. */
static void our_count(void *closure) {
    Operands *o = closure;
    long count = 0;
    for (unsigned long i = 0; i < RUN; i++) {
        count += AP_isprime(AP_fromuint_to(o->ours, mpz_get_ui(o->x) + i));
    }
    AP_fromint_to(o->ours, count);
}

static void gmp_count(void *closure) {
    Operands *o = closure;
    long count = 0;
    for (unsigned long i = 0; i < RUN; i++) {
        mpz_add_ui(o->theirs, o->x, i);
        count += mpz_probab_prime_p(o->theirs, GMP_BPSW_ONLY) > 0;
    }
    mpz_set_si(o->theirs, count);
}

static bool agree(void *closure) {
    Operands *o = closure;
    struct AP_T theirs = view(o->theirs);
    return AP_cmp(o->ours, &theirs) == 0;
}

static void race(const char *work, unsigned long bits, double target, Race_runner *ours,
                 Race_runner *rival) {
    gmp_randstate_t random;
    gmp_randinit_default(random);
    Operands o = {.ours = AP_new(0)};
    mpz_inits(o.x, o.y, o.m, o.theirs, NULL);
    mpz_urandomb(o.x, random, bits);
    mpz_urandomb(o.y, random, bits);
    mpz_urandomb(o.m, random, bits);
    mpz_setbit(o.m, 0);
    mpz_setbit(o.m, bits - 1);

    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%s, %lu bits", work, bits);
    Race_run(&(Race){name, "GMP", target, ours, rival, agree, &o});

    AP_free(&o.ours);
    mpz_clears(o.x, o.y, o.m, o.theirs, NULL);
    gmp_randclear(random);
}

/* The second race shows what a processor without AVX-512 IFMA would do. */
static void race_powers(unsigned long bits) {
    enum { CLOSELY_HELD_BITS = 2048, MOST_HELD_BITS = 4096 };
    double target = bits == CLOSELY_HELD_BITS ? 0.8 : bits <= MOST_HELD_BITS;
    race("powmod", bits, target, our_power, gmp_power);

    Kernel_set best = Kernel;
    if (best.limb_mul && bits > KERNEL_RING_MAX * XP_DIGIT_BITS) {
        Kernel = Kernel_portable;
        Kernel_upgrade(&Kernel, false);
        Kernel.has_wide_vectors = best.has_wide_vectors;
        race("powmod, no IFMA", bits, target, our_power, gmp_power);
        Kernel = best;
    }
}

int main(int argc, char **argv) {
    static const unsigned long powers[] = {64, 256, 512, 1024, 2048, 3072, 4096, 8192};
    static const unsigned long counts[] = {24, 64};
    static const unsigned long searches[] = {256, 1024};

    Race_heading();
    for (int i = 1; i < argc; i++) {
        unsigned long bits = strtoul(argv[i], NULL, 10);
        REQUIRE(bits > 0);
        race_powers(bits);
    }
    if (argc > 1) {
        return 0;
    }

    for (size_t i = 0; i < sizeof powers / sizeof *powers; i++) {
        race_powers(powers[i]);
    }
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        race("20,000 isprime", counts[i], 1, our_count, gmp_count);
    }
    for (size_t i = 0; i < sizeof searches / sizeof *searches; i++) {
        race("nextprime", searches[i], 1, our_search, gmp_search);
    }
    return 0;
}
