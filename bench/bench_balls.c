/* Balls against Arb's, on one thread: bench_balls [DIGITS...]. Each call takes the next of several
 * full-length arguments from 1/2 to 9, which have a radius. Both sides keep what they cache. */
#include <arb_hypgeom.h>
#include <stdio.h>
#include <stdlib.h>

#include "ap/ball/midpoint.h"
#include "ap/special/special.h"
#include "bench/support/race.h"

enum { ARGUMENTS = 16, MOST_LOST_BITS = 4 };

/* Our tables are made once a function has been called often. Arb's are in its code. */
enum { MOST_TABLED_DIGITS = 1200, WARMING_CALLS = 400 };

typedef struct Function {
    const char *name;
    Ball_T (*ours)(Ball_T z, Ball_const_T x, size_t bits); /* null for the product */
    void (*rival)(arb_t z, const arb_t x, slong bits);
} Function;

typedef struct Operands {
    const Function *function;
    size_t bits;
    size_t ours_next, rival_next;
    Ball_T x[ARGUMENTS + 1], z;
    arb_t arb_x[ARGUMENTS + 1], arb_z;
} Operands;

static void ours(void *closure) {
    Operands *o = closure;
    size_t i = o->ours_next++ % ARGUMENTS;
    if (o->function->ours) {
        o->function->ours(o->z, o->x[i], o->bits);
    } else {
        Ball_mul(o->z, o->x[i], o->x[i + 1], o->bits);
    }
}

static void rival(void *closure) {
    Operands *o = closure;
    size_t i = o->rival_next++ % ARGUMENTS;
    if (o->function->rival) {
        o->function->rival(o->arb_z, o->arb_x[i], (slong)o->bits);
    } else {
        arb_mul(o->arb_z, o->arb_x[i], o->arb_x[i + 1], (slong)o->bits);
    }
}

static void convert(arb_t z, Ball_const_T x) {
    mpz_t view;
    mp_size_t length = (mp_size_t)x->mantissa.length;
    arf_set_mpz(arb_midref(z),
                mpz_roinit_n(view, x->mantissa.digits, x->mantissa.negative ? -length : length));
    arf_mul_2exp_si(arb_midref(z), arb_midref(z), x->scale * XP_DIGIT_BITS);
    mag_set_ui_2exp_si(arb_radref(z), x->radius.mantissa, x->radius.exponent - BOUND_BITS);
}

/* The balls must overlap, and ours must be about as tight. */
static bool agree(void *closure) {
    Operands *o = closure;
    arb_t z;
    arb_init(z);
    bool agrees = true;
    o->ours_next = o->rival_next = 0;
    for (size_t i = 0; i < ARGUMENTS; i++) {
        ours(o);
        rival(o);
        convert(z, o->z);
        agrees &= arb_overlaps(z, o->arb_z) &&
                  arb_rel_accuracy_bits(z) + MOST_LOST_BITS >= arb_rel_accuracy_bits(o->arb_z);
    }
    arb_clear(z);
    return agrees;
}

static void race(const Function *function, size_t digits, double target) {
    Operands o = {function, digits * 3322 / 1000 + 1, .z = Ball_new()};
    arb_init(o.arb_z);
    for (size_t i = 0; i <= ARGUMENTS; i++) {
        o.x[i] = Ball_new();
        Ball_sqrt(
            o.x[i],
            Ball_scale(o.x[i], Ball_set_long(o.x[i], (long)(4 * i * i * i + 6)), -4 - (long)i / 4),
            o.bits);
        arb_init(o.arb_x[i]);
        convert(o.arb_x[i], o.x[i]);
        arb_set_round(o.arb_x[i], o.arb_x[i], (slong)o.bits);
    }

    for (size_t i = 0; digits <= MOST_TABLED_DIGITS && i < WARMING_CALLS; i++) {
        ours(&o);
    }

    char work[64];
    snprintf(work, sizeof work, "%s, %zu digits", function->name, digits);
    Race_run(&(Race){work, "Arb", target, ours, rival, agree, &o});

    for (size_t i = 0; i <= ARGUMENTS; i++) {
        Ball_free(&o.x[i]);
        arb_clear(o.arb_x[i]);
    }
    Ball_free(&o.z);
    arb_clear(o.arb_z);
}

/* usual ends with 0. */
static void race_all(const Function *functions, const size_t *usual, double target, char **chosen) {
    for (const Function *function = functions; function->name; function++) {
        for (size_t j = 0; chosen[0] ? chosen[j] != NULL : usual[j] > 0; j++) {
            race(function, chosen[0] ? strtoul(chosen[j], NULL, 10) : usual[j], target);
        }
    }
}

int main(int argc, char **argv) {
    static const Function elementary[] = {{"exp", Ball_exp, arb_exp}, {"ln", Ball_ln, arb_log},
                                          {"sin", Ball_sin, arb_sin}, {"atan", Ball_atan, arb_atan},
                                          {"product", NULL, NULL},    {"sqrt", Ball_sqrt, arb_sqrt},
                                          {NULL, NULL, NULL}};
    static const Function special[] = {{"gamma", Ball_gamma, arb_gamma},
                                       {"zeta", Ball_zeta, arb_zeta},
                                       {"erf", Ball_erf, arb_hypgeom_erf},
                                       {NULL, NULL, NULL}};

    (void)argc;
    Race_heading();
    race_all(elementary, (size_t[]){20, 38, 50, 100, 300, 1000, 3000, 0}, 1.0, argv + 1);
    race_all(special, (size_t[]){30, 1000, 10000, 0}, 1.5, argv + 1);
    flint_cleanup();
    return 0;
}
