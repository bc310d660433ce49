/* Integers of everyday lengths against GMP's mpz: bench_everyday [WORK [DIGITS...]], in decimal
 * digits. Both reuse their destinations. A division is of 2n digits by n, with remainder. */
#include <gmp.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "ap/integer.h"
#include "bench/support/race.h"

enum { DECIMAL = 10, NAME_SIZE = 64, MOST_SIZES = 10, COMMON_FACTOR = 1003 };

static const double TARGET = 1.0;

typedef struct Operands {
    AP_T x, y, dividend, z, w;
    mpz_t gmp_x, gmp_y, gmp_dividend, gmp_z, gmp_w;
    int symbol, gmp_symbol;
} Operands;

CONTEST(add, AP_add_to(o->z, o->x, o->y), mpz_add(o->gmp_z, o->gmp_x, o->gmp_y))
CONTEST(subtract, AP_sub_to(o->z, o->x, o->y), mpz_sub(o->gmp_z, o->gmp_x, o->gmp_y))
CONTEST(multiply, AP_mul_to(o->z, o->x, o->y), mpz_mul(o->gmp_z, o->gmp_x, o->gmp_y))
CONTEST(square, AP_mul_to(o->z, o->x, o->x), mpz_mul(o->gmp_z, o->gmp_x, o->gmp_x))
CONTEST(divide, AP_divmod_to(o->z, o->w, o->dividend, o->y),
        mpz_fdiv_qr(o->gmp_z, o->gmp_w, o->gmp_dividend, o->gmp_y))
CONTEST(isqrt, AP_isqrt_to(o->z, o->x), mpz_sqrt(o->gmp_z, o->gmp_x))
CONTEST(gcd, AP_gcd_to(o->z, o->x, o->y), mpz_gcd(o->gmp_z, o->gmp_x, o->gmp_y))
CONTEST(xgcd, AP_xgcd_to(o->z, o->w, NULL, o->x, o->y),
        mpz_gcdext(o->gmp_z, o->gmp_w, NULL, o->gmp_x, o->gmp_y))
CONTEST(jacobi, o->symbol = AP_jacobi(o->x, o->y), o->gmp_symbol = mpz_jacobi(o->gmp_x, o->gmp_y))

typedef struct Event {
    const char *work;
    Race_runner *ours;
    Race_runner *rival;
    unsigned long factor;    /* of both operands, so that a wrong gcd cannot pass as 1 */
    long digits[MOST_SIZES]; /* up to a 0 */
} Event;

static const Event events[] = {
    {"add", our_add, gmp_add, 1, {20, 30, 40, 60, 80, 100, 300, 1000, 3000}},
    {"subtract", our_subtract, gmp_subtract, 1, {20, 40, 100, 300, 1000, 3000}},
    {"multiply", our_multiply, gmp_multiply, 1, {20, 30, 40, 60, 80, 100}},
    {"square", our_square, gmp_square, 1, {20, 30, 40, 60, 80, 100}},
    {"divide", our_divide, gmp_divide, 1, {20, 30, 40, 60, 80, 100}},
    {"isqrt", our_isqrt, gmp_isqrt, 1, {20, 40, 60, 100, 200, 300, 1000, 3000, 10000}},
    {"gcd", our_gcd, gmp_gcd, COMMON_FACTOR, {20, 30, 40, 60, 80, 100}},
    {"xgcd", our_xgcd, gmp_xgcd, COMMON_FACTOR, {20, 40, 100, 300, 1000, 3000}},
    {"jacobi", our_jacobi, gmp_jacobi, 1, {20, 40, 100, 300, 1000, 3000}},
};

static bool equal(AP_const_T x, const mpz_t y) {
    mpz_t view;
    return mpz_cmp(mpz_roinit_n(view, x->digits, AP_sign(x) * (mp_size_t)x->length), y) == 0;
}

static bool agree(void *closure) {
    Operands *o = closure;
    return equal(o->z, o->gmp_z) && equal(o->w, o->gmp_w) && o->symbol == o->gmp_symbol;
}

/* An odd multiple of factor. */
static AP_T draw(mpz_t x, gmp_randstate_t random, long digits, unsigned long factor) {
    mp_bitcnt_t bits = (mp_bitcnt_t)((double)digits * log2(DECIMAL));
    mpz_urandomb(x, random, bits);
    mpz_setbit(x, bits - 1);
    mpz_tdiv_q_ui(x, x, factor);
    mpz_setbit(x, 0);
    mpz_mul_ui(x, x, factor);
    return AP_frombytes(mpz_limbs_read(x), mpz_size(x) * sizeof(mp_limb_t), AP_LITTLE_ENDIAN);
}

static void race_at(const Event *event, long digits, gmp_randstate_t random) {
    Operands o = {.z = AP_new(0), .w = AP_new(0)};
    mpz_inits(o.gmp_x, o.gmp_y, o.gmp_dividend, o.gmp_z, o.gmp_w, NULL);
    o.x = draw(o.gmp_x, random, digits, event->factor);
    o.y = draw(o.gmp_y, random, digits, event->factor);
    o.dividend = draw(o.gmp_dividend, random, 2 * digits, 1);

    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%s, %ld digits", event->work, digits);
    Race_run(&(Race){name, "GMP", TARGET, event->ours, event->rival, agree, &o});

    AP_free(&o.x);
    AP_free(&o.y);
    AP_free(&o.dividend);
    AP_free(&o.z);
    AP_free(&o.w);
    mpz_clears(o.gmp_x, o.gmp_y, o.gmp_dividend, o.gmp_z, o.gmp_w, NULL);
}

static long read_digits(const char *argument) {
    long digits = strtol(argument, NULL, DECIMAL);
    if (digits < 1) {
        fprintf(stderr, "bench_everyday: %s is not a count of digits\n", argument);
        exit(EXIT_FAILURE);
    }
    return digits;
}

int main(int argc, char **argv) {
    gmp_randstate_t random;
    gmp_randinit_default(random);
    Race_heading();

    for (const Event *event = events; event < events + sizeof events / sizeof *events; event++) {
        if (argc > 1 && strcmp(argv[1], event->work) != 0) {
            continue;
        }
        for (int i = 2; i < argc; i++) {
            race_at(event, read_digits(argv[i]), random);
        }
        for (size_t i = 0; argc <= 2 && event->digits[i] > 0; i++) {
            race_at(event, event->digits[i], random);
        }
    }
    gmp_randclear(random);
    return 0;
}
