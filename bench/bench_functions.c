/* Functions of a full-length argument, on balls against MPFR, on one thread. Both sides have their
 * constants cached. */
#include <mpfr.h>
#include <stdio.h>

#include "ap/ball/midpoint.h"
#include "bench/support/race.h"

typedef struct Function {
    const char *name;
    Ball_T (*ours)(Ball_T z, Ball_const_T x, size_t bits);
    int (*rival)(mpfr_ptr z, mpfr_srcptr x, mpfr_rnd_t mode);
} Function;

typedef struct Operands {
    const Function *function;
    size_t bits;
    Ball_T x, z;
    mpfr_t mpfr_x, mpfr_z;
} Operands;

static void ours(void *closure) {
    Operands *o = closure;
    o->function->ours(o->z, o->x, o->bits);
}

static void rival(void *closure) {
    Operands *o = closure;
    o->function->rival(o->mpfr_z, o->mpfr_x, MPFR_RNDN);
}

static void set_midpoint(mpfr_t z, Ball_const_T x) {
    mpz_t view;
    mp_size_t length = (mp_size_t)x->mantissa.length;
    mpz_roinit_n(view, x->mantissa.digits, x->mantissa.negative ? -length : length);
    mpfr_set_z_2exp(z, view, x->scale * XP_DIGIT_BITS, MPFR_RNDN);
}

/* The ball must be as accurate as MPFR's result, and within its last bit or two. */
static bool agree(void *closure) {
    Operands *o = closure;
    mpfr_t difference;
    mpfr_init2(difference, (mpfr_prec_t)o->bits);
    set_midpoint(difference, o->z);
    mpfr_sub(difference, difference, o->mpfr_z, MPFR_RNDN);

    bool near = mpfr_zero_p(difference) ||
                mpfr_get_exp(difference) <= mpfr_get_exp(o->mpfr_z) - (long)o->bits + 2;
    mpfr_clear(difference);
    return near && Ball_accuracy(o->z) >= (long)o->bits;
}

/* The argument is sqrt(3), rounded to the precision. */
static void race(const Function *function, size_t digits, double target) {
    Operands o = {function, digits * 3322 / 1000 + 1, Ball_new(), Ball_new(), {{0}}, {{0}}};
    mpfr_inits2((mpfr_prec_t)o.bits, o.mpfr_x, o.mpfr_z, (mpfr_ptr)NULL);
    AP_T root = AP_new(3);
    AP_isqrt_to(root, AP_lshift_to(root, root, 2 * (o.bits - 1)));
    Ball_scale(o.x, Ball_set_integer(o.x, root, o.bits), 1 - (long)o.bits);
    set_midpoint(o.mpfr_x, o.x);

    char work[64];
    snprintf(work, sizeof work, "%s, %zu digits", function->name, digits);
    Race_run(&(Race){work, "MPFR", target, ours, rival, agree, &o});

    AP_free(&root);
    Ball_free(&o.x);
    Ball_free(&o.z);
    mpfr_clears(o.mpfr_x, o.mpfr_z, (mpfr_ptr)NULL);
}

int main(void) {
    static const Function functions[] = {{"exp", Ball_exp, mpfr_exp},
                                         {"ln", Ball_ln, mpfr_log},
                                         {"sin", Ball_sin, mpfr_sin},
                                         {"atan", Ball_atan, mpfr_atan}};

    Race_heading();
    for (size_t i = 0; i < sizeof functions / sizeof functions[0]; i++) {
        race(&functions[i], 20, 2);
        race(&functions[i], 1000, 2);
        race(&functions[i], 100000, 0.7);
    }
    mpfr_free_cache();
    return 0;
}
