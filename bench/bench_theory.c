/* Number theory against GMP, on one thread, with random operands. */
#include <gmp.h>

#include "ap/integer.h"
#include "bench/support/race.h"

typedef struct Operands {
    unsigned long size; /* in bits, or the argument itself */
    AP_T x, z;
    mpz_t gmp_x, gmp_z;
} Operands;

CONTEST(root, AP_isqrt_to(o->z, o->x), mpz_sqrt(o->gmp_z, o->gmp_x))
CONTEST(factorial, AP_factorial_to(o->z, o->size), mpz_fac_ui(o->gmp_z, o->size))
CONTEST(fib, AP_fib_to(o->z, (long)o->size), mpz_fib_ui(o->gmp_z, o->size))

static bool agree(void *closure) {
    Operands *o = closure;
    mpz_t ours;
    return mpz_cmp(mpz_roinit_n(ours, o->z->digits, (mp_size_t)o->z->length), o->gmp_z) == 0;
}

/* A number of exactly this many bits. */
static AP_T draw(mpz_t x, gmp_randstate_t random, unsigned long bits) {
    mpz_init(x);
    mpz_urandomb(x, random, bits);
    mpz_setbit(x, bits - 1);
    return AP_frombytes(mpz_limbs_read(x), mpz_size(x) * sizeof(mp_limb_t), AP_LITTLE_ENDIAN);
}

int main(int argc, char **argv) {
    static const struct {
        const char *work;
        unsigned long size;
        double target;
        Race_runner *ours;
        Race_runner *rival;
    } rows[] = {
        {"isqrt, 10^6 digits", 3321929, 0.7, our_root, gmp_root},
        {"1000000!", 1000000, 0.7, our_factorial, gmp_factorial},
        {"fib(10^7)", 10000000, 0.7, our_fib, gmp_fib},
    };

    gmp_randstate_t random;
    gmp_randinit_default(random);
    Race_heading();
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        Operands o = {.size = rows[i].size, .z = AP_new(0)};
        o.x = draw(o.gmp_x, random, o.size);
        mpz_init(o.gmp_z);
        if (argc < 2 || strstr(rows[i].work, argv[1])) {
            Race_run(&(Race){rows[i].work, "GMP", rows[i].target, rows[i].ours, rows[i].rival,
                             agree, &o});
        }

        AP_free(&o.x);
        AP_free(&o.z);
        mpz_clears(o.gmp_x, o.gmp_z, NULL);
    }
    gmp_randclear(random);
    return 0;
}
