/* AP against GMP's mpz, on one thread. Both reuse their destinations.
 * A division is of 2n digits by n, with remainder. Arguments replace the usual counts of digits. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ap/ap.h"
#include "base/mem.h"
#include "bench/support/race.h"

enum { DECIMAL = 10, HEXADECIMAL = 16, LARGE = 1000000, LABEL_SIZE = 64, TEXT_SLACK = 8 };

enum { FEWEST_DIGITS = 10, MOST_DIGITS = 1000000000 };

static const double SMALL_TARGET = 1.5;

typedef struct Number {
    AP_T ours;
    mpz_t gmp;
} Number;

typedef struct Operands {
    Number x;
    Number y;
    Number dividend;
    Number result;
    Number remainder;
    int text_size;
    char *our_text;
    char *gmp_text; /* always x in decimal */
} Operands;

static void multiply(void *closure) {
    Operands *o = closure;
    AP_mul_to(o->result.ours, o->x.ours, o->y.ours);
}

static void gmp_multiply(void *closure) {
    Operands *o = closure;
    mpz_mul(o->result.gmp, o->x.gmp, o->y.gmp);
}

static void divide(void *closure) {
    Operands *o = closure;
    AP_divmod_to(o->result.ours, o->remainder.ours, o->dividend.ours, o->y.ours);
}

static void gmp_divide(void *closure) {
    Operands *o = closure;
    mpz_fdiv_qr(o->result.gmp, o->remainder.gmp, o->dividend.gmp, o->y.gmp);
}

static void print(void *closure) {
    Operands *o = closure;
    AP_tostr(o->our_text, o->text_size, DECIMAL, o->x.ours);
}

static void gmp_print(void *closure) {
    Operands *o = closure;
    mpz_get_str(o->gmp_text, DECIMAL, o->x.gmp);
}

/* AP_fromstr makes a new number, so here both sides allocate. */
static void parse(void *closure) {
    Operands *o = closure;
    AP_free(&o->result.ours);
    o->result.ours = AP_fromstr(o->gmp_text, DECIMAL, NULL);
}

static void gmp_parse(void *closure) {
    Operands *o = closure;
    mpz_clear(o->result.gmp);
    mpz_init_set_str(o->result.gmp, o->gmp_text, DECIMAL);
}

static AP_T from_gmp(mpz_srcptr x) {
    char *text = mpz_get_str(NULL, HEXADECIMAL, x);
    AP_T z = AP_fromstr(text, HEXADECIMAL, NULL);
    free(text);
    return z;
}

static bool is_same(const Number *number) {
    AP_T expected = from_gmp(number->gmp);
    bool same = AP_cmp(number->ours, expected) == 0;
    AP_free(&expected);
    return same;
}

static bool numbers_agree(void *closure) {
    Operands *o = closure;
    return is_same(&o->result) && is_same(&o->remainder);
}

static bool texts_agree(void *closure) {
    Operands *o = closure;
    return strcmp(o->our_text, o->gmp_text) == 0;
}

/* A random number below 10^digits. */
static void make_number(Number *number, unsigned long digits, gmp_randstate_t random) {
    mpz_init(number->gmp);
    mpz_ui_pow_ui(number->gmp, DECIMAL, digits);
    mpz_urandomm(number->gmp, random, number->gmp);
    number->ours = from_gmp(number->gmp);
}

static void free_number(Number *number) {
    AP_free(&number->ours);
    mpz_clear(number->gmp);
}

static void race_at(unsigned long digits, gmp_randstate_t random) {
    static const Race races[] = {
        {"multiply", "GMP", 0.6, multiply, gmp_multiply, numbers_agree, NULL},
        {"divide", "GMP", 0.9, divide, gmp_divide, numbers_agree, NULL},
        {"print", "GMP", 0.9, print, gmp_print, texts_agree, NULL},
        {"parse", "GMP", 0.9, parse, gmp_parse, numbers_agree, NULL},
    };

    Operands o = {.text_size = (int)digits + TEXT_SLACK};
    make_number(&o.x, digits, random);
    make_number(&o.y, digits, random);
    make_number(&o.dividend, 2 * digits, random);
    make_number(&o.result, 0, random);
    make_number(&o.remainder, 0, random);
    o.our_text = ALLOC(o.text_size);
    o.gmp_text = mpz_get_str(ALLOC(o.text_size), DECIMAL, o.x.gmp);

    for (size_t i = 0; i < sizeof races / sizeof races[0]; i++) {
        char label[LABEL_SIZE];
        snprintf(label, sizeof label, "%s, %lu digits", races[i].work, digits);

        Race race = races[i];
        race.work = label;
        race.closure = &o;
        race.target = digits < LARGE ? SMALL_TARGET : race.target;
        Race_run(&race);
    }

    FREE(o.gmp_text);
    FREE(o.our_text);
    free_number(&o.remainder);
    free_number(&o.result);
    free_number(&o.dividend);
    free_number(&o.y);
    free_number(&o.x);
}

static unsigned long read_digits(const char *argument) {
    char *end;
    unsigned long digits = strtoul(argument, &end, DECIMAL);
    if (*end != '\0' || digits < FEWEST_DIGITS || digits > MOST_DIGITS) {
        fprintf(stderr, "each argument must be a count of digits from %d to %d\n", FEWEST_DIGITS,
                MOST_DIGITS);
        exit(EXIT_FAILURE);
    }
    return digits;
}

int main(int argc, char **argv) {
    static const unsigned long usual[] = {100, 1000, 10000, 1000000, 10000000};
    gmp_randstate_t random;
    gmp_randinit_default(random);

    Race_heading();
    for (int i = 1; i < argc; i++) {
        race_at(read_digits(argv[i]), random);
    }
    for (size_t i = 0; argc == 1 && i < sizeof usual / sizeof usual[0]; i++) {
        race_at(usual[i], random);
    }

    gmp_randclear(random);
    return 0;
}
