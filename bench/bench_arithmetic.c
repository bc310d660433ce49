/* AP against GMP's mpz. Both reuse their destinations, unless the work says "new". A division is of
 * 2n digits by n, with remainder. Arguments replace the usual counts of digits. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ap/ap.h"
#include "base/mem.h"
#include "base/work.h"
#include "bench/support/race.h"
#include "xp/mul/mul.h"

enum { DECIMAL = 10, HEXADECIMAL = 16, LABEL_SIZE = 64, TEXT_SLACK = 8, LOPSIDED = 10 };

enum { FEWEST_DIGITS = 10, MOST_DIGITS = 1000000000 };

typedef struct Number {
    AP_T ours;
    mpz_t gmp;
} Number;

typedef struct Operands {
    Number x;
    Number y;
    Number tenth; /* of the length of x */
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

static void multiply_new(void *closure) {
    Operands *o = closure;
    AP_free(&o->result.ours);
    o->result.ours = AP_mul(o->x.ours, o->y.ours);
}

static void square(void *closure) {
    Operands *o = closure;
    AP_mul_to(o->result.ours, o->x.ours, o->x.ours);
}

static void gmp_square(void *closure) {
    Operands *o = closure;
    mpz_mul(o->result.gmp, o->x.gmp, o->x.gmp);
}

static void multiply_tenth(void *closure) {
    Operands *o = closure;
    AP_mul_to(o->result.ours, o->x.ours, o->tenth.ours);
}

static void gmp_multiply_tenth(void *closure) {
    Operands *o = closure;
    mpz_mul(o->result.gmp, o->x.gmp, o->tenth.gmp);
}

static void divide_tenth(void *closure) {
    Operands *o = closure;
    AP_divmod_to(o->result.ours, o->remainder.ours, o->x.ours, o->tenth.ours);
}

static void gmp_divide_tenth(void *closure) {
    Operands *o = closure;
    mpz_fdiv_qr(o->result.gmp, o->remainder.gmp, o->x.gmp, o->tenth.gmp);
}

static void divide_new(void *closure) {
    Operands *o = closure;
    AP_free(&o->result.ours);
    AP_free(&o->remainder.ours);
    AP_divmod(&o->result.ours, &o->remainder.ours, o->dividend.ours, o->y.ours);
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

static void print_new(void *closure) {
    Operands *o = closure;
    FREE(o->our_text);
    o->our_text = AP_tostr(NULL, 0, DECIMAL, o->x.ours);
}

static void gmp_print(void *closure) {
    Operands *o = closure;
    mpz_get_str(o->gmp_text, DECIMAL, o->x.gmp);
}

static void parse(void *closure) {
    Operands *o = closure;
    AP_fromstr_to(o->result.ours, o->gmp_text, DECIMAL, NULL);
}

static void gmp_parse(void *closure) {
    Operands *o = closure;
    mpz_set_str(o->result.gmp, o->gmp_text, DECIMAL);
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

/* A random number from 1 to 10^digits. */
static void make_number(Number *number, unsigned long digits, gmp_randstate_t random) {
    mpz_init(number->gmp);
    mpz_ui_pow_ui(number->gmp, DECIMAL, digits);
    mpz_urandomm(number->gmp, random, number->gmp);
    mpz_add_ui(number->gmp, number->gmp, 1);
    number->ours = from_gmp(number->gmp);
}

static void free_number(Number *number) {
    AP_free(&number->ours);
    mpz_clear(number->gmp);
}

enum { SIZES = 7, SKIP = -1, NONE = 0 };

static const unsigned long usual_digits[SIZES] = {100,     1000,     10000,    100000,
                                                  1000000, 10000000, 100000000};

typedef struct Event {
    const char *work;
    int threads;
    Race_runner *ours;
    Race_runner *gmp;
    double targets[SIZES]; /* at the usual sizes */
} Event;

/* The first few are run at any other size. */
enum { GENERAL_EVENTS = 7 };

static const Event events[] = {
    {"multiply", 1, multiply, gmp_multiply, {0.9, 0.8, 0.6, 0.27, 0.27, 0.27, 0.27}},
    {"square", 1, square, gmp_square, {NONE, NONE, NONE, 0.27, 0.27, 0.27, 0.27}},
    {"divide", 1, divide, gmp_divide, {0.9, 0.9, 0.9, 0.38, 0.38, 0.38, SKIP}},
    {"print", 1, print, gmp_print, {0.9, 0.9, 0.9, 0.5, 0.3, 0.3, SKIP}},
    {"parse", 1, parse, gmp_parse, {NONE, 0.9, 0.9, 0.5, 0.3, 0.3, SKIP}},
    {"multiply by a tenth", 1, multiply_tenth, gmp_multiply_tenth, {[SIZES - 1] = SKIP}},
    {"divide by a tenth", 1, divide_tenth, gmp_divide_tenth, {[SIZES - 1] = SKIP}},
    {"multiply, new", 1, multiply_new, gmp_multiply, {1.2, SKIP, SKIP, SKIP, SKIP, SKIP, SKIP}},
    {"divide, new", 1, divide_new, gmp_divide, {1.2, SKIP, SKIP, SKIP, SKIP, SKIP, SKIP}},
    {"print, new", 1, print_new, gmp_print, {1.2, SKIP, SKIP, SKIP, SKIP, SKIP, SKIP}},
    {"multiply, 2 threads", 2, multiply, gmp_multiply, {SKIP, SKIP, SKIP, SKIP, SKIP, 0.17, SKIP}},
    {"divide, 2 threads", 2, divide, gmp_divide, {SKIP, SKIP, SKIP, SKIP, SKIP, 0.25, SKIP}},
    {"print, 2 threads", 2, print, gmp_print, {SKIP, SKIP, SKIP, SKIP, SKIP, 0.16, SKIP}},
};

/* With IFMA, the first few events have these targets over a range of sizes. */
enum { LIMBS_FEWEST_DIGITS = 600, LIMBS_MOST_DIGITS = 3000, LIMBS_EVENTS = 3 };
static const double limbs_targets[LIMBS_EVENTS] = {0.5, 0.6, 0.7};

static double find_target(const Event *event, unsigned long digits) {
    if (Mul_has_limbs() && event < events + LIMBS_EVENTS && digits >= LIMBS_FEWEST_DIGITS &&
        digits <= LIMBS_MOST_DIGITS) {
        return limbs_targets[event - events];
    }
    for (size_t i = 0; i < SIZES; i++) {
        if (usual_digits[i] == digits) {
            return event->targets[i];
        }
    }
    return event < events + GENERAL_EVENTS ? NONE : SKIP;
}

static void run_event(const Event *event, unsigned long digits, double target, Operands *o) {
    char label[LABEL_SIZE];
    snprintf(label, sizeof label, "%s, %lu digits", event->work, digits);
    bool is_text = event->gmp == gmp_print;
    if (is_text || event->gmp == gmp_parse) {
        mpz_get_str(o->gmp_text, DECIMAL, o->x.gmp);
    }

    Work_set_threads(event->threads);
    Race_run(&(Race){label, "GMP", target, event->ours, event->gmp,
                     is_text ? texts_agree : numbers_agree, o});
}

static void race_at(unsigned long digits, gmp_randstate_t random) {
    Operands o = {.text_size = (int)digits + TEXT_SLACK};
    Number *numbers[] = {&o.x, &o.y, &o.tenth, &o.dividend, &o.result, &o.remainder};
    unsigned long lengths[] = {digits, digits, digits / LOPSIDED, 2 * digits, 0, 0};
    size_t count = sizeof numbers / sizeof numbers[0];
    for (size_t i = 0; i < count; i++) {
        make_number(numbers[i], lengths[i], random);
    }
    o.our_text = ALLOC(o.text_size);
    o.gmp_text = ALLOC(o.text_size);

    for (size_t i = 0; i < sizeof events / sizeof events[0]; i++) {
        double target = find_target(&events[i], digits);
        if (target != SKIP) {
            run_event(&events[i], digits, target, &o);
        }
    }

    FREE(o.gmp_text);
    FREE(o.our_text);
    for (size_t i = 0; i < count; i++) {
        free_number(numbers[i]);
    }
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
    gmp_randstate_t random;
    gmp_randinit_default(random);

    Race_heading();
    for (int i = 1; i < argc; i++) {
        race_at(read_digits(argv[i]), random);
    }
    for (size_t i = 0; argc == 1 && i < SIZES; i++) {
        race_at(usual_digits[i], random);
    }

    gmp_randclear(random);
    return 0;
}
