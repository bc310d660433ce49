/* AP's allocating forms, powers, gcds, factorials and fractions against GMP, which always reuses
 * its destination. */
#include <gmp.h>
#include <stdlib.h>
#include <string.h>

#include "ap.h"
#include "bench/support/race.h"
#include "fraction.h"
#include "mem.h"

enum { HEXADECIMAL = 16, DECIMAL = 10 };

typedef struct Operands {
    unsigned long size;
    AP_T x, y, product, z;
    Fraction_T sum;
    mpz_t gmp_x, gmp_y, gmp_product;
    mpq_t gmp_z; /* an integer, except in the harmonic sum */
} Operands;

static void our_add(void *closure) {
    Operands *o = closure;
    AP_free(&o->z);
    o->z = AP_add(o->x, o->y);
}

static void gmp_add(void *closure) {
    Operands *o = closure;
    mpz_add(mpq_numref(o->gmp_z), o->gmp_x, o->gmp_y);
}

static void our_mul(void *closure) {
    Operands *o = closure;
    AP_free(&o->z);
    o->z = AP_mul(o->x, o->y);
}

static void gmp_mul(void *closure) {
    Operands *o = closure;
    mpz_mul(mpq_numref(o->gmp_z), o->gmp_x, o->gmp_y);
}

static void our_div(void *closure) {
    Operands *o = closure;
    AP_free(&o->z);
    o->z = AP_div(o->product, o->y);
}

static void gmp_div(void *closure) {
    Operands *o = closure;
    mpz_fdiv_q(mpq_numref(o->gmp_z), o->gmp_product, o->gmp_y);
}

static void our_gcd(void *closure) {
    Operands *o = closure;
    AP_gcd_to(o->z, o->x, o->y);
}

static void gmp_gcd(void *closure) {
    Operands *o = closure;
    mpz_gcd(mpq_numref(o->gmp_z), o->gmp_x, o->gmp_y);
}

static void our_power(void *closure) {
    Operands *o = closure;
    AP_powu_to(o->z, AP_fromint_to(o->z, 3), o->size);
}

static void gmp_power(void *closure) {
    Operands *o = closure;
    mpz_ui_pow_ui(mpq_numref(o->gmp_z), 3, o->size);
}

static void our_factorial(void *closure) {
    Operands *o = closure;
    AP_factorial_to(o->z, o->size);
}

static void gmp_factorial(void *closure) {
    Operands *o = closure;
    mpz_fac_ui(mpq_numref(o->gmp_z), o->size);
}

static void our_harmonic(void *closure) {
    Operands *o = closure;
    Fraction_free(&o->sum);
    o->sum = Fraction_new(0, 1);
    for (long n = 1; n <= (long)o->size; n++) {
        Fraction_T term = Fraction_new(1, n);
        Fraction_add_to(o->sum, o->sum, term);
        Fraction_free(&term);
    }
}

static void gmp_harmonic(void *closure) {
    Operands *o = closure;
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(o->gmp_z, 0, 1);
    for (unsigned long n = 1; n <= o->size; n++) {
        mpq_set_ui(term, 1, n);
        mpq_add(o->gmp_z, o->gmp_z, term);
    }
    mpq_clear(term);
}

static bool agree(void *closure) {
    Operands *o = closure;
    bool is_sum = AP_sign(Fraction_numerator(o->sum)) != 0;
    char *ours = is_sum ? Fraction_tostr(NULL, 0, HEXADECIMAL, o->sum)
                        : AP_tostr(NULL, 0, HEXADECIMAL, o->z);
    char *theirs = mpq_get_str(NULL, -HEXADECIMAL, o->gmp_z);

    bool same = strcmp(ours, theirs) == 0;
    FREE(ours);
    free(theirs);
    return same;
}

static AP_T from_gmp(mpz_srcptr x) {
    char *text = mpz_get_str(NULL, HEXADECIMAL, x);
    AP_T z = AP_fromstr(text, HEXADECIMAL, NULL);
    free(text);
    return z;
}

/* x and y have about size decimal digits. */
static void make_operands(Operands *o, unsigned long size) {
    mpz_inits(o->gmp_x, o->gmp_y, o->gmp_product, NULL);
    mpq_init(o->gmp_z);

    gmp_randstate_t random;
    gmp_randinit_default(random);
    mpz_ui_pow_ui(o->gmp_y, DECIMAL, size);
    mpz_urandomm(o->gmp_x, random, o->gmp_y);
    mpz_urandomm(o->gmp_y, random, o->gmp_y);
    mpz_mul(o->gmp_product, o->gmp_x, o->gmp_x);
    gmp_randclear(random);

    o->size = size;
    o->x = from_gmp(o->gmp_x);
    o->y = from_gmp(o->gmp_y);
    o->product = from_gmp(o->gmp_product);
    o->z = AP_new(0);
    o->sum = Fraction_new(0, 1);
}

static void free_operands(Operands *o) {
    mpz_clears(o->gmp_x, o->gmp_y, o->gmp_product, NULL);
    mpq_clear(o->gmp_z);
    AP_free(&o->x);
    AP_free(&o->y);
    AP_free(&o->product);
    AP_free(&o->z);
    Fraction_free(&o->sum);
}

int main(void) {
    static const struct {
        const char *work;
        unsigned long size;
        double target;
        Race_runner *ours;
        Race_runner *rival;
    } rows[] = {
        {"new sum, 100 digits", 100, 1.5, our_add, gmp_add},
        {"new product, 100 digits", 100, 1.5, our_mul, gmp_mul},
        {"new quotient, 100 digits", 100, 1.5, our_div, gmp_div},
        {"gcd, 100 digits", 100, 1.5, our_gcd, gmp_gcd},
        {"gcd, 10^4 digits", 10000, 1.5, our_gcd, gmp_gcd},
        {"3^100", 100, 1.5, our_power, gmp_power},
        {"3^(10^6)", 1000000, 1, our_power, gmp_power},
        {"1000!", 1000, 1.5, our_factorial, gmp_factorial},
        {"(10^5)!", 100000, 1, our_factorial, gmp_factorial},
        {"1/1 + ... + 1/40", 40, 1.5, our_harmonic, gmp_harmonic},
        {"1/1 + ... + 1/5000", 5000, 1.5, our_harmonic, gmp_harmonic},
    };

    Race_heading();
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        Operands operands;
        make_operands(&operands, rows[i].size);
        Race_run(&(Race){rows[i].work, "GMP", rows[i].target, rows[i].ours, rows[i].rival, agree,
                         &operands});
        free_operands(&operands);
    }
    return 0;
}
